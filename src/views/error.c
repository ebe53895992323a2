/* The true error in each triangle, beside its estimate and the ratio of the two. */

#include "core/base/text.h"
#include "core/run/notes.h"
#include "views/figure.h"

typedef struct
{
  const HbAccuracy *accuracy;
  const HbValues *estimate;
  const HbMesh *mesh;
  const HbLook *look;
  const HbZoom *zoom;
  const char *remark; /* nullable */
  double estimated;   /* on the whole mesh */
  gboolean is_scaled; /* the norm is that of the equation over its least diffusion */
  gboolean is_untrue; /* the true solution contradicts the boundary values */
} Facts;

static gconstpointer
gather (const HbSubject *subject)
{
  HbInquiry *inquiry = subject->inquiry;
  const HbSnapshot *run = subject->run;
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ NULL, hb_inquire_estimate (inquiry, run), run->hierarchy->mesh, subject->look,
                    subject->zoom };
  const HbExcess *excess = facts->estimate ? hb_inquire_excess (inquiry, run) : NULL;
  if (!excess
      || (*run->system->problem.exact && !(facts->accuracy = hb_inquire_accuracy (inquiry, run))))
    return NULL;
  facts->estimated = hb_values_norm (facts->estimate);
  facts->is_scaled = run->system->least_diffusion != 1;
  facts->is_untrue
      = facts->accuracy && run->status == HB_CONVERGED && facts->accuracy->misses_values;
  facts->remark = hb_keep (inquiry,
                           run->status == HB_CONVERGED ? hb_excess_dup_text (excess)
                           : run->status == HB_RUNNING
                               ? g_strdup_printf (_ ("this is not the solution yet, but step %d"),
                                                  hb_snapshot_step (run))
                               : hb_snapshot_dup_outcome (run),
                           g_free);
  return facts;
}

#define N_PANES 3
#define PANE_HEADING 60 /* with a subtitle that wraps */

static HbRect
beside_bar (HbRect area, gboolean bar_lies)
{
  return hb_rect_inset (area, 0, 0, bar_lies ? 0 : HB_COLOUR_BAR_ROOM,
                        bar_lies ? HB_COLOUR_BAR_ROOM_BELOW : 0);
}

static double
fit (HbRect area, gboolean bar_lies, const Facts *facts)
{
  return hb_plane_fit (beside_bar (area, bar_lies), PANE_HEADING, hb_mesh_bounds (facts->mesh));
}

/* The colour bar goes where it takes less from the plane. */
static gboolean
bar_lies_in (HbRect area, const Facts *facts)
{
  return fit (area, TRUE, facts) > fit (area, FALSE, facts);
}

static HbRect
cell (HbRect area, int columns, int index)
{
  HbRect place = hb_rect_cell (area, columns, (N_PANES + columns - 1) / columns, index);
  if (columns == 2 && index == 2) /* alone in its row */
    place.x += place.w / 2;
  return place;
}

/* The panes are to be compared, so they are of one size: the largest that the domain allows. */
static int
count_columns (HbRect area, const Facts *facts)
{
  int best = 1;
  double largest = 0;
  for (int columns = 1; columns <= N_PANES; columns++)
    {
      HbRect pane = cell (area, columns, 0);
      double scale = fit (pane, bar_lies_in (pane, facts), facts);
      best = scale > largest ? columns : best;
      largest = MAX (largest, scale);
    }
  return best;
}

/* Without the true solution, the first pane only says so, and the third is empty. */
static HbRect
place_pane (const HbPen *pen, HbRect area, const Facts *facts, int index)
{
  const double edges[] = { 0, hb_pen_is_column (pen) ? 0.2 : 0.28, 1, 1 };
  return facts->accuracy ? cell (area, count_columns (area, facts), index)
                         : hb_pen_share (pen, area, edges[index], edges[index + 1]);
}

