#include "core/run/notes.h"

#include "core/analysis/rim-survey.h"
#include "core/auto/auto.h"
#include "core/base/text.h"
#include "core/fem/floating.h"
#include "core/fem/true-error.h"
#include "core/mesh/coarsen.h"
#include "core/multilevel/rule.h"
#include "core/multilevel/smoother.h"

/* From this ratio of d₁ to d₂ on, smoothers that go point by point are noticeably slower. */
#define STRONG_ANISOTROPY 10

/* At this HbSystem.smear, the solution for f = 1 on a square has lost a tenth to a third of its
 * height: with diffusion added along the wind, and in every direction. */
#define SMEAR_ALONG 0.05
#define SMEAR_EVERYWHERE 0.025

char *
hb_outcome_dup_text (HbStatus status, int n_steps, double rate)
{
  const char *const formats[] = {
    [HB_RUNNING] = _ ("step %d"),
    [HB_CONVERGED] = hb_ngettext ("converged in %d step", "converged in %d steps", n_steps),
    [HB_MAX_ITERATIONS]
    = hb_ngettext ("not converged after %d step", "not converged after %d steps", n_steps),
    [HB_DIVERGED] = hb_ngettext ("diverged in %d step", "diverged in %d steps", n_steps),
    [HB_BREAKDOWN] = _ ("broke down after step %d"),
  };
  g_autofree char *steps = g_strdup_printf (formats[status], n_steps);
  return isfinite (rate) ? g_strdup_printf (_ ("%s, rate %s"), steps, hb_rate_text (rate).text)
                         : g_steal_pointer (&steps);
}

/* The measure that the run follows, @back steps before its last. */
static double
measure_at (const HbSnapshot *run, int back)
{
  return (hb_snapshot_last (run) - back)->value[run->experiment->solver.measure];
}

static gboolean
stopped_short (const HbSnapshot *run)
{
  return run->ending.at_floor && measure_at (run, 0) > run->experiment->solver.tol;
}

char *
hb_snapshot_dup_outcome (const HbSnapshot *snapshot)
{
  int n_steps = hb_snapshot_step (snapshot);
  if (snapshot->status == HB_BREAKDOWN)
    return g_strdup_printf (_ ("broke down: %s"), _ (hb_causes[snapshot->ending.cause].reason));
  if (stopped_short (snapshot))
    return g_strdup_printf (hb_ngettext ("converged to the rounding floor in %d step",
                                         "converged to the rounding floor in %d steps", n_steps),
                            n_steps);
  return hb_outcome_dup_text (
      snapshot->status, n_steps,
      hb_history_rate (snapshot->history, snapshot->experiment->solver.measure));
}

static HbRemedy
set_number (const char *name, double value)
{
  HbRemedy remedy = { name };
  const HbParam *param = hb_experiment_find_param (name, NULL);
  g_strlcpy (remedy.value, hb_number_text (MIN (value, param->max)).text, sizeof remedy.value);
  return remedy;
}

/* "auto", and after that "direct". */
static HbRemedy
surer_method (const HbSnapshot *run)
{
  int method = run->experiment->solver.method;
  if (method == HB_METHOD_DIRECT)
    return (HbRemedy){ NULL };
  return method == HB_METHOD_AUTO ? (HbRemedy){ "method", "direct" }
                                  : (HbRemedy){ "method", "auto" };
}

/* Each of the functions below gives a note, or NULL if it has nothing to say of @run. It may fill
 * in the empty @remedy. */

static char *
note_breakdown (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->status != HB_BREAKDOWN)
    return NULL;
  HbCause cause = run->ending.cause;
  const HbSettings *solver = &run->experiment->solver;
  if (cause == HB_CAUSE_INDEFINITE)
    *remedy = (HbRemedy){ "measure", "residual" };
  else if (cause == HB_CAUSE_ACCELERATOR
           && hb_accelerator_of (solver) != &hb_accelerators[HB_ACCEL_GMRES])
    *remedy = (HbRemedy){ "accel", "gmres" };
  else if (cause == HB_CAUSE_ACCELERATOR || cause == HB_CAUSE_SINGULAR_COARSE
           || cause == HB_CAUSE_ZERO_PIVOT)
    *remedy = (HbRemedy){ "method", "direct" };
  return g_strdup (_ (hb_causes[cause].advice));
}

