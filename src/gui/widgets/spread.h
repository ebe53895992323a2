/* Two children like the pages of an open book: pictures, and a text to the right of them. In an
 * upright window, the text goes below. */
#pragma once

#include <gtk/gtk.h>

#define HB_TYPE_SPREAD (hb_spread_get_type ())
G_DECLARE_FINAL_TYPE (HbSpread, hb_spread, HB, SPREAD, GtkWidget)
