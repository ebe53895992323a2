/* One cycle, stage by stage: its path, the vertices at work, and the error before and after, or
 * what a transfer hands over. */

#include "core/analysis/stage-player.h"
#include "core/linalg/vector.h"
#include "views/figure.h"

enum
{
  START_ZERO,
  START_RANDOM,
  START_WAVE
};
static const HbChoice starts[]
    = { { "zero", N_ ("Zero") }, { "random", N_ ("Random") }, { "wave", N_ ("Wave") }, { NULL } };

typedef struct
{
  int stage, start, wave_x, wave_y;
} Settings;

static const HbViewGroup settings;

static const char *
wave_idle (gconstpointer all)
{
  const Settings *own = hb_view_settings_get (all, &settings);
  return own->start == START_WAVE ? NULL : N_ ("The start is not a wave");
}

static const HbParam params[] = {
  { "stage", HB_PARAM_INT, offsetof (Settings, stage), "1", N_ ("Stage"),
    N_ ("The stage of the cycle to show"), 1, HB_MAX_STAGES },
  { "start", HB_PARAM_CHOICE, offsetof (Settings, start), "random", N_ ("Start"),
    N_ ("The start of the stepped cycle: a zero guess, a random error or a wave"),
    .choices = HB_CHOICES (starts) },
  { "wave-x", HB_PARAM_INT, offsetof (Settings, wave_x), "2", N_ ("Waves in x"),
    N_ ("Half waves across the domain"), 1, 999, .idle_because = wave_idle },
  { "wave-y", HB_PARAM_INT, offsetof (Settings, wave_y), "1", N_ ("Waves in y"),
    N_ ("Half waves across the domain"), 1, 999, .idle_because = wave_idle },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (Settings) };

typedef struct
{
  const HbSnapshot *run;
  const HbMethod *method;
  const GArray *stages; /* HbStage */
  int number;           /* from 1 */
  HbStage stage;
  const HbMesh *mesh;  /* of its level */
  int begin, end, all; /* the unknowns at work, or those that a transfer keeps, and the level's */
  HbFigure figure[2];  /* before and after */
  double norm[2];      /* of those errors, relative to the first */
} Facts;

static gboolean
is_transfer (HbStage stage)
{
  return stage.kind == HB_STAGE_RESTRICT || stage.kind == HB_STAGE_PROLONG;
}

static const double *
gather_first_error (const HbSubject *subject, const Settings *own)
{
  const HbSpace *space = subject->run->system->space;
  if (own->start == START_ZERO)
    return hb_inquire_reference (subject->inquiry, subject->run);
  return hb_keep (subject->inquiry,
                  own->start == START_RANDOM ? hb_space_new_noise (space)
                                             : hb_space_new_wave (space, own->wave_x, own->wave_y),
                  g_free);
}

static gboolean
gather_workers (const HbSubject *subject, Facts *facts)
{
  const HbSpace *space = facts->run->system->space;
  const int *size = facts->run->hierarchy->size;
  int level = facts->stage.level;
  facts->end = facts->all = hb_space_count_below (space, size[level]);
  if (is_transfer (facts->stage))
    facts->end = hb_space_count_below (space, size[level - 1]);
  else if (facts->method->own_only && facts->stage.kind != HB_STAGE_SOLVE)
    facts->begin = hb_space_count_below (space, size[level - 1]);
  facts->mesh = hb_subject_mesh (subject, facts->run, level, HB_DRAFT_PLANE_VERTICES);
  return facts->mesh != NULL;
}

static gboolean
gather_errors (const HbSubject *subject, Facts *facts, const double *first)
{
  for (int k = 0; k < 2; k++)
    if (!hb_figure_gather (&facts->figure[k], subject, facts->run,
                           hb_inquire_error_after (subject->inquiry, facts->run, first,
                                                   facts->number - 1 + k, &facts->norm[k])))
      return FALSE;
  return TRUE;
}

static gboolean
gather_transfer (const HbSubject *subject, Facts *facts, const double *first)
{
  const HbValues *fine, *coarse;
  int level = facts->stage.level, up = facts->stage.kind == HB_STAGE_PROLONG;
  return hb_inquire_transfer (subject->inquiry, facts->run, first, facts->number, &fine, &coarse)
         && hb_figure_gather_level (&facts->figure[up], subject, facts->run, fine, level)
         && hb_figure_gather_level (&facts->figure[!up], subject, facts->run, coarse, level - 1);
}

