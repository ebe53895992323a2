/* The eigenvalues of the plain iteration, its modes or its powers, and the Cauchy constant. */

#include "core/analysis/propagator.h"
#include "core/base/text.h"
#include "views/figure.h"
#include "views/spectrum-plots.h"

#define MAX_VERTICES 20000

/* The points each way at which pseudospectra are computed. Even, so that none is z = 0. */
#define GRID_SIDE 56
#define DRAFT_GRID_SIDE 14

typedef struct
{
  HbCouple *eigenvalue;
  gboolean powers, pseudospectra;
} Settings;

static const HbParam params[] = {
  { "eigenvalue", HB_PARAM_SHARED, offsetof (Settings, eigenvalue), "", N_ ("Chosen eigenvalue"),
    N_ ("Show the mode of the eigenvalue nearest to this, instead of the slowest"),
    .shape = "RE,IM", .shared = &hb_couple_type, .group = HB_VIEW_OF_MESH, .since = 2 },
  { "powers", HB_PARAM_FLAG, offsetof (Settings, powers), "off", N_ ("Powers"),
    N_ ("Plot ‖Eᵏ‖ against k beside ρᵏ, instead of a mode"), .since = 2 },
  { "pseudospectra", HB_PARAM_FLAG, offsetof (Settings, pseudospectra), "off", N_ ("Pseudospectra"),
    N_ ("Shade where a change of size ε can move the eigenvalues, on a level of at most 300 "
        "vertices"),
    .since = 2 },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (Settings) };

typedef struct
{
  const char *remark, *step;
  int level;
  const HbSpectralStudy *study;
  HbComplexPlane plane;
  const HbPowers *powers; /* NULL if a mode is shown instead */
  HbFigure mode;          /* with no values if the chosen one cannot be trusted */
} Facts;

static void
gather_mode (const HbSubject *subject, Facts *facts)
{
  const HbSpectrum *spectrum = facts->study->spectrum;
  int chosen = facts->plane.chosen;
  const double *x
      = chosen < 0 ? spectrum->mode
                   : hb_keep (subject->inquiry, hb_spectrum_dup_mode (spectrum, chosen), g_free);
  if (!x)
    return;
  const char *name = chosen >= 0          ? _ ("Mode")
                     : spectrum->has_mode ? _ ("Slowest mode")
                                          : _ ("Remaining error");
  HbValues *mode = hb_values_new_from_unknowns (name, facts->study->space, x);
  facts->mode = (HbFigure){ hb_keep (subject->inquiry, mode, hb_values_unref),
                            facts->study->space->mesh,
                            subject->look,
                            subject->zoom,
                            subject->eye,
                            .dense_edges = TRUE };
}

static gconstpointer
gather (const HbSubject *subject)
{
  const Settings *own = subject->own;
  HbInquiry *inquiry = subject->inquiry;
  Facts *facts = hb_facts_new (subject, Facts);
  if (!hb_inquire_is_sound (inquiry, subject->run)
      || !(facts->level = hb_subject_affordable_level (
               subject, own->pseudospectra ? HB_DENSE_SPECTRUM_MAX : MAX_VERTICES, &facts->remark))
      || !(facts->study = hb_inquire_spectrum (inquiry, subject->run, facts->level)))
    return NULL;
  facts->step = hb_keep (inquiry, hb_settings_dup_step_text (&facts->study->settings), g_free);
  HbComplexPlane *plane = &facts->plane;
  *plane = hb_complex_plane_of (facts->study->spectrum,
                                hb_subject_get_settings (subject, &hb_spectrum_zoom_group),
                                subject->steady);
  subject->layout->rough |= own->pseudospectra && subject->draft;
  if (own->pseudospectra
      && !(plane->pseudo
           = hb_inquire_pseudospectra (inquiry, subject->run, facts->level, plane->sight,
                                       subject->draft ? DRAFT_GRID_SIDE : GRID_SIDE)))
    return NULL;
  if (own->powers)
    return (facts->powers = hb_inquire_powers (inquiry, subject->run, facts->level)) ? facts : NULL;
  if (own->eigenvalue)
    plane->chosen = hb_spectrum_nearest (plane->spectrum, own->eigenvalue->value);
  gather_mode (subject, facts);
  return facts;
}

/* @bound to two digits by @outwards, which is ceil or floor, so that it stays a bound. */
static double
round_bound (double bound, double (*outwards) (double))
{
  double unit = pow (10, floor (log10 (bound)) - 1);
  return unit * outwards (bound / unit);
}

