# Built with the rest, and run by `meson test --benchmark --verbose`. They print figures, and fail
# only if something cannot be measured.
bench_support = static_library('bench-support', 'support.c', dependencies: core)
bench_env = environment({
  'LC_ALL': 'C.UTF-8',
  'OMP_NUM_THREADS': '1', # for the peers; ours set their own count
  'OPENBLAS_NUM_THREADS': '1',
})

hypre = cc.find_library('HYPRE', required: false)
mpi = dependency('mpi-c', required: false, include_type: 'system')
hypre_headers = get_option('prefix') / 'include' / 'hypre'
if not import('fs').is_dir(hypre_headers)
  hypre_headers = '/usr/include/hypre'
endif
peer_sources = ['peers.c', 'entrants.c']
peer_needs = [core]
if hypre.found() and mpi.found() and import('fs').is_dir(hypre_headers)
  peer_sources += 'hypre.c'
  peer_needs += declare_dependency(
    compile_args: ['-DHAVE_HYPRE', '-isystem', hypre_headers],
    dependencies: [hypre, mpi],
  )
endif

foreach name : ['cancel', 'import', 'kernels', 'memory', 'peers', 'scaling', 'steps']
  benchmark(
    name,
    executable(
      'bench-' + name,
      name == 'peers' ? peer_sources : name + '.c',
      link_with: bench_support,
      dependencies: name == 'peers' ? peer_needs : core,
    ),
    args: name == 'memory' ? [hbmg] : [],
    env: bench_env,
    suite: 'solver',
    timeout: 3600,
  )
endforeach

benchmark(
  'drawing',
  executable('bench-drawing', 'drawing.c', link_with: bench_support, dependencies: model),
  env: {'LC_ALL': 'C.UTF-8'},
  suite: 'window',
  timeout: 1800,
)

xtest = [dependency('xtst', required: false), dependency('gtk4-x11', required: false)]
if not get_option('gui') or not xtest[0].found() or not xtest[1].found()
  subdir_done()
endif

bench_window = executable(
  'bench-window',
  ['hand.c', 'onlooker.c', 'window.c'],
  link_with: bench_support,
  dependencies: [gui, xtest, dependency('x11')],
)
xvfb_run = find_program('xvfb-run', required: false)
if xvfb_run.found()
  benchmark(
    'window',
    xvfb_run,
    args: ['-a', '-s', '-screen 0 1920x1080x24 -nolisten tcp', bench_window],
    env: {
      'LC_ALL': 'C.UTF-8',
      'GSETTINGS_BACKEND': 'memory',
      'GTK_A11Y': 'none',
      'XDG_STATE_HOME': meson.current_build_dir() / 'state',
    },
    suite: 'window',
    timeout: 1800,
  )
endif