/* "" if the whole domain is the one floating piece, and otherwise a sentence that says where. */
static char *
dup_whereabouts (const HbSystem *system, const HbFloatingPiece *piece)
{
  const HbSpace *space = system->space;
  if (piece->area > (1 - 1e-9) * hb_mesh_area (space->mesh))
    return g_strdup ("");
  HbPoint p = space->mesh->point[space->vertex_of[piece->anchor]];
  return g_strdup_printf (_ ("The piece of the domain at (%s, %s) has only flux conditions. "),
                          hb_number_text (hb_number_round (p.x, 4)).text,
                          hb_number_text (hb_number_round (p.y, 4)).text);
}

/* @value in as few digits as keep it within @slack. */
static double
shorten (double value, double slack)
{
  for (int digits = 1; digits < 17 && fabs (value) > slack; digits++)
    if (fabs (hb_number_round (value, digits) - value) <= slack)
      return hb_number_round (value, digits);
  return fabs (value) > slack ? value : 0;
}

/* A constant source is replaced, since no sum of decimals need cancel it. */
static char *
dup_balancing_advice (const HbSystem *system, const HbFloatingPiece *piece, HbRemedy *remedy)
{
  const HbProblem *problem = &system->problem;
  g_autoptr (HbFormula) source
      = hb_formula_new (problem->source, HB_FORMULA_SINGLE, problem->strength, "", NULL);
  double slack = fmax (piece->slack, 1e-12 * fabs (piece->excess));
  if (!isfinite (piece->excess) || !source)
    return g_strdup (_ ("Choose data that have both signs."));
  if (system->floating->n_pieces > 1)
    return g_strdup_printf (
        _ ("Try adding %s to the source on that piece, which would balance them."),
        hb_number_text (shorten (-piece->excess, slack)).text);
  if (hb_formula_is_constant (source))
    {
      double balancing = hb_formula_at (source, (HbPoint){ 0, 0 }) - piece->excess;
      remedy->name = "source";
      g_strlcpy (remedy->value, hb_number_text (shorten (balancing, slack)).text,
                 sizeof remedy->value);
      return g_strdup_printf (_ ("Try a source of %s, which would balance them."), remedy->value);
    }
  return g_strdup_printf (_ ("Try adding %s to the source, which would balance them."),
                          hb_number_text (shorten (-piece->excess, slack)).text);
}

static char *
note_imbalance (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbFloatingPiece *piece = hb_floating_find_unbalanced (run->system->floating);
  if (!piece)
    return NULL;
  g_autofree char *where = dup_whereabouts (run->system, piece);
  const char *law
      = run->system->symmetric
            ? _ ("A steady state needs ∫f + ∮g = 0: all that the source makes must flow out.")
            : _ ("A steady state needs the source and the fluxes to cancel, and in a wind "
                 "those upstream count for more.");
  g_autofree char *cure = dup_balancing_advice (run->system, piece, remedy);
  return g_strconcat (
      where, law, " ", cure, run->system->peclet > 1 ? " " : NULL,
      _ ("But this mesh is too coarse for the layer at the inflow, which decides the "
         "balance. Refine it there."),
      NULL);
}

static char *
note_mean_zero (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbFloating *floating = run->system->floating;
  if (!floating || hb_floating_find_unbalanced (floating))
    return NULL;
  const HbFloatingPiece *worst = floating->piece;
  for (int p = 1; p < floating->n_pieces; p++)
    worst = floating->piece[p].imbalance > worst->imbalance ? &floating->piece[p] : worst;
  g_autofree char *where = dup_whereabouts (run->system, worst);
  g_autofree char *shift
      = worst->imbalance > 1e-6
            ? g_strdup_printf (_ (" On this mesh the source and the fluxes miss their balance by "
                                  "%.2g%%, so %s was added to the source."),
                               100 * worst->imbalance,
                               hb_number_text (hb_number_round (-worst->excess, 3)).text)
            : g_strdup ("");
  return g_strconcat (
      where,
      _ ("With only fluxes given, u is known up to a constant. This is the solution "
         "of mean zero."),
      shift, NULL);
}

