/* A button for each lane, which opens that lane's own settings, and one to add a lane. */
#pragma once

#include <gtk/gtk.h>

#define HB_TYPE_LANE_BAR (hb_lane_bar_get_type ())
G_DECLARE_FINAL_TYPE (HbLaneBar, hb_lane_bar, HB, LANE_BAR, GtkBox)

/* If it @is_brief, the lanes go by their numbers alone. */
GtkWidget *hb_lane_bar_new (gboolean is_brief);