static void
draw_pane (HbPen *pen, HbRect area, const Facts *facts, const HbValues *values,
           const char *subtitle)
{
  HbScale scale = hb_scale_fit (values->count, values->value, FALSE);
  /* Where the error happens to vanish, the ratio is huge and means nothing. */
  if (facts->accuracy && values == facts->accuracy->ratio)
    scale.high = fmin (scale.high, 4 * facts->accuracy->estimated / facts->accuracy->total);
  hb_pen_steady (pen, 0, &scale.low, &scale.high);
  scale = hb_scale_new (0, scale.high, FALSE);
  gboolean lies = bar_lies_in (area, facts);
  HbRect snug = hb_plane_trim (beside_bar (area, lies), PANE_HEADING, facts->mesh, facts->zoom);
  area = (HbRect){ area.x, snug.y, area.w, snug.h + (lies ? HB_COLOUR_BAR_ROOM_BELOW : 0) };
  area = hb_pen_heading (pen, area, values->name, subtitle);
  HbPlane plane = hb_plane_begin (pen, lies ? beside_bar (area, TRUE) : area, facts->mesh,
                                  facts->zoom, HB_PLANE_BARE | (lies ? 0 : HB_PLANE_COLOUR_BAR));
  hb_plane_fill (&plane, facts->mesh, values, &scale);
  if (facts->look->edges)
    hb_plane_edges_over (&plane, facts->mesh, &scale);
  hb_plane_end (&plane, facts->mesh, values);
  if (lies)
    hb_plot_colour_bar_below (pen, plane.frame.rect, &scale);
  else
    hb_plane_colour_bar (&plane, &scale);
}

static char *
dup_total (const Facts *facts, int pane)
{
  if (pane == 2)
    return g_strdup_printf (_ ("%.3g for the whole mesh"),
                            facts->estimated / facts->accuracy->total);
  return g_strdup_printf (facts->is_scaled ? _ ("%.3g in all, in the energy norm of D / min D")
                                           : _ ("%.3g in all, in the energy norm"),
                          pane == 0 ? facts->accuracy->total : facts->estimated);
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  const HbAccuracy *known = facts->accuracy;
  g_autoptr (GString) totals = g_string_new (NULL);
  if (facts->is_untrue)
    g_string_assign (totals, _ ("the true solution misses the boundary values, so these errors "
                                "mean nothing"));
  else if (known)
    g_string_printf (totals,
                     known->norms.h1_is_low
                         ? _ ("%.3g at the nodes, %.3g in L², at least %.3g in H¹")
                         : _ ("%.3g at the nodes, %.3g in L², %.3g in H¹"),
                     known->norms.nodal, known->norms.l2, known->norms.h1);
  if (facts->remark)
    g_string_append_printf (totals, "%s%s", totals->len ? "; " : "", facts->remark);
  if (!hb_pen_shows_one_of (pen, N_PANES))
    area = hb_pen_heading (pen, area, _ ("How good is the answer?"), totals->str);
  for (int k = 0; k < N_PANES; k++)
    {
      HbRect pane = place_pane (pen, area, facts, k);
      if (!hb_pen_pane (pen, N_PANES, &pane))
        continue;
      const HbValues *values = k == 1   ? facts->estimate
                               : !known ? NULL
                               : k == 0 ? known->error
                                        : known->ratio;
      g_autofree char *total = values ? dup_total (facts, k) : NULL;
      if (values)
        draw_pane (pen, pane, facts, values, total);
      else if (k == 0)
        hb_pen_notice (pen, pane,
                       _ ("The true error needs the true solution. Type it under “Equation”, or "
                          "open an example that has one, such as the outflow layer."));
    }
}

static gboolean
refines (const HbDocument *document)
{
  return TRUE;
}

const HbView hb_view_error = {
  { { "error", N_ ("Error") },
    HB_NEEDS_RUN,
    .shared = { &hb_look_group, &hb_zoom_group },
    .since = 2 },
  .gather = gather,
  .draw = draw,
  .page = "study",
  .controls = { { "edges" } },
  .column = 780,
  .hint = N_ ("Click a triangle to refine it"),
  .refines = refines,
};
