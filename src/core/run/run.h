/* An experiment under way, and the snapshots that it gives out. */
#pragma once

#include "core/run/cached.h"
#include "core/run/film.h"

typedef struct
{
  double mesh, assemble, setup, solve;
} HbSeconds;

typedef struct
{
  HbExperiment *experiment;
  HbHierarchy *hierarchy;
  HbIteration *iteration; /* NULL until hb_run_set_up() */
  HbFilm *film;           /* nullable; hb_run_step() puts each iterate there */
  HbSeconds seconds;      /* without those of solving, which the history has */
} HbRun;

/* Goes as far as the mesh and its levels. */
HbRun *hb_run_new (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch,
                   GError **error);
void hb_run_free (HbRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbRun, hb_run_free)

/* Assembles the system and sets the solver up, ready for its first step. */
gboolean hb_run_set_up (HbRun *run, HbCache *cache, const HbWatch *watch, GError **error);

/* Takes one step, and keeps its iterate for hb_snapshot_dup_earlier() while there is room. */
void hb_run_step (HbRun *run);

/* A run after some step. It is never written again, so any thread may read it. */
typedef struct
{
  HbExperiment *experiment;
  HbHierarchy *hierarchy;
  HbSystem *system;
  HbPreconditioner *preconditioner;
  GArray *history; /* HbSample */
  HbStatus status;
  HbEnding ending;
  double *u; /* [n_vertices] the iterate; 0 where it has overflowed */
  gboolean overflowed;
  HbFilm *film; /* nullable */
  HbSeconds seconds;
} HbSnapshot;
HB_DECLARE_SHARED (HbSnapshot, hb_snapshot)

HbSnapshot *hb_run_dup_snapshot (const HbRun *run);

/* Runs @experiment to its outcome. */
HbSnapshot *hb_solve (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch,
                      GError **error);

/* The same, but it stops after @last_step unless that is negative. */
HbSnapshot *hb_solve_until (HbCache *cache, const HbExperiment *experiment, int last_step,
                            const HbWatch *watch, GError **error);

/* As hb_solve(), but it keeps the iterates, so that any step can be drawn afterwards. */
HbSnapshot *hb_solve_filmed (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch,
                             GError **error);

/* The same run at @step, or @snapshot itself if that is negative or not before its own. An iterate
 * that was not kept is computed again. */
HbSnapshot *hb_snapshot_dup_earlier (const HbSnapshot *snapshot, int step, HbCache *cache,
                                     const HbWatch *watch, GError **error);

static inline int
hb_snapshot_step (const HbSnapshot *snapshot)
{
  return (int) snapshot->history->len - 1;
}

static inline const HbSample *
hb_snapshot_last (const HbSnapshot *snapshot)
{
  return &g_array_index (snapshot->history, HbSample, hb_snapshot_step (snapshot));
}

/* Of the experiment's measure; NaN if there is none. */
static inline double
hb_snapshot_rate (const HbSnapshot *snapshot)
{
  return hb_history_rate (snapshot->history, snapshot->experiment->solver.measure);
}

/* Takes out of @cache the system and the set-up of a run that will not be wanted again, unless
 * @next shares them. Later runs then get its memory, which is far quicker than fresh pages. Both
 * runs are nullable. */
void hb_snapshot_uncache (const HbSnapshot *snapshot, const HbSnapshot *next, HbCache *cache);

/* The iterate at the unknowns. */
double *hb_snapshot_dup_unknowns (const HbSnapshot *snapshot);
