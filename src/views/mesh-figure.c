#include "views/mesh-figure.h"

#include "core/base/text.h"
#include "draw/label.h"

const HbMeshFigure *
hb_mesh_figure_gather (const HbSubject *subject, const HbSnapshot *run, gboolean with_parents)
{
  const HbHierarchy *hierarchy = run->hierarchy;
  HbMeshFigure *shown = hb_facts_new (subject, HbMeshFigure);
  *shown = (HbMeshFigure){ run, subject->look, subject->zoom, hb_subject_level (subject, run) };
  if (!(shown->mesh = hb_subject_mesh (subject, run, shown->level, HB_DRAFT_PLANE_VERTICES))
      || (with_parents && !(shown->family.levels = hb_inquire_levels (subject->inquiry, run))))
    return NULL;
  if (subject->draft && hierarchy->mesh->n_vertices > HB_DRAFT_PLANE_VERTICES)
    subject->layout->rough |= shown->level < hierarchy->n_levels;
  else if (shown->level < hierarchy->n_levels)
    shown->faint = hierarchy->mesh;
  shown->wind = subject->look->wind ? hb_inquire_wind (subject->inquiry, run) : NULL;
  shown->picked = with_parents ? hb_subject_picked_vertex (subject, run) : -1;
  shown->family = (HbFamily){ shown->family.levels, shown->level, subject->look->all_levels,
                              subject->look->test_weights,
                              hb_inquire_kin (subject->inquiry, run, shown->picked) };
  shown->green = hb_subject_green (subject, run, shown->mesh);
  return shown;
}

HbRect
hb_mesh_figure_heading (HbPen *pen, HbRect area, const HbMeshFigure *shown, const char *title)
{
  const HbHierarchy *hierarchy = shown->run->hierarchy;
  g_autofree char *size = g_strdup_printf (
      shown->level > hb_hierarchy_linear (hierarchy)->n_levels
          ? _ ("Level %d of %d: %s nodes of quadratic elements")
          : _ ("Level %d of %d: %s vertices"),
      shown->level, hierarchy->n_levels, hb_count_text (hierarchy->size[shown->level]).text);
  area = hb_pen_heading (pen, area, title, size);
  return shown->family.levels ? hb_overlay_family_key (pen, area, &shown->family) : area;
}

static void
append_weights (GString *text, const HbMeshFigure *shown, gboolean test)
{
  const double *weights = hb_levels_get_weights (shown->family.levels, shown->picked, test);
  g_string_append_printf (text, "\n%s:", test ? _ ("Test weights") : _ ("Trial weights"));
  for (int p = 0; p < 2; p++)
    if (shown->family.levels->space->unknown_of[shown->run->hierarchy->parent[shown->picked][p]] < 0
        || !isfinite (weights[p]))
      g_string_append (text, "  –");
    else
      g_string_append_printf (text, "  %.3f", round (1e3 * weights[p]) / 1e3 + 0.0); /* never −0 */
}

/* Beside the frame if there is room, and otherwise in its emptiest corner. */
static void
write_note (const HbPlane *plane, const char *text)
{
  HbPen *pen = plane->pen;
  const HbType type = { .size = 12, .width = MAX (plane->frame.rect.w - 26, 150), .boxed = TRUE };
  HbRect size = hb_pen_measure (pen, type, text), frame = plane->frame.rect,
         inner = hb_rect_inset (frame, 12, 10, 12 + size.w, 10 + size.h);
  HbRect places[5] = { { frame.x - 66 - size.w, frame.y + 2, size.w, size.h } };
  for (int k = 0; k < 4; k++)
    places[k + 1]
        = (HbRect){ inner.x + (k > 1) * inner.w, inner.y + k % 2 * inner.h, size.w, size.h };
  int best = hb_label_choose (pen, hb_rect_inset (plane->room, -50, 0, 0, 0), 5, places);
  cairo_save (pen->cr);
  cairo_reset_clip (pen->cr);
  hb_label_write (pen, places[best < 0 ? 1 : best], type, text);
  cairo_restore (pen->cr);
  g_string_append_printf (pen->layout->summary, "\n%s", text);
}

