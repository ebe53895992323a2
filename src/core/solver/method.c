#include "core/solver/method.h"

#include "core/auto/auto.h"
#include "core/base/memory.h"
#include "core/fem/floating.h"
#include "core/multilevel/descent.h"
#include "core/solver/accelerator.h"

static void
direct_apply (const HbPreconditioner *self, HbApply how, const double *r, double *z,
              double *scratch)
{
  hb_factors_solve (self->factors, how == HB_APPLY_TRANSPOSED, r, z, scratch);
}

static HbPreconditioner *
set_up_direct (const HbTask *task, const HbWatch *watch, GError **error)
{
  const HbMatrix *a = task->system->a;
  g_autoptr (HbPreconditioner) m = g_atomic_rc_box_new (HbPreconditioner);
  *m = (HbPreconditioner){ direct_apply, .n_scratch = hb_factors_scratch (a->n_rows),
                           .complexity = 1 };
  hb_watch_report (watch, _ ("Factorising the matrix"), 0);
  if (!hb_preconditioner_factorise (m, a, HB_CAUSE_SINGULAR, error))
    return NULL;
  m->work = hb_factors_nonzeros (m->factors) / MAX (hb_matrix_nonzeros (a), 1);
  return g_steal_pointer (&m);
}

#define LADDER hb_cycle_set_up, hb_ladder_walk

const HbMethod hb_methods[] = {
  [HB_METHOD_HBMG] = { { "hbmg", N_ ("HBMG") },
                       N_ ("HBMG"),
                       LADDER,
                       HB_ACCEL_GMRES,
                       hb_hbmg_cycle,
                       .own_only = TRUE },
  [HB_METHOD_DIRECT]
  = { { "direct", N_ ("Direct (sparse LU)") }, N_ ("Direct"), set_up_direct, NULL, HB_ACCEL_NONE },
  [HB_METHOD_AUTO] = { { "auto", N_ ("Auto") },
                       N_ ("Auto"),
                       hb_auto_new,
                       hb_auto_walk,
                       HB_ACCEL_GMRES,
                       .gives_way = TRUE,
                       .spares_products = TRUE },
  { { "v", N_ ("V-cycle") }, N_ ("V-cycle"), LADDER, HB_ACCEL_NONE, hb_v_cycle },
  { { "w", N_ ("W-cycle") }, N_ ("W-cycle"), LADDER, HB_ACCEL_NONE, hb_w_cycle },
  { { "f", N_ ("F-cycle") }, N_ ("F-cycle"), LADDER, HB_ACCEL_NONE, hb_f_cycle },
  { { "fmg", N_ ("Full multigrid") },
    N_ ("FMG"),
    LADDER,
    HB_ACCEL_NONE,
    hb_v_cycle,
    hb_full_multigrid },
  { { "two-grid", N_ ("Two-grid") },
    N_ ("Two-grid"),
    LADDER,
    HB_ACCEL_NONE,
    hb_v_cycle,
    .two_levels = TRUE },
  { { "nested", N_ ("Nested iteration") },
    N_ ("Nested"),
    LADDER,
    HB_ACCEL_NONE,
    hb_smoother_alone,
    hb_nested_iteration },
  { { "smoother", N_ ("Smoother alone") },
    N_ ("Smoother"),
    LADDER,
    HB_ACCEL_NONE,
    hb_smoother_alone },
  { { "additive-hb", N_ ("Additive HB") },
    N_ ("Additive HB"),
    LADDER,
    HB_ACCEL_GMRES,
    hb_additive_cycle,
    .own_only = TRUE,
    .additive = TRUE },
  { { "bpx", N_ ("BPX") },
    N_ ("BPX"),
    LADDER,
    HB_ACCEL_GMRES,
    hb_additive_cycle,
    .additive = TRUE },
  { { NULL } },
};

int
hb_method_coarsest (const HbSettings *settings, int n_levels)
{
  const HbMethod *method = &hb_methods[settings->method];
  if (method->cycle == hb_smoother_alone && !method->start)
    return n_levels + 1;
  return method->two_levels ? MAX (n_levels - 1, 1) : settings->coarse_level;
}

int
hb_method_coarsest_in_use (const HbSettings *settings, const HbPreconditioner *set_up, int n_levels)
{
  if (settings->method == HB_METHOD_AUTO)
    return hb_auto_coarsest (set_up);
  return hb_methods[settings->method].walk ? MIN (hb_method_coarsest (settings, n_levels), n_levels)
                                           : n_levels;
}

