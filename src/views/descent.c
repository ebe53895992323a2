/* Level by level, for one run or for all lanes: how convection, dominance and smoothing change on
 * the way down, and what becomes of one vertex's stencil. */

#include "core/base/text.h"
#include "draw/overlay.h"
#include "draw/stencil.h"
#include "views/view.h"

#define MAX_COLUMNS 6
#define N_PANES 5

typedef struct
{
  const char *name, *refusal;
  const HbLevelFigures *figures; /* NULL for a refused lane, like the next */
  const HbStencils *stencils;
} Row;

typedef struct
{
  int n_rows, coarsest, finest;
  Row row[HB_MAX_LANES];
  const HbSnapshot *run; /* the first that there is */
  const HbMesh *mesh;
  const HbZoom *zoom;
  HbCoefficients *wind;
  int vertex;
} Facts;

static gboolean
gather_row (const HbSubject *subject, Facts *facts, const HbSnapshot *run, const char *name,
            const char *refusal)
{
  Row *row = &facts->row[facts->n_rows++];
  *row = (Row){ name, refusal };
  if (!run)
    return TRUE;
  const HbMesh *finest = run->hierarchy->mesh;
  HbBox box = hb_mesh_bounds (finest);
  int vertex = hb_mesh_nearest_vertex (finest, 0, finest->n_vertices,
                                       *subject->pick ? (*subject->pick)->value
                                                      : hb_point_mix (box.low, box.high, 0.5));
  if (!(row->figures = hb_inquire_level_figures (subject->inquiry, run))
      || !(row->stencils = hb_inquire_stencils (subject->inquiry, run, vertex)))
    return FALSE;
  facts->coarsest = MIN (facts->coarsest, row->figures->level[0].level);
  facts->finest = MAX (facts->finest, run->hierarchy->n_levels);
  if (facts->run)
    return TRUE;
  facts->run = run;
  facts->vertex = vertex;
  facts->wind = hb_inquire_wind (subject->inquiry, run);
  facts->mesh = hb_subject_mesh (subject, run, run->hierarchy->n_levels, HB_DRAFT_SURFACE_VERTICES);
  return facts->mesh != NULL;
}

static gconstpointer
gather (const HbSubject *subject)
{
  const HbScene *scene = subject->scene;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ .coarsest = HB_MAX_LEVELS, .zoom = subject->zoom };
  if (subject->view->needs != HB_NEEDS_LANES)
    {
      const char *name = hb_keep (subject->inquiry,
                                  hb_experiment_dup_solver_name (subject->run->experiment), g_free);
      return gather_row (subject, facts, subject->run, name, NULL) ? facts : NULL;
    }
  for (int k = 0; k < scene->n_lanes; k++)
    if (!gather_row (subject, facts, scene->lane[k], scene->lane_name[k], scene->lane_refusal[k]))
      return NULL;
  return facts;
}

static const struct
{
  const char *title, *meaning, *definition;
  gsize offset;
  gboolean log;
} measures[] = {
  { N_ ("Convection ratio"), N_ ("Skew part over diagonal; upwind is 1"),
    N_ ("The median over the rows of Σⱼ |Aᵢⱼ − Aⱼᵢ| / 2|Aᵢᵢ|.\nAbove 1, upwinding is "
        "lacking.\nRows beside the boundary have less, and a very coarse level has few others."),
    offsetof (HbLevelFigure, convection_ratio) },
  { N_ ("Diagonal dominance"), N_ ("Median row; below 1, sweeps may fail"),
    N_ ("The median over the rows of |Aᵢᵢ| / Σⱼ |Aᵢⱼ|,\nfor j ≠ i in the block that is smoothed."),
    offsetof (HbLevelFigure, dominance), TRUE },
  { N_ ("Factor of one sweep"), N_ ("Above 1, errors can grow"),
    N_ ("The most by which one sweep multiplies\nthe Euclidean length of an error in that block."),
    offsetof (HbLevelFigure, sweep_norm), TRUE },
};

/* On a logarithmic axis, a figure beyond these bounds is drawn at them. */
static double
plotted (const HbLevelFigure *figure, int measure)
{
  double value = G_STRUCT_MEMBER (double, figure, measures[measure].offset);
  return isnan (value) ? value
                       : CLAMP (value, measures[measure].log ? 1e-3 : 0, measure == 1 ? 100 : 1e12);
}

static HbAxis
axis_for (HbPen *pen, const Facts *facts, int measure)
{
  double low = 1, high = 1;
  for (const Row *row = facts->row; row < facts->row + facts->n_rows; row++)
    for (int k = 0; row->figures && k < row->figures->count; k++)
      {
        low = fmin (low, plotted (&row->figures->level[k], measure));
        high = fmax (high, plotted (&row->figures->level[k], measure));
      }
  hb_pen_steady (pen, 0, &low, &high);
  if (high < (measures[measure].log ? 4 : 30))
    return (HbAxis){ 0, MAX (1.12 * high, 2) };
  return (HbAxis){ MAX (low, 1e-3) / 2, high * 2, TRUE };
}