static gconstpointer
gather (const HbSubject *subject)
{
  const Settings *own = subject->own;
  const HbSnapshot *run = subject->run;
  const HbMethod *method = &hb_methods[run->experiment->solver.method];
  if (!method->cycle)
    {
      hb_fail (
          &subject->inquiry->error, HB_ERROR_COMBINATION,
          _ ("This method has no stages to step through. Choose HBMG or a V-, W- or F-cycle."));
      return NULL;
    }
  const double *first
      = hb_inquire_is_sound (subject->inquiry, run) ? gather_first_error (subject, own) : NULL;
  if (!first)
    return NULL;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ run, method, hb_cycle_get_stages (run->preconditioner) };
  subject->layout->extent = facts->stages->len;
  facts->number = subject->layout->position = MIN (own->stage, subject->layout->extent);
  facts->stage = g_array_index (facts->stages, HbStage, facts->number - 1);
  gboolean whole
      = (is_transfer (facts->stage) ? gather_transfer : gather_errors) (subject, facts, first);
  return whole && gather_workers (subject, facts) ? facts : NULL;
}

static char *
describe (HbStage stage, gboolean own_only)
{
  switch (stage.kind)
    {
    case HB_STAGE_RESTRICT:
      return g_strdup_printf (_ ("restrict the residual to level %d"), stage.level - 1);
    case HB_STAGE_PROLONG:
      return g_strdup_printf (_ ("interpolate the correction to level %d"), stage.level);
    case HB_STAGE_SOLVE:
      return g_strdup_printf (_ ("solve directly on level %d"), stage.level);
    case HB_STAGE_SCALE:
      return g_strdup_printf (_ ("add the scaled residual of level %d"), stage.level);
    default:
      return g_strdup_printf (own_only ? _ ("smooth only the vertices that are new on level %d")
                                       : _ ("smooth all the vertices of level %d"),
                              stage.level);
    }
}

/* A transfer stands halfway between its two levels. */
static HbPoint
place_of (const GArray *stages, int k)
{
  HbStage stage = g_array_index (stages, HbStage, k);
  return (HbPoint){ k + 1, stage.level - 0.5 * is_transfer (stage) };
}

static void
draw_path (HbPen *pen, HbRect area, const Facts *facts)
{
  const GArray *stages = facts->stages;
  gboolean own_only = facts->method->own_only;
  int count = stages->len, n_levels = facts->run->hierarchy->n_levels;
  HbCurveStyle smoothing = { own_only ? _ ("smooth the new vertices") : _ ("smooth all vertices"),
                             hb_pen_series (pen, 0), own_only ? HB_MARK_RING : HB_MARK_DISC };
  HbCurveStyle key[] = { smoothing,
                         { _ ("solve directly"), hb_pen_series (pen, 1), HB_MARK_SQUARE },
                         { _ ("transfer"), pen->muted, HB_MARK_NONE, 1.5 } };
  HbFrame frame = { hb_plot_inner (hb_plot_legend (pen, area, G_N_ELEMENTS (key), key)),
                    { 0.4, count + 0.6 },
                    { 0.5, n_levels + 0.5 } };
  hb_plot_axes (pen, &frame, (HbAxes){ _ ("Stage"), _ ("Level"), TRUE, TRUE, TRUE });
  for (int k = 1; k < count; k++)
    {
      hb_pen_segment (pen, hb_frame_to_page (&frame, place_of (stages, k - 1)),
                      hb_frame_to_page (&frame, place_of (stages, k)));
      if (k % 100 == 0 || k + 1 == count)
        hb_pen_stroke (pen, pen->muted, 1, 1.5);
    }
  double radius = MIN (frame.rect.w / count / 1.5, 5.5);
  for (int k = 0; k < count && radius > 1; k++)
    {
      HbStage stage = g_array_index (stages, HbStage, k);
      HbPoint at = hb_frame_to_page (&frame, place_of (stages, k));
      const HbCurveStyle *style = &key[stage.kind == HB_STAGE_SOLVE];
      g_autofree char *text = describe (stage, own_only);
      if (!is_transfer (stage))
        {
          hb_pen_mark (pen, at, HB_MARK_DISC, radius, pen->paper);
          hb_pen_mark (pen, at, style->mark, radius, style->colour);
        }
      hb_pen_spot (pen, hb_rect_around (at), "%d: %s", k + 1, text)->sets
          = g_strdup_printf ("stage=%d", k + 1);
    }
  hb_pen_mark (pen, hb_frame_to_page (&frame, place_of (stages, facts->number - 1)), HB_MARK_RING,
               11, pen->alarm);
}

