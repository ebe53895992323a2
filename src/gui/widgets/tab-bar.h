/* The strip above the pictures: the tabs of a page, the lanes, and a brief equation. As it narrows,
 * the equation takes a line of its own, and the tabs fold into a menu. */
#pragma once

#include "gui/widgets/widgets.h"
#include "views/view.h"

#define HB_TYPE_TAB_BAR (hb_tab_bar_get_type ())
G_DECLARE_FINAL_TYPE (HbTabBar, hb_tab_bar, HB, TAB_BAR, GtkBox)

void hb_tab_bar_set_view (HbTabBar *self, const HbView *view);
void hb_tab_bar_set_equation (HbTabBar *self, const char *markup);
