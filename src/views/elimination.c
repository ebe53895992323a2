/* The same eliminations under three rules for fill. */

#include "core/analysis/player.h"
#include "core/base/text.h"
#include "draw/overlay.h"
#include "views/view.h"

/* Unless a level is asked for, one whose edges can be told apart. */
#define CLEAR_VERTICES 150

typedef struct
{
  int eliminated;
} Settings;

static const HbParam params[] = {
  { "eliminated", HB_PARAM_INT, offsetof (Settings, eliminated), "-1", N_ ("Eliminated"),
    N_ ("How many vertices have been eliminated; -1 is about halfway"), -1, HB_MAX_VERTICES,
    .group = HB_VIEW_OF_MESH },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (Settings) };

typedef struct
{
  const HbHierarchy *hierarchy;
  const HbZoom *zoom;
  const char *remark;
  const HbMesh *mesh;
  int count, length;
  const HbPlay *play[HB_N_FILL_RULES];
} Facts;

static gconstpointer
gather (const HbSubject *subject)
{
  const Settings *own = subject->own;
  const HbHierarchy *hierarchy = subject->run->hierarchy;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ hierarchy, subject->zoom };
  int most = *subject->level > 0 ? HB_PLAYER_MAX_VERTICES
                                 : CLAMP (hierarchy->size[MIN (2, hierarchy->n_levels)],
                                          CLEAR_VERTICES, HB_PLAYER_MAX_VERTICES);
  int level = hb_subject_affordable_level (subject, most, &facts->remark);
  if (level == 0 || !(facts->mesh = hb_inquire_mesh (subject->inquiry, subject->run, level)))
    return NULL;
  int length = facts->length = subject->layout->extent = hb_play_length (hierarchy, level);
  facts->count = subject->layout->position
      = own->eliminated < 0 ? (length + 1) / 2 : MIN (own->eliminated, length);
  for (HbFillRule rule = 0; rule < HB_N_FILL_RULES; rule++)
    facts->play[rule] = hb_keep (subject->inquiry,
                                 hb_play_new (hierarchy, level, rule, facts->count), hb_play_free);
  return facts;
}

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

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  HbCurveStyle key[] = {
    { _ ("the vertex that goes"), pen->alarm, HB_MARK_CROSS },
    { _ ("its parents"), hb_pen_series (pen, 2), HB_MARK_DIAMOND },
    link_style (pen, HB_LINK_CUT),
    link_style (pen, HB_LINK_FRESH),
    link_style (pen, HB_LINK_FILL),
  };
  g_autofree char *title
      = g_strdup_printf (_ ("Eliminated: %d of %d unknowns"), facts->count, facts->length);
  area = hb_plot_legend (pen, hb_pen_heading (pen, area, title, facts->remark), G_N_ELEMENTS (key),
                         key);
  gboolean alone = hb_pen_shows_one_of (pen, HB_N_FILL_RULES);
  HbBox bounds = hb_mesh_bounds (facts->mesh);
  double needed
      = area.w / HB_N_FILL_RULES * (bounds.high.y - bounds.low.y) / (bounds.high.x - bounds.low.x)
        + 56,
      spare = hb_pen_is_column (pen) ? 0 : MAX (area.h - needed, 0);
  for (HbFillRule rule = 0; rule < HB_N_FILL_RULES; rule++)
    {
      HbRect pane = hb_pen_share (pen, hb_rect_inset (area, 0, spare / 2, 0, spare / 2),
                                  (double) rule / HB_N_FILL_RULES, (rule + 1.0) / HB_N_FILL_RULES);
      double gap = hb_pen_is_column (pen) ? 0 : 0.03 * pane.w; /* no outline parts the graphs */
      pane = hb_rect_inset (pane, gap, 0, gap, 0);
      if (!hb_pen_pane (pen, HB_N_FILL_RULES, &pane))
        continue;
      const HbPlay *play = facts->play[rule];
      g_autofree char *fill
          = g_strdup_printf (_ ("Fill edges so far: %s"), hb_count_text (play->n_fill).text);
      HbPlane plane = hb_plane_begin (
          pen, hb_pen_heading (pen, alone ? area : pane, _ (hb_fill_rules[rule].label), fill),
          facts->mesh, facts->zoom, HB_PLANE_BARE | HB_PLANE_NO_OUTLINE);
      draw_graph (&plane, facts->hierarchy, play);
      hb_plane_end (&plane, facts->mesh, NULL);
    }
}

const HbView hb_view_elimination = {
  { { "elimination", N_ ("Elimination") },
    HB_NEEDS_SET_UP,
    .own = &settings,
    .shared = { &hb_level_group, &hb_zoom_group } },
  .gather = gather,
  .draw = draw,
  .page = "explore",
  .controls = { { "level", HB_SLIDER_LEVELS }, { "eliminated", HB_SLIDER_PLAYER } },
  .column = 800,
  .player = "eliminated",
  .frame_ms = 250,
};
