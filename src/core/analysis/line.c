#include "core/analysis/line.h"

#include "core/linalg/direct.h"
#include "core/linalg/vector.h"

static HbStencil
poisson (double beta_h)
{
  return (HbStencil){ -1, 2, -1 };
}

static HbStencil
scharfetter_gummel (double beta_h)
{
  return (HbStencil){ -hb_bernoulli (-beta_h), hb_bernoulli (-beta_h) + hb_bernoulli (beta_h),
                      -hb_bernoulli (beta_h) };
}

static HbStencil
mass (double beta_h)
{
  return (HbStencil){ 1 / 6.0, 4 / 6.0, 1 / 6.0 };
}

static HbStencil
upwind (double beta_h)
{
  return (HbStencil){ -1, 1, 0 };
}

const HbLineOperator hb_line_operators[] = {
  [HB_LINE_POISSON] = { { "poisson", N_ ("Poisson") }, poisson },
  [HB_LINE_SG] = { { "sg", N_ ("Scharfetter–Gummel") }, scharfetter_gummel, TRUE },
  [HB_LINE_MASS] = { { "mass", N_ ("Mass matrix") }, mass },
  [HB_LINE_UPWIND] = { { "upwind", N_ ("Pure upwinding") }, upwind },
  { { NULL } },
};

const HbChoice hb_line_weightings[] = {
  [HB_LINE_LINEAR] = { "linear", N_ ("Linear") },
  [HB_LINE_ELIMINATING] = { "eliminating", N_ ("From the matrix") },
  [HB_LINE_FREE] = { "free", N_ ("Free") },
  { NULL },
};

const HbChoice hb_line_smoothers[] = {
  [HB_LINE_JACOBI] = { "jacobi", N_ ("Damped Jacobi") },
  [HB_LINE_FORWARD] = { "forward", N_ ("Forward Gauss–Seidel") },
  [HB_LINE_BACKWARD] = { "backward", N_ ("Backward Gauss–Seidel") },
  [HB_LINE_RED_BLACK] = { "red-black", N_ ("Multicolour (red-black)") },
  { NULL },
};

static const HbLineWeights linear = { 0.5, 0.5, 0.5, 0.5 };

/* The paper has −a/c and −b/c the other way round, because its (5) is the transpose of its (6). */
HbLineWeights
hb_line_weights (int weighting, HbStencil stencil, HbLineWeights free)
{
  double by_left = -stencil.left / stencil.centre, by_right = -stencil.right / stencil.centre;
  if (weighting == HB_LINE_ELIMINATING)
    return (HbLineWeights){ by_right, by_left, by_left, by_right };
  return weighting == HB_LINE_LINEAR ? linear : free;
}

static void
append_entry (HbMatrix *a, int i, int j, double value)
{
  if (j < 0 || j >= a->n_cols)
    return;
  a->col[a->row_start[i + 1]] = j;
  a->value[a->row_start[i + 1]++] = value;
}

HbMatrix *
hb_line_new_matrix (HbStencil stencil, int n_unknowns)
{
  HbMatrix *a = hb_matrix_new (n_unknowns, n_unknowns, 3 * n_unknowns);
  for (int i = 0; i < n_unknowns; i++)
    {
      a->row_start[i + 1] = a->row_start[i];
      append_entry (a, i, i - 1, stencil.left);
      append_entry (a, i, i, stencil.centre);
      append_entry (a, i, i + 1, stencil.right);
    }
  return a;
}

/* The coarse functions on 2@n cells as columns, and after them the fine hats if @with_fine. */
static HbMatrix *
new_basis (double left, double right, int n, gboolean with_fine)
{
  int m = 2 * n - 1;
  HbMatrix *s = hb_matrix_new (m, with_fine ? m : n - 1, 3 * m);
  for (int i = 0; i < m; i++)
    {
      s->row_start[i + 1] = s->row_start[i];
      if (i % 2 == 1)
        {
          append_entry (s, i, i / 2, 1);
          continue;
        }
      append_entry (s, i, i / 2 - 1, right);
      if (i / 2 < n - 1)
        append_entry (s, i, i / 2, left);
      append_entry (s, i, n - 1 + i / 2, 1);
    }
  return s;
}

