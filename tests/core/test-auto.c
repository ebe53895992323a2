/* The auto method and its parts, and the kernels that it shares with the other methods. */

#include "core/analysis/level-figures.h"
#include "core/auto/fluxes.h"
#include "core/auto/tier.h"
#include "core/experiment/change.h"
#include "core/linalg/ordering.h"
#include "core/linalg/vector.h"
#include "core/mesh/domains.h"
#include "core/run/notes.h"
#include "dense.h"

#define GLAZING "beta=2*(2*y-1)*(1-(2*x-1)^2),-2*(2*x-1)*(1-(2*y-1)^2)"

/* Solves by the auto method, unless the settings name another. */
static G_GNUC_PRINTF (1, 2) HbSnapshot *solve (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *settings = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_test_message ("%s", settings);

  g_autoptr (GError) error = NULL;
  g_autoptr (HbCache) cache = hb_cache_new (1 << 26);
  g_autoptr (HbExperiment) experiment = hb_experiment_new ();
  experiment->solver.method = HB_METHOD_AUTO;
  hb_experiment_assign (experiment, settings, &error);
  g_assert_no_error (error);
  hb_use_threads (experiment->solver.threads);
  HbSnapshot *end = hb_solve (cache, experiment, NULL, &error);
  g_assert_no_error (error);
  return end;
}

/* Takes over @end, and checks its residual afresh. */
static void
assert_solved_within (int steps, HbSnapshot *end)
{
  int n = end->system->space->n;
  g_autofree double *x = hb_snapshot_dup_unknowns (end);
  g_autofree double *r = hb_new (double, n);
  hb_matrix_residual (end->system->a, end->system->b, x, r);
  g_assert_cmpint (end->status, ==, HB_CONVERGED);
  g_assert_cmpint (end->ending.direct_step, ==, 0);
  g_assert_cmpint (hb_snapshot_step (end), <=, steps);
  g_assert_cmpfloat (hb_vector_norm (n, r), <=, 1e-8 * hb_vector_norm (n, end->system->b));
  hb_snapshot_unref (end);
}

static double *
new_random (int n, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  double *x = hb_new (double, n);
  for (int i = 0; i < n; i++)
    x[i] = g_rand_double_range (random, -1, 1);
  return x;
}

static double *
apply (const HbSnapshot *run, HbApply how, const double *r)
{
  const HbPreconditioner *m = run->preconditioner;
  double *z = hb_new (double, run->system->space->n);
  g_autofree double *scratch = hb_new (double, m->n_scratch);
  memset (scratch, 0xff, m->n_scratch * sizeof *scratch); /* NaN: nothing may rely on it */
  m->apply (m, how, r, z, scratch);
  return z;
}

static char *
new_deep_mesh (int n_levels)
{
  GString *mesh = g_string_new ("refine=4 edits=at:0.31,0.62");
  for (int k = 1; k < n_levels; k++)
    g_string_append (mesh, ";at:0.31,0.62");
  return g_string_free (mesh, FALSE);
}

static void
test_steps (void)
{
  g_autofree char *deep = new_deep_mesh (40);
  const char *meshes[] = { "refine=4", deep, "refine=1 edits=adapt:3000%20beta=70,70",
                           "mesh=irregular:65 refine=0", "mesh=hemker:20 refine=1" };
  for (gsize m = 0; m < G_N_ELEMENTS (meshes); m++)
    {
      assert_solved_within (10, solve ("%s", meshes[m]));
      for (int k = 0; k < 8; k++) /* each quadrant twice, from weak to strong */
        assert_solved_within (20, solve ("%s beta=%d,%d strength=%d", meshes[m], k & 1 ? 8 : -6,
                                         k & 2 ? 5 : -7, 1 << 2 * k));
      assert_solved_within (20, solve ("%s strength=400 " GLAZING, meshes[m]));
      assert_solved_within (30, solve ("%s strength=1e4 " GLAZING, meshes[m]));
    }
}

