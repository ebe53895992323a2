#include "gui/session.h"

#include "core/base/text.h"
#include "draw/picture.h"

#define MAX_UNDO 200
#define RECENT_SECONDS 0.8

struct _HbSession
{
  GObject parent_instance;
  HbEngine *engine;
  HbDocument *document;
  HbDocument *good; /* the newest that is known to run; nullable */
  HbDocument *saved;
  char *path;
  GQueue undo, redo; /* HbDocument, newest first */
  char *origin;      /* of the last change to the work */
  double changed_at;
};

G_DEFINE_FINAL_TYPE (HbSession, hb_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  ADVANCED,
  COMPLAINT,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
replace (HbDocument **place, const HbDocument *document)
{
  HbDocument *old = *place;
  *place = hb_document_ref (document);
  hb_document_unref (old);
}

static void
replace_text (char **place, const char *text)
{
  char *old = *place;
  *place = g_strdup (text);
  g_free (old);
}

static void
clear_stack (GQueue *stack)
{
  g_queue_clear_full (stack, (GDestroyNotify) hb_document_unref);
}

static void
show (HbSession *self, const HbDocument *document, gboolean dragging)
{
  replace (&self->document, document);
  hb_engine_set_document (self->engine, document, dragging);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* Brings back the experiment and lanes of @work under the present view. */
static void
restore (HbSession *self, const HbDocument *work)
{
  g_autoptr (HbDocument) document = hb_document_copy (work);
  hb_params_clear (hb_view_params, &document->view);
  document->view = self->document->view;
  hb_params_detach (hb_view_params, &document->view);
  show (self, document, FALSE);
}

/* Takes back every change since the last good one. FALSE if there has been none. */
static gboolean
retreat (HbSession *self)
{
  if (!self->good || hb_document_same_work (self->good, self->document))
    return FALSE;
  for (GList *link = self->undo.head; link; link = link->next)
    if (hb_document_same_work (link->data, self->good))
      {
        for (int count = g_queue_link_index (&self->undo, link); count >= 0; count--)
          hb_document_unref (g_queue_pop_head (&self->undo));
        break;
      }
  self->changed_at = 0;
  restore (self, self->good);
  return TRUE;
}

static void
on_refused (HbSession *self, const char *message)
{
  if (retreat (self))
    hb_session_complain (self, self->origin, message);
  else
    hb_engine_show_refusal (self->engine, message);
}

static void
on_proved (HbSession *self, const HbDocument *document)
{
  replace (&self->good, document);
}

static void
on_advanced (HbSession *self)
{
  g_signal_emit (self, signals[ADVANCED], 0);
}

void
hb_session_complain (HbSession *self, const char *origin, const char *message)
{
  gboolean shown;
  g_signal_emit (self, signals[COMPLAINT], 0, origin ? origin : "", message, &shown);
}

void
hb_session_commit (HbSession *self, const HbDocument *document, const char *origin, HbJoin join)
{
  if (hb_document_same_work (self->document, document))
    {
      show (self, document, FALSE);
      return;
    }
  gboolean joins
      = g_strcmp0 (origin, self->origin) == 0 && self->changed_at > 0
        && (join == HB_JOIN_ALWAYS
            || (join == HB_JOIN_IF_RECENT && hb_now () - self->changed_at < RECENT_SECONDS));
  if (!joins)
    g_queue_push_head (&self->undo, hb_document_ref (self->document));
  if (self->undo.length > MAX_UNDO)
    hb_document_unref (g_queue_pop_tail (&self->undo));
  clear_stack (&self->redo);
  replace_text (&self->origin, origin);
  self->changed_at = hb_now ();
  show (self, document, joins);
}

void
hb_session_try (HbSession *self, const HbDocument *document, const GError *error,
                const char *origin, HbJoin join)
{
  if (error)
    hb_session_complain (self, origin, error->message);
  else
    hb_session_commit (self, document, origin, join);
}

void
hb_session_set (HbSession *self, const char *name, const char *value, HbJoin join)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->document);
  g_autoptr (GError) error = NULL;
  hb_document_set (document, name, value, &error);
  if (g_str_equal (name, "mesh"))
    hb_document_set (document, "coarse-level", "1", NULL);
  hb_session_try (self, document, error, name, join);
}

void
hb_session_set_number (HbSession *self, const char *name, double value, HbJoin join)
{
  const HbParam *param = hb_document_find_param (name);
  hb_session_set (self, name, hb_number_text (CLAMP (value, param->min, param->max)).text, join);
}

void
hb_session_assign (HbSession *self, const char *assignments)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->document);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) pairs = hb_assignments_split (assignments, &error);
  for (char **pair = pairs; !error && *pair; pair += 2)
    hb_document_set (document, pair[0], pair[1], &error);
  hb_session_try (self, document, error, NULL, HB_JOIN_NEVER);
}

void
hb_session_edit_mesh (HbSession *self, const char *edit)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->document);
  g_autoptr (GError) error = NULL;
  hb_experiment_add_edit (hb_document_edit_experiment (document), edit, &error);
  hb_session_try (self, document, error, "edits", HB_JOIN_NEVER);
}

