core_sources += files('assembly.c', 'estimate.c', 'formula.c', 'problem.c', 'scheme.c', 'system.c')
