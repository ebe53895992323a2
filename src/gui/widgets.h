/* Small services for GTK's own widgets. */
#pragma once

#include <gtk/gtk.h>

void hb_widget_set_accessible_name (gpointer widget, const char *name);

/* Makes a drop-down cut a long choice short instead of growing. */
void hb_drop_down_shorten (GtkDropDown *drop_down, int width_chars);

/* Like gtk_widget_set_sensitive(), but safe for a widget that holds the focus. */
void hb_widget_set_in_use (gpointer widget, gboolean in_use);
