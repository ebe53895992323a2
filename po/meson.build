translations = []
if find_program('msgfmt', required: false).found()
  translations = i18n.gettext(
    meson.project_name(),
    preset: 'glib',
    args: ['--keyword=hb_ngettext:1,2'],
  )[0]
endif
