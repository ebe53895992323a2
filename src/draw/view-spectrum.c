/* The eigenvalues of the plain iteration, its slowest mode, and the Cauchy constant. */

#include "core/analysis/spectrum.h"
#include "core/base/text.h"
#include "draw/figure.h"
#include "draw/surface.h"
#include "draw/views.h"

#define MAX_VERTICES 20000

/* The same problem and solver with one level as the finest. */
typedef struct
{
  HbSpace *space;
  HbSpectrum *spectrum;
  double gamma; /* between that level and the next; NaN if there is none */
} Study;

static void
study_clear (Study *study)
{
  hb_space_unref (study->space);
  hb_spectrum_unref (study->spectrum);
}

static void
study_unref (Study *study)
{
  g_atomic_rc_box_release_full (study, (GDestroyNotify) study_clear);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Study, study_unref)

static gpointer
build_study (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = ((const HbDerivation *) data)->run;
  int level = ((const HbDerivation *) data)->number;
  HbSettings settings = run->experiment->solver;
  settings.coarse_level = MIN (settings.coarse_level, level);
  g_autoptr (HbHierarchy) hierarchy = hb_hierarchy_new_truncated (run->hierarchy, level);
  g_autoptr (Study) study = g_atomic_rc_box_new (Study);
  *study = (Study){ hb_space_new_like (hierarchy->mesh, run->system->space), NULL, NAN };
  HbProblem problem
      = run->system->problem; /* without its data, which name labels that a level lacks */
  problem.source = problem.dirichlet = "0";
  problem.dirichlet_on = "";
  g_autoptr (HbSystem) system = hb_system_new (study->space, &problem, watch, error);
  g_autoptr (HbPreconditioner) m
      = system ? hb_preconditioner_new (hierarchy, system, &settings, watch, error) : NULL;
  if (!m || !(study->spectrum = hb_spectrum_new_of_iteration (system->a, m, watch, error)))
    return NULL;

  g_autoptr (HbLevels) levels = hb_levels_new (hierarchy, system, &settings, watch, error);
  if (!levels
      || (level > 1 && levels->n_unknowns[level - 1] > 0
          && !hb_cauchy_constant (system->a, levels->transfer[level], &study->gamma, watch, error)))
    return NULL;
  *bytes += hb_matrix_bytes (system->a);
  return g_steal_pointer (&study);
}

static void
draw_eigenvalues (HbPen *pen, HbRect area, const HbSpectrum *spectrum)
{
  HbCurveStyle key[] = {
    { _ ("eigenvalue"), hb_pen_series (pen, 0), HB_MARK_DISC },
    { _ ("slowest"), pen->alarm, HB_MARK_RING },
    { _ ("unit circle"), pen->ink, HB_MARK_NONE, 1.3 },
    { _ ("Arnoldi estimate"), hb_pen_series (pen, 2), HB_MARK_DIAMOND },
  };
  double reach = 1.1 * MAX (spectrum->radius, 1);
  HbFrame frame = { hb_rect_square (hb_plot_inner (
                        hb_plot_legend (pen, area, spectrum->complete ? 3 : 4, key))),
                    { -reach, reach },
                    { -reach, reach } };
  hb_plot_axes (pen, &frame, (HbAxes){ "Re λ", "Im λ", TRUE });
  cairo_arc (pen->cr, hb_rect_centre (frame.rect).x, hb_rect_centre (frame.rect).y,
             frame.rect.w / 2 / reach, 0, 2 * G_PI);
  hb_pen_stroke (pen, pen->ink, 1, 1.3);
  for (int k = 0; k < spectrum->count; k++)
    {
      HbEigenvalue lambda = spectrum->value[k];
      HbPoint at = hb_frame_to_page (&frame, (HbPoint){ lambda.re, lambda.im });
      const HbCurveStyle *style = &key[lambda.settled ? 0 : 3];
      hb_pen_mark (pen, at, style->mark, 2.6, style->colour);
      if (k == spectrum->slowest)
        hb_pen_mark (pen, at, HB_MARK_RING, 8, pen->alarm);
      hb_pen_spot (pen, hb_rect_around (at), "λ = %.4g %+.4gi\n|λ| = %.4g", lambda.re, lambda.im,
                   hypot (lambda.re, lambda.im));
    }
}

