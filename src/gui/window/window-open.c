/* Opening files, examples, lessons and restored work. Files are read by jobs. */

#include "gui/model/progress.h"
#include "gui/model/storage.h"
#include "gui/window/application.h"
#include "gui/window/compat.h"
#include "gui/window/gallery.h"
#include "gui/window/window-private.h"

#define MAX_RECENT 8
#define MESH_ENDINGS ".msh .mesh .node .ele .poly"

static void
list_recent (HbWindow *self)
{
  g_auto (GStrv) uris = g_settings_get_strv (hb_application_get_settings (), "recent-files");
  g_menu_remove_all (self->recent_menu);
  for (char **uri = uris; *uri; uri++)
    {
      g_autofree char *path = g_filename_from_uri (*uri, NULL, NULL);
      g_autofree char *name = g_filename_display_basename (path ? path : *uri);
      g_autoptr (GString) label = g_string_new (name);
      g_string_replace (label, "_", "__", 0); /* one would mark a mnemonic */
      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.open-uri", "s", *uri);
      g_menu_append_item (self->recent_menu, item);
    }
}

void
hb_window_remember_file (const char *path)
{
  GSettings *settings = hb_application_get_settings ();
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  if (!settings || !uri)
    return;
  g_auto (GStrv) old = g_settings_get_strv (settings, "recent-files");
  const char *uris[MAX_RECENT + 1] = { uri };
  for (int k = 0, count = 1; old[k] && count < MAX_RECENT; k++)
    if (!g_str_equal (old[k], uri))
      uris[count++] = old[k];
  g_settings_set_strv (settings, "recent-files", uris);
}

static gpointer
read_work (gpointer path, const HbWatch *watch, GError **error)
{
  return hb_work_load (path, watch, error);
}

static gpointer
read_mesh (gpointer path, const HbWatch *watch, GError **error)
{
  return hb_import_load (path, watch, error);
}

static gpointer
read_orphan (gpointer path, const HbWatch *watch, GError **error)
{
  return hb_recovery_load (path, watch, error);
}

static gboolean
has_failed (HbWindow *self, const GError *error)
{
  if (error && !hb_error_is_cancel (error))
    hb_window_show_error (self, _ ("Cannot Open the File"), error->message);
  return error != NULL;
}

static void
tell_repairs (HbWindow *self, const HbImport *import)
{
  g_autoptr (GString) repairs = g_string_new (NULL);
  for (guint k = 0; import && k < import->repairs->len; k++)
    g_string_append_printf (repairs, "%s%s", k ? "\n" : "", (char *) import->repairs->pdata[k]);
  if (repairs->len > 0)
    hb_window_tell (self, repairs->str);
}

static HbWork *
resume (const HbLesson *lesson)
{
  return hb_work_new_step (lesson, hb_progress_find_place (hb_progress_get_default (), lesson));
}

/* Whether a new window is still as it began, and so has nothing that Undo should go back to. */
static gboolean
is_blank (HbSession *session)
{
  const HbWork *work = hb_session_get_work (session);
  return !hb_session_can_undo (session) && !hb_session_can_redo (session) && !work->lineage->path
         && !work->lineage->lesson && !hb_work_is_modified (work)
         && !work->document->experiment->import;
}

static void
on_work_read (gpointer self, gpointer path, gpointer result, const GError *error)
{
  if (has_failed (self, error))
    return;
  const HbLesson *lesson = ((HbWork *) result)->lineage->lesson;
  g_autoptr (HbWork) work = lesson ? resume (lesson) : hb_work_ref (result);
  hb_window_remember_file (path);
  HbSession *session = HB_WINDOW (self)->session;
  gboolean was_blank = is_blank (session);
  hb_window_replace_work (self, work);
  if (was_blank && !is_blank (session))
    hb_session_forget_history (session);
  tell_repairs (self, work->document->experiment->import);
}

/* The mesh takes the place of the mesh alone; the problem, the solver and the file stay. */
static void
on_mesh_read (gpointer owner, gpointer path, gpointer import, const GError *error)
{
  HbWindow *self = owner;
  if (has_failed (self, error))
    return;
  g_autoptr (HbDocument) document
      = hb_document_new_on_mesh (hb_session_get_document (self->session), import);
  tell_repairs (self,
                import); /* a notice of what was dropped takes its place; Notes has them too */
  hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
}

static void
on_orphan_read (gpointer self, gpointer path, gpointer work, const GError *error)
{
  if (!has_failed (self, error))
    hb_recovery_adopt (HB_WINDOW (self)->recovery, path, work);
}

/* A file that is being saved is read afterwards. */
static const HbJobKind opening
    = { read_work, on_work_read, g_free, (GDestroyNotify) hb_work_unref, .in_turn = TRUE };
static const HbJobKind remeshing
    = { read_mesh, on_mesh_read, g_free, (GDestroyNotify) hb_import_unref, .in_turn = TRUE };
