#include "core/run/verdict.h"

#include "core/base/text.h"

/* A change helps if it saves a third of the steps. */
#define HELPING_SHARE 0.67

/* Full upwinding has a convection ratio of 1. From here on a matrix is plainly central. */
#define CENTRAL_RATIO 1.8

/* A run that gains a digit in every two steps has no fault to explain. */
#define QUICK_RATE 0.32

#define RATIO offsetof (HbLevelFigure, convection_ratio)
#define SWEEP offsetof (HbLevelFigure, sweep_norm)

typedef struct
{
  const HbDiagnosis *d;
  const HbSnapshot *run;
  const HbWatch *watch;
  GString *text;
} Writer;

static G_GNUC_PRINTF (2, 3) void say (Writer *w, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_string_append (w->text, w->text->len ? " " : "");
  g_string_append_vprintf (w->text, format, arguments);
  va_end (arguments);
}

#define FIGURE(value) hb_figure_text (value).text

/* The best trial of @kind, if it helps. */
static const HbTrial *
helping (const Writer *w, HbTrialKind kind)
{
  const HbTrial *best = hb_diagnosis_best (w->d, kind);
  return hb_trial_gains (w->d, best, HELPING_SHARE) ? best : NULL;
}

static void
say_result (Writer *w, const HbTrial *trial)
{
  /* Translators: a change such as "Smoother → Exact block solve", and a count. */
  say (w,
       hb_ngettext ("With “%s” it converges in %d step.", "With “%s” it converges in %d steps.",
                    trial->result.steps),
       trial->label, trial->result.steps);
}

/* The greatest convection ratio on the levels that @trial has; NaN if that cannot be told. */
static double
greatest_ratio_of (const Writer *w, const HbTrial *trial)
{
  g_autoptr (HbLevelFigures) figures = hb_level_figures_new (
      w->run->hierarchy, w->run->system, &trial->experiment->solver, w->watch, NULL);
  const HbLevelFigure *worst = figures ? hb_level_figures_greatest (figures, RATIO) : NULL;
  return worst ? worst->convection_ratio : NAN;
}

/* @cure is what removes the true cause. */
static void
say_whether_sweeps_are_to_blame (Writer *w, const HbTrial *cure)
{
  const HbLevelFigure *worst = hb_level_figures_greatest (w->d->figures, SWEEP);
  const HbTrial *exact = hb_diagnosis_best (w->d, HB_TRY_EXACT);
  if (!worst || worst->sweep_norm <= 2 || !exact)
    return;
  if (!hb_trial_gains (w->d, exact, 1))
    say (w,
         _ ("A sweep on level %d multiplies errors by up to %s, but that is only a symptom: exact "
            "block solves do not help."),
         worst->level, FIGURE (worst->sweep_norm));
  else if (exact->result.steps > 2 * cure->result.steps)
    say (w,
         _ ("A sweep on level %d multiplies errors by up to %s, but that is mostly a symptom: "
            "exact block solves still take %d steps."),
         worst->level, FIGURE (worst->sweep_norm), exact->result.steps);
}

/* Each of the next functions explains the run and returns TRUE, or finds no ground to. */

static gboolean
find_it_quick (Writer *w)
{
  const HbResult *own = &w->d->result;
  if (own->status != HB_CONVERGED || !(own->rate <= QUICK_RATE))
    return FALSE;
  say (w, _ ("This run is not slow: each step multiplies what is left by about %s."),
       hb_rate_text (own->rate).text);
  if (w->d->remedies->len > 0)
    say_result (w, w->d->remedies->pdata[0]);
  return TRUE;
}

static gboolean
blame_scheme (Writer *w)
{
  const HbLevelFigure *finest = &w->d->figures->level[w->d->figures->count - 1];
  const HbTrial *cure = helping (w, HB_TRY_SCHEME);
  if (!cure || !(finest->convection_ratio >= CENTRAL_RATIO))
    return FALSE;
  say (w,
       _ ("The scheme has too little upwinding: the convection ratio is %s on the finest level "
          "already, where full upwinding gives 1."),
       FIGURE (finest->convection_ratio));
  say_result (w, cure);
  return TRUE;
}

