/* An outcome can be believed, and the advice that comes with it works. */

#include <float.h>

#include "core/mesh/domains.h"
#include "core/run/notes.h"
#include "core/solver/audit.h"
#include "support.h"

#define HEAVY_STRIP "diffusion=x<.25?1e9:1 dirichlet-on=left=1 neumann=top,bottom source=100"
#define ISLAND "diffusion=x>.3&&x<.7&&y>.3&&y<.7?1e6:1"

static char *
notes_of (const HbSnapshot *run)
{
  g_auto (GStrv) notes = hb_snapshot_dup_notes (run);
  return g_strjoinv ("\n", notes);
}

static gboolean
has_note (const HbSnapshot *run, const char *words)
{
  g_autofree char *notes = notes_of (run);
  return strstr (notes, words) != NULL;
}

/* A failure has a note, and each note ends in something to do or says that there is no need. */
static void
check_notes (const HbSnapshot *run)
{
  g_auto (GStrv) notes = hb_snapshot_dup_notes (run);
  g_assert_true (notes[0] || run->status == HB_CONVERGED);
  for (char **note = notes; *note; note++)
    if (!g_regex_match_simple (
            "(^|\\. )(Allow|Choose|Give|Keep|Measure|Narrow|Refine|Try|Use|Otherwise choose) "
            "|method “auto”|can be met|nothing needs to be done|full product keeps|solution of "
            "mean zero",
            *note, 0, 0))
      g_test_fail_printf ("No way forward in: %s", *note);
}

/* NULL if the settings make no sense together. */
static HbSnapshot *
solve_by (HbCache *cache, const char *problem, int method, int accel)
{
  g_autoptr (HbExperiment) experiment
      = test_experiment ("%s method=%s accel=%s", problem, ROW_ID (hb_methods, method),
                         ROW_ID (hb_accelerators, accel));
  g_autoptr (GError) error = NULL;
  HbSnapshot *run = hb_solve (cache, experiment, NULL, &error);
  g_assert_true (run || g_error_matches (error, HB_ERROR, HB_ERROR_COMBINATION));
  if (run)
    check_notes (run);
  return run;
}

static double
error_against (const HbSnapshot *run, const HbSnapshot *direct)
{
  return test_difference (run->hierarchy->mesh->n_vertices, run->u, direct->u);
}

/* In the limit the strip is at u = 1, and beyond it u = 1 − s/0.75 + 50 s (0.75 − s). */
static void
heavy_rows_do_not_end_a_run_early (void)
{
  g_autoptr (HbSnapshot) run = test_solve ("refine=4 " HEAVY_STRIP);
  g_assert_cmpint (run->status, ==, HB_CONVERGED);
  for (int k = 1; k < 6; k++)
    {
      double s = k / 8.0;
      assert_near (test_value_at (run, 0.25 + s, 0.5), 1 - s / 0.75 + 50 * s * (0.75 - s), 1e-4);
    }
  assert_near (test_u_max (run), 7.540, 5e-4);
  g_assert_true (has_note (run, "heavier"));

  g_autoptr (HbSnapshot) cut_short
      = test_solve ("refine=4 " HEAVY_STRIP " max-iter=%d", run->ending.unsure_step);
  g_assert_cmpint (cut_short->status, ==, HB_MAX_ITERATIONS);
  g_assert_true (has_note (cut_short, "not solved yet"));
}

