#include "core/solver/iteration.h"

#include <float.h>

#include "core/linalg/direct.h"
#include "core/linalg/vector.h"

const HbChoice hb_measures[] = {
  [HB_MEASURE_RESIDUAL] = { "residual", N_ ("Residual") },
  [HB_MEASURE_H1] = { "h1", N_ ("H¹ error") },
  [HB_MEASURE_ENERGY] = { "energy", N_ ("Energy error") },
  { NULL },
};

const HbChoice hb_statuses[] = {
  [HB_RUNNING] = { "running", N_ ("running") },
  [HB_CONVERGED] = { "converged", N_ ("converged") },
  [HB_MAX_ITERATIONS] = { "max-iterations", N_ ("not converged") },
  [HB_DIVERGED] = { "diverged", N_ ("diverged") },
  [HB_BREAKDOWN] = { "breakdown", N_ ("broke down") },
  { NULL },
};

static void
hb_reference_clear (HbReference *reference)
{
  g_free (reference->x);
  hb_matrix_unref (reference->h1);
}

HB_DEFINE_SHARED (HbReference, hb_reference)

HbReference *
hb_reference_new (const HbSystem *system, const HbWatch *watch, GError **error)
{
  int n = system->space->n;
  hb_watch_report (watch, _ ("Factorising the matrix"), 0);
  g_autoptr (HbReference) reference = g_atomic_rc_box_new0 (HbReference);
  g_autoptr (HbFactors) factors = hb_factors_new (system->a, error);
  if (!factors || !(reference->h1 = hb_space_new_h1_matrix (system->space, watch, error)))
    return NULL;
  if (hb_factors_are_singular (factors) || system->floating)
    return g_steal_pointer (&reference);

  g_autofree double *r = hb_new (double, 2 * (gsize) n + hb_factors_scratch (n));
  double *change = r + n;
  reference->x = hb_new0 (double, n);
  for (int pass = 0; pass < 2; pass++)
    { /* the second mends the rounding of the first */
      hb_matrix_residual (system->a, system->b, reference->x, r);
      hb_factors_solve (factors, FALSE, r, change, change + n);
      hb_vector_add (n, 1, change, reference->x);
    }
  return g_steal_pointer (&reference);
}

/* √(eᵀ A e) and the like for the error e; NaN if the form is negative there. */
static void
measure_errors (const HbIteration *iteration, double *value)
{
  value[HB_MEASURE_H1] = value[HB_MEASURE_ENERGY] = NAN;
  if (!iteration->reference || !iteration->reference->x)
    return;
  int n = iteration->krylov.n;
  g_autofree double *e = hb_vector_dup (n, iteration->reference->x);
  hb_vector_add (n, -1, iteration->krylov.x, e);
  double h1 = 0, energy = 0;
  for (int i = 0; i < n; i++)
    {
      h1 += e[i] * hb_matrix_row_dot (iteration->reference->h1, i, e);
      energy += e[i] * hb_matrix_row_dot (iteration->system->a, i, e);
    }
  value[HB_MEASURE_H1] = sqrt (h1);
  value[HB_MEASURE_ENERGY] = sqrt (energy);
}

static void
break_down (HbIteration *iteration, const char *reason)
{
  iteration->status = HB_BREAKDOWN;
  iteration->reason = reason;
}

HbIteration *
hb_iteration_new (const HbSystem *system, const HbPreconditioner *preconditioner,
                  const HbReference *reference, const HbSettings *settings)
{
  HbIteration *iteration = g_new0 (HbIteration, 1);
  iteration->system = hb_system_ref (system);
  iteration->preconditioner = hb_preconditioner_ref (preconditioner);
  iteration->reference = hb_reference_ref (reference);
  iteration->settings = *settings;
  hb_krylov_init (&iteration->krylov, system, preconditioner, settings->directions);
  iteration->start[HB_MEASURE_RESIDUAL] = iteration->krylov.r_norm;
  measure_errors (iteration, iteration->start);

  HbSample start = { { 1, reference ? 1 : NAN, reference ? 1 : NAN } };
  iteration->history = g_array_new (FALSE, FALSE, sizeof (HbSample));
  g_array_append_val (iteration->history, start);
  if (system->floating)
    break_down (
        iteration,
        N_ ("the problem is singular: with no boundary value and no reaction, u is not unique"));
  else if (!isfinite (iteration->krylov.r_norm))
    break_down (iteration, N_ ("the system’s entries overflow"));
  else if (iteration->krylov.r_norm > 0 && preconditioner->defect)
    break_down (iteration, preconditioner->defect);
  else if (reference && !reference->x)
    break_down (iteration, N_ ("the matrix is singular"));
  else if (settings->max_iter == 0)
    iteration->status = HB_MAX_ITERATIONS;
  return iteration;
}

