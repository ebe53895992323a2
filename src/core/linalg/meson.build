core_sources += files('direct.c', 'matrix.c', 'ordering.c', 'vector.c')
