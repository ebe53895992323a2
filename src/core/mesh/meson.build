core_sources += files(
  'coarsen.c',
  'domains.c',
  'hierarchy.c',
  'mesh.c',
  'refine.c',
  'surgery.c',
)
