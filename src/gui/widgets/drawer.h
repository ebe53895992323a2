/* A sidebar, its first child, and the content, its second. The sidebar stands beside the content,
 * or else is an overlay, which a handle along the edge opens and shuts. It adds only that handle to
 * the least width. Either way, the sidebar's property "visible" says whether it is open. */
#pragma once

#include "gui/widgets/widgets.h"

#define HB_TYPE_DRAWER (hb_drawer_get_type ())
G_DECLARE_FINAL_TYPE (HbDrawer, hb_drawer, HB, DRAWER, GtkBox)

/* The sidebar lies over the content wherever it would leave that less than @width. Not to be
 * called during an allocation. */
void hb_drawer_leave_room (HbDrawer *self, int width);

/* Whether the sidebar shows where there is room, and its handle elsewhere. */
void hb_drawer_set_wanted (HbDrawer *self, gboolean wanted);

/* How much of the content's width the overlay covers. */
int hb_drawer_get_cover (HbDrawer *self);

/* Shuts the overlay; FALSE if there is none open. */
gboolean hb_drawer_shut (HbDrawer *self);
