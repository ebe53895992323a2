/* What follows the window's size: the sidebar's place, and the size of the type. */

#include "gui/window/window-private.h"

#define NARROW 1150

/* The least room that a sidebar beside them leaves to the pictures, without and with a lesson. */
#define ROOM_FOR_PICTURES 600
#define ROOM_FOR_LESSON 840

/* The workspace of a window of 1280 × 720, where the unit is 1. */
#define USUAL_AREA (950.0 * 635)

/* Type shrinks nearly with the pictures, as far as it stays legible, but grows more slowly than
 * they do. In a hall it keeps its share of the height. */
static double
choose_unit (HbWindow *self)
{
  GtkWidget *workspace = GTK_WIDGET (self->workspace);
  double width = gtk_widget_get_width (workspace) - hb_drawer_get_cover (self->drawer),
         height = MIN (gtk_widget_get_height (workspace), 1.25 * width), /* more is no gain */
      size = sqrt (width * height / USUAL_AREA),
         unit = size < 0.95 ? MAX (size, 0.75) : MAX (0.6 + 0.35 * size, 1);
  if (self->presenting)
    unit = MAX (gtk_widget_get_height (GTK_WIDGET (self)) / 720.0, unit < 1 ? 1.1 * unit : 1.2);
  return MIN (round (20 * unit) / 20, 3);
}

/* What a button's narrow form saves goes to the file's name. */
static void
adapt_header (HbWindow *self, int width)
{
  hb_either_set_modest (self->open, width < NARROW);
  hb_either_set_modest (self->slow, width < NARROW);
  int others = hb_widget_get_least_width (self->header)
               - hb_widget_get_least_width (GTK_WIDGET (self->switcher));
  hb_either_set_modest (self->switcher, others + hb_widget_get_natural_width (self->pages) > width);
}

/* It runs after each layout, as styles and visibility may not change during one. What it changes
 * is laid out before the frame is drawn. */
void
hb_window_adapt (HbWindow *self)
{
  GtkWidget *lesson = GTK_WIDGET (self->lesson_pane);
  int width = gtk_widget_get_width (GTK_WIDGET (self)),
      height = gtk_widget_get_height (GTK_WIDGET (self));
  if (!self->session || width == 0)
    return;
  hb_widget_set_class (self, "tall", height > 950 && width > 1200);
  hb_widget_set_class (self, "small", width < NARROW || height < 640);
  adapt_header (self, width);
  hb_drawer_leave_room (self->drawer,
                        gtk_widget_get_visible (lesson) ? ROOM_FOR_LESSON : ROOM_FOR_PICTURES);

  /* The pictures move out from under the overlay, and a lesson's text makes way for them. */
  int cover = hb_drawer_get_cover (self->drawer);
  hb_workspace_set_cover (self->workspace, cover);
  if (hb_widget_set_on_show (lesson, cover == 0))
    gtk_widget_queue_resize (gtk_widget_get_parent (lesson));
  hb_workspace_set_unit (self->workspace, choose_unit (self));
}

void
hb_window_follow_size (HbWindow *self)
{
  g_signal_connect_object (gtk_native_get_surface (GTK_NATIVE (self)), "layout",
                           G_CALLBACK (hb_window_adapt), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
