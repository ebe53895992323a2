i18n.gettext(meson.project_name(), preset: 'glib', args: ['--keyword=hb_ngettext:1,2'])
