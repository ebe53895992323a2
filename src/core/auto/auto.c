#include "core/auto/auto.h"

#include "core/auto/stairs.h"

/* The finest level is corrected twice, since each step of an accelerator takes two products with
 * the matrix and new vectors. So is a level l if all visits to it still take at most this to the
 * power l of the finest level's work. The sum is bounded, so a cycle is O(N) on any mesh. */
#define WORK_DECAY 0.8

/* Level 0 is the finest. */
typedef struct
{
  HbPreconditioner base;
  int coarsest;
  int n_mesh_levels; /* the number by which others know level 0 */
  HbTier tier[HB_MAX_LEVELS + 1];
  int corrections[HB_MAX_LEVELS + 1]; /* from the next level, in each cycle on this one */
  gsize at[HB_MAX_LEVELS + 1];        /* of its vectors in the scratch */
} Auto;

static void
auto_clear (HbPreconditioner *base)
{
  Auto *self = (Auto *) base;
  for (int l = 0; l <= self->coarsest; l++)
    hb_tier_clear (&self->tier[l]);
}

static HbVisit
visit_of (const Auto *self, int l, gboolean transposed, double *scratch)
{
  double *b = scratch + self->at[l];
  gsize length = self->tier[l].n_rows + 1;
  return (HbVisit){ &self->tier[l], transposed, { b, b + length, b + 2 * length } };
}

/* Solves for x on level @l, roughly. Smoothing comes before, between and after the corrections,
 * which reads the same backwards: the transposed cycle is the same with transposed parts. */
static void
cycle (const Auto *self, int l, HbVisit visit, double *scratch)
{
  if (l == self->coarsest)
    {
      hb_factors_solve (self->base.factors, visit.transposed, visit.in ? visit.in : visit.v.b,
                        visit.out ? visit.out : visit.v.x, visit.v.y);
      return;
    }
  HbVisit below = visit_of (self, l + 1, visit.transposed, scratch);
  if (hb_tier_is_landing (visit.tier))
    {
      hb_tier_pass_down (&visit, &below);
      cycle (self, l + 1, below, scratch);
      hb_tier_prolong (&visit, &below);
      return;
    }
  double *out = visit.out;
  hb_tier_start (&visit);
  for (int k = 1; k <= self->corrections[l]; k++)
    {
      hb_tier_restrict (&visit, k == 1, &below);
      cycle (self, l + 1, below, scratch);
      hb_tier_prolong (&visit, &below);
      visit.out = k == self->corrections[l] ? out : NULL;
      hb_tier_relax (&visit);
    }
}

static void
auto_apply (const HbPreconditioner *base, HbApply how, const double *r, double *z, double *scratch)
{
  const Auto *self = (const Auto *) base;
  HbVisit visit = visit_of (self, 0, how == HB_APPLY_TRANSPOSED, scratch);
  visit.in = r;
  visit.out = z;
  cycle (self, 0, visit, scratch);
}

static void
auto_sweep (const HbPreconditioner *base, int number, gboolean transposed, double *e,
            double *scratch)
{
  const Auto *self = (const Auto *) base;
  HbVisit visit = visit_of (self, self->n_mesh_levels - number, transposed, scratch);
  hb_tier_smooth_error (&visit, e);
}

static gboolean
add_tier (HbTier *tier, const HbStairs *stairs, const HbWatch *watch, GError **error)
{
  if (stairs->landing)
    {
      hb_tier_init_landing (tier, stairs->landing->n, stairs->link);
      return TRUE;
    }
  HbTierDraft draft = hb_stairs_get_draft (stairs);
  hb_tier_draft_sweep (&draft, watch);
  return hb_tier_init (tier, &draft, watch, error);
}

/* Adds the level on which @stairs stands, and all below it. */
static gboolean
add_rest (Auto *self, HbStairs *stairs, const HbWatch *watch, GError **error)
{
  for (; stairs->link; self->coarsest++)
    {
      if (!add_tier (&self->tier[self->coarsest], stairs, watch, error))
        return FALSE;
      HbNetwork *coarse = hb_stairs_coarsen (stairs, watch);
      if (!coarse)
        return !hb_watch_stopped (watch, error);
      hb_stairs_step (stairs, coarse);
    }
  g_autoptr (HbMatrix) matrix = hb_stairs_dup_matrix (stairs);
  self->tier[self->coarsest].n = self->tier[self->coarsest].n_rows = matrix->n_rows;
  return hb_preconditioner_factorise (&self->base, matrix, HB_CAUSE_SINGULAR_COARSE, error);
}

/* The finest level is about half of the work, so one thread makes it and another all the rest. */
static gboolean
add_levels (Auto *self, HbStairs *stairs, const HbWatch *watch, GError **error)
{
  HbTierDraft draft = hb_stairs_get_draft (stairs);
  HbNetwork *coarse = NULL;
  hb_watch_report (watch, _ ("Setting up the levels"), 0.2);
#pragma omp parallel sections if (draft.a->n > HB_PARALLEL_MIN)
  {
    hb_tier_draft_sweep (&draft, watch);
#pragma omp section
    coarse = hb_stairs_coarsen (stairs, watch);
  }
  hb_watch_report (watch, _ ("Setting up the levels"), 0.6);
  hb_stairs_choose_way (stairs, &draft);
  HbCouplings *finest = g_steal_pointer (&stairs->a);
  g_autoptr (GError) above = NULL;
  g_autoptr (GError) below = NULL;
  self->coarsest = 1;
#pragma omp parallel sections if (finest->n > HB_PARALLEL_MIN)
  {
    {
      hb_tier_init (self->tier, &draft, watch, &above);
      hb_couplings_free (finest);
    }
#pragma omp section
    if (coarse)
      {
        hb_stairs_step (stairs, coarse);
        add_rest (self, stairs, watch, &below);
      }
  }
  if (!above && !below)
    return !hb_watch_stopped (watch, error);
  g_propagate_error (error, above ? g_steal_pointer (&above) : g_steal_pointer (&below));
  return FALSE;
}