gboolean
hb_settings_check (const HbSettings *settings, gboolean symmetric, GError **error)
{
  const HbMethod *method = &hb_methods[settings->method];
  if (hb_accelerator_of (settings)->needs_symmetry && !symmetric)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("CG needs a symmetric matrix, and the wind makes this one nonsymmetric. "
                       "Choose BiCG, BiCGStab, GMRES or Orthomin, or set β = 0."));
  if (method->own_only
      && (settings->coarse_operator == HB_COARSE_REDISCRETISED
          || settings->restriction == HB_RESTRICT_INJECTION))
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("The hierarchical basis is a change of basis, so it needs weighted "
                       "restriction and the product as its coarse matrix. Try a V-cycle."));
  if (method->additive && settings->accel == HB_ACCEL_NONE)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("An additive method overshoots, because every level corrects the same "
                       "residual. It is a preconditioner only: choose an accelerator."));
  if (method->cycle && !method->additive && settings->pre_sweeps + settings->post_sweeps == 0)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("With no sweep before and none after, nothing reduces the error on the fine "
                       "levels. Allow at least one."));
  return TRUE;
}

static HbTask
task_of (const HbHierarchy *hierarchy, const HbSystem *system, const HbSettings *settings)
{
  return (HbTask){ &hb_methods[settings->method],
                   hierarchy,
                   system,
                   settings,
                   hb_method_coarsest (settings, hierarchy->n_levels),
                   hb_accelerator_of (settings)->needs_transpose };
}

static HbPreconditioner *
set_up_grounded (HbTask task, const HbWatch *watch, GError **error)
{
  HbSystem grounded = *task.system; /* borrowed: no method keeps the system */
  g_autoptr (HbMatrix) a = hb_floating_dup_grounded (grounded.floating, grounded.space, grounded.a);
  grounded.a = a;
  grounded.is_grounded = TRUE;
  task.system = &grounded;
  return task.method->set_up (&task, watch, error);
}

HbPreconditioner *
hb_preconditioner_new (const HbHierarchy *hierarchy, const HbSystem *system,
                       const HbSettings *settings, const HbWatch *watch, GError **error)
{
  if (!hb_settings_check (settings, system->symmetric, error))
    return NULL;
  if (settings->coarse_level > hierarchy->n_levels)
    {
      hb_fail (error, HB_ERROR_COMBINATION,
               _ ("The coarse level is %d, but the finest level of this mesh is %d. Lower it, or "
                  "refine the mesh."),
               settings->coarse_level, hierarchy->n_levels);
      return NULL;
    }
  return set_up_grounded (task_of (hierarchy, system, settings), watch, error);
}

HbPreconditioner *
hb_preconditioner_new_direct (const HbSystem *system, GError **error)
{
  return set_up_grounded ((HbTask){ &hb_methods[HB_METHOD_DIRECT], .system = system }, NULL, error);
}

static HbLevels *
walk_down (HbTask task, int last, HbLevelFunc *visit, gpointer data, const HbWatch *watch,
           GError **error)
{
  if (!hb_memory_check (2.0 * sizeof (HbWeights) * task.system->space->n, error))
    return NULL;
  g_auto (HbWalk) walk;
  hb_walk_init (&walk, task.hierarchy, task.system->space, last);
  walk.visit = visit;
  walk.data = data;
  if (!task.method->walk)
    hb_walk_record_level (&walk, task.system->a);
  else if (!task.method->walk (&task, &walk, watch, error))
    return NULL;
  return hb_walk_finish (&walk);
}

HbLevels *
hb_levels_visit (const HbHierarchy *hierarchy, const HbSystem *system, const HbSettings *settings,
                 HbLevelFunc *visit, gpointer data, const HbWatch *watch, GError **error)
{
  return walk_down (task_of (hierarchy, system, settings), 1, visit, data, watch, error);
}

HbLevels *
hb_levels_new (const HbHierarchy *hierarchy, const HbSystem *system, const HbSettings *settings,
               const HbWatch *watch, GError **error)
{
  return hb_levels_visit (hierarchy, system, settings, NULL, NULL, watch, error);
}

static void
keep_matrix (const HbLevels *levels, int level, const HbMatrix *a, gpointer kept)
{
  hb_matrix_unref (*(HbMatrix **) kept);
  *(HbMatrix **) kept = hb_matrix_ref (a);
}

HbMatrix *
hb_level_matrix_new (const HbHierarchy *hierarchy, const HbSystem *system,
                     const HbSettings *settings, int level, const HbWatch *watch, GError **error)
{
  g_autoptr (HbMatrix) a = NULL;
  g_autoptr (HbLevels) levels
      = walk_down (task_of (hierarchy, system, settings), level, keep_matrix, &a, watch, error);
  return levels && hb_levels_check_reach (levels, settings, level, error) ? g_steal_pointer (&a)
                                                                          : NULL;
}

gboolean
hb_levels_check_reach (const HbLevels *levels, const HbSettings *settings, int level,
                       GError **error)
{
  const char *name = _ (hb_methods[settings->method].choice.label);
  if (level >= levels->coarsest)
    return TRUE;
  if (levels->coarsest == levels->finest)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("“%s” works on one level here, so it has no coarse matrices and no weights. "
                       "Choose HBMG or a V-cycle, on a mesh with levels below the finest."),
                    name);
  return hb_fail (error, HB_ERROR_COMBINATION,
                  _ ("“%s” solves level %d directly, and has nothing below it. Choose a higher "
                     "level to look at."),
                  name, levels->coarsest);
}
