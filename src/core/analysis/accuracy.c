#include "core/analysis/accuracy.h"

static void
hb_accuracy_clear (HbAccuracy *accuracy)
{
  hb_values_unref (accuracy->miss);
  hb_values_unref (accuracy->error);
  hb_values_unref (accuracy->ratio);
}

HB_DEFINE_SHARED (HbAccuracy, hb_accuracy)

HbAccuracy *
hb_accuracy_new (const HbSystem *system, const double *u, const HbValues *estimate,
                 const HbWatch *watch, GError **error)
{
  if (!*system->problem.exact)
    {
      hb_fail (error, HB_ERROR_COMBINATION,
               _ ("The true error needs the true solution. Type it under “Equation”, "
                  "or open an example that has one, such as the outflow layer."));
      return NULL;
    }
  int n = estimate->count, n_nodes = system->space->mesh->n_vertices;
  g_autoptr (HbAccuracy) a = g_atomic_rc_box_new0 (HbAccuracy);
  a->miss = hb_values_new (_ ("True error"), FALSE, n_nodes, hb_new (double, n_nodes));
  a->error = hb_values_new (_ ("True error"), TRUE, n, hb_new (double, n));
  a->ratio = hb_values_new (_ ("Estimate over true error"), TRUE, n, hb_new (double, n));
  if (!hb_true_error_in_detail (system, u, &a->norms, a->miss->value, a->error->value, watch,
                                error))
    return NULL;
  a->total = hb_values_norm (a->error);
  a->estimated = hb_values_norm (estimate);
  a->misses_values = hb_true_solution_misses_values (system, u, &(HbPoint){ 0 });
  for (int t = 0; t < n; t++)
    a->ratio->value[t]
        = estimate->value[t] / fmax (a->error->value[t], 1e-3 * a->total / sqrt (n) + G_MINDOUBLE);
  return g_steal_pointer (&a);
}
