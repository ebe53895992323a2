/* The engine's sweeps and tables. */
#include "gui/model/engine-private.h"

static gboolean
show_batch (gpointer data)
{
  HbEngine *self = data;
  int n_done = hb_scene_get_batch (self->scene)
                   ? hb_batch_count_done (hb_scene_get_batch (self->scene))
                   : 0;
  if (n_done != self->batch_shown)
    hb_engine_revise (self);
  self->batch_shown = n_done;
  hb_engine_announce (self);
  return G_SOURCE_CONTINUE;
}

static gpointer
run_batch (gpointer input, const HbWatch *watch, GError **error)
{
  const HbScene *scene = input;
  hb_batch_run (hb_scene_get_batch (scene), scene->cache, 0, watch, error);
  return NULL;
}

static void
batch_done (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  HbEngine *self = owner;
  if (!hb_job_is_running (self->batch_job))
    g_clear_handle_id (&self->batch_timer, g_source_remove);
  show_batch (self);
}

void
hb_engine_resume_batch (HbEngine *self)
{
  static const HbJobKind kind = { run_batch, batch_done, (GDestroyNotify) hb_scene_unref };
  HbBatch *batch = hb_scene_get_batch (self->scene);
  if (!batch || hb_job_is_running (self->batch_job)
      || hb_batch_count_done (batch) == hb_batch_length (batch))
    return;
  hb_job_abandon (&self->batch_job);
  self->batch_job = hb_job_start (&kind, hb_scene_ref (self->scene), self);
  if (self->batch_timer == 0)
    self->batch_timer = g_timeout_add (100, show_batch, self);
}

gboolean
hb_engine_wants_batch (HbEngine *self)
{
  return hb_document_get_view (self->document)->needs == HB_NEEDS_SWEEP
         || hb_document_get_view (self->document)->needs == HB_NEEDS_TABLE;
}

static gboolean
plan_stands (HbEngine *self)
{
  const HbDocument *now = self->document, *then = self->planned;
  const HbViewHead *view = hb_document_get_view (now);
  return then && hb_document_get_view (then) == view
         && hb_view_settings_agree (now->view, then->view, view->own)
         && (!hb_view_uses_experiment (view)
             || hb_experiment_equal (now->experiment, then->experiment));
}

void
hb_engine_update_batch (HbEngine *self, gboolean has_arrived)
{
  if (!hb_engine_wants_batch (self))
    {
      hb_job_abandon (&self->batch_job);
      return;
    }
  if (!plan_stands (self))
    {
      g_autoptr (GError) error = NULL;
      HbScene *scene = hb_engine_revise (self);
      hb_job_abandon (&self->batch_job);
      g_clear_pointer (&scene->sweep, hb_sweep_unref);
      g_clear_pointer (&scene->table, hb_table_unref);
      g_clear_pointer (&self->planned, hb_document_unref);
      if (hb_view_of (self->document)->plan (scene, &error))
        self->planned = hb_document_ref (self->document);
      g_free (scene->refusal);
      scene->refusal = g_strdup (error ? error->message : NULL);
      self->batch_shown = 0;
      has_arrived = TRUE;
    }
  if (has_arrived)
    hb_engine_resume_batch (self);
}