static void
the_rounding_floor_is_recognised_at_once (void)
{
  const struct
  {
    const char *method;
    int most_steps;
  } cases[] = { { "direct", 3 }, { "auto", 30 }, { "hbmg", 100 } };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbSnapshot) run = test_solve ("refine=4 " ISLAND " method=%s", cases[k].method);
      g_autofree char *outcome = hb_snapshot_dup_outcome (run);
      g_assert_cmpint (run->status, ==, HB_CONVERGED);
      g_assert_nonnull (strstr (outcome, "rounding floor"));
      g_assert_cmpint (hb_snapshot_step (run), <=, cases[k].most_steps);
      assert_near (test_u_max (run), 0.05926, 1e-5);

      g_autofree char *notes = notes_of (run);
      const char *offer = strstr (notes, "A tolerance of ");
      g_assert_nonnull (offer);
      double tol = g_ascii_strtod (offer + strlen ("A tolerance of "), NULL);
      g_autoptr (HbSnapshot) eased
          = test_solve ("refine=4 " ISLAND " method=%s tol=%g", cases[k].method, tol);
      g_assert_cmpint (eased->status, ==, HB_CONVERGED);
      g_assert_cmpfloat (test_residual (eased, hb_snapshot_step (eased)), <=, tol);
    }
}

/* A solver can solve a problem if its iterates come to the solution when nothing stops them. */
static void
every_solver_that_gets_there_says_so_and_no_other (void)
{
  const char *const problems[]
      = { "refine=2 trial=lin " HEAVY_STRIP, "refine=2 trial=lin " ISLAND,
          "refine=2 trial=lin diffusion=x>.25&&x<.75&&y>.25&&y<.75?1e8:1" };
  g_autoptr (HbCache) cache = hb_cache_new ((gsize) 64 << 20);
  for (gsize p = 0; p < G_N_ELEMENTS (problems); p++)
    {
      g_autoptr (HbSnapshot) direct = test_solve ("%s method=direct", problems[p]);
      g_autofree char *endless = g_strconcat (problems[p], " tol=0 max-iter=100", NULL);
      for (int method = 0; method < N_ROWS (hb_methods); method++)
        for (int accel = 0; accel < N_ROWS (hb_accelerators); accel++)
          {
            g_autoptr (HbSnapshot) run = solve_by (cache, problems[p], method, accel);
            if (!run)
              continue;
            g_autofree char *name
                = g_strdup_printf ("%s, %s with %s", problems[p], ROW_ID (hb_methods, method),
                                   ROW_ID (hb_accelerators, accel));
            if (run->status == HB_CONVERGED)
              {
                assert_at_most (error_against (run, direct), 1e-4, "%s", name);
                continue;
              }
            g_autoptr (HbSnapshot) unchecked = solve_by (cache, endless, method, accel);
            assert_at_most (1e-8, error_against (unchecked, direct), "%s", name);
          }
    }
}

/* Where the box cuts a triangle, the penalty binds only one point of it, and the heavy rows at its
 * corners have light sums. */
static void
a_penalty_that_cuts_triangles_does_not_end_a_run_early (void)
{
  g_autofree char *problem
      = test_substitute ("refine=2 reaction=BOX?1e9:0 source=BOX?1e9:5 method=smoother", "BOX",
                         "x>0.491&&x<0.891&&y>0.358&&y<0.858");
  g_autoptr (HbSnapshot) direct = test_solve ("%s method=direct", problem);
  g_autoptr (HbSnapshot) run = test_solve ("%s accel=bicgstab max-iter=1000", problem);
  g_assert_cmpint (run->status, ==, HB_CONVERGED);
  g_assert_cmpfloat (error_against (run, direct), <, 1e-5);
}

