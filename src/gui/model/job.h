/* Work on another thread, for an owner on the main thread that may be gone when it ends. */
#pragma once

#include "core/base/watch.h"

typedef struct
{
  /* On a worker thread. Returns NULL with @error on failure. */
  gpointer (*work) (gpointer input, const HbWatch *watch, GError **error);
  /* On the main thread, also after a cancel, unless the owner is gone. It borrows all it is given.
   * Nullable. */
  void (*done) (gpointer owner, gpointer input, gpointer result, const GError *error);
  GDestroyNotify free_input, free_result; /* nullable */
  /* Whether it waits until all earlier such jobs are over, their @done included. */
  gboolean in_turn;
} HbJobKind;

typedef struct HbJob HbJob;
HB_DECLARE_SHARED (HbJob, hb_job)

/* Takes over @input. @owner is a GObject. Dropping the returned reference does not stop the job. */
HbJob *hb_job_start (const HbJobKind *kind, gpointer input, gpointer owner);

/* Cancels *@job if there is one, and drops it. */
void hb_job_abandon (HbJob **job);
void hb_job_cancel (HbJob *job);

/* These take NULL as a job that is over. */
gboolean hb_job_is_running (const HbJob *job);
double hb_job_age (const HbJob *job); /* in seconds */

/* The newest in a list of references that still runs, or NULL. Any after it are dropped. */
HbJob *hb_jobs_get_newest (GPtrArray *jobs);

/* What it last said that it was doing; NULL if nothing. */
const char *hb_job_get_progress (const HbJob *job, double *fraction);

gboolean hb_error_is_cancel (const GError *error);

/* Calls @release (@data) on another thread. Giving a large run's memory back takes long enough to
 * be felt in the window. */
void hb_release_aside (gpointer data, GDestroyNotify release);

/* Runs the main loop until no job is left. FALSE if that takes over @seconds. */
gboolean hb_jobs_wait (double seconds);
