#include "hand.h"

#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>

#define REPORT_MICROSECONDS 8000 /* as of a USB mouse */
#define NOTCHES 16               /* that the wheel turns each way */

static Display *display;
static Gesture under_way;
static GThread *mover;
static int is_moving; /* atomic */

gboolean
hand_begin (void)
{
  int unused[4];
  display = GDK_IS_X11_DISPLAY (gdk_display_get_default ()) ? XOpenDisplay (NULL) : NULL;
  return display && XTestQueryExtension (display, unused, unused + 1, unused + 2, unused + 3);
}

HbPoint
hand_locate (GtkWidget *widget, HbPoint at)
{
  GtkNative *native = gtk_widget_get_native (widget);
  HbPoint frame;
  gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), at.x, at.y, &at.x, &at.y);
  gtk_native_get_surface_transform (native, &frame.x, &frame.y);
  int x, y;
  Window child;
  XTranslateCoordinates (display, gdk_x11_surface_get_xid (gtk_native_get_surface (native)),
                         DefaultRootWindow (display), 0, 0, &x, &y, &child);
  return (HbPoint){ x + frame.x + at.x, y + frame.y + at.y };
}

void
hand_move (HbPoint to)
{
  XTestFakeMotionEvent (display, -1, round (to.x), round (to.y), CurrentTime);
  XFlush (display);
}

void
hand_leave (void)
{
  int screen = DefaultScreen (display);
  hand_move ((HbPoint){ DisplayWidth (display, screen) - 1, DisplayHeight (display, screen) - 1 });
}

static void
set_button (int button, gboolean is_down)
{
  XTestFakeButtonEvent (display, button, is_down, CurrentTime);
  XFlush (display);
}

void
hand_press (void)
{
  set_button (Button1, TRUE);
}

void
hand_release (void)
{
  set_button (Button1, FALSE);
}

static HbPoint
place_at (double turn)
{
  return (HbPoint){ under_way.centre.x + under_way.radius.x * cos (turn),
                    under_way.centre.y - under_way.radius.y * sin (turn) };
}

static void
turn_wheel (int *notch, int wanted)
{
  for (; *notch != wanted; *notch += *notch < wanted ? 1 : -1)
    for (int is_down = TRUE; is_down >= FALSE; is_down--)
      set_button (*notch < wanted ? Button4 : Button5, is_down);
}

static gpointer
keep_moving (gpointer unused)
{
  int notch = 0;
  hand_move (place_at (0));
  if (!under_way.scrolls)
    hand_press ();
  for (double began = hb_now (); g_atomic_int_get (&is_moving); g_usleep (REPORT_MICROSECONDS))
    {
      double turns = (hb_now () - began) / under_way.period;
      if (under_way.scrolls)
        turn_wheel (&notch, round (2 * NOTCHES * fabs (remainder (turns, 1))));
      else
        hand_move (place_at (2 * G_PI * turns));
    }
  if (!under_way.scrolls)
    hand_release ();
  return NULL;
}

void
hand_start (Gesture gesture)
{
  under_way = gesture;
  g_atomic_int_set (&is_moving, TRUE);
  mover = g_thread_new ("hand", keep_moving, NULL);
}

void
hand_stop (void)
{
  g_atomic_int_set (&is_moving, FALSE);
  g_thread_join (mover);
}
