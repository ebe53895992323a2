#include "core/multilevel/ladder.h"

#include "core/base/memory.h"
#include "core/linalg/ordering.h"
#include "core/multilevel/descent.h"

static void
ladder_clear (HbPreconditioner *base)
{
  HbLadder *self = (HbLadder *) base;
  for (HbLevel *level = self->level; level <= self->level + self->finest; level++)
    {
      for (HbSide *side = level->side; side < level->side + 2; side++)
        {
          hb_smoother_unref (side->smoother);
          hb_matrix_unref (side->from_coarse);
          g_free (side->weights);
        }
      g_free (level->parent);
    }
  g_free (self->place);
  g_clear_pointer (&self->stages, g_array_unref);
}

/* The test weight of each coarse unknown in itself. */
static double *
new_own_weights (const HbSettings *settings, const HbTransfer *transfer)
{
  double *own = hb_new (double, transfer->n_coarse), share = hb_injection_share (settings);
  for (int i = 0; i < transfer->n_coarse; i++)
    own[i] = 1;
  for (int f = 0; f < transfer->n_fine && share > 0; f++)
    for (int p = 0; p < 2; p++)
      if (transfer->parent[f][p] >= 0)
        own[transfer->parent[f][p]] += share;
  return own;
}

/* Stores @transfer in sweep order. The parents keep the system's numbers for now. */
static void
store_transfer (HbLevel *level, const HbSettings *settings, const HbTransfer *transfer)
{
  g_autofree double *own = level->first == 0 ? new_own_weights (settings, transfer) : NULL;
  HbWeights *trial = level->side[0].weights = hb_new (HbWeights, level->n);
  HbWeights *test = level->side[1].weights = hb_new (HbWeights, level->n);
  level->parent = hb_new (HbPair, level->n);
#pragma omp parallel for if (level->n > HB_PARALLEL_MIN)
  for (int k = 0; k < level->n; k++)
    {
      int i = level->first + level->side[0].smoother->order[k], f = i - transfer->n_coarse;
      for (int p = 0; p < 2; p++)
        {
          level->parent[k][p] = f >= 0 ? transfer->parent[f][p] : i;
          trial[k][p] = f >= 0 ? transfer->trial[f][p] : p == 0;
          test[k][p] = f >= 0 ? transfer->test[f][p] : own && p == 0 ? own[i] : 0;
        }
    }
}

static gboolean
add_smoother (HbLadder *self, HbLevel *level, const HbMatrix *rows, const HbTask *task,
              const HbWatch *watch, GError **error)
{
  level->n = rows->n_rows;
  level->first = rows->n_cols - rows->n_rows;
  /* The smoother and its transpose, and then the level's couplings and weights. */
  if (!hb_memory_check (36.0 * hb_matrix_nonzeros (rows) + 80.0 * level->n, error))
    return FALSE;
  HbSmoother *smoother = level->side[0].smoother
      = hb_smoother_new (rows, task->system->space, level->first, &self->settings, watch, error);
  if (!smoother)
    return FALSE;
  if (smoother->singular)
    self->base.defect = HB_CAUSE_ZERO_PIVOT;
  if (task->needs_transpose)
    level->side[1].smoother = hb_smoother_new_transpose (smoother);
  return !hb_watch_stopped (watch, error);
}

static gboolean
add_level (HbLadder *self, HbDescent *descent, const HbTask *task, const HbWatch *watch,
           GError **error)
{
  const HbMethod *method = self->method;
  HbLevel *level = &self->level[descent->level];
  g_autoptr (HbMatrix) whole = method->own_only ? NULL : hb_descent_dup_matrix (descent, error);
  g_auto (HbRung) rung = { NULL };
  if ((!method->own_only && !whole) || !hb_descent_step (descent, &rung, watch, error)
      || !add_smoother (self, level, whole ? whole : rung.rows, task, watch, error))
    return FALSE;
  gboolean couples = method->own_only && !method->additive;
#pragma omp parallel for if (level->n > HB_PARALLEL_MIN)
  for (int k = 0; k < 2; k++)
    if (couples)
      level->side[k].from_coarse = hb_matrix_new_nonzero_block (
          k ? rung.columns : rung.rows, level->n, level->side[0].smoother->order, 0, level->first,
          NULL, watch);
  if (hb_watch_stopped (watch, error))
    return FALSE;
  store_transfer (level, &self->settings, rung.transfer);
  if (whole)
    self->base.complexity += hb_matrix_nonzeros (whole);
  return TRUE;
}

