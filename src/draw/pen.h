/* The state of one drawing, and its simplest marks. Lengths are in units, in which type is 13 high.
 */
#pragma once

#include <pango/pangocairo.h>

#include "draw/layout.h"
#include "draw/steady.h"

typedef struct
{
  double width, height; /* in points */
  double unit;          /* points for each unit of type and line width */
  double pixels;        /* pixels for each point */
  gboolean dark, high_contrast;
  gboolean draft; /* quickly: a coarser level may stand in for a large mesh */
  gboolean no_gl; /* shade surfaces in software */

  /* The rest is for files. */
  gboolean is_file;     /* so nothing on it can be dragged */
  gboolean clear;       /* the ground is left transparent */
  gboolean no_headings; /* of the view and its panes */
  const char *title;    /* nullable; above all else */
  gboolean caption;     /* the problem and the solver, below all else */
  gboolean flat;        /* in SVG and PDF, layers become images */
  gboolean few_colours; /* and images have a palette */
  gboolean exact;       /* no detail is given up for a smaller file */
  HbSteady *steady;     /* nullable; what the frames of a film share */
} HbPage;

/* A segment, or the box between two corners, that labels keep off; see label.h. */
typedef struct
{
  HbPoint a, b;
  gboolean is_box;
} HbObstacle;

typedef struct
{
  cairo_t *cr;
  cairo_t *under; /* that of the page, while @cr is that of a layer; otherwise NULL */
  PangoLayout *text;
  const HbPage *page;
  int pane; /* the one to show alone; 0 for all */
  const HbWatch *watch;
  HbLayout *layout;
  GArray *obstacles; /* HbObstacle */
  HbRect whole;
  double pixels;   /* for each unit */
  gboolean vector; /* SVG or PDF */
  HbColour paper, ink, muted, rule, alarm;
} HbPen;

void hb_pen_init (HbPen *pen, cairo_surface_t *surface, const HbPage *page, int pane,
                  const HbWatch *watch);
void hb_pen_clear (HbPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HbPen, hb_pen_clear)

/* Takes back all that has been drawn. */
void hb_pen_wipe (HbPen *pen);

/* Begins the next of a view's @n_panes panes. FALSE if another one is to be shown alone; if this
 * one is, @area becomes the whole page. */
gboolean hb_pen_pane (HbPen *pen, int n_panes, HbRect *area);

/* Whether one of @n_panes panes is to be shown alone. */
static inline gboolean
hb_pen_shows_one_of (const HbPen *pen, int n_panes)
{
  return pen->pane > 0 && pen->pane <= n_panes;
}

/* Whether the page is upright, so that panes should stand one above another. */
static inline gboolean
hb_pen_is_column (const HbPen *pen)
{
  return pen->whole.h > 1.15 * pen->whole.w;
}

/* The part of @area between these shares of its width, or in a column of its height. */
static inline HbRect
hb_pen_share (const HbPen *pen, HbRect area, double from, double to)
{
  return hb_pen_is_column (pen) ? hb_rect_part (area, 0, 1, from, to)
                                : hb_rect_part (area, from, to, 0, 1);
}

/* In a film, widens a range to what it is in all frames. @slot tells those of a pane apart;
 * the negative ones are for headings, legends and captions. */
static inline void
hb_pen_steady (HbPen *pen, int slot, double *low, double *high)
{
  hb_steady_widen (pen->page->steady, pen->layout->n_panes, slot, low, high);
}

/* Marks that may be too many for a vector file are drawn between these two, within @area. */
void hb_pen_begin_layer (HbPen *pen, HbRect area);
void hb_pen_end_layer (HbPen *pen);

HbColour hb_pen_series (const HbPen *pen, int index);
void hb_pen_colour (HbPen *pen, HbColour colour, double alpha);

/* Until cairo_restore(). */
void hb_pen_clip (HbPen *pen, HbRect rect);

/* Adds a segment to the path, or the part of it that is near the page. */
void hb_pen_segment (HbPen *pen, HbPoint a, HbPoint b);
void hb_pen_stroke (HbPen *pen, HbColour colour, double alpha, double width);
void hb_pen_dash (HbPen *pen, gboolean dashed);
void hb_pen_fill_rect (HbPen *pen, HbRect rect, HbColour colour, double alpha);

/* Adds a line with a head of length @head at @to. */
void hb_pen_arrow (HbPen *pen, HbPoint from, HbPoint to, double head);

typedef enum
{
  HB_MARK_DISC,
  HB_MARK_SQUARE,
  HB_MARK_TRIANGLE,
  HB_MARK_DIAMOND,
  HB_MARK_RING,
  HB_MARK_CROSS,
  HB_MARK_NONE
} HbMark;
void hb_pen_mark (HbPen *pen, HbPoint at, HbMark mark, double radius, HbColour colour);

/* How to set a text. @align_x and @align_y are 0 for its left or top at the point, 1 for its right
 * or bottom. */
typedef struct
{
  double align_x, align_y;
  double size;            /* 0 stands for 13 */
  double width;           /* if not 0, longer text shrinks a little and then wraps */
  const HbColour *colour; /* NULL stands for the ink */
  gboolean bold, upright, boxed;
  gboolean markup; /* for our own formulas; never with a user's text */
  gboolean wraps;  /* without shrinking first */
} HbType;

/* These return the extent of the text. */
HbRect hb_pen_text (HbPen *pen, HbPoint at, HbType type, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
HbRect hb_pen_measure (HbPen *pen, HbType type, const char *text);

/* Names the present pane, unless it has a name. Its first heading does so too. */
void hb_pen_name_pane (HbPen *pen, const char *title);

#define HB_HEADING_HEIGHT 42 /* with a subtitle, if neither wraps */

/* Writes a title and a nullable subtitle at the top of @area, and returns the rest of it. */
HbRect hb_pen_heading (HbPen *pen, HbRect area, const char *title, const char *subtitle);

/* What a heading with a subtitle takes, for panes that are to be of one size. */
double hb_pen_heading_height (HbPen *pen, double width, const char *title, const char *subtitle);

/* A message in the middle of @area. */
void hb_pen_notice (HbPen *pen, HbRect area, const char *message);

/* Gives @rect a read-out, and returns the region so that the caller can give it an action. */
HbRegion *hb_pen_spot (HbPen *pen, HbRect rect, const char *format, ...) G_GNUC_PRINTF (3, 4);

static inline HbRect
hb_rect_around (HbPoint p)
{
  return (HbRect){ p.x - 12, p.y - 12, 24, 24 };
}
