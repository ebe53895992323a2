/* The function behind each view. It draws into @area, or fails with the reason why it cannot. The
 * scene has what hb_picture_needs() asks for. */
#pragma once

#include "draw/pen.h"

typedef gboolean HbViewFunc (HbPen *pen, HbRect area, GError **error);

HbViewFunc hb_view_solution, hb_view_mesh, hb_view_parents, hb_view_surface;
HbViewFunc hb_view_levels, hb_view_stack, hb_view_elimination;
HbViewFunc hb_view_residuals, hb_view_compare;
HbViewFunc hb_view_basis, hb_view_cycle, hb_view_matrix, hb_view_spectrum;
HbViewFunc hb_view_sweep, hb_view_table;
HbViewFunc hb_view_lab_basis, hb_view_lab_fourier, hb_view_lab_smoothing;
