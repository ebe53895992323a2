/* Numbers on a mesh: one for each vertex, or for each triangle of its elements. */
#pragma once

#include "core/analysis/basis.h"

typedef struct
{
  const char *name; /* static */
  gboolean by_triangle;
  int count;
  double *value;
} HbValues;
HB_DECLARE_SHARED (HbValues, hb_values)

/* Takes over @value. */
HbValues *hb_values_new (const char *name, gboolean by_triangle, int count, double *value);

/* From @x at the unknowns of @space, with zeros at the other vertices and for what is not finite.
 */
HbValues *hb_values_new_from_unknowns (const char *name, const HbSpace *space, const double *x);

/* The trial or test function of @unknown on @level. */
HbValues *hb_values_new_function (const HbLevels *levels, int unknown, int level, gboolean test);

/* On @mesh, which is a level of @hierarchy. A triangle's level is that of its newest vertex. */
HbValues *hb_values_new_levels (const HbHierarchy *hierarchy, const HbMesh *mesh);
HbValues *hb_values_new_quality (const HbMesh *mesh);

/* Their least and greatest as @mesh shows them: at degree 2, between the nodes too. */
void hb_values_get_range (const HbValues *values, const HbMesh *mesh, double *low, double *high);

/* The triangles of @mesh on which @function does not vanish. Such a part keeps all the vertices, so
 * that values still fit it. */
HbMesh *hb_mesh_new_support (const HbMesh *mesh, const HbValues *function);

/* The green triangles of @mesh, which is a level of @hierarchy. */
HbMesh *hb_mesh_new_green_part (const HbHierarchy *hierarchy, const HbMesh *mesh);

/* The whole of @mesh, in which widths can be compared; but where its parts @a and @b would be
 * specks in that, only they and a margin. */
HbMesh *hb_mesh_new_surroundings (const HbMesh *mesh, const HbMesh *a, const HbMesh *b);

/* The root of their square sum. */
double hb_values_norm (const HbValues *values);
