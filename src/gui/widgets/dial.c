#include "gui/widgets/dial.h"

#include "core/base/text.h"
#include "gui/widgets/widgets.h"

/* The speed that a calm takes on when it is given a direction. */
#define FIRST_SPEED "10"

struct _HbDial
{
  GtkWidget parent_instance;
  HbSession *session;
  double angle; /* degrees */
  gboolean calm;
};

G_DEFINE_FINAL_TYPE (HbDial, hb_dial, GTK_TYPE_WIDGET)

static void
turn_to (HbDial *self, double degrees)
{
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  g_autoptr (GError) error = NULL;
  if (self->calm)
    hb_document_set (document, "speed", FIRST_SPEED, NULL);
  hb_document_set (document, "angle", hb_number_text (round (degrees)).text, &error);
  hb_session_try (self->session, document, error, "speed", HB_JOIN_IF_RECENT);
}

static void
on_drag (HbDial *self, double unused_x, double unused_y, GtkGesture *drag)
{
  double x, y;
  if (!gtk_gesture_get_point (drag, NULL, &x, &y))
    return;
  gtk_gesture_set_state (drag, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  turn_to (self, atan2 (gtk_widget_get_height (GTK_WIDGET (self)) / 2.0 - y,
                        x - gtk_widget_get_width (GTK_WIDGET (self)) / 2.0)
                     * 180 / G_PI);
}

static gboolean
on_key (HbDial *self, guint key, guint code, GdkModifierType modifiers)
{
  int way
      = (key == GDK_KEY_Left || key == GDK_KEY_Up) - (key == GDK_KEY_Right || key == GDK_KEY_Down);
  if (way != 0)
    turn_to (self, self->angle + way * (modifiers & GDK_SHIFT_MASK ? 1 : 15));
  return way != 0;
}

static void
update (HbDial *self)
{
  const HbDocument *document = hb_session_get_document (self->session);
  const char *idle = hb_document_idle_because (document, "angle");
  HbPoint beta;
  hb_experiment_get_wind (document->experiment, &beta);
  self->calm = beta.x == 0 && beta.y == 0;
  self->angle = atan2 (beta.y, beta.x) * 180 / G_PI;
  hb_widget_set_in_use (self, !idle);
  hb_widget_update_tooltip (self, idle ? idle : _ ("Drag to turn the wind"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                  self->angle, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
hb_dial_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  HbDial *self = HB_DIAL (widget);
  double width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget),
         radius = MIN (width, height) / 2;
  GdkRGBA colour;
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  cairo_translate (cr, width / 2, height / 2);
  cairo_scale (cr, radius, -radius);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, 0.45);
  cairo_set_line_width (cr, 0.035);
  for (int k = 0; k < 16; k++)
    {
      cairo_rotate (cr, G_PI / 8);
      cairo_move_to (cr, k % 4 == 3 ? 0.78 : 0.87, 0);
      cairo_line_to (cr, 0.93, 0);
    }
  cairo_stroke (cr);

  gdk_cairo_set_source_rgba (cr, &colour);
  cairo_rotate (cr, self->angle * G_PI / 180);
  cairo_set_line_width (cr, 0.11);
  cairo_move_to (cr, self->calm ? 0 : -0.6, 0);
  cairo_line_to (cr, self->calm ? 0 : 0.4, 0);
  cairo_stroke (cr);
  for (int corner = -1; corner <= 1 && !self->calm; corner++)
    cairo_line_to (cr, corner ? 0.3 : 0.76, 0.23 * corner);
  cairo_fill (cr);
  cairo_destroy (cr);
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_DIAL (widget)->session = session;
  hb_widget_mark_when_asked (widget, session, "angle");
  hb_session_follow (session, "changed", G_CALLBACK (update), widget);
}

static void
hb_dial_class_init (HbDialClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = hb_dial_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "dial");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
hb_dial_init (HbDial *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Wind dial"), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, -180.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, 180.0, -1);
  hb_session_when_rooted (self, connect_session);
}
