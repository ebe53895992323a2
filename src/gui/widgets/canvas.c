#include <adwaita.h>

#include "gui/widgets/canvas-private.h"

#define POLISH_AFTER_MS 170  /* of stillness, a draft is drawn again in full */
#define GIVE_UP_AFTER_MS 250 /* a draft that is out of date by then is cancelled */
#define SLOW_AFTER_MS 400    /* the canvas says that it is working */

G_DEFINE_FINAL_TYPE (HbCanvas, hb_canvas, GTK_TYPE_WIDGET)

static guint drawn_signal, overlay_signal;

typedef struct
{
  HbScene *scene;
  const HbView *view;
  HbPage page;
  gboolean is_preview;
  HbLayout *layout;
} Order;

static void
order_free (Order *order)
{
  hb_release_aside (order->scene, (GDestroyNotify) hb_scene_unref);
  hb_release_aside (order->layout, (GDestroyNotify) hb_layout_unref);
  g_free (order);
}

static gpointer
render (gpointer input, const HbWatch *watch, GError **error)
{
  Order *order = input;
  hb_use_threads (1);
  return hb_picture_render (order->scene, order->view, &order->page, &order->layout, NULL, watch);
}

GdkTexture *
hb_texture_new_from_image (cairo_surface_t *image)
{
  int height = cairo_image_surface_get_height (image),
      stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) bytes = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (image), (gsize) height * stride,
      (GDestroyNotify) cairo_surface_destroy, cairo_surface_reference (image));
  return gdk_memory_texture_new (cairo_image_surface_get_width (image), height, GDK_MEMORY_DEFAULT,
                                 bytes, stride);
}

/* GTK's cairo renderer converts all of a texture anew for each frame, even where nothing of it is
 * to be painted. */
static GskRenderNode *
new_picture (HbCanvas *self, cairo_surface_t *image, const HbPage *page)
{
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, page->width, page->height);
  GtkNative *native = gtk_widget_get_native (GTK_WIDGET (self));
  if (!native || !GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (native)))
    {
      g_autoptr (GdkTexture) texture = hb_texture_new_from_image (image);
      return gsk_texture_node_new (texture, &bounds);
    }
  GskRenderNode *node = gsk_cairo_node_new (&bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);
  cairo_scale (cr, 1 / page->pixels, 1 / page->pixels);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_paint (cr);
  cairo_destroy (cr);
  return node;
}

HbPage
hb_canvas_get_page (HbCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  AdwStyleManager *style = adw_style_manager_get_default ();
  return (HbPage){ MAX (gtk_widget_get_width (widget), 1),
                   MAX (gtk_widget_get_height (widget), 1),
                   self->unit,
                   gtk_widget_get_scale_factor (widget),
                   adw_style_manager_get_dark (style),
                   adw_style_manager_get_high_contrast (style),
                   .no_gl = hb_gl_is_unwanted () };
}

static const HbScene *
get_wanted_scene (HbCanvas *self)
{
  const HbScene *preview = hb_engine_get_preview (hb_session_get_engine (self->session));
  return preview ? preview : hb_session_get_scene (self->session);
}

static gboolean
is_up_to_date (HbCanvas *self)
{
  HbPage now = hb_canvas_get_page (self), then = self->drawn_page;
  return self->scene && self->drawn_view == self->view && now.width == then.width
         && now.height == then.height && now.unit == then.unit && now.pixels == then.pixels
         && now.dark == then.dark && now.high_contrast == then.high_contrast
         && hb_picture_is_same (self->scene, get_wanted_scene (self), self->view);
}

static void start_job (HbCanvas *self, gboolean draft);

static gboolean
on_polish_time (gpointer data)
{
  HbCanvas *self = data;
  self->polish_timer = 0;
  start_job (self, FALSE);
  return G_SOURCE_REMOVE;
}

static gboolean
on_give_up_time (gpointer data)
{
  HbCanvas *self = data;
  self->give_up_timer = 0;
  /* A run that only advances would otherwise never get a slow picture finished. */
  if (self->wanted != hb_session_get_document (self->session))
    hb_job_cancel (self->job);
  return G_SOURCE_REMOVE;
}

