#include "core/solver/audit.h"

#include <float.h>

static inline double
row_size (const HbMatrix *a, int i)
{
  double size = G_MINDOUBLE;
  for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
    size += fabs (a->value[k]);
  return size;
}

/* A reaction that dwarfs the diffusion. Where it covers only a part of a triangle, it leaves some
 * sums of heavy rows light, which no weighing of single rows can see. */
static gboolean
has_penalty (const HbSystem *system)
{
  return system->reaction_size > 1e3 * system->least_diffusion;
}

static double
smallest_row (const HbMatrix *a)
{
  double smallest = INFINITY;
  for (int i = 0; i < a->n_rows; i++)
    smallest = fmin (smallest, row_size (a, i));
  return smallest;
}

/* How much lighter row @i would be in the lightest part of the domain. */
static double
lightening (const HbSystem *system, int i, double lightest_row)
{
  if (has_penalty (system))
    return lightest_row / row_size (system->a, i);
  const HbPoint *d = system->diffusion ? &system->diffusion[system->space->vertex_of[i]] : NULL;
  return d ? system->least_diffusion / MAX (d->x, d->y) : 1;
}

static inline void
add_squares (HbBalance *sum, HbBalance row, double weight)
{
  sum->residual += pow (weight * row.residual, 2);
  sum->rounding += pow (weight * row.rounding, 2);
  sum->load += pow (weight * row.load, 2);
}

static HbBalance
take_roots (HbBalance squares)
{
  return (HbBalance){ sqrt (squares.residual), sqrt (squares.rounding), sqrt (squares.load) };
}

gboolean
hb_has_contrast (const HbSystem *system)
{
  return system->diffusion || has_penalty (system);
}

HbAudit
hb_audit (const HbSystem *system, const double *load, const double *x, const double *r)
{
  const HbMatrix *a = system->a;
  /* These two units keep the squares in range at any scale. */
  double per_load = 1 / hb_vector_norm (a->n_rows, load), first_row = row_size (a, 0);
  double lightest_row = has_penalty (system) ? smallest_row (a) : NAN;
  HbAudit sum = { 0 };
  for (int i = 0; i < a->n_rows; i++)
    {
      double terms = fabs (system->b[i]), size = G_MINDOUBLE;
      hb_matrix_read_ahead (a, i, 1);
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        {
          terms += fabs (a->value[k] * x[a->col[k]]);
          size += fabs (a->value[k]);
        }
      HbBalance row = { r[i], DBL_EPSILON * terms, load[i] };
      add_squares (&sum.plain, row, per_load);
      add_squares (&sum.by_rows, row, first_row / size * per_load);
      sum.light_load += pow (per_load * row.load * lightening (system, i, lightest_row), 2);
    }
  return (HbAudit){ take_roots (sum.plain), take_roots (sum.by_rows), sqrt (sum.light_load) };
}

double *
hb_dup_row_weights (const HbMatrix *a)
{
  double *weight = hb_new (double, a->n_rows);
  for (int i = 0; i < a->n_rows; i++)
    weight[i] = 1 / row_size (a, i);
  return weight;
}

double
hb_largest_row (const HbMatrix *a)
{
  double largest = 0;
  for (int i = 0; i < a->n_rows; i++)
    largest = fmax (largest, row_size (a, i));
  return largest;
}

double
hb_largest_entry (const HbMatrix *a)
{
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (int k = 0; k < hb_matrix_nonzeros (a); k++)
    largest = MAX (largest, fabs (a->value[k]));
  return largest;
}