static gboolean
blame_lost_upwinding (Writer *w)
{
  const HbLevelFigure *finest = &w->d->figures->level[w->d->figures->count - 1],
                      *worst = hb_level_figures_greatest (w->d->figures, RATIO);
  if (!worst || worst == finest
      || !(worst->convection_ratio >= CENTRAL_RATIO * MAX (finest->convection_ratio, 1)))
    return FALSE;
  const HbTrial *weights = helping (w, HB_TRY_WEIGHTS), *higher = helping (w, HB_TRY_COARSE_LEVEL);
  weights = weights ? weights : helping (w, HB_TRY_PAIR);
  double kept = weights ? greatest_ratio_of (w, weights) : NAN;
  gboolean by_weights = weights && kept < 0.67 * worst->convection_ratio;
  if (!by_weights && (!higher || higher->experiment->solver.coarse_level <= worst->level))
    return FALSE;
  say (w,
       _ ("The coarse levels lose their upwinding: the convection ratio grows from %s on level %d "
          "to %s on level %d, where full upwinding gives 1."),
       FIGURE (finest->convection_ratio), finest->level, FIGURE (worst->convection_ratio),
       worst->level);
  const HbSettings *solver = &w->d->experiment->solver;
  if (by_weights && solver->trial == HB_RULE_LIN && solver->test == HB_RULE_LIN)
    say (w, "%s",
         _ ("Linear weights hand the upwinding down unchanged, though each coarser level needs "
            "twice as much."));
  if (by_weights)
    say (w,
         hb_ngettext ("With “%s” the ratio stays at %s or less, and the run converges in %d step.",
                      "With “%s” the ratio stays at %s or less, and the run converges in %d steps.",
                      weights->result.steps),
         weights->label, FIGURE (kept), weights->result.steps);
  else
    say_result (w, higher);
  say_whether_sweeps_are_to_blame (w, by_weights ? weights : higher);
  return TRUE;
}

static gboolean
has_negative_reaction (const HbSystem *system)
{
  const HbMesh *mesh = system->space->mesh;
  g_autoptr (HbCoefficients) c = hb_coefficients_new (&system->problem, NULL);
  int votes = 0;
  for (int v = 0; c && v < mesh->n_vertices; v += 1 + mesh->n_vertices / 200)
    votes += hb_formula_at (c->reaction, mesh->point[v]) < 0 ? 1 : -1;
  return votes > 0;
}

/* What it is about the problem that calls for such a @cure, which is NULL if there is none. */
static void
describe_problem (Writer *w, const HbTrial *cure)
{
  const HbSystem *system = w->run->system;
  if (system->anisotropy >= 10
      && (!cure || cure->kind == HB_TRY_EXACT || cure->kind == HB_TRY_SMOOTHER))
    say (w,
         _ ("The diffusion is up to %s times as strong along one axis, and sweeps that go point by "
            "point hardly smooth along the other."),
         FIGURE (system->anisotropy));
  if (has_negative_reaction (system)
      && (w->d->result.status != HB_CONVERGED || helping (w, HB_TRY_COARSE_LEVEL)
          || helping (w, HB_TRY_PAIR)))
    say (w, "%s",
         _ ("The negative reaction makes waves, which coarse levels get wrong, and can make the "
            "matrix indefinite."));
}

