/* Pictures, numbers, commands and lesson steps, out of the window. */

#include "core/document/command-line.h"
#include "core/document/export.h"
#include "core/document/stored-mesh.h"
#include "core/io/file.h"
#include "course/handout.h"
#include "gui/model/data-menu.h"
#include "gui/window/application.h"
#include "gui/window/compat.h"
#include "gui/window/export-dialog.h"
#include "gui/window/step-dialog.h"
#include "gui/window/window-private.h"

/* A copied picture has this many pixels for each point on the screen. */
#define EXPORT_PIXELS 2

typedef struct Order Order;
struct Order
{
  gboolean (*write) (const Order *order, const HbWatch *watch, GError **error);
  char *path;
  HbScene *scene;
  HbSnapshot *run; /* nullable */
  const HbView *view;
  HbPage page;
  HbSheet sheet;
  int format;
  HbWork *work; /* nullable */
  const HbExport *what;
  HbLessonStep *step;
  HbLesson *lesson;
};

static void
order_clear (Order *order)
{
  g_free (order->path);
  hb_scene_unref (order->scene);
  hb_sheet_clear (&order->sheet);
  hb_work_unref (order->work);
  hb_snapshot_unref (order->run);
  hb_step_free (order->step);
  hb_lesson_unref (order->lesson);
}

static void
order_unref (gpointer order)
{
  g_rc_box_release_full (order, (GDestroyNotify) order_clear);
}

/* What is on show now, whatever changes while the file dialog is open. */
static Order *
order_new (HbWindow *self, gboolean (*write) (const Order *, const HbWatch *, GError **))
{
  HbCanvas *canvas = hb_workspace_get_active_canvas (self->workspace);
  Order *order = g_rc_box_new (Order);
  *order = (Order){ write,
                    NULL,
                    hb_scene_ref (hb_session_get_scene (self->session)),
                    hb_snapshot_ref (hb_session_get_run (self->session)),
                    hb_canvas_get_view (canvas),
                    hb_canvas_get_page (canvas) };
  order->page.pixels = EXPORT_PIXELS;
  return order;
}

static gpointer
carry_out (gpointer input, const HbWatch *watch, GError **error)
{
  const Order *order = input;
  hb_watch_report (watch, _ ("Saving"), 0);
  order->write (order, watch, error);
  return NULL;
}

static void
on_written (gpointer self, gpointer input, gpointer result, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (((Order *) input)->path);
  g_autofree char *message = g_strdup_printf (_ ("Written: %s"), name);
  if (!error)
    hb_window_tell (self, message);
  else if (!hb_error_is_cancel (error))
    hb_window_show_error (self, _ ("Cannot Save"), error->message);
}

static void
end_export (gpointer order)
{
  order_unref (order);
  g_application_release (g_application_get_default ());
}

static void
on_chosen (HbWindow *self, const char *path, gpointer data)
{
  static const HbJobKind kind = { carry_out, on_written, end_export };
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *uri = g_filename_to_uri (folder, NULL, NULL);
  if (uri && hb_application_get_settings ())
    g_settings_set_string (hb_application_get_settings (), "export-folder", uri);
  ((Order *) data)->path = g_strdup (path);
  g_application_hold (g_application_get_default ()); /* a film may outlast the last window */
  hb_window_start_job (self, &kind, g_rc_box_acquire (data));
}

static void
ask_where (HbWindow *self, const char *title, const char *stem, const char *endings, Order *order)
{
  g_autofree char *name = g_strdup_printf ("%s%.*s", stem, (int) strcspn (endings, " "), endings);
  GSettings *settings = hb_application_get_settings ();
  g_autofree char *uri = settings ? g_settings_get_string (settings, "export-folder") : NULL;
  g_autofree char *folder = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  hb_window_choose_file (
      self, (HbFileRequest){ title, name, endings, on_chosen, order, order_unref, folder });
}

static gboolean
write_sheet (const Order *order, const HbWatch *watch, GError **error)
{
  return hb_sheet_write (&order->sheet, order->scene, order->path, watch, error);
}

static gboolean
write_data (const Order *order, const HbWatch *watch, GError **error)
{
  return hb_export (order->what, order->run, hb_data_menu_level (order->scene, order->run),
                    hb_document_get_shared (order->scene->document, "cut"), order->path, watch,
                    error);
}