static char *
note_negative_robin (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbMesh *mesh = run->system->space->mesh;
  int label = 0;
  double least = hb_rim_find_least_alpha (mesh, &run->system->problem, &label);
  if (!(least < 0))
    return NULL;
  if (run->status > HB_CONVERGED && run->experiment->solver.method != HB_METHOD_DIRECT)
    *remedy = (HbRemedy){ "method", "direct" };
  return g_strdup_printf (
      _ ("Robin’s α is negative on “%s”, down to %s: the larger u is there, the more flows in. "
         "That can make the problem indefinite or singular, so that u swings and multigrid fails. "
         "For a side that loses heat, make α positive. If the sign is meant, the method “direct” "
         "is the surest."),
      mesh->label[label].name, hb_number_text (hb_number_round (least, 3)).text);
}

static char *
note_floor (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->status != HB_CONVERGED)
    return NULL;
  if (run->ending.rounding > HB_MOST_ROUNDING)
    return g_strdup (_ ("Where the diffusion is large, rounding errors come near to the whole load "
                        "of the rest, so u may be wrong in any such region that touches no "
                        "boundary value. Narrow the range of the diffusion to check it."));
  if (!stopped_short (run))
    return NULL;
  double reachable = hb_number_round (pow (10, ceil (log10 (2 * measure_at (run, 0)))), 1);
  *remedy = set_number ("tol", reachable);
  return g_strdup_printf (
      _ ("The run stopped at %.1e, above the tolerance, because only rounding errors are left: no "
         "solver gets much further in double precision. Rounding grows with the mesh and with the "
         "range "
         "of the coefficients. A tolerance of %.0e can be met."),
      measure_at (run, 0), reachable);
}

static char *
note_guess (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->status != HB_CONVERGED)
    return NULL;
  *remedy = (HbRemedy){ "initial", "random" };
  if (hb_snapshot_step (run) == 0)
    return g_strdup (_ ("The starting guess already solves the system, but for rounding. Choose "
                        "another one, such as “random”, to see the method work."));
  if (run->ending.of_load <= MAX (1e-2, 100 * run->experiment->solver.tol))
    return NULL;
  *remedy = (HbRemedy){ "initial", "zero" };
  return g_strdup_printf (
      _ ("The tolerance is relative to the starting guess, which is far from the "
         "solution: the residual is still %.2g times the load. For an accurate "
         "u, lower the tolerance or start from zero."),
      run->ending.of_load);
}

static char *
note_heavy_rows (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->ending.unsure_step == 0 || run->status == HB_RUNNING)
    return NULL;
  if (run->status != HB_CONVERGED)
    *remedy = surer_method (run);
  return g_strdup_printf (run->status == HB_CONVERGED
                              ? _ ("The tolerance was met at step %d, but only because some rows "
                                   "of the matrix are far heavier than the rest. The run went on "
                                   "until the others were solved too, so nothing needs to be done.")
                              : _ ("The tolerance was met at step %d, but only because some rows "
                                   "of the matrix are far heavier than the rest. The others are "
                                   "not solved yet. Use the method “auto” or “direct”."),
                          run->ending.unsure_step);
}

static char *
note_direct (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->ending.direct_is_too_large)
    return g_strdup (_ ("The cycle of “auto” gains little on this problem, and there is not enough "
                        "memory for a direct solve in its place. Use a coarser mesh."));
  if (run->ending.direct_step == 0)
    return NULL;
  *remedy = (HbRemedy){ "method", "direct" };
  return g_strdup_printf (_ ("The cycle of “auto” gained too little on this problem, so a direct "
                             "solve took its place at step %d. Use the method “direct” to save "
                             "the time before that."),
                          run->ending.direct_step);
}

/* The steps that it would take in all at the pace of the last quarter; infinite if it gains
 * nothing. */
