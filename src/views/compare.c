/* The lanes side by side, their histories in one plot, and a table of their outcomes. */

#include "core/base/text.h"
#include "core/document/export.h"
#include "core/linalg/vector.h"
#include "core/run/quick-error.h"
#include "views/figure.h"
#include "views/lane-table.h"

enum
{
  FIELD_ITERATE,
  FIELD_ERROR,
  FIELD_RESIDUAL,
  FIELD_BASIS
};
static const HbChoice fields[] = { { "iterate", N_ ("Iterate") },
                                   { "error", N_ ("Error") },
                                   { "residual", N_ ("Residual") },
                                   { "basis", N_ ("Basis function") },
                                   { NULL } };

typedef struct
{
  int field;
  gboolean log;
  HbCouple *range;
} Settings;

static const HbViewGroup settings;

/* Whether it is one of those that a solver takes to 0. */
static gboolean
vanishes (int field)
{
  return field == FIELD_ERROR || field == FIELD_RESIDUAL;
}

static const char *
log_idle (gconstpointer all)
{
  const Settings *own = hb_view_settings_get (all, &settings);
  return vanishes (own->field) ? NULL : N_ ("Only the error and the residual span many decades");
}

static const HbParam params[] = {
  { "field", HB_PARAM_CHOICE, offsetof (Settings, field), "iterate", N_ ("Show"),
    N_ ("What each lane shows"), .choices = HB_CHOICES (fields) },
  { "log-scale", HB_PARAM_FLAG, offsetof (Settings, log), "off", N_ ("Log scale"),
    N_ ("Colour the size of the error or the residual by decades, on one scale for all steps"),
    .idle_because = log_idle, .since = 2 },
  { "range", HB_PARAM_SHARED, offsetof (Settings, range), "", N_ ("Lock scale"),
    N_ ("Hold the lanes’ colour scale at these limits"), .shape = "LOW,HIGH",
    .shared = &hb_couple_type, .group = HB_VIEW_OF_MESH },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (Settings) };

typedef struct
{
  const HbScene *scene;
  const Settings *own;
  int axis, step;
  double start,
      tolerance; /* the largest size of the field at step 0, if by decades; the least of any lane */
  const HbSnapshot *run[HB_MAX_LANES]; /* at that step; NULL for a refused lane */
  HbFigure figure[HB_MAX_LANES];
} Facts;

static const HbValues *
gather_field (const HbSubject *subject, const HbSnapshot *run, int field)
{
  if (field == FIELD_ITERATE)
    return hb_inquire_iterate (subject->inquiry, run);
  if (field == FIELD_RESIDUAL)
    return hb_inquire_residual (subject->inquiry, run);
  if (field == FIELD_ERROR)
    return subject->draft
               ? hb_inquire_error_quickly (subject->inquiry, run, &subject->layout->rough)
               : hb_inquire_error (subject->inquiry, run);
  int unknown = hb_subject_picked_unknown (subject, run);
  const HbLevels *levels = unknown >= 0 ? hb_inquire_basis (subject->inquiry, run) : NULL;
  if (!levels)
    return NULL;
  return hb_keep (subject->inquiry,
                  hb_values_new_function (levels, unknown, levels->level_of[unknown],
                                          subject->look->test_weights),
                  hb_values_unref);
}

static gboolean
by_decades (const Settings *own)
{
  return own->log && vanishes (own->field);
}

static double
largest_size (const HbValues *values)
{
  double low, high;
  hb_vector_range (values->count, values->value, &low, &high);
  return MAX (-low, high);
}