/* It passes over the levels that have no such figure. An arrow marks one beyond the bounds. */
static void
draw_curve (HbPen *pen, const HbFrame *frame, const Facts *facts, int r, int measure)
{
  const Row *row = &facts->row[r];
  HbCurveStyle style = hb_curve_style (pen, r, NULL);
  HbPoint points[HB_MAX_LEVELS];
  int count = 0;
  for (int k = 0; k < row->figures->count; k++)
    {
      const HbLevelFigure *figure = &row->figures->level[k];
      double value = G_STRUCT_MEMBER (double, figure, measures[measure].offset);
      if (isnan (value))
        continue;
      HbPoint point = points[count++]
          = (HbPoint){ facts->finest - figure->level, plotted (figure, measure) };
      HbPoint at = hb_frame_to_page (frame, point);
      hb_pen_spot (pen, hb_rect_around (at), _ ("%s, level %d: %s"), row->name, figure->level,
                   hb_figure_text (value).text);
      if (value > point.y || (value < point.y && frame->y.log))
        hb_pen_text (pen, (HbPoint){ at.x + 6, at.y }, (HbType){ 0, 0.5, 12, 0, &style.colour },
                     value > point.y ? "↑" : "↓");
    }
  hb_plot_curve (pen, frame, style, count, points);
}

/* The levels run from the finest on the left, as a cycle goes down them. */
static void
draw_measure (HbPen *pen, HbRect area, const Facts *facts, int measure)
{
  int span = facts->finest - facts->coarsest;
  hb_pen_spot (pen, (HbRect){ area.x, area.y, area.w, 44 }, "%s", _ (measures[measure].definition));
  area = hb_pen_heading (pen, area, _ (measures[measure].title), _ (measures[measure].meaning));
  HbFrame frame = { hb_rect_inset (area, 48, 6, 10, 40),
                    { -0.4, span + 0.4 },
                    axis_for (pen, facts, measure) };
  hb_plot_axes (pen, &frame, (HbAxes){ _ ("Level"), "", .grid = TRUE, .named_x = TRUE });
  for (int k = 0, stride = 1 + 24 * span / frame.rect.w; k <= span; k += stride)
    hb_pen_text (pen,
                 (HbPoint){ hb_frame_to_page (&frame, (HbPoint){ k, 1 }).x,
                            frame.rect.y + frame.rect.h + 4 },
                 (HbType){ 0.5, 0, 12 }, "%d", facts->finest - k);
  hb_plot_level (pen, &frame, 1, "");
  for (int r = 0; r < facts->n_rows; r++)
    if (facts->row[r].figures)
      draw_curve (pen, &frame, facts, r, measure);
}

static void
draw_picker (HbPen *pen, HbRect area, const Facts *facts)
{
  HbPlane plane = hb_plane_begin (pen, hb_pen_heading (pen, area, _ ("Wind and vertex"), NULL),
                                  facts->mesh, facts->zoom, HB_PLANE_BARE);
  hb_plane_edges (&plane, facts->mesh, pen->ink, 0.15, 0.7);
  hb_overlay_wind (&plane, facts->mesh, facts->wind, FALSE);
  hb_overlay_pick (&plane, facts->run->hierarchy->mesh, facts->vertex);
  hb_plane_end (&plane, facts->mesh, NULL);
}

static void
draw_cell (HbPen *pen, HbRect cell, const Row *row, int level)
{
  int k = level - row->stencils->level[0].level;
  const HbLevelStencil *stencil
      = k >= 0 && k < row->stencils->count ? &row->stencils->level[k] : NULL;
  if (!stencil || stencil->vertex < 0)
    {
      hb_pen_text (pen, hb_rect_centre (cell), (HbType){ 0.5, 0.5, 12, cell.w, &pen->muted }, "%s",
                   stencil ? _ ("no unknowns") : _ ("not used"));
      return;
    }
  hb_stencil_draw (pen, hb_rect_inset (cell, 4, 2, 4, 2), stencil);
  g_string_append_c (pen->layout->summary, '\n');
  g_string_append_printf (pen->layout->summary, _ ("%s, level %d: %s"), row->name, level,
                          hb_figure_text (row->figures->level[k].convection_ratio).text);
}

static void
draw_name (HbPen *pen, HbRect area, const Facts *facts, int r)
{
  HbRect name = hb_pen_text (pen, (HbPoint){ area.x, hb_rect_centre (area).y + 6 },
                             (HbType){ 0, 0.5, 13, area.w }, "%s", facts->row[r].name);
  hb_plot_sample (pen, (HbPoint){ area.x, name.y - 8 }, hb_curve_style (pen, r, NULL));
}