/* Factors cannot tell a row that has cancelled to rounding errors from one that is merely small. */
static gboolean
has_vanished_row (const HbMatrix *coarse, const HbMatrix *fine)
{
  for (int i = 0; i < coarse->n_rows; i++)
    if (hb_vector_norm (coarse->row_start[i + 1] - coarse->row_start[i],
                        coarse->value + coarse->row_start[i])
        < 1e-13 * fabs (hb_matrix_get (fine, i, i)))
      return TRUE;
  return FALSE;
}

static gboolean
add_levels (HbLadder *self, const HbTask *task, const HbWatch *watch, GError **error)
{
  const HbSystem *system = task->system;
  const int *size = task->hierarchy->size;
  if (self->coarsest > self->finest)
    return add_smoother (self, &self->level[self->finest], system->a, task, watch, error);
  g_autoptr (HbDescent) descent = hb_descent_new (task->hierarchy, system, task->settings, error);
  while (descent && descent->level > self->coarsest)
    {
      hb_watch_report (watch, _ ("Setting up the levels"),
                       1 - (double) size[descent->level] / size[self->finest]);
      if (!add_level (self, descent, task, watch, error))
        return FALSE;
    }
  g_autoptr (HbMatrix) a = descent ? hb_descent_dup_matrix (descent, error) : NULL;
  if (!a || !hb_preconditioner_factorise (&self->base, a, HB_CAUSE_SINGULAR_COARSE, error))
    return FALSE;
  if (has_vanished_row (a, system->a))
    self->base.defect = HB_CAUSE_SINGULAR_COARSE;
  self->level[self->coarsest].n = a->n_rows;
  self->base.complexity = self->method->own_only ? descent->n_written
                                                 : self->base.complexity + hb_matrix_nonzeros (a);
  self->base.n_dropped = descent->n_dropped;
  return TRUE;
}

/* Turns the system's numbers into places in the levels' vectors, from the coarsest up. A vector has
 * one entry to spare, which stands for every Dirichlet parent. */
static void
link_levels (HbLadder *self)
{
  self->place = hb_order_new_natural (self->n);
  for (int l = MIN (self->coarsest, self->finest); l <= self->finest; l++)
    {
      HbLevel *level = &self->level[l];
      int spare = self->method->own_only ? self->n : level[-1].n;
      for (int k = 0; k < level->n && level->parent; k++)
        for (int p = 0; p < 2; p++)
          level->parent[k][p] = level->parent[k][p] >= 0 ? self->place[level->parent[k][p]] : spare;
      for (const HbSide *side = level->side; side < level->side + 2; side++)
        {
          if (side->from_coarse)
            hb_matrix_renumber_columns (side->from_coarse, self->place);
          self->base.bytes += level->n * 40 + hb_matrix_bytes (side->from_coarse)
                              + (side->smoother ? 12 * hb_smoother_work (side->smoother) : 0);
        }
      for (int k = 0; k < level->n && level->side[0].smoother; k++)
        self->place[level->first + level->side[0].smoother->order[k]] = level->first + k;
    }
}

HbLadder *
hb_ladder_new (const HbTask *task, const HbWatch *watch, GError **error)
{
  HbLadder *self = g_atomic_rc_box_new (HbLadder);
  g_autoptr (HbPreconditioner) base = &self->base;
  *self = (HbLadder){ { .clear = ladder_clear }, task->method,   *task->settings,
                      task->hierarchy->n_levels, task->coarsest, task->system->space->n };
  if (self->method->additive)
    { /* all it needs of a smoother is the inverted diagonal */
      self->settings.smoother = HB_SMOOTHER_JACOBI;
      self->settings.omega = 1;
    }
  if (!add_levels (self, task, watch, error) || hb_watch_stopped (watch, error))
    return NULL;
  link_levels (self);
  base->complexity = MAX (base->complexity / MAX (hb_matrix_nonzeros (task->system->a), 1), 1);
  return (HbLadder *) g_steal_pointer (&base);
}

gboolean
hb_ladder_walk (const HbTask *task, HbWalk *walk, const HbWatch *watch, GError **error)
{
  g_autoptr (HbDescent) descent
      = hb_descent_new (task->hierarchy, task->system, task->settings, error);
  return descent && hb_descent_walk (descent, task->coarsest, walk, watch, error);
}