static gboolean
write_results (const Order *order, const HbWatch *watch, GError **error)
{
  g_autoptr (GString) csv = order->view->to_csv ? order->view->to_csv (order->scene) : NULL;
  return csv ? hb_file_write (order->path, csv->str, csv->len, error)
             : hb_fail (error, HB_ERROR_COMBINATION, "%s",
                        order->scene->refusal ? order->scene->refusal : _ ("Working…"));
}

static gboolean
write_step (const Order *order, const HbWatch *watch, GError **error)
{
  HbLessonStep step = *order->step;
  g_autoptr (HbDocument) meshed
      = hb_document_new_meshed (step.document, order->scene->cache, watch);
  step.document = meshed;
  return hb_lesson_append (order->path, &step, error);
}

static gboolean
write_handout (const Order *order, const HbWatch *watch, GError **error)
{
  return hb_handout_save (order->lesson, order->path, order->scene->cache, watch, error);
}

static void
export_handout (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const HbLesson *lesson = hb_session_get_work (HB_WINDOW (self)->session)->lineage->lesson;
  if (!lesson)
    return;
  Order *order = order_new (self, write_handout);
  order->lesson = hb_lesson_ref (lesson);
  g_autofree char *stem = lesson->path ? g_filename_display_basename (lesson->path)
                                       : g_strdup (lesson->name ? lesson->name : _ ("lesson"));
  if (hb_path_has_ending (stem, HB_LESSON_ENDING))
    stem[strlen (stem) - strlen (HB_LESSON_ENDING)] = '\0';
  ask_where (self, _ ("Export the Lesson as a Web Page"), stem, ".html", order);
}

static void
export_data (GSimpleAction *action, GVariant *id, gpointer self)
{
  int index
      = hb_choices_find ((HbChoices) HB_CHOICES (hb_exports), g_variant_get_string (id, NULL));
  if (index < 0)
    return;
  Order *order = order_new (self, write_data);
  order->what = &hb_exports[index];
  if (g_str_equal (order->what->choice.id, "cut") && order->view->head.needs == HB_NEEDS_LANES)
    {
      g_autoptr (HbDocument) document = hb_document_copy (order->scene->document);
      hb_document_set (document, "view", "compare-cut", NULL);
      order->view = hb_view_of (document);
      order->write = write_results;
    }
  ask_where (self, _ (order->what->choice.label), order->what->choice.id, order->what->ending,
             order);
}

static void
export_results (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  Order *order = order_new (self, write_results);
  ask_where (self, _ ("Lanes, sweep or table (CSV)"), order->view->head.choice.id, ".csv", order);
}

static gpointer
render (gpointer input, const HbWatch *watch, GError **error)
{
  const Order *order = input;
  g_autoptr (GError) trouble = NULL;
  cairo_surface_t *image
      = hb_picture_check_ready (order->scene, order->view, &trouble)
            ? hb_picture_render (order->scene, order->view, &order->page, NULL, &trouble, watch)
            : NULL;
  if (!trouble)
    return image;
  cairo_surface_destroy (image);
  g_propagate_error (error, g_steal_pointer (&trouble));
  return NULL;
}

static void
on_rendered (gpointer self, gpointer input, gpointer image, const GError *error)
{
  if (error && !hb_error_is_cancel (error))
    hb_window_tell (self, error->message);
  if (!image || cairo_surface_status (image) != CAIRO_STATUS_SUCCESS)
    return;
  g_autoptr (GdkTexture) texture = hb_texture_new_from_image (image);
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (self), texture);
  hb_window_tell (self, _ ("Picture copied"));
}

static void
copy_picture (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  static const HbJobKind kind
      = { render, on_rendered, order_unref, (GDestroyNotify) cairo_surface_destroy };
  hb_window_start_job (self, &kind, order_new (self, NULL));
}

static gpointer
write_command (gpointer input, const HbWatch *watch, GError **error)
{
  const HbWork *work = input;
  return hb_document_dup_checked_command (work->document, work->lineage->path, NULL, watch, error);
}

static void
on_command (gpointer self, gpointer input, gpointer command, const GError *error)
{
  if (command)
    {
      gdk_clipboard_set_text (gtk_widget_get_clipboard (self), command);
      hb_window_tell (self, _ ("Command copied"));
    }
  else if (!hb_error_is_cancel (error))
    hb_window_show_error (self, _ ("Cannot Copy the Command"), error->message);
}

static void
copy_command (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  static const HbJobKind kind
      = { write_command, on_command, (GDestroyNotify) hb_work_unref, g_free, .in_turn = TRUE };
  hb_window_start_job (self, &kind, hb_work_ref (hb_session_get_work (HB_WINDOW (self)->session)));
}

