#include "core/run/quick-error.h"

#include "core/linalg/vector.h"

#define FEW_UNKNOWNS 2000 /* which are factorised as quickly */
#define MOST_STEPS 20

/* It aims at the first relative residual, and makes do with the second if rounding stops it. */
#define TOLERANCE 1e-12
#define LEAST_TOLERANCE 1e-10

/* A reference with no solution stands for a failure, which is not to be tried again. */
static gpointer
build_quick (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = data;
  g_autoptr (HbExperiment) defaults = hb_experiment_new ();
  HbSettings settings = defaults->solver;
  settings.method = HB_METHOD_AUTO;
  settings.accel = HB_ACCEL_GMRES;
  settings.tol = TOLERANCE;
  settings.max_iter = MOST_STEPS;
  g_autoptr (HbPreconditioner) m
      = hb_preconditioner_new (run->hierarchy, run->system, &settings, watch, NULL);
  g_autoptr (HbIteration) iteration = m ? hb_iteration_new (run->system, m, NULL, &settings) : NULL;
  if (iteration)
    hb_iteration_run (iteration, G_MAXINT, watch, NULL);
  if (hb_watch_stopped (watch, error))
    return NULL;
  int n = run->system->space->n;
  HbReference *reference = g_atomic_rc_box_new0 (HbReference);
  if (iteration
      && g_array_index (iteration->history, HbSample, iteration->history->len - 1)
                 .value[HB_MEASURE_RESIDUAL]
             < LEAST_TOLERANCE)
    reference->x = hb_vector_dup (n, iteration->krylov.x);
  *bytes += n * sizeof (double);
  return reference;
}

static const HbReference *
inquire_quick (HbInquiry *inquiry, const HbSnapshot *run)
{
  g_autofree char *key = hb_cached_dup_key (run->experiment, "", HB_GROUP_SCHEME);
  return hb_keep (inquiry,
                  hb_cache_get (inquiry->cache, key, build_quick, run,
                                (GDestroyNotify) hb_reference_unref, inquiry->watch, NULL),
                  hb_reference_unref);
}

const HbValues *
hb_inquire_error_quickly (HbInquiry *inquiry, const HbSnapshot *run, gboolean *is_rough)
{
  const HbSystem *system = run->system;
  gboolean is_wanted = system->space->n > FEW_UNKNOWNS && !system->floating
                       && !hb_cached_has_reference (inquiry->cache, run->experiment);
  const HbReference *quick = is_wanted ? inquire_quick (inquiry, run) : NULL;
  if (hb_watch_stopped (inquiry->watch, &inquiry->error))
    return NULL;
  if (!quick || !quick->x)
    return hb_inquire_error (inquiry, run);
  *is_rough = TRUE;
  return hb_inquire_distance (inquiry, run, quick->x);
}
