/* Adaptive refinement, played step by step: solve, estimate, mark, refine. */

#include "core/base/text.h"
#include "views/figure.h"

enum
{
  SOLVE,
  ESTIMATE,
  MARK,
  REFINE,
  N_PHASES
};

static const char *const phases[] = { N_ ("Solve"), N_ ("Estimate"), N_ ("Mark"), N_ ("Refine") };

static const HbParam params[] = {
  { "phase", HB_PARAM_INT, 0, "0", N_ ("Phase"),
    N_ ("How far the adaption has got, at four phases to a round"), 0, 10000,
    .group = HB_VIEW_OF_MESH, .since = 2 },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (int) };

typedef struct
{
  const HbAdaption *adaption;
  const HbZoom *zoom;
  int round, phase;
  gboolean is_scaled; /* the norm is that of the equation over its least diffusion */
} Facts;

static const HbRound *
round_of (const Facts *facts, int index)
{
  return &g_array_index (facts->adaption->rounds, HbRound, index);
}

static gconstpointer
gather (const HbSubject *subject)
{
  Facts *facts = hb_facts_new (subject, Facts);
  if (!(facts->adaption = hb_inquire_adaption (subject->inquiry, subject->run)))
    return NULL;
  /* The last round ends with its estimate. */
  subject->layout->extent = N_PHASES * (facts->adaption->rounds->len - 1) + ESTIMATE;
  int position = subject->layout->position
      = MIN (*(const int *) subject->own, subject->layout->extent);
  facts->zoom = subject->zoom;
  facts->is_scaled = subject->run->system->least_diffusion != 1;
  facts->round = position / N_PHASES;
  facts->phase = position % N_PHASES;
  return facts;
}

static void
fill_marked (HbPlane *plane, const HbRound *round, double alpha)
{
  const HbMesh *mesh = hb_mesh_elements (round->mesh);
  for (int t = 0; t < mesh->n_triangles; t++)
    for (int i = 0; i < 3 && round->marked[t]; i++)
      {
        HbPoint at = hb_plane_place (plane, mesh->point[mesh->triangle[t][i]]);
        (i == 0 ? cairo_move_to : cairo_line_to) (plane->pen->cr, at.x, at.y);
      }
  hb_pen_colour (plane->pen, hb_pen_series (plane->pen, 1), alpha);
  cairo_fill (plane->pen->cr);
}

static char *
describe (const Facts *facts)
{
  const HbRound *round = round_of (facts, facts->round);
  switch (facts->phase)
    {
    case SOLVE:
      return g_strdup_printf (_ ("The solution on %s vertices"),
                              hb_count_text (round->n_vertices).text);
    case ESTIMATE:
      return g_strdup (
          _ ("The error in each triangle, from the residual and the jumps of the flux"));
    case MARK:
      return g_strdup_printf (
          _ ("The worst %s triangles, with %.0f%% of the estimate’s square sum"),
          hb_count_text (round->n_marked).text, 100 * round->marked_share);
    default:
      return g_strdup_printf (
          _ ("They are split, and their neighbours as far as need be: %s vertices"),
          hb_count_text (round[1].n_vertices).text);
    }
}

static void
draw_mesh (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbRound *round = round_of (facts, facts->round);
  const HbMesh *mesh = round[facts->phase == REFINE].mesh;
  const HbValues *values = facts->phase == SOLVE      ? round->u
                           : facts->phase == ESTIMATE ? round->estimate
                                                      : NULL;
  g_autofree char *title
      = g_strdup_printf (_ ("Round %d: %s"), facts->round + 1, _ (phases[facts->phase]));
  g_autofree char *subtitle = describe (facts);
  HbPlane plane = hb_plane_begin (pen, hb_pen_heading (pen, area, title, subtitle), mesh,
                                  facts->zoom, HB_PLANE_COLOUR_BAR);
  HbScale scale
      = values ? hb_scale_fit_on (pen, facts->phase, mesh, values, FALSE) : (HbScale){ 0, 1 };
  if (values)
    {
      hb_plane_fill (&plane, mesh, values, &scale);
      hb_plane_edges_over (&plane, mesh, &scale);
    }
  else
    {
      fill_marked (&plane, round, facts->phase == MARK ? 0.85 : 0.3);
      hb_plane_edges (&plane, mesh, pen->ink, 0.8, 0.8);
    }
  hb_plane_end (&plane, mesh, values);
  if (values)
    hb_plane_colour_bar (&plane, &scale);
}

