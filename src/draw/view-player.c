/* The same eliminations under three rules for fill. */

#include "core/analysis/player.h"
#include "core/base/text.h"
#include "draw/derived.h"
#include "draw/overlay.h"
#include "draw/views.h"

/* Unless a level is asked for, one whose edges can be told apart. */
#define CLEAR_VERTICES 150

static HbCurveStyle
link_style (const HbPen *pen, HbLink link)
{
  const HbCurveStyle styles[] = {
    [HB_LINK_MESH]
    = { _ ("mesh edge"), hb_colour_mix (pen->ink, pen->paper, 0.55), HB_MARK_NONE, 0.9 },
    [HB_LINK_FILL] = { _ ("fill"), hb_pen_series (pen, 0), HB_MARK_NONE, 1 },
    [HB_LINK_FRESH] = { _ ("new fill"), hb_pen_series (pen, 1), HB_MARK_NONE, 2.4 },
    [HB_LINK_CUT] = { _ ("removed"), pen->ink, HB_MARK_NONE, 1.3, TRUE },
  };
  return styles[link];
}

static void
draw_graph (HbPlane *plane, const HbHierarchy *hierarchy, const HbPlay *play)
{
  HbPen *pen = plane->pen;
  const HbPoint *point = hierarchy->mesh->point;
  for (HbLink link = HB_LINK_MESH; link <= HB_LINK_CUT; link++)
    {
      HbCurveStyle style = link_style (pen, link);
      hb_pen_dash (pen, style.dashed);
      for (int v = 0; v < play->n && !hb_watch_stopped (pen->watch, NULL); v++)
        {
          for (int w = 0; w < v; w++)
            if (play->link[v * play->n + w] == link)
              hb_pen_segment (pen, hb_plane_place (plane, point[v]),
                              hb_plane_place (plane, point[w]));
          hb_pen_stroke (pen, style.colour, link == HB_LINK_FILL ? 0.75 : 1, style.width);
        }
    }
  hb_pen_dash (pen, FALSE);
  double radius = MIN (hb_plane_spacing (plane, play->n) / 9, 3.2);
  for (int v = 0; v < play->n; v++)
    if (!play->gone[v])
      hb_pen_mark (pen, hb_plane_place (plane, point[v]), HB_MARK_DISC, radius, pen->ink);
  if (play->last < 0)
    return;
  for (int p = 0; p < 2; p++)
    hb_pen_mark (pen, hb_plane_place (plane, point[hierarchy->parent[play->last][p]]),
                 HB_MARK_DIAMOND, 5, hb_pen_series (pen, 2));
  hb_pen_mark (pen, hb_plane_place (plane, point[play->last]), HB_MARK_CROSS, 5, pen->alarm);
}

gboolean
hb_view_elimination (HbPen *pen, HbRect area, GError **error)
{
  const HbSnapshot *run = pen->scene->run;
  const HbHierarchy *hierarchy = run->hierarchy;
  g_autofree char *remark = NULL;
  int most = pen->view->level > 0 ? HB_PLAYER_MAX_VERTICES
                                  : CLAMP (hierarchy->size[MIN (2, hierarchy->n_levels)],
                                           CLEAR_VERTICES, HB_PLAYER_MAX_VERTICES);
  int level = hb_derive_affordable_level (pen, run, most, &remark, error);
  g_autoptr (HbMesh) mesh = level > 0 ? hb_derive_mesh (pen, run, level, error) : NULL;
  if (!mesh)
    return FALSE;
  int length = pen->layout->extent = hb_play_length (hierarchy, level);
  int count = pen->layout->position
      = pen->view->eliminated < 0 ? (length + 1) / 2 : MIN (pen->view->eliminated, length);

  HbCurveStyle key[] = {
    { _ ("the vertex that goes"), pen->alarm, HB_MARK_CROSS },
    { _ ("its parents"), hb_pen_series (pen, 2), HB_MARK_DIAMOND },
    link_style (pen, HB_LINK_CUT),
    link_style (pen, HB_LINK_FRESH),
    link_style (pen, HB_LINK_FILL),
  };
  g_autofree char *title = g_strdup_printf (_ ("Eliminated: %d of %d vertices"), count, length);
  area = hb_plot_legend (pen, hb_pen_heading (pen, area, title, remark), G_N_ELEMENTS (key), key);
  gboolean alone = pen->view->pane > 0 && pen->view->pane <= HB_N_FILL_RULES;
  HbBox bounds = hb_mesh_bounds (mesh);
  double needed
      = area.w / HB_N_FILL_RULES * (bounds.high.y - bounds.low.y) / (bounds.high.x - bounds.low.x)
        + 56;
  for (HbFillRule rule = 0; rule < HB_N_FILL_RULES; rule++)
    {
      HbRect pane = hb_rect_cell (
          hb_rect_inset (area, 0, MAX (area.h - needed, 0) / 2, 0, MAX (area.h - needed, 0) / 2),
          HB_N_FILL_RULES, 1, rule);
      if (!hb_pen_pane (pen, HB_N_FILL_RULES, &pane))
        continue;
      g_autoptr (HbPlay) play = hb_play_new (hierarchy, level, rule, count);
      g_autofree char *fill
          = g_strdup_printf (_ ("Fill edges so far: %s"), hb_count_text (play->n_fill).text);
      HbPlane plane = hb_plane_begin (
          pen, hb_pen_heading (pen, alone ? area : pane, _ (hb_fill_rules[rule].label), fill), mesh,
          HB_PLANE_BARE | HB_PLANE_NO_OUTLINE);
      draw_graph (&plane, hierarchy, play);

      hb_plane_end (&plane, mesh, NULL);
    }
  return TRUE;
}
