core_sources += files(
  'auto.c',
  'couplings.c',
  'dilu.c',
  'fluxes.c',
  'front.c',
  'ilut.c',
  'network.c',
  'peeling.c',
  'schedule.c',
  'stairs.c',
  'survey.c',
  'tier.c',
)
