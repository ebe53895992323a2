#include "draw/plot.h"

#include "draw/label.h"

#define MARKER_SPACING 13

static void add_tick (HbTicks *ticks, double value, const char *format, ...) G_GNUC_PRINTF (3, 4);

static void
add_tick (HbTicks *ticks, double value, const char *format, ...)
{
  if (ticks->count == HB_MAX_TICKS)
    return;
  va_list arguments;
  va_start (arguments, format);
  g_autoptr (GString) label = g_string_new (NULL);
  g_string_vprintf (label, format, arguments);
  va_end (arguments);
  g_string_replace (label, "-", "−", 0);
  g_strlcpy (ticks->label[ticks->count], label->str, sizeof ticks->label[0]);
  ticks->value[ticks->count++] = value;
}

static HbTicks
log_ticks (const HbAxis *axis, double most)
{
  HbTicks ticks = { 0 };
  double low = log10 (axis->low) - 1e-9, high = log10 (axis->high) + 1e-9;
  int step = MAX (ceil ((high - low) / most), 1);
  for (int power = step * (int) ceil (low / step); power <= high; power += step)
    if (power == 0)
      add_tick (&ticks, 1, "1");
    else
      add_tick (&ticks, pow (10, power), "10<sup>%d</sup>", power);
  return ticks;
}

HbTicks
hb_ticks_for (const HbAxis *axis, double most, gboolean whole)
{
  most = CLAMP (most, 2, HB_MAX_TICKS - 2);
  if (axis->log && axis->high >= 20 * axis->low)
    return log_ticks (axis, most);
  double low = MIN (axis->low, axis->high), high = MAX (axis->low, axis->high),
         least = (high - low) / most;
  HbTicks ticks = { 0, pow (10, floor (log10 (least))) };
  if (!(ticks.step > 0) || !isfinite (ticks.step))
    return ticks;
  ticks.step *= least > 5 * ticks.step   ? 10
                : least > 2 * ticks.step ? 5
                : least > ticks.step     ? 2
                                         : 1;
  if (whole)
    ticks.step = MAX (ticks.step, 1);

  int power = floor (log10 (MAX (fabs (low), fabs (high)))),
      step_power = floor (log10 (ticks.step) + 1e-9);
  double first = ceil (low / ticks.step - 1e-9);
  for (int k = 0; k < HB_MAX_TICKS && (first + k) * ticks.step <= high + 1e-9 * ticks.step; k++)
    {
      double value = (first + k) * ticks.step;
      if (value == 0)
        add_tick (&ticks, 0, "0");
      else if (power < -3 || power > 4)
        add_tick (&ticks, value, "%.*g·10<sup>%d</sup>", CLAMP (power - step_power + 1, 1, 15),
                  value / pow (10, power), power);
      else
        add_tick (&ticks, value, "%.*f", CLAMP (-step_power, 0, 16), value);
    }
  return ticks;
}

static const HbType tick_type = { .size = 11, .markup = TRUE };

static HbRect
write_tick (HbPen *pen, HbPoint at, double align_x, double align_y, const char *label)
{
  return hb_pen_text (
      pen, at, (HbType){ align_x, align_y, tick_type.size, .colour = &pen->muted, .markup = TRUE },
      "%s", label);
}

HbAxis
hb_axis_around (double low, double high, gboolean log)
{
  if (log)
    {
      double room = pow (MAX (high / low, 4), 0.04);
      return (HbAxis){ low / room, high * room, TRUE };
    }
  double room = high > low ? 0.04 * (high - low) : MAX (0.1 * fabs (low), 0.5);
  return (HbAxis){ low - room, high + room };
}

