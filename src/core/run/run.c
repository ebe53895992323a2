#include "core/run/run.h"

#include "core/base/memory.h"
#include "core/solver/guess.h"

/* The seconds since @clock, which moves on to now. */
static double
lap (double *clock)
{
  double before = *clock;
  *clock = hb_now ();
  return *clock - before;
}

HbRun *
hb_run_new (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch, GError **error)
{
  HbPoint beta; /* 0 for a formula, which is judged once the matrix is there */
  hb_experiment_get_wind (experiment, &beta);
  if (!hb_settings_check (&experiment->solver, beta.x == 0 && beta.y == 0, error)
      || !hb_scheme_check_degree (&experiment->problem, error))
    return NULL;
  g_autoptr (HbRun) run = g_new0 (HbRun, 1);
  run->experiment = hb_experiment_ref (experiment);
  double clock = hb_now ();
  g_autoptr (HbRefinement) refinement = hb_cached_refinement (cache, experiment, watch, error);
  run->seconds.mesh = lap (&clock);
  run->hierarchy
      = refinement ? hb_cached_hierarchy (cache, experiment, refinement, watch, error) : NULL;
  run->seconds.setup = lap (&clock);
  return run->hierarchy ? g_steal_pointer (&run) : NULL;
}

void
hb_run_free (HbRun *run)
{
  g_clear_pointer (&run->iteration, hb_iteration_free);
  hb_film_unref (run->film);
  hb_hierarchy_unref (run->hierarchy);
  hb_experiment_unref (run->experiment);
  g_free (run);
}

gboolean
hb_run_set_up (HbRun *run, HbCache *cache, const HbWatch *watch, GError **error)
{
  const HbExperiment *experiment = run->experiment;
  double clock = hb_now ();
  g_autoptr (HbSystem) system = hb_cached_system (cache, experiment, run->hierarchy, watch, error);
  run->seconds.assemble = lap (&clock);
  g_autoptr (HbPreconditioner) m
      = system ? hb_cached_preconditioner (cache, experiment, run->hierarchy, system, watch, error)
               : NULL;
  run->seconds.setup += lap (&clock);
  g_autoptr (HbReference) reference = NULL;
  if (!m
      || (experiment->solver.measure != HB_MEASURE_RESIDUAL
          && !(reference = hb_cached_reference (cache, experiment, system, watch, error))))
    return FALSE;
  if (!hb_memory_check (8.0 * (m->n_scratch + 6 * run->hierarchy->mesh->n_vertices), error))
    return FALSE;
  g_autofree double *guess = hb_guess_new (experiment->initial, system, error);
  if (!guess)
    return FALSE;
  run->iteration = hb_iteration_new_from (guess, system, m, reference, &experiment->solver);
  return TRUE;
}

void
hb_run_step (HbRun *run)
{
  HbIteration *iteration = run->iteration;
  if (!run->film)
    run->film = hb_film_new (iteration->krylov.n, HB_FILM_BUDGET);
  hb_film_record (run->film, iteration->history->len - 1, iteration->krylov.x);
  hb_iteration_step (iteration);
}

static void
hb_snapshot_clear (HbSnapshot *snapshot)
{
  hb_film_unref (snapshot->film);
  hb_experiment_unref (snapshot->experiment);
  hb_hierarchy_unref (snapshot->hierarchy);
  hb_system_unref (snapshot->system);
  hb_preconditioner_unref (snapshot->preconditioner);
  g_array_unref (snapshot->history);
  g_free (snapshot->u);
}

HB_DEFINE_SHARED (HbSnapshot, hb_snapshot)

