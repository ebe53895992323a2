#include "core/run/cached.h"

#include "core/mesh/coarsen.h"
#include "core/run/quick-solve.h"

typedef struct
{
  HbCache *cache;
  const HbExperiment *experiment;
  const HbRefinement *refinement;
  const HbHierarchy *hierarchy;
  const HbSystem *system;
} Input;

char *
hb_cached_dup_key (const HbExperiment *experiment, const char *detail, HbGroup last)
{
  /* These meshes depend on the problem. */
  if (experiment->adapt > 0 || hb_coarsenings[experiment->coarsen].needs_matrix)
    last = MAX (last, HB_GROUP_SCHEME);
  g_autofree char *settings = hb_experiment_dup_key (experiment, HB_GROUP_MESH, last);
  GString *key = g_string_new (settings);
  if (experiment->import && experiment->import->mesh->n_inner > 0) /* coarse levels follow them */
    hb_assignments_append (key, "lines", experiment->problem.on[HB_CONDITION_VALUE]);
  if (experiment->problem.degree > 1) /* it adds a level */
    hb_assignments_append (key, "nodes", "edges");
  hb_assignments_append (key, "detail", detail);
  return g_string_free (key, FALSE);
}

static gpointer
get (const Input *input, const char *detail, HbGroup last, HbBuildFunc build, GDestroyNotify unref,
     const HbWatch *watch, GError **error)
{
  g_autofree char *key = hb_cached_dup_key (input->experiment, detail, last);
  return hb_cache_get (input->cache, key, build, input, unref, watch, error);
}

static gpointer
build_hierarchy (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  HbHierarchy *hierarchy
      = hb_cached_add_levels (input->cache, input->experiment, input->refinement, watch, error);
  *bytes += hierarchy ? hb_hierarchy_bytes (hierarchy) : 0;
  return hierarchy;
}

HbHierarchy *
hb_cached_hierarchy (HbCache *cache, const HbExperiment *experiment, const HbRefinement *refinement,
                     const HbWatch *watch, GError **error)
{
  Input input = { cache, experiment, refinement };
  return get (&input, "", HB_GROUP_MESH, build_hierarchy, (GDestroyNotify) hb_hierarchy_unref,
              watch, error);
}

static gpointer
build_space (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  *bytes += input->hierarchy->mesh->n_vertices * (input->hierarchy->linear ? 60 : 40);
  return hb_space_new (input->hierarchy->mesh, &input->experiment->problem, error);
}

/* A digest of which edges have a value, which is all that a space knows of a problem. */
static char *
dup_space_detail (const HbProblem *problem, const HbMesh *mesh, GError **error)
{
  g_autoptr (HbCoefficients) coefficients = hb_coefficients_new (problem, error);
  g_autofree HbEdgeCondition *on
      = coefficients ? hb_boundary_new (mesh, problem, coefficients, error) : NULL;
  if (!on)
    return NULL;
  g_autofree guint8 *has_value = hb_new (guint8, hb_mesh_count_labelled (mesh));
  for (int e = 0; e < hb_mesh_count_labelled (mesh); e++)
    has_value[e] = hb_edge_has_value (on[e]);
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, has_value, hb_mesh_count_labelled (mesh));
}

static gpointer
build_flow (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  const HbHierarchy *linear = hb_hierarchy_linear (input->hierarchy); /* one wind for all lanes */
  HbFlow *flow = hb_potential_flow_new (linear->mesh, &input->experiment->problem, hb_quick_solve,
                                        linear, watch, error);
  *bytes += flow ? hb_flow_bytes (flow) : 0;
  return flow;
}

HbFlow *
hb_cached_flow (HbCache *cache, const HbExperiment *experiment, const HbHierarchy *hierarchy,
                const HbWatch *watch, GError **error)
{
  Input input = { cache, experiment, .hierarchy = hierarchy };
  g_autofree char *ends
      = g_strconcat (experiment->problem.inflow, "=", experiment->problem.outflow, NULL);
  return get (&input, ends, HB_GROUP_MESH, build_flow, (GDestroyNotify) hb_flow_unref, watch,
              error);
}

static gpointer
build_system (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  const HbMesh *mesh = input->hierarchy->mesh;
  HbProblem problem = input->experiment->problem;
  if (!hb_problem_try_on (&problem, mesh, error))
    return NULL;
  g_autofree char *detail = dup_space_detail (&problem, mesh, error);
  g_autoptr (HbSpace) space = detail ? get (input, detail, HB_GROUP_MESH, build_space,
                                            (GDestroyNotify) hb_space_unref, watch, error)
                                     : NULL;
  g_autoptr (HbFlow) flow = NULL;
  if (!space
      || (hb_problem_has_potential_flow (&problem)
          && !(problem.flow = flow
               = hb_cached_flow (input->cache, input->experiment, input->hierarchy, watch, error))))
    return NULL;
  *bytes += hb_matrix_bytes (space->pattern);
  return hb_system_new (space, &problem, watch, error);
}

HbSystem *
hb_cached_system (HbCache *cache, const HbExperiment *experiment, const HbHierarchy *hierarchy,
                  const HbWatch *watch, GError **error)
{
  Input input = { cache, experiment, .hierarchy = hierarchy };
  return get (&input, "", HB_GROUP_SCHEME, build_system, (GDestroyNotify) hb_system_unref, watch,
              error);
}

static gpointer
build_preconditioner (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  double start = hb_now ();
  HbPreconditioner *m = hb_preconditioner_new (input->hierarchy, input->system,
                                               &input->experiment->solver, watch, error);
  if (!m)
    return NULL;
  m->seconds = hb_now () - start;
  *bytes += m->bytes;
  return m;
}

HbPreconditioner *
hb_cached_preconditioner (HbCache *cache, const HbExperiment *experiment,
                          const HbHierarchy *hierarchy, const HbSystem *system,
                          const HbWatch *watch, GError **error)
{
  Input input = { cache, experiment, .hierarchy = hierarchy, .system = system };
  return get (&input, "", HB_GROUP_SETUP, build_preconditioner,
              (GDestroyNotify) hb_preconditioner_unref, watch, error);
}

static gpointer
build_reference (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Input *input = data;
  *bytes += hb_matrix_bytes (input->system->a);
  return hb_reference_new (input->system, watch, error);
}

HbReference *
hb_cached_reference (HbCache *cache, const HbExperiment *experiment, const HbSystem *system,
                     const HbWatch *watch, GError **error)
{
  Input input = { cache, experiment, .system = system };
  return get (&input, "", HB_GROUP_SCHEME, build_reference, (GDestroyNotify) hb_reference_unref,
              watch, error);
}

gboolean
hb_cached_has_reference (HbCache *cache, const HbExperiment *experiment)
{
  g_autofree char *key = hb_cached_dup_key (experiment, "", HB_GROUP_SCHEME);
  g_autoptr (HbReference) reference = hb_cache_peek (cache, key, build_reference);
  return reference != NULL;
}
