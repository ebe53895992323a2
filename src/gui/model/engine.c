#include "gui/model/engine-private.h"

#define CACHE_BYTES ((gsize) 640 << 20)

/* Cancelled runs that are stuck in a factorisation may not pile up beyond this. */
#define MAX_RUNNERS 3

#define PATIENCE_SECONDS 0.1

/* Results that lag behind the settings for this long are called outdated. */
#define OUTDATED_AFTER_MS 500

/* How long a run steps unseen, which spares the eye the first iterates of a quick one. A preview
 * is a better picture than those, and so stays longer. */
#define QUIET_SECONDS 0.04
#define QUIET_SECONDS_UNDER_PREVIEW 0.4

G_DEFINE_FINAL_TYPE (HbEngine, hb_engine, G_TYPE_OBJECT)

enum
{
  ADVANCED,
  PROVED,
  REFUSED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

HbScene *
hb_engine_revise (HbEngine *self)
{
  g_autoptr (HbScene) old = self->scene;
  self->scene = hb_scene_copy (old, self->document);
  self->scene->revision++;
  return self->scene;
}

static void
outdate (gpointer data)
{
  HbEngine *self = data;
  self->outdating_timer = 0;
  self->is_outdated = TRUE;
  hb_engine_announce (self);
}

static void
freshen (HbEngine *self)
{
  g_clear_handle_id (&self->outdating_timer, g_source_remove);
  self->is_outdated = FALSE;
}

void
hb_engine_announce (HbEngine *self)
{
  if (!hb_engine_is_behind (self) || self->preview)
    freshen (self);
  else if (!self->is_outdated && self->outdating_timer == 0)
    self->outdating_timer = g_timeout_add_once (OUTDATED_AFTER_MS, outdate, self);
  g_signal_emit (self, signals[ADVANCED], 0);
}

HbPace
hb_engine_get_pace (HbEngine *self)
{
  return self->paused ? HB_PACE_PAUSED : self->slow ? HB_PACE_SLOW : HB_PACE_FULL;
}

static void
drop_earlier (HbScene *scene, int index)
{
  g_array_unref (scene->earlier[index].history);
  memmove (scene->earlier + index, scene->earlier + index + 1,
           (--scene->n_earlier - index) * sizeof (HbTrace));
}

/* A run that flashed by in the middle of a drag is not worth remembering. */
static void
take_run (HbEngine *self, HbScene *scene, const HbBulletin *bulletin)
{
  const HbSnapshot *old = scene->run, *snapshot = bulletin->snapshot[0];
  gboolean has_flashed_by = fabs (hb_now () - self->finished_at) < 0.3;
  if (has_flashed_by)
    hb_snapshot_uncache (old, snapshot, scene->cache);
  if (old && !self->heard && hb_now () > self->finished_at && !has_flashed_by
      && old->status != HB_RUNNING && !hb_experiment_equal (old->experiment, snapshot->experiment))
    {
      if (scene->n_earlier == HB_MAX_EARLIER)
        drop_earlier (scene, 0);
      scene->earlier[scene->n_earlier++]
          = (HbTrace){ g_array_ref (old->history), old->experiment->solver.measure };
    }
  hb_release_aside (scene->run, (GDestroyNotify) hb_snapshot_unref);
  g_clear_pointer (&scene->last_good_run, hb_snapshot_unref);
  scene->run = hb_snapshot_ref (snapshot);
  self->true_error = (HbTrueError){ NAN, NAN, NAN };
}

static void
take_lanes (HbEngine *self, HbScene *scene, const HbBulletin *bulletin)
{
  hb_scene_drop_lanes (scene);
  for (int k = 0; k < bulletin->count; k++)
    {
      scene->lane[k] = hb_snapshot_ref (bulletin->snapshot[k]);
      scene->lane_name[k] = hb_document_dup_lane_name (self->running, k);
      scene->lane_refusal[k]
          = g_strdup (bulletin->refusal[k] ? bulletin->refusal[k]->message : NULL);
    }
  scene->n_lanes = bulletin->count;
}

gboolean
hb_engine_runner_is_current (HbEngine *self)
{
  if (!self->running)
    return FALSE;
  gboolean lanes = hb_document_get_view (self->document)->needs == HB_NEEDS_LANES;
  if (lanes != (hb_document_get_view (self->running)->needs == HB_NEEDS_LANES))
    return FALSE;
  return lanes ? hb_document_same_work (self->document, self->running)
               : hb_experiment_equal (self->document->experiment, self->running->experiment);
}

static void
take_results (HbEngine *self, const HbBulletin *bulletin)
{
  HbScene *scene = hb_engine_revise (self);
  g_clear_pointer (&scene->next_mesh, hb_hierarchy_unref);
  hb_engine_drop_preview (self);
  freshen (self);
  if (bulletin->count > 1)
    take_lanes (self, scene, bulletin);
  else
    take_run (self, scene, bulletin);
  if (!self->heard)
    {
      self->cost[1] = self->cost[0];
      g_signal_emit (self, signals[PROVED], 0, self->running);
    }
  self->cost[0] = fmax (bulletin->seconds, bulletin->finished ? 0 : self->cost[1]);
  if (self->cost[0] > 2 * self->patience) /* that is other work, and not bad luck */
    self->cost[1] = self->cost[0];
  self->heard = TRUE;
  self->finished = bulletin->finished;
  self->finished_at = hb_now ();
}

/* No result changes with it, so only the pictures that show such a mesh are drawn again. */
static void
take_mesh (HbEngine *self, const HbHierarchy *mesh)
{
  HbScene *scene = hb_engine_revise (self);
  scene->revision--;
  hb_hierarchy_unref (scene->next_mesh);
  scene->next_mesh = hb_hierarchy_ref (mesh);
}

static void
hear (gpointer owner, const HbBulletin *bulletin)
{
  HbEngine *self = owner;
  int n_refused = 0;
  for (int k = 0; k < bulletin->count; k++)
    n_refused += bulletin->refusal[k] != NULL;
  if (bulletin->count > 0 && n_refused == bulletin->count)
    {
      self->heard = self->finished = TRUE;
      if (hb_engine_runner_is_current (self))
        g_signal_emit (self, signals[REFUSED], 0, bulletin->refusal[0]->message);
      hb_engine_update_runner (self);
      return;
    }
  if (bulletin->mesh && self->scene->run && self->scene->run->hierarchy == bulletin->mesh)
    return;

  if (bulletin->mesh)
    take_mesh (self, bulletin->mesh);
  else
    {
      take_results (self, bulletin);
      hb_engine_update_runner (self);
    }
  hb_engine_announce (self);
}

static void
measured (gpointer owner, HbTrueError true_error)
{
  HB_ENGINE (owner)->true_error = true_error;
}

static void
ended (gpointer owner)
{
  HbEngine *self = owner;
  self->n_runners--;
  if (self->patience_timer == 0 && !self->is_previewing)
    hb_engine_update_runner (self);
  hb_engine_announce (self);
}

void
hb_engine_stop_runner (HbEngine *self)
{
  g_clear_handle_id (&self->patience_timer, g_source_remove);
  g_clear_pointer (&self->runner, hb_runner_stop);
  g_clear_pointer (&self->running, hb_document_unref);
  self->heard = self->finished = FALSE;
}

static double
choose_quiet (HbEngine *self, int n_lanes)
{
  return self->preview                     ? QUIET_SECONDS_UNDER_PREVIEW
         : hb_engine_runs_are_quick (self) ? self->patience
                                           : QUIET_SECONDS / n_lanes;
}

void
hb_engine_update_runner (HbEngine *self)
{
  static const HbRunnerListener listener = { hear, measured, ended };
  const HbDocument *document = self->document;
  self->is_previewing = FALSE;
  if (hb_engine_runner_is_current (self))
    return;
  hb_engine_stop_runner (self);
  if (self->n_runners >= MAX_RUNNERS)
    return;

  GPtrArray *experiments = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_experiment_unref);
  for (int k = 0; k < document->n_lanes && hb_document_get_view (document)->needs == HB_NEEDS_LANES;
       k++)
    g_ptr_array_add (experiments, hb_document_dup_lane (document, k));
  if (experiments->len == 0)
    g_ptr_array_add (experiments, hb_experiment_ref (document->experiment));
  self->running = hb_document_ref (document);
  self->runner = hb_runner_start (experiments, self->scene->cache, hb_engine_get_pace (self),
                                  choose_quiet (self, experiments->len), &listener, self);
  self->n_runners++;
}

