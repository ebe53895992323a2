draw_sources = files(
  'colour.c',
  'equation.c',
  'facets.c',
  'family.c',
  'history.c',
  'label.c',
  'layout.c',
  'memo.c',
  'overlay.c',
  'palette.c',
  'pen.c',
  'plane.c',
  'plot.c',
  'png-file.c',
  'raster.c',
  'rim-names.c',
  'rim.c',
  'shapes.c',
  'spy.c',
  'streamlines.c',
  'steady.c',
  'stencil.c',
  'surface-gl.c',
  'surface.c',
  'svg.c',
  'type/atom.c',
  'type/galley.c',
  'type/paragraph.c',
  'type/set-maths.c',
  'type/set-prose.c',
  'type/stretch.c',
  'vector.c',
  'video.c',
)

# Without EGL, surfaces are shaded in software.
epoxy = dependency('epoxy', required: get_option('egl'))
egl = get_option('egl').require(
  epoxy.found() and cc.has_header('epoxy/egl.h', dependencies: epoxy),
  error_message: 'libepoxy was built without EGL',
)

draw_needs = [
  core,
  dependency('pangocairo'),
  dependency('cairo'),
  dependency('libpng'),
  egl.allowed() ? epoxy : [],
]
draw_library = static_library(
  'hbmg-draw',
  draw_sources,
  shader_resources,
  c_args: egl.allowed() ? [] : '-DHB_WITHOUT_EGL',
  dependencies: draw_needs,
)
draw = declare_dependency(link_with: draw_library, dependencies: draw_needs)