static gboolean
gather_lane (const HbSubject *subject, Facts *facts, int k)
{
  const HbSnapshot *latest = facts->scene->lane[k],
                   *run = facts->run[k] = hb_subject_at_step (subject, latest);
  if (!run
      || !hb_figure_gather (&facts->figure[k], subject, run,
                            gather_field (subject, run, facts->own->field)))
    return FALSE;
  facts->figure[k].wind = subject->look->wind ? hb_inquire_wind (subject->inquiry, run) : NULL;
  facts->tolerance = MIN (facts->tolerance, run->experiment->solver.tol);
  if (!by_decades (facts->own))
    return TRUE;
  const HbSnapshot *start = hb_inquire_earlier (subject->inquiry, latest, 0);
  const HbValues *first = start ? gather_field (subject, start, facts->own->field) : NULL;
  facts->start = MAX (facts->start, first ? largest_size (first) : 0);
  return first != NULL;
}

static gconstpointer
gather (const HbSubject *subject)
{
  const HbScene *scene = subject->scene;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ scene, subject->own, *subject->axis, .tolerance = 1 };
  for (int k = 0; k < scene->n_lanes; k++)
    if (scene->lane[k] && !gather_lane (subject, facts, k))
      return NULL;
  facts->step = subject->layout->position;
  return facts;
}

/* By decades, from the start down to the tolerance, and at least six. Otherwise over the lanes that
 * are getting somewhere; if none is, over the tamest. */
static HbScale
shared_scale (HbPen *pen, const Facts *facts)
{
  gboolean diverging = vanishes (facts->own->field);
  double range[2] = { INFINITY, -INFINITY }, tamest[2] = { -G_MAXFLOAT, G_MAXFLOAT };
  const HbCouple *held = facts->own->range;
  double start = facts->start;
  hb_pen_steady (pen, 0, &(double){ 0 }, &start);
  if (by_decades (facts->own))
    return held ? hb_scale_new_log (MIN (held->value.x, held->value.y),
                                    MAX (fabs (held->value.x), fabs (held->value.y)))
                : hb_scale_new_log (start * MIN (facts->tolerance, 1e-6), 3 * start);
  if (held)
    return hb_scale_new (MIN (held->value.x, held->value.y), MAX (held->value.x, held->value.y),
                         diverging);
  for (int k = 0; k < facts->scene->n_lanes; k++)
    {
      const HbValues *values = facts->figure[k].values;
      if (!values)
        continue;
      const HbSnapshot *latest = facts->scene->lane[k];
      double low, high, left = hb_snapshot_last (latest)->value[latest->experiment->solver.measure];
      hb_values_get_range (values, facts->figure[k].mesh, &low, &high);
      if (facts->own->field == FIELD_BASIS || latest->status == HB_CONVERGED || left < 0.1)
        {
          range[0] = MIN (range[0], low);
          range[1] = MAX (range[1], high);
        }
      if (high - low < tamest[1] - tamest[0])
        {
          tamest[0] = low;
          tamest[1] = high;
        }
    }
  double *chosen = range[0] <= range[1] ? range : tamest;
  hb_pen_steady (pen, 1, &chosen[0], &chosen[1]);
  return hb_scale_new (chosen[0], chosen[1], diverging);
}

static char *
describe_lane (const Facts *facts, int k)
{
  const HbValues *values = facts->figure[k].values;
  int field = facts->own->field, step = hb_snapshot_step (facts->run[k]);
  if (field == FIELD_BASIS)
    return g_strdup (values->name);
  g_autofree char *when
      = g_strdup_printf (step < facts->step ? _ ("%s at step %d, its last") : _ ("%s at step %d"),
                         field == FIELD_ITERATE ? _ ("Iterate") : values->name, step);
  if (!vanishes (field) || facts->run[k]->overflowed)
    return g_steal_pointer (&when);
  return g_strdup_printf (_ ("%s: up to %s"), when, hb_size_text (largest_size (values), 2).text);
}