void
hb_engine_set_document (HbEngine *self, const HbDocument *document, gboolean dragging)
{
  g_autoptr (HbDocument) old = self->document;
  g_autoptr (HbScene) old_scene = self->scene;
  self->document = hb_document_ref (document);
  self->scene = hb_scene_copy (old_scene, document);
  gboolean is_new
      = hb_view_of (old) != hb_view_of (document) || !hb_document_same_work (old, document);
  if (is_new)
    g_clear_pointer (&self->scene->refusal, g_free);
  hb_engine_carry_preview (self, old);

  if (is_new && dragging && !hb_engine_runner_is_current (self))
    hb_engine_follow_drag (self);
  else if (is_new || (self->patience_timer == 0 && !self->is_previewing))
    hb_engine_update_runner (self);
  hb_engine_update_batch (self, hb_view_of (old) != hb_view_of (document));
  hb_engine_announce (self);
}

const HbScene *
hb_engine_get_scene (HbEngine *self)
{
  return self->scene;
}

const HbScene *
hb_engine_get_preview (HbEngine *self)
{
  return self->preview;
}

void
hb_engine_set_patience (HbEngine *self, double seconds)
{
  self->patience = seconds;
}

HbTrueError
hb_engine_get_true_error (HbEngine *self)
{
  return self->true_error;
}

