#include "core/analysis/fourier.h"
#include "core/analysis/line.h"
#include "core/linalg/vector.h"
#include "support.h"

static HbStencil
stencil_of (int kind, double beta_h)
{
  return hb_line_operators[kind].stencil (beta_h);
}

static HbLineWeights
weights_for (int weighting, HbStencil stencil)
{
  return hb_line_weights (weighting, stencil, (HbLineWeights){ 0 });
}

static void
assert_stencil (HbStencil found, double left, double centre, double right)
{
  assert_near (found.left, left, 1e-13);
  assert_near (found.centre, centre, 1e-13);
  assert_near (found.right, right, 1e-13);
}

static void
the_closed_form_gives_the_eigenvalues_of_the_assembled_iteration (void)
{
  const struct
  {
    double rho, c;
    int n;
  } cases[]
      = { { 1, 0, 8 }, { 3, 0, 7 }, { 10, 0.5, 16 }, { 1000, 0.3, 5 }, { 0, 0, 4 }, { 2, 1, 2 } };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      double rho = cases[i].rho, c = cases[i].c, bound = hb_fourier_bound (rho, c);
      int n = cases[i].n;
      g_autoptr (HbSpectrum) measured = hb_fourier_measure (rho, c, n, NULL, NULL);
      for (int k = 0; k < n; k++)
        {
          HbEigenvalue lambda = hb_fourier_eigenvalue (rho, c, n, k);
          double nearest = INFINITY;
          for (int j = 0; j < n; j++)
            nearest = MIN (nearest, hypot (measured->value[j].re - lambda.re,
                                           measured->value[j].im - lambda.im));
          g_assert_cmpfloat (nearest, <, 1e-11);
        }
      assert_near (measured->radius, hb_fourier_radius (rho, c, n), 1e-11);
      g_assert_true (n % 2 ? measured->radius < bound - 1e-6
                           : fabs (measured->radius - bound) < 1e-11);
    }
}

static void
weights_from_the_matrix_make_the_method_direct (void)
{
  for (int kind = 0; hb_line_operators[kind].choice.id; kind++)
    {
      HbStencil stencil = stencil_of (kind, 2.5);
      HbLineWeights weights = weights_for (HB_LINE_ELIMINATING, stencil);
      g_autoptr (HbMatrix) h = hb_line_new_hierarchical_matrix (stencil, weights, 6);
      for (int coarse = 0; coarse < 5; coarse++)
        for (int fine = 5; fine < 11; fine++)
          assert_near (fabs (hb_matrix_get (h, coarse, fine))
                           + fabs (hb_matrix_get (h, fine, coarse)),
                       0, 1e-14);
      assert_near (hb_line_two_level_radius (stencil, weights, 6), 0, 1e-14);
    }
  HbStencil windy = stencil_of (HB_LINE_SG, 2.5);
  g_assert_cmpfloat (hb_line_two_level_radius (windy, weights_for (HB_LINE_LINEAR, windy), 6), >,
                     0.1);
}

static void
the_coarse_sg_matrix_comes_back (void)
{
  HbStencil fine = stencil_of (HB_LINE_SG, 1.7), coarse = stencil_of (HB_LINE_SG, 3.4);
  assert_stencil (hb_line_coarse_stencil (fine, weights_for (HB_LINE_ELIMINATING, fine)),
                  coarse.left / 2, coarse.centre / 2, coarse.right / 2);
}

static void
the_mass_matrix_wants_minus_a_quarter (void)
{
  HbStencil mass = stencil_of (HB_LINE_MASS, 0);
  HbLineWeights quarter = { -0.25, -0.25, -0.25, -0.25 },
                found = weights_for (HB_LINE_ELIMINATING, mass);
  g_assert_cmpmem (&found, sizeof found, &quarter, sizeof quarter);
}

