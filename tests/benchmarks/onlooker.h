/* Opens the real window, and watches what its painted frames show. */
#pragma once

#include "gui/window/window.h"

typedef gboolean (*Condition) (HbCanvas *canvas);

/* The picture is of the present document: its ended run, all its ended lanes, their first steps,
 * its mesh, and its view in full. */
gboolean shows_outcome (HbCanvas *canvas);
gboolean shows_lanes (HbCanvas *canvas);
gboolean shows_new_curves (HbCanvas *canvas);
gboolean shows_new_mesh (HbCanvas *canvas);
gboolean is_polished (HbCanvas *canvas);

/* Returns once the first solved picture is painted. */
HbWindow *onlooker_open (GApplication *application);

/* Runs the main loop until the screen has a frame in which every visible picture meets @condition.
 */
void await (Condition condition);

/* The same, for a document that is still to take the place of the present one. */
void await_change (Condition condition);

void rest (int milliseconds);

/* Makes these assignments, and waits until all is still. */
void settle (const char *settings, Condition condition);

/* What the frames have brought that was new. A result counts once every visible picture has moved
 * on to an ended run. */
typedef struct
{
  int pictures, results, previews;
  double longest_stall; /* of the main loop, in seconds */
} Tally;

void tally_begin (void);
Tally tally_end (void);