static char *
dup_title (const HbSpectrum *spectrum)
{
  if (spectrum->verdict == HB_RADIUS_SURE)
    return g_strdup_printf (_ ("Spectral radius %s"), hb_rate_text (spectrum->radius).text);
  if (spectrum->verdict == HB_RADIUS_ROUGH)
    return g_strdup_printf (_ ("Spectral radius about %s"), hb_rate_text (spectrum->radius).text);
  if (spectrum->verdict == HB_RADIUS_VANISHES)
    return g_strdup_printf (_ ("Spectral radius below %.2g"), round_bound (spectrum->most, ceil));
  if (spectrum->most < 0.9)
    return g_strdup_printf (_ ("Spectral radius uncertain, but below %.2g"),
                            round_bound (spectrum->most, ceil));
  if (spectrum->least > 0)
    return g_strdup_printf (_ ("Spectral radius uncertain, but at least %.2g"),
                            round_bound (spectrum->least, floor));
  return g_strdup (_ ("Spectral radius uncertain"));
}

/* Begins a new line of @text. */
static GString *
next_line (GString *text)
{
  return g_string_append_c (text, '\n');
}

/* @scope, and under it what a reader has to know before believing the picture. */
static char *
dup_caption (const HbSpectrum *spectrum, const char *scope, const char *step)
{
  GString *text = g_string_new (scope);
  g_string_append (next_line (text), step);
  gboolean unknown = spectrum->verdict == HB_RADIUS_UNKNOWN,
           late = spectrum->decay_steps > 1 && spectrum->decay > 1.5 * spectrum->most;
  if (spectrum->verdict == HB_RADIUS_ROUGH)
    g_string_append_printf (next_line (text),
                            _ ("It may be off by %.2g. A lower level gives a surer value."),
                            round_bound (spectrum->value[spectrum->outermost].error, ceil));
  if (unknown || late)
    {
      g_string_append (next_line (text),
                       unknown ? _ ("Far from normal: the crosses may be rounding artefacts.")
                               : _ ("Far from normal: an error reaches that rate only late."));
      g_string_append_printf (next_line (text),
                              hb_ngettext ("Measured on a random error: rate %s over %d step.",
                                           "Measured on a random error: rate %s over %d steps.",
                                           spectrum->decay_steps),
                              hb_rate_text (spectrum->decay).text, spectrum->decay_steps);
    }
  if (unknown)
    g_string_append (next_line (text), _ ("Go by that, or try a weaker wind or another level."));
  return g_string_free (text, FALSE);
}

static void
draw_mode (HbPen *pen, HbRect area, const HbSpectrum *spectrum, const HbFigure *mode)
{
  if (spectrum->verdict == HB_RADIUS_VANISHES && spectrum->decay_steps == 1)
    {
      hb_pen_notice (pen, area, _ ("One step leaves only rounding errors, so no mode is slowest."));
      return;
    }
  g_autofree char *subtitle
      = spectrum->has_mode
            ? g_strdup (spectrum->radius > 1
                            ? _ ("The error that grows fastest without an accelerator")
                            : _ ("The error that the iteration reduces least"))
            : g_strdup_printf (
                hb_ngettext ("No mode can be trusted, so this is a random error after %d step",
                             "No mode can be trusted, so this is a random error after %d steps",
                             spectrum->decay_steps),
                spectrum->decay_steps);
  hb_figure_draw (pen, hb_pen_heading (pen, area, mode->values->name, subtitle), mode,
                  &(HbScale){ -1, 1, TRUE }, HB_PLANE_COLOUR_BAR);
}

static void
draw_chosen_mode (HbPen *pen, HbRect area, HbEigenvalue lambda, const HbFigure *mode)
{
  if (!mode->values)
    {
      hb_pen_notice (pen, area,
                     _ ("Rounding or too few Arnoldi steps hide the mode of this value. Click one "
                        "further out, or choose a lower level."));
      return;
    }
  lambda = hb_eigenvalue_round (lambda);
  g_autofree char *value = lambda.im == 0 ? g_strdup_printf ("%.4g", lambda.re)
                                          : g_strdup_printf ("%.4g %+.4gi", lambda.re, lambda.im);
  g_autofree char *title = g_strdup_printf (_ ("Mode of λ = %s"), value);
  area = hb_pen_heading (pen, area, title,
                         lambda.im == 0
                             ? _ ("Each step multiplies this error by λ")
                             : _ ("The real part of an error that each step multiplies by λ"));
  hb_figure_draw (pen, area, mode, &(HbScale){ -1, 1, TRUE }, HB_PLANE_COLOUR_BAR);
}

