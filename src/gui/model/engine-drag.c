/* What the engine does while a hand keeps moving: wait for quick runs, or show previews. */
#include "gui/model/engine-private.h"

void
hb_engine_drop_preview (HbEngine *self)
{
  if (self->forerunner)
    g_object_run_dispose (G_OBJECT (self->forerunner));
  g_clear_object (&self->forerunner);
  hb_release_aside (g_steal_pointer (&self->preview), (GDestroyNotify) hb_scene_unref);
  self->is_previewing = FALSE;
}

gboolean
hb_engine_runs_are_quick (HbEngine *self)
{
  return fmin (self->cost[0], self->cost[1]) < self->patience / 2;
}

/* Its revisions count downwards, so that no picture of one is taken for that of a true result. */
static void
take_preview (HbEngine *self, const HbScene *preview)
{
  for (int k = 0; self->preview && k < self->preview->n_lanes; k++)
    hb_snapshot_uncache (self->preview->lane[k], preview->lane[k], preview->cache);
  if (self->preview)
    hb_snapshot_uncache (self->preview->run, preview->run, preview->cache);
  hb_release_aside (self->preview, (GDestroyNotify) hb_scene_unref);
  self->preview = hb_scene_copy (preview, self->document);
  self->preview->revision = -++self->n_previews;
  hb_engine_announce (self);
}

static void
on_rested (HbEngine *self)
{
  hb_engine_update_runner (self);
  hb_engine_announce (self);
}

static double
age_of_runner (HbEngine *self)
{
  return hb_job_age (hb_runner_get_job (self->runner));
}

/* Gives up the run under way for previews. FALSE if there can be none. */
static gboolean
run_ahead (HbEngine *self)
{
  const HbSnapshot *run = hb_scene_get_first_run (self->scene);
  if (!run || hb_engine_get_pace (self) != HB_PACE_FULL)
    return FALSE;
  if (!self->forerunner)
    {
      self->forerunner = hb_forerunner_new (run, fmax (self->cost[0], age_of_runner (self)));
      g_signal_connect_swapped (self->forerunner, "previewed", G_CALLBACK (take_preview), self);
      g_signal_connect_swapped (self->forerunner, "rested", G_CALLBACK (on_rested), self);
    }
  if (!hb_forerunner_can_follow (self->forerunner, self->document))
    {
      hb_engine_drop_preview (self);
      return FALSE;
    }
  hb_engine_stop_runner (self);
  self->is_previewing = TRUE;
  hb_forerunner_follow (self->forerunner, self->document);
  return TRUE;
}

/* One late run among quick ones may have been unlucky, and does not yet call for previews. */
static gboolean
lose_patience (gpointer data)
{
  HbEngine *self = data;
  self->patience_timer = 0;
  self->cost[1] = self->cost[0];
  self->cost[0] = fmax (self->cost[0], age_of_runner (self));
  if (hb_engine_runner_is_current (self) || hb_engine_runs_are_quick (self) || !run_ahead (self))
    hb_engine_update_runner (self);
  return G_SOURCE_REMOVE;
}

void
hb_engine_follow_drag (HbEngine *self)
{
  gboolean is_overtaken = self->forerunner || !self->finished;
  double left = self->runner && !self->heard ? self->patience - age_of_runner (self) : 0;
  if (is_overtaken && (self->preview || left <= 0 || !hb_engine_runs_are_quick (self))
      && run_ahead (self))
    return;
  if (left <= 0)
    hb_engine_update_runner (self);
  else if (self->patience_timer == 0)
    self->patience_timer = g_timeout_add (1000 * left, lose_patience, self);
}

void
hb_engine_carry_preview (HbEngine *self, const HbDocument *old)
{
  if (self->forerunner
      && (hb_document_get_view (old)->needs != hb_document_get_view (self->document)->needs
          || old->n_lanes != self->document->n_lanes
          || !hb_forerunner_can_follow (self->forerunner, self->document)))
    hb_engine_drop_preview (self);
  if (!self->preview)
    return;
  g_autoptr (HbScene) preview = self->preview;
  self->preview = hb_scene_copy (preview, self->document);
}
