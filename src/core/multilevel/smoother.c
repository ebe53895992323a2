#include "core/multilevel/smoother.h"

#include "core/linalg/ordering.h"
#include "core/linalg/vector.h"

static void
pass_gauss_seidel (const HbSmoother *smoother, gboolean forward, const double *b, double *x,
                   double *scratch)
{
  const HbMatrix *a = smoother->a;
  for (int k = 0; k < a->n_rows; k++)
    {
      int i = forward ? k : a->n_rows - 1 - k;
      hb_matrix_read_ahead (a, i, forward ? 1 : -1);
      x[i] += smoother->scale[i] * (b[i] - hb_matrix_row_dot (a, i, x));
    }
}

static void
pass_jacobi (const HbSmoother *smoother, gboolean forward, const double *b, double *x,
             double *scratch)
{
  hb_matrix_residual (smoother->a, b, x, scratch);
  for (int i = 0; i < smoother->a->n_rows; i++)
    x[i] += smoother->scale[i] * scratch[i];
}

/* Corrects the rows @begin … @end − 1 together, by a tridiagonal solve. */
static void
relax_line (const HbSmoother *smoother, int begin, int end, const double *b, double *x,
            double *change)
{
  const HbMatrix *a = smoother->a;
  for (int i = begin; i < end; i++)
    {
      double carried = i > begin ? hb_matrix_get (a, i, i - 1) * change[i - 1] : 0;
      change[i] = smoother->scale[i] * (b[i] - hb_matrix_row_dot (a, i, x) - carried);
    }
  for (int i = end - 1; i >= begin; i--)
    {
      if (i + 1 < end)
        change[i] -= smoother->scale[i] * hb_matrix_get (a, i, i + 1) * change[i + 1];
      x[i] += change[i];
    }
}

static void
pass_lines (const HbSmoother *smoother, gboolean forward, const double *b, double *x,
            double *scratch)
{
  int n = smoother->a->n_rows;
  for (int k = 0; k < n; k++)
    {
      int i = forward ? k : n - 1 - k;
      if (i + 1 == n || smoother->line_start[i + 1] == i + 1)
        relax_line (smoother, smoother->line_start[i], i + 1, b, x, scratch);
    }
}

static void
pass_exact (const HbSmoother *smoother, gboolean forward, const double *b, double *x,
            double *scratch)
{
  hb_factors_solve (smoother->factors, smoother->transposed, b, x, scratch);
}

/* From Bank and Yserentant, "Some Remarks on the Hierarchical Basis Multigrid Method", §2:
 *   exact                   the iteration (6)–(7)
 *   sgs, backward-forward   the two inner iterations that the theory of (8)–(9) allows
 *   ssor                    its damping for strong winds
 * From Bader, "Towards Multigrid Methods":
 *   jacobi, red-black       "Smoothers"
 *   forward, backward       "Smoothers – Convection-Diffusion"
 *   line                    "Smoothers – Anisotropic Problems" */
const HbSmootherKind hb_smoothers[] = {
  [HB_SMOOTHER_SGS] = { { "sgs", N_ ("Symmetric Gauss–Seidel") }, pass_gauss_seidel, "fb", "fb" },
  [HB_SMOOTHER_JACOBI] = { { "jacobi", N_ ("Damped Jacobi") },
                           pass_jacobi,
                           "f",
                           "f",
                           .uses_omega = TRUE,
                           .ignores_order = TRUE },
  { { "exact", N_ ("Exact block solve") },
    pass_exact,
    "f",
    "f",
    .ignores_order = TRUE,
    .factorises = TRUE },
  { { "forward", N_ ("Forward Gauss–Seidel") }, pass_gauss_seidel, "f", "f" },
  { { "backward", N_ ("Backward Gauss–Seidel") }, pass_gauss_seidel, "b", "b" },
  { { "backward-forward", N_ ("Backward, then forward") }, pass_gauss_seidel, "b", "f" },
  { { "ssor", N_ ("Damped SSOR") }, pass_gauss_seidel, "fb", "fb", .uses_omega = TRUE },
  { { "red-black", N_ ("Multicolour (red-black)") },
    pass_gauss_seidel,
    "f",
    "f",
    .by_colour = TRUE },
  { { "line", N_ ("Line Gauss–Seidel") }, pass_lines, "fb", "fb", .by_line = TRUE },
  { { NULL } },
};

static int *
order_naturally (const HbMatrix *block, const HbSpace *space, int first)
{
  return hb_order_new_natural (block->n_rows);
}

static int *
order_by_rcm (const HbMatrix *block, const HbSpace *space, int first)
{
  return hb_order_new_rcm (block);
}

/* By y, then by x. */
static int *
order_lexically (const HbMatrix *block, const HbSpace *space, int first)
{
  int n = block->n_rows, *order = hb_order_new_natural (n);
  g_autofree double *key = hb_new (double, n);
  for (int by_y = 0; by_y < 2; by_y++)
    {
      for (int i = 0; i < n; i++)
        {
          HbPoint p = space->mesh->point[space->vertex_of[first + i]];
          key[i] = by_y ? p.y : p.x;
        }
      hb_order_sort (n, order, key);
    }
  return order;
}