/* A box in which the diffusion, the reaction or the wind is far from what it is elsewhere. */
static char *
random_contrast (GRand *random)
{
  const char *const kinds[] = {
    "diffusion=BOX?BIG:1",
    "diffusion=BOX?BIG:1 dirichlet-on=left=1 neumann=top",
    "diffusion=BOX?1/BIG:1 dirichlet=x source=0",
    "reaction=BOX?100*BIG:0 source=BOX?100*BIG:5",
    "beta=BOX?BIG:0,BOX?BIG/3:1 dirichlet=y source=10",
    "diffusion=BOX?BIG:1 beta=20,10 dirichlet=1+y source=30",
  };
  double x = g_rand_double_range (random, -0.2, 0.6), y = g_rand_double_range (random, -0.2, 0.6);
  g_autofree char *box = g_strdup_printf ("x>%.3f&&x<%.3f&&y>%.3f&&y<%.3f", x, x + 0.4, y, y + 0.5);
  g_autofree char *big = g_strdup_printf ("1e%d", g_rand_int_range (random, 3, 10));
  g_autofree char *placed
      = test_substitute (kinds[g_rand_int_range (random, 0, G_N_ELEMENTS (kinds))], "BOX", box);
  g_autofree char *problem = test_substitute (placed, "BIG", big);
  return g_strdup_printf ("refine=2 trial=%s %s", g_rand_boolean (random) ? "lin" : "ilu", problem);
}

static void
converged_means_near_the_solution_at_any_contrast (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  g_autoptr (HbCache) cache = hb_cache_new ((gsize) 64 << 20);
  int n_problems = g_test_thorough () ? 1000 : 40, n_converged = 0;
  for (int k = 0; k < n_problems; k++)
    {
      g_autofree char *problem = random_contrast (random);
      g_autoptr (HbSnapshot) direct = test_solve ("%s method=direct", problem);
      g_assert_cmpint (direct->status, ==, HB_CONVERGED);
      for (int method = 0; method < N_ROWS (hb_methods); method++)
        {
          int accel = g_rand_int_range (random, 0, N_ROWS (hb_accelerators));
          g_autoptr (HbSnapshot) run = solve_by (cache, problem, method, accel);
          if (!run || run->status != HB_CONVERGED)
            continue;
          n_converged++;
          assert_at_most (error_against (run, direct), 1e-3, "%s method=%s accel=%s", problem,
                          ROW_ID (hb_methods, method), ROW_ID (hb_accelerators, accel));
        }
    }
  g_assert_cmpint (n_converged, >, n_problems * N_ROWS (hb_methods) / 2);
}

static void
an_ordinary_run_stops_at_the_first_step_within_the_tolerance (void)
{
  for (int measure = 0; measure < HB_N_MEASURES; measure++)
    for (int method = 0; method < N_ROWS (hb_methods); method++)
      {
        g_autoptr (HbSnapshot) run
            = test_solve ("refine=2 beta=3,5 trial=lin tol=1e-5 method=%s measure=%s",
                          ROW_ID (hb_methods, method), hb_measures[measure].id);
        g_assert_cmpint (run->status, ==, HB_CONVERGED);
        g_assert_cmpfloat (hb_snapshot_last (run)[0].value[measure], <=, 1e-5);
        g_assert_cmpfloat (hb_snapshot_last (run)[-1].value[measure], >, 1e-5);
        g_autofree char *notes = notes_of (run);
        g_assert_cmpstr (notes, ==, "");
      }
}

