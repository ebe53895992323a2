#include "core/solver/iteration.h"

#include <float.h>

#include "core/base/memory.h"
#include "core/fem/floating.h"
#include "core/linalg/direct.h"
#include "core/linalg/vector.h"
#include "core/solver/audit.h"

/* The tolerance is for the plain residual. The other ways to weigh its rows, which an ordinary
 * problem passes unasked, may stay this many times above it. */
#define SLACK_BY_ROWS 100
#define SLACK_BY_DIFFUSION 100

/* A residual of up to so many times its rounding errors may be nothing but them. */
#define FLOOR_HEIGHT 8

/* A residual of so many times the bound on its rounding errors has about three good digits. */
#define FAR_ABOVE_FLOOR 250

/* With b = 0 there is no floor, and below this the accelerators' products would underflow. */
#define VANISHED 1e-100

/* The most new vectors that one step and its snapshot take. */
#define VECTORS_IN_A_STEP 10

/* A method has stalled if at the pace of its last few steps it would need this many in all. */
#define TOO_MANY_STEPS 120
#define FEW_STEPS 15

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
  g_autoptr (HbMatrix) a = hb_floating_dup_grounded (system->floating, system->space, system->a);
  g_autoptr (HbFactors) factors = hb_factors_new (a, error);
  if (!factors || !(reference->h1 = hb_space_new_h1_matrix (system->space, watch, error)))
    return NULL;
  if (hb_factors_are_singular (factors) || hb_floating_find_unbalanced (system->floating))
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
  hb_floating_centre (system->floating, reference->x);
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
  hb_floating_centre (iteration->system->floating, e);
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
break_down (HbIteration *iteration, HbCause cause)
{
  iteration->status = HB_BREAKDOWN;
  iteration->ending.cause = cause;
}

static void
take_guess (HbIteration *iteration, const double *guess)
{
  HbKrylov *krylov = &iteration->krylov;
  hb_vector_copy (krylov->n, guess, krylov->x);
  hb_matrix_residual (krylov->a, iteration->system->b, krylov->x, krylov->r);
  krylov->r_norm = hb_vector_norm (krylov->n, krylov->r);
  iteration->first_residual = hb_vector_dup (krylov->n, krylov->r);
  iteration->load = fmax (iteration->load, krylov->r_norm);
}

static HbAudit
take_audit (const HbIteration *iteration)
{
  const HbSystem *system = iteration->system;
  return hb_audit (system, iteration->first_residual ? iteration->first_residual : system->b,
                   iteration->krylov.x, iteration->krylov.r);
}

/* A reaction can cancel the diffusion down to rounding errors. Then some vast x may leave a small
 * residual, but it solves only the noise. */
static gboolean
solves_noise (const HbIteration *iteration)
{
  double size = iteration->system->reaction_size;
  return size > 0
         && DBL_EPSILON * size * hb_vector_norm (iteration->krylov.n, iteration->krylov.x)
                > 1e-3 * iteration->load;
}

static gboolean
guess_is_solution (const HbIteration *iteration)
{
  if (!iteration->first_residual || solves_noise (iteration))
    return FALSE;
  if (iteration->krylov.r_norm == 0)
    return TRUE;
  double b_norm = hb_vector_norm (iteration->krylov.n, iteration->system->b);
  HbAudit audit = take_audit (iteration);
  return (b_norm == 0 || iteration->krylov.r_norm <= HB_MOST_ROUNDING * b_norm)
         && audit.plain.residual <= FLOOR_HEIGHT * audit.plain.rounding
         && audit.by_rows.residual <= FLOOR_HEIGHT * audit.by_rows.rounding;
}