HbMatrix *
hb_line_new_hierarchical_matrix (HbStencil stencil, HbLineWeights weights, int n)
{
  g_autoptr (HbMatrix) a = hb_line_new_matrix (stencil, 2 * n - 1);
  g_autoptr (HbMatrix) trial = new_basis (weights.theta, weights.theta_tilde, n, TRUE);
  g_autoptr (HbMatrix) test = new_basis (weights.nu, weights.nu_tilde, n, TRUE);
  return hb_matrix_new_galerkin (test, a, trial);
}

HbStencil
hb_line_coarse_stencil (HbStencil stencil, HbLineWeights weights)
{
  g_autoptr (HbMatrix) h = hb_line_new_hierarchical_matrix (stencil, weights, 4);
  return (HbStencil){ hb_matrix_get (h, 1, 0), hb_matrix_get (h, 1, 1), hb_matrix_get (h, 1, 2) };
}

typedef struct
{
  const HbMatrix *h;
  const HbFactors *coarse;
  int n_coarse;
  double *scratch;
} TwoLevel;

/* A_cc⁻¹ A_cf A_ff⁻¹ A_fc: block Gauss–Seidel on the coarse part of the error. */
static void
apply_two_level (gpointer data, const double *x, double *y)
{
  const TwoLevel *method = data;
  int m = method->h->n_rows, n_coarse = method->n_coarse;
  double *error = method->scratch, *coupling = error + m;
  hb_vector_zero (m, error);
  hb_vector_copy (n_coarse, x, error);
  for (int i = n_coarse; i < m; i++)
    error[i] = -hb_matrix_row_dot (method->h, i, error) / hb_matrix_get (method->h, i, i);
  hb_vector_zero (n_coarse, error);
  for (int i = 0; i < n_coarse; i++)
    coupling[i] = -hb_matrix_row_dot (method->h, i, error);
  hb_factors_solve (method->coarse, FALSE, coupling, y, coupling + m);
}

double
hb_line_two_level_radius (HbStencil stencil, HbLineWeights weights, int n)
{
  g_autoptr (HbMatrix) h = hb_line_new_hierarchical_matrix (stencil, weights, n);
  g_autoptr (HbMatrix) coarse = hb_matrix_new_block (h, n - 1, NULL, 0, n - 1, NULL);
  g_autoptr (HbFactors) factors = hb_factors_new (coarse, NULL);
  if (!factors || hb_factors_are_singular (factors))
    return NAN;
  g_autofree double *scratch = hb_new (double, 4 * n + hb_factors_scratch (n));
  g_autoptr (HbSpectrum) spectrum = hb_spectrum_new (
      n - 1, apply_two_level, &(TwoLevel){ h, factors, n - 1, scratch }, FALSE, NULL, NULL);
  return spectrum ? spectrum->radius : NAN;
}

/* Adds @factor times the mean of its two parents to each vertex at odd multiples of @stride. */
static void
add_parents (int n_levels, int stride, double factor, double *u)
{
  int n_cells = 1 << n_levels;
  for (int i = stride; i < n_cells; i += 2 * stride)
    u[i - 1]
        += factor
           * ((i > stride ? u[i - stride - 1] : 0) + (i + stride < n_cells ? u[i + stride - 1] : 0))
           / 2;
}

void
hb_line_to_hierarchical (int n_levels, double *u)
{
  for (int l = 0; l < n_levels; l++)
    add_parents (n_levels, 1 << l, -1, u);
}

void
hb_line_to_nodal (int n_levels, double *u)
{
  for (int l = n_levels - 1; l >= 0; l--)
    add_parents (n_levels, 1 << l, 1, u);
}

HbMatrix *
hb_line_new_multilevel_matrix (HbStencil stencil, int n_levels)
{
  int m = (1 << n_levels) - 1;
  g_autofree double *functions = hb_new0 (double, m *m);
  for (int j = 0; j < m; j++)
    {
      functions[j * m + j] = 1;
      hb_line_to_nodal (n_levels, functions + j * m);
    }
  g_autoptr (HbMatrix) by_rows = hb_matrix_new_from_dense (m, m, functions);
  g_autoptr (HbMatrix) s = hb_matrix_new_transpose (by_rows);
  g_autoptr (HbMatrix) a = hb_line_new_matrix (stencil, m);
  return hb_matrix_new_galerkin (s, a, s);
}

