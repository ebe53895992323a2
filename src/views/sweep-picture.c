/* A sweep as curves, as a rose or as a map. */

#include "core/run/notes.h"
#include "core/run/sweep-curves.h"
#include "views/sweep.h"

#define MAX_CURVES 5

/* What a band gives each curve, and what it needs besides. */
#define LANE_HEIGHT 9
#define BAND_MARGIN 6

static const HbMark miss_marks[HB_N_MISSES] = {
  [HB_MISS_UNKNOWN] = HB_MARK_DIAMOND, [HB_MISS_SLOW] = HB_MARK_RING,
  [HB_MISS_DIVERGES] = HB_MARK_CROSS,  [HB_MISS_BREAKS_DOWN] = HB_MARK_TRIANGLE,
  [HB_MISS_REFUSED] = HB_MARK_SQUARE,
};

/* The results as they stood when the picture began; more may come in while it is drawn. */
typedef struct
{
  HbCurves curves;
  const HbQuantity *plot;
  int count;
  const HbResult **result; /* [count], each nullable */
  HbPoint *point;          /* [count] */
  HbMiss *miss;            /* [count] */
  gboolean occurs[HB_N_MISSES];
  int n_done;
  gboolean has_slopes;
  HbPowerLaw law[MAX_CURVES];
  double log_squared; /* the factor of a guide that grows like log² N; 0 for none */
  HbAxis x, y;        /* the least and the greatest that there is */
} Chart;

static void
chart_free (Chart *chart)
{
  g_free (chart->result);
  g_free (chart->point);
  g_free (chart->miss);
  g_free (chart);
}

static int
index_of (const Chart *chart, int curve, int place)
{
  return hb_curves_index (&chart->curves, curve, place);
}

static void
widen (HbAxis *axis, double value)
{
  if (isfinite (value) && (value > 0 || !axis->log))
    *axis = (HbAxis){ MIN (axis->low, value), MAX (axis->high, value), axis->log };
}

/* The theory of the hierarchical basis has a law that no slope shows. Its guide runs a little above
 * the highest point that such a method has. */
static double
find_log_squared (const Chart *chart)
{
  HbPoint top = { G_E, 0 };
  if (!(chart->plot->wants & HB_WANTS_CONDITION) || chart->curves.against != HB_AGAINST_UNKNOWNS)
    return 0;
  for (int k = 0; k < chart->count; k++)
    if (hb_methods[hb_batch_get_experiment (chart->curves.sweep->batch, k)->solver.method].own_only
        && chart->point[k].x > 2 && chart->point[k].y > top.y)
      top = chart->point[k];
  return 1.3 * top.y / pow (log (top.x), 2);
}

gconstpointer
hb_sweep_gather (const HbSubject *subject)
{
  const HbSweep *sweep = subject->scene->sweep;
  int count = hb_batch_length (sweep->batch);
  Chart chart = {
    hb_sweep_get_curves (sweep), sweep->plot,           count, g_new0 (const HbResult *, count),
    g_new0 (HbPoint, count),     g_new0 (HbMiss, count)
  };
  const HbCurves *curves = &chart.curves;
  chart.x = (HbAxis){ INFINITY, -INFINITY, TRUE };
  chart.y = (HbAxis){ INFINITY, -INFINITY, TRUE };
  for (int c = 0; c < curves->n_curves; c++)
    for (int k = 0; k < curves->along->count; k++)
      {
        int index = hb_curves_index (curves, c, k);
        const HbResult *result = chart.result[index] = hb_batch_get_result (sweep->batch, index);
        chart.point[index] = result ? hb_curves_point (curves, c, k) : (HbPoint){ NAN, NAN };
        if (!result)
          continue;
        chart.n_done++;
        chart.occurs[chart.miss[index] = hb_quantity_miss (sweep->plot, result)] = TRUE;
        widen (&chart.x, chart.point[index].x);
        widen (&chart.y, chart.point[index].y);
      }
  chart.log_squared = find_log_squared (&chart);
  chart.has_slopes = hb_curves_have_slopes (curves);
  for (int c = 0; c < MIN (curves->n_curves, MAX_CURVES); c++)
    chart.law[c] = chart.has_slopes ? hb_curves_fit (curves, c) : (HbPowerLaw){ NAN };
  return hb_keep (subject->inquiry, g_memdup2 (&chart, sizeof chart), chart_free);
}

