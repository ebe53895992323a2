catalogue_resources = gnome.compile_resources(
  'catalogue-resources',
  'catalogue.gresource.xml',
  c_name: 'hb_catalogue',
)
