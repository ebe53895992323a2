/* The run in one line, its notes, and the progress of long work. */
#pragma once

#include "gui/widgets/widgets.h"

#define HB_TYPE_STATUS_BAR (hb_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (HbStatusBar, hb_status_bar, HB, STATUS_BAR, GtkBox)

/* Shows the progress of @job, in preference to the engine's and older ones', for as long as it
 * runs. */
void hb_status_bar_watch (HbStatusBar *self, const HbJob *job);
