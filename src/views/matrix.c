/* The matrix of a level in the nodal or the hierarchical basis, beside its mesh and its blocks. */

#include "core/base/text.h"
#include "draw/family.h"
#include "draw/spy.h"
#include "views/view.h"

#define MAX_NODAL_VERTICES 300000
#define MAX_HIERARCHICAL_VERTICES 70000
#define MAX_TABLE_LEVELS 8

enum
{
  BASIS_NODAL,
  BASIS_HIERARCHICAL
};
static const HbChoice matrices[]
    = { { "nodal", N_ ("Nodal") }, { "hierarchical", N_ ("Hierarchical") }, { NULL } };

typedef struct
{
  int basis;
} Settings;

static const HbParam params[] = {
  { "matrix", HB_PARAM_CHOICE, offsetof (Settings, basis), "hierarchical", N_ ("Basis"),
    N_ ("The basis in which the level’s matrix is shown"), .choices = HB_CHOICES (matrices) },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (Settings) };

typedef struct
{
  const HbZoom *zoom, *spy_zoom;
  const char *remark;
  const HbLevels *levels;
  int level;
  const HbMatrix *nodal, *a; /* the one on show may be the nodal one */
  const HbMesh *mesh;
  const int *vertex_of; /* of each row */
  const double *norm;   /* of each block */
  double below, above;  /* of all the blocks off the diagonal */
} Facts;

static gconstpointer
gather (const HbSubject *subject)
{
  const Settings *own = subject->own;
  const HbSnapshot *run = subject->run;
  HbInquiry *inquiry = subject->inquiry;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ subject->zoom, subject->spy_zoom };
  int level = facts->level = hb_subject_affordable_level (
      subject, own->basis == BASIS_NODAL ? MAX_NODAL_VERTICES : MAX_HIERARCHICAL_VERTICES,
      &facts->remark);
  if (level == 0 || !(facts->levels = hb_inquire_levels (inquiry, run))
      || !(facts->nodal = hb_inquire_nodal_matrix (inquiry, run, level)))
    return NULL;
  /* On one level the two bases are the same. */
  facts->a = own->basis == BASIS_NODAL || facts->levels->coarsest == level
                 ? facts->nodal
                 : hb_inquire_hierarchical_matrix (inquiry, run, level);
  if (!facts->a || !(facts->mesh = hb_inquire_mesh (inquiry, run, level)))
    return NULL;
  facts->vertex_of = hb_keep (inquiry, hb_levels_dup_vertices (facts->levels, level), g_free);
  facts->norm
      = hb_keep (inquiry, hb_levels_dup_block_norms (facts->levels, level, facts->a), g_free);
  facts->below = hb_block_norms_off_diagonal (level, facts->norm, FALSE);
  facts->above = hb_block_norms_off_diagonal (level, facts->norm, TRUE);
  return facts;
}

static void
draw_norm (HbPen *pen, HbRect cell, double norm, double largest, gboolean on_diagonal)
{
  HbColour ground
      = hb_colour_mix (pen->paper, on_diagonal ? pen->muted : hb_pen_series (pen, 0),
                       isfinite (norm / largest) ? 0.08 + 0.6 * sqrt (norm / largest) : 0);
  HbColour ink = hb_colour_for_text_on (ground);
  hb_pen_fill_rect (pen, hb_rect_inset (cell, 1, 1, 1, 1), ground, 1);
  if (!isfinite (norm))
    return;
  hb_pen_spot (pen, cell, "%.5g", norm);
  if (cell.w > 30)
    hb_pen_text (pen, hb_rect_centre (cell), (HbType){ 0.5, 0.5, 11, cell.w, &ink },
                 norm >= 100 && norm < 1e5 ? "%.0f" : "%.2g", norm < 1e-12 * largest ? 0 : norm);
}

/* The norms of the blocks. Beside each row stand the signs of that level's matrix if the basis is
 * nodal, and otherwise the size of the block. */
static void
draw_blocks (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbLevels *levels = facts->levels;
  const double *norm = facts->norm;
  int level = facts->level, n = MIN (level - levels->coarsest + 1, MAX_TABLE_LEVELS),
      skipped = level - n;
  gboolean is_nodal = facts->a == facts->nodal;
  double largest = 0, below = facts->below, above = facts->above;
  for (int k = 0; k < level * level; k++)
    largest = MAX (largest, norm[k]);
  g_autofree char *totals
      = isfinite (below + above)
            ? g_strdup_printf (_ ("Off the diagonal: %.3g below, %.3g above"), below, above)
            : NULL;
  area = hb_rect_inset (
      hb_pen_heading (pen, area, _ ("Frobenius norms of the level blocks"), totals), 26, 18, 8, 8);
  HbRect grid = { area.x, area.y, MAX (area.w - 104, 1), MIN (area.h, 48.0 * n) };
  hb_pen_text (pen, (HbPoint){ grid.x + grid.w + 8, grid.y - 2 },
               (HbType){ 0, 1, 11, 100, &pen->muted }, "%s",
               is_nodal ? _ ("M-matrix signs") : _ ("Unknowns"));
  for (int k = 0; k < n * n; k++)
    draw_norm (pen, hb_rect_cell (grid, n, n, k), norm[(skipped + k / n) * level + skipped + k % n],
               largest, k / n == k % n);
  for (int k = 0; k < n; k++)
    {
      int own = skipped + k + 1, wrong = is_nodal ? levels->wrong_signs[own] : 0;
      HbPoint centre = hb_rect_centre (hb_rect_cell (grid, n, n, k * (n + 1)));
      hb_pen_text (pen, (HbPoint){ centre.x, grid.y - 2 }, (HbType){ 0.5, 1, 11, 0, &pen->muted },
                   "%d", own);
      hb_pen_text (pen, (HbPoint){ grid.x - 6, centre.y }, (HbType){ 1, 0.5, 11, 0, &pen->muted },
                   "%d", own);
      g_autofree char *remark
          = !is_nodal ? g_strdup (
                hb_count_text (levels->n_unknowns[own] - levels->n_unknowns[own - 1]).text)
            : wrong ? g_strdup_printf (_ ("%s wrong"), hb_count_text (wrong).text)
                    : g_strdup (_ ("kept"));
      hb_pen_text (pen, (HbPoint){ grid.x + grid.w + 8, centre.y },
                   (HbType){ 0, 0.5, 12, 96, wrong ? &pen->alarm : NULL }, "%s", remark);
    }
}