static HbAxis
log_axis_over (HbAxis range)
{
  if (range.low > range.high)
    return (HbAxis){ 1, 100, TRUE };
  double room = sqrt (MAX (2 * range.low / range.high, 1)); /* a flat curve is to look flat */
  HbAxis axis = hb_axis_around (range.low / room, range.high * room, TRUE);
  double decade = pow (10, ceil (log10 (axis.low)));
  if (axis.high < 20 * axis.low || axis.high >= 10 * decade)
    return axis;
  /* Only powers of ten would be labelled, and one of them is no scale. */
  return axis.low * axis.high < decade * decade ? (HbAxis){ decade / 10, axis.high, TRUE }
                                                : (HbAxis){ axis.low, decade * 10, TRUE };
}

static HbAxis
value_axis (const Chart *chart)
{
  double top = MAX (chart->y.high, 1);
  if (chart->plot->span == HB_SPAN_SHARE)
    return top <= 2 ? (HbAxis){ 0, top > 1 ? 1.04 * top : 1 }
                    : log_axis_over ((HbAxis){ CLAMP (chart->y.low, 1e-3, 0.5), top });
  return chart->plot->span == HB_SPAN_ORDERS || chart->has_slopes ? log_axis_over (chart->y)
                                                                  : (HbAxis){ 0, 1.04 * top };
}

static HbColour
miss_colour (const HbPen *pen, HbMiss miss)
{
  return miss == HB_MISS_SLOW                                 ? (HbColour){ 0.8, 0.52, 0 }
         : miss == HB_MISS_UNKNOWN || miss == HB_MISS_REFUSED ? pen->muted
                                                              : pen->alarm;
}

static const char *
name_of (const HbSweepAxis *axis, int place)
{
  int choice = axis->param->type == HB_PARAM_CHOICE
                   ? hb_choices_find (axis->param->choices, axis->values[place])
                   : -1;
  return choice < 0 ? axis->values[place]
                    : _ (hb_choices_get (axis->param->choices, choice)->label);
}

static void
add_spot (HbPen *pen, HbRect rect, const Chart *chart, int index)
{
  const HbSweep *sweep = chart->curves.sweep;
  const HbResult *result = chart->result[index];
  g_autoptr (GString) text = g_string_new (NULL);
  for (int a = 0; a < sweep->n_axes; a++)
    {
      const HbSweepAxis *axis = sweep->axis[a];
      int place = hb_sweep_place (sweep, a, index);
      if (axis->numeric)
        g_string_append_printf (text, "%s: %.5g\n", _ (axis->param->label), axis->position[place]);
      else
        g_string_append_printf (text, "%s: %s\n", _ (axis->param->label), name_of (axis, place));
    }
  if (chart->curves.against == HB_AGAINST_SECONDS && !result->refusal)
    g_string_append_printf (text, "%s: %.2g\n", _ (hb_againsts[HB_AGAINST_SECONDS].label),
                            result->total_seconds);
  if (chart->curves.against != HB_AGAINST_PARAMETER && !result->refusal)
    g_string_append_printf (text, "%s: %d\n", _ (hb_againsts[HB_AGAINST_UNKNOWNS].label),
                            result->unknowns);
  if (chart->plot != &hb_quantities[HB_QUANTITY_RATE] && !chart->miss[index])
    g_string_append_printf (text, "%s: %.3g\n", _ (chart->plot->choice.label),
                            chart->point[index].y);
  if (result->remark)
    g_string_append_printf (text, "%s\n", result->remark);
  g_autofree char *outcome
      = result->refusal ? g_strdup (result->refusal)
                        : hb_outcome_dup_text (result->status, result->steps, result->rate);
  hb_pen_spot (pen, rect, "%s%s", text->str, outcome)->opens
      = hb_experiment_ref (hb_batch_get_experiment (sweep->batch, index));
}

static HbAxis
axis_for (const HbSweepAxis *axis)
{
  double low, high;
  hb_vector_range (axis->count, axis->position, &low, &high);
  return axis->numeric ? hb_axis_around (low, high, axis->logarithmic)
                       : (HbAxis){ -0.5, axis->count - 0.5 };
}

