/* Axes, curves, legends and colour bars. */
#pragma once

#include "draw/pen.h"

#define HB_MAX_TICKS 16

typedef struct
{
  int count;
  double step;
  double value[HB_MAX_TICKS];
  char label[HB_MAX_TICKS][48]; /* markup */
} HbTicks;

/* Round numbers on @axis, at most about @most of them, and only whole ones if @whole. */
HbTicks hb_ticks_for (const HbAxis *axis, double most, gboolean whole);

/* From @low to @high with a little room, and never of zero length. */
HbAxis hb_axis_around (double low, double high, gboolean log);

typedef struct
{
  const char *x_label, *y_label;
  gboolean grid;
  gboolean whole_x, whole_y; /* ticks only at whole numbers */
  gboolean named_x, named_y; /* no ticks: the caller writes names there */
} HbAxes;

/* The room that the labels of a plot need beside its frame. */
static inline HbRect
hb_plot_inner (HbRect area)
{
  return hb_rect_inset (area, 62, 8, 18, 42);
}

/* Draws the box, ticks and labels round @frame, and the grid in it. */
void hb_plot_axes (HbPen *pen, const HbFrame *frame, HbAxes axes);

typedef struct
{
  const char *label;
  HbColour colour;
  HbMark mark;
  double width; /* of the line; 0 for none */
  gboolean dashed;
  gboolean marks_all; /* however close, as where the points are to be counted */
  int n_over;         /* the later curves that lie on it, from under which it is to show */
} HbCurveStyle;

/* How far a curve and its markers stand out on each side from under those. */
static inline double
hb_curve_rim (HbCurveStyle style)
{
  return 1.6 * style.n_over;
}

/* Whether the eye takes two points for one. */
gboolean hb_plot_same_place (const HbFrame *frame, HbPoint p, HbPoint q);

/* Curve @index of a set: each has its own colour and its own marker. */
HbCurveStyle hb_curve_style (const HbPen *pen, int index, const char *label);

/* The markers of a line through @count @points stand on every so many of them: 1, 2, 5, 10, … */
int hb_plot_marker_stride (const HbFrame *frame, int count, const HbPoint *points);

/* A point that is not finite leaves a gap. */
void hb_plot_curve (HbPen *pen, const HbFrame *frame, HbCurveStyle style, int count,
                    const HbPoint *points);

/* A dashed horizontal line, with a label that keeps off the curves drawn so far. Returns the
 * label's place, which is empty if the line is out of sight. */
HbRect hb_plot_level (HbPen *pen, const HbFrame *frame, double y, const char *label);

/* A sample of @style in a box 26 wide that begins at @at. */
void hb_plot_sample (HbPen *pen, HbPoint at, HbCurveStyle style);

/* Lists the curves in rows along the bottom of @area, and returns the rest of it. */
HbRect hb_plot_legend (HbPen *pen, HbRect area, int count, const HbCurveStyle *styles);

#define HB_COLOUR_BAR_ROOM 78

/* The labels of a colour bar of @height: at least two, and three if they fit. */
HbTicks hb_ticks_for_scale (const HbScale *scale, double height);

/* A colour bar to the right of @beside. For a plane, see hb_plane_colour_bar(). */
void hb_plot_colour_bar (HbPen *pen, HbRect beside, const HbScale *scale);

#define HB_COLOUR_BAR_ROOM_BELOW 34

/* One that lies under @above, where the width is what is scarce. */
void hb_plot_colour_bar_below (HbPen *pen, HbRect above, const HbScale *scale);
