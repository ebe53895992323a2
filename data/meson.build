catalogue_resources = gnome.compile_resources(
  'catalogue-resources',
  'catalogue.gresource.xml',
  c_name: 'hb_catalogue',
)
shader_resources = gnome.compile_resources(
  'shader-resources',
  'shaders.gresource.xml',
  c_name: 'hb_shader',
)

datadir = get_option('datadir')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(
  'icons' / app_id + '-symbolic.svg',
  install_dir: datadir / 'icons/hicolor/symbolic/apps',
)
