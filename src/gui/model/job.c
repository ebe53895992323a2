#include "gui/model/job.h"

#define KEPT_THREADS 8

struct HbJob
{
  const HbJobKind *kind;
  GWeakRef owner;
  HbWatch watch;
  gpointer input, result;
  GError *error;
  double began;
  gboolean running; /* main thread only */
  const char *task; /* atomic, like the next */
  int permille;
};

static int n_running; /* main thread only */
static GQueue line;   /* main thread only: the jobs that run in turn, the running one first */
static int n_parcels; /* atomic: what is still to be released */

static void
hb_job_clear (HbJob *job)
{
  g_weak_ref_clear (&job->owner);
  g_object_unref (job->watch.cancellable);
}

HB_DEFINE_SHARED (HbJob, hb_job)

static void
report (const char *task, double fraction, gpointer data)
{
  HbJob *job = data;
  g_atomic_pointer_set (&job->task, task);
  g_atomic_int_set (&job->permille, fraction > 0 ? (int) (1000 * fraction) : 0);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  HbJob *job = data;
  job->result = job->kind->work (job->input, &job->watch, &job->error);
  g_task_return_boolean (task, TRUE);
}

static void launch (HbJob *job);

static void
finish (GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr (HbJob) job = data;
  g_autoptr (GObject) owner = g_weak_ref_get (&job->owner);
  job->running = FALSE;
  n_running--;
  HbJob *next = job->kind->in_turn && g_queue_pop_head (&line) ? g_queue_peek_head (&line) : NULL;
  if (g_cancellable_is_cancelled (job->watch.cancellable))
    { /* even if the work got to its end */
      g_clear_error (&job->error);
      hb_watch_stopped (&job->watch, &job->error);
    }
  if (owner && job->kind->done)
    job->kind->done (owner, job->input, job->error ? NULL : job->result, job->error);
  if (job->result && job->kind->free_result)
    job->kind->free_result (job->result);
  if (job->kind->free_input)
    job->kind->free_input (job->input);
  g_clear_error (&job->error);
  if (next)
    launch (next);
}

/* Takes over a reference. */
static void
launch (HbJob *job)
{
  /* A new thread has to load the fonts before it can draw, so a few are kept through a pause. */
  if (g_thread_pool_get_max_idle_time () != 0)
    {
      g_thread_pool_set_max_unused_threads (KEPT_THREADS);
      g_thread_pool_set_max_idle_time (0);
    }
  g_autoptr (GTask) task = g_task_new (NULL, NULL, finish, job);
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, work);
}

HbJob *
hb_job_start (const HbJobKind *kind, gpointer input, gpointer owner)
{
  HbJob *job = g_atomic_rc_box_new (HbJob);
  *job = (HbJob){ .kind = kind,
                  .watch = { g_cancellable_new (), report, job },
                  .input = input,
                  .began = hb_now (),
                  .running = TRUE };
  g_weak_ref_init (&job->owner, owner);
  n_running++;
  if (kind->in_turn)
    g_queue_push_tail (&line, job);
  if (!kind->in_turn || line.length == 1)
    launch (job);
  return hb_job_ref (job);
}

void
hb_job_cancel (HbJob *job)
{
  if (job)
    g_cancellable_cancel (job->watch.cancellable);
}

void
hb_job_abandon (HbJob **job)
{
  hb_job_cancel (*job);
  g_clear_pointer (job, hb_job_unref);
}

gboolean
hb_job_is_running (const HbJob *job)
{
  return job && job->running;
}

double
hb_job_age (const HbJob *job)
{
  return hb_job_is_running (job) ? hb_now () - job->began : 0;
}

HbJob *
hb_jobs_get_newest (GPtrArray *jobs)
{
  while (jobs->len > 0 && !hb_job_is_running (jobs->pdata[jobs->len - 1]))
    g_ptr_array_remove_index (jobs, jobs->len - 1);
  return jobs->len > 0 ? jobs->pdata[jobs->len - 1] : NULL;
}

const char *
hb_job_get_progress (const HbJob *job, double *fraction)
{
  if (!hb_job_is_running (job))
    return NULL;
  *fraction = g_atomic_int_get (&job->permille) / 1000.0;
  return g_atomic_pointer_get (&((HbJob *) job)->task);
}

gboolean
hb_error_is_cancel (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

typedef struct
{
  gpointer data;
  GDestroyNotify release;
} Parcel;

static void
release_parcel (gpointer data, gpointer unused)
{
  g_autofree Parcel *parcel = data;
  parcel->release (parcel->data);
  g_atomic_int_add (&n_parcels, -1);
}

void
hb_release_aside (gpointer data, GDestroyNotify release)
{
  static GThreadPool *pool;
  if (!data)
    return;
  if (!pool)
    pool = g_thread_pool_new (release_parcel, NULL, 1, FALSE, NULL);
  g_atomic_int_inc (&n_parcels);
  g_thread_pool_push (pool, g_memdup2 (&(Parcel){ data, release }, sizeof (Parcel)), NULL);
}

static gboolean
is_busy (void)
{
  return n_running > 0 || g_atomic_int_get (&n_parcels) > 0;
}

gboolean
hb_jobs_wait (double seconds)
{
  for (double end = hb_now () + seconds; is_busy () && hb_now () < end;)
    if (!g_main_context_iteration (NULL, FALSE))
      g_usleep (2000);
  return !is_busy ();
}