static double
steps_foreseen (const HbSnapshot *run)
{
  int n_steps = hb_snapshot_step (run), back = (n_steps + 3) / 4;
  double gain = log (measure_at (run, back) / measure_at (run, 0));
  return gain > 0 ? n_steps + back * log (measure_at (run, 0) / run->experiment->solver.tol) / gain
                  : INFINITY;
}

static const char *
likely_cure (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSettings *solver = &run->experiment->solver;
  const HbSystem *system = run->system;
  const HbMethod *method = &hb_methods[solver->method];
  *remedy = surer_method (run);
  if (solver->method == HB_METHOD_DIRECT)
    return _ ("Allow more steps.");
  if (!method->cycle)
    return _ ("Use the method “direct”.");
  if (system->anisotropy >= STRONG_ANISOTROPY)
    return _ ("The diffusion is anisotropic, which slows this cycle. The method “auto” is made for "
              "that.");
  if (hb_method_coarsest (solver, HB_MAX_LEVELS) > HB_MAX_LEVELS)
    return _ ("A smoother alone leaves the smooth errors. Choose a method with coarse levels, such "
              "as “auto”.");
  if (system->peclet > 1 && solver->trial == HB_RULE_LIN)
    return _ ("Linear weights fail in a strong wind. Try ILU weights with an accelerator, a higher "
              "coarse level, or the method “auto”.");
  if (hb_accelerator_of (solver) == &hb_accelerators[HB_ACCEL_NONE])
    return _ ("Try an accelerator such as GMRES, a higher coarse level, or the method “auto”.");
  return _ ("Try a higher coarse level, other weights, or the method “auto”. The method “direct” "
            "always gives an answer if there is one.");
}

static char *
note_failure (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSettings *solver = &run->experiment->solver;
  if ((run->status != HB_MAX_ITERATIONS && run->status != HB_DIVERGED)
      || run->ending.unsure_step > 0)
    return NULL;
  if (run->status == HB_MAX_ITERATIONS && (solver->tol == 0 || solver->max_iter < 5))
    return g_strdup (
        solver->tol == 0
            ? _ ("A tolerance of 0 asks for every step. Choose a larger one to stop sooner.")
            : _ ("Allow more steps."));
  double foreseen = run->status == HB_MAX_ITERATIONS ? steps_foreseen (run) : INFINITY;
  if (!(foreseen < 10.0 * solver->max_iter))
    return g_strdup (likely_cure (run, remedy));
  double enough = hb_number_round (ceil (1.05 * foreseen), 2);
  const char *cure = likely_cure (run, remedy);
  if (solver->method == HB_METHOD_DIRECT)
    *remedy = set_number ("max-iter", enough);
  return g_strdup_printf (
      _ ("At its last pace the run would take about %s steps, so allow more. %s"),
      hb_count_text (enough).text, cure);
}

/* Refinement leaves some along a rim or an arc, while a poor mesh has them all over. For so few,
 * supg would overshoot more than they do. */
static gboolean
has_few_wrong_signs (const HbSystem *system)
{
  int n = system->space->mesh->n_vertices;
  return system->n_obtuse_edges <= MIN (4 * sqrt (n), n / 4.0);
}

static char *
note_wrong_signs (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSystem *system = run->system;
  if (system->n_obtuse_edges == 0)
    return NULL;
  gboolean anisotropic = system->anisotropy > 1.01;
  g_autofree char *fault = g_strdup_printf (
      anisotropic
          ? _ ("The matrix is not an M-matrix, so the solution may be far off: the diffusion is "
               "anisotropic and the mesh does not follow its axes. Edges with the wrong sign: %s.")
          : _ ("The matrix is not an M-matrix, so the solution may overshoot. Edges whose opposite "
               "angles sum to more than 180°: %s."),
      hb_count_text (system->n_obtuse_edges).text);
  if (!anisotropic && has_few_wrong_signs (system))
    return g_strjoin (" ", fault,
                      _ ("Refinement makes a few such edges, and so few seldom do harm. The view "
                         "“Cut” gives the overshoot."),
                      NULL);
  if (system->symmetric) /* with no wind, all schemes are one */
    return g_strjoin (" ", fault,
                      anisotropic ? _ ("Use a mesh of right angles along x and y.")
                                  : _ ("Use a Delaunay mesh."),
                      NULL);
  *remedy = (HbRemedy){ "scheme", "supg" };
  return g_strjoin (" ", fault,
                    anisotropic
                        ? _ ("Use the scheme “supg”, or a mesh of right angles along x and y.")
                        : _ ("Use the scheme “supg”, or a Delaunay mesh."),
                    NULL);
}

