/* Three pictures: a large one, and two beside it, or below it where the room is square or upright.
 * One that is shown alone has all the room. */
#pragma once

#include <gtk/gtk.h>

#define HB_TYPE_PANES (hb_panes_get_type ())
G_DECLARE_FINAL_TYPE (HbPanes, hb_panes, HB, PANES, GtkBox)

/* Keeps them clear of so many pixels at the left, at no cost in least width. */
void hb_panes_set_inset (HbPanes *self, int inset);