/* With the cure that the note names, the run converges and the note is gone. */
static void
advice_works (void)
{
  const struct
  {
    const char *problem;
    HbStatus status;
    const char *words, *cure;
  } cases[] = {
    { "refine=5 diffusion=1,1e-4", HB_MAX_ITERATIONS, "“auto”", "method=auto max-iter=6" },
    { "max-iter=2", HB_MAX_ITERATIONS, "more steps", "max-iter=200" },
    { "tol=0 max-iter=30", HB_MAX_ITERATIONS, "larger one", "tol=1e-6" },
    { "method=smoother max-iter=20", HB_MAX_ITERATIONS, "coarse levels", "method=auto" },
    { "beta=300,700 trial=lin accel=none", HB_DIVERGED, "ILU weights", "trial=ilu accel=gmres" },
    { "accel=none", HB_DIVERGED, "GMRES", "accel=gmres" },
    { "beta=300,700 trial=sg test=sg max-iter=6", HB_MAX_ITERATIONS, "“auto”", "method=auto" },
    { "neumann=left,right,top,bottom", HB_BREAKDOWN, "add a reaction", "reaction=1" },
    { "mesh=square:3 reaction=-32 method=direct", HB_BREAKDOWN, "change it a little",
      "reaction=-31" },
    { "mesh=square:3 refine=2 trial=lin reaction=-32", HB_BREAKDOWN, "higher coarse level",
      "coarse-level=2" },
    { "reaction=-100 measure=energy coarse-level=2", HB_BREAKDOWN, "H¹ error", "measure=h1" },
    { "scheme=artificial diffusion=1e-90 beta=1e99,0 dirichlet=1e99", HB_BREAKDOWN, "nearer to 1",
      "diffusion=1 beta=1,0 dirichlet=1" },
    { "diffusion=x>.3&&x<.7&&y>.3&&y<.7?1e12:1 method=direct", HB_BREAKDOWN, "arrow the range",
      ISLAND },
    { "beta=300,0 scheme=galerkin method=direct", HB_CONVERGED, "“sg”", "scheme=sg" },
    { "beta=300,0 scheme=galerkin method=direct", HB_CONVERGED, "“supg”", "scheme=supg" },
    { "beta=300,0 scheme=streamline c0=0 method=direct", HB_CONVERGED, "Refine", "refine=6" },
    { "accel=cg trial=lin smoother=forward", HB_CONVERGED, "symmetric sweeps", "smoother=sgs" },
    { "accel=cg method=smoother smoother=forward post-sweeps=0 refine=0", HB_CONVERGED,
      "symmetric sweeps", "smoother=jacobi" },
    { "mesh=square:7", HB_CONVERGED, "coarsen it", "coarsen=geometric" },
    { "mesh=square:5", HB_CONVERGED, "Refine it.", "refine=1" },
    { "mesh=irregular:17 coarse-operator=cut", HB_CONVERGED, "full product",
      "coarse-operator=galerkin" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbSnapshot) run = test_solve ("%s", cases[k].problem);
      g_autoptr (HbSnapshot) cured = test_solve ("%s %s", cases[k].problem, cases[k].cure);
      g_autofree char *notes = notes_of (run);
      check_notes (run);
      if (run->status != cases[k].status || !strstr (notes, cases[k].words))
        g_test_fail_printf ("%s: %s. %s", cases[k].problem, hb_statuses[run->status].id, notes);
      if (cured->status != HB_CONVERGED || has_note (cured, cases[k].words))
        g_test_fail_printf ("%s does not cure %s", cases[k].cure, cases[k].problem);
    }
  for (int cause = HB_CAUSE_NONE + 1; cause < HB_N_CAUSES; cause++)
    g_assert_true (hb_causes[cause].reason && hb_causes[cause].advice);
}

static void
the_steps_that_a_note_foresees_are_enough (void)
{
  g_autoptr (HbSnapshot) run = test_solve ("refine=2 method=smoother max-iter=40");
  g_autoptr (HbSnapshot) whole = test_solve ("refine=2 method=smoother max-iter=1000");
  g_autofree char *notes = notes_of (run);
  const char *figure = strstr (notes, "about ");
  g_assert_nonnull (figure);
  g_assert_cmpint (whole->status, ==, HB_CONVERGED);
  assert_near (g_ascii_strtod (figure + strlen ("about "), NULL) / hb_snapshot_step (whole), 1.1,
               0.1);
}

static void
wrong_signs_are_blamed_on_their_cause (void)
{
  const char *layered = "mesh=irregular:9 refine=3 diffusion=1,0.01 beta=100,50 source=100 "
                        "dirichlet=x exact=x method=auto";
  g_autoptr (HbSnapshot) fitted = test_solve ("%s", layered);
  g_autoptr (HbSnapshot) supg = test_solve ("%s scheme=supg", layered);
  g_assert_true (has_note (fitted, "anisotropic") && has_note (fitted, "“supg”")
                 && !has_note (fitted, "180°"));
  g_assert_cmpfloat (test_true_error (fitted).nodal, >, 0.5);
  g_assert_cmpfloat (test_true_error (supg).nodal, <, 1e-6);
}