static char *
note_no_upwinding (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSystem *system = run->system;
  const HbScheme *scheme = &hb_schemes[system->problem.scheme];
  int degree = hb_mesh_degree (system->space->mesh);
  if (system->peclet <= degree || scheme->fits_edges || scheme->tests_upwind
      || (scheme->uses_c0 && system->problem.c0 > 0))
    return NULL;
  *remedy = (HbRemedy){ "scheme", "supg" };
  return g_strdup (
      degree == 1 ? _ ("The mesh Péclet number is above 1 and there is no upwinding, so the "
                       "solution may oscillate. Refine the mesh, or use the scheme “supg” or “sg”.")
                  : _ ("The mesh Péclet number is above 2 and there is no upwinding, so the "
                       "solution may oscillate. Refine the mesh, or use the scheme “supg”."));
}

static char *
note_swamped (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSystem *system = run->system;
  if (!(system->smear
        > (system->problem.scheme == HB_SCHEME_ARTIFICIAL ? SMEAR_EVERYWHERE : SMEAR_ALONG)))
    return NULL;
  *remedy = (HbRemedy){ "scheme", "supg" };
  return g_strdup_printf (
      _ ("The added diffusion δ has swamped the solution: it spreads a layer over %s times the "
         "domain’s length, and the load is not weighted to match, so u is too flat. That suits a "
         "study of the solver. Use the scheme “supg” for a solution to trust, or a smaller c₀, or "
         "a finer mesh."),
      hb_number_text (hb_number_round (system->smear, 2)).text);
}

static gboolean
cycle_is_symmetric (const HbSettings *solver)
{
  const HbMethod *method = &hb_methods[solver->method];
  const HbSmootherKind *smoother = &hb_smoothers[solver->smoother];
  if (!method->cycle)
    return TRUE; /* direct, and auto */
  if (method->cycle == hb_smoother_alone && smoother->ignores_order)
    return TRUE; /* any number of one symmetric sweep */
  gboolean mirrored = smoother->ignores_order
                      || smoother->before[0] != smoother->after[strlen (smoother->after) - 1];
  return solver->trial == solver->test && method->cycle != hb_f_cycle
         && (method->additive || (mirrored && solver->pre_sweeps == solver->post_sweeps));
}

static char *
note_flexible_cg (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSettings *solver = &run->experiment->solver;
  if (!hb_accelerator_of (solver)->needs_symmetry || cycle_is_symmetric (solver))
    return NULL;
  *remedy = (HbRemedy){ "accel", "gmres" };
  return g_strdup (
      _ ("This cycle is not symmetric, so CG runs in its flexible form and may stall. Use GMRES, "
         "or the same weights in both spaces and as many symmetric sweeps before as after."));
}

static char *
note_untrue (const HbSnapshot *run, HbRemedy *remedy)
{
  HbPoint where;
  if (run->status != HB_CONVERGED || !hb_true_solution_misses_values (run->system, run->u, &where))
    return NULL;
  return g_strdup_printf (
      _ ("The true solution does not take the given boundary value at (%s, %s), so the true errors "
         "mean nothing. Give the boundary the same formula, or correct the true solution."),
      hb_number_text (hb_number_round (where.x, 4)).text,
      hb_number_text (hb_number_round (where.y, 4)).text);
}

