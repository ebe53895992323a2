# These need Debian's own Python, for which its packages install their modules.
python = find_program('/usr/bin/python3', 'python3')
programs_env = environment({
  'HBMG_BUILD': meson.project_build_root(),
  'HBMG_SOURCE': meson.project_source_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
})

foreach name : ['command_line', 'drawing', 'figures', 'handout', 'installed', 'memory', 'promises', 'scripts', 'sweeps', 'tree']
  if name == 'installed' and not get_option('gui')
    continue
  endif
  test(
    name == 'drawing' ? 'drawing_commands' : name,
    python,
    args: files('test_@0@.py'.format(name)),
    env: programs_env,
    depends: [programs, translations, desktop_files],
    suite: 'programs',
    timeout: 600,
  )
endforeach

if not get_option('gui')
  subdir_done()
endif

on_a_desktop = {
  'window': 'test_window.py',
  'course': 'test_course.py',
  'export_dialog': 'test_export_dialog.py',
  'first_use': 'test_first_use.py',
  'screens': 'test_screens.py',
  'desktops': 'test_desktops.py',
  'monkey': 'monkey.py',
}
foreach name, script : on_a_desktop
  test(
    name,
    python,
    args: files(script),
    env: programs_env,
    depends: [programs, translations, schemas, fitting],
    suite: name in ['course', 'first_use', 'screens', 'desktops'] ? 'window' : name,
    is_parallel: false,
    timeout: 2400,
  )
endforeach
