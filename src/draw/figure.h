/* One function on a run's mesh, flat or as a surface: the panel that most views are made of. */
#pragma once

#include "draw/derived.h"
#include "draw/plane.h"

/* The most vertices that a draft draws in the plane, and as a surface. */
#define HB_DRAFT_PLANE_VERTICES 80000
#define HB_DRAFT_SURFACE_VERTICES 20000

/* @values has one number for each vertex of the finest level. */
gboolean hb_figure_surface (HbPen *pen, HbRect area, const HbSnapshot *run, int level,
                            const HbValues *values, const HbScale *scale, GError **error);

/* Flat, or as a surface if the view says so. */
gboolean hb_figure_draw (HbPen *pen, HbRect area, const HbSnapshot *run, const HbValues *values,
                         const HbScale *scale, HbPlaneFlags flags, GError **error);

/* A copy of the iterate of @run. */
HbValues *hb_values_new_iterate (const HbSnapshot *run);

/* From @x at the unknowns of @space, with zeros at the other vertices and for what is not finite.
 */
HbValues *hb_values_new_from_unknowns (const char *name, const HbSpace *space, const double *x);

/* The trial or test function of @unknown on @level. */
HbValues *hb_values_new_function (const HbLevels *levels, int unknown, int level, gboolean test);
