#include "core/solver/audit.h"

#include <float.h>

#include "core/linalg/vector.h"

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

static void
add_balance (HbBalance *sum, HbBalance part)
{
  sum->residual += part.residual;
  sum->rounding += part.rounding;
  sum->load += part.load;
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

typedef struct
{
  const HbSystem *system;
  const double *load, *x, *r;
  double per_load, first_row; /* these two units keep the squares in range at any scale */
  double lightest_row;
} Auditor;

/* The squares of the audit of some rows. */
static HbAudit
audit_rows (Auditor of, int begin, int end)
{
  const HbMatrix *a = of.system->a;
  HbAudit sum = { 0 };
  for (int i = begin; i < end; i++)
    {
      double terms = fabs (of.system->b[i]), size = G_MINDOUBLE;
      hb_matrix_read_ahead (a, i, 1);
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        {
          terms += fabs (a->value[k] * of.x[a->col[k]]);
          size += fabs (a->value[k]);
        }
      HbBalance row = { of.r[i], DBL_EPSILON * terms, of.load[i] };
      add_squares (&sum.plain, row, of.per_load);
      add_squares (&sum.by_rows, row, of.first_row / size * of.per_load);
      sum.light_load
          += pow (of.per_load * row.load * lightening (of.system, i, of.lightest_row), 2);
    }
  return sum;
}

HbAudit
hb_audit (const HbSystem *system, const double *load, const double *x, const double *r)
{
  int n = system->a->n_rows, n_chunks = hb_count_chunks (n);
  Auditor auditor = { system,
                      load,
                      x,
                      r,
                      1 / hb_vector_norm (n, load),
                      row_size (system->a, 0),
                      has_penalty (system) ? smallest_row (system->a) : NAN };
  HbAudit part[HB_MAX_CHUNKS], sum = { 0 };
#pragma omp parallel for if (n_chunks > 1)
  for (int c = 0; c < n_chunks; c++)
    part[c] = audit_rows (auditor, hb_chunk_start (n, c), hb_chunk_start (n, c + 1));
  for (int c = 0; c < n_chunks; c++)
    {
      add_balance (&sum.plain, part[c].plain);
      add_balance (&sum.by_rows, part[c].by_rows);
      sum.light_load += part[c].light_load;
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
#pragma omp parallel for reduction(max : largest) if (a->n_rows > HB_PARALLEL_MIN)
  for (int i = 0; i < a->n_rows; i++)
    {
      hb_read_ahead (a->value + a->row_start[i], 1);
      double size = row_size (a, i);
      largest = MAX (largest, size);
    }
  return largest;
}