/* A flat, sheared grid has an obtuse angle on both sides of each long edge. */
static HbSnapshot *
solve_sheared (const char *scheme)
{
  g_autoptr (HbMesh) mesh = hb_domain_new_mesh ("square:25:right", NULL);
  for (int v = 0; v < mesh->n_vertices; v++)
    mesh->point[v] = (HbPoint){ mesh->point[v].x - 0.3 * mesh->point[v].y, mesh->point[v].y / 12 };
  g_autoptr (HbImport) import = hb_import_new (mesh, "sheared", "", NULL);
  g_autoptr (HbExperiment) experiment
      = test_experiment ("beta=800,600 source=800 method=direct scheme=%s", scheme);
  hb_experiment_set_import (experiment, import);
  return test_solve_experiment (experiment, -1);
}

static void
the_schemes_that_are_named_for_obtuse_angles_do_not_undershoot (void)
{
  g_autoptr (HbSnapshot) fitted = solve_sheared ("sg");
  g_assert_cmpfloat (test_u_min (fitted), <, -0.1);
  g_assert_true (has_note (fitted, "180°"));
  int n_named = 0;
  for (const HbScheme *scheme = hb_schemes; scheme->choice.id; scheme++)
    {
      g_autofree char *quoted = g_strdup_printf ("“%s”", scheme->choice.id);
      if (!has_note (fitted, quoted))
        continue;
      g_autoptr (HbSnapshot) run = solve_sheared (scheme->choice.id);
      assert_at_most (-test_u_min (run), 0.01 * test_u_max (run), "%s", scheme->choice.id);
      n_named++;
    }
  g_assert_cmpint (n_named, >, 0);
}