void
hb_plot_axes (HbPen *pen, const HbFrame *frame, HbAxes axes)
{
  HbRect r = frame->rect;
  /* Deep in a zoom the labels grow long, so there are fewer, and those of y stand upright. */
  gboolean long_labels = fabs (frame->y.high - frame->y.low) < 2e-3 * fabs (frame->y.high)
                         || fabs (frame->x.high - frame->x.low) < 2e-3 * fabs (frame->x.high);
  HbTicks across = hb_ticks_for (&frame->x, r.w / (long_labels ? 150 : 58), axes.whole_x),
          up = hb_ticks_for (&frame->y, r.h / (long_labels ? 150 : 34), axes.whole_y);
  double label_width = axes.named_y ? 14 : 0, right_end = -INFINITY, last_y = INFINITY;
  across.count *= !axes.named_x;
  up.count *= !axes.named_y;
  for (int k = 0; k < across.count; k++)
    {
      double x = r.x + r.w * hb_axis_share (&frame->x, across.value[k]);
      double half = hb_pen_measure (pen, tick_type, across.label[k]).w / 2;
      if (fabs (x - right_end) < half + 4)
        continue; /* on a very narrow plot */
      right_end = x + half;
      write_tick (pen, (HbPoint){ x, r.y + r.h + 20 }, 0.5, 1, across.label[k]);
      hb_pen_segment (pen, (HbPoint){ x, axes.grid ? r.y : r.y + r.h },
                      (HbPoint){ x, r.y + r.h + 4 });
      hb_pen_stroke (pen, axes.grid ? pen->rule : pen->muted, 1, 1);
    }
  for (int k = 0; k < up.count; k++)
    {
      double y = r.y + r.h * (1 - hb_axis_share (&frame->y, up.value[k]));
      if (fabs (y - last_y) < 12)
        continue; /* on a very flat one */
      last_y = y;
      double width = long_labels ? hb_pen_text (pen, (HbPoint){ r.x - 6, y },
                                                (HbType){ 0.5, 1, 11, 0, &pen->muted,
                                                          .upright = TRUE, .markup = TRUE },
                                                "%s", up.label[k])
                                       .h
                                 : write_tick (pen, (HbPoint){ r.x - 7, y }, 1, 0.5, up.label[k]).w;
      label_width = MAX (label_width, width);
      hb_pen_segment (pen, (HbPoint){ r.x - 4, y }, (HbPoint){ axes.grid ? r.x + r.w : r.x, y });
      hb_pen_stroke (pen, axes.grid ? pen->rule : pen->muted, 1, 1);
    }
  cairo_rectangle (pen->cr, r.x, r.y, r.w, r.h);
  hb_pen_stroke (pen, pen->muted, 1, 1);
  hb_pen_text (pen, (HbPoint){ r.x + r.w / 2, r.y + r.h + 21 },
               (HbType){ 0.5, 0, 12, MAX (r.w + 24, 200) }, "%s", axes.x_label);
  hb_pen_text (pen, (HbPoint){ MAX (r.x - label_width - 11, 15), r.y + r.h / 2 },
               (HbType){ 0.5, 1, 12, r.h + 40, .upright = TRUE }, "%s", axes.y_label);
}

HbCurveStyle
hb_curve_style (const HbPen *pen, int index, const char *label)
{
  return (HbCurveStyle){ label, hb_pen_series (pen, index), index % HB_MARK_CROSS, 2 };
}

gboolean
hb_plot_same_place (const HbFrame *frame, HbPoint p, HbPoint q)
{
  return hb_point_distance (hb_frame_to_page (frame, p), hb_frame_to_page (frame, q)) < 1;
}

int
hb_plot_marker_stride (const HbFrame *frame, int count, const HbPoint *points)
{
  double across = 0;
  int n_gaps = 0, stride = 1;
  for (int k = 1; k < count; k++)
    {
      double gap = fabs (hb_axis_share (&frame->x, points[k].x)
                         - hb_axis_share (&frame->x, points[k - 1].x));
      across += isfinite (gap) ? gap * frame->rect.w : 0;
      n_gaps += isfinite (gap) != 0;
    }
  for (int k = 0; stride < count && stride * across < MARKER_SPACING * n_gaps; k++)
    stride = k % 3 == 1 ? stride / 2 * 5 : stride * 2;
  return stride;
}

static gboolean
is_drawn (int count, const HbPoint *points, int k)
{
  return k >= 0 && k < count && isfinite (points[k].x + points[k].y);
}