/* The four phases in a row, with the present one lit. */
static HbRect
draw_loop (HbPen *pen, HbRect area, const Facts *facts)
{
  HbRect row = { area.x + 8, area.y + 10, area.w - 16, 30 };
  for (int k = 0; k < N_PHASES; k++)
    {
      HbRect box = hb_rect_inset (hb_rect_cell (row, N_PHASES, 1, k), 0, 0, 18, 0);
      HbColour ground
          = k == facts->phase ? hb_pen_series (pen, 0) : hb_colour_mix (pen->paper, pen->ink, 0.08),
          ink = hb_colour_for_text_on (ground);
      hb_pen_fill_rect (pen, box, ground, 1);
      HbType type = { 0.5, 0.5, 13, 0, &ink, .bold = k == facts->phase };
      type.size *= CLAMP ((box.w - 4) / hb_pen_measure (pen, type, _ (phases[k])).w, 0.6, 1);
      hb_pen_text (pen, hb_rect_centre (box), type, "%s", _ (phases[k]));
      if (k + 1 < N_PHASES)
        hb_pen_arrow (pen, (HbPoint){ box.x + box.w + 3, box.y + 15 },
                      (HbPoint){ box.x + box.w + 15, box.y + 15 }, 5);
      hb_pen_stroke (pen, pen->muted, 1, 1.3);
      hb_pen_spot (pen, box, "%s", _ (phases[k]))->sets
          = g_strdup_printf ("phase=%d", N_PHASES * facts->round + k);
    }
  return hb_rect_inset (area, 0, 50, 0, 0);
}

/* The axes hold all the rounds, and the curves grow as they are played. */
static void
draw_progress (HbPen *pen, HbRect area, const Facts *facts)
{
  int count = MAX ((int) facts->adaption->rounds->len, 1),
      n_shown = facts->round + (facts->phase > SOLVE);
  g_autofree HbPoint *points = g_new0 (HbPoint, 2 * count);
  double low = INFINITY, high = 0;
  for (int k = 0; k < 2 * count; k++)
    {
      const HbRound *round = round_of (facts, k % count);
      points[k] = (HbPoint){ round->n_vertices, k < count ? round->estimated : round->true_error };
      low = points[k].y > 0 ? fmin (low, points[k].y) : low;
      high = fmax (high, points[k].y);
    }
  HbCurveStyle key[] = { hb_curve_style (pen, 0, _ ("Error estimate")),
                         hb_curve_style (pen, 2, _ ("True error")) };
  int n_curves = isnan (points[count].y) ? 1 : 2;
  HbFrame frame
      = { hb_plot_inner (hb_plot_legend (pen, draw_loop (pen, area, facts), n_curves, key)),
          hb_axis_around (points[0].x, points[count - 1].x, TRUE),
          { high > 0 ? pow (10, floor (log10 (low))) : 0.1,
            high > 0 ? pow (10, floor (log10 (high)) + 1) : 1, TRUE } };
  const char *measure = facts->is_scaled ? _ ("Energy error for D / min D") : _ ("Energy error");
  hb_plot_axes (pen, &frame, (HbAxes){ _ ("Vertices"), measure, .grid = TRUE });
  for (int c = 0; c < n_curves; c++)
    {
      hb_plot_curve (pen, &frame, key[c], n_shown, points + c * count);
      for (int k = 0; k < n_shown; k++)
        hb_pen_spot (pen, hb_rect_around (hb_frame_to_page (&frame, points[c * count + k])),
                     "%s: %.3g", key[c].label, points[c * count + k].y)
            ->sets
            = g_strdup_printf ("phase=%d", N_PHASES * k + ESTIMATE);
    }
}

static void
draw (HbPen *pen, HbRect area, gconstpointer facts)
{
  double split = hb_pen_is_column (pen) || area.w < 800 ? 0.5 : 0.58;
  HbRect mesh = hb_pen_share (pen, area, 0, split), plot = hb_pen_share (pen, area, split, 1);
  if (hb_pen_pane (pen, 2, &mesh))
    draw_mesh (pen, mesh, facts);
  if (hb_pen_pane (pen, 2, &plot))
    draw_progress (pen, plot, facts);
}

const HbView hb_view_adaptivity = {
  { { "adaptivity", N_ ("Adaptivity") },
    HB_NEEDS_SET_UP,
    .own = &settings,
    .shared = { &hb_zoom_group },
    .since = 2 },
  .gather = gather,
  .draw = draw,
  .page = "study",
  .controls = { { "phase", HB_SLIDER_PLAYER } },
  .hint = N_ ("Press Play or One Step above"),
  .column = 600,
  .player = "phase",
  .frame_ms = 900,
};
