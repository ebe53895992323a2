#include "core/analysis/level-figures.h"

#include "core/analysis/operator.h"
#include "core/base/memory.h"
#include "core/linalg/ordering.h"
#include "core/solver/accelerator.h"

static void
hb_level_figures_clear (HbLevelFigures *figures)
{
}

HB_DEFINE_SHARED (HbLevelFigures, hb_level_figures)

/* Of the @n values, in which a NaN from a matrix that has overflowed counts as infinite. */
static double
median (int n, double *values, double *least)
{
  g_autofree int *order = hb_order_new_natural (n);
  for (int i = 0; i < n; i++)
    values[i] = isnan (values[i]) ? INFINITY : values[i];
  hb_order_sort (n, order, values);
  if (least)
    *least = n > 0 ? values[order[0]] : NAN;
  return n > 0 ? values[order[(n - 1) / 2]] / 2 + values[order[n / 2]] / 2 : NAN;
}

static double
convection_ratio (const HbMatrix *a, int i)
{
  double skew = 0;
  for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
    skew += fabs (a->value[k] - hb_matrix_get (a, a->col[k], i));
  double ratio = skew / (2 * fabs (hb_matrix_get (a, i, i)));
  return ratio < 1e-12 ? 0 : ratio; /* a product of symmetric matrices is so only up to rounding */
}

static double
dominance (const HbMatrix *a, int i, int first)
{
  double others = 0;
  for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
    others += a->col[k] >= first && a->col[k] != i ? fabs (a->value[k]) : 0;
  return fabs (hb_matrix_get (a, i, i)) / others;
}

typedef struct
{
  const HbMethod *method;
  HbLevelFigure at[HB_MAX_LEVELS + 1]; /* by the levels' numbers */
} Survey;

static void
survey_level (const HbLevels *levels, int level, const HbMatrix *a, gpointer data)
{
  Survey *survey = data;
  int n = a->n_rows,
      first = survey->method->own_only
                  ? hb_space_count_below (levels->space, levels->hierarchy->size[level - 1])
                  : 0;
  HbLevelFigure *figure = &survey->at[level];
  *figure = (HbLevelFigure){
    level, n, levels->nonzeros[level], levels->wrong_signs[level], n - first, .sweep_norm = NAN
  };
  g_autofree double *values = hb_new (double, n);
  for (int i = 0; i < n; i++)
    values[i] = convection_ratio (a, i);
  figure->convection_ratio = median (n, values, NULL);
  for (int i = first; i < n; i++)
    values[i - first] = dominance (a, i, first);
  figure->dominance = median (n - first, values, &figure->least_dominance);
}

typedef struct
{
  const HbPreconditioner *m;
  const HbLevelFigure *figure;
  double *scratch;
} Sweep;

static void
apply_sweep (gpointer data, gboolean transposed, const double *x, double *y)
{
  const Sweep *sweep = data;
  hb_vector_copy (sweep->figure->n_smoothed, x, y);
  sweep->m->sweep (sweep->m, sweep->figure->level, transposed, y, sweep->scratch);
}

HbLevelFigures *
hb_level_figures_new (const HbHierarchy *hierarchy, const HbSystem *system,
                      const HbSettings *settings, const HbWatch *watch, GError **error)
{
  HbSettings with_transpose = *settings;
  with_transpose.accel = HB_ACCEL_BICG;
  Survey survey = { &hb_methods[settings->method] };
  g_autoptr (HbLevels) levels
      = hb_levels_visit (hierarchy, system, settings, survey_level, &survey, watch, error);
  g_autoptr (HbPreconditioner) m
      = levels && survey.method->walk
            ? hb_preconditioner_new (hierarchy, system, &with_transpose, watch, error)
            : NULL;
  if (!levels || (survey.method->walk && !m)
      || (m && !hb_memory_check (8.0 * m->n_scratch + 24.0 * system->space->n, error)))
    return NULL;

  g_autofree double *scratch = hb_new (double, m ? m->n_scratch : 0);
  g_autoptr (HbLevelFigures) figures = g_atomic_rc_box_new0 (HbLevelFigures);
  for (int l = levels->coarsest; l <= levels->finest; l++)
    {
      HbLevelFigure *figure = &figures->level[figures->count++];
      *figure = survey.at[l];
      if (levels->is_passed[l] || (l == levels->coarsest && (!m || m->factors)))
        {
          figure->n_smoothed = 0;
          figure->dominance = figure->least_dominance = NAN;
        }
      else if (m && m->sweep && figure->n_smoothed > 0)
        figure->sweep_norm = hb_operator_norm (
            &(HbOperator){ figure->n_smoothed, apply_sweep, &(Sweep){ m, figure, scratch } },
            watch);
    }
  return hb_watch_stopped (watch, error) ? NULL : g_steal_pointer (&figures);
}

const HbLevelFigure *
hb_level_figures_greatest (const HbLevelFigures *figures, gsize offset)
{
  const HbLevelFigure *best = NULL;
  for (const HbLevelFigure *figure = figures->level; figure < figures->level + figures->count;
       figure++)
    if (G_STRUCT_MEMBER (double, figure, offset)
        >= (best ? G_STRUCT_MEMBER (double, best, offset) : 0))
      best = figure;
  return best;
}

static void
hb_stencils_clear (HbStencils *stencils)
{
  for (int k = 0; k < stencils->count; k++)
    g_array_unref (stencils->level[k].arms);
}

HB_DEFINE_SHARED (HbStencils, hb_stencils)

typedef struct
{
  HbStencils *stencils;
  HbPoint near;
} Picking;

static void
pick_stencil (const HbLevels *levels, int level, const HbMatrix *a, gpointer data)
{
  const Picking *picking = data;
  const HbPoint *point = levels->space->mesh->point;
  g_autofree int *vertices = hb_levels_dup_vertices (levels, level);
  HbLevelStencil *all = picking->stencils->level;
  memmove (all + 1, all, picking->stencils->count++ * sizeof *all);
  *all = (HbLevelStencil){ level, -1, .arms = g_array_new (FALSE, FALSE, sizeof (HbArm)) };
  if (a->n_rows == 0)
    return;
  int row = 0;
  for (int i = 1; i < a->n_rows; i++)
    if (hb_point_distance (point[vertices[i]], picking->near)
        < hb_point_distance (point[vertices[row]], picking->near))
      row = i;
  all->vertex = vertices[row];
  all->at = point[all->vertex];
  all->diagonal = hb_matrix_get (a, row, row);
  all->convection_ratio = convection_ratio (a, row);
  for (int k = a->row_start[row]; k < a->row_start[row + 1]; k++)
    if (a->col[k] != row)
      g_array_append_vals (
          all->arms, &(HbArm){ point[vertices[a->col[k]]], a->value[k] / fabs (all->diagonal) }, 1);
}

HbStencils *
hb_stencils_new (const HbHierarchy *hierarchy, const HbSystem *system, const HbSettings *settings,
                 HbPoint near, const HbWatch *watch, GError **error)
{
  g_autoptr (HbStencils) stencils = g_atomic_rc_box_new0 (HbStencils);
  g_autoptr (HbLevels) levels = hb_levels_visit (hierarchy, system, settings, pick_stencil,
                                                 &(Picking){ stencils, near }, watch, error);
  return levels ? g_steal_pointer (&stencils) : NULL;
}
