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