void
hb_engine_show_refusal (HbEngine *self, const char *message)
{
  HbScene *scene = hb_engine_revise (self);
  hb_engine_drop_preview (self);
  if (scene->run && self->document->experiment->drawing)
    scene->last_good_run = g_steal_pointer (&scene->run);
  g_clear_pointer (&scene->run, hb_snapshot_unref);
  hb_scene_drop_lanes (scene);
  g_free (scene->refusal);
  scene->refusal = g_strdup (message);
  hb_engine_announce (self);
}

void
hb_engine_start_anew (HbEngine *self, const HbDocument *document)
{
  hb_engine_stop_runner (self);
  hb_engine_drop_preview (self);
  self->paused = FALSE;
  for (HbScene *scene = hb_engine_revise (self); scene->n_earlier > 0;)
    drop_earlier (scene, 0);
  self->finished_at = hb_now () + 3600; /* nor is the run on show to join them */
  hb_engine_set_document (self, document, FALSE);
}

gboolean
hb_engine_is_playing (HbEngine *self)
{
  return hb_engine_wants_batch (self) ? hb_job_is_running (self->batch_job)
                                      : !self->finished && !self->paused;
}

gboolean
hb_engine_is_finished (HbEngine *self)
{
  return self->finished;
}

gboolean
hb_engine_is_behind (HbEngine *self)
{
  return !self->heard || !hb_engine_runner_is_current (self);
}

gboolean
hb_engine_is_outdated (HbEngine *self)
{
  return self->is_outdated;
}

const HbJob *
hb_engine_get_job (HbEngine *self)
{
  if (hb_job_is_running (self->batch_job))
    return self->batch_job;
  return !self->heard || hb_engine_get_pace (self) == HB_PACE_FULL
             ? hb_runner_get_job (self->runner)
             : NULL;
}

static void
set_paused (HbEngine *self, gboolean paused)
{
  self->paused = paused;
  if (self->is_previewing)
    hb_engine_update_runner (self);
  if (self->runner)
    hb_runner_set_pace (self->runner, hb_engine_get_pace (self));
  hb_engine_announce (self);
}

void
hb_engine_pause (HbEngine *self)
{
  if (hb_engine_wants_batch (self))
    {
      hb_job_abandon (&self->batch_job);
      hb_engine_announce (self);
    }
  else
    set_paused (self, TRUE);
}

void
hb_engine_restart (HbEngine *self)
{
  if (hb_engine_wants_batch (self))
    {
      g_clear_pointer (&self->planned, hb_document_unref);
      hb_engine_update_batch (self, TRUE);
    }
  else
    {
      hb_engine_stop_runner (self);
      hb_engine_update_runner (self);
    }
  hb_engine_announce (self);
}

void
hb_engine_play (HbEngine *self)
{
  if (hb_engine_wants_batch (self))
    hb_engine_resume_batch (self);
  else if (self->finished)
    hb_engine_restart (self);
  set_paused (self, FALSE);
}

void
hb_engine_step (HbEngine *self)
{
  self->paused = TRUE;
  if (self->finished || self->is_previewing)
    hb_engine_restart (self);
  if (self->runner)
    hb_runner_step (self->runner);
  hb_engine_announce (self);
}

void
hb_engine_set_slow (HbEngine *self, gboolean slow)
{
  self->slow = slow;
  set_paused (self, self->paused);
}

static void
hb_engine_dispose (GObject *object)
{
  HbEngine *self = HB_ENGINE (object);
  hb_engine_stop_runner (self);
  hb_engine_drop_preview (self);
  freshen (self);
  hb_job_abandon (&self->batch_job);
  g_clear_handle_id (&self->batch_timer, g_source_remove);
  G_OBJECT_CLASS (hb_engine_parent_class)->dispose (object);
}

static void
hb_engine_finalize (GObject *object)
{
  HbEngine *self = HB_ENGINE (object);
  hb_scene_unref (self->scene);
  hb_document_unref (self->document);
  hb_document_unref (self->planned);
  G_OBJECT_CLASS (hb_engine_parent_class)->finalize (object);
}

static void
hb_engine_class_init (HbEngineClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_engine_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_engine_finalize;
  signals[ADVANCED] = g_signal_new ("advanced", HB_TYPE_ENGINE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
  signals[PROVED] = g_signal_new ("proved", HB_TYPE_ENGINE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[REFUSED] = g_signal_new ("refused", HB_TYPE_ENGINE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
hb_engine_init (HbEngine *self)
{
  self->patience = PATIENCE_SECONDS;
  self->true_error = (HbTrueError){ NAN, NAN, NAN };
}

HbEngine *
hb_engine_new (const HbDocument *document)
{
  HbEngine *self = g_object_new (HB_TYPE_ENGINE, NULL);
  g_autoptr (HbCache) cache = hb_cache_new (CACHE_BYTES);
  self->document = hb_document_ref (document);
  self->scene = hb_scene_new (document, cache);
  hb_engine_update_runner (self);
  return self;
}
