#include "draw/history.h"

#include "draw/label.h"

#define HANDLE_HEIGHT 16

enum
{
  AGAINST_STEPS,
  AGAINST_WORK,
  AGAINST_TIME
};
const HbChoice hb_history_axes[] = {
  { "steps", N_ ("Steps") }, { "work", N_ ("Work units") }, { "time", N_ ("Seconds") }, { NULL }
};

/* Finite and positive; beyond the last step, that of the last. */
static double
value_at (const HbTrace *trace, int step)
{
  double value = g_array_index (trace->history, HbSample, MIN (step, (int) trace->history->len - 1))
                     .value[trace->measure];
  return value < 1e200 ? MAX (value, 1e-17) : 1e200;
}

/* The gaps are multiplied, so that one wide gap does not make up for two runs that look alike. */
int
hb_traces_step_apart (int count, const HbTrace *traces)
{
  const double plenty = 3; /* digits */
  int best = 0, last = 0;
  double widest = 0;
  for (int a = 0; a < count; a++)
    last = MAX (last, (int) traces[a].history->len - 1);
  for (int step = 1; step <= last; step++)
    {
      double width = 1;
      for (int a = 0; a < count; a++)
        for (int b = 0; b < a; b++)
          width *= 0.1
                   + MIN (fabs (log10 (value_at (&traces[a], step) / value_at (&traces[b], step))),
                          plenty);
      if (width > 1.001 * widest)
        {
          best = step;
          widest = width;
        }
    }
  return best;
}

static HbPoint
point_of (const HbHistories *plot, const HbTrace *trace, int step)
{
  const HbSample *sample = &g_array_index (trace->history, HbSample, step);
  const double across[]
      = { [AGAINST_STEPS] = step, [AGAINST_WORK] = sample->work, [AGAINST_TIME] = sample->seconds };
  return (HbPoint){ across[plot->axis], value_at (trace, step) };
}

/* Faded curves may widen the frame only so far, and a diverging one leaves through the top. */
static HbFrame
fit_frame (HbPen *pen, HbRect area, const HbHistories *plot)
{
  const HbHistoryCurve *curves = plot->curves;
  double end[2] = { 0, 0 }, low = CLAMP (plot->tolerance, 1e-16, 0.1), high = 1;
  for (int c = 0; c < plot->count; c++)
    for (guint step = 0; step < curves[c].trace.history->len; step++)
      {
        HbPoint p = point_of (plot, &curves[c].trace, step);
        gboolean faded = !curves[c].style.label;
        end[faded] = MAX (end[faded], p.x);
        if (!faded)
          {
            low = MIN (low, p.y);
            high = MAX (high, p.y);
          }
      }
  hb_pen_steady (pen, 0, &low, &high);
  hb_pen_steady (pen, 1, &(double){ 0 }, &end[0]);
  double least = plot->axis == AGAINST_TIME ? 1e-5 : 5, reach = MAX (end[0], least);
  reach = MAX (reach, MIN (end[1], 4 * MAX (reach, 3 * least)));
  return (
      HbFrame){ hb_plot_inner (area), { 0, 1.04 * reach }, { low / 3, MIN (high, 1e6) * 3, TRUE } };
}

/* The last of any labelled curve. */
static int
last_step (const HbHistories *plot)
{
  int last = 0;
  for (int c = 0; c < plot->count; c++)
    if (plot->curves[c].style.label)
      last = MAX (last, (int) plot->curves[c].trace.history->len - 1);
  return last;
}

/* Against steps a stop is a whole upright line; otherwise each curve has its own. */
static void
add_stop (HbPen *pen, const HbFrame *frame, const HbHistories *plot, HbPoint at, const char *sets)
{
  HbRect r = frame->rect, stop = { at.x, r.y, 0, r.h };
  if (plot->axis != AGAINST_STEPS)
    stop = (HbRect){ at.x, CLAMP (at.y, r.y, r.y + r.h) };
  hb_layout_add (pen->layout, HB_REGION_STOP, (HbFrame){ stop })->sets = g_strdup (sets);
}

static gboolean
hides (const HbFrame *frame, const HbHistories *plot, const HbTrace *over, const HbTrace *under)
{
  guint step = 0;
  while (step < MIN (over->history->len, under->history->len)
         && hb_plot_same_place (frame, point_of (plot, over, step), point_of (plot, under, step)))
    step++;
  return step == under->history->len && step > 1;
}

