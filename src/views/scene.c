#include "views/scene.h"

#include "views/view.h"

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
  hb_snapshot_unref (scene->last_good_run);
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
  hb_snapshot_ref (copy->last_good_run);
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

const HbSnapshot *
hb_scene_get_first_run (const HbScene *scene)
{
  gboolean shows_lanes = hb_document_get_view (scene->document)->needs == HB_NEEDS_LANES;
  for (int k = 0; shows_lanes && k < scene->n_lanes; k++)
    if (scene->lane[k])
      return scene->lane[k];
  return scene->run;
}

HbBatch *
hb_scene_get_batch (const HbScene *scene)
{
  return scene->sweep ? scene->sweep->batch : scene->table ? scene->table->batch : NULL;
}

static gboolean
add_lanes (HbScene *scene, const HbWatch *watch, GError **error)
{
  for (int k = 0; k < scene->document->n_lanes; k++)
    {
      g_autoptr (HbExperiment) lane = hb_document_dup_lane (scene->document, k);
      if (!(scene->lane[k] = hb_solve_filmed (scene->cache, lane, watch, error)))
        return FALSE;
      scene->lane_name[scene->n_lanes++] = hb_document_dup_lane_name (scene->document, k);
    }
  return TRUE;
}

static gboolean
complete (HbScene *scene, const HbWatch *watch, GError **error)
{
  const HbView *view = hb_view_of (scene->document);
  const HbExperiment *experiment = scene->document->experiment;
  switch (view->head.needs)
    {
    case HB_NEEDS_SET_UP:
      return (scene->run = hb_solve_until (scene->cache, experiment, 0, watch, error)) != NULL;
    case HB_NEEDS_RUN:
      return (scene->run = hb_solve_filmed (scene->cache, experiment, watch, error)) != NULL;
    case HB_NEEDS_LANES:
      return add_lanes (scene, watch, error);
    case HB_NEEDS_SWEEP:
    case HB_NEEDS_TABLE:
      return view->plan (scene, error)
             && hb_batch_run (hb_scene_get_batch (scene), scene->cache, experiment->solver.threads,
                              watch, error);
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
hb_scene_last_step (const HbScene *scene, const HbViewHead *view)
{
  if (view->needs != HB_NEEDS_LANES)
    return scene->run ? hb_snapshot_step (scene->run) : 0;
  int last = 0;
  for (int k = 0; k < scene->n_lanes; k++)
    if (scene->lane[k])
      last = MAX (last, hb_snapshot_step (scene->lane[k]));
  return last;
}