static void
draw_mode (HbPen *pen, HbRect area, const Study *study)
{
  const HbMesh *mesh = study->space->mesh;
  g_autoptr (HbValues) mode
      = hb_values_new_from_unknowns (_ ("Slowest mode"), study->space, study->spectrum->mode);
  HbScale scale = { -1, 1, TRUE };
  area = hb_pen_heading (pen, area, mode->name, _ ("The error that the iteration reduces least"));
  if (pen->view->as_surface)
    {
      hb_surface_draw (pen, area, mesh, mode->value, &scale);
      return;
    }
  HbPlane plane = hb_plane_begin (pen, area, mesh, HB_PLANE_COLOUR_BAR);
  hb_plane_fill (&plane, mesh, mode, &scale);
  if (pen->view->edges)
    hb_plane_edges_over (&plane, mesh, &scale);
  hb_plane_end (&plane, mesh, mode);
  hb_plot_colour_bar (pen, plane.frame.rect, &scale);
}

static void
draw_gauge (HbPen *pen, HbRect area, double gamma, int level)
{
  const double bound = sqrt (3) / 2;
  if (isnan (gamma))
    {
      hb_pen_notice (
          pen, area,
          _ ("The Cauchy constant needs two levels and a positive definite symmetric part."));
      return;
    }
  g_autofree char *title = g_strdup_printf (_ ("Cauchy constant of levels %d and %d: γ = %.3f"),
                                            level - 1, level, gamma);
  area = hb_pen_heading (pen, area, title, NULL);
  HbRect bar = { area.x + 36, area.y + 10, MAX (area.w - 72, 1), 14 };
  hb_pen_fill_rect (pen, bar, pen->rule, 1);
  hb_pen_fill_rect (pen, hb_rect_part (bar, 0, gamma, 0, 1),
                    hb_pen_series (pen, gamma > bound + 1e-9), 1);
  hb_pen_fill_rect (pen, (HbRect){ bar.x + bound * bar.w - 1, bar.y - 4, 2, bar.h + 8 }, pen->ink,
                    1);
  hb_pen_text (pen, (HbPoint){ bar.x - 6, bar.y + 7 }, (HbType){ 1, 0.5, 11, 0, &pen->muted }, "0");
  hb_pen_text (pen, (HbPoint){ bar.x + bar.w + 6, bar.y + 7 },
               (HbType){ 0, 0.5, 11, 0, &pen->muted }, "1");
  hb_pen_text (pen, (HbPoint){ bar.x + bound * bar.w + 12, bar.y + bar.h + 6 },
               (HbType){ 1, 0, 11, bound * bar.w, &pen->muted }, "%s",
               _ ("the bound for linear weights: √3/2"));
}

gboolean
hb_view_spectrum (HbPen *pen, HbRect area, GError **error)
{
  const HbSnapshot *run = pen->scene->run;
  g_autofree char *remark = NULL;
  int level = hb_derive_check_sound (run, error)
                  ? hb_derive_affordable_level (pen, run, MAX_VERTICES, &remark, error)
                  : 0;
  g_autoptr (Study) study = level > 0 ? hb_derive (pen, run, "spectrum", level, HB_GROUP_SETUP,
                                                   build_study, (GDestroyNotify) study_unref, error)
                                      : NULL;
  if (!study)
    return FALSE;
  if (study->spectrum->count == 0)
    return hb_derive_fail_no_unknowns (error);

  HbRect pane = hb_rect_part (area, 0, 0.5, 0, 1);
  g_autofree char *title
      = g_strdup_printf (_ ("Spectral radius %s"), hb_rate_text (study->spectrum->radius).text);
  g_autofree char *subtitle = g_strdup_printf (
      study->spectrum->complete ? _ ("All eigenvalues of the plain iteration on level %d")
                                : _ ("The outer eigenvalues of the plain iteration on level %d"),
      level);
  if (hb_pen_pane (pen, 2, &pane))
    draw_eigenvalues (pen, hb_pen_heading (pen, pane, title, remark ? remark : subtitle),
                      study->spectrum);
  pane = hb_rect_part (area, 0.5, 1, 0, 1);
  if (!hb_pen_pane (pen, 2, &pane))
    return TRUE;
  draw_mode (pen, hb_rect_inset (pane, 0, 0, 0, 84), study);
  draw_gauge (pen, (HbRect){ pane.x, pane.y + pane.h - 84, pane.w, 84 }, study->gamma, level);
  return TRUE;
}
