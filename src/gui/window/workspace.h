/* The pictures of the present page, with its tabs above and the view's own controls below. */
#pragma once

#include "gui/widgets/canvas.h"

#define HB_TYPE_WORKSPACE (hb_workspace_get_type ())
G_DECLARE_FINAL_TYPE (HbWorkspace, hb_workspace, HB, WORKSPACE, GtkBox)

/* The main canvas, and then those beside it. */
#define HB_N_CANVASES (1 + HB_N_BESIDE)
HbCanvas *hb_workspace_get_canvas (HbWorkspace *self, int index);

/* The visible canvas that had the focus last. */
HbCanvas *hb_workspace_get_active_canvas (HbWorkspace *self);

int hb_workspace_count_panes (HbWorkspace *self);

/* The size of type and lines in all its pictures. */
void hb_workspace_set_unit (HbWorkspace *self, double unit);

/* Tells it that something lies over so many pixels at its left. The pictures move aside. */
void hb_workspace_set_cover (HbWorkspace *self, int width);