void
hb_line_smooth (HbStencil stencil, int smoother, double omega, int n_unknowns, double *error)
{
  g_autofree double *old = hb_vector_dup (n_unknowns, error);
  const double *from = smoother == HB_LINE_JACOBI ? old : error;
  int n_red = (n_unknowns + 1) / 2;
  for (int k = 0; k < n_unknowns; k++)
    {
      int i = smoother == HB_LINE_BACKWARD ? n_unknowns - 1 - k : k;
      if (smoother == HB_LINE_RED_BLACK)
        i = k < n_red ? 2 * k : 2 * (k - n_red) + 1;
      double solved = -((i > 0 ? stencil.left * from[i - 1] : 0)
                        + (i + 1 < n_unknowns ? stencil.right * from[i + 1] : 0))
                      / stencil.centre;
      error[i] += (smoother == HB_LINE_JACOBI ? omega : 1) * (solved - error[i]);
    }
}

double *
hb_line_dup_wave (int n_unknowns, int k)
{
  double *wave = hb_new (double, n_unknowns);
  for (int i = 0; i < n_unknowns; i++)
    wave[i] = sin (k * G_PI * (i + 1) / (n_unknowns + 1));
  return wave;
}

double
hb_line_smoothing_factor (HbStencil stencil, int smoother, double omega, int n_unknowns, int k)
{
  g_autofree double *wave = hb_line_dup_wave (n_unknowns, k);
  double before = hb_vector_norm (n_unknowns, wave);
  hb_line_smooth (stencil, smoother, omega, n_unknowns, wave);
  return hb_vector_norm (n_unknowns, wave) / before;
}

static void
gauss_seidel (const HbMatrix *a, gboolean forward, const double *b, double *x)
{
  for (int k = 0; k < a->n_rows; k++)
    {
      int i = forward ? k : a->n_rows - 1 - k;
      x[i] += (b[i] - hb_matrix_row_dot (a, i, x)) / hb_matrix_get (a, i, i);
    }
}

double *
hb_line_dup_generating_sweep (HbStencil stencil, int n_levels, const double *b)
{
  int m = (1 << n_levels) - 1, n_hats = 0;
  g_autofree double *hats = hb_new0 (double, 2 * m * m);
  for (int width = 1; width <= m; width *= 2)
    for (int peak = width; peak <= m; peak += width, n_hats++)
      for (int i = peak - width + 1; i < peak + width; i++)
        hats[n_hats * m + i - 1] = 1 - (double) ABS (i - peak) / width;
  g_autoptr (HbMatrix) by_rows = hb_matrix_new_from_dense (n_hats, m, hats);
  g_autoptr (HbMatrix) g = hb_matrix_new_transpose (by_rows);
  g_autoptr (HbMatrix) a = hb_line_new_matrix (stencil, m);
  g_autoptr (HbMatrix) system = hb_matrix_new_galerkin (g, a, g);

  g_autofree double *load = hb_new0 (double, 2 * n_hats);
  double *coefficients = load + n_hats, *u = hb_new (double, m);
  hb_matrix_apply (by_rows, b, load);
  gauss_seidel (system, TRUE, load, coefficients);
  gauss_seidel (system, FALSE, load, coefficients);
  hb_matrix_apply (g, coefficients, u);
  return u;
}

double *
hb_line_dup_v_cycle (HbStencil stencil, int n_levels, const double *b)
{
  int m = (1 << n_levels) - 1;
  g_autoptr (HbMatrix) a = hb_line_new_matrix (stencil, m);
  double *u = hb_new0 (double, m);
  gauss_seidel (a, TRUE, b, u);
  if (n_levels == 1)
    return u;

  g_autoptr (HbMatrix) p = new_basis (0.5, 0.5, (m + 1) / 2, FALSE);
  g_autofree double *fine = hb_new (double, 2 * m);
  hb_matrix_residual (a, b, u, fine);
  hb_matrix_apply_transpose (p, fine, fine + m);
  g_autofree double *correction
      = hb_line_dup_v_cycle (hb_line_coarse_stencil (stencil, linear), n_levels - 1, fine + m);
  hb_matrix_apply (p, correction, fine);
  hb_vector_add (m, 1, fine, u);
  gauss_seidel (a, FALSE, b, u);
  return u;
}