static gboolean
on_slow_time (gpointer data)
{
  HbCanvas *self = data;
  self->slow_timer = 0;
  self->is_slow = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  return G_SOURCE_REMOVE;
}

static void
follow_outdating (HbCanvas *self)
{
  gboolean is_outdated = self->session && self->view && hb_view_shows_runs (&self->view->head)
                         && !self->view->shows_drawing
                         && hb_scene_get_first_run (hb_session_get_scene (self->session))
                         && hb_engine_is_outdated (hb_session_get_engine (self->session));
  if (is_outdated != self->is_outdated)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->is_outdated = is_outdated;
}

static void
refresh (HbCanvas *self)
{
  follow_outdating (self);
  if (!self->session || !self->view || !gtk_widget_get_mapped (GTK_WIDGET (self))
      || gtk_widget_get_width (GTK_WIDGET (self)) == 0 || is_up_to_date (self))
    return;
  g_clear_handle_id (&self->polish_timer, g_source_remove);
  if (!hb_job_is_running (self->job) || !self->job_is_draft)
    start_job (self, TRUE);
  else if (self->give_up_timer == 0)
    self->give_up_timer = g_timeout_add (MAX (GIVE_UP_AFTER_MS - 1000 * hb_job_age (self->job), 0),
                                         on_give_up_time, self);
}