static void
draw_workers (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbSpace *space = facts->run->system->space;
  const HbMesh *mesh = facts->mesh;
  int level = facts->stage.level, begin = facts->begin, end = facts->end;
  g_autofree char *title = g_strdup_printf (_ ("Level %d"), level);
  g_autofree char *subtitle
      = is_transfer (facts->stage)
            ? g_strdup_printf (_ ("Also on level %d: %d of %d unknowns"), level - 1, end,
                               facts->all)
            : g_strdup_printf (_ ("At work: %d of %d unknowns"), end - begin, end);
  area = hb_plane_trim (area, HB_HEADING_HEIGHT, mesh, facts->figure->zoom);
  HbPlane plane = hb_plane_begin (pen, hb_pen_heading (pen, area, title, subtitle), mesh,
                                  facts->figure->zoom, HB_PLANE_BARE);
  hb_plane_edges (&plane, mesh, pen->ink, 0.35, 0.8);
  double radius
      = CLAMP (hb_plane_spacing (&plane, facts->run->hierarchy->size[level]) / 3.5, 0.7, 6);
  for (int i = begin, drawn = 0; i < end && drawn < 20000; i++)
    {
      HbPoint at = hb_plane_place (&plane, space->mesh->point[space->vertex_of[i]]);
      if (!hb_rect_holds (plane.frame.rect, at))
        continue;
      hb_pen_mark (pen, at, radius < 2 ? HB_MARK_SQUARE : HB_MARK_DISC, radius,
                   is_transfer (facts->stage)
                       ? pen->muted
                       : hb_pen_series (pen, facts->stage.kind == HB_STAGE_SOLVE));
      drawn++;
    }
  hb_plane_end (&plane, mesh, NULL);
}

static HbRect
write_heading (HbPen *pen, HbRect area, const Facts *facts, gboolean after)
{
  HbStage stage = facts->stage;
  if (!is_transfer (stage))
    {
      g_autofree char *size = g_strdup_printf (_ ("relative norm %.3g"), facts->norm[after]);
      return hb_pen_heading (pen, area, after ? _ ("Error after") : _ ("Error before"), size);
    }
  gboolean down = stage.kind == HB_STAGE_RESTRICT;
  g_autofree char *title = g_strdup_printf (
      down ? (after ? _ ("Restricted to level %d") : _ ("Residual on level %d"))
           : (after ? _ ("Interpolated to level %d") : _ ("Correction on level %d")),
      stage.level - (down == after));
  return hb_pen_heading (pen, area, title,
                         down    ? (after ? _ ("Qᵀr, with the test weights") : "r = b − Ax")
                         : after ? _ ("Px, with the trial weights")
                                 : _ ("x, as the levels below found it"));
}

static HbScale
shared_scale (HbPen *pen, const Facts *facts)
{
  double reach = 0;
  for (int k = 0; k < 2; k++)
    {
      double low, high;
      hb_values_get_range (facts->figure[k].values, facts->figure[k].mesh, &low, &high);
      reach = MAX (reach, MAX (-low, high));
    }
  /* Errors, residuals and corrections each have a scale of their own. */
  hb_pen_steady (pen, is_transfer (facts->stage) ? 1 + facts->stage.kind : 0, &(double){ 0 },
                 &reach);
  return hb_scale_new (-reach, reach, TRUE);
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  gboolean column = hb_pen_is_column (pen);
  HbRect pane = hb_rect_part (area, 0, 1, 0, column ? 0.31 : 0.44),
         row = hb_rect_inset (hb_rect_part (area, 0, 1, column ? 0.31 : 0.44, 1), 4, 0,
                              HB_COLOUR_BAR_ROOM, 0);
  g_autofree char *action = describe (facts->stage, facts->method->own_only);
  g_autofree char *title
      = g_strdup_printf (_ ("%s, stage %d of %d: %s"), _ (facts->method->short_name), facts->number,
                         (int) facts->stages->len, action);
  if (hb_pen_pane (pen, 4, &pane))
    draw_path (pen, hb_pen_heading (pen, pane, title, NULL), facts);
  pane = hb_pen_share (pen, row, 0, 1 / 3.0);
  if (hb_pen_pane (pen, 4, &pane))
    draw_workers (pen, pane, facts);

  HbScale scale = shared_scale (pen, facts);
  gboolean alone = hb_pen_shows_one_of (pen, 4);
  for (int k = 0; k < 2; k++)
    {
      pane = hb_pen_share (pen, row, (k + 1) / 3.0, (k + 2) / 3.0);
      if (hb_pen_pane (pen, 4, &pane))
        hb_figure_draw (
            pen,
            write_heading (
                pen, alone ? pane : hb_figure_trim (pane, HB_HEADING_HEIGHT, &facts->figure[k]),
                facts, k),
            &facts->figure[k], &scale, alone ? HB_PLANE_COLOUR_BAR : HB_PLANE_BARE);
    }
  if (!alone)
    hb_plot_colour_bar (pen, hb_rect_inset (hb_pen_share (pen, row, 1 / 3.0, 1), 0, 52, 4, 14),
                        &scale);
}

const HbView hb_view_cycle = {
  { { "cycle", N_ ("Cycle") }, HB_NEEDS_SET_UP, .own = &settings, .shared = { HB_FIGURE_GROUPS } },
  .gather = gather,
  .draw = draw,
  .page = "inside",
  .controls
  = { { "stage", HB_SLIDER_PLAYER }, { "start" }, { "wave-x" }, { "wave-y" }, { "as-surface" } },
  .column = 820,
  .player = "stage",
  .frame_ms = 900,
};