/* Names stand at their places instead of ticks. */
static void
write_names (HbPen *pen, HbRect rect, const HbSweepAxis *axis, gboolean upright)
{
  for (int k = 0; k < axis->count && !axis->numeric; k++)
    {
      double share = (k + 0.5) / axis->count;
      HbPoint at = upright ? (HbPoint){ rect.x - 5, rect.y + (1 - share) * rect.h }
                           : (HbPoint){ rect.x + share * rect.w, rect.y + rect.h + 5 };
      hb_pen_text (pen, at, (HbType){ 0.5, upright, 11, 0, &pen->muted, .upright = upright }, "%s",
                   axis->values[k]);
    }
}

/* Where curves are drawn. Beyond the end of the value axis, and apart from it, each kind of miss
 * has a band, in which each curve has a lane. */
typedef struct
{
  HbFrame frame; /* of a rose: from its middle to its rim, upwards */
  gboolean polar;
  double band[HB_N_MISSES]; /* how far beyond the axis each begins */
  double band_width, all_bands;
} Stage;

static Stage
plan_bands (const Chart *chart)
{
  Stage stage = { .band_width = LANE_HEIGHT * chart->curves.n_curves + 2 * BAND_MARGIN };
  for (int miss = HB_MISS_NONE + 1; miss < HB_N_MISSES; miss++)
    if (chart->occurs[miss])
      {
        stage.band[miss] = stage.all_bands + (stage.all_bands > 0 ? 2 : 8);
        stage.all_bands = stage.band[miss] + stage.band_width;
      }
  return stage;
}

/* The point at @x that is @height above the foot of the value axis. */
static HbPoint
place_on (const Stage *stage, double x, double height)
{
  HbRect r = stage->frame.rect;
  if (stage->polar)
    return (HbPoint){ r.x + height * cos (x * G_PI / 180),
                      r.y + r.h - height * sin (x * G_PI / 180) };
  return (HbPoint){ r.x + r.w * hb_axis_share (&stage->frame.x, x), r.y + r.h - height };
}

static Stage
draw_box (HbPen *pen, HbRect area, const Chart *chart)
{
  const HbSweepAxis *axis = chart->curves.along;
  gboolean by_parameter = chart->curves.against == HB_AGAINST_PARAMETER;
  Stage stage = plan_bands (chart);
  stage.frame
      = (HbFrame){ hb_rect_inset (hb_plot_inner (area), 0, stage.all_bands, 0, 0),
                   by_parameter ? axis_for (axis) : log_axis_over (chart->x), value_axis (chart) };
  HbRect r = stage.frame.rect;
  hb_plot_axes (
      pen, &stage.frame,
      (HbAxes){ _ (by_parameter ? axis->param->label : hb_againsts[chart->curves.against].label),
                _ (chart->plot->choice.label), TRUE,
                by_parameter && axis->param->type == HB_PARAM_INT,
                .named_x = by_parameter && !axis->numeric });
  if (by_parameter)
    write_names (pen, r, axis, FALSE);
  if (chart->plot->span == HB_SPAN_SHARE && stage.frame.y.high > 1)
    hb_plot_level (pen, &stage.frame, 1, _ ("diverges above 1"));
  for (int miss = HB_MISS_NONE + 1; miss < HB_N_MISSES; miss++)
    if (chart->occurs[miss])
      {
        HbColour colour = miss_colour (pen, miss);
        HbRect band = { r.x, r.y - stage.band[miss] - stage.band_width, r.w, stage.band_width };
        hb_pen_fill_rect (pen, band, colour, 0.13);
        hb_pen_text (pen, (HbPoint){ band.x - 5, hb_rect_centre (band).y },
                     (HbType){ 1, 0.5, 11, 58, &colour }, "%s", _ (hb_miss_labels[miss]));
      }
  return stage;
}

