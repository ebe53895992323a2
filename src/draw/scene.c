#include "draw/scene.h"

#include "draw/picture.h"

void
hb_scene_drop_lanes (HbScene *scene)
{
  for (int k = 0; k < scene->n_lanes; k++)
    {
      hb_snapshot_unref (scene->lane[k]);
      g_free (scene->lane_name[k]);
      g_free (scene->lane_refusal[k]);
    }
  scene->n_lanes = 0;
}

static void
hb_scene_clear (HbScene *scene)
{
  hb_document_unref (scene->document);
  hb_cache_unref (scene->cache);
  hb_snapshot_unref (scene->run);
  hb_hierarchy_unref (scene->next_mesh);
  for (int k = 0; k < scene->n_earlier; k++)
    g_array_unref (scene->earlier[k].history);
  hb_scene_drop_lanes (scene);
  hb_sweep_unref (scene->sweep);
  hb_table_unref (scene->table);
  g_free (scene->refusal);
}

HB_DEFINE_SHARED (HbScene, hb_scene)

HbScene *
hb_scene_new (const HbDocument *document, HbCache *cache)
{
  return hb_scene_copy (&(HbScene){ .cache = cache }, document);
}

HbScene *
hb_scene_copy (const HbScene *scene, const HbDocument *document)
{
  HbScene *copy = g_atomic_rc_box_dup (sizeof *copy, (HbScene *) scene);
  copy->document = hb_document_ref (document);
  hb_cache_ref (copy->cache);
  hb_snapshot_ref (copy->run);
  hb_hierarchy_ref (copy->next_mesh);
  for (int k = 0; k < copy->n_earlier; k++)
    g_array_ref (copy->earlier[k].history);
  for (int k = 0; k < copy->n_lanes; k++)
    {
      hb_snapshot_ref (copy->lane[k]);
      copy->lane_name[k] = g_strdup (copy->lane_name[k]);
      copy->lane_refusal[k] = g_strdup (copy->lane_refusal[k]);
    }
  hb_sweep_ref (copy->sweep);
  hb_table_ref (copy->table);
  copy->refusal = g_strdup (copy->refusal);
  return copy;
}

/* Keeps the iterates, so that any step can be drawn afterwards. */
static HbSnapshot *
solve (HbCache *cache, const HbExperiment *experiment, const HbWatch *watch, GError **error)
{
  g_autoptr (HbRun) run = hb_run_new (cache, experiment, watch, error);
  if (!run || !hb_run_set_up (run, cache, watch, error))
    return NULL;
  while (run->iteration->status == HB_RUNNING)
    {
      if (hb_watch_stopped (watch, error))
        return NULL;
      hb_watch_report (watch, _ ("Solving"), hb_iteration_progress (run->iteration));
      hb_run_step (run);
    }
  return hb_run_dup_snapshot (run);
}

static gboolean
add_lanes (HbScene *scene, const HbWatch *watch, GError **error)
{
  for (int k = 0; k < scene->document->n_lanes; k++)
    {
      g_autoptr (HbExperiment) lane = hb_document_dup_lane (scene->document, k);
      if (!(scene->lane[k] = solve (scene->cache, lane, watch, error)))
        return FALSE;
      scene->lane_name[scene->n_lanes++] = hb_document_dup_lane_name (scene->document, k);
    }
  return TRUE;
}

static gboolean
complete (HbScene *scene, const HbWatch *watch, GError **error)
{
  const HbViewState *view = &scene->document->view;
  const HbExperiment *experiment = scene->document->experiment;
  switch (hb_picture_needs (view->view))
    {
    case HB_NEEDS_SET_UP:
      return (scene->run = hb_solve_until (scene->cache, experiment, 0, watch, error)) != NULL;
    case HB_NEEDS_RUN:
      return (scene->run = solve (scene->cache, experiment, watch, error)) != NULL;
    case HB_NEEDS_LANES:
      return add_lanes (scene, watch, error);
    case HB_NEEDS_SWEEP:
      scene->sweep = hb_sweep_new (experiment, view->vary, view->vary_too, error);
      return scene->sweep
             && hb_batch_run (scene->sweep->batch, scene->cache, experiment->solver.threads, watch,
                              error);
    case HB_NEEDS_TABLE:
      scene->table = hb_table_new (view->table, error);
      return scene->table
             && hb_batch_run (scene->table->batch, scene->cache, experiment->solver.threads, watch,
                              error);
    default:
      return TRUE;
    }
}

HbScene *
hb_scene_new_complete (const HbDocument *document, HbCache *cache, const HbWatch *watch,
                       GError **error)
{
  g_autoptr (HbScene) scene = hb_scene_new (document, cache);
  return complete (scene, watch, error) ? g_steal_pointer (&scene) : NULL;
}

int
hb_scene_last_step (const HbScene *scene)
{
  if (scene->document->view.view != HB_VIEW_COMPARE)
    return scene->run ? hb_snapshot_step (scene->run) : 0;
  int last = 0;
  for (int k = 0; k < scene->n_lanes; k++)
    if (scene->lane[k])
      last = MAX (last, hb_snapshot_step (scene->lane[k]));
  return last;
}