static char *
dup_subtitle (const Facts *facts, int k, const HbScale *scale)
{
  double low, high;
  hb_values_get_range (facts->figure[k].values, facts->figure[k].mesh, &low, &high);
  gboolean off_scale = hb_scale_shade (scale, low) < -0.05
                       || MAX (hb_scale_shade (scale, low), hb_scale_shade (scale, high)) > 1.05
                       || facts->run[k]->overflowed;
  g_autofree char *what = describe_lane (facts, k);
  return off_scale ? g_strdup_printf (_ ("%s, off the scale"), what) : g_steal_pointer (&what);
}

/* One heading that wraps must not make its lane's picture smaller than the others. */
static double
measure_headings (HbPen *pen, double width, const Facts *facts, const HbScale *scale)
{
  double height = 0;
  for (int k = 0; k < facts->scene->n_lanes; k++)
    if (facts->figure[k].values)
      {
        g_autofree char *subtitle = dup_subtitle (facts, k, scale);
        height = fmax (height,
                       hb_pen_heading_height (pen, width, facts->scene->lane_name[k], subtitle));
      }
  hb_pen_steady (pen, 2, &(double){ 0 }, &height);
  return height;
}

static void
draw_lane (HbPen *pen, HbRect area, const Facts *facts, int k, const HbScale *scale,
           HbPlaneFlags flags, double heading)
{
  if (!facts->figure[k].values)
    {
      hb_pen_notice (pen, hb_pen_heading (pen, area, facts->scene->lane_name[k], NULL),
                     facts->scene->lane_refusal[k]);
      return;
    }
  g_autofree char *subtitle = dup_subtitle (facts, k, scale);
  if (flags & HB_PLANE_BARE && !hb_pen_is_column (pen))
    area = hb_figure_trim (area, MAX (heading, HB_HEADING_HEIGHT), &facts->figure[k]);
  hb_pen_fill_rect (pen, (HbRect){ area.x + 10, area.y + 2, area.w - 20, 3 },
                    hb_pen_series (pen, k), 1);
  HbRect below = hb_pen_heading (pen, area, facts->scene->lane_name[k], subtitle);
  area = hb_rect_inset (area, 0, fmax (heading, below.y - area.y), 0, 0);
  hb_figure_draw (pen, area, &facts->figure[k], scale, flags);
  if (facts->own->field != FIELD_BASIS)
    hb_figure_veil_unsolved (pen, area, facts->run[k]);
}

static void
draw_histories (HbPen *pen, HbRect area, const Facts *facts, gboolean with_legend)
{
  const HbScene *scene = facts->scene;
  HbHistoryCurve curves[HB_MAX_LANES];
  HbCurveStyle styles[HB_MAX_LANES];
  int count = 0;
  hb_pen_name_pane (pen, _ ("History"));
  for (int k = 0; k < scene->n_lanes; k++)
    if (scene->lane[k])
      {
        styles[count] = hb_curve_style (pen, k, scene->lane_name[k]);
        curves[count] = (HbHistoryCurve){ hb_trace_of (scene->lane[k]), styles[count] };
        count++;
      }
  hb_history_plot (pen, with_legend ? hb_plot_legend (pen, area, count, styles) : area,
                   &(HbHistories){ facts->axis, facts->step, facts->tolerance, count, curves });
}

/* Lanes stand side by side, unless the domain is so flat that they are larger in rows. */
static int
count_columns (HbRect area, const Facts *facts)
{
  int n = facts->scene->n_lanes, best = n;
  for (int k = 0; k < n; k++)
    if (facts->figure[k].mesh && !facts->figure[k].look->as_surface)
      {
        HbBox bounds = hb_mesh_bounds (facts->figure[k].mesh);
        double largest = 0;
        for (int rows = 1; rows <= n; rows++)
          {
            int columns = (n + rows - 1) / rows;
            double scale
                = hb_plane_fit (hb_rect_cell (area, columns, rows, 0), HB_HEADING_HEIGHT, bounds);
            best = scale > 1.1 * largest ? columns : best;
            largest = MAX (largest, scale);
          }
        break;
      }
  return best;
}