void
hb_session_mark_saved (HbSession *self, const HbDocument *document, const char *path)
{
  replace (&self->saved, document);
  replace_text (&self->path, path);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* A file that cannot run is still opened, so that the user can mend it. */
void
hb_session_open (HbSession *self, const HbDocument *document, const char *path)
{
  if (!hb_document_same_work (self->document, document))
    replace (&self->good, NULL);
  hb_engine_forget_earlier (self->engine);
  hb_session_commit (self, document, NULL, HB_JOIN_NEVER);
  hb_session_mark_saved (self, document, path);
}

const char *
hb_session_get_path (HbSession *self)
{
  return self->path;
}

gboolean
hb_session_is_modified (HbSession *self)
{
  return !self->saved || !hb_document_same_work (self->saved, self->document);
}

void
hb_session_stop (HbSession *self)
{
  if (!hb_engine_is_behind (self->engine) || !retreat (self))
    hb_engine_pause (self->engine);
}

gboolean
hb_session_can_undo (HbSession *self)
{
  return self->undo.length > 0;
}

gboolean
hb_session_can_redo (HbSession *self)
{
  return self->redo.length > 0;
}

static void
travel (HbSession *self, GQueue *from, GQueue *to)
{
  g_autoptr (HbDocument) document = g_queue_pop_head (from);
  if (!document)
    return;
  g_queue_push_head (to, hb_document_ref (self->document));
  g_clear_pointer (&self->origin, g_free);
  replace (&self->good, NULL);
  restore (self, document);
}

void
hb_session_undo (HbSession *self)
{
  travel (self, &self->undo, &self->redo);
}

void
hb_session_redo (HbSession *self)
{
  travel (self, &self->redo, &self->undo);
}

const HbDocument *
hb_session_get_document (HbSession *self)
{
  return self->document;
}

const HbScene *
hb_session_get_scene (HbSession *self)
{
  return hb_engine_get_scene (self->engine);
}

HbEngine *
hb_session_get_engine (HbSession *self)
{
  return self->engine;
}

const HbSnapshot *
hb_session_get_run (HbSession *self)
{
  const HbScene *scene = hb_session_get_scene (self);
  for (int k = 0;
       k < scene->n_lanes && hb_picture_needs (self->document->view.view) == HB_NEEDS_LANES; k++)
    if (scene->lane[k])
      return scene->lane[k];
  return scene->run;
}

void
hb_session_attach (HbSession *self, GtkWidget *window)
{
  g_object_set_data_full (G_OBJECT (window), "hb-session", g_object_ref (self), g_object_unref);
}

static void
on_root (GtkWidget *widget, GParamSpec *pspec, gpointer connect)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  HbSession *session = root ? g_object_get_data (G_OBJECT (root), "hb-session") : NULL;
  if (!session)
    return;
  g_signal_handlers_disconnect_by_func (widget, on_root, connect);
  hb_session_attach (session, widget); /* so that it outlives the widget */
  ((HbConnectFunc) connect) (widget, session);
}

void
hb_session_when_rooted (gpointer widget, HbConnectFunc connect)
{
  g_signal_connect (widget, "notify::root", G_CALLBACK (on_root), connect);
}

void
hb_session_follow (HbSession *self, const char *signal, GCallback handler, gpointer widget)
{
  g_signal_connect_object (self, signal, handler, widget, G_CONNECT_SWAPPED);
  ((void (*) (gpointer)) handler) (widget);
}

/* Disposing ends the work; the document stays readable until the last reference goes. */
static void
hb_session_dispose (GObject *object)
{
  g_object_run_dispose (G_OBJECT (HB_SESSION (object)->engine));
  G_OBJECT_CLASS (hb_session_parent_class)->dispose (object);
}

static void
hb_session_finalize (GObject *object)
{
  HbSession *self = HB_SESSION (object);
  g_object_unref (self->engine);
  hb_document_unref (self->document);
  hb_document_unref (self->good);
  hb_document_unref (self->saved);
  clear_stack (&self->undo);
  clear_stack (&self->redo);
  g_free (self->path);
  g_free (self->origin);
  G_OBJECT_CLASS (hb_session_parent_class)->finalize (object);
}

static void
hb_session_class_init (HbSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_session_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_session_finalize;
  signals[CHANGED] = g_signal_new ("changed", HB_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[ADVANCED] = g_signal_new ("advanced", HB_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
  signals[COMPLAINT] = g_signal_new ("complaint", HB_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0,
                                     g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN,
                                     2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
hb_session_init (HbSession *self)
{
}

HbSession *
hb_session_new (const HbDocument *document)
{
  HbSession *self = g_object_new (HB_TYPE_SESSION, NULL);
  self->document = hb_document_ref (document);
  self->saved = hb_document_ref (document);
  self->engine = hb_engine_new (document);
  g_signal_connect_object (self->engine, "advanced", G_CALLBACK (on_advanced), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->engine, "proved", G_CALLBACK (on_proved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->engine, "refused", G_CALLBACK (on_refused), self,
                           G_CONNECT_SWAPPED);
  return self;
}