/* Settles how often each level is visited, and what that takes in time and memory. */
static void
plan_cycle (Auto *self, double nonzeros)
{
  HbPreconditioner *base = &self->base;
  double visits = 1, entries = 0;
  for (int l = 0; l < self->coarsest; l++)
    {
      const HbTier *tier = &self->tier[l];
      double size = tier->dilu.size, fill = tier->ilut ? hb_ilut_size (tier->ilut) : 0;
      gboolean twice = l == 0 || 2 * visits * tier->n <= pow (WORK_DECAY, l) * self->tier[0].n;
      int count = self->corrections[l] = twice && !hb_tier_is_landing (tier) ? 2 : 1;
      double work = tier->ilut ? (count + 1) * fill + 2 * count * size : (0.5 + 2.5 * count) * size;
      base->work += visits * (work + 4.0 * count * tier->n) / nonzeros;
      base->bytes += tier->pool.bytes + sizeof (HbEntry) * fill;
      self->at[l + 1] = self->at[l] + 3 * ((gsize) tier->n_rows + 1);
      visits *= count;
      entries += size + fill;
    }
  int n_last = self->tier[self->coarsest].n;
  base->n_scratch
      = self->at[self->coarsest] + 2 * ((gsize) n_last + 1) + hb_factors_scratch (n_last);
  base->work += visits * hb_factors_nonzeros (base->factors) / nonzeros;
  base->complexity = self->coarsest > 0 ? entries / self->tier[0].dilu.size : 1;
}

HbPreconditioner *
hb_auto_new (const HbTask *task, const HbWatch *watch, GError **error)
{
  Auto *self = g_atomic_rc_box_new0 (Auto);
  g_autoptr (HbPreconditioner) base = &self->base;
  base->apply = auto_apply;
  base->sweep = auto_sweep;
  base->clear = auto_clear;
  self->n_mesh_levels = task->hierarchy->n_levels;
  g_auto (HbStairs) stairs = { 0 };
  if (!hb_stairs_init (&stairs, task->hierarchy, task->system, watch, error)
      || !(stairs.link ? add_levels : add_rest) (self, &stairs, watch, error))
    return NULL;
  for (int l = 0; l < self->coarsest; l++)
    hb_tier_connect (&self->tier[l], &self->tier[l + 1]);
  plan_cycle (self, MAX (hb_matrix_nonzeros (task->system->a), 1));
  return g_steal_pointer (&base);
}

static void
record_weights (HbWalk *walk, const HbStairs *stairs)
{
  const HbPeeling *peeling = &stairs->peeling;
  for (int i = 0; i < stairs->n; i++)
    {
      int v = stairs->sites.vertex_of[i];
      HbWeights weights;
      for (int p = 0; p < 2; p++)
        weights[p] = stairs->link[i].parent[p] < peeling->n ? stairs->link[i].weight[p] : 0;
      if (peeling->index_of[v] < 0)
        hb_walk_record_weights (walk, peeling->space->unknown_of[v], weights, weights);
    }
}

static void
choose_way (HbStairs *stairs, const HbWatch *watch)
{
  HbTierDraft draft = hb_stairs_get_draft (stairs);
  hb_tier_draft_sweep (&draft, watch);
  hb_pool_clear (&draft.pool);
  hb_stairs_choose_way (stairs, &draft);
}

gboolean
hb_auto_walk (const HbTask *task, HbWalk *walk, const HbWatch *watch, GError **error)
{
  g_auto (HbStairs) stairs = { 0 };
  walk->levels->rule[0] = walk->levels->rule[1] = hb_rules[HB_RULE_LIN].short_name;
  if (!hb_stairs_init (&stairs, task->hierarchy, task->system, watch, error))
    return FALSE;
  for (int l = 0;; l++)
    {
      g_autoptr (HbMatrix) a
          = l > 0 ? hb_stairs_dup_matrix (&stairs) : hb_matrix_ref (task->system->a);
      if (!hb_walk_record_level (walk, a) || !stairs.link)
        return TRUE;
      walk->levels->is_passed[walk->levels->coarsest] = stairs.landing != NULL;
      record_weights (walk, &stairs);
      if (l == 0)
        choose_way (&stairs, watch);
      HbNetwork *coarse = hb_stairs_coarsen (&stairs, watch);
      if (!coarse)
        return !hb_watch_stopped (watch, error);
      hb_stairs_step (&stairs, coarse);
    }
}

int
hb_auto_coarsest (const HbPreconditioner *set_up)
{
  const Auto *self = (const Auto *) set_up;
  return set_up->apply == auto_apply ? self->n_mesh_levels - self->coarsest : 1;
}