static void
the_audit_is_its_formula (void)
{
  const char *const problems[]
      = { "beta=20,-5", "diffusion=1+99*x,1+9*y", "diffusion=0.01,1+99*x" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    {
      g_autoptr (HbSnapshot) run
          = test_solve ("mesh=irregular:7 dirichlet=x max-iter=0 %s", problems[k]);
      const HbSystem *system = run->system;
      int n = system->space->n;
      g_autofree double *x = test_random_vector (n, 1), *r = test_random_vector (n, 2);
      double rounding = 0, light_load = 0, load = hb_vector_norm (n, system->b);
      HbBalance by_rows = { 0 };
      for (int i = 0; i < n; i++)
        {
          double size = 0, terms = fabs (system->b[i]), lightening = 1;
          for (int j = 0; j < n; j++)
            {
              size += fabs (hb_matrix_get (system->a, i, j));
              terms += fabs (hb_matrix_get (system->a, i, j) * x[j]);
            }
          if (system->diffusion)
            {
              HbPoint d = system->diffusion[system->space->vertex_of[i]];
              lightening = system->least_diffusion / fmax (d.x, d.y);
            }
          rounding = hypot (rounding, terms);
          light_load = hypot (light_load, lightening * system->b[i]);
          by_rows = (HbBalance){ hypot (by_rows.residual, r[i] / size),
                                 hypot (by_rows.rounding, terms / size),
                                 hypot (by_rows.load, system->b[i] / size) };
        }
      HbAudit audit = hb_audit (system, system->b, x, r);
      assert_near (audit.plain.load, 1, 1e-12);
      assert_near (audit.plain.residual, hb_vector_norm (n, r) / load, 1e-10);
      assert_near (audit.plain.rounding / DBL_EPSILON, rounding / load, 1e-10);
      assert_near (audit.light_load, light_load / load, 1e-12);
      assert_near (audit.by_rows.residual / audit.by_rows.load, by_rows.residual / by_rows.load,
                   1e-10);
      assert_near (audit.by_rows.rounding / audit.by_rows.load / DBL_EPSILON,
                   by_rows.rounding / by_rows.load, 1e-10);
    }
}

/* The peak of the solution for f = 1, over that of sg, which is near the truth. */
static void
a_swamped_solution_is_named (void)
{
  for (const HbScheme *scheme = hb_schemes; scheme->choice.id; scheme++)
    for (int speed = 10; speed <= 30000 && scheme->uses_c0; speed *= 3)
      for (int k = 0; k < 4; k++)
        {
          g_autofree char *problem
              = g_strdup_printf ("refine=%d method=direct diffusion=0.01 beta=%g,%g", 3 + k / 2,
                                 speed * 0.01, speed * 0.01 * (k % 2));
          g_autoptr (HbSnapshot) sound = test_solve ("%s scheme=sg", problem);
          g_autoptr (HbSnapshot) run = test_solve ("%s scheme=%s", problem, scheme->choice.id);
          double share = test_u_max (run) / test_u_max (sound);
          assert_at_most (has_note (run, "swamped") ? share - 0.9 : 0.65 - share, 0, "%s, %s",
                          problem, scheme->choice.id);
          g_assert_false (has_note (sound, "swamped"));
        }
}

static void
a_remedy_ends_its_note (void)
{
  const char *const cases[][2] = {
    { "mesh=irregular:9 beta=100,50 diffusion=1,0.01", "Use SUPG" },
    { "beta=300,0 scheme=galerkin method=direct degree=2", "Use SUPG" },
    { "beta=3000,0 scheme=streamline", "Use SUPG" },
    { "beta=300,700 trial=lin accel=none", "Use Auto" },
    { "method=auto refine=5 beta=y-.5,.5-x strength=1e6 scheme=supg max-iter=6",
      "Use Direct (sparse LU)" },
    { "accel=cg", "Use GMRES" },
    { "mesh=square:9", "Coarsening: Geometric" },
    { "mesh=irregular:17 coarse-operator=cut", "Coarse matrix: Full product" },
    { "reaction=-100 measure=energy", "Measure: Residual" },
    { "tol=1e-30", "Tolerance: " },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbSnapshot) run = test_solve ("%s", cases[k][0]);
      g_autoptr (GArray) notes = hb_snapshot_list_notes (run);
      g_test_message ("%s", cases[k][0]);
      g_assert_cmpuint (notes->len, >, 0);
      const HbNote *note = &g_array_index (notes, HbNote, 0);
      g_autofree char *label = hb_remedy_dup_label (&note->remedy);
      g_assert_true (g_str_has_prefix (label, cases[k][1]));
      g_autoptr (HbSnapshot) cured
          = test_solve ("%s %s=%s", cases[k][0], note->remedy.name, note->remedy.value);
      g_assert_false (has_note (cured, note->text));
      g_assert_cmpint (cured->status, ==, HB_CONVERGED);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (heavy_rows_do_not_end_a_run_early);
  ADD_TEST (the_rounding_floor_is_recognised_at_once);
  ADD_TEST (every_solver_that_gets_there_says_so_and_no_other);
  ADD_TEST (a_penalty_that_cuts_triangles_does_not_end_a_run_early);
  ADD_TEST (converged_means_near_the_solution_at_any_contrast);
  ADD_TEST (an_ordinary_run_stops_at_the_first_step_within_the_tolerance);
  ADD_TEST (advice_works);
  ADD_TEST (the_steps_that_a_note_foresees_are_enough);
  ADD_TEST (wrong_signs_are_blamed_on_their_cause);
  ADD_TEST (the_schemes_that_are_named_for_obtuse_angles_do_not_undershoot);
  ADD_TEST (the_audit_is_its_formula);
  ADD_TEST (a_swamped_solution_is_named);
  ADD_TEST (a_remedy_ends_its_note);

  return g_test_run ();
}
