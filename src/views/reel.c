#include "views/reel.h"

#include "core/base/text.h"

/* Times the first residual or error: a run has blown up, or is near its end. */
#define WILD 3
#define SETTLED 0.1

gboolean
hb_motion_check (HbMotion motion, const HbDocument *document, GError **error)
{
  const HbView *view = hb_view_of (document);
  if (motion == HB_MOTION_STEPS && !view->player)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("The view “%s” does not change from step to step, so it has no frames"),
                    view->head.choice.id);
  if (motion != HB_MOTION_WIND)
    return TRUE;
  HbPoint beta;
  if (!hb_view_shows_runs (&view->head))
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("The view “%s” does not show one problem, so it has no wind to turn"),
                    view->head.choice.id);
  if (!hb_experiment_get_wind (document->experiment, &beta) || (beta.x == 0 && beta.y == 0))
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("Only a wind that is the same everywhere, and not zero, can turn"));
  return TRUE;
}

int
hb_reel_position (const HbReel *reel, int index)
{
  return reel->first + (gint64) (reel->last - reel->first) * index / MAX (reel->count - 1, 1);
}

HbScene *
hb_reel_dup_scene (const HbReel *reel, int index, const HbWatch *watch, GError **error)
{
  g_autoptr (HbDocument) document = hb_document_copy (reel->scene->document);
  int position = hb_reel_position (reel, index);
  if (reel->motion == HB_MOTION_STEPS)
    return hb_document_set (document, hb_view_of (document)->player, hb_number_text (position).text,
                            error)
               ? hb_scene_copy (reel->scene, document)
               : NULL;
  double angle = hb_document_get_number (document, "angle") + 360.0 * position / HB_WIND_FRAMES;
  const HbWatch quiet = { watch ? watch->cancellable : NULL };
  return hb_document_set (document, "angle", hb_number_text (angle).text, error)
             ? hb_scene_new_complete (document, reel->scene->cache, &quiet, error)
             : NULL;
}

static double
measure_at (const HbSnapshot *run, int step)
{
  return g_array_index (run->history, HbSample, step).value[run->experiment->solver.measure];
}

/* Whether the runs of @scene would spoil the scales for the other frames: all have blown up, or one
 * is on its way to a solution that it may still far overshoot. */
static gboolean
is_wild (const HbScene *scene)
{
  const HbViewHead *view = hb_document_get_view (scene->document);
  int wanted = hb_view_declares (view, &hb_step_group)
                   ? hb_document_get_number (scene->document, "step")
                   : -1;
  int count = view->needs == HB_NEEDS_LANES ? scene->n_lanes : view->needs == HB_NEEDS_RUN;
  gboolean all_blew_up = count > 0;
  for (int k = 0; k < count; k++)
    {
      const HbSnapshot *run = view->needs == HB_NEEDS_LANES ? scene->lane[k] : scene->run;
      if (!run)
        continue;
      int last = hb_snapshot_step (run), step = wanted < 0 ? last : MIN (wanted, last);
      if (run->status == HB_CONVERGED && step > 0 && step < last
          && measure_at (run, step) > SETTLED)
        return TRUE;
      all_blew_up &= step > 1 && !(measure_at (run, step) <= WILD);
    }
  return all_blew_up;
}

static gboolean
survey (HbReel *reel, const HbWatch *watch, GError **error)
{
  for (int k = 0; k < reel->count; k++)
    {
      hb_watch_report (watch, _ ("Finding the scales"), (double) k / reel->count);
      g_autoptr (HbScene) still = hb_reel_dup_scene (reel, k, watch, error);
      if (!still)
        return FALSE;
      hb_steady_survey (reel->page.steady, is_wild (still));
      g_autoptr (HbLayout) layout
          = hb_picture_survey (still, hb_view_of (still->document), &reel->page, watch, error);
      if (!layout)
        return FALSE;
    }
  hb_steady_end_survey (reel->page.steady);
  return TRUE;
}

HbReel *
hb_reel_new (const HbScene *scene, const HbPage *page, HbMotion motion, int most,
             const HbWatch *watch, GError **error)
{
  const HbView *view = hb_view_of (scene->document);
  if (!hb_motion_check (motion, scene->document, error))
    return NULL;
  g_autoptr (HbReel) reel = g_new (HbReel, 1);
  *reel = (HbReel){ hb_scene_ref (scene), *page, motion, .last = HB_WIND_FRAMES - 1 };
  reel->page.steady = hb_steady_new ();
  if (motion == HB_MOTION_STEPS)
    {
      g_autoptr (HbLayout) layout = hb_picture_survey (scene, view, page, watch, error);
      if (!layout)
        return NULL;
      reel->first = MAX (hb_document_find_param (view->player)->min, 0);
      reel->last = MAX (layout->extent, reel->first);
    }
  reel->count = MIN (reel->last - reel->first + 1, most);
  return survey (reel, watch, error) ? g_steal_pointer (&reel) : NULL;
}

void
hb_reel_free (HbReel *reel)
{
  hb_scene_unref (reel->scene);
  hb_steady_free (reel->page.steady);
  g_free (reel);
}
