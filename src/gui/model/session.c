#include "gui/model/session.h"

#include "core/base/text.h"
#include "core/experiment/handover.h"
#include "gui/model/degree.h"

#define MAX_UNDO 200
#define RECENT_SECONDS 0.8

struct _HbSession
{
  GObject parent_instance;
  HbEngine *engine;
  HbWork *work;
  HbDocument *good;  /* the newest of the work's lineage that is known to run; nullable */
  GQueue undo, redo; /* HbWork, newest first */
  char *origin;      /* of the last change to the work */
  char *forgotten;   /* the true solution that a change of this work last dropped; nullable */
  double changed_at;
};

G_DEFINE_FINAL_TYPE (HbSession, hb_session, G_TYPE_OBJECT)

enum
{
  LEAVING,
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
  g_queue_clear_full (stack, (GDestroyNotify) hb_work_unref);
}

static void
show (HbSession *self, const HbDocument *document, gboolean dragging)
{
  g_autoptr (HbWork) old = self->work;
  self->work = hb_work_new_edit (old, document);
  hb_engine_set_document (self->engine, document, dragging);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* Goes over to another lineage. Work that cannot run is still shown, so that it can be mended. */
static void
switch_to (HbSession *self, const HbWork *work)
{
  g_signal_emit (self, signals[LEAVING], 0);
  HbWork *old = self->work;
  self->work = hb_work_ref (work);
  hb_work_unref (old);
  self->changed_at = 0;
  replace (&self->good, NULL);
  hb_engine_start_anew (self->engine, work->document);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* Brings back the experiment and lanes of @earlier under the present view. */
static void
restore (HbSession *self, const HbDocument *earlier)
{
  g_autoptr (HbDocument) document = hb_document_copy (earlier);
  hb_document_take_view (document, hb_view_settings_copy (self->work->document->view));
  show (self, document, FALSE);
}

/* Takes back every change since the last good one. FALSE if there has been none. */
static gboolean
retreat (HbSession *self)
{
  if (!self->good || hb_document_same_work (self->good, self->work->document))
    return FALSE;
  for (GList *link = self->undo.head; link; link = link->next)
    {
      const HbWork *earlier = link->data;
      if (earlier->lineage != self->work->lineage
          || !hb_document_same_work (earlier->document, self->good))
        continue;
      for (int count = g_queue_link_index (&self->undo, link); count >= 0; count--)
        hb_work_unref (g_queue_pop_head (&self->undo));
      break;
    }
  self->changed_at = 0;
  restore (self, self->good);
  return TRUE;
}

/* A drawing that is refused stays, so that it can be mended. */
static void
on_refused (HbSession *self, const char *message)
{
  const HbDrawing *drawing = self->work->document->experiment->drawing;
  gboolean is_redrawn
      = drawing && self->good && !hb_drawing_equal (drawing, self->good->experiment->drawing);
  if (!is_redrawn && retreat (self))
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

const char *
hb_session_get_forgotten (HbSession *self, const char *name)
{
  return g_str_equal (name, "exact") && !*self->work->document->experiment->problem.exact
             ? self->forgotten
             : NULL;
}

void
hb_session_complain (HbSession *self, const char *origin, const char *message)
{
  gboolean shown;
  g_signal_emit (self, signals[COMPLAINT], 0, origin ? origin : "", message, &shown);
}

static void
begin_undo_step (HbSession *self)
{
  g_queue_push_head (&self->undo, hb_work_ref (self->work));
  if (self->undo.length > MAX_UNDO)
    hb_work_unref (g_queue_pop_tail (&self->undo));
}

static void
tell_losses (HbSession *self, const char *losses)
{
  /* Translators: %s is a list, such as “the drawing; the conditions on left, top”. */
  g_autofree char *message
      = g_strdup_printf (_ ("Dropped: %s. Undo (Ctrl+Z) takes this back."), losses);
  hb_session_complain (self, NULL, message);
}

void
hb_session_commit (HbSession *self, const HbDocument *document, const char *origin, HbJoin join)
{
  if (hb_document_same_work (self->work->document, document))
    {
      show (self, document, FALSE);
      return;
    }
  gboolean joins
      = g_strcmp0 (origin, self->origin) == 0 && self->changed_at > 0
        && (join == HB_JOIN_ALWAYS
            || (join == HB_JOIN_IF_RECENT && hb_now () - self->changed_at < RECENT_SECONDS));
  if (!joins)
    begin_undo_step (self);
  clear_stack (&self->redo);
  replace_text (&self->origin, origin);
  self->changed_at = hb_now ();
  gboolean forgets = *self->work->document->experiment->problem.exact
                     && !*document->experiment->problem.exact && g_strcmp0 (origin, "exact") != 0;
  if (forgets)
    replace_text (&self->forgotten, self->work->document->experiment->problem.exact);
  g_autofree char *losses
      = hb_experiment_dup_losses (self->work->document->experiment, document->experiment);
  show (self, document, joins);
  if (losses)
    tell_losses (self, losses);
  else if (forgets)
    hb_session_complain (self, NULL,
                         _ ("The true solution belonged to the old problem, and is set aside. Its "
                            "field has a button to bring it back."));
}

void
hb_session_try (HbSession *self, const HbDocument *document, const GError *error,
                const char *origin, HbJoin join)
{
  if (error)
    {
      hb_session_complain (self, origin, error->message);
      return;
    }
  g_autoptr (HbDocument) fitted = hb_document_dup_fit_for_degree (document, self->work->document);
  hb_session_commit (self, fitted ? fitted : document, origin, join);
  if (fitted)
    hb_session_complain (self, NULL,
                         _ ("Scharfetter–Gummel has no degree 2, so SUPG takes its place"));
}

void
hb_session_set (HbSession *self, const char *name, const char *value, HbJoin join)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->work->document);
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
hb_session_set_for_run (HbSession *self, const char *name, const char *value)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->work->document);
  g_autoptr (GError) error = NULL;
  if (hb_document_get_view (document)->needs == HB_NEEDS_LANES
      && hb_lane_sets (document->lane[0], hb_document_find_param (name)))
    hb_document_set_in_lane (document, 0, name, value, &error);
  else
    hb_document_set (document, name, value, &error);
  hb_session_try (self, document, error, NULL, HB_JOIN_NEVER);
}

