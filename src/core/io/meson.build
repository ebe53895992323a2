core_sources += files(
  'build-edges.c',
  'build-labels.c',
  'build.c',
  'draft.c',
  'encoding.c',
  'file.c',
  'reading.c',
  'scanner.c',
  'tag-map.c',
  'writers.c',
)