/* Goes on with a direct solve as M, if that is allowed and possible. It is tried only once. */
static gboolean
give_way (HbIteration *iteration)
{
  if (!iteration->may_give_way)
    return FALSE;
  iteration->may_give_way = FALSE;
  iteration->direct = hb_preconditioner_new_direct (iteration->system, NULL);
  iteration->ending.direct_is_too_large = !iteration->direct;
  if (!iteration->direct || iteration->direct->defect)
    {
      g_clear_pointer (&iteration->direct, hb_preconditioner_unref);
      return FALSE;
    }
  hb_krylov_replace (&iteration->krylov, iteration->direct);
  iteration->ending.direct_step = iteration->history->len;
  return TRUE;
}

HbIteration *
hb_iteration_new (const HbSystem *system, const HbPreconditioner *preconditioner,
                  const HbReference *reference, const HbSettings *settings)
{
  return hb_iteration_new_from (NULL, system, preconditioner, reference, settings);
}

HbIteration *
hb_iteration_new_from (const double *guess, const HbSystem *system,
                       const HbPreconditioner *preconditioner, const HbReference *reference,
                       const HbSettings *settings)
{
  HbIteration *iteration = g_new0 (HbIteration, 1);
  iteration->system = hb_system_ref (system);
  iteration->preconditioner = hb_preconditioner_ref (preconditioner);
  iteration->reference = hb_reference_ref (reference);
  iteration->settings = *settings;
  const HbMethod *method = &hb_methods[settings->method];
  gboolean may_give_way = iteration->may_give_way
      = method->gives_way && settings->tol > 0
        && hb_accelerator_of (settings) == &hb_accelerators[method->accel];
  hb_krylov_init (&iteration->krylov, system, preconditioner, settings->directions);
  iteration->load = iteration->krylov.r_norm;
  if (guess && hb_vector_norm (iteration->krylov.n, guess) != 0)
    take_guess (iteration, guess);
  iteration->start[HB_MEASURE_RESIDUAL] = iteration->krylov.r_norm;
  measure_errors (iteration, iteration->start);

  HbSample start = { { 1, reference ? 1 : NAN, reference ? 1 : NAN } };
  iteration->history = g_array_new (FALSE, FALSE, sizeof (HbSample));
  g_array_append_val (iteration->history, start);
  iteration->best[0] = iteration->best[1] = INFINITY;
  if (hb_floating_find_unbalanced (system->floating))
    break_down (iteration, HB_CAUSE_FLOATING);
  else if (!isfinite (iteration->krylov.r_norm))
    break_down (iteration, HB_CAUSE_OVERFLOW);
  else if (iteration->krylov.r_norm > 0 && preconditioner->defect && !give_way (iteration))
    break_down (iteration, may_give_way && !iteration->ending.direct_is_too_large
                               ? HB_CAUSE_SINGULAR /* as the direct solve has found */
                               : preconditioner->defect);
  else if (reference && !reference->x)
    break_down (iteration, HB_CAUSE_SINGULAR);
  else if (guess_is_solution (iteration))
    iteration->status = HB_CONVERGED;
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
  hb_preconditioner_unref (iteration->direct);
  hb_reference_unref (iteration->reference);
  g_array_unref (iteration->history);
  g_free (iteration->first_residual);
  g_free (iteration);
}

/* A cheap bound on the rounding errors in the residual. */
static double
bound_rounding (HbIteration *iteration)
{
  const HbKrylov *krylov = &iteration->krylov;
  if (iteration->largest_row == 0)
    iteration->largest_row = hb_largest_row (krylov->a);
  return DBL_EPSILON
         * (iteration->largest_row * hb_vector_norm (krylov->n, krylov->x) + iteration->load);
}

/* This spares the audit in all but the last steps. */
static gboolean
may_be_at_floor (HbIteration *iteration)
{
  return iteration->krylov.r_norm <= 2 * FLOOR_HEIGHT * bound_rounding (iteration);
}

/* Whether @value has stopped falling where @balance shows only rounding errors. Near the floor a
 * slow method is left to go on for as long as it gains anything. */
static gboolean
is_at_floor (HbBalance balance, double value, double best)
{
  return balance.residual <= FLOOR_HEIGHT * balance.rounding
         && value >= (balance.residual <= balance.rounding / 2 ? best / 2 : best);
}