static const HbJobKind restoring
    = { read_orphan, on_orphan_read, g_free, (GDestroyNotify) hb_work_unref };

static void
load (HbWindow *self, const char *path, gpointer kind)
{
  hb_job_abandon (&self->loading);
  g_clear_pointer (&self->waiting, hb_intent_unref);
  hb_window_start_job (self, kind, g_strdup (path));
  self->loading = hb_job_ref (hb_jobs_get_newest (self->file_jobs));
}

void
hb_window_open (HbWindow *self, GFile *file)
{
  if (g_file_peek_path (file))
    load (self, g_file_peek_path (file), (gpointer) &opening);
  else
    hb_window_show_error (self, _ ("Cannot Open the File"),
                          _ ("Only files on this computer can be used."));
}

static void
on_recovery_answer (HbWindow *self, const char *response, GObject *dialog)
{
  const char *path = g_object_get_data (dialog, "path");
  if (g_str_equal (response, "restore"))
    load (self, path, (gpointer) &restoring);
  else if (g_str_equal (response, "discard"))
    hb_recovery_remove (path);
}

void
hb_window_offer_recovery (HbWindow *self)
{
  char *path = hb_recovery_find_orphan ();
  if (!path)
    return;
  g_autofree char *name = hb_recovery_dup_name (path);
  g_autofree char *body = g_strdup_printf (
      name ? _ ("The program ended last time before the changes to “%s” were saved.")
           : _ ("The program ended last time before an experiment was saved."),
      name);
  GtkWidget *dialog = hb_alert_new (_ ("Restore Unsaved Work?"), body);
  hb_alert_add_response (dialog, "discard", _ ("_Discard"), ADW_RESPONSE_DEFAULT);
  hb_alert_add_response (dialog, "restore", _ ("_Restore"), ADW_RESPONSE_SUGGESTED);
  g_object_set (dialog, "default-response", "restore", NULL);
  g_object_set_data_full (G_OBJECT (dialog), "path", path, g_free);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_recovery_answer), self,
                           G_CONNECT_SWAPPED);
  hb_alert_present (dialog, GTK_WINDOW (self));
}

static void
open_new (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (HbWork) work = hb_work_new_default ();
  hb_window_replace_work (self, work);
}

static void
open_chosen (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_window_choose_file (self, (HbFileRequest){ _ ("Open an Experiment, a Lesson or a Mesh"), NULL,
                                                ".hbmg .hbmg-lesson " MESH_ENDINGS, load,
                                                (gpointer) &opening });
}

static void
replace_mesh (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_window_choose_file (self, (HbFileRequest){ _ ("Open a Mesh for This Experiment"), NULL,
                                                MESH_ENDINGS, load, (gpointer) &remeshing });
}

static void
open_uri (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));
  hb_window_open (self, file);
}

static void
open_builtin (GSimpleAction *action, GVariant *name, gpointer self)
{
  gboolean is_lesson = g_str_equal (g_action_get_name (G_ACTION (action)), "lesson");
  g_autoptr (GError) error = NULL;
  g_autoptr (HbLesson) lesson
      = is_lesson ? hb_lesson_new_builtin (g_variant_get_string (name, NULL), &error) : NULL;
  g_autoptr (HbWork) work = lesson ? resume (lesson)
                            : is_lesson
                                ? NULL
                                : hb_work_new_example (g_variant_get_string (name, NULL), &error);
  if (work)
    hb_window_replace_work (self, work);
  else
    hb_window_tell (self, error->message);
}

/* A cell of a table is somebody else's experiment; a point of a sweep is an edit of this one. */
static void
open_result (HbWindow *self, const HbExperiment *experiment)
{
  const HbWork *from = hb_session_get_work (self->session);
  if (!hb_view_uses_experiment (hb_document_get_view (from->document)))
    {
      g_autoptr (HbWork) cell = hb_work_new_cell (from, experiment);
      hb_window_replace_work (self, cell);
      return;
    }
  g_autoptr (HbDocument) point = hb_document_new_at_point (from->document, experiment);
  hb_session_commit (self->session, point, NULL, HB_JOIN_NEVER);
  hb_engine_play (hb_session_get_engine (self->session));
}

static void
show_gallery (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_window_present (hb_gallery_new (self));
}

void
hb_window_add_open_actions (HbWindow *self)
{
  static const GActionEntry actions[] = {
    { "new", open_new },
    { "open", open_chosen },
    { "open-uri", open_uri, "s" },
    { "replace-mesh", replace_mesh },
    { "gallery", show_gallery },
    { "lesson", open_builtin, "s" },
    { "preset", open_builtin, "s" },
  };
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_object (hb_workspace_get_canvas (self->workspace, 0), "result-chosen",
                           G_CALLBACK (open_result), self, G_CONNECT_SWAPPED);
  if (!hb_application_get_settings ())
    return;
  g_signal_connect_object (hb_application_get_settings (), "changed::recent-files",
                           G_CALLBACK (list_recent), self, G_CONNECT_SWAPPED);
  list_recent (self);
}
