/* Two forms of one thing: it shows its first child where that has the width it wants, and else its
 * second, which alone counts for the least width. */
#pragma once

#include "gui/widgets/widgets.h"

#define HB_TYPE_EITHER (hb_either_get_type ())
G_DECLARE_FINAL_TYPE (HbEither, hb_either, HB, EITHER, GtkBox)

GtkWidget *hb_either_new (GtkWidget *wide, GtkWidget *narrow);

/* How much of @room it would fill. */
int hb_either_get_width_in (HbEither *self, int room);

/* Makes it take the narrow form in any case, and leave the room to its neighbours. */
void hb_either_set_modest (HbEither *self, gboolean is_modest);
