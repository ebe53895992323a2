/* Popovers that stay inside their window, whatever the window system does. */
#pragma once

#include <gtk/gtk.h>

/* From now on @popover, which opens above or below, is moved sideways as far as that needs. */
void hb_popover_keep_inside (GtkPopover *popover);

/* From now on every popover, GTK's own menus and lists too, hands the keys back as it closes, and
 * that of every menu button is kept inside. */
void hb_popovers_tend (void);