/* Whether the run is over and may be called converged: both the plain residual and that by rows
 * must be small enough, or as small as rounding lets them be. */
static gboolean
passes_audit (HbIteration *iteration, const HbSample *sample, gboolean reached)
{
  const HbSettings *settings = &iteration->settings;
  HbKrylov *krylov = &iteration->krylov;
  HbAudit audit = take_audit (iteration);
  gboolean of_residual = settings->measure == HB_MEASURE_RESIDUAL;
  /* An error needs no second look, but that heavy rows fill the energy norm too. */
  gboolean plain_met
      = reached
        && (!hb_has_contrast (iteration->system)
            || (of_residual
                    ? audit.plain.residual <= SLACK_BY_DIFFUSION * settings->tol * audit.light_load
                    : sample->value[HB_MEASURE_H1] <= SLACK_BY_ROWS * settings->tol));
  gboolean rows_met
      = (plain_met && !of_residual)
        || audit.by_rows.residual <= SLACK_BY_ROWS * settings->tol * audit.by_rows.load;
  gboolean plain_done
      = plain_met || (reached && audit.plain.residual <= audit.plain.rounding / 2)
        || is_at_floor (audit.plain, sample->value[settings->measure], iteration->best[0]);
  gboolean rows_done
      = rows_met || is_at_floor (audit.by_rows, audit.by_rows.residual, iteration->best[1]);
  iteration->best[1] = fmin (iteration->best[1], audit.by_rows.residual);

  if (plain_done && !rows_done && !krylov->weight && hb_accelerator_of (settings)->minimises)
    hb_krylov_weigh_rows (krylov, hb_dup_row_weights (krylov->a));
  if (!plain_done || !rows_done)
    return FALSE;
  iteration->ending.at_floor = !plain_met || !rows_met;
  if (iteration->ending.at_floor && iteration->system->diffusion)
    { /* A good guess leaves a first residual that is itself near the floor. */
      HbAudit of_b = hb_audit (iteration->system, iteration->system->b, krylov->x, krylov->r);
      iteration->ending.rounding
          = fmin (audit.plain.residual / audit.light_load, of_b.plain.residual / of_b.light_load);
    }
  return TRUE;
}

static gboolean
is_finished (HbIteration *iteration, const HbSample *sample)
{
  const HbSettings *settings = &iteration->settings;
  double value = sample->value[settings->measure];
  gboolean reached = value <= settings->tol;
  if (value < VANISHED)
    return TRUE;
  if (settings->tol == 0 || isnan (value)) /* 0 asks for all the steps */
    return FALSE;
  return (reached || (value >= iteration->best[0] / 2 && may_be_at_floor (iteration)))
         && passes_audit (iteration, sample, reached);
}

/* HBMG's residual often rises at first, and BiCG's has peaks, so only a vast one is divergence. */
static void
judge (HbIteration *iteration, const HbSample *sample, int step)
{
  const HbSettings *settings = &iteration->settings;
  HbEnding *ending = &iteration->ending;
  double residual = sample->value[HB_MEASURE_RESIDUAL], value = sample->value[settings->measure];
  gboolean diverged = !(residual < (step < 5 ? 1e100 : 1e10)),
           finished = !diverged && is_finished (iteration, sample);
  iteration->best[0] = fmin (iteration->best[0], value);
  if (!finished && value <= settings->tol && ending->unsure_step == 0)
    ending->unsure_step = step;
  if (finished && iteration->first_residual)
    {
      double b_norm = hb_vector_norm (iteration->krylov.n, iteration->system->b);
      ending->of_load = b_norm > 0 ? iteration->krylov.r_norm / b_norm : 0;
    }

  if (finished && solves_noise (iteration))
    break_down (iteration, HB_CAUSE_SINGULAR);
  else if (finished && ending->at_floor
           && residual * (iteration->start[HB_MEASURE_RESIDUAL] / iteration->load)
                  > HB_MOST_ROUNDING)
    break_down (iteration, HB_CAUSE_ROUNDING);
  else if (finished)
    iteration->status = HB_CONVERGED;
  else if (diverged)
    iteration->status = HB_DIVERGED;
  else if (isnan (value))
    break_down (iteration, HB_CAUSE_INDEFINITE);
  else if (step >= settings->max_iter || residual == 0)
    iteration->status = HB_MAX_ITERATIONS;
}