static void
test_double_glazing (void)
{
  for (int strength = 100; strength <= 100000; strength *= 10)
    assert_solved_within (14, solve ("refine=5 strength=%d " GLAZING, strength));
  assert_solved_within (14, solve ("refine=6 strength=1e4 " GLAZING));
  assert_solved_within (14, solve ("refine=5 strength=10 diffusion=1,1e-3 " GLAZING));
}

static void
test_streamline_schemes (void)
{
  for (int strength = 1000; strength <= 100000; strength *= 10)
    {
      assert_solved_within (60, solve ("refine=5 scheme=supg strength=%d " GLAZING, strength));
      assert_solved_within (60,
                            solve ("refine=5 scheme=streamline strength=%d " GLAZING, strength));
    }
  for (int angle = 0; angle < 180; angle += 15)
    for (int speed = 500; speed <= 500000; speed *= 10)
      assert_solved_within (30, solve ("refine=4 scheme=supg speed=%d angle=%d", speed, angle));
}

static void
test_anisotropy (void)
{
  const char *problems[] = { "diffusion=1,0.03", "diffusion=1,1e-3", "diffusion=1e-6,1",
                             "diffusion=1,1e-3 beta=3,7 scheme=supg" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    assert_solved_within (30, solve ("mesh=irregular:129 refine=0 %s", problems[k]));
}

static void
test_stretched_mesh (void)
{
  g_autoptr (HbMesh) mesh = hb_domain_new_mesh ("irregular:129", NULL);
  for (int v = 0; v < mesh->n_vertices; v++)
    mesh->point[v].y /= 100;
  g_autoptr (HbCache) cache = hb_cache_new (1 << 26);
  const char *winds[] = { "beta=0,0", "beta=70,30" };
  for (gsize k = 0; k < G_N_ELEMENTS (winds); k++)
    {
      g_autoptr (HbExperiment) experiment = hb_experiment_new ();
      g_assert_true (hb_experiment_assign (experiment, "refine=0 method=auto", NULL));
      g_assert_true (hb_experiment_assign (experiment, winds[k], NULL));
      experiment->import = hb_import_new (mesh, "stretched", NULL, NULL);
      assert_solved_within (30, hb_solve (cache, experiment, NULL, NULL));
    }
}

static void
test_degree_two (void)
{
  const char *problems[] = { "beta=0,0",
                             "beta=300,700",
                             "beta=1e5,3e4",
                             "diffusion=1,1e-3",
                             ("strength=1e4 " GLAZING),
                             "mesh=irregular:33 refine=0 beta=-300,70" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    assert_solved_within (15, solve ("refine=4 degree=2 scheme=supg %s", problems[k]));
}

/* Any level with fill would at least double its share of the complexity. */
static void
test_fill_only_where_needed (void)
{
  const char *problems[] = { "beta=0,0",
                             "beta=707,-300",
                             "beta=1e6,1e5",
                             "diffusion=1,1e-3",
                             "reaction=1e7",
                             "degree=2 scheme=supg",
                             "mesh=irregular:5 beta=900,100" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    {
      g_autoptr (HbSnapshot) run = solve ("refine=4 max-iter=0 %s", problems[k]);
      g_assert_cmpfloat (run->preconditioner->complexity, <, 1.4);
    }
}

/* Galerkin's scheme in a strong vortex is too much for any cycle. */
static void
test_gives_way (void)
{
  const char *problem = "refine=5 scheme=galerkin strength=1e4 " GLAZING;
  g_autoptr (HbSnapshot) run = solve ("%s", problem);
  g_assert_cmpint (run->status, ==, HB_CONVERGED);
  g_assert_cmpint (run->ending.direct_step, >, 0);
  g_assert_cmpint (hb_snapshot_step (run), <=, run->ending.direct_step + 1);
  g_auto (GStrv) notes = hb_snapshot_dup_notes (run);
  g_assert_nonnull (strstr (notes[0], "a direct solve took its place"));

  const char *insisting[] = { "tol=0", "accel=orthomin" };
  for (gsize k = 0; k < G_N_ELEMENTS (insisting); k++)
    {
      g_autoptr (HbSnapshot) own
          = solve ("%s %s max-iter=%d", problem, insisting[k], run->ending.direct_step);
      g_assert_cmpint (own->ending.direct_step, ==, 0);
    }
}

static void
test_says_when_it_has_no_cycle (void)
{
  for (int waves = 0; waves < 2; waves++)
    {
      g_autoptr (HbSnapshot) run = solve ("refine=4 reaction=%d", waves ? -3000 : -3);
      g_auto (GStrv) notes = hb_snapshot_dup_notes (run);
      g_assert_cmpint (hb_snapshot_step (run) == 1, ==, waves);
      g_assert_cmpint (notes[0] && strstr (notes[0], "solved this directly"), ==, waves);
    }
}

static void
test_accelerators (void)
{
  for (const HbAccelerator *accel = hb_accelerators; accel->choice.id; accel++)
    assert_solved_within (12, solve ("refine=4 accel=%s beta=%s", accel->choice.id,
                                     accel->needs_symmetry ? "0,0" : "30,-20"));
}

static void
test_awkward (void)
{
  const char *settings[] = {
    "mesh=square:2 refine=0",
    "refine=0",
    "mesh=square:33 refine=0 coarsen=none",
    "refine=4 beta=1e8,-3e7",
    "refine=4 reaction=-100",
    "refine=4 reaction=-1e4",
    "refine=4 reaction=1e9",
    "refine=4 diffusion=1,1e-4",
    "refine=4 diffusion=1e-60,1e-60",
    "refine=4 diffusion=1e60,1e60",
    "refine=4 diffusion=exp(20*x),exp(20*x)",
    "refine=4 neumann=top,right,bottom beta=100,0",
    "refine=4 neumann=top,right,bottom,left reaction=1 source=x",
    "refine=4 beta=100,50 scheme=galerkin",
    "refine=4 beta=1000,500 scheme=streamline",
    "refine=4 beta=1000,500 scheme=artificial",
  };
  for (gsize k = 0; k < G_N_ELEMENTS (settings); k++)
    assert_solved_within (40, solve ("%s", settings[k]));
  g_autoptr (HbSnapshot) singular = solve ("refine=4 neumann=top,right,bottom,left");
  g_assert_cmpint (singular->status, ==, HB_BREAKDOWN);
}

/* M (x + 3y) = M x + 3 M y, and y·M x = x·Mᵀ y. */
static void
test_linear_with_transpose (gconstpointer problem)
{
  g_autoptr (HbSnapshot) run = solve ("refine=5 max-iter=0 %s", (const char *) problem);
  int n = run->system->space->n;
  g_autofree double *x = new_random (n, 1);
  g_autofree double *y = new_random (n, 2);
  g_autofree double *mx = apply (run, HB_APPLY_PLAIN, x);
  g_autofree double *my = apply (run, HB_APPLY_PLAIN, y);
  g_autofree double *mty = apply (run, HB_APPLY_TRANSPOSED, y);
  double tolerance = 1e-12 * hb_vector_norm (n, mx);
  g_assert_cmpfloat_with_epsilon (hb_vector_dot (n, y, mx), hb_vector_dot (n, x, mty),
                                  100 * tolerance);

  hb_vector_add (n, 3, y, x);
  g_autofree double *rest = apply (run, HB_APPLY_PLAIN, x);
  hb_vector_add (n, -1, mx, rest);
  hb_vector_add (n, -3, my, rest);
  g_assert_cmpfloat (hb_vector_norm (n, rest), <, tolerance);
}

static void
test_work_ignores_depth (void)
{
  g_autofree char *mesh = new_deep_mesh (40);
  g_autoptr (HbSnapshot) deep = solve ("%s max-iter=0", mesh);
  g_assert_cmpint (deep->hierarchy->n_levels, >=, 40);
  g_assert_cmpfloat (deep->preconditioner->work, <, 10);
  g_assert_cmpfloat (deep->preconditioner->complexity, <, 2);
}

/* With a constant wind, one level down is the same scheme on the coarser mesh: exactly so without
 * wind, and in the limit of a strong one. */
static void
test_coarse_matrix (void)
{
  const char *winds[] = { "0,0", "3e7,-1e7" };
  for (gsize w = 0; w < G_N_ELEMENTS (winds); w++)
    {
      g_autoptr (HbSnapshot) fine = solve ("refine=2 max-iter=0 beta=%s", winds[w]);
      g_autoptr (HbSnapshot) coarse = solve ("refine=1 max-iter=0 beta=%s", winds[w]);
      g_auto (HbPeeling) peeling;
      hb_peeling_init (&peeling, fine->hierarchy, fine->system->space);
      const HbLink *link = hb_peeling_step (&peeling);
      g_autoptr (HbCouplings) a = hb_couplings_new (fine->system->a, NULL);
      g_autoptr (HbNetwork) network = hb_fluxes_coarsen (a, link, peeling.n, NULL);
      g_autoptr (HbCouplings) below = hb_network_dup_couplings (network);
      hb_couplings_upwind (below);
      g_autoptr (HbMatrix) found = hb_couplings_dup_matrix (below);
      const HbMatrix *expected = coarse->system->a;
      g_assert_cmpint (found->n_rows, ==, expected->n_rows);
      for (int i = 0; i < found->n_rows; i++)
        for (int j = 0; j < found->n_rows; j++)
          if (i != j || w == 0)
            g_assert_cmpfloat_with_epsilon (hb_matrix_get (found, i, j),
                                            hb_matrix_get (expected, i, j),
                                            1e-6 * hb_matrix_get (expected, i, i));
    }
}

/* Without a wind there is nothing to upwind, and one level down is Pᵀ A P. */
static void
test_calm_coarse_matrix (void)
{
  const char *problems[] = { "reaction=300*x", "diffusion=1+9*y,2 reaction=50 neumann=top,left",
                             "edits=at:0.3,0.6;at:0.3,0.6 reaction=200" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    {
      g_autoptr (HbSnapshot) run = solve ("refine=1 max-iter=0 %s", problems[k]);
      g_auto (HbPeeling) peeling;
      hb_peeling_init (&peeling, run->hierarchy, run->system->space);
      const HbLink *link = hb_peeling_step (&peeling);
      Dense fine = dense_of (run->system->a), p = dense_zero (fine.n_rows, peeling.n);
      for (int i = 0; i < p.n_rows; i++)
        for (int end = 0; end < 2; end++)
          if (link[i].parent[end] < peeling.n)
            AT (p, i, link[i].parent[end]) = link[i].weight[end];
      g_autoptr (HbCouplings) a = hb_couplings_new (run->system->a, NULL);
      g_autoptr (HbNetwork) network = hb_fluxes_coarsen (a, link, peeling.n, NULL);
      g_autoptr (HbCouplings) below = hb_network_dup_couplings (network);
      g_autoptr (HbMatrix) found = hb_couplings_dup_matrix (below);
      Dense product = dense_times (dense_transpose (p), dense_times (fine, p));
      assert_at_most (dense_difference (dense_of (found), product), 1e-12, "%s", problems[k]);
      dense_free_all ();
    }
}

/* Edges that are listed twice, and the lack of rows, change nothing on the way down. The mesh has
 * more edges than the network remembers. */
static void
test_coarsen_through_network (void)
{
  g_autoptr (HbSnapshot) run
      = solve ("mesh=irregular:201 refine=0 max-iter=0 beta=300*y,-200 reaction=900*x");
  g_auto (HbPeeling) peeling;
  hb_peeling_init (&peeling, run->hierarchy, run->system->space);
  g_autoptr (HbCouplings) a = hb_couplings_new (run->system->a, NULL);
  const HbLink *link = hb_peeling_step (&peeling);
  g_autoptr (HbNetwork) landing = hb_fluxes_coarsen (a, link, peeling.n, NULL);
  g_autoptr (HbCouplings) rows = hb_network_dup_couplings (landing);
  g_assert_cmpint (rows->start[rows->n], <, 2 * landing->n_edges);
  link = hb_peeling_step (&peeling);
  HbMatrix *below[2];
  for (int k = 0; k < 2; k++)
    {
      g_autoptr (HbNetwork) network
          = k ? hb_fluxes_coarsen (rows, link, peeling.n, NULL)
              : hb_fluxes_coarsen_network (landing, link, peeling.n, NULL);
      g_autoptr (HbCouplings) couplings = hb_network_dup_couplings (network);
      below[k] = hb_couplings_dup_matrix (couplings);
    }
  for (int i = 0; i < peeling.n; i++)
    for (int k = below[0]->row_start[i]; k < below[0]->row_start[i + 1]; k++)
      g_assert_cmpfloat_with_epsilon (below[0]->value[k],
                                      hb_matrix_get (below[1], i, below[0]->col[k]), 1e-11);
  hb_matrix_unref (below[0]);
  hb_matrix_unref (below[1]);
}

static int
count_passed_levels (const char *problem)
{
  g_autoptr (HbSnapshot) run = solve ("refine=0 max-iter=0 %s", problem);
  g_autoptr (HbLevelFigures) figures
      = hb_level_figures_new (run->hierarchy, run->system, &run->experiment->solver, NULL, NULL);
  int count = 0;
  for (int k = 1; k < figures->count; k++)
    {
      gboolean is_passed = figures->level[k].n_smoothed == 0;
      g_assert_true (is_passed == !!isnan (figures->level[k].sweep_norm));
      count += is_passed;
    }
  return count;
}

static void
test_landings (void)
{
  g_assert_cmpint (count_passed_levels ("mesh=irregular:65"), >, 0);
  g_assert_cmpint (count_passed_levels ("mesh=irregular:65 diffusion=1,1e-3"), ==, 0);
  g_assert_cmpint (count_passed_levels ("mesh=irregular:65 reaction=-30"), ==, 0);
  g_assert_cmpint (count_passed_levels ("refine=4"), ==, 0);
}

/* Some steps take GMRES's word for the residual. */
static void
test_history_is_true (void)
{
  const char *problems[] = { "beta=0,0",
                             "beta=707,-300 tol=1e-14",
                             ("strength=1e4 " GLAZING),
                             "diffusion=1+1e9*(abs(x-0.5)<0.25)*(abs(y-0.5)<0.25)",
                             "reaction=-1000",
                             "mesh=irregular:65 refine=0 tol=1e-13" };
  for (gsize k = 0; k < G_N_ELEMENTS (problems); k++)
    {
      g_autoptr (HbSnapshot) run = solve ("refine=4 max-iter=0 %s", problems[k]);
      HbSettings settings = run->experiment->solver;
      settings.max_iter = 60;
      g_autoptr (HbIteration) iteration
          = hb_iteration_new (run->system, run->preconditioner, NULL, &settings);
      int n = iteration->krylov.n;
      g_autofree double *r = hb_new (double, n);
      for (int step = 1; iteration->status == HB_RUNNING; step++)
        {
          hb_iteration_step (iteration);
          hb_matrix_residual (run->system->a, run->system->b, iteration->krylov.x, r);
          double shown = g_array_index (iteration->history, HbSample, step).value[0];
          double truth = hb_vector_norm (n, r) / hb_vector_norm (n, run->system->b);
          g_assert_cmpfloat_with_epsilon (shown / truth, 1,
                                          iteration->status == HB_RUNNING ? 1e-3 : 1e-14);
        }
    }
}

/* Pure convection is triangular in the front's order, so the smoother alone solves it. */
static void
test_one_sweep_downwind (void)
{
  g_autoptr (HbSnapshot) run = solve ("refine=3 max-iter=0 beta=-3e7,2e7");
  const HbSpace *space = run->system->space;
  int n = space->n;
  g_autoptr (HbCouplings) a = hb_couplings_new (run->system->a, NULL);
  g_autofree HbLink *link = hb_new0 (HbLink, n);
  HbTierDraft draft = { a, { space->mesh->point, space->vertex_of }, link };
  HbTier tier = { 0 };
  g_assert_true (hb_tier_draft_sweep (&draft, NULL) && hb_tier_init (&tier, &draft, NULL, NULL));
  int length = tier.n_rows + 1;
  g_autofree double *b = new_random (3 * length, 3);
  HbVisit visit = { &tier, FALSE, { b, b + length, b + 2 * length } };
  hb_tier_start (&visit);
  hb_dilu_residual (&tier.dilu, visit.v, 0, tier.dilu.n_slices);
  g_assert_false (draft.has_vortex);
  g_assert_cmpint (tier.dilu.upper.start[tier.dilu.n_slices], ==, 0);
  g_assert_cmpfloat (hb_vector_norm (n, visit.v.y), <, 1e-4);
  hb_tier_clear (&tier);
}

/* The schedule keeps all neighbours in the front's turn, and the two sides of a band apart. */
static void
test_schedule (void)
{
  g_autoptr (HbSnapshot) run
      = solve ("mesh=irregular:11 refine=5 max-iter=0 strength=900 " GLAZING);
  const HbSpace *space = run->system->space;
  g_autoptr (HbCouplings) a = hb_couplings_new (run->system->a, NULL);
  HbSites sites = { space->mesh->point, space->vertex_of };
  g_autofree HbStop *stop = hb_new (HbStop, a->n);
  g_autofree int *before = hb_new (int, 3 * a->n);
  int *after = before + a->n, *part_of = after + a->n;
  gboolean has_vortex;
  g_assert_true (hb_front_sweep (a, sites, stop, &has_vortex, NULL) && has_vortex);
  for (int k = 0; k < a->n; k++)
    before[stop[k].row] = k;
  HbSchedule schedule;
  g_assert_true (hb_schedule_init (&schedule, a, sites, stop, NULL));
  g_assert_cmpint (schedule.n_parts, >, 3);
  for (int k = 0, part = 0; k < a->n; k++)
    {
      while (k >= HB_LANES * schedule.start[part + 1])
        part++;
      after[stop[k].row] = k;
      part_of[stop[k].row] = part;
    }
  for (int i = 0; i < a->n; i++)
    for (int k = a->start[i]; k < a->start[i + 1]; k++)
      {
        int j = a->col[k];
        g_assert_true ((before[i] < before[j]) == (after[i] < after[j]));
        g_assert_false (part_of[i] % 3 == 0 && part_of[j] == part_of[i] + 1);
      }
  hb_schedule_clear (&schedule);
}

/* The mesh is just large enough for assembly, set-up and steps to use threads. */
static void
test_thread_count (void)
{
  const char *methods[] = { "auto", "hbmg" };
  for (gsize k = 0; k < G_N_ELEMENTS (methods); k++)
    {
      const char *problem = "mesh=square:7 refine=6 max-iter=2 reaction=x beta=300*y,-200";
      g_autoptr (HbSnapshot) one = solve ("%s method=%s threads=1", problem, methods[k]);
      g_autoptr (HbSnapshot) three = solve ("%s method=%s threads=3", problem, methods[k]);
      gsize bytes = one->hierarchy->mesh->n_vertices * sizeof (double);
      g_assert_cmpint (one->system->space->n, >, HB_PARALLEL_MIN);
      g_assert_cmpmem (one->u, bytes, three->u, bytes);
    }
}

/* A preconditioner that claims all the memory leaves GMRES as few directions as a huge mesh does.
 */
static void
test_gmres_outlives_short_restarts (void)
{
  g_autoptr (HbSnapshot) run = solve ("method=hbmg refine=6 max-iter=0");
  HbSettings settings = run->experiment->solver;
  settings.max_iter = 80;
  run->preconditioner->bytes = G_MAXINT;
  g_autoptr (HbIteration) iteration
      = hb_iteration_new (run->system, run->preconditioner, NULL, &settings);
  g_assert_true (hb_iteration_run (iteration, G_MAXINT, NULL, NULL));
  g_assert_true (iteration->krylov.from_left);
  g_assert_cmpint (iteration->status, ==, HB_CONVERGED);
}

static void
cancel_half_way (const char *task, double fraction, gpointer cancellable)
{
  if (fraction > 0.5)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (HbSnapshot) run = solve ("refine=4 max-iter=0");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  HbWatch watch = { cancellable, cancel_half_way, cancellable };
  for (int k = 0; k < 2; k++)
    { /* the second is cancelled from the start */
      g_autoptr (GError) error = NULL;
      g_assert_null (hb_preconditioner_new (run->hierarchy, run->system, &run->experiment->solver,
                                            &watch, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void
test_cancel_within_a_step (void)
{
  g_autoptr (HbSnapshot) run = solve ("refine=4");
  g_autoptr (HbIteration) iteration
      = hb_iteration_new (run->system, run->preconditioner, NULL, &run->experiment->solver);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_cancellable_cancel (cancellable);
  HbWatch watch = { cancellable };
  iteration->krylov.watch = &watch;
  hb_iteration_step (iteration);
  g_assert_cmpint (iteration->history->len, ==, 1);
  g_assert_cmpfloat (hb_vector_norm (iteration->krylov.n, iteration->krylov.x), ==, 0);
  g_assert_true (hb_iteration_run (iteration, G_MAXINT, NULL, NULL));
  g_assert_cmpint (iteration->history->len, ==, run->history->len);
}

static void
test_bernoulli (void)
{
  for (int k = -400; k <= 400; k++)
    {
      double z = (k + 0.5) / 200;
      g_assert_cmpfloat_with_epsilon (hb_bernoulli (z), z / expm1 (z), 2e-15);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/auto/steps", test_steps);
  g_test_add_func ("/auto/accelerators", test_accelerators);
  g_test_add_func ("/auto/awkward", test_awkward);
  g_test_add_data_func ("/auto/linear-with-transpose/vortex", "strength=400 " GLAZING,
                        test_linear_with_transpose);
  g_test_add_data_func ("/auto/linear-with-transpose/fill", "scheme=supg beta=3e4,-1e4",
                        test_linear_with_transpose);
  g_test_add_data_func ("/auto/linear-with-transpose/bands",
                        "mesh=irregular:11 refine=5 beta=90,-40", test_linear_with_transpose);
  g_test_add_data_func ("/auto/linear-with-transpose/landings",
                        "mesh=irregular:99 refine=0 beta=300,100", test_linear_with_transpose);
  g_test_add_func ("/auto/landings", test_landings);
  g_test_add_func ("/auto/coarsen-through-network", test_coarsen_through_network);
  g_test_add_func ("/auto/history-is-true", test_history_is_true);
  g_test_add_func ("/auto/double-glazing", test_double_glazing);
  g_test_add_func ("/auto/streamline-schemes", test_streamline_schemes);
  g_test_add_func ("/auto/anisotropy", test_anisotropy);
  g_test_add_func ("/auto/stretched-mesh", test_stretched_mesh);
  g_test_add_func ("/auto/degree-two", test_degree_two);
  g_test_add_func ("/auto/fill-only-where-needed", test_fill_only_where_needed);
  g_test_add_func ("/auto/gives-way", test_gives_way);
  g_test_add_func ("/auto/says-when-it-has-no-cycle", test_says_when_it_has_no_cycle);
  g_test_add_func ("/auto/schedule", test_schedule);
  g_test_add_func ("/auto/work-ignores-depth", test_work_ignores_depth);
  g_test_add_func ("/auto/coarse-matrix", test_coarse_matrix);
  g_test_add_func ("/auto/calm-coarse-matrix", test_calm_coarse_matrix);
  g_test_add_func ("/auto/one-sweep-downwind", test_one_sweep_downwind);
  g_test_add_func ("/auto/thread-count", test_thread_count);
  g_test_add_func ("/auto/gmres-outlives-short-restarts", test_gmres_outlives_short_restarts);
  g_test_add_func ("/auto/cancel", test_cancel);
  g_test_add_func ("/auto/cancel-within-a-step", test_cancel_within_a_step);
  g_test_add_func ("/auto/bernoulli", test_bernoulli);
  return g_test_run ();
}
