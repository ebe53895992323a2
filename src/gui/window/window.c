#include "gui/widgets/sidebar.h"
#include "gui/widgets/spread.h"
#include "gui/window/application.h"
#include "gui/window/step-dialog.h"
#include "gui/window/window-private.h"

#include "gui/window/compat.h"

G_DEFINE_FINAL_TYPE (HbWindow, hb_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean
hide_notice (gpointer data)
{
  HbWindow *self = data;
  self->notice_timer = 0;
  gtk_widget_hide (self->notice);
  return G_SOURCE_REMOVE;
}

/* Not a toast: libadwaita 1.2 crashes if one is replaced while it slides in. */
void
hb_window_tell (HbWindow *self, const char *message)
{
  gtk_label_set_text (GTK_LABEL (self->notice), message);
  gtk_widget_show (self->notice);
  g_clear_handle_id (&self->notice_timer, g_source_remove);
  self->notice_timer = g_timeout_add (2500 + 50 * strlen (message), hide_notice, self);
}

void
hb_window_show_error (HbWindow *self, const char *heading, const char *message)
{
  GtkWidget *dialog = hb_alert_new (heading, message);
  hb_alert_add_response (dialog, "close", _ ("_Close"), ADW_RESPONSE_DEFAULT);
  g_object_set (dialog, "default-response", "close", NULL);
  hb_alert_present (dialog, GTK_WINDOW (self));
}

void
hb_window_start_job (HbWindow *self, const HbJobKind *kind, gpointer input)
{
  HbJob *job = hb_job_start (kind, input, self);
  g_ptr_array_add (self->file_jobs, job);
  hb_status_bar_watch (self->status_bar, job);
}

static gboolean
on_complaint (HbWindow *self, const char *origin, const char *message)
{
  hb_window_tell (self, message);
  return TRUE;
}

void
hb_window_set_presenting (HbWindow *self, gboolean presenting)
{
  self->presenting = presenting;
  hb_widget_set_class (self, "presenting", presenting);
  (presenting ? gtk_window_fullscreen : gtk_window_unfullscreen) (GTK_WINDOW (self));
  hb_drawer_set_wanted (self->drawer, !presenting && !self->sidebar_is_folded);
}

/* The desktop has ways of its own to end the full screen. */
static void
follow_full_screen (HbWindow *self)
{
  if (self->presenting && !gtk_window_is_fullscreen (GTK_WINDOW (self)))
    g_action_group_activate_action (G_ACTION_GROUP (self), "present", NULL);
}

static void
update_title (HbWindow *self)
{
  const HbWork *work = hb_session_get_work (self->session);
  const char *path = work->lineage->path;
  gboolean is_modified = hb_work_is_modified (work);
  g_autofree char *name = path ? g_filename_display_basename (path) : g_strdup (_ ("Untitled"));
  g_autofree char *place
      = path ? g_filename_display_name (path) : g_strdup (_ ("Save will ask for a name"));
  g_autofree char *title = path || is_modified ? g_strdup_printf ("%s%s – HBMG Explorer",
                                                                  is_modified ? "• " : "", name)
                                               : g_strdup ("HBMG Explorer");
  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) == 0
      && g_strcmp0 (place, gtk_widget_get_tooltip_text (self->file_name)) == 0)
    return;
  gtk_window_set_title (GTK_WINDOW (self), title);
  gtk_label_set_text (GTK_LABEL (self->file_name), name);
  gtk_widget_set_tooltip_text (self->file_name, place);
  (path ? gtk_widget_remove_css_class : gtk_widget_add_css_class) (self->file_name, "dim-label");
  gtk_widget_set_visible (self->unsaved_mark, is_modified);
}

static gboolean
on_drop (HbWindow *self, const GValue *value)
{
  hb_window_open (self, g_value_get_object (value));
  return TRUE;
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  HbWindow *self = HB_WINDOW (widget);
  const HbWork *work = hb_session_get_work (self->session);
  gboolean is_steps_own = work->lineage->lesson && work->lineage->saved
                          && work->lineage->saved->view->pane == work->document->view->pane;
  if (hb_drawer_shut (self->drawer))
    return TRUE;
  if (work->document->view->pane > 0 && !(is_steps_own && self->presenting))
    hb_session_assign (self->session, "pane=0");
  else if (self->presenting)
    g_action_group_activate_action (G_ACTION_GROUP (self), "present", NULL);
  else
    return FALSE;
  return TRUE;
}

static gboolean
hb_window_close_request (GtkWindow *window)
{
  HbWindow *self = HB_WINDOW (window);
  if (!hb_window_may_close (self))
    return TRUE;
  GSettings *settings = hb_application_get_settings ();
  int width, height;
  gtk_window_get_default_size (window, &width, &height);
  if (settings && !self->presenting)
    {
      g_settings_set_int (settings, "window-width", CLAMP (width, 400, 20000));
      g_settings_set_int (settings, "window-height", CLAMP (height, 300, 20000));
    }
  return GTK_WINDOW_CLASS (hb_window_parent_class)->close_request (window);
}

