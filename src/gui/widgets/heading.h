/* Text that fits itself to its room, so that nothing round it moves when it changes: one line, in
 * smaller type if need be, or else two. What still finds no room is in the tooltip. */
#pragma once

#include <gtk/gtk.h>

#define HB_TYPE_HEADING (hb_heading_get_type ())
G_DECLARE_FINAL_TYPE (HbHeading, hb_heading, HB, HEADING, GtkWidget)

/* Formulas, set flush right. A line may break only after an em space. */
void hb_heading_set_markup (HbHeading *self, const char *markup);

/* Words, set flush left. */
void hb_heading_set_text (HbHeading *self, const char *text);

gboolean hb_heading_is_cut_short (HbHeading *self);

/* A shorter form of the markup that has just been set, to be shown if that does not fit. */
void hb_heading_set_abridged (HbHeading *self, const char *markup);