static void
draw_stencils (HbPen *pen, HbRect area, const Facts *facts)
{
  int span = facts->finest - facts->coarsest, n_columns = MIN (span + 1, MAX_COLUMNS);
  area = hb_stencil_key (pen, hb_rect_inset (area, 8, 2, 8, 2));
  gboolean alone = facts->n_rows == 1; /* then the name goes above, and leaves the width free */
  double names = alone ? 0 : CLAMP (0.17 * area.w, 76, 170);
  HbRect title = hb_pen_text (pen, (HbPoint){ area.x + 2, area.y + 9 },
                              (HbType){ 0, 0.5, 13, names, .bold = TRUE }, "%s", _ ("Stencils"));
  if (alone)
    {
      hb_pen_text (pen, (HbPoint){ title.x + title.w + 10, area.y + 9 },
                   (HbType){ 0, 0.5, 13, area.w - title.w - 12 }, "%s", facts->row[0].name);
      area = hb_rect_inset (area, 0, 18, 0, 0);
    }
  HbRect grid = hb_rect_inset (area, names, 20, 0, 0);
  for (int r = 0; r < facts->n_rows; r++)
    {
      const Row *row = &facts->row[r];
      HbRect strip = hb_rect_cell (grid, 1, facts->n_rows, r);
      hb_pen_fill_rect (pen, (HbRect){ area.x, strip.y, area.w, 1 }, pen->rule, 1);
      if (!alone)
        draw_name (pen, (HbRect){ area.x + 2, strip.y, names - 6, strip.h }, facts, r);
      if (!row->figures)
        hb_pen_notice (pen, strip, row->refusal);
      for (int c = 0; c < n_columns; c++)
        {
          int level = facts->finest - (n_columns > 1 ? c * span / (n_columns - 1) : 0);
          HbRect cell = hb_rect_cell (strip, n_columns, 1, c);
          if (r == 0)
            hb_pen_text (pen, (HbPoint){ hb_rect_centre (cell).x, area.y + 9 },
                         (HbType){ 0.5, 0.5, 13, cell.w },
                         level == facts->finest && cell.w > 110 ? _ ("Level %d, the finest")
                                                                : _ ("Level %d"),
                         level);
          if (row->figures)
            draw_cell (pen, cell, row, level);
        }
    }
}

/* That of the picker, for @index 0, and of the three plots. */
static HbRect
place_above (const HbPen *pen, HbRect top, int index)
{
  if (hb_pen_is_column (pen))
    return hb_rect_cell (top, 2, 2, index);
  return index == 0 ? hb_rect_part (top, 0, 0.17, 0, 1)
                    : hb_rect_cell (hb_rect_part (top, 0.17, 1, 0, 1), 3, 1, index - 1);
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  if (!facts->run)
    {
      hb_pen_notice (pen, area, facts->row[0].refusal);
      return;
    }
  double split = facts->n_rows > 1 ? 0.4 : 0.52;
  if (hb_pen_is_column (pen))
    split = MIN (420 / area.h, 0.66);
  HbRect top = hb_rect_part (area, 0, 1, 0, split), pane = place_above (pen, top, 0);
  if (hb_pen_pane (pen, N_PANES, &pane))
    draw_picker (pen, pane, facts);
  for (int m = 0; m < 3; m++)
    {
      pane = place_above (pen, top, m + 1);
      if (!hb_pen_pane (pen, N_PANES, &pane))
        continue;
      HbCurveStyle key[HB_MAX_LANES];
      for (int r = 0; r < facts->n_rows; r++)
        key[r] = hb_curve_style (pen, r, facts->row[r].name);
      draw_measure (pen,
                    hb_pen_shows_one_of (pen, N_PANES)
                        ? hb_plot_legend (pen, pane, facts->n_rows, key)
                        : pane,
                    facts, m);
    }
  pane = hb_rect_part (area, 0, 1, split, 1);
  if (hb_pen_pane (pen, N_PANES, &pane))
    draw_stencils (pen, pane, facts);
}

const HbView hb_view_descent = {
  { { "descent", N_ ("Level by Level") },
    HB_NEEDS_SET_UP,
    .shared = { &hb_zoom_group, &hb_pick_group },
    .since = 2 },
  .gather = gather,
  .draw = draw,
  .column = 640,
  .page = "inside",
  .hint = N_ ("Click the mesh to pick another vertex; point at an arrow for its value"),
};

const HbView hb_view_compare_descent = {
  { { "compare-descent", N_ ("Level by Level") },
    HB_NEEDS_LANES,
    .shared = { &hb_zoom_group, &hb_pick_group },
    .since = 2 },
  .gather = gather,
  .draw = draw,
  .column = 820,
  .page = "compare",
  .hint = N_ ("Click the mesh to pick another vertex; point at an arrow for its value"),
};