static gboolean
has_stalled (const HbIteration *iteration)
{
  int step = iteration->history->len - 1, measure = iteration->settings.measure;
  if (step < 2 * FEW_STEPS)
    return FALSE;
  const HbSample *last = &g_array_index (iteration->history, HbSample, step);
  double gain = log (last[-FEW_STEPS].value[measure] / last->value[measure]) / FEW_STEPS;
  double wanted = log (last->value[measure] / iteration->settings.tol);
  return step >= TOO_MANY_STEPS || (wanted > 0 && wanted > gain * (TOO_MANY_STEPS - step));
}

static gboolean
advance (HbIteration *iteration)
{
  HbKrylov *krylov = &iteration->krylov;
  const HbPreconditioner *m = iteration->preconditioner;
  if (krylov->r_norm == 0)
    return TRUE; /* b = 0, and the start is the solution */
  if (iteration->may_give_way && has_stalled (iteration))
    give_way (iteration);
  if (iteration->history->len > 1 || m->start_work == 0)
    return hb_accelerator_of (&iteration->settings)->step (krylov);
  double *correction = hb_krylov_vector (krylov, 0); /* the method's own guess at the error */
  m->apply (m, HB_APPLY_START, krylov->r, correction, krylov->scratch);
  hb_vector_add (krylov->n, 1, correction, krylov->x);
  krylov->work += m->start_work;
  return TRUE;
}

/* GMRES's own figure is as good as b − A x while it falls quickly, far above the rounding errors,
 * and nothing is decided by it. */
static gboolean
may_believe (HbIteration *iteration)
{
  const HbKrylov *krylov = &iteration->krylov;
  const HbSettings *settings = &iteration->settings;
  double value = krylov->believed_norm / iteration->start[HB_MEASURE_RESIDUAL];
  return hb_methods[settings->method].spares_products && settings->tol > 0 && !krylov->weight
         && settings->measure == HB_MEASURE_RESIDUAL && value > 2 * settings->tol
         && krylov->believed_norm < krylov->r_norm / 4
         && (int) iteration->history->len < settings->max_iter
         && krylov->believed_norm > FAR_ABOVE_FLOOR * bound_rounding (iteration);
}

static void
renew_residual (HbIteration *iteration)
{
  HbKrylov *krylov = &iteration->krylov;
  if (may_believe (iteration))
    krylov->r_norm = krylov->believed_norm;
  else
    {
      hb_matrix_residual (krylov->a, iteration->system->b, krylov->x, krylov->r);
      krylov->r_norm = hb_vector_norm (krylov->n, krylov->r);
    }
  krylov->believed_norm = 0;
}

void
hb_iteration_step (HbIteration *iteration)
{
  g_return_if_fail (iteration->status == HB_RUNNING);
  HbKrylov *krylov = &iteration->krylov;
  int step = iteration->history->len;
  double began = hb_now ();
  gboolean has_room = hb_memory_check (VECTORS_IN_A_STEP * 8.0 * krylov->n, NULL);
  if (!has_room || !advance (iteration))
    {
      break_down (iteration, has_room ? HB_CAUSE_ACCELERATOR : HB_CAUSE_MEMORY);
      return;
    }
  if (krylov->gave_up)
    return;
  renew_residual (iteration);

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
  hb_krylov_weigh_residual (krylov);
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
      iteration->krylov.watch = watch;
      hb_iteration_step (iteration);
      iteration->krylov.watch = NULL;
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