/* A screen reader is not given the numbers of a preview. */
static void
describe (HbCanvas *self)
{
  const char *text = self->shows_preview ? _ ("Preview") : self->layout->summary->str;
  if (g_strcmp0 (text, self->description) == 0)
    return;
  g_free (self->description);
  self->description = g_strdup (text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
}

static void
take_picture (HbCanvas *self, const Order *order, cairo_surface_t *image)
{
  HbLayout *old_layout = self->layout;
  hb_release_aside (self->scene, (GDestroyNotify) hb_scene_unref);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  self->picture = new_picture (self, image, &order->page);
  self->shows_preview = order->is_preview;
  self->layout = hb_layout_ref (order->layout);
  self->scene = hb_scene_ref (order->scene);
  self->drawn_view = order->view;
  self->drawn_page = order->page;
  describe (self);
  hb_release_aside (old_layout, (GDestroyNotify) hb_layout_unref);
  hb_canvas_move_pointer (self, self->pointer, self->by_keys);
  g_signal_emit (self, drawn_signal, 0);
}

static void
on_rendered (gpointer owner, gpointer input, gpointer image, const GError *error)
{
  HbCanvas *self = owner;
  if (!self->session || hb_job_is_running (self->job))
    return; /* a newer one has taken over */
  g_clear_handle_id (&self->give_up_timer, g_source_remove);
  if (image && cairo_surface_status (image) == CAIRO_STATUS_SUCCESS)
    take_picture (self, input, image);
  else if (!error)
    return;
  if (image || is_up_to_date (self))
    {
      g_clear_handle_id (&self->slow_timer, g_source_remove);
      self->is_slow = FALSE;
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!is_up_to_date (self))
    refresh (self);
  else if (self->layout->rough && !self->shows_preview && self->polish_timer == 0)
    self->polish_timer = g_timeout_add (POLISH_AFTER_MS, on_polish_time, self);
}

static void
start_job (HbCanvas *self, gboolean draft)
{
  static const HbJobKind kind = { render, on_rendered, (GDestroyNotify) order_free,
                                  (GDestroyNotify) cairo_surface_destroy };
  Order *order = g_new (Order, 1);
  const HbScene *scene = get_wanted_scene (self);
  *order = (Order){ hb_scene_ref (scene), self->view, hb_canvas_get_page (self),
                    scene != hb_session_get_scene (self->session) };
  order->page.draft = self->job_is_draft = draft;
  self->wanted = order->scene->document;
  hb_job_abandon (&self->job);
  self->job = hb_job_start (&kind, order, self);
  if (draft && self->slow_timer == 0)
    self->slow_timer = g_timeout_add (SLOW_AFTER_MS, on_slow_time, self);
}

typedef struct
{
  HbLayout *layout;
  HbPoint at;
} Question;

static void
question_free (Question *question)
{
  hb_layout_unref (question->layout);
  g_free (question);
}

static gpointer
read_layout (gpointer input, const HbWatch *watch, GError **error)
{
  return hb_layout_read (((Question *) input)->layout, ((Question *) input)->at);
}

static void
on_read (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  HbCanvas *self = owner;
  const HbReadout *readout = result;
  if (!self->session)
    return;
  g_clear_pointer (&self->readout, hb_readout_free);
  if (readout)
    {
      self->readout = g_memdup2 (readout, sizeof *readout);
      self->readout->text = g_strdup (readout->text);
    }
  if (readout || self->showed_readout)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->showed_readout = readout != NULL;
  if (self->reading_is_stale)
    hb_canvas_move_pointer (self, self->pointer, self->by_keys);
}

const HbRegion *
hb_canvas_find (HbCanvas *self, HbRegionKind kind, HbPoint at)
{
  const HbLayout *layout = hb_canvas_get_layout (self);
  return layout
             ? hb_layout_find (layout, kind, (HbPoint){ at.x / layout->unit, at.y / layout->unit })
             : NULL;
}

/* The buttons sit in the corner of the pane that the pointer is in. */
static void
place_tools (HbCanvas *self)
{
  const HbRegion *pane = hb_canvas_find (self, HB_REGION_PANE, self->pointer);
  int alone = hb_session_get_document (self->session)->view->pane;
  HbRect r = pane ? pane->frame.rect
                  : (HbRect){ 0, 0, gtk_widget_get_width (GTK_WIDGET (self)) / self->unit };
  g_free (self->enlarges);
  self->enlarges = pane         ? g_strdup (pane->sets)
                   : self->pane ? g_strdup_printf ("pane=%d", alone ? 0 : self->pane)
                                : NULL;
  gtk_widget_set_visible (self->enlarge, self->enlarges != NULL);
  gtk_button_set_icon_name (GTK_BUTTON (self->enlarge),
                            alone ? "view-restore-symbolic" : "view-fullscreen-symbolic");
  gtk_widget_set_child_visible (self->tools, !isnan (self->pointer.x) && !self->by_keys
                                                 && self->drag == HB_DRAG_NOTHING);
  HbPoint corner = { (r.x + r.w) * self->unit, r.y * self->unit };
  if (hb_point_distance (corner, self->tools_corner) > 0)
    gtk_widget_queue_allocate (GTK_WIDGET (self));
  self->tools_corner = corner;
}

void
hb_canvas_move_pointer (HbCanvas *self, HbPoint pointer, gboolean by_keys)
{
  static const HbJobKind kind
      = { read_layout, on_read, (GDestroyNotify) question_free, (GDestroyNotify) hb_readout_free };
  if (!self->session)
    return;
  if (by_keys || self->by_keys)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->pointer = pointer;
  self->by_keys = by_keys;
  place_tools (self);
  gboolean is_taken
      = self->drag == HB_DRAG_TAKEN || hb_canvas_touch (self, (HbTouch){ HB_TOUCH_HOVER }, pointer);
  self->reading_is_stale = hb_job_is_running (self->reading);
  if (self->reading_is_stale)
    return;
  const HbLayout *layout = hb_canvas_get_layout (self);
  if (!layout || is_taken || isnan (pointer.x)
      || (self->drag != HB_DRAG_NOTHING && self->has_moved))
    {
      on_read (self, NULL, NULL, NULL);
      return;
    }
  Question *question = g_new (Question, 1);
  *question = (Question){ hb_layout_ref (layout),
                          { pointer.x / layout->unit, pointer.y / layout->unit } };
  hb_job_abandon (&self->reading);
  self->reading = hb_job_start (&kind, question, self);
}

/* A dark tag beside @at, kept inside the canvas. */
static void
add_tag (HbCanvas *self, GtkSnapshot *snapshot, HbPoint at, const char *text)
{
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  int width, height;
  pango_layout_set_width (layout, 380 * PANGO_SCALE);
  pango_layout_get_pixel_size (layout, &width, &height);
  float x = MAX (MIN (at.x + 16, gtk_widget_get_width (widget) - width - 14), 2),
        y = at.y + height + 32 < gtk_widget_get_height (widget) ? at.y + 20 : at.y - height - 22;
  gtk_snapshot_append_color (snapshot, &(GdkRGBA){ 0.05f, 0.05f, 0.08f, 0.85f },
                             &GRAPHENE_RECT_INIT (x, y, width + 12, height + 8));
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (x + 6, y + 4));
  gtk_snapshot_append_layout (snapshot, layout, &(GdkRGBA){ 1, 1, 1, 1 });
  gtk_snapshot_restore (snapshot);
}

