/* Lets a frame wait a moment for pictures that are about to come. A control is drawn at once, and
 * its result would otherwise have to wait out that whole frame. */
#pragma once

#include "gui/widgets/canvas.h"

/* For as long as the first of the @canvases lives, which the others must too. */
void hb_frame_hold_attach (HbCanvas *const *canvases, int count, HbSession *session);
