/* Opening, saving and closing, with no work lost on the way. Files are read and written by jobs. */

#include "core/experiment/document-json.h"
#include "core/mesh/coarsen.h"
#include "gui/application.h"
#include "gui/gallery.h"
#include "gui/window-private.h"

#define MAX_RECENT 8

void
hb_window_start_job (HbWindow *self, const HbJobKind *kind, gpointer input)
{
  hb_job_unref (self->file_job);
  self->file_job = hb_job_start (kind, input, self);
  hb_status_bar_watch (self->status_bar, self->file_job);
}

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

static void
remember (const char *path)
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

/* Something that takes the place of the present work. With neither, that is closing the window. */
typedef struct
{
  HbDocument *document;
  HbLesson *lesson;
  char *path; /* of the document; nullable */
} Successor;

static void
successor_clear (Successor *next)
{
  hb_document_unref (next->document);
  hb_lesson_unref (next->lesson);
  g_free (next->path);
}

static void
successor_unref (Successor *next)
{
  if (next)
    g_rc_box_release_full (next, (GDestroyNotify) successor_clear);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Successor, successor_unref)

static Successor *
successor_ref (Successor *next)
{
  return next ? g_rc_box_acquire (next) : NULL;
}

static void
succeed (HbWindow *self, const Successor *next)
{
  if (!next->document && !next->lesson)
    {
      self->may_close = TRUE;
      gtk_window_close (GTK_WINDOW (self));
      return;
    }
  hb_lesson_bar_set_lesson (self->lesson_bar, next->lesson);
  if (next->document)
    hb_session_open (self->session, next->document, next->path);
}

typedef struct
{
  HbDocument *document;
  char *path;
  Successor *next; /* nullable */
} Saving;

static void
saving_free (Saving *saving)
{
  hb_document_unref (saving->document);
  g_free (saving->path);
  successor_unref (saving->next);
  g_free (saving);
}

static gpointer
write_document (gpointer input, const HbWatch *watch, GError **error)
{
  const Saving *saving = input;
  hb_watch_report (watch, _ ("Saving"), 0);
  hb_document_save (saving->document, saving->path, error);
  return NULL;
}

static void
on_saved (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  HbWindow *self = owner;
  const Saving *saving = input;
  if (error && !hb_error_is_cancel (error))
    hb_window_show_error (self, _ ("Cannot Save"), error->message);
  if (error)
    return;
  remember (saving->path);
  hb_session_mark_saved (self->session, saving->document, saving->path);
  if (saving->next)
    succeed (self, saving->next);
  else
    hb_window_tell (self, _ ("Saved"));
}

static void
save_to (HbWindow *self, const char *path, gpointer next)
{
  static const HbJobKind kind = { write_document, on_saved, (GDestroyNotify) saving_free };
  Saving *saving = g_new (Saving, 1);
  *saving = (Saving){ hb_document_ref (hb_session_get_document (self->session)), g_strdup (path),
                      successor_ref (next) };
  hb_window_start_job (self, &kind, saving);
}

static void
save_then (HbWindow *self, gboolean asks_name, Successor *next)
{
  const char *path = hb_session_get_path (self->session);
  g_autofree char *name
      = path ? g_filename_display_basename (path) : g_strconcat (_ ("experiment"), ".hbmg", NULL);
  if (path && !asks_name)
    save_to (self, path, next);
  else
    hb_window_choose_file (self, (HbFileRequest){ _ ("Save Experiment"), name, ".hbmg", save_to,
                                                  successor_ref (next),
                                                  (GDestroyNotify) successor_unref });
}

static void
on_unsaved_answer (HbWindow *self, const char *response, GObject *dialog)
{
  Successor *next = g_object_get_data (dialog, "next");
  /* The dialog may outlive the window, and GTK 4.8 would leave it a dangling parent. */
  gtk_window_set_transient_for (GTK_WINDOW (dialog), NULL);
  if (g_str_equal (response, "save"))
    save_then (self, FALSE, next);
  else if (g_str_equal (response, "discard"))
    succeed (self, next);
}

static void
ask_about_unsaved (HbWindow *self, Successor *next)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"),
                              _ ("The experiment has changes that are not saved.")));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_object_set_data_full (G_OBJECT (dialog), "next", successor_ref (next),
                          (GDestroyNotify) successor_unref);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_unsaved_answer), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

gboolean
hb_window_ask_before_closing (HbWindow *self)
{
  if (self->may_close || !hb_session_is_modified (self->session))
    return FALSE;
  g_autoptr (Successor) closing = g_rc_box_new0 (Successor);
  ask_about_unsaved (self, closing);
  return TRUE;
}

/* Undo brings back what was there, so only changes to a file of the user's are worth a question. */
static void
open_successor (HbWindow *self, Successor borrowed)
{
  g_autoptr (Successor) next = g_rc_box_new (Successor);
  *next = (Successor){ hb_document_ref (borrowed.document), hb_lesson_ref (borrowed.lesson),
                       g_strdup (borrowed.path) };
  if (hb_session_is_modified (self->session) && hb_session_get_path (self->session))
    ask_about_unsaved (self, next);
  else
    succeed (self, next);
}