/* An amber frame round the picture, with its label in the upper left corner. */
static void
add_caution (HbCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds,
             const char *label)
{
  const GdkRGBA amber = { 0.96f, 0.76f, 0.07f, 1 };
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), label);
  int width, height;
  pango_layout_get_pixel_size (layout, &width, &height);
  GskRoundedRect frame;
  gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&frame, bounds, 0),
                              (float[]){ 3, 3, 3, 3 }, (GdkRGBA[]){ amber, amber, amber, amber });
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (8, 3));
  gtk_snapshot_append_color (snapshot, &amber,
                             &GRAPHENE_RECT_INIT (-8, -3, width + 16, height + 6));
  gtk_snapshot_append_layout (snapshot, layout, &(GdkRGBA){ 0, 0, 0, 1 });
  gtk_snapshot_restore (snapshot);
}

static void
add_marks (HbCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds)
{
  const HbReadout *readout = self->readout;
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, bounds);
  for (int way = 0; way < 2 && self->by_keys; way++)
    {
      cairo_move_to (cr, self->pointer.x - 9 * way, self->pointer.y - 9 * !way);
      cairo_rel_line_to (cr, 18 * way, 18 * !way);
    }
  cairo_scale (cr, self->drawn_page.unit, self->drawn_page.unit);
  for (int k = 0; readout && k < readout->n_outline; k++)
    {
      HbPoint from = readout->outline[k], to = readout->outline[(k + 1) % readout->n_outline];
      if (hb_rect_clip_segment (readout->clip, &from, &to))
        {
          cairo_move_to (cr, from.x, from.y);
          cairo_line_to (cr, to.x, to.y);
        }
    }
  for (int k = 0; readout && k < readout->n_marks; k++)
    {
      cairo_new_sub_path (cr);
      cairo_arc (cr, readout->mark[k].x, readout->mark[k].y, 7 + 3 * k, 0, 2 * G_PI);
    }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 3.5);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 0.88, 0.11, 0.14);
  cairo_set_line_width (cr, 1.8);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
add_overlay (HbCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds)
{
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, bounds);
  cairo_scale (cr, self->drawn_page.unit, self->drawn_page.unit);
  g_signal_emit (self, overlay_signal, 0, cr);
  cairo_destroy (cr);
}

static void
hb_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  HbCanvas *self = HB_CANVAS (widget);
  graphene_rect_t bounds
      = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  if (self->picture)
    gtk_snapshot_append_node (snapshot, self->picture);
  if (self->shows_preview || self->is_outdated)
    add_caution (self, snapshot, &bounds, self->shows_preview ? _ ("Preview") : _ ("Out of date"));
  if (hb_canvas_get_layout (self) && g_signal_has_handler_pending (self, overlay_signal, 0, FALSE))
    add_overlay (self, snapshot, &bounds);
  if (self->picture && !isnan (self->pointer.x) && (self->readout || self->by_keys))
    add_marks (self, snapshot, &bounds);
  if ((self->tag || self->readout) && !isnan (self->pointer.x))
    add_tag (self, snapshot, self->pointer, self->tag ? self->tag : self->readout->text);
  if (self->is_slow)
    add_tag (self, snapshot, (HbPoint){ -8, -12 }, _ ("Working…"));
  gtk_widget_snapshot_child (widget, self->tools, snapshot);
}

static void
hb_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  HbCanvas *self = HB_CANVAS (widget);
  GtkRequisition size;
  gtk_widget_get_preferred_size (self->tools, NULL, &size);
  gtk_widget_size_allocate (self->tools,
                            &(GtkAllocation){ MIN (self->tools_corner.x, width) - size.width - 4,
                                              self->tools_corner.y + 6, size.width, size.height },
                            -1);
  refresh (self);
}

static void
on_enlarge (HbCanvas *self)
{
  g_autofree char *assignment = g_strdup (self->enlarges);
  if (assignment)
    hb_session_assign (self->session, assignment);
}

