#include "gui/window/application.h"

#include <stdlib.h>

#include "core/base/install.h"
#include "core/base/platform.h"
#include "gui/model/job.h"
#include "gui/widgets/popover.h"
#include "gui/window/compat.h"
#include "gui/window/window.h"

struct _HbApplication
{
  AdwApplication parent_instance;
  GSettings *settings;
  gboolean has_opened;
};

G_DEFINE_FINAL_TYPE (HbApplication, hb_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action, *keys[3];
} accelerators[] = {
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.new", { "<Control>n" } },
  { "win.open", { "<Control>o" } },
  { "win.draw", { "<Control>d" } },
  { "win.gallery", { "<Control>g" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export-picture", { "<Control>p" } },
  { "win.copy-picture", { "<Control><Shift>p" } },
  { "win.copy-command", { "<Control><Shift>c" } },
  { "win.add-step", { "<Control>l" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.refine", { "<Control>r" } },
  { "win.adapt", { "<Control><Shift>r" } },
  { "win.fit", { "<Control>0" } },
  { "win.enlarge", { "<Control>e" } },
  { "win.next-view", { "<Control>t" } },
  { "win.page::explore", { "<Control>1" } },
  { "win.page::compare", { "<Control>2" } },
  { "win.page::inside", { "<Control>3" } },
  { "win.page::study", { "<Control>4" } },
  { "win.stop", { "<Control>period" } },
  { "win.restart", { "F5" } },
  { "win.play", { "F6" } },
  { "win.step", { "F7" } },
  { "win.slow", { "F8" } },
  { "win.sidebar", { "F9" } },
  { "win.present", { "F11" } },
  { "win.next-step", { "Page_Down" } },
  { "win.previous-step", { "Page_Up" } },
  { "win.restore-step", { "<Shift>F5" } },
  { "win.read", { "F4" } },
  { "win.reveal", { "<Alt>Return" } },
  { "win.glossary", { "F1" } },
};

static GSettings *
new_settings (void)
{
  g_autofree char *folder = hb_find_data_folder ("glib-2.0/schemas", "data");
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchemaSource) own
      = folder ? g_settings_schema_source_new_from_directory (folder, system, FALSE, NULL) : NULL;
  g_autoptr (GSettingsSchema) schema
      = own || system ? g_settings_schema_source_lookup (own ? own : system, HB_APP_ID, TRUE)
                      : NULL;
  return schema ? g_settings_new_full (schema, NULL, NULL) : NULL;
}

GSettings *
hb_application_get_settings (void)
{
  return HB_APPLICATION (g_application_get_default ())->settings;
}

static void
apply_style (GSettings *settings)
{
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_settings_get_enum (settings, "style"));
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_show_about (
      gtk_application_get_active_window (self), "application-name", "HBMG Explorer",
      "application-icon", HB_APP_ID, "version", HB_VERSION, "developer-name",
      _ ("The HBMG Explorer authors"), "license-type", GTK_LICENSE_MIT_X11, "translator-credits",
      _ ("translator-credits"), "comments",
      _ ("See the hierarchical basis multigrid method work, and fail, on convection–diffusion "
         "problems. After papers by Bank, Benbourenane, Gutsch and Yserentant.\n\nThis program is "
         "linked with UMFPACK, and so falls under the GNU GPL as a whole."),
      NULL);
}

/* Each window has its say, as it may hold unsaved work. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));
  for (GList *window = windows; window; window = window->next)
    gtk_window_close (window->data);
}

static void
hb_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = { { "about", show_about }, { "quit", quit } };
  HbApplication *self = HB_APPLICATION (application);
  G_APPLICATION_CLASS (hb_application_parent_class)->startup (application);
  hb_popovers_tend ();
  gtk_window_set_default_icon_name (HB_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (gsize k = 0; k < G_N_ELEMENTS (accelerators); k++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (self), accelerators[k].action,
                                           accelerators[k].keys);

  if (!(self->settings = new_settings ()))
    return;
  g_autoptr (GAction) style = g_settings_create_action (self->settings, "style");
  g_action_map_add_action (G_ACTION_MAP (self), style);
  g_signal_connect (self->settings, "changed::style", G_CALLBACK (apply_style), NULL);
  apply_style (self->settings);
}

static void
open_window (HbApplication *self, GFile *file)
{
  HbWindow *window = hb_window_new (GTK_APPLICATION (self));
  gtk_window_present (GTK_WINDOW (window));
  if (file)
    hb_window_open (window, file);
  if (!self->has_opened)
    hb_window_offer_recovery (window);
  self->has_opened = TRUE;
}

static void
hb_application_activate (GApplication *application)
{
  open_window (HB_APPLICATION (application), NULL);
}

static void
hb_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int k = 0; k < n_files; k++)
    open_window (HB_APPLICATION (application), files[k]);
}

static int
hb_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("hbmg-explorer %s\n", HB_VERSION);
  return 0;
}

static void
hb_application_dispose (GObject *object)
{
  g_clear_object (&HB_APPLICATION (object)->settings);
  G_OBJECT_CLASS (hb_application_parent_class)->dispose (object);
}

static void
hb_application_class_init (HbApplicationClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_application_dispose;
  G_APPLICATION_CLASS (klass)->startup = hb_application_startup;
  G_APPLICATION_CLASS (klass)->activate = hb_application_activate;
  G_APPLICATION_CLASS (klass)->open = hb_application_open;
  G_APPLICATION_CLASS (klass)->handle_local_options = hb_application_handle_local_options;
}

static void
hb_application_init (HbApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self),
                                                     "[FILE.hbmg | FILE.hbmg-lesson | MESHFILE]");
}

/* The pictures arrive as finished images, and without a graphics card cairo puts those on the
 * screen several times faster than GTK's OpenGL renderer. An older GTK would load the
 * driver all the same, which takes a quarter of the launch. */
static void
choose_renderer (void)
{
  if (!hb_platform_lacks_graphics_card () || g_getenv ("GSK_RENDERER"))
    return;
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  if (!hb_gl_is_unwanted () && gtk_get_minor_version () < 14)
    g_setenv ("GDK_DEBUG", "gl-disable", FALSE);
}

HbApplication *
hb_application_new (void)
{
  hb_views_register ();
  hb_set_up_translations ();
  g_set_application_name ("HBMG Explorer");
  choose_renderer ();
  return g_object_new (HB_TYPE_APPLICATION, "application-id", HB_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}

int
hb_application_run (HbApplication *self, int argc, char **argv)
{
  int status = g_application_run (G_APPLICATION (self), argc, argv);
  /* A factorisation cannot be interrupted, and exit handlers must not run beside it. */
  if (!hb_jobs_wait (3))
    _Exit (status);
  return status;
}