void
hb_plot_curve (HbPen *pen, const HbFrame *frame, HbCurveStyle style, int count,
               const HbPoint *points)
{
  hb_pen_clip (pen, frame->rect);
  hb_pen_dash (pen, style.dashed);
  for (int k = 1; k < count && style.width > 0; k++)
    {
      HbPoint a = hb_frame_to_page (frame, points[k - 1]), b = hb_frame_to_page (frame, points[k]);
      hb_pen_segment (pen, a, b);
      if (hb_rect_clip_segment (frame->rect, &a, &b))
        hb_label_avoid (pen, a, b);
    }
  hb_pen_stroke (pen, style.colour, 1, style.width + 2 * hb_curve_rim (style));
  cairo_restore (pen->cr);

  int stride
      = style.width > 0 && !style.marks_all ? hb_plot_marker_stride (frame, count, points) : 1;
  double radius = (style.mark == HB_MARK_RING ? 4.5 : 3.2) + 1.5 * hb_curve_rim (style);
  for (int k = 0; k < count && style.mark != HB_MARK_NONE; k++)
    {
      HbPoint at = hb_frame_to_page (frame, points[k]);
      gboolean on_line = is_drawn (count, points, k - 1) || is_drawn (count, points, k + 1);
      if ((on_line && k % stride != 0)
          || !hb_rect_holds (hb_rect_inset (frame->rect, -1, -1, -1, -1), at))
        continue;
      hb_pen_mark (pen, at, style.mark, radius, style.colour);
      hb_label_avoid_rect (pen, (HbRect){ at.x - radius, at.y - radius, 2 * radius, 2 * radius });
    }
}

HbRect
hb_plot_level (HbPen *pen, const HbFrame *frame, double y, const char *label)
{
  enum
  {
    N_ACROSS = 9
  };
  HbRect r = frame->rect, places[2 * N_ACROSS];
  HbPoint line[] = { { frame->x.low, y }, { frame->x.high, y } },
          at = hb_frame_to_page (frame, line[0]);
  if (!(at.y >= r.y && at.y <= r.y + r.h))
    return (HbRect){ 0 };
  HbType type = { .size = 11, .colour = &pen->muted };
  HbRect size = hb_pen_measure (pen, type, label);
  for (int k = 0; k < 2 * N_ACROSS; k++)
    places[k] = (HbRect){ r.x + 5 + (r.w - size.w - 10) * floor (k / 2.0) / (N_ACROSS - 1),
                          k % 2 ? at.y + 2 : at.y - size.h - 2, size.w, size.h };
  int best = hb_label_choose (pen, r, G_N_ELEMENTS (places), places);
  hb_plot_curve (pen, frame, (HbCurveStyle){ NULL, pen->muted, HB_MARK_NONE, 1, TRUE }, 2, line);
  if (best < 0)
    return (HbRect){ 0 };
  type.boxed = hb_label_count_clashes (pen, places[best]) > 0;
  hb_label_write (pen, places[best], type, label);
  return places[best];
}

void
hb_plot_sample (HbPen *pen, HbPoint at, HbCurveStyle style)
{
  hb_pen_dash (pen, style.dashed);
  hb_pen_segment (pen, at, (HbPoint){ at.x + 22, at.y });
  hb_pen_stroke (pen, style.colour, 1, style.width);
  hb_pen_dash (pen, FALSE);
  hb_pen_mark (pen, (HbPoint){ at.x + 11, at.y }, style.mark, 3.8, style.colour);
}

typedef struct
{
  int end; /* the first entry of the next */
  double width, height;
} LegendRow;

