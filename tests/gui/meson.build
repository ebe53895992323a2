test(
  'decimal',
  executable('test-decimal', 'test-decimal.c', dependencies: gui),
  env: test_env,
  suite: 'gui',
)
