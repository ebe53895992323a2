#pragma once

#include "gui/widgets/canvas.h"

/* What a drag does. */
typedef enum
{
  HB_DRAG_NOTHING,
  HB_DRAG_PAINT,
  HB_DRAG_MOVE,
  HB_DRAG_TAKEN /* by a handler of "touched" */
} HbDrag;

struct _HbCanvas
{
  GtkWidget parent_instance;
  GtkWidget *tools, *enlarge;
  HbSession *session;
  const HbView *view;
  int pane;
  double unit;
  gboolean pans;

  /* The picture on show. */
  GskRenderNode *picture;
  gboolean shows_preview, is_outdated;
  char *description; /* as screen readers have it */
  HbLayout *layout;
  HbScene *scene;
  const HbView *drawn_view;
  HbPage drawn_page;

  /* The next one. */
  HbJob *job;
  gconstpointer wanted; /* the document that the job draws, only to compare */
  gboolean job_is_draft, is_slow;
  guint polish_timer, give_up_timer, slow_timer;

  /* The pointer, or the cursor that the keys move: in points, and NaN while it is away. */
  HbPoint pointer, last_motion, tools_corner;
  gboolean by_keys;
  HbJob *reading;
  gboolean reading_is_stale, showed_readout;
  HbReadout *readout;
  char *tag;      /* of the last touch; nullable */
  char *enlarges; /* the assignment behind the button */

  HbDrag drag;
  gboolean has_moved;
  HbPoint drag_start, drag_last;
  HbExperiment *before_stroke;
  GArray *stroke; /* HbPoint in the domain */
  double pinched;
};

/* In canvas.c */
void hb_canvas_move_pointer (HbCanvas *self, HbPoint pointer, gboolean by_keys);

/* The region of @kind at @at, which is in points; NULL if there is none. */
const HbRegion *hb_canvas_find (HbCanvas *self, HbRegionKind kind, HbPoint at);

/* In canvas-input.c */
void hb_canvas_add_controllers (HbCanvas *self);

/* Emits "touched" for @at, which is in points. Returns whether a handler took it. */
gboolean hb_canvas_touch (HbCanvas *self, HbTouch touch, HbPoint at);
void hb_canvas_cancel_drag (HbCanvas *self);
