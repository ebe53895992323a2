#include "gui/model/engine.h"

#include "gui/model/forerunner.h"
#include "views/view.h"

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

struct _HbEngine
{
  GObject parent_instance;
  HbDocument *document;
  HbScene *scene;
  HbTrueError true_error; /* of the scene's run */
  gboolean paused, slow;

  HbRunner *runner;
  HbDocument *running; /* what the runner was started for */
  gboolean heard, finished;
  double finished_at;
  int n_runners;
  guint outdating_timer;
  gboolean is_outdated;

  double patience;
  guint patience_timer;
  double cost[2];           /* the seconds of the last two runs, newest first */
  HbForerunner *forerunner; /* from the first preview of a drag until the scene has caught up */
  gboolean is_previewing;   /* and so no runner is to start */
  HbScene *preview;
  int n_previews;

  HbJob *batch_job;
  HbDocument *planned; /* what the scene's sweep or table was made for */
  int batch_shown;     /* how many of its results the scene's revision covers */
  guint batch_timer;
};

G_DEFINE_FINAL_TYPE (HbEngine, hb_engine, G_TYPE_OBJECT)

enum
{
  ADVANCED,
  PROVED,
  REFUSED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static HbNeeds
needs_of (const HbDocument *document)
{
  return hb_document_get_view (document)->needs;
}

/* Replaces the scene by a copy that nobody else holds yet, for new results to go into. */
static HbScene *
revise (HbEngine *self)
{
  g_autoptr (HbScene) old = self->scene;
  self->scene = hb_scene_copy (old, self->document);
  self->scene->revision++;
  return self->scene;
}

static void announce (HbEngine *self);

static void
outdate (gpointer data)
{
  HbEngine *self = data;
  self->outdating_timer = 0;
  self->is_outdated = TRUE;
  announce (self);
}

static void
freshen (HbEngine *self)
{
  g_clear_handle_id (&self->outdating_timer, g_source_remove);
  self->is_outdated = FALSE;
}

static void
announce (HbEngine *self)
{
  if (!hb_engine_is_behind (self) || self->preview)
    freshen (self);
  else if (!self->is_outdated && self->outdating_timer == 0)
    self->outdating_timer = g_timeout_add_once (OUTDATED_AFTER_MS, outdate, self);
  g_signal_emit (self, signals[ADVANCED], 0);
}

static HbPace
pace_of (HbEngine *self)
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

static gboolean
runner_is_current (HbEngine *self)
{
  if (!self->running)
    return FALSE;
  gboolean lanes = needs_of (self->document) == HB_NEEDS_LANES;
  if (lanes != (needs_of (self->running) == HB_NEEDS_LANES))
    return FALSE;
  return lanes ? hb_document_same_work (self->document, self->running)
               : hb_experiment_equal (self->document->experiment, self->running->experiment);
}

static void update_runner (HbEngine *self);

static void
drop_preview (HbEngine *self)
{
  if (self->forerunner)
    g_object_run_dispose (G_OBJECT (self->forerunner));
  g_clear_object (&self->forerunner);
  hb_release_aside (g_steal_pointer (&self->preview), (GDestroyNotify) hb_scene_unref);
  self->is_previewing = FALSE;
}

static gboolean
runs_are_quick (HbEngine *self)
{
  return fmin (self->cost[0], self->cost[1]) < self->patience / 2;
}

static void
take_results (HbEngine *self, const HbBulletin *bulletin)
{
  HbScene *scene = revise (self);
  g_clear_pointer (&scene->next_mesh, hb_hierarchy_unref);
  drop_preview (self);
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
  HbScene *scene = revise (self);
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
      if (runner_is_current (self))
        g_signal_emit (self, signals[REFUSED], 0, bulletin->refusal[0]->message);
      update_runner (self);
      return;
    }
  if (bulletin->mesh && self->scene->run && self->scene->run->hierarchy == bulletin->mesh)
    return;

  if (bulletin->mesh)
    take_mesh (self, bulletin->mesh);
  else
    {
      take_results (self, bulletin);
      update_runner (self);
    }
  announce (self);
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
    update_runner (self);
  announce (self);
}

static void
stop_runner (HbEngine *self)
{
  g_clear_handle_id (&self->patience_timer, g_source_remove);
  g_clear_pointer (&self->runner, hb_runner_stop);
  g_clear_pointer (&self->running, hb_document_unref);
  self->heard = self->finished = FALSE;
}

static double
choose_quiet (HbEngine *self, int n_lanes)
{
  return self->preview           ? QUIET_SECONDS_UNDER_PREVIEW
         : runs_are_quick (self) ? self->patience
                                 : QUIET_SECONDS / n_lanes;
}

static void
update_runner (HbEngine *self)
{
  static const HbRunnerListener listener = { hear, measured, ended };
  const HbDocument *document = self->document;
  self->is_previewing = FALSE;
  if (runner_is_current (self))
    return;
  stop_runner (self);
  if (self->n_runners >= MAX_RUNNERS)
    return;

  GPtrArray *experiments = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_experiment_unref);
  for (int k = 0; k < document->n_lanes && needs_of (document) == HB_NEEDS_LANES; k++)
    g_ptr_array_add (experiments, hb_document_dup_lane (document, k));
  if (experiments->len == 0)
    g_ptr_array_add (experiments, hb_experiment_ref (document->experiment));
  self->running = hb_document_ref (document);
  self->runner = hb_runner_start (experiments, self->scene->cache, pace_of (self),
                                  choose_quiet (self, experiments->len), &listener, self);
  self->n_runners++;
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
  announce (self);
}

