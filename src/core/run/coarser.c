#include "core/run/coarser.h"

#include "core/base/text.h"
#include "core/experiment/recipe.h"
#include "core/mesh/coarsen.h"

typedef struct
{
  const HbHierarchy *levels;
  int level;
} Level;

static gpointer
build_import (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Level *wanted = data;
  g_autoptr (HbMesh) mesh = hb_hierarchy_dup_mesh (wanted->levels, wanted->level);
  *bytes += hb_mesh_bytes (mesh);
  return hb_import_new (mesh, "", NULL, NULL);
}

/* Whether the recipe, cut short, leads from the starting mesh to a level @depth above it. Then the
 * solver has the same levels below that as in the experiment itself. */
static gboolean
recipe_reaches (const HbExperiment *experiment, int depth)
{
  for (guint k = 0; k < experiment->edits->len; k++)
    if (((const HbEdit *) experiment->edits->pdata[k])->kind == HB_EDIT_FORGET)
      return FALSE;
  return depth >= 0 && (depth <= experiment->refine || experiment->edits->len == 0);
}

HbExperiment *
hb_experiment_dup_coarser (const HbExperiment *experiment, const HbHierarchy *levels, int level,
                           HbCache *cache, const HbWatch *watch, GError **error)
{
  int depth = level - levels->start_level;
  gboolean is_nested = recipe_reaches (experiment, depth);
  Level start = { levels, is_nested ? levels->start_level : level };
  HbImport *import = hb_cache_get (cache, hb_number_text (start.level).text, build_import, &start,
                                   (GDestroyNotify) hb_import_unref, watch, error);
  if (!import)
    return NULL;
  HbExperiment *coarser = hb_experiment_copy (experiment);
  hb_import_unref (coarser->import);
  coarser->import = import;
  g_clear_pointer (&coarser->drawing, hb_drawing_unref);
  g_ptr_array_unref (coarser->edits);
  coarser->edits = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_edit_unref);
  coarser->split = 0;
  coarser->refine = is_nested ? MIN (depth, experiment->refine) : 0;
  coarser->adapt = is_nested && depth > experiment->refine ? levels->size[level] : 0;
  coarser->solver.coarse_level
      = MIN (experiment->solver.coarse_level, is_nested && !coarser->adapt ? level : 1);
  if (!is_nested && !hb_coarsening_for (experiment->coarsen, import->mesh)->merit)
    coarser->coarsen = HB_COARSEN_GEOMETRIC;
  return coarser;
}