static void
upwinding_survives_only_matrix_dependent_transfer (void)
{
  HbStencil upwind = stencil_of (HB_LINE_UPWIND, 0), general = { -3, 4, -1 };
  assert_stencil (hb_line_coarse_stencil (upwind, weights_for (HB_LINE_LINEAR, upwind)), -0.75, 0.5,
                  0.25);
  assert_stencil (hb_line_coarse_stencil (upwind, weights_for (HB_LINE_ELIMINATING, upwind)), -1, 1,
                  0);
  assert_stencil (hb_line_coarse_stencil (general, weights_for (HB_LINE_ELIMINATING, general)),
                  -9 / 4.0, 10 / 4.0, -1 / 4.0);
}

/* The surplus of x (1 − x) at a vertex whose hat has half-width w is w². */
static void
the_hierarchical_transform_gives_surpluses_and_is_undone (void)
{
  double u[31], original[31];
  for (int i = 1; i <= 31; i++)
    original[i - 1] = u[i - 1] = i / 32.0 * (1 - i / 32.0);
  hb_line_to_hierarchical (5, u);
  for (int i = 1; i <= 31; i++)
    assert_near (u[i - 1], pow ((i & -i) / 32.0, 2), 1e-15);
  hb_line_to_nodal (5, u);
  g_assert_cmpfloat (test_difference (31, u, original), <, 1e-15);
}

static void
the_hierarchical_stiffness_matrix_is_diagonal (void)
{
  g_autoptr (HbMatrix) h = hb_line_new_multilevel_matrix (stencil_of (HB_LINE_POISSON, 0), 4);
  for (int i = 1; i <= 15; i++)
    for (int j = 1; j <= 15; j++)
      assert_near (hb_matrix_get (h, i - 1, j - 1), i == j ? 2.0 / (i & -i) : 0, 1e-14);
}

static void
smoothing_factors_follow_the_wave_number (void)
{
  HbStencil poisson = stencil_of (HB_LINE_POISSON, 0);
  for (int k = 1; k < 64; k++)
    {
      double factor = hb_line_smoothing_factor (poisson, HB_LINE_JACOBI, 2 / 3.0, 63, k);
      assert_near (factor, fabs (1 - 4 / 3.0 * pow (sin (k * G_PI / 128), 2)), 1e-13);
      g_assert_true (k < 32 || factor <= 1 / 3.0 + 1e-13);
    }
  g_assert_cmpfloat (hb_line_smoothing_factor (poisson, HB_LINE_JACOBI, 1, 63, 63), >, 0.99);
  assert_near (hb_line_smoothing_factor (poisson, HB_LINE_FORWARD, 1, 1023, 512), 1 / sqrt (5),
               2e-3);
  assert_near (hb_line_smoothing_factor (stencil_of (HB_LINE_UPWIND, 0), HB_LINE_FORWARD, 1, 63, 3),
               0, 1e-15);
}

static void
gauss_seidel_on_the_generating_system_is_a_v_cycle (void)
{
  g_autofree double *b = test_random_vector (31, 1);
  for (int kind = HB_LINE_POISSON; kind <= HB_LINE_MASS; kind++)
    {
      g_autofree double *swept = hb_line_dup_generating_sweep (stencil_of (kind, 0.3), 5, b);
      g_autofree double *cycled = hb_line_dup_v_cycle (stencil_of (kind, 0.3), 5, b);
      g_assert_cmpfloat (test_difference (31, swept, cycled), <, 1e-13);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (the_closed_form_gives_the_eigenvalues_of_the_assembled_iteration);
  ADD_TEST (weights_from_the_matrix_make_the_method_direct);
  ADD_TEST (the_coarse_sg_matrix_comes_back);
  ADD_TEST (the_mass_matrix_wants_minus_a_quarter);
  ADD_TEST (upwinding_survives_only_matrix_dependent_transfer);
  ADD_TEST (the_hierarchical_transform_gives_surpluses_and_is_undone);
  ADD_TEST (the_hierarchical_stiffness_matrix_is_diagonal);
  ADD_TEST (smoothing_factors_follow_the_wave_number);
  ADD_TEST (gauss_seidel_on_the_generating_system_is_a_v_cycle);

  return g_test_run ();
}
