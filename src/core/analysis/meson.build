core_sources += files('fourier.c', 'levels.c', 'line.c', 'player.c', 'spectrum.c')
