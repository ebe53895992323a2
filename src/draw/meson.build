draw_sources = files(
  'colour.c',
  'derived.c',
  'equation.c',
  'figure.c',
  'history.c',
  'layout.c',
  'overlay.c',
  'pen.c',
  'picture.c',
  'plane.c',
  'plot.c',
  'raster.c',
  'scene.c',
  'spy.c',
  'surface-gl.c',
  'surface.c',
  'vector.c',
  'view-basis.c',
  'view-compare.c',
  'view-cycle.c',
  'view-lab.c',
  'view-levels.c',
  'view-matrix.c',
  'view-mesh.c',
  'view-player.c',
  'view-spectrum.c',
  'view-sweep.c',
  'view-table.c',
)

draw_needs = [core, dependency('pangocairo'), dependency('cairo'), dependency('epoxy')]
draw_library = static_library(
  'hbmg-draw',
  draw_sources,
  shader_resources,
  dependencies: draw_needs,
)
draw = declare_dependency(link_with: draw_library, dependencies: draw_needs)
