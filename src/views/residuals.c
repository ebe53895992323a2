/* The history of the run, over those of earlier ones. */

#include "core/run/notes.h"
#include "views/view.h"

typedef struct
{
  const HbScene *scene;
  int axis, step;
  const char *title;
} Facts;

static gconstpointer
gather (const HbSubject *subject)
{
  Facts *facts = hb_facts_new (subject, Facts);
  *facts = (Facts){ subject->scene, *subject->axis, subject->step->number,
                    hb_keep (subject->inquiry,
                             hb_experiment_dup_full_name (subject->run->experiment), g_free) };
  subject->layout->extent = hb_snapshot_step (subject->run);
  return facts;
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  const HbScene *scene = facts->scene;
  const HbSettings *solver = &scene->run->experiment->solver;
  HbHistoryCurve curves[HB_MAX_EARLIER + 1];
  int count = 0;
  for (int k = 0; k < scene->n_earlier; k++)
    if ((int) scene->earlier[k].measure == solver->measure)
      curves[count++] = (HbHistoryCurve){
        scene->earlier[k],
        { NULL, hb_colour_mix (pen->muted, pen->paper, 0.35 + 0.08 * (scene->n_earlier - k)),
          HB_MARK_NONE, 1.3 }
      };

  const char *title = facts->title;
  g_autofree char *outcome = hb_snapshot_dup_outcome (scene->run);
  curves[count] = (HbHistoryCurve){ hb_trace_of (scene->run), hb_curve_style (pen, 0, title) };
  if (scene->run->status > HB_CONVERGED)
    curves[count].style.colour = pen->alarm;
  area = hb_pen_heading (pen, area, title, outcome);
  if (count > 0)
    { /* beside the name of the axis, or below it if that leaves no room */
      HbType type = { 1, 0, 11, 0, &pen->muted };
      const char *note = _ ("grey: earlier runs");
      gboolean is_beside = hb_pen_measure (pen, type, note).w < area.w / 2 - 90;
      hb_pen_text (pen, (HbPoint){ area.x + area.w - 18, area.y + area.h - (is_beside ? 20 : 16) },
                   type, "%s", note);
      area.h -= is_beside ? 0 : 12;
    }
  hb_history_plot (pen, area,
                   &(HbHistories){ facts->axis, facts->step, solver->tol, count + 1, curves });
}

const HbView hb_view_residuals = {
  { { "residuals", N_ ("History") },
    HB_NEEDS_RUN,
    HB_COPIES_SOLVE,
    .shared = { &hb_step_group, &hb_axis_group } },
  .gather = gather,
  .draw = draw,
  .page = "explore",
  .controls = { { "axis" } },
  .no_tab = TRUE,
  .player = "step",
};
