#include "gui/model/runner.h"

#define SLOW_STEP_SECONDS 0.5
#define BULLETIN_SECONDS 0.04

/* A mesh this large is posted by itself, ahead of its solution. */
#define EARLY_MESH_VERTICES 6000

/* Below this, drawing takes about as long as solving, and one core is left to it. */
#define SHARING_VERTICES 100000

/* Integrating the true error takes thirty values of a formula for each vertex. */
#define MAX_INTEGRATED_VERTICES 20000

/* How long a run lets cancelled ones have the cores, to come to their end and free their memory. */
#define GRACE_MS 60

static int n_leaving; /* atomic: runners that are stopped, and still at work */

struct HbRunner
{
  GPtrArray *experiments;
  HbCache *cache;
  double quiet;
  HbBulletin *latest; /* atomic */

  GMutex lock; /* for the rest of this group */
  GCond changed;
  HbPace pace;
  int steps_allowed;
  gboolean stopped, has_left;

  /* Main thread only. */
  const HbRunnerListener *listener;
  gpointer owner;
  HbJob *job;
};

static void
bulletin_free (HbBulletin *bulletin)
{
  hb_hierarchy_unref (bulletin->mesh);
  for (int k = 0; k < bulletin->count; k++)
    {
      hb_snapshot_unref (bulletin->snapshot[k]);
      g_clear_error (&bulletin->refusal[k]);
    }
  g_free (bulletin);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbBulletin, bulletin_free)

static void
runner_clear (HbRunner *runner)
{
  g_clear_pointer (&runner->latest, bulletin_free);
  g_ptr_array_unref (runner->experiments);
  hb_cache_unref (runner->cache);
  g_mutex_clear (&runner->lock);
  g_cond_clear (&runner->changed);
}

static void
runner_unref (gpointer runner)
{
  g_atomic_rc_box_release_full (runner, (GDestroyNotify) runner_clear);
}

static gboolean
deliver (gpointer data)
{
  HbRunner *runner = data;
  HbBulletin *bulletin = g_atomic_pointer_exchange (&runner->latest, NULL);
  if (bulletin && runner->owner)
    runner->listener->hear (runner->owner, bulletin);
  hb_release_aside (bulletin, (GDestroyNotify) bulletin_free); /* it may be a run's last holder */
  return G_SOURCE_REMOVE;
}

static void
post (HbRunner *runner, HbBulletin *bulletin)
{
  g_autoptr (HbBulletin) unseen = g_atomic_pointer_exchange (&runner->latest, bulletin);
  if (!unseen)
    g_idle_add_full (G_PRIORITY_DEFAULT, deliver, g_atomic_rc_box_acquire (runner), runner_unref);
}

typedef struct
{
  HbRunner *runner;
  const HbExperiment *experiment;
  const HbWatch *watch;
  HbRun *run; /* NULL if refused */
  GError *refusal;
} Lane;

static gpointer
set_up (gpointer data)
{
  Lane *lane = data;
  HbRunner *runner = lane->runner;
  hb_use_threads (runner->experiments->len > 1 ? 1 : lane->experiment->solver.threads);
  lane->run = hb_run_new (runner->cache, lane->experiment, lane->watch, &lane->refusal);
  if (lane->run && lane->experiment->solver.threads == 0
      && lane->run->hierarchy->mesh->n_vertices < SHARING_VERTICES)
    hb_use_threads (MAX (hb_thread_count () - 1, 1));
  if (lane->run && runner->experiments->len == 1
      && lane->run->hierarchy->mesh->n_vertices > EARLY_MESH_VERTICES)
    {
      HbBulletin *early = g_new0 (HbBulletin, 1);
      early->mesh = hb_hierarchy_ref (lane->run->hierarchy);
      post (runner, early);
    }
  if (lane->run && !hb_run_set_up (lane->run, runner->cache, lane->watch, &lane->refusal))
    g_clear_pointer (&lane->run, hb_run_free);
  return NULL;
}

static gboolean
is_running (const Lane *lane)
{
  return lane->run && lane->run->iteration->status == HB_RUNNING;
}

static gboolean
any_running (const Lane *lanes, int count)
{
  for (int k = 0; k < count; k++)
    if (is_running (&lanes[k]))
      return TRUE;
  return FALSE;
}

/* NULL if it cannot be known. */
static HbTrueError *
dup_true_error (const HbSnapshot *end, const HbWatch *watch)
{
  if (!*end->system->problem.exact || end->overflowed || hb_watch_stopped (watch, NULL))
    return NULL;
  HbTrueError missed;
  if (end->hierarchy->mesh->n_vertices > MAX_INTEGRATED_VERTICES
      || !hb_true_error (end->system, end->u, &missed, watch, NULL))
    missed = (HbTrueError){ hb_nodal_error (end->system, end->u), NAN, NAN };
  return g_memdup2 (&missed, sizeof missed);
}

/* Returns the snapshot of a single run that has ended, and otherwise NULL. */
static HbSnapshot *
post_lanes (HbRunner *runner, const Lane *lanes, int count)
{
  HbBulletin *bulletin = g_new0 (HbBulletin, 1);
  bulletin->count = count;
  bulletin->finished = !any_running (lanes, count);
  for (int k = 0; k < count; k++)
    if (lanes[k].run)
      {
        const HbSnapshot *snapshot = bulletin->snapshot[k] = hb_run_dup_snapshot (lanes[k].run);
        bulletin->seconds
            += snapshot->seconds.assemble + snapshot->seconds.setup + snapshot->seconds.solve;
      }
    else
      bulletin->refusal[k] = g_error_copy (lanes[k].refusal);
  HbSnapshot *end
      = hb_snapshot_ref (count == 1 && bulletin->finished ? bulletin->snapshot[0] : NULL);
  post (runner, bulletin);
  return end;
}

