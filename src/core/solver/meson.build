core_sources += files(
  'accelerator.c',
  'cycle.c',
  'descent.c',
  'elimination.c',
  'iteration.c',
  'method.c',
  'multilevel.c',
  'rule.c',
  'smoother.c',
)
