/* A hand on the mouse. Its events go through the X server, as those of a real one do. */
#pragma once

#include <gtk/gtk.h>

#include "core/mesh/mesh.h"

/* FALSE if the display has no XTEST extension. */
gboolean hand_begin (void);

/* The place on the screen of the point @at of @widget. */
HbPoint hand_locate (GtkWidget *widget, HbPoint at);

void hand_move (HbPoint to);
void hand_press (void);
void hand_release (void);

/* Moves off the window, so that no tooltip comes up and takes the next press. */
void hand_leave (void);

/* A way for the hand to go: round an ellipse, or to and fro if that is flat. */
typedef struct
{
  HbPoint centre, radius; /* on the screen */
  double period;          /* in seconds */
  gboolean scrolls;       /* the hand rests at the centre, and the wheel goes to and fro instead */
} Gesture;

/* Drags on a thread of its own, 125 times a second however busy the window is, until
 * hand_stop(). Nothing else may use the hand meanwhile. */
void hand_start (Gesture gesture);
void hand_stop (void);