static gboolean
is_at_full_pace (HbRunner *runner)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&runner->lock);
  return runner->pace == HB_PACE_FULL;
}

/* FALSE once the runner is stopped. */
static gboolean
wait_for_turn (HbRunner *runner)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&runner->lock);
  gint64 slow_turn = g_get_monotonic_time () + (gint64) (SLOW_STEP_SECONDS * G_USEC_PER_SEC);
  while (!runner->stopped && runner->pace != HB_PACE_FULL && runner->steps_allowed == 0)
    if (runner->pace == HB_PACE_PAUSED)
      g_cond_wait (&runner->changed, &runner->lock);
    else if (!g_cond_wait_until (&runner->changed, &runner->lock, slow_turn))
      break;
  runner->steps_allowed = MAX (runner->steps_allowed - 1, 0);
  return !runner->stopped;
}

static void
make_way (const HbWatch *watch)
{
  for (int k = 0;
       k < GRACE_MS && g_atomic_int_get (&n_leaving) > 0 && !hb_watch_stopped (watch, NULL); k++)
    g_usleep (G_TIME_SPAN_MILLISECOND);
}

static void
leave (HbRunner *runner)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&runner->lock);
  runner->has_left = TRUE;
  g_atomic_int_add (&n_leaving, -runner->stopped);
}

static gpointer
work (gpointer data, const HbWatch *watch, GError **error)
{
  HbRunner *runner = data;
  int count = runner->experiments->len;
  Lane lanes[HB_MAX_LANES] = { { NULL } };
  GThread *helpers[HB_MAX_LANES] = { NULL };
  make_way (watch);
  for (int k = count - 1; k >= 0; k--)
    {
      lanes[k] = (Lane){ runner, runner->experiments->pdata[k], watch };
      if (k > 0)
        helpers[k] = g_thread_new ("lane", set_up, &lanes[k]);
      else
        set_up (&lanes[k]);
    }
  for (int k = 1; k < count; k++)
    g_thread_join (helpers[k]);

  g_autoptr (HbSnapshot) end = NULL;
  for (double due = hb_now () + runner->quiet; !hb_watch_stopped (watch, NULL);)
    {
      gboolean going = any_running (lanes, count);
      if (!going || !is_at_full_pace (runner) || hb_now () > due)
        {
          end = post_lanes (runner, lanes, count);
          due = hb_now () + BULLETIN_SECONDS;
        }
      if (!going || !wait_for_turn (runner))
        break;
      for (int k = 0; k < count; k++)
        if (is_running (&lanes[k]) && !hb_watch_stopped (watch, NULL))
          {
            lanes[k].run->iteration->krylov.watch = watch;
            hb_run_step (lanes[k].run);
            hb_watch_report (watch, _ ("Solving"), hb_iteration_progress (lanes[k].run->iteration));
          }
    }
  for (int k = 0; k < count; k++)
    {
      g_clear_pointer (&lanes[k].run, hb_run_free);
      g_clear_error (&lanes[k].refusal);
    }
  leave (runner);
  return end ? dup_true_error (end, watch) : NULL;
}

static void
done (gpointer owner, gpointer input, gpointer true_error, const GError *error)
{
  HbRunner *runner = input;
  deliver (runner);
  if (true_error && runner->owner)
    runner->listener->measured (owner, *(HbTrueError *) true_error);
  runner->listener->ended (owner);
}

HbRunner *
hb_runner_start (GPtrArray *experiments, HbCache *cache, HbPace pace, double quiet,
                 const HbRunnerListener *listener, gpointer owner)
{
  static const HbJobKind kind = { work, done, runner_unref, g_free };
  HbRunner *runner = g_atomic_rc_box_new (HbRunner);
  *runner = (HbRunner){ .experiments = experiments,
                        .cache = hb_cache_ref (cache),
                        .quiet = quiet,
                        .pace = pace,
                        .listener = listener,
                        .owner = owner };
  g_mutex_init (&runner->lock);
  g_cond_init (&runner->changed);
  runner->job = hb_job_start (&kind, g_atomic_rc_box_acquire (runner), owner);
  return runner;
}

static void
tell (HbRunner *runner, HbPace pace, int more_steps, gboolean stop)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&runner->lock);
  runner->pace = pace;
  runner->steps_allowed += more_steps;
  runner->stopped = stop;
  g_atomic_int_add (&n_leaving, stop && !runner->has_left);
  g_cond_signal (&runner->changed);
}

void
hb_runner_stop (HbRunner *runner)
{
  runner->owner = NULL;
  hb_job_abandon (&runner->job);
  tell (runner, HB_PACE_PAUSED, 0, TRUE);
  runner_unref (runner);
}

void
hb_runner_set_pace (HbRunner *runner, HbPace pace)
{
  tell (runner, pace, 0, FALSE);
}

void
hb_runner_step (HbRunner *runner)
{
  tell (runner, HB_PACE_PAUSED, 1, FALSE);
}

const HbJob *
hb_runner_get_job (const HbRunner *runner)
{
  return runner ? runner->job : NULL;
}
