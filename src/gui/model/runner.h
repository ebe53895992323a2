/* Runs one experiment, or several in step, on a worker thread, and posts what they have got to. */
#pragma once

#include "core/document/document.h"
#include "core/fem/true-error.h"
#include "core/run/run.h"
#include "gui/model/job.h"

/* A bulletin replaces any that is still unseen, so a fast solver cannot flood the main loop. */
typedef struct
{
  HbHierarchy *mesh; /* alone, in a first bulletin, if the solver is slow to follow it */
  int count;
  HbSnapshot *snapshot[HB_MAX_LANES];
  GError *refusal[HB_MAX_LANES]; /* for each that has no snapshot */
  gboolean finished;
  double seconds; /* of work so far, without those on the mesh or in pauses */
} HbBulletin;

typedef enum
{
  HB_PACE_PAUSED,
  HB_PACE_SLOW,
  HB_PACE_FULL
} HbPace;

typedef struct HbRunner HbRunner;

/* Only the last of these is called after hb_runner_stop(). */
typedef struct
{
  void (*hear) (gpointer owner, const HbBulletin *bulletin);
  /* After the last bulletin of a single run whose solution is known. A large mesh gets only the
   * nodal error. */
  void (*measured) (gpointer owner, HbTrueError true_error);
  void (*ended) (gpointer owner); /* its thread is free again, stopped or not */
} HbRunnerListener;

/* Takes over the array of HbExperiment. @owner is a GObject. At full pace, nothing is posted of
 * the first @quiet seconds of steps, so a quick run is seen only when it is done. */
HbRunner *hb_runner_start (GPtrArray *experiments, HbCache *cache, HbPace pace, double quiet,
                           const HbRunnerListener *listener, gpointer owner);

/* Cancels the runs, and gives the runner up. */
void hb_runner_stop (HbRunner *runner);

void hb_runner_set_pace (HbRunner *runner, HbPace pace);

/* Pauses, after one more step. */
void hb_runner_step (HbRunner *runner);

const HbJob *hb_runner_get_job (const HbRunner *runner);