typedef struct
{
  char *path;
  gboolean is_orphan;
  HbDocument *document; /* at most one of these three is found */
  HbLesson *lesson;
  HbImport *import;
} Loading;

static void
loading_free (Loading *loading)
{
  g_free (loading->path);
  hb_document_unref (loading->document);
  hb_lesson_unref (loading->lesson);
  hb_import_unref (loading->import);
  g_free (loading);
}

static gpointer
read_file (gpointer input, const HbWatch *watch, GError **error)
{
  Loading *loading = input;
  if (hb_path_has_ending (loading->path, ".hbmg"))
    loading->document = hb_document_load (loading->path, watch, error);
  else if (hb_path_has_ending (loading->path, HB_LESSON_ENDING))
    loading->lesson = hb_lesson_load (loading->path, watch, error);
  else
    loading->import = hb_import_load (loading->path, watch, error);
  return NULL;
}

/* A mesh takes the place of the mesh alone; the problem and the solver stay. */
static void
use_import (HbWindow *self, const HbImport *import)
{
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  HbExperiment *experiment = hb_document_edit_experiment (document);
  hb_experiment_set_import (experiment, import);
  experiment->solver.coarse_level = 1;
  /* Left to itself, a small mesh would stay one level, and there would be nothing to see. */
  if (experiment->coarsen == HB_COARSEN_AUTO)
    experiment->coarsen = HB_COARSEN_GEOMETRIC;
  document->view.zoom = 1;
  document->view.centre_x = document->view.centre_y = 0.5;
  document->view.level = 0;
  hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
  g_autoptr (GString) repairs = g_string_new (NULL);
  for (guint k = 0; k < import->repairs->len; k++)
    g_string_append_printf (repairs, "%s%s", k ? "\n" : "", (char *) import->repairs->pdata[k]);
  if (repairs->len > 0)
    hb_window_tell (self, repairs->str);
}

static void
on_loaded (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  HbWindow *self = owner;
  const Loading *loading = input;
  if (error && !hb_error_is_cancel (error))
    hb_window_show_error (self, _ ("Cannot Open the File"), error->message);
  if (error)
    return;
  if (loading->import)
    use_import (self, loading->import);
  else
    open_successor (self, (Successor){ loading->document, loading->lesson,
                                       loading->is_orphan ? NULL : loading->path });
  if (!loading->is_orphan)
    {
      remember (loading->path);
      return;
    }
  hb_session_mark_saved (self->session, NULL, NULL);
  hb_recovery_adopt (self->recovery, loading->path);
}

static void
load (HbWindow *self, const char *path, gpointer is_orphan)
{
  static const HbJobKind kind = { read_file, on_loaded, (GDestroyNotify) loading_free };
  Loading *loading = g_new (Loading, 1);
  *loading = (Loading){ g_strdup (path), GPOINTER_TO_INT (is_orphan) };
  hb_window_start_job (self, &kind, loading);
}

void
hb_window_open (HbWindow *self, GFile *file)
{
  if (g_file_peek_path (file))
    load (self, g_file_peek_path (file), NULL);
  else
    hb_window_show_error (self, _ ("Cannot Open the File"),
                          _ ("Only files on this computer can be used."));
}

static void
on_recovery_answer (HbWindow *self, const char *response, GObject *dialog)
{
  const char *path = g_object_get_data (dialog, "path");
  if (g_str_equal (response, "restore"))
    load (self, path, GINT_TO_POINTER (TRUE));
  else if (g_str_equal (response, "discard"))
    hb_recovery_remove (path);
}

void
hb_window_offer_recovery (HbWindow *self)
{
  char *path = hb_recovery_find_orphan ();
  if (!path)
    return;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Restore Unsaved Work?"),
                              _ ("The program ended last time before an experiment was saved.")));
  adw_message_dialog_add_responses (dialog, "discard", _ ("_Discard"), "restore", _ ("_Restore"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "restore");
  g_object_set_data_full (G_OBJECT (dialog), "path", path, g_free);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_recovery_answer), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
open_chosen (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_window_choose_file (self,
                         (HbFileRequest){ _ ("Open an Experiment, a Lesson or a Mesh"), NULL,
                                          ".hbmg .hbmg-lesson .msh .mesh .node .ele .poly", load });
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
  g_autoptr (HbDocument) document
      = is_lesson ? NULL : hb_document_new_preset (g_variant_get_string (name, NULL), &error);
  if (error)
    hb_window_tell (self, error->message);
  else
    open_successor (self, (Successor){ document, lesson });
}

static void
show_gallery (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_window_present (hb_gallery_new (self));
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  save_then (self, FALSE, NULL);
}

static void
save_as (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  save_then (self, TRUE, NULL);
}

void
hb_window_add_file_actions (HbWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", open_chosen },         { "open-uri", open_uri, "s" },   { "gallery", show_gallery },
    { "lesson", open_builtin, "s" }, { "preset", open_builtin, "s" }, { "save", save },
    { "save-as", save_as },
  };
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  if (!hb_application_get_settings ())
    return;
  g_signal_connect_object (hb_application_get_settings (), "changed::recent-files",
                           G_CALLBACK (list_recent), self, G_CONNECT_SWAPPED);
  list_recent (self);
}