/* Which block each unknown is in. */
static void
draw_blocks_on_mesh (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbLevels *levels = facts->levels;
  const HbMesh *mesh = facts->mesh;
  area = hb_pen_heading (pen, area, _ ("Mesh"), _ ("Each level’s own unknowns make one block"));
  HbPlane plane
      = hb_plane_begin (pen, hb_overlay_level_key (pen, area, levels->coarsest, facts->level), mesh,
                        facts->zoom, HB_PLANE_BARE);
  hb_plane_edges (&plane, mesh, pen->ink, 0.25, 0.8);
  for (int i = 0, drawn = 0; i < facts->a->n_rows && drawn < 20000; i++)
    {
      int v = facts->vertex_of[i], level = levels->level_of[levels->space->unknown_of[v]];
      HbPoint at = hb_plane_place (&plane, mesh->point[v]);
      double room = hb_plane_spacing (&plane, levels->hierarchy->size[level]);
      if (room < 4 || !hb_rect_holds (plane.frame.rect, at))
        continue;
      hb_pen_mark (pen, at, hb_overlay_level_mark (level), MIN (0.55 * sqrt (room), 4.5),
                   hb_overlay_level_colour (pen, level));
      drawn++;
    }
  hb_plane_end (&plane, mesh, NULL);
}

static void
draw_signs_on_mesh (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbMesh *mesh = facts->mesh;
  const HbMatrix *nodal = facts->nodal;
  const int *vertex_of = facts->vertex_of;
  HbPlane plane = hb_plane_begin (
      pen, hb_pen_heading (pen, area, _ ("Mesh"), _ ("Red edges have a positive nodal entry")),
      mesh, facts->zoom, HB_PLANE_BARE);
  hb_plane_edges (&plane, mesh, pen->ink, 0.45, 0.8);
  for (int i = 0, drawn = 0; i < nodal->n_rows && drawn < 20000; i++)
    {
      for (int k = nodal->row_start[i]; k < nodal->row_start[i + 1]; k++)
        if (nodal->col[k] != i && hb_matrix_has_wrong_sign (nodal, i, k))
          {
            hb_pen_segment (pen, hb_plane_place (&plane, mesh->point[vertex_of[i]]),
                            hb_plane_place (&plane, mesh->point[vertex_of[nodal->col[k]]]));
            drawn++;
          }
      hb_pen_stroke (pen, pen->alarm, 1,
                     CLAMP (hb_plane_spacing (&plane, mesh->n_vertices) / 12, 0.6, 2));
    }
  hb_plane_end (&plane, mesh, NULL);
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  const HbLevels *levels = facts->levels;
  const HbMatrix *a = facts->a;
  int level = facts->level;
  gboolean is_nodal = a == facts->nodal;
  double split = hb_pen_is_column (pen) ? 0.39 : 0.6;
  HbRect pane = hb_pen_share (pen, area, 0, split), rest = hb_pen_share (pen, area, split, 1);
  g_autofree char *title = g_strdup_printf (is_nodal ? _ ("Level %d in the nodal basis")
                                                     : _ ("Level %d in the hierarchical basis"),
                                            level);
  gboolean in_blocks = TRUE;
  for (int l = levels->coarsest; l <= level; l++)
    in_blocks &= hb_levels_match_mesh (levels, l);
  g_autofree char *size
      = g_strdup_printf (in_blocks ? _ ("%s unknowns, ordered by level") : _ ("%s unknowns"),
                         hb_count_text (a->n_rows).text);
  int first = in_blocks ? levels->coarsest : level;
  if (hb_pen_pane (pen, 3, &pane))
    hb_spy_draw (pen, hb_pen_heading (pen, pane, title, facts->remark ? facts->remark : size),
                 &(HbSpy){ a, hb_levels_match_mesh (levels, level) ? levels->space : NULL,
                           level - first + 1, levels->n_unknowns + first, is_nodal },
                 facts->spy_zoom);
  pane = hb_rect_part (rest, 0, 1, 0, 0.55);
  if (hb_pen_pane (pen, 3, &pane))
    (is_nodal ? draw_signs_on_mesh : draw_blocks_on_mesh) (pen, pane, facts);
  pane = hb_rect_part (rest, 0, 1, 0.55, 1);
  if (hb_pen_pane (pen, 3, &pane))
    draw_blocks (pen, pane, facts);
}

const HbView hb_view_matrix = {
  { { "matrix", N_ ("Matrices") },
    HB_NEEDS_SET_UP,
    .own = &settings,
    .shared = { &hb_level_group, &hb_zoom_group, &hb_spy_zoom_group } },
  .gather = gather,
  .draw = draw,
  .page = "inside",
  .controls = { { "matrix" }, { "level", HB_SLIDER_LEVELS } },
  .column = 780,
  .hint = N_ ("Scroll to zoom; point at an entry to find its vertices"),
};