/* The window's actions take the picture that has the focus. */
static void
on_tool (GtkWidget *button, HbCanvas *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_activate_action (GTK_WIDGET (self), gtk_widget_get_name (button), NULL);
}

void
hb_canvas_set_view (HbCanvas *self, const HbView *view, int pane)
{
  self->pane = pane;
  if (self->view == view)
    return;
  hb_canvas_cancel_drag (self);
  self->view = view;
  g_autofree char *name = g_strdup_printf (_ ("Picture: %s"), _ (view->head.choice.label));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  hb_job_cancel (self->job);
  refresh (self);
}

const HbView *
hb_canvas_get_view (HbCanvas *self)
{
  return self->view;
}

void
hb_canvas_set_unit (HbCanvas *self, double unit)
{
  self->unit = unit;
  refresh (self);
}

void
hb_canvas_set_pans (HbCanvas *self, gboolean pans)
{
  self->pans = pans;
}

const HbLayout *
hb_canvas_get_layout (HbCanvas *self)
{
  return self->drawn_view == self->view ? self->layout : NULL;
}

const HbScene *
hb_canvas_get_scene (HbCanvas *self)
{
  return self->drawn_view == self->view ? self->scene : NULL;
}

gboolean
hb_canvas_shows_preview (HbCanvas *self)
{
  return self->shows_preview;
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_CANVAS (widget)->session = session;
  hb_session_follow (session, "advanced", G_CALLBACK (refresh), widget);
  /* A drag goes on from the experiment that it began on. */
  g_signal_connect_object (session, "leaving", G_CALLBACK (hb_canvas_cancel_drag), widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify", G_CALLBACK (refresh), widget,
                           G_CONNECT_SWAPPED);
}

static void
stop_drawing (HbCanvas *self)
{
  hb_job_abandon (&self->job);
  hb_job_abandon (&self->reading);
  g_clear_handle_id (&self->polish_timer, g_source_remove);
  g_clear_handle_id (&self->give_up_timer, g_source_remove);
  g_clear_handle_id (&self->slow_timer, g_source_remove);
  /* A hidden picture should hold no run alive. */
  hb_release_aside (g_steal_pointer (&self->scene), (GDestroyNotify) hb_scene_unref);
  self->is_slow = FALSE;
}

static void
hb_canvas_dispose (GObject *object)
{
  HbCanvas *self = HB_CANVAS (object);
  self->session = NULL;
  stop_drawing (self);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  g_clear_pointer (&self->description, g_free);
  g_clear_pointer (&self->layout, hb_layout_unref);
  g_clear_pointer (&self->readout, hb_readout_free);
  g_clear_pointer (&self->tag, g_free);
  g_clear_pointer (&self->enlarges, g_free);
  g_clear_pointer (&self->before_stroke, hb_experiment_unref);
  g_clear_pointer (&self->stroke, g_array_unref);
  gtk_widget_dispose_template (GTK_WIDGET (object), HB_TYPE_CANVAS);
  G_OBJECT_CLASS (hb_canvas_parent_class)->dispose (object);
}

static void
hb_canvas_class_init (HbCanvasClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_canvas_dispose;
  widget->snapshot = hb_canvas_snapshot;
  widget->size_allocate = hb_canvas_size_allocate;
  drawn_signal = g_signal_new ("drawn", HB_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  g_signal_new ("result-chosen", HB_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("touched", HB_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);
  overlay_signal = g_signal_new ("overlay", HB_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_set_css_name (widget, "canvas");
  gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "canvas.ui");
  gtk_widget_class_bind_template_child (widget, HbCanvas, tools);
  gtk_widget_class_bind_template_child (widget, HbCanvas, enlarge);
  gtk_widget_class_bind_template_callback (widget, on_enlarge);
  gtk_widget_class_bind_template_callback (widget, on_tool);
}

static void
hb_canvas_init (HbCanvas *self)
{
  self->unit = 1;
  self->pointer = (HbPoint){ NAN, NAN };
  self->stroke = g_array_new (FALSE, FALSE, sizeof (HbPoint));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_child_visible (self->tools, FALSE);
  hb_canvas_add_controllers (self);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (stop_drawing), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (refresh), NULL);
  hb_session_when_rooted (self, connect_session);
}