static void
hb_window_dispose (GObject *object)
{
  HbWindow *self = HB_WINDOW (object);
  g_clear_handle_id (&self->player, g_source_remove);
  g_clear_handle_id (&self->notice_timer, g_source_remove);
  hb_job_abandon (&self->loading);
  g_clear_pointer (&self->file_jobs, g_ptr_array_unref); /* files under way are finished */
  g_clear_pointer (&self->waiting, hb_intent_unref);
  g_clear_pointer (&self->draft, hb_step_free);
  g_datalist_clear (&self->last_view);
  if (self->chooser)
    gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (self->chooser));
  g_clear_object (&self->chooser);
  g_clear_object (&self->recovery);
  if (self->session)
    g_object_run_dispose (G_OBJECT (self->session));
  G_OBJECT_CLASS (hb_window_parent_class)->dispose (object);
}

static void
hb_window_class_init (HbWindowClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = hb_window_close_request;
  g_type_ensure (HB_TYPE_DRAWER);
  g_type_ensure (HB_TYPE_EITHER);
  g_type_ensure (HB_TYPE_LESSON_PANE);
  g_type_ensure (HB_TYPE_SPREAD);
  g_type_ensure (HB_TYPE_SIDEBAR);
  g_type_ensure (HB_TYPE_STATUS_BAR);
  g_type_ensure (HB_TYPE_WORKSPACE);
  gtk_widget_class_add_binding (widget, GDK_KEY_Escape, 0, on_escape, NULL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "window.ui");
  gtk_widget_class_bind_template_child (widget, HbWindow, notice);
  gtk_widget_class_bind_template_child (widget, HbWindow, sidebar);
  gtk_widget_class_bind_template_child (widget, HbWindow, drawer);
  gtk_widget_class_bind_template_child (widget, HbWindow, page_opener);
  gtk_widget_class_bind_template_child (widget, HbWindow, pages);
  gtk_widget_class_bind_template_child (widget, HbWindow, open);
  gtk_widget_class_bind_template_child (widget, HbWindow, switcher);
  gtk_widget_class_bind_template_child (widget, HbWindow, header);
  gtk_widget_class_bind_template_child (widget, HbWindow, slow);
  gtk_widget_class_bind_template_child (widget, HbWindow, play);
  gtk_widget_class_bind_template_child (widget, HbWindow, unsaved_mark);
  gtk_widget_class_bind_template_child (widget, HbWindow, file_name);
  gtk_widget_class_bind_template_child (widget, HbWindow, workspace);
  gtk_widget_class_bind_template_child (widget, HbWindow, lesson_pane);
  gtk_widget_class_bind_template_child (widget, HbWindow, status_bar);
  gtk_widget_class_bind_template_child (widget, HbWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget, HbWindow, data_menu);
}

static void
hb_window_init (HbWindow *self)
{
  /* The session comes first: the solver starts at once, and the widgets find it as they are built.
   */
  g_autoptr (HbWork) work = hb_work_new_default ();
  g_autoptr (HbSession) session = self->session = hb_session_new (work);
  hb_session_attach (session, GTK_WIDGET (self));
  self->recovery = hb_recovery_new (session);
  self->file_jobs = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_job_unref);
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_widget_set_accessible_name (self->page_opener, _ ("Pages"));
  g_signal_connect_after (self, "realize", G_CALLBACK (hb_window_follow_size), NULL);
  hb_window_add_actions (self);
  hb_window_add_lesson_actions (self);
  hb_window_add_open_actions (self);
  hb_window_add_save_actions (self);
  hb_window_add_revise_actions (self);
  hb_window_add_export_actions (self);
  hb_session_follow (session, "changed", G_CALLBACK (update_title), self);
  hb_session_follow (session, "advanced", G_CALLBACK (hb_window_update_actions), self);
  g_signal_connect_object (session, "complaint", G_CALLBACK (on_complaint), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect (self, "notify::fullscreened", G_CALLBACK (follow_full_screen), NULL);

  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  if (!gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (self))))
    gtk_widget_add_css_class (GTK_WIDGET (self), "opaque-only");
  gtk_window_set_focus (GTK_WINDOW (self),
                        GTK_WIDGET (hb_workspace_get_canvas (self->workspace, 0)));
}

HbWindow *
hb_window_new (GtkApplication *application)
{
  HbWindow *self = g_object_new (HB_TYPE_WINDOW, "application", application, NULL);
  hb_dialog_drop_surface_when_hidden (
      gtk_application_window_get_help_overlay (GTK_APPLICATION_WINDOW (self)));
  GSettings *settings = hb_application_get_settings ();
  if (settings)
    gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                                 g_settings_get_int (settings, "window-height"));
  return self;
}

HbSession *
hb_window_get_session (HbWindow *self)
{
  return self->session;
}

HbWorkspace *
hb_window_get_workspace (HbWindow *self)
{
  return self->workspace;
}