static void
list_weights (const HbPlane *plane, const HbMeshFigure *shown)
{
  const HbHierarchy *hierarchy = shown->run->hierarchy;
  int v = shown->picked;
  g_autoptr (GString) text = g_string_new (NULL);
  g_string_printf (text, _ ("Vertex %d, level %d"), v, hb_hierarchy_level_of (hierarchy, v));
  g_string_append_c (text, '\n');
  if (v < hierarchy->size[1])
    g_string_append (text, _ ("No parents"));
  else
    g_string_append_printf (text, _ ("Parents: %d and %d"), hierarchy->parent[v][0],
                            hierarchy->parent[v][1]);
  if (shown->family.levels->space->unknown_of[v] < 0)
    g_string_append_printf (text, "\n%s", _ ("Its value is given"));
  else if (v >= hierarchy->size[1] && !hb_levels_get_weights (shown->family.levels, v, FALSE))
    g_string_append_printf (text, "\n%s", _ ("This method does not interpolate it"));
  else if (v >= hierarchy->size[1])
    {
      append_weights (text, shown, FALSE);
      append_weights (text, shown, TRUE);
    }
  write_note (plane, text->str);
}

void
hb_mesh_figure_overlay (HbPlane *plane, const HbMeshFigure *shown, gboolean on_colour)
{
  const HbHierarchy *hierarchy = shown->run->hierarchy;
  double left_out = shown->family.levels ? hb_overlay_family (plane, &shown->family, on_colour) : 0;
  hb_overlay_wind (plane, shown->mesh, shown->wind, on_colour && !shown->family.levels);
  if (shown->family.levels && shown->picked >= 0)
    {
      hb_overlay_pick (plane, hierarchy->mesh, shown->picked);
      list_weights (plane, shown);
    }
  else if (left_out > 0.6 && !shown->family.all_levels)
    write_note (plane, _ ("Most arrows are too short to draw.\nZoom in, or choose a lower level."));
  if (shown->family.levels || shown->zoom->factor > 1.5)
    hb_overlay_numbers (plane, shown->mesh, shown->family.kin);
}

void
hb_mesh_figure_draw_bare (HbPen *pen, HbRect area, gconstpointer data)
{
  const HbMeshFigure *shown = data;
  const HbLevels *levels = shown->family.levels;
  gboolean test = shown->look->test_weights;
  g_autofree char *title
      = levels && levels->rule[test] ? g_strdup_printf (test ? _ ("Parents, with %s test weights")
                                                             : _ ("Parents, with %s trial weights"),
                                                        levels->rule[test])
        : levels       ? g_strdup (_ ("Parents"))
        : shown->green ? g_strdup_printf (_ ("Mesh · Green triangles: %s"),
                                          hb_count_text (shown->green->n_triangles).text)
                       : g_strdup (_ ("Mesh"));
  HbPlane plane = hb_plane_begin (pen, hb_mesh_figure_heading (pen, area, shown, title),
                                  shown->mesh, shown->zoom, 0);
  if (shown->green)
    hb_overlay_green (&plane, shown->green);
  if (shown->faint && !levels)
    hb_plane_edges (&plane, shown->faint, pen->ink, 0.2, 0.7);
  hb_plane_edges (&plane, shown->mesh, pen->ink, levels ? 0.2 : 0.85, 0.9);
  if (shown->mesh->elements && !levels)
    hb_overlay_edge_nodes (&plane, shown->run->hierarchy, pen->ink);
  hb_mesh_figure_overlay (&plane, shown, FALSE);
  hb_plane_end (&plane, shown->mesh, NULL);
}

gboolean
hb_mesh_figure_refines (const HbDocument *document)
{
  return TRUE;
}