static char *
note_one_level (const HbSnapshot *run, HbRemedy *remedy)
{
  const HbSettings *solver = &run->experiment->solver;
  if (run->hierarchy->n_levels > 1 || hb_method_coarsest (solver, 1) > 1
      || solver->method == HB_METHOD_DIRECT)
    return NULL;
  if (run->hierarchy->mesh->n_vertices > HB_COARSE_ENOUGH
      && run->experiment->coarsen != HB_COARSEN_GEOMETRIC)
    *remedy = (HbRemedy){ "coarsen", "geometric" };
  return g_strdup (
      run->hierarchy->mesh->n_vertices > HB_COARSE_ENOUGH
          ? _ ("The mesh has one level, so it is solved directly. Refine it or coarsen it.")
          : _ ("The mesh has one level, so it is solved directly. Refine it."));
}

static char *
note_no_cycle (const HbSnapshot *run, HbRemedy *remedy)
{
  int n_levels = run->hierarchy->n_levels;
  if (run->experiment->solver.method != HB_METHOD_AUTO || n_levels == 1
      || run->system->space->n <= HB_AUTO_FEW_UNKNOWNS
      || hb_auto_coarsest (run->preconditioner) < n_levels)
    return NULL;
  return g_strdup (_ ("The method “auto” solved this directly, so its rate is not that of a cycle. "
                      "It does so where a coarser level would miss the waves of a negative "
                      "reaction, or would hardly be smaller."));
}

static char *
note_dropped (const HbSnapshot *run, HbRemedy *remedy)
{
  if (run->preconditioner->n_dropped == 0)
    return NULL;
  *remedy = (HbRemedy){ "coarse-operator", "galerkin" };
  return g_strdup_printf (
      _ ("Entries dropped from the coarse matrices: %s. The full product keeps them."),
      hb_count_text (run->preconditioner->n_dropped).text);
}

static void
note_clear (HbNote *note)
{
  g_free (note->text);
}

GArray *
hb_snapshot_list_notes (const HbSnapshot *snapshot)
{
  static char *(*const writers[]) (const HbSnapshot *run, HbRemedy *remedy)
      = { note_imbalance,  note_negative_robin, note_breakdown, note_floor,       note_guess,
          note_heavy_rows, note_direct,         note_failure,   note_wrong_signs, note_no_upwinding,
          note_swamped,    note_flexible_cg,    note_untrue,    note_one_level,   note_no_cycle,
          note_dropped,    note_mean_zero };
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (HbNote));
  g_array_set_clear_func (notes, (GDestroyNotify) note_clear);
  for (gsize k = 0; snapshot && k < G_N_ELEMENTS (writers); k++)
    {
      HbNote note = { NULL };
      note.text = writers[k](snapshot, &note.remedy);
      if (note.text)
        g_array_append_val (notes, note);
    }
  return notes;
}

GStrv
hb_snapshot_dup_notes (const HbSnapshot *snapshot)
{
  g_autoptr (GArray) notes = hb_snapshot_list_notes (snapshot);
  GStrv texts = g_new0 (char *, notes->len + 1);
  for (guint k = 0; k < notes->len; k++)
    texts[k] = g_steal_pointer (&g_array_index (notes, HbNote, k).text);
  return texts;
}

char *
hb_remedy_dup_label (const HbRemedy *remedy)
{
  const HbParam *param = hb_experiment_find_param (remedy->name, NULL);
  if (param->type != HB_PARAM_CHOICE)
    return g_strdup_printf ("%s: %s", _ (param->label), remedy->value);
  const char *label
      = _ (hb_choices_get (param->choices, hb_choices_find (param->choices, remedy->value))->label);
  gboolean stands_alone
      = g_strv_contains ((const char *[]){ "scheme", "method", "accel", NULL }, param->name);
  return stands_alone ? g_strdup_printf (_ ("Use %s"), label)
                      : g_strdup_printf ("%s: %s", _ (param->label), label);
}

char *
hb_snapshot_dup_iterate_name (const HbSnapshot *run)
{
  if (run->status == HB_CONVERGED)
    return g_strdup (_ ("Solution"));
  if (run->status == HB_BREAKDOWN && run->ending.cause == HB_CAUSE_FLOATING)
    return g_strdup (_ ("No solution"));
  return g_strdup_printf (run->overflowed ? _ ("The iterate has overflowed in step %d")
                                          : _ ("Iterate after step %d"),
                          hb_snapshot_step (run));
}
