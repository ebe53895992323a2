#include "core/analysis/values.h"

#include "core/mesh/lagrange.h"

static void
hb_values_clear (HbValues *values)
{
  g_free (values->value);
}

HB_DEFINE_SHARED (HbValues, hb_values)

HbValues *
hb_values_new (const char *name, gboolean by_triangle, int count, double *value)
{
  HbValues *values = g_atomic_rc_box_new (HbValues);
  *values = (HbValues){ name, by_triangle, count, value };
  return values;
}

static HbValues *
new_finite (const char *name, int n, double *value)
{
  for (int v = 0; v < n; v++)
    if (!(fabs (value[v]) < 1e150))
      value[v] = 0;
  return hb_values_new (name, FALSE, n, value);
}

HbValues *
hb_values_new_from_unknowns (const char *name, const HbSpace *space, const double *x)
{
  return new_finite (name, space->mesh->n_vertices, hb_space_dup_nodal (space, x));
}

HbValues *
hb_values_new_function (const HbLevels *levels, int unknown, int level, gboolean test)
{
  return new_finite (test ? _ ("Test function") : _ ("Trial function"),
                     levels->space->mesh->n_vertices,
                     hb_levels_dup_function (levels, unknown, level, test));
}

HbValues *
hb_values_new_levels (const HbHierarchy *hierarchy, const HbMesh *mesh)
{
  mesh = hb_mesh_elements (mesh);
  double *value = hb_new (double, mesh->n_triangles);
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      const int *v = mesh->triangle[t];
      value[t] = hb_hierarchy_level_of (hierarchy, MAX (v[0], MAX (v[1], v[2])));
    }
  return hb_values_new (_ ("Level"), TRUE, mesh->n_triangles, value);
}

HbValues *
hb_values_new_quality (const HbMesh *mesh)
{
  mesh = hb_mesh_elements (mesh);
  double *value = hb_new (double, mesh->n_triangles);
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      const int *v = mesh->triangle[t];
      value[t] = hb_triangle_quality (mesh->point[v[0]], mesh->point[v[1]], mesh->point[v[2]]);
    }
  return hb_values_new (_ ("Element quality"), TRUE, mesh->n_triangles, value);
}

void
hb_values_get_range (const HbValues *values, const HbMesh *mesh, double *low, double *high)
{
  if (mesh->elements && !values->by_triangle)
    hb_mesh_get_range (mesh, values->value, low, high);
  else
    hb_vector_range (values->count, values->value, low, high);
}

/* The elements that @keep marks. */
static HbMesh *
new_part (const HbMesh *mesh, const guint8 *keep)
{
  HbMesh *part = hb_mesh_new (mesh->n_vertices, mesh->n_triangles);
  part->n_triangles = 0;
  for (int t = 0; t < mesh->n_triangles; t++)
    if (keep[hb_mesh_element_of (mesh, t)])
      memcpy (part->triangle[part->n_triangles++], mesh->triangle[t], sizeof (HbTriple));
  memcpy (part->point, mesh->point, mesh->n_vertices * sizeof (HbPoint));
  hb_mesh_derive_boundary (part);
  part->elements = mesh->elements ? new_part (mesh->elements, keep) : NULL;
  return part;
}

HbMesh *
hb_mesh_new_support (const HbMesh *mesh, const HbValues *function)
{
  const double *u = function->value;
  g_autofree guint8 *keep = hb_new0 (guint8, mesh->n_triangles);
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      const int *v = mesh->triangle[t];
      keep[hb_mesh_element_of (mesh, t)] |= fabs (u[v[0]]) + fabs (u[v[1]]) + fabs (u[v[2]]) > 1e-9;
    }
  return new_part (mesh, keep);
}

HbMesh *
hb_mesh_new_green_part (const HbHierarchy *hierarchy, const HbMesh *mesh)
{
  mesh = hb_mesh_elements (mesh);
  g_autofree guint8 *keep = hb_new (guint8, mesh->n_triangles);
  for (int t = 0; t < mesh->n_triangles; t++)
    keep[t] = hb_hierarchy_is_green (hierarchy, mesh->triangle[t]);
  return new_part (mesh, keep);
}

HbMesh *
hb_mesh_new_surroundings (const HbMesh *mesh, const HbMesh *a, const HbMesh *b)
{
  HbBox of_a = hb_mesh_bounds (a), of_b = hb_mesh_bounds (b), all = hb_mesh_bounds (mesh);
  HbPoint low = { MIN (of_a.low.x, of_b.low.x), MIN (of_a.low.y, of_b.low.y) },
          high = { MAX (of_a.high.x, of_b.high.x), MAX (of_a.high.y, of_b.high.y) };
  double width = MAX (high.x - low.x, high.y - low.y),
         whole = MAX (all.high.x - all.low.x, all.high.y - all.low.y),
         margin = width < 0.1 * whole ? 0.3 * width : whole;
  const HbMesh *elements = hb_mesh_elements (mesh);
  g_autofree guint8 *keep = hb_new (guint8, elements->n_triangles);
  for (int t = 0; t < elements->n_triangles; t++)
    {
      keep[t] = TRUE;
      for (int i = 0; i < 3; i++)
        {
          HbPoint p = elements->point[elements->triangle[t][i]];
          keep[t] &= p.x >= low.x - margin && p.x <= high.x + margin && p.y >= low.y - margin
                     && p.y <= high.y + margin;
        }
    }
  return new_part (mesh, keep);
}

double
hb_values_norm (const HbValues *values)
{
  return hb_vector_norm (values->count, values->value);
}
