core_sources += files('base.c', 'install.c', 'text.c', 'watch.c')
