core_sources += files('base.c', 'text.c', 'watch.c')
