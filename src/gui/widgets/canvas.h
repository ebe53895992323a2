/* Shows one picture of the session's scene. The picture is drawn on a worker thread: first as a
 * quick draft, and in full once the scene has stood still for a moment.
 *
 * Signals:
 *   drawn ()                        a new picture is on show
 *   result-chosen (HbExperiment *)  a cell of a table or a point of a sweep has been clicked
 *   touched (HbTouch *) → gboolean  lets a view's own widget act on the picture; TRUE keeps the
 *                                   canvas from doing what it would. Whoever takes a press gets
 *                                   its drags, and then a release or a cancel
 *   overlay (cairo_t *)             draws over the picture, in its layout's units, on every frame.
 *                                   Call gtk_widget_queue_draw() when that changes, and keep the
 *                                   handler connected only while its view is on show */
#pragma once

#include "gui/widgets/widgets.h"
#include "views/picture.h"

#define HB_TYPE_CANVAS (hb_canvas_get_type ())
G_DECLARE_FINAL_TYPE (HbCanvas, hb_canvas, HB, CANVAS, GtkWidget)

typedef enum
{
  HB_TOUCH_HOVER, /* also when the pointer leaves, and then @at is NaN */
  HB_TOUCH_PRESS, /* by a button, or by the key that clicks at the cursor */
  HB_TOUCH_DRAG,
  HB_TOUCH_RELEASE,
  HB_TOUCH_CANCEL,
  HB_TOUCH_KEY
} HbTouchKind;

typedef struct
{
  HbTouchKind kind;
  guint code; /* the button of a press, or the key */
  GdkModifierType modifiers;
  HbPoint at; /* in the units of hb_canvas_get_layout() */
  char *tag;  /* may be set to a text to show at the pointer, which the canvas frees */
} HbTouch;

/* If the window counts this canvas as one of several panes, @pane is its number; otherwise 0. */
void hb_canvas_set_view (HbCanvas *self, const HbView *view, int pane);
const HbView *hb_canvas_get_view (HbCanvas *self);

/* The size of type and lines: 1 at a desk, more in a hall. */
void hb_canvas_set_unit (HbCanvas *self, double unit);

/* Whether dragging a mesh moves it instead of refining it. */
void hb_canvas_set_pans (HbCanvas *self, gboolean pans);

/* Of the picture on show; NULL while that is not of the canvas's view. */
const HbLayout *hb_canvas_get_layout (HbCanvas *self);
const HbScene *hb_canvas_get_scene (HbCanvas *self);

/* Whether the picture on show is of the engine's preview, and so is marked as one. */
gboolean hb_canvas_shows_preview (HbCanvas *self);

/* The page as it is on screen. */
HbPage hb_canvas_get_page (HbCanvas *self);

/* A texture with the pixels of @image, which it keeps a reference to. */
GdkTexture *hb_texture_new_from_image (cairo_surface_t *image);
