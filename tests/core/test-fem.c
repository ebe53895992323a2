#include "core/fem/estimate.h"
#include "core/fem/true-error.h"
#include "core/run/notes.h"
#include "support.h"

/* u = sin πx sin πy under β = (2, x), r = 1 + y and D = diag (1, 2). */
static HbTrueError
smooth_error (const char *scheme, int refine)
{
  g_autoptr (HbSnapshot) run
      = test_solve ("mesh=irregular:5 refine=%d scheme=%s c0=0.5 method=direct beta=2,x "
                    "reaction=1+y diffusion=1,2 "
                    "source=(3*pi^2+1+y)*sin(pi*x)*sin(pi*y)+2*pi*cos(pi*x)*sin(pi*y)+x*pi*sin(pi*"
                    "x)*cos(pi*y) exact=sin(pi*x)*sin(pi*y)",
                    refine, scheme);
  return test_true_error (run);
}

/* The added diffusion is O(h), which costs those two schemes an order in L². */
static void
each_scheme_converges_at_its_order (void)
{
  for (const HbScheme *scheme = hb_schemes; scheme->choice.id; scheme++)
    {
      HbTrueError coarse = smooth_error (scheme->choice.id, 4),
                  fine = smooth_error (scheme->choice.id, 5);
      assert_near (log2 (coarse.h1 / fine.h1), 1, 0.05);
      assert_near (log2 (coarse.l2 / fine.l2), scheme->uses_c0 ? 1 : 2, 0.15);
    }
}

static void
sg_is_exact_at_the_vertices_for_an_exponential_layer (void)
{
  g_autoptr (HbSnapshot) run = test_solve (
      "refine=1 method=direct beta=0,300 source=0 dirichlet=exp(300*(y-1)) exact=exp(300*(y-1))");
  g_assert_cmpfloat (test_true_error (run).nodal, <, 1e-14);
}

static void
the_flow_leaves_through_a_free_boundary (void)
{
  g_autoptr (HbSnapshot) run = test_solve (
      "method=direct beta=500,0 source=0 dirichlet-on=left=2 neumann=top,bottom,right");
  assert_near (test_u_min (run), 2, 1e-10);
  assert_near (test_u_max (run), 2, 1e-10);
}

static void
a_free_boundary_keeps_the_order (void)
{
  double l2[2];
  for (int k = 0; k < 2; k++)
    {
      g_autoptr (HbSnapshot) run
          = test_solve ("refine=%d method=direct neumann=left,right "
                        "source=2*pi^2*cos(pi*x)*sin(pi*y) exact=cos(pi*x)*sin(pi*y)",
                        2 + k);
      l2[k] = test_true_error (run).l2;
    }
  assert_near (log2 (l2[0] / l2[1]), 2, 0.1);
}

static void
bernoulli_is_accurate_everywhere (void)
{
  assert_near (hb_bernoulli (1e-9), 1 - 0.5e-9, 1e-15);
  g_assert_cmpfloat (hb_bernoulli (0), ==, 1);
  g_assert_cmpfloat (hb_bernoulli (1e8), ==, 0);
  g_assert_cmpfloat (hb_bernoulli (-1e8), ==, 1e8);
  for (int power = -12; power < 4; power++)
    assert_near ((hb_bernoulli (-pow (10, power)) - hb_bernoulli (pow (10, power))),
                 pow (10, power), 1e-12);
}

static void
obtuse_edges_are_counted (void)
{
  g_autoptr (HbSnapshot) regular = test_solve ("method=direct");
  g_autoptr (HbSnapshot) green = test_solve ("method=direct edits=at:0.45,0.3");
  g_auto (GStrv) notes = hb_snapshot_dup_notes (green);
  g_assert_cmpint (regular->system->n_obtuse_edges, ==, 0);
  g_assert_cmpint (green->system->n_obtuse_edges, >, 0);
  g_assert_nonnull (strstr (notes[0], "M-matrix"));
}

static const char *
remedy_for_wrong_signs (const HbSnapshot *run)
{
  g_autoptr (GArray) notes = hb_snapshot_list_notes (run);
  g_assert_nonnull (strstr (g_array_index (notes, HbNote, 0).text, "M-matrix"));
  return g_array_index (notes, HbNote, 0).remedy.name;
}

static void
a_click_is_no_reason_to_change_the_scheme (void)
{
  const char *clicked = "method=direct beta=60,140 refine=3 edits=at:0.45,0.3";
  g_autoptr (HbSnapshot) regular = test_solve ("%s", clicked);
  g_autoptr (HbSnapshot) poor = test_solve ("mesh=irregular:9 diffusion=1,0.01 %s", clicked);
  g_assert_null (remedy_for_wrong_signs (regular));
  g_assert_cmpstr (remedy_for_wrong_signs (poor), ==, "scheme");
}

static void
the_estimate_follows_the_true_error (void)
{
  double ratio[2];
  for (int k = 0; k < 2; k++)
    {
      g_autoptr (HbSnapshot) run = test_solve (
          "refine=%d method=direct source=2*pi^2*sin(pi*x)*sin(pi*y) exact=sin(pi*x)*sin(pi*y)",
          2 + 2 * k);
      g_autofree double *estimate = hb_estimate_new (run->system, run->u, NULL, NULL);
      double squares = 0;
      for (int t = 0; t < run->hierarchy->mesh->n_triangles; t++)
        squares += estimate[t] * estimate[t];
      ratio[k] = sqrt (squares) / test_true_error (run).h1;
    }
  assert_near (ratio[1] / ratio[0], 1, 0.05);
}

static void
bad_problems_are_named (void)
{
  g_autofree char *long_sum = g_strnfill (HB_MAX_FORMULA_LENGTH + 20, '1');
  g_autofree char *brackets = g_strnfill (HB_MAX_FORMULA_NESTING + 20, '(');
  g_stpcpy (long_sum, "source=")[0] = '1';
  g_stpcpy (brackets, "source=")[0] = '(';
  test_refused (long_sum, "longer than");
  test_refused (brackets, "nests more");
  test_refused ("source=sin(x", "Source: cannot read");
  test_refused ("source=z", "cannot read");
  test_refused ("source=", "cannot read");
  test_refused ("source=1,5", "one value");
  test_refused ("source=x=2", "==");
  test_refused ("source=rnd()", "cannot read");
  test_refused ("beta=3", "two values");
  test_refused ("reaction=0/0", "NaN");
  test_refused ("source=sqrt(x-0.5)", "NaN");
  test_refused ("dirichlet=1/x", "at (0, ");
  test_refused ("diffusion=1,x-0.5", "positive");
  test_refused ("neumann=roof", "no part “roof”");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (each_scheme_converges_at_its_order);
  ADD_TEST (sg_is_exact_at_the_vertices_for_an_exponential_layer);
  ADD_TEST (the_flow_leaves_through_a_free_boundary);
  ADD_TEST (a_free_boundary_keeps_the_order);
  ADD_TEST (bernoulli_is_accurate_everywhere);
  ADD_TEST (obtuse_edges_are_counted);
  ADD_TEST (a_click_is_no_reason_to_change_the_scheme);
  ADD_TEST (the_estimate_follows_the_true_error);
  ADD_TEST (bad_problems_are_named);

  return g_test_run ();
}