/* A lane's name has all that sets it apart. */
static gboolean
lanes_are_alike (const HbScene *scene)
{
  for (int k = 1; k < scene->n_lanes; k++)
    if (!g_str_equal (scene->lane_name[k], scene->lane_name[0]))
      return FALSE;
  return scene->n_lanes > 1;
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  int n = facts->scene->n_lanes;
  HbScale scale = pen->layout->scale = shared_scale (pen, facts);

  gboolean alone = hb_pen_shows_one_of (pen, n + 2);
  gboolean column = hb_pen_is_column (pen);
  if (!alone && lanes_are_alike (facts->scene))
    area = hb_pen_heading (pen, area, _ ("The lanes are all alike"),
                           _ ("They differ in nothing that this method uses. Give a lane another "
                              "method, or choose HBMG."));
  double split = column ? 0.5 : 0.56;
  HbRect row = hb_rect_inset (hb_rect_part (area, 0, 1, 0, split), 4, 4, HB_COLOUR_BAR_ROOM, 0),
         rest = hb_rect_part (area, 0, 1, split, 1);
  int columns = column ? (n + 1) / 2 : count_columns (row, facts);
  double heading = alone ? 0 : measure_headings (pen, row.w / columns, facts, &scale);
  for (int k = 0; k < n; k++)
    {
      HbRect pane = hb_rect_cell (row, columns, (n + columns - 1) / columns, k);
      if (hb_pen_pane (pen, n + 2, &pane))
        draw_lane (pen, pane, facts, k, &scale, alone ? HB_PLANE_COLOUR_BAR : HB_PLANE_BARE,
                   heading);
    }
  if (!alone)
    hb_plot_colour_bar (pen, hb_rect_inset (row, 0, 52, 4, 14), &scale);
  double share = column || area.w > 800 ? 0.48 : 0.38; /* a plot bears narrowing, and a table not */
  HbRect plot = hb_pen_share (pen, rest, 0, share), table = hb_pen_share (pen, rest, share, 1);
  if (hb_pen_pane (pen, n + 2, &plot))
    draw_histories (pen, plot, facts, alone);
  if (hb_pen_pane (pen, n + 2, &table))
    {
      hb_pen_name_pane (pen, _ ("Table"));
      hb_lane_table_draw (pen, table, facts->scene);
    }
}

static char *
dup_range (const HbLayout *layout)
{
  return g_strdup_printf ("%s,%s", hb_number_text (layout->scale.low).text,
                          hb_number_text (layout->scale.high).text);
}

static gboolean
refines (const HbDocument *document)
{
  const Settings *own = hb_view_settings_get (document->view, &settings);
  return own->field != FIELD_BASIS;
}

static GString *
to_csv (const HbScene *scene)
{
  HbSnapshot *runs[HB_MAX_LANES];
  char *names[HB_MAX_LANES];
  int count = 0;
  for (int k = 0; k < scene->n_lanes; k++)
    if (scene->lane[k])
      {
        runs[count] = scene->lane[k];
        names[count++] = scene->lane_name[k];
      }
  return hb_histories_to_csv (runs, names, count);
}

const HbView hb_view_compare = {
  { { "compare", N_ ("Compare") },
    HB_NEEDS_LANES,
    .own = &settings,
    .shared
    = { HB_FIGURE_GROUPS, &hb_level_group, &hb_step_group, &hb_axis_group, &hb_pick_group } },
  .gather = gather,
  .draw = draw,
  .page = "compare",
  .controls = { { "field" },
                { "log-scale" },
                { "step", HB_SLIDER_PLAYER },
                { "auto-step" },
                { "edges" },
                { "wind" },
                { "as-surface" },
                { "range", .dup_held = dup_range },
                { "axis" } },
  .hint = N_ ("Drag across the histories to choose the step, or press Play"),
  .column = 840,
  .player = "step",
  .frame_ms = 200,
  .refines = refines,
  .to_csv = to_csv,
};