static void
draw_beside (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbSpectrum *spectrum = facts->study->spectrum;
  if (facts->powers)
    hb_powers_draw (
        pen,
        hb_pen_heading (
            pen, area, _ ("Powers of the iteration"),
            _ ("‖Eᵏ‖ is the most that k steps can leave of an error, in the Euclidean norm")),
        facts->powers, spectrum->radius);
  else if (facts->plane.chosen >= 0)
    draw_chosen_mode (pen, area, spectrum->value[facts->plane.chosen], &facts->mode);
  else
    draw_mode (pen, area, spectrum, &facts->mode);
}

static void
draw_gauge (HbPen *pen, HbRect area, const HbSpectralStudy *study, int level)
{
  const double bound = sqrt (3) / 2, gamma = study->cauchy.gamma;
  if (isnan (gamma))
    {
      hb_pen_notice (
          pen, area,
          study->has_weights
              ? _ ("The Cauchy constant needs two levels and a positive definite symmetric part.")
              : _ ("This method has no hierarchical basis, so it has no Cauchy constant."));
      return;
    }
  g_autofree char *title = g_strdup_printf (
      study->cauchy.error <= 0.001 ? _ ("Cauchy constant of levels %d and %d: γ = %.3f")
                                   : _ ("Cauchy constant of levels %d and %d: γ ≈ %.3f"),
      level - 1, level, gamma);
  area = hb_pen_heading (pen, area, title, NULL);
  HbRect bar = { area.x + 36, area.y + 10, MAX (area.w - 72, 1), 14 };
  hb_pen_fill_rect (pen, bar, pen->rule, 1);
  hb_pen_fill_rect (pen, hb_rect_part (bar, 0, gamma, 0, 1),
                    hb_pen_series (pen, gamma > bound + 1e-9), 1);
  hb_pen_fill_rect (pen, (HbRect){ bar.x + bound * bar.w - 1, bar.y - 4, 2, bar.h + 8 }, pen->ink,
                    1);
  hb_pen_text (pen, (HbPoint){ bar.x - 6, bar.y + 7 }, (HbType){ 1, 0.5, 11, 0, &pen->muted }, "0");
  hb_pen_text (pen, (HbPoint){ bar.x + bar.w + 6, bar.y + 7 },
               (HbType){ 0, 0.5, 11, 0, &pen->muted }, "1");
  hb_pen_text (pen, (HbPoint){ bar.x + bound * bar.w + 12, bar.y + bar.h + 6 },
               (HbType){ 1, 0, 11, bound * bar.w, &pen->muted }, "%s",
               _ ("the bound for linear weights: √3/2"));
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  const HbSpectralStudy *study = facts->study;
  int level = facts->level;
  HbRect pane = hb_pen_share (pen, area, 0, 0.5);
  g_autofree char *title = dup_title (study->spectrum);
  g_autofree char *scope = g_strdup_printf (
      study->spectrum->complete ? _ ("All eigenvalues of the plain iteration on level %d")
                                : _ ("The outer eigenvalues of the plain iteration on level %d"),
      level);
  g_autofree char *caption
      = dup_caption (study->spectrum, facts->remark ? facts->remark : scope, facts->step);
  if (hb_pen_pane (pen, 2, &pane))
    hb_complex_plane_draw (pen, hb_pen_heading (pen, pane, title, caption), &facts->plane);
  pane = hb_pen_share (pen, area, 0.5, 1);
  if (!hb_pen_pane (pen, 2, &pane))
    return;
  draw_beside (pen, hb_rect_inset (pane, 0, 0, 0, 84), facts);
  draw_gauge (pen, (HbRect){ pane.x, pane.y + pane.h - 84, pane.w, 84 }, study, level);
}

const HbView hb_view_spectrum = {
  { { "spectrum", N_ ("Spectrum") },
    HB_NEEDS_SET_UP,
    .own = &settings,
    .shared = { HB_FIGURE_GROUPS, &hb_level_group, &hb_spectrum_zoom_group } },
  .gather = gather,
  .draw = draw,
  .page = "inside",
  .controls = { { "level", HB_SLIDER_LEVELS },
                { "powers" },
                { "pseudospectra" },
                { "edges" },
                { "as-surface" } },
  .column = 780,
  .hint = N_ ("Click an eigenvalue for its mode; scroll to zoom"),
};
