gui_sources = files(
  'application.c',
  'bar.c',
  'canvas-input.c',
  'canvas.c',
  'control.c',
  'decimal.c',
  'dial.c',
  'engine.c',
  'gallery.c',
  'job.c',
  'lane-bar.c',
  'lesson-bar.c',
  'recovery.c',
  'runner.c',
  'session.c',
  'sidebar.c',
  'status-bar.c',
  'step-dialog.c',
  'widgets.c',
  'window-actions.c',
  'window-chooser.c',
  'window-export.c',
  'window-files.c',
  'window.c',
  'workspace.c',
)

gui_needs = [
  draw,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]
gui_library = static_library('hbmg-gui', gui_sources, ui_resources, dependencies: gui_needs)
gui = declare_dependency(link_whole: gui_library, dependencies: gui_needs)
gui_main = files('main.c')
