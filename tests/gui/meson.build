foreach name : ['data-menu', 'editor', 'engine', 'files', 'forerunner', 'job', 'opening', 'reader', 'recovery', 'remedy', 'runner', 'session']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), 'desk.c', dependencies: [model, support]),
    env: test_env,
    suite: 'gui',
    timeout: 300,
  )
endforeach

if get_option('gui')
  test(
    'decimal',
    executable('test-decimal', 'test-decimal.c', dependencies: gui),
    env: test_env,
    suite: 'gui',
  )
  # It needs a display, which programs/test_screens.py gives it.
  fitting = executable('test-fitting', 'test-fitting.c', dependencies: gui)
endif