static gpointer
write_sheet_command (gpointer input, const HbWatch *watch, GError **error)
{
  const Order *order = input;
  const HbRendering rendering = { hb_sheet_params, &order->sheet, hb_formats[order->format].id };
  return hb_document_dup_checked_command (order->scene->document, order->work->lineage->path,
                                          &rendering, watch, error);
}

static void
on_sheet_chosen (HbWindow *self, gboolean as_command, HbExportDialog *dialog)
{
  static const HbJobKind copying = { write_sheet_command, on_command, order_unref, g_free, TRUE };
  static const char *const endings[]
      = { ".png .svg .pdf", ".svg .pdf .png", ".pdf .png .svg", ".mp4 .gif", ".gif .mp4" };
  Order *order = g_rc_box_new0 (Order);
  order->write = write_sheet;
  order->work = hb_work_ref (hb_session_get_work (self->session));
  order->scene = hb_export_dialog_dup_choices (dialog, &order->sheet, &order->format);
  gtk_window_close (GTK_WINDOW (dialog));
  if (as_command)
    hb_window_start_job (self, &copying, order);
  else
    ask_where (self,
               hb_format_moves (order->format) ? _ ("Save the Animation")
               : order->sheet.motion           ? _ ("Save Numbered Frames")
                                               : _ ("Save the Picture"),
               hb_view_of (order->scene->document)->head.choice.id, endings[order->format], order);
}

static void
open_dialog (HbWindow *self, gboolean moves)
{
  GtkWindow *dialog = hb_export_dialog_new (
      GTK_WINDOW (self), self->session,
      hb_canvas_get_view (hb_workspace_get_active_canvas (self->workspace)), moves);
  g_signal_connect_object (dialog, "chosen", G_CALLBACK (on_sheet_chosen), self, G_CONNECT_SWAPPED);
  gtk_window_present (dialog);
}

static void
export_picture (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  open_dialog (self, FALSE);
}

static void
export_animation (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  open_dialog (self, TRUE);
}

static void
on_step_added (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  HbWindow *self = owner;
  if (!error && self->draft && self->draft->document == ((Order *) input)->step->document)
    g_clear_pointer (&self->draft, hb_step_free);
  on_written (self, input, result, error);
  hb_window_end_writing (self, !error);
}

/* Each step reads the file as the one before has left it. */
static void
on_lesson_chosen (HbWindow *self, const char *path, gpointer order)
{
  static const HbJobKind kind = { carry_out, on_step_added, order_unref, .in_turn = TRUE };
  ((Order *) order)->path = g_strdup (path);
  self->n_writing++;
  g_autoptr (HbJob) job = hb_job_start (&kind, g_rc_box_acquire (order), self);
  hb_status_bar_watch (self->status_bar, job);
}

static void
on_step_written (HbWindow *self, const char *response, GtkWidget *dialog)
{
  g_clear_pointer (&self->draft, hb_step_free);
  if (g_str_equal (response, "close") || g_str_equal (response, "cancel"))
    return;
  Order *order = order_new (self, write_step);
  order->step = hb_step_dialog_dup_step (dialog, order->scene->document);
  self->draft = hb_step_dialog_dup_step (dialog, order->scene->document);
  gboolean is_new = g_str_equal (response, "new");
  g_autofree char *name = is_new ? g_strconcat (_ ("lesson"), HB_LESSON_ENDING, NULL) : NULL;
  hb_window_choose_file (
      self, (HbFileRequest){ is_new ? _ ("New Lesson") : _ ("Add the Step to a Lesson"), name,
                             HB_LESSON_ENDING, on_lesson_chosen, order, order_unref });
}

static void
add_step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GtkWidget *dialog = hb_step_dialog_new (HB_WINDOW (self)->draft);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_step_written), self,
                           G_CONNECT_SWAPPED);
  hb_alert_present (dialog, self);
}

static void
update_data_menu (HbWindow *self)
{
  hb_data_menu_update (self->data_menu, self->session);
}

void
hb_window_add_export_actions (HbWindow *self)
{
  static const GActionEntry actions[] = {
    { "export-picture", export_picture }, { "export-animation", export_animation },
    { "export-handout", export_handout }, { "export-data", export_data, "s" },
    { "export-results", export_results }, { "copy-picture", copy_picture },
    { "copy-command", copy_command },     { "add-step", add_step },
  };
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  hb_session_follow (self->session, "advanced", G_CALLBACK (update_data_menu), self);
}