void
hb_session_assign (HbSession *self, const char *assignments)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->work->document);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) pairs = hb_assignments_split (assignments, &error);
  for (char **pair = pairs; !error && *pair; pair += 2)
    hb_document_set (document, pair[0], pair[1], &error);
  hb_session_try (self, document, error, NULL, HB_JOIN_NEVER);
}

const HbExperiment *
hb_session_find_last_drawn (HbSession *self)
{
  for (GList *link = self->undo.head; link; link = link->next)
    {
      const HbWork *earlier = link->data;
      if (earlier->lineage == self->work->lineage && earlier->document->experiment->drawing)
        return earlier->document->experiment;
    }
  return NULL;
}

void
hb_session_edit_mesh (HbSession *self, HbEdit *edit)
{
  g_autoptr (HbDocument) document = hb_document_copy (self->work->document);
  g_autoptr (GError) error = NULL;
  hb_experiment_add_edit (hb_document_edit_experiment (document), edit, &error);
  hb_edit_unref (edit);
  hb_session_try (self, document, error, "edits", HB_JOIN_NEVER);
}

void
hb_session_open (HbSession *self, const HbWork *work)
{
  begin_undo_step (self);
  clear_stack (&self->redo);
  switch_to (self, work);
}

void
hb_session_forget_history (HbSession *self)
{
  clear_stack (&self->undo);
  clear_stack (&self->redo);
  g_signal_emit (self, signals[ADVANCED], 0);
}

static gint
compare_to_own_work (gconstpointer work, gconstpointer unused)
{
  return ((const HbWork *) work)->lineage->lesson != NULL;
}

gboolean
hb_session_leave_lesson (HbSession *self)
{
  const GList *own = g_queue_find_custom (&self->undo, NULL, compare_to_own_work);
  gboolean displaced = own && hb_work_is_modified (own->data);
  while (displaced && self->undo.head != own)
    hb_work_unref (g_queue_pop_head (&self->undo));
  g_clear_pointer (&self->work->lineage->lesson, hb_lesson_unref);
  show (self, self->work->document, FALSE);
  return displaced;
}

static void
disown (gpointer work, gpointer path)
{
  HbLineage *lineage = ((HbWork *) work)->lineage;
  if (g_strcmp0 (lineage->path, path) == 0)
    hb_lineage_set_file (lineage, NULL, NULL, NULL);
}

void
hb_session_mark_saved (HbSession *self, const HbWork *work, const char *path, const char *digest)
{
  g_autofree char *file = g_strdup (path);
  disown (self->work, file);
  g_queue_foreach (&self->undo, disown, file);
  g_queue_foreach (&self->redo, disown, file);
  hb_lineage_set_file (work->lineage, file, digest, work->document);
  g_signal_emit (self, signals[CHANGED], 0);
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
  g_autoptr (HbWork) work = g_queue_pop_head (from);
  if (!work)
    return;
  g_queue_push_head (to, hb_work_ref (self->work));
  g_clear_pointer (&self->origin, g_free);
  g_clear_pointer (&self->forgotten, g_free);
  replace (&self->good, NULL);
  if (work->lineage == self->work->lineage)
    restore (self, work->document);
  else
    switch_to (self, work);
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

const HbWork *
hb_session_get_work (HbSession *self)
{
  return self->work;
}

const HbDocument *
hb_session_get_document (HbSession *self)
{
  return self->work->document;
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
  return hb_scene_get_first_run (hb_session_get_scene (self));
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
  hb_work_unref (self->work);
  hb_document_unref (self->good);
  clear_stack (&self->undo);
  clear_stack (&self->redo);
  g_free (self->origin);
  g_free (self->forgotten);
  G_OBJECT_CLASS (hb_session_parent_class)->finalize (object);
}

static void
hb_session_class_init (HbSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_session_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_session_finalize;
  signals[LEAVING] = g_signal_new ("leaving", HB_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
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
hb_session_new (const HbWork *work)
{
  HbSession *self = g_object_new (HB_TYPE_SESSION, NULL);
  self->work = hb_work_ref (work);
  self->engine = hb_engine_new (work->document);
  g_signal_connect_object (self->engine, "advanced", G_CALLBACK (on_advanced), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->engine, "proved", G_CALLBACK (on_proved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->engine, "refused", G_CALLBACK (on_refused), self,
                           G_CONNECT_SWAPPED);
  return self;
}

const HbMesh *
hb_session_get_mesh (HbSession *session)
{
  const HbSnapshot *run = hb_session_get_run (session);
  return run ? run->hierarchy->mesh : NULL;
}