static Stage
draw_rose (HbPen *pen, HbRect area, const Chart *chart)
{
  HbRect square = hb_rect_square (hb_rect_inset (area, 40, 24, 40, 24));
  HbPoint centre = hb_rect_centre (square);
  Stage stage = plan_bands (chart);
  double rim = MAX (square.w / 2 - stage.all_bands, 1);
  stage.polar = TRUE;
  stage.frame = (HbFrame){ { centre.x, centre.y - rim, 0, rim }, .y = value_axis (chart) };
  for (int miss = HB_MISS_NONE + 1; miss < HB_N_MISSES; miss++)
    if (chart->occurs[miss])
      {
        cairo_arc (pen->cr, centre.x, centre.y, rim + stage.band[miss] + stage.band_width / 2, 0,
                   2 * G_PI);
        hb_pen_stroke (pen, miss_colour (pen, miss), 0.13, stage.band_width);
      }
  for (int degrees = 0; degrees < 360; degrees += 45)
    {
      HbPoint way = { cos (degrees * G_PI / 180), sin (degrees * G_PI / 180) };
      hb_pen_segment (pen, centre, place_on (&stage, degrees, rim));
      hb_pen_stroke (pen, pen->rule, 1, 1);
      hb_pen_text (pen, place_on (&stage, degrees, rim + stage.all_bands),
                   (HbType){ 0.499 - 0.7 * way.x, 0.5 + 0.7 * way.y, 12 }, "%d°", degrees);
    }
  HbTicks ticks = hb_ticks_for (&stage.frame.y, 5, FALSE);
  for (int k = 0; k < ticks.count; k++)
    {
      double radius = rim * hb_axis_share (&stage.frame.y, ticks.value[k]);
      if (radius < 1)
        continue;
      cairo_arc (pen->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
      hb_pen_stroke (pen, pen->rule, 1, 1);
      hb_pen_text (pen, (HbPoint){ centre.x + radius - 3, centre.y + 2 },
                   (HbType){ 1, 0, 11, 0, &pen->muted, .markup = TRUE }, "%s", ticks.label[k]);
    }
  cairo_arc (pen->cr, centre.x, centre.y, rim, 0, 2 * G_PI);
  hb_pen_stroke (pen, pen->muted, 1, 1);
  return stage;
}

/* A run that was refused has no size, and so stands where its neighbours on other curves do. */
static double
x_of (const Chart *chart, int curve, int place)
{
  double x = chart->point[index_of (chart, curve, place)].x;
  for (int c = 0; c < chart->curves.n_curves && isnan (x); c++)
    x = chart->point[index_of (chart, c, place)].x;
  return x;
}

static void
draw_curve (HbPen *pen, const Stage *stage, const Chart *chart, int curve, HbCurveStyle style)
{
  int count = chart->curves.along->count;
  double top = stage->frame.rect.h;
  g_autofree HbPoint *points = g_new (HbPoint, count);
  for (int k = 0; k < count; k++)
    {
      int index = index_of (chart, curve, k);
      HbMiss miss = chart->miss[index];
      double x = x_of (chart, curve, k);
      points[k] = (HbPoint){ NAN, NAN };
      if (!chart->result[index] || isnan (x))
        continue;
      HbPoint at
          = place_on (stage, x,
                      miss ? top + stage->band[miss] + stage->band_width - BAND_MARGIN
                                 - LANE_HEIGHT * (curve + 0.5)
                           : top * MAX (hb_axis_share (&stage->frame.y, chart->point[index].y), 0));
      add_spot (pen, hb_rect_around (at), chart, index);
      if (miss)
        hb_pen_mark (pen, at, miss_marks[miss], 3.6, style.colour);
      else
        points[k] = at;
    }
  HbRect all = pen->whole;
  hb_plot_curve (pen, &(HbFrame){ all, { all.x, all.x + all.w }, { all.y + all.h, all.y } }, style,
                 count, points);
}

/* The line lies a little below the curve, so that both can be seen. */
static void
draw_law (HbPen *pen, HbFrame frame, HbPowerLaw law, HbColour colour)
{
  HbPoint ends[] = { { law.from, law.factor * pow (law.from, law.slope) },
                     { law.to, law.factor * pow (law.to, law.slope) } };
  for (int k = 0; k < 2; k++)
    ends[k].y = hb_axis_value (&frame.y, hb_axis_share (&frame.y, ends[k].y) - 8 / frame.rect.h);
  hb_plot_curve (pen, &frame, (HbCurveStyle){ NULL, colour, HB_MARK_NONE, 1, TRUE }, 2, ends);
}

static void
draw_log_squared (HbPen *pen, const HbFrame *frame, double factor, HbCurveStyle style)
{
  HbPoint points[41];
  for (int k = 0; k <= 40; k++)
    {
      double n = MAX (hb_axis_value (&frame->x, k / 40.0), 2);
      points[k] = (HbPoint){ n, factor * log (n) * log (n) };
    }
  hb_plot_curve (pen, frame, style, G_N_ELEMENTS (points), points);
}

static char *
dup_curve_label (const HbCurves *curves, int curve, double slope)
{
  const HbSweepAxis *axis = curves->across;
  const HbExperiment *first
      = hb_batch_get_experiment (curves->sweep->batch, hb_curves_index (curves, curve, 0));
  gboolean names_solver = !axis
                          || (g_str_equal (axis->param->name, "method")
                              && curves->along->param->group < HB_GROUP_SETUP);
  g_autofree char *name
      = names_solver    ? hb_experiment_dup_full_name (first)
        : axis->numeric ? g_strdup_printf ("%s %.4g", _ (axis->param->label), axis->position[curve])
                        : g_strdup (name_of (axis, curve));
  g_autofree char *number = g_strdup_printf ("%s%.2f", slope <= -0.005 ? "−" : "", fabs (slope));
  return isnan (slope) ? g_steal_pointer (&name)
                       : g_strdup_printf (_ ("%s: slope %s"), name, number);
}

/* Adds a key for each kind of miss that occurs, and returns their number. */
static int
add_miss_keys (const HbPen *pen, const Chart *chart, HbCurveStyle *keys)
{
  int count = 0;
  for (int miss = HB_MISS_NONE + 1; miss < HB_N_MISSES; miss++)
    if (chart->occurs[miss])
      keys[count++]
          = (HbCurveStyle){ _ (hb_miss_labels[miss]), miss_colour (pen, miss), miss_marks[miss] };
  return count;
}

static void
draw_curves (HbPen *pen, HbRect area, const Chart *chart)
{
  const HbCurves *curves = &chart->curves;
  gboolean polar = curves->against == HB_AGAINST_PARAMETER
                   && g_str_equal (curves->along->param->name, "angle");
  int n_curves = curves->n_curves;
  HbCurveStyle styles[MAX_CURVES + HB_N_MISSES];
  g_auto (GStrv) labels = g_new0 (char *, MAX_CURVES + 1);
  for (int c = 0; c < n_curves; c++)
    {
      labels[c] = dup_curve_label (curves, c, chart->law[c].slope);
      styles[c] = hb_curve_style (pen, c, labels[c]);
    }
  int n_keys = n_curves + (polar ? add_miss_keys (pen, chart, styles + n_curves) : 0);
  HbCurveStyle guide = { "∝ log² N", pen->muted, HB_MARK_NONE, 1 };
  if (chart->log_squared > 0)
    styles[n_keys++] = guide;
  Stage stage
      = (polar ? draw_rose : draw_box) (pen, hb_plot_legend (pen, area, n_keys, styles), chart);
  if (chart->log_squared > 0)
    draw_log_squared (pen, &stage.frame, chart->log_squared, guide);
  for (int c = 0; c < n_curves; c++)
    {
      if (!isnan (chart->law[c].slope))
        draw_law (pen, stage.frame, chart->law[c], styles[c].colour);
      draw_curve (pen, &stage, chart, c, styles[c]);
    }
}

/* An axis on which the values of @axis are the middles of equal cells. */
static HbAxis
cell_axis (const HbSweepAxis *axis)
{
  HbAxis ends = { axis->position[0], axis->position[axis->count - 1], axis->logarithmic };
  if (!axis->numeric || ends.low == ends.high)
    return axis_for (axis);
  double half = 0.5 / (axis->count - 1);
  return (HbAxis){ hb_axis_value (&ends, -half), hb_axis_value (&ends, 1 + half), ends.log };
}

static void
draw_map (HbPen *pen, HbRect area, const Chart *chart, HbAxis values)
{
  HbSweepAxis across = *chart->curves.sweep->axis[0], up = *chart->curves.sweep->axis[1];
  across.numeric &= across.evenly_spread;
  up.numeric &= up.evenly_spread;
  const HbScale scale = values.log ? (HbScale){ log10 (values.low), log10 (values.high) }
                                   : (HbScale){ values.low, values.high };
  HbCurveStyle keys[HB_N_MISSES];
  area = hb_plot_legend (pen, area, add_miss_keys (pen, chart, keys), keys);
  HbFrame frame = { hb_rect_inset (hb_plot_inner (area), 0, 0, HB_COLOUR_BAR_ROOM - 20, 0),
                    cell_axis (&across), cell_axis (&up) };
  for (int k = 0; k < chart->count; k++)
    {
      if (!chart->result[k])
        continue;
      HbRect cell
          = hb_rect_cell (frame.rect, across.count, up.count,
                          (up.count - 1 - k / across.count) * across.count + k % across.count);
      HbMiss miss = chart->miss[k];
      hb_pen_fill_rect (
          pen, hb_rect_inset (cell, -0.3, -0.3, -0.3, -0.3),
          miss ? hb_colour_mix (pen->paper, miss_colour (pen, miss), 0.15)
               : hb_scale_colour (&scale, MAX (hb_axis_share (&values, chart->point[k].y), 0)),
          1);
      if (miss)
        hb_pen_mark (pen, hb_rect_centre (cell), miss_marks[miss],
                     MIN (MIN (cell.w, cell.h) / 4, 5), miss_colour (pen, miss));
      add_spot (pen, cell, chart, k);
    }
  hb_plot_axes (pen, &frame,
                (HbAxes){ _ (across.param->label), _ (up.param->label), FALSE,
                          across.param->type == HB_PARAM_INT, up.param->type == HB_PARAM_INT,
                          !across.numeric, !up.numeric });
  write_names (pen, frame.rect, &across, FALSE);
  write_names (pen, frame.rect, &up, TRUE);
  hb_plot_colour_bar (pen, frame.rect, &scale);
}

/* Slopes mean little without it. NULL if the legend has it, or the meshes grow in another way. */
static const char *
name_refinement (const HbCurves *curves)
{
  const char *along = curves->along->param->name;
  if (curves->across && g_str_equal (curves->across->param->name, "refinement"))
    return NULL;
  return g_str_equal (along, "adapt")    ? _ ("Adaptive refinement")
         : g_str_equal (along, "refine") ? _ ("Uniform refinement")
                                         : NULL;
}

void
hb_sweep_draw (HbPen *pen, HbRect area, gconstpointer facts)
{
  const Chart *chart = facts;
  const HbSweep *sweep = chart->curves.sweep;
  int n_refused = 0;
  for (int k = 0; k < chart->count; k++)
    n_refused += chart->miss[k] == HB_MISS_REFUSED;
  if (n_refused == chart->count)
    {
      g_autofree char *text
          = g_strdup_printf (_ ("No point of this sweep over “%s” can run. %s"),
                             _ (sweep->axis[0]->param->label), chart->result[0]->refusal);
      hb_pen_notice (pen, area, text);
      return;
    }

  const HbCurves *curves = &chart->curves;
  gboolean is_map = curves->n_curves > MAX_CURVES;
  HbAxis values = value_axis (chart);
  const char *quantity = _ (sweep->plot->choice.label),
             *along = _ (is_map || curves->against == HB_AGAINST_PARAMETER
                             ? curves->along->param->label
                             : hb_againsts[curves->against].label);
  g_autofree char *title = is_map ? g_strdup_printf (_ ("%s over %s and %s"), quantity, along,
                                                     _ (curves->across->param->label))
                                  : g_strdup_printf (_ ("%s against %s"), quantity, along);
  g_autofree char *subtitle
      = chart->n_done < chart->count
            ? g_strdup_printf (_ ("%d of %d runs done"), chart->n_done, chart->count)
        : is_map && values.log
            ? g_strdup_printf (_ ("%d runs; the colours are powers of ten"), chart->count)
        : !is_map && chart->has_slopes
            ? g_strdup_printf (_ ("%d runs; slopes are fitted along the dashed lines"),
                               chart->count)
            : g_strdup_printf (_ ("%d runs; lower is better"), chart->count);
  const char *meshes
      = is_map || curves->against == HB_AGAINST_PARAMETER ? NULL : name_refinement (curves);
  g_autoptr (GString) whole = g_string_new (NULL);
  if (!is_map && curves->n_curves > 1 && curves->across->param->type == HB_PARAM_CHOICE)
    g_string_append_printf (whole, _ ("Curves: %s · "), _ (curves->across->param->label));
  g_string_append_printf (whole, "%s%s%s", meshes ? meshes : "", meshes ? " · " : "", subtitle);
  area = hb_pen_heading (pen, area, title, whole->str);
  if (is_map)
    draw_map (pen, area, chart, values);
  else
    draw_curves (pen, area, chart);
}