static void
draw_curve (HbPen *pen, const HbFrame *frame, const HbHistories *plot, const HbHistoryCurve *curve)
{
  int n_steps = curve->trace.history->len, stride = 1 + n_steps / 2000, count = 0,
      last = last_step (plot);
  g_autofree HbPoint *points = g_new (HbPoint, n_steps / stride + 2);
  for (int step = 0; step < n_steps; step++)
    {
      if (step % stride != 0 && step != n_steps - 1)
        continue;
      HbPoint p = points[count++] = point_of (plot, &curve->trace, step),
              at = hb_frame_to_page (frame, p);
      if (!curve->style.label)
        continue;
      g_autofree char *sets = g_strdup_printf ("step=%d", step < last ? step : -1);
      add_stop (pen, frame, plot, at, sets);
      if (hb_rect_holds (frame->rect, at))
        hb_pen_spot (pen, hb_rect_around (at), _ ("%s\nStep %d: %.3g, or %.2f digits"),
                     curve->style.label, step, p.y, 0 - log10 (p.y))
            ->sets
            = g_steal_pointer (&sets);
    }
  HbCurveStyle style = curve->style;
  for (const HbHistoryCurve *later = curve + 1; later < plot->curves + plot->count; later++)
    style.n_over += style.label && hides (frame, plot, &later->trace, &curve->trace);
  hb_plot_curve (pen, frame, style, count, points);
}

/* Rings each curve at the step. Against steps, an upright line with a handle runs through those. */
static void
draw_cursor (HbPen *pen, const HbFrame *frame, const HbHistories *plot)
{
  HbRect r = frame->rect;
  int step = MIN (plot->step, last_step (plot));
  if (plot->axis == AGAINST_STEPS)
    {
      double x = r.x + r.w * hb_axis_share (&frame->x, step);
      hb_pen_segment (pen, (HbPoint){ x, r.y }, (HbPoint){ x, r.y + r.h });
      hb_pen_stroke (pen, pen->ink, 0.8, 1.3);
      hb_label_avoid (pen, (HbPoint){ x, r.y }, (HbPoint){ x, r.y + r.h });
      g_autofree char *name
          = g_strdup_printf (pen->page->is_file ? _ ("step %d") : _ ("◂ step %d ▸"), step);
      HbType type = { 0.5, 0.5, 11, .colour = &pen->paper };
      double width = hb_pen_measure (pen, type, name).w + 10;
      HbRect handle = { MIN (x - width / 2, r.x + r.w + 14 - width), r.y - HANDLE_HEIGHT, width,
                        HANDLE_HEIGHT };
      hb_pen_fill_rect (pen, handle, pen->ink, 1);
      hb_pen_text (pen, hb_rect_centre (handle), type, "%s", name);
    }
  for (const HbHistoryCurve *curve = plot->curves; curve < plot->curves + plot->count; curve++)
    {
      HbPoint at = hb_frame_to_page (
          frame, point_of (plot, &curve->trace, MIN (step, (int) curve->trace.history->len - 1)));
      if (!curve->style.label || !hb_rect_holds (r, at))
        continue;
      hb_pen_mark (pen, at, HB_MARK_RING, 6.5, pen->ink);
      hb_label_avoid_rect (pen, (HbRect){ at.x - 7, at.y - 7, 14, 14 });
    }
}

/* The cursor would then point at no picture. */
static gboolean
is_lone_figure (const HbPen *pen)
{
  return pen->page->is_file && !pen->page->steady
         && (pen->layout->n_panes == 0 || hb_pen_shows_one_of (pen, pen->layout->n_panes));
}

void
hb_history_plot (HbPen *pen, HbRect area, const HbHistories *plot)
{
  const HbHistoryCurve *curves = plot->curves;
  HbFrame frame = fit_frame (pen, hb_rect_inset (area, 0, HANDLE_HEIGHT - 6, 0, 0), plot);
  const char *measure = _ (hb_measures[plot->count ? curves[0].trace.measure : 0].label);
  for (int c = 1; c < plot->count; c++)
    if (curves[c].trace.measure != curves[0].trace.measure)
      measure = _ ("Measure");
  hb_plot_axes (pen, &frame,
                (HbAxes){ _ (hb_history_axes[plot->axis].label), measure, TRUE,
                          plot->axis == AGAINST_STEPS });
  for (int c = 0; c < plot->count; c++)
    draw_curve (pen, &frame, plot, &curves[c]);
  if (plot->step >= 0 && !is_lone_figure (pen))
    draw_cursor (pen, &frame, plot);
  hb_plot_level (pen, &frame, plot->tolerance, _ ("tolerance"));
  hb_layout_add (pen->layout, HB_REGION_TRACK,
                 (HbFrame){ hb_rect_inset (frame.rect, -30, -HANDLE_HEIGHT, -14, 0) });
}
