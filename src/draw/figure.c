#include "draw/figure.h"

#include "core/linalg/vector.h"
#include "draw/surface.h"

gboolean
hb_figure_surface (HbPen *pen, HbRect area, const HbSnapshot *run, int level,
                   const HbValues *values, const HbScale *scale, GError **error)
{
  g_autoptr (HbMesh) mesh = hb_derive_mesh (
      pen, run, hb_derive_draft_level (pen, run, level, HB_DRAFT_SURFACE_VERTICES), error);
  if (mesh)
    hb_surface_draw (pen, area, mesh, values->value, scale);
  return mesh != NULL;
}

gboolean
hb_figure_draw (HbPen *pen, HbRect area, const HbSnapshot *run, const HbValues *values,
                const HbScale *scale, HbPlaneFlags flags, GError **error)
{
  int finest = run->hierarchy->n_levels;
  if (pen->view->as_surface)
    return hb_figure_surface (pen, area, run, finest, values, scale, error);
  g_autoptr (HbMesh) mesh = hb_derive_mesh (
      pen, run, hb_derive_draft_level (pen, run, finest, HB_DRAFT_SURFACE_VERTICES), error);
  if (!mesh)
    return FALSE;
  HbPlane plane = hb_plane_begin (pen, area, mesh, flags);
  hb_plane_fill (&plane, mesh, values, scale);
  if (pen->view->edges && hb_plane_spacing (&plane, run->hierarchy->size[finest]) > 2.5)
    hb_plane_edges_over (&plane, mesh, scale);
  hb_plane_end (&plane, mesh, values);
  if (flags & HB_PLANE_COLOUR_BAR)
    hb_plot_colour_bar (pen, plane.frame.rect, scale);
  return TRUE;
}

HbValues *
hb_values_new_iterate (const HbSnapshot *run)
{
  int n = run->hierarchy->mesh->n_vertices;
  return hb_values_new ("u", FALSE, n, hb_vector_dup (n, run->u));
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