static int *
order_downwind (const HbMatrix *block, const HbSpace *space, int first)
{
  return hb_order_new_downwind (block);
}

static int *
order_upwind (const HbMatrix *block, const HbSpace *space, int first)
{
  int *order = hb_order_new_downwind (block);
  hb_order_reverse (block->n_rows, order);
  return order;
}

const HbOrdering hb_orderings[] = {
  { { "rcm", N_ ("Reverse Cuthill–McKee") }, order_by_rcm },
  { { "lex", N_ ("Lexicographic") }, order_lexically },
  { { "natural", N_ ("Natural") }, order_naturally },
  { { "downwind", N_ ("Downwind") }, order_downwind },
  { { "upwind", N_ ("Upwind") }, order_upwind },
  { { NULL } },
};

static void
hb_smoother_clear (HbSmoother *smoother)
{
  hb_matrix_unref (smoother->a);
  hb_factors_unref (smoother->factors);
  g_free (smoother->order);
  g_free (smoother->scale);
  g_free (smoother->line_start);
}

HB_DEFINE_SHARED (HbSmoother, hb_smoother)

static void
invert_pivots (HbSmoother *smoother)
{
  const HbMatrix *a = smoother->a;
  smoother->scale = hb_new (double, a->n_rows);
  for (int i = 0; i < a->n_rows; i++)
    {
      double pivot = hb_matrix_get (a, i, i);
      if (smoother->line_start && smoother->line_start[i] < i)
        pivot -= hb_matrix_get (a, i, i - 1) * smoother->scale[i - 1] * hb_matrix_get (a, i - 1, i);
      smoother->scale[i] = smoother->omega / pivot;
      smoother->singular
          |= !smoother->factors && !(isfinite (smoother->scale[i]) && isfinite (pivot));
    }
}

HbSmoother *
hb_smoother_new (const HbMatrix *rows, const HbSpace *space, int first, const HbSettings *settings,
                 const HbWatch *watch, GError **error)
{
  g_autoptr (HbSmoother) smoother = g_atomic_rc_box_new0 (HbSmoother);
  const HbSmootherKind *kind = smoother->kind = &hb_smoothers[settings->smoother];
  int n = rows->n_rows;
  if (hb_watch_stopped (watch, error))
    return NULL;
  g_autoptr (HbMatrix) block = first == 0
                                   ? hb_matrix_ref (rows)
                                   : hb_matrix_new_block (rows, n, NULL, first, first + n, NULL);
  if (hb_watch_stopped (watch, error))
    return NULL;
  smoother->order = kind->ignores_order
                        ? hb_order_new_natural (n)
                        : hb_orderings[settings->ordering].new_order (block, space, first);
  if (kind->by_colour)
    hb_order_group_by_colour (block, smoother->order);
  if (kind->by_line)
    smoother->line_start = hb_order_group_by_line (block, smoother->order);
  if (hb_watch_stopped (watch, error))
    return NULL;

  g_autofree int *place = hb_order_new_inverse (n, smoother->order);
  smoother->a = hb_matrix_new_nonzero_block (block, n, smoother->order, 0, n, place, watch);
  if (hb_watch_stopped (watch, error))
    return NULL;
  smoother->omega = kind->uses_omega ? settings->omega : 1;
  if (kind->factorises)
    {
      if (!(smoother->factors = hb_factors_new (smoother->a, error)))
        return NULL;
      smoother->singular = hb_factors_are_singular (smoother->factors);
    }
  invert_pivots (smoother);
  return g_steal_pointer (&smoother);
}

HbSmoother *
hb_smoother_new_transpose (const HbSmoother *smoother)
{
  int n = smoother->a->n_rows;
  HbSmoother *transpose = g_atomic_rc_box_new (HbSmoother);
  *transpose = (HbSmoother){
    .kind = smoother->kind,
    .a = hb_matrix_new_transpose (smoother->a),
    .omega = smoother->omega,
    .scale = hb_vector_dup (n, smoother->scale), /* a transpose has the same pivots */
    .line_start = g_memdup2 (smoother->line_start, n * sizeof (int)),
    .factors = hb_factors_ref (smoother->factors),
    .transposed = TRUE,
  };
  return transpose;
}

void
hb_smoother_run (const HbSmoother *smoother, const char *passes, int count, const double *b,
                 double *x, double *scratch)
{
  int length = strlen (passes);
  for (int sweep = 0; sweep < count; sweep++)
    for (int k = 0; k < length; k++)
      {
        gboolean forward = smoother->transposed ? passes[length - 1 - k] != 'f' : passes[k] == 'f';
        smoother->kind->pass (smoother, forward, b, x, scratch);
      }
}

double
hb_smoother_work (const HbSmoother *smoother)
{
  if (smoother->factors)
    return hb_factors_nonzeros (smoother->factors);
  return hb_matrix_nonzeros (smoother->a) + (smoother->line_start ? 2.0 * smoother->a->n_rows : 0);
}