static void
describe_part (Writer *w, const HbTrial *cure)
{
  const HbLevelFigure *worst = hb_level_figures_greatest (w->d->figures, SWEEP);
  switch (cure->kind)
    {
    case HB_TRY_WEIGHTS:
      say (w, "%s", _ ("The weights suit this problem poorly."));
      break;
    case HB_TRY_DAMPING:
      say (w, _ ("The damping ω = %s does not suit this smoother."),
           FIGURE (w->d->experiment->solver.omega));
      break;
    case HB_TRY_EXACT:
    case HB_TRY_SMOOTHER:
      if (!worst || worst->sweep_norm < 2)
        say (w, "%s", _ ("The sweeps are the weak part: they leave too much of the error."));
      else
        say (w,
             _ ("The sweeps are the weak part: on level %d, one of them multiplies an error by up "
                "to %s."),
             worst->level, FIGURE (worst->sweep_norm));
      break;
    case HB_TRY_ACCELERATOR:
      say (w, "%s",
           hb_accelerator_of (&w->d->experiment->solver) == &hb_accelerators[HB_ACCEL_NONE]
               ? _ ("The cycle alone leaves some errors, or lets them grow, which an accelerator "
                    "can remove.")
               : _ ("The accelerator is the weak part."));
      break;
    case HB_TRY_COARSE_MATRIX:
      say (w, "%s", _ ("The coarse matrices stand in poorly for the fine one."));
      break;
    case HB_TRY_COARSE_LEVEL:
      say (w, "%s",
           _ ("Other weights, sweeps and accelerators gain little. Leaving out the coarsest levels "
              "gains more."));
      break;
    case HB_TRY_SCHEME:
      say (w, "%s",
           _ ("Changing the method’s parts gains little. It does better on another scheme’s "
              "matrix."));
      break;
    case HB_TRY_CYCLE:
      say (w, "%s",
           _ ("Changing the method’s parts gains little. A cycle that smooths every unknown on "
              "every level takes fewer steps."));
      break;
    case HB_TRY_PAIR:
      say (w, "%s", _ ("It takes two changes together."));
      break;
    default:
      say (w, "%s", _ ("The run only needs more steps."));
    }
}

/* Raising the coarse level helps nearly any run, and so is the last explanation to be tried. */
static gboolean
blame_weakest_part (Writer *w)
{
  static const HbTrialKind otherwise[]
      = { HB_TRY_PAIR, HB_TRY_CYCLE, HB_TRY_SCHEME, HB_TRY_COARSE_LEVEL, HB_TRY_STEPS };
  const HbTrial *damping = helping (w, HB_TRY_DAMPING),
                *cure = damping; /* the least change of all */
  for (HbTrialKind kind = HB_TRY_WEIGHTS; kind <= HB_TRY_COARSE_MATRIX && !damping; kind++)
    if (helping (w, kind) && (!cure || helping (w, kind)->result.steps < cure->result.steps))
      cure = helping (w, kind);
  for (gsize k = 0; k < G_N_ELEMENTS (otherwise) && !cure; k++)
    cure = helping (w, otherwise[k]);
  if (!cure)
    return FALSE;
  describe_problem (w, cure);
  describe_part (w, cure);
  say_result (w, cure);
  return TRUE;
}

static void
blame_nothing (Writer *w)
{
  const HbTrial *other = helping (w, HB_TRY_SOLVER);
  guint count = w->d->trials->len;
  if (w->d->result.status != HB_CONVERGED)
    describe_problem (w, NULL);
  if (w->d->result.status == HB_CONVERGED)
    say (w, "%s",
         _ ("No part of the method holds it back: no single change to it saves a third of the "
            "steps."));
  else if (other)
    say (w, "%s", _ ("None of the changes to this method that were tried cures it."));
  else
    say (w,
         _ ("None of the %u changes that were tried cures it, so the fault lies in the problem or "
            "the tolerance."),
         count);
  if (other)
    say_result (w, other);
  else if (w->run->status == HB_BREAKDOWN)
    say (w, "%s", _ (hb_causes[w->run->ending.cause].advice));
}

char *
hb_dup_verdict (const HbDiagnosis *diagnosis, const HbSnapshot *run, const HbWatch *watch)
{
  Writer w = { diagnosis, run, watch, g_string_new (NULL) };
  if (!find_it_quick (&w) && !blame_scheme (&w) && !blame_lost_upwinding (&w)
      && !blame_weakest_part (&w))
    blame_nothing (&w);
  return g_string_free (w.text, FALSE);
}
