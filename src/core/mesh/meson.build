core_sources += files(
  'coarsen.c',
  'domains.c',
  'forest.c',
  'hierarchy.c',
  'mesh.c',
  'refine.c',
  'refinement.c',
  'surgery.c',
)