void
hb_iteration_free (HbIteration *iteration)
{
  hb_krylov_clear (&iteration->krylov);
  hb_system_unref (iteration->system);
  hb_preconditioner_unref (iteration->preconditioner);
  hb_reference_unref (iteration->reference);
  g_array_unref (iteration->history);
  g_free (iteration);
}

/* A reaction can cancel the diffusion down to rounding errors. Then some vast x may leave a small
 * residual, but it solves only the noise. */
static gboolean
solves_noise (const HbIteration *iteration)
{
  double size = iteration->system->reaction_size;
  return size > 0
         && DBL_EPSILON * size * hb_vector_norm (iteration->krylov.n, iteration->krylov.x)
                > 1e-3 * iteration->start[HB_MEASURE_RESIDUAL];
}

/* HBMG's residual often rises at first, and BiCG's has peaks, so only a vast one is divergence. */
static void
judge (HbIteration *iteration, const HbSample *sample, int step)
{
  const HbSettings *settings = &iteration->settings;
  double residual = sample->value[HB_MEASURE_RESIDUAL];
  gboolean reached = sample->value[settings->measure] <= settings->tol;
  if (reached && solves_noise (iteration))
    break_down (iteration, N_ ("the matrix is singular"));
  else if (reached)
    iteration->status = HB_CONVERGED;
  else if (!(residual < (step < 5 ? 1e100 : 1e10)))
    iteration->status = HB_DIVERGED;
  else if (isnan (sample->value[settings->measure]))
    break_down (iteration, N_ ("the matrix is indefinite, so it has no energy norm"));
  else if (step >= settings->max_iter || residual == 0)
    iteration->status = HB_MAX_ITERATIONS;
}

static gboolean
advance (HbIteration *iteration)
{
  HbKrylov *krylov = &iteration->krylov;
  const HbPreconditioner *m = iteration->preconditioner;
  if (krylov->r_norm == 0)
    return TRUE; /* b = 0, and the start is the solution */
  if (iteration->history->len > 1 || m->start_work == 0)
    return hb_accelerator_of (&iteration->settings)->step (krylov);
  m->apply (m, HB_APPLY_START, krylov->r, krylov->x, krylov->scratch);
  krylov->work += m->start_work;
  return TRUE;
}

void
hb_iteration_step (HbIteration *iteration)
{
  g_return_if_fail (iteration->status == HB_RUNNING);
  HbKrylov *krylov = &iteration->krylov;
  int step = iteration->history->len;
  double began = hb_now ();
  if (!advance (iteration))
    {
      break_down (iteration, N_ ("the accelerator would divide by zero"));
      return;
    }
  hb_matrix_residual (krylov->a, iteration->system->b, krylov->x, krylov->r);
  krylov->r_norm = hb_vector_norm (krylov->n, krylov->r);

  HbSample sample
      = { { krylov->r_norm },
          krylov->work,
          g_array_index (iteration->history, HbSample, step - 1).seconds + (hb_now () - began) };
  measure_errors (iteration, sample.value);
  for (int m = 0; m < HB_N_MEASURES; m++)
    if (sample.value[m] != 0)
      sample.value[m] /= iteration->start[m];
  g_array_append_val (iteration->history, sample);
  judge (iteration, &sample, step);
}

double
hb_iteration_progress (const HbIteration *iteration)
{
  const HbSettings *settings = &iteration->settings;
  int step = iteration->history->len - 1;
  double by_digits
      = log (g_array_index (iteration->history, HbSample, step).value[settings->measure])
        / log (settings->tol);
  return MAX (by_digits, (double) step / MAX (settings->max_iter, 1));
}

gboolean
hb_iteration_run (HbIteration *iteration, int last_step, const HbWatch *watch, GError **error)
{
  while (iteration->status == HB_RUNNING && (int) iteration->history->len <= last_step)
    {
      if (hb_watch_stopped (watch, error))
        return FALSE;
      hb_watch_report (watch, _ ("Solving"), hb_iteration_progress (iteration));
      hb_iteration_step (iteration);
    }
  return TRUE;
}

double
hb_history_rate (const GArray *history, HbMeasure measure)
{
  int steps = history->len - 1;
  return steps > 0 ? pow (g_array_index (history, HbSample, steps).value[measure], 1.0 / steps)
                   : NAN;
}
