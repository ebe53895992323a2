#include "views/figure.h"

#include "core/run/notes.h"
#include "draw/overlay.h"

gboolean
hb_figure_gather (HbFigure *figure, const HbSubject *subject, const HbSnapshot *run,
                  const HbValues *values)
{
  return hb_figure_gather_level (figure, subject, run, values, run->hierarchy->n_levels);
}

gboolean
hb_figure_gather_level (HbFigure *figure, const HbSubject *subject, const HbSnapshot *run,
                        const HbValues *values, int level)
{
  *figure = (HbFigure){ values,        NULL,         subject->look,
                        subject->zoom, subject->eye, .n_vertices = run->hierarchy->size[level] };
  if (values)
    figure->mesh = hb_subject_mesh (subject, run, level, HB_DRAFT_SURFACE_VERTICES);
  return figure->mesh != NULL;
}

gboolean
hb_figure_is_unsolved (const HbSnapshot *run)
{
  return run->status == HB_BREAKDOWN && hb_snapshot_step (run) == 0;
}

void
hb_figure_veil_unsolved (HbPen *pen, HbRect area, const HbSnapshot *run)
{
  if (!hb_figure_is_unsolved (run))
    return;
  g_autofree char *outcome = hb_snapshot_dup_outcome (run);
  const char *message = run->ending.cause == HB_CAUSE_FLOATING
                            ? _ ("No solution: the fluxes do not balance the source")
                            : outcome;
  hb_pen_fill_rect (pen, area, pen->paper, 0.85);
  hb_pen_text (
      pen, hb_rect_centre (area),
      (HbType){ 0.5, 0.5, 16, MAX (area.w - 24, 40), &pen->alarm, .bold = TRUE, .boxed = TRUE },
      "%s", message);
  g_string_append_printf (pen->layout->summary, "\n%s", message);
}

HbRect
hb_figure_trim (HbRect area, double heading, const HbFigure *figure)
{
  return figure->mesh && !figure->look->as_surface
             ? hb_plane_trim (area, heading, figure->mesh, figure->zoom)
             : area;
}

void
hb_figure_draw (HbPen *pen, HbRect area, const HbFigure *figure, const HbScale *scale,
                HbPlaneFlags flags)
{
  if (figure->look->as_surface)
    {
      hb_surface_draw (pen, area, figure->eye, figure->mesh, figure->values->value, scale);
      return;
    }
  HbPlane plane = hb_plane_begin (pen, area, figure->mesh, figure->zoom, flags);
  hb_plane_fill (&plane, figure->mesh, figure->values, scale);
  if (figure->look->edges
      && (figure->dense_edges
          || hb_plane_spacing (&plane, figure->n_vertices) > (scale->log ? 6 : 2.5)))
    hb_plane_edges_over (&plane, figure->mesh, scale);
  hb_overlay_wind (&plane, figure->mesh, figure->wind, TRUE);
  hb_plane_end (&plane, figure->mesh, figure->values);
  if (flags & HB_PLANE_COLOUR_BAR)
    hb_plane_colour_bar (&plane, scale);
}
