core_sources += files('estimate.c', 'formula.c', 'problem.c', 'scheme.c', 'system.c')