/* Makes a snapshot that owns what @borrowed lends, with its first @n_samples and the iterate @x. */
static HbSnapshot *
snapshot_new (const HbSnapshot *borrowed, guint n_samples, const double *x)
{
  HbSnapshot *snapshot = g_atomic_rc_box_dup (sizeof *snapshot, (HbSnapshot *) borrowed);
  hb_experiment_ref (snapshot->experiment);
  hb_hierarchy_ref (snapshot->hierarchy);
  hb_system_ref (snapshot->system);
  hb_preconditioner_ref (snapshot->preconditioner);
  hb_film_ref (snapshot->film);
  snapshot->history = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (HbSample)),
                                           borrowed->history->data, n_samples);
  snapshot->seconds.solve = hb_snapshot_last (snapshot)->seconds;
  snapshot->u = hb_system_dup_solution (snapshot->system, x);
  snapshot->overflowed = FALSE;
  for (int v = 0; v < snapshot->hierarchy->mesh->n_vertices; v++)
    if (!(fabs (snapshot->u[v]) < 1e150))
      {
        snapshot->u[v] = 0;
        snapshot->overflowed = TRUE;
      }
  return snapshot;
}

HbSnapshot *
hb_run_dup_snapshot (const HbRun *run)
{
  const HbIteration *iteration = run->iteration;
  HbSnapshot borrowed = {
    .experiment = run->experiment,
    .hierarchy = run->hierarchy,
    .system = iteration->system,
    .preconditioner = iteration->preconditioner,
    .history = iteration->history,
    .status = iteration->status,
    .ending = iteration->ending,
    .film = run->film,
    .seconds = run->seconds,
  };
  return snapshot_new (&borrowed, iteration->history->len, iteration->krylov.x);
}

HbSnapshot *
hb_snapshot_dup_earlier (const HbSnapshot *snapshot, int step, HbCache *cache, const HbWatch *watch,
                         GError **error)
{
  if (step < 0 || step >= hb_snapshot_step (snapshot))
    return hb_snapshot_ref (snapshot);
  g_autofree double *x = snapshot->film ? hb_film_dup (snapshot->film, step) : NULL;
  if (!x)
    return hb_solve_until (cache, snapshot->experiment, step, watch, error);
  HbSnapshot borrowed = *snapshot;
  borrowed.status = HB_RUNNING;
  borrowed.ending = (HbEnding){ 0 };
  return snapshot_new (&borrowed, step + 1, x);
}

HbSnapshot *
hb_solve_until (HbCache *cache, const HbExperiment *experiment, int last_step, const HbWatch *watch,
                GError **error)
{
  g_autoptr (HbRun) run = hb_run_new (cache, experiment, watch, error);
  if (!run || !hb_run_set_up (run, cache, watch, error)
      || !hb_iteration_run (run->iteration, last_step < 0 ? G_MAXINT : last_step, watch, error))
    return NULL;
  return hb_run_dup_snapshot (run);
}

HbSnapshot *
hb_solve (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch, GError **error)
{
  return hb_solve_until (cache, experiment, -1, watch, error);
}

void
hb_snapshot_uncache (const HbSnapshot *snapshot, const HbSnapshot *next, HbCache *cache)
{
  if (snapshot && !(next && next->system == snapshot->system))
    hb_cache_forget (cache, snapshot->system);
  if (snapshot && !(next && next->preconditioner == snapshot->preconditioner))
    hb_cache_forget (cache, snapshot->preconditioner);
}

double *
hb_snapshot_dup_unknowns (const HbSnapshot *snapshot)
{
  const HbSpace *space = snapshot->system->space;
  double *x = hb_new (double, space->n);
  for (int i = 0; i < space->n; i++)
    x[i] = snapshot->u[space->vertex_of[i]];
  return x;
}

HbSnapshot *
hb_solve_filmed (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch,
                 GError **error)
{
  g_autoptr (HbRun) run = hb_run_new (cache, experiment, watch, error);
  if (!run || !hb_run_set_up (run, cache, watch, error))
    return NULL;
  while (run->iteration->status == HB_RUNNING)
    {
      if (hb_watch_stopped (watch, error))
        return NULL;
      hb_watch_report (watch, _ ("Solving"), hb_iteration_progress (run->iteration));
      hb_run_step (run);
    }
  return hb_run_dup_snapshot (run);
}