/* A label that is longer than a row wraps. */
HbRect
hb_plot_legend (HbPen *pen, HbRect area, int count, const HbCurveStyle *styles)
{
  const HbType type = { 0, 0.5, 12, MAX (area.w - 42, 20) };
  g_autofree double *width = g_new (double, count);
  g_autofree LegendRow *rows = g_new0 (LegendRow, count + 1);
  int n_rows = 0;
  for (int k = 0; k < count; k++)
    {
      HbRect label = hb_pen_measure (pen, type, styles[k].label);
      width[k] = label.w + 42;
      if (n_rows == 0 || rows[n_rows - 1].width + width[k] > area.w)
        n_rows++;
      LegendRow *row = &rows[n_rows - 1];
      *row = (LegendRow){ k + 1, row->width + width[k], MAX (row->height, MAX (label.h + 2, 18)) };
    }
  double height = n_rows ? 5 : 0;
  for (int r = 0; r < n_rows; r++)
    height += rows[r].height;
  double top = area.y + area.h - height;
  for (int r = 0, k = 0; r < n_rows; top += rows[r++].height)
    {
      HbPoint at = { area.x + (area.w - rows[r].width) / 2 + 8, top + rows[r].height / 2 };
      for (; k < rows[r].end; at.x += width[k++])
        {
          hb_plot_sample (pen, at, styles[k]);
          hb_pen_text (pen, (HbPoint){ at.x + 26, at.y }, type, "%s", styles[k].label);
          g_ptr_array_add (pen->layout->key, g_strdup (styles[k].label));
        }
    }
  hb_pen_steady (pen, -4, &(double){ 0 }, &height);
  return hb_rect_inset (area, 0, 0, 0, height);
}

HbTicks
hb_ticks_for_scale (const HbScale *scale, double height)
{
  HbAxis axis = { scale->low, scale->high, scale->log };
  double most = MAX (height / (scale->n_classes > 0 ? 20 : 40), 2);
  HbTicks ticks = hb_ticks_for (&axis, most, scale->n_classes > 0);
  while (ticks.count < (height > 90 ? 3 : 2) && ++most < HB_MAX_TICKS)
    ticks = hb_ticks_for (&axis, most, scale->n_classes > 0);
  return ticks;
}

/* Its values grow upwards, or to the right if it @lies. */
static void
draw_colour_bar (HbPen *pen, HbRect bar, gboolean lies, const HbScale *scale)
{
  int n_bands = scale->n_classes > 0 ? scale->n_classes : 64;
  double length = lies ? bar.w : bar.h;
  for (int k = n_bands - 1; k >= 0; k--)
    { /* each band runs under those below it, so no seam shows */
      double high = (k + 1.0) / n_bands, low = MAX ((double) k / n_bands - 1 / length, 0);
      hb_pen_fill_rect (pen,
                        lies ? hb_rect_part (bar, low, high, 0, 1)
                             : hb_rect_part (bar, 0, 1, 1 - high, 1 - low),
                        hb_scale_colour (scale, (k + 0.5) / n_bands), 1);
    }
  HbTicks ticks = hb_ticks_for_scale (scale, lies ? length / 2 : length);
  for (int k = 0; k < ticks.count; k++)
    {
      double shade = hb_scale_shade (scale, ticks.value[k]);
      HbPoint at = { bar.x + bar.w * (lies ? shade : 1), bar.y + bar.h * (lies ? 1 : 1 - shade) };
      write_tick (pen, (HbPoint){ at.x + 5 * !lies, at.y + 4 * lies }, 0.5 * lies, 0.5 * !lies,
                  ticks.label[k]);
      hb_pen_segment (pen, at, (HbPoint){ at.x + 3 * !lies, at.y + 3 * lies });
      hb_pen_stroke (pen, pen->muted, 1, 1);
    }
  HbAxis values = { scale->low, scale->high, scale->log }, across = { 0, 1 };
  hb_layout_add (pen->layout, HB_REGION_SCALE,
                 (HbFrame){ bar, lies ? values : across, lies ? across : values });
  cairo_rectangle (pen->cr, bar.x, bar.y, bar.w, bar.h);
  hb_pen_stroke (pen, pen->muted, 1, 0.7);
}

void
hb_plot_colour_bar (HbPen *pen, HbRect beside, const HbScale *scale)
{
  draw_colour_bar (pen, (HbRect){ beside.x + beside.w + 10, beside.y, 13, beside.h }, FALSE, scale);
}

void
hb_plot_colour_bar_below (HbPen *pen, HbRect above, const HbScale *scale)
{
  double margin = MIN (18, above.w / 4); /* for the labels at its ends */
  draw_colour_bar (pen,
                   (HbRect){ above.x + margin, above.y + above.h + 4, above.w - 2 * margin, 13 },
                   TRUE, scale);
}