static void
on_rested (HbEngine *self)
{
  update_runner (self);
  announce (self);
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
  if (!run || pace_of (self) != HB_PACE_FULL)
    return FALSE;
  if (!self->forerunner)
    {
      self->forerunner = hb_forerunner_new (run, fmax (self->cost[0], age_of_runner (self)));
      g_signal_connect_swapped (self->forerunner, "previewed", G_CALLBACK (take_preview), self);
      g_signal_connect_swapped (self->forerunner, "rested", G_CALLBACK (on_rested), self);
    }
  if (!hb_forerunner_can_follow (self->forerunner, self->document))
    {
      drop_preview (self);
      return FALSE;
    }
  stop_runner (self);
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
  if (runner_is_current (self) || runs_are_quick (self) || !run_ahead (self))
    update_runner (self);
  return G_SOURCE_REMOVE;
}

static void
follow_drag (HbEngine *self)
{
  gboolean is_overtaken = self->forerunner || !self->finished;
  double left = self->runner && !self->heard ? self->patience - age_of_runner (self) : 0;
  if (is_overtaken && (self->preview || left <= 0 || !runs_are_quick (self)) && run_ahead (self))
    return;
  if (left <= 0)
    update_runner (self);
  else if (self->patience_timer == 0)
    self->patience_timer = g_timeout_add (1000 * left, lose_patience, self);
}

/* A preview stays through a change that leaves it roughly right, as an old result does. */
static void
carry_preview (HbEngine *self, const HbDocument *old)
{
  if (self->forerunner
      && (needs_of (old) != needs_of (self->document) || old->n_lanes != self->document->n_lanes
          || !hb_forerunner_can_follow (self->forerunner, self->document)))
    drop_preview (self);
  if (!self->preview)
    return;
  g_autoptr (HbScene) preview = self->preview;
  self->preview = hb_scene_copy (preview, self->document);
}

static gboolean
show_batch (gpointer data)
{
  HbEngine *self = data;
  int n_done = hb_scene_get_batch (self->scene)
                   ? hb_batch_count_done (hb_scene_get_batch (self->scene))
                   : 0;
  if (n_done != self->batch_shown)
    revise (self);
  self->batch_shown = n_done;
  announce (self);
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

static void
resume_batch (HbEngine *self)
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

static gboolean
wants_batch (HbEngine *self)
{
  return needs_of (self->document) == HB_NEEDS_SWEEP || needs_of (self->document) == HB_NEEDS_TABLE;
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

/* A batch outlasts a visit to another page, and goes on from where it was. */
static void
update_batch (HbEngine *self, gboolean has_arrived)
{
  if (!wants_batch (self))
    {
      hb_job_abandon (&self->batch_job);
      return;
    }
  if (!plan_stands (self))
    {
      g_autoptr (GError) error = NULL;
      HbScene *scene = revise (self);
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
    resume_batch (self);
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
  carry_preview (self, old);

  if (is_new && dragging && !runner_is_current (self))
    follow_drag (self);
  else if (is_new || (self->patience_timer == 0 && !self->is_previewing))
    update_runner (self);
  update_batch (self, hb_view_of (old) != hb_view_of (document));
  announce (self);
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
  HbScene *scene = revise (self);
  drop_preview (self);
  if (scene->run && self->document->experiment->drawing)
    scene->last_good_run = g_steal_pointer (&scene->run);
  g_clear_pointer (&scene->run, hb_snapshot_unref);
  hb_scene_drop_lanes (scene);
  g_free (scene->refusal);
  scene->refusal = g_strdup (message);
  announce (self);
}

void
hb_engine_start_anew (HbEngine *self, const HbDocument *document)
{
  stop_runner (self);
  drop_preview (self);
  self->paused = FALSE;
  for (HbScene *scene = revise (self); scene->n_earlier > 0;)
    drop_earlier (scene, 0);
  self->finished_at = hb_now () + 3600; /* nor is the run on show to join them */
  hb_engine_set_document (self, document, FALSE);
}

gboolean
hb_engine_is_playing (HbEngine *self)
{
  return wants_batch (self) ? hb_job_is_running (self->batch_job)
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
  return !self->heard || !runner_is_current (self);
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
  return !self->heard || pace_of (self) == HB_PACE_FULL ? hb_runner_get_job (self->runner) : NULL;
}

static void
set_paused (HbEngine *self, gboolean paused)
{
  self->paused = paused;
  if (self->is_previewing)
    update_runner (self);
  if (self->runner)
    hb_runner_set_pace (self->runner, pace_of (self));
  announce (self);
}

void
hb_engine_pause (HbEngine *self)
{
  if (wants_batch (self))
    {
      hb_job_abandon (&self->batch_job);
      announce (self);
    }
  else
    set_paused (self, TRUE);
}

void
hb_engine_restart (HbEngine *self)
{
  if (wants_batch (self))
    {
      g_clear_pointer (&self->planned, hb_document_unref);
      update_batch (self, TRUE);
    }
  else
    {
      stop_runner (self);
      update_runner (self);
    }
  announce (self);
}

void
hb_engine_play (HbEngine *self)
{
  if (wants_batch (self))
    resume_batch (self);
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
  announce (self);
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
  stop_runner (self);
  drop_preview (self);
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
  update_runner (self);
  return self;
}
