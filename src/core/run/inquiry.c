#include "core/run/inquiry.h"

#include "core/analysis/propagator.h"
#include "core/analysis/stage-player.h"
#include "core/fem/estimate.h"
#include "core/linalg/vector.h"

typedef struct
{
  gpointer value;
  GDestroyNotify release;
} Kept;

static void
kept_clear (Kept *kept)
{
  kept->release (kept->value);
}

void
hb_inquiry_clear (HbInquiry *inquiry)
{
  g_clear_pointer (&inquiry->kept, g_array_unref);
  g_clear_error (&inquiry->error);
}

gpointer
hb_inquiry_keep (HbInquiry *inquiry, gpointer value, GDestroyNotify release)
{
  if (!inquiry->kept)
    {
      inquiry->kept = g_array_new (FALSE, FALSE, sizeof (Kept));
      g_array_set_clear_func (inquiry->kept, (GDestroyNotify) kept_clear);
    }
  if (value)
    g_array_append_vals (inquiry->kept, &(Kept){ value, release }, 1);
  return value;
}

/* What a build function gets from recall(). */
typedef struct
{
  const HbSnapshot *run;
  int number;          /* a level, a step or a vertex */
  gconstpointer given; /* what follows from those two, for the build function to go on from */
} Question;

/* What @build makes of @question, cached while the parameters up to group @last stand. */
static gpointer
recall (HbInquiry *inquiry, Question question, HbGroup last, HbBuildFunc build,
        GDestroyNotify unref)
{
  g_autofree char *number = g_strdup_printf ("%d", question.number);
  g_autofree char *key = hb_cached_dup_key (question.run->experiment, number, last);
  return hb_inquiry_keep (
      inquiry,
      hb_cache_get (inquiry->cache, key, build, &question, unref, inquiry->watch, &inquiry->error),
      unref);
}

const HbSnapshot *
hb_inquire_earlier (HbInquiry *inquiry, const HbSnapshot *run, int step)
{
  return hb_keep (
      inquiry, hb_snapshot_dup_earlier (run, step, inquiry->cache, inquiry->watch, &inquiry->error),
      hb_snapshot_unref);
}

static gpointer
build_mesh (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  HbMesh *mesh = hb_hierarchy_dup_mesh (question->run->hierarchy, question->number);
  *bytes += hb_mesh_bytes (mesh);
  return mesh;
}

const HbMesh *
hb_inquire_mesh (HbInquiry *inquiry, const HbSnapshot *run, int level)
{
  if (level == run->hierarchy->n_levels)
    return run->hierarchy->mesh;
  return recall (inquiry, (Question){ run, level }, HB_GROUP_MESH, build_mesh,
                 (GDestroyNotify) hb_mesh_unref);
}

static gpointer
build_levels (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = ((const Question *) data)->run;
  *bytes += run->system->space->n * (sizeof (HbPair) + 2 * sizeof (HbWeights));
  return hb_levels_new (run->hierarchy, run->system, &run->experiment->solver, watch, error);
}

const HbLevels *
hb_inquire_levels (HbInquiry *inquiry, const HbSnapshot *run)
{
  return recall (inquiry, (Question){ run }, HB_GROUP_SETUP, build_levels,
                 (GDestroyNotify) hb_levels_unref);
}

const HbLevels *
hb_inquire_basis (HbInquiry *inquiry, const HbSnapshot *run)
{
  const HbLevels *levels = hb_inquire_levels (inquiry, run);
  gboolean reaches = levels
                     && hb_levels_check_reach (levels, &run->experiment->solver,
                                               MAX (levels->finest - 1, 1), &inquiry->error);
  return reaches ? levels : NULL;
}

static gpointer
build_nodal (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  const HbSnapshot *run = question->run;
  HbMatrix *a = hb_level_matrix_new (run->hierarchy, run->system, &run->experiment->solver,
                                     question->number, watch, error);
  *bytes += hb_matrix_bytes (a);
  return a;
}

const HbMatrix *
hb_inquire_nodal_matrix (HbInquiry *inquiry, const HbSnapshot *run, int level)
{
  return recall (inquiry, (Question){ run, level }, HB_GROUP_SETUP, build_nodal,
                 (GDestroyNotify) hb_matrix_unref);
}

static gpointer
build_hierarchical (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  gsize passing = 0;
  g_autoptr (HbMatrix) a = build_nodal (data, &passing, watch, error);
  g_autoptr (HbLevels) levels = a ? build_levels (data, &passing, watch, error) : NULL;
  HbMatrix *h
      = levels ? hb_levels_new_hierarchical_matrix (levels, ((const Question *) data)->number, a)
               : NULL;
  *bytes += hb_matrix_bytes (h);
  return h;
}

const HbMatrix *
hb_inquire_hierarchical_matrix (HbInquiry *inquiry, const HbSnapshot *run, int level)
{
  return recall (inquiry, (Question){ run, level }, HB_GROUP_SETUP, build_hierarchical,
                 (GDestroyNotify) hb_matrix_unref);
}

static gpointer
build_study (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  const HbSnapshot *run = question->run;
  HbSpectralStudy *study = hb_spectral_study_new (
      run->hierarchy, run->system, &run->experiment->solver, question->number, watch, error);
  if (study) /* the level's mesh and matrix, and the eigenvectors */
    *bytes += (300 + 16 * (gsize) study->spectrum->count) * study->space->mesh->n_vertices;
  return study;
}

static gboolean
has_unknowns (HbInquiry *inquiry, const HbSpace *space)
{
  return space->n > 0
         || hb_fail (&inquiry->error, HB_ERROR_COMBINATION,
                     _ ("This level has no unknowns: every vertex has a boundary value"));
}

const HbSpectralStudy *
hb_inquire_spectrum (HbInquiry *inquiry, const HbSnapshot *run, int level)
{
  const HbSpectralStudy *study = recall (inquiry, (Question){ run, level }, HB_GROUP_SETUP,
                                         build_study, (GDestroyNotify) hb_spectral_study_unref);
  return study && has_unknowns (inquiry, study->space) ? study : NULL;
}

static HbPropagator *
new_propagator (const HbSpectralStudy *study, const HbWatch *watch, GError **error)
{
  return hb_propagator_new (study->hierarchy, study->system, &study->settings, watch, error);
}

static gpointer
build_powers (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  g_autoptr (HbPropagator) step = new_propagator (((const Question *) data)->given, watch, error);
  return step ? hb_powers_new (&step->e,
                               step->e.n <= 1200   ? 64
                               : step->e.n <= 5000 ? 32
                                                   : 16,
                               watch, error)
              : NULL;
}

const HbPowers *
hb_inquire_powers (HbInquiry *inquiry, const HbSnapshot *run, int level)
{
  const HbSpectralStudy *study = hb_inquire_spectrum (inquiry, run, level);
  return study ? recall (inquiry, (Question){ run, level, study }, HB_GROUP_SETUP, build_powers,
                         (GDestroyNotify) hb_powers_unref)
               : NULL;
}

static gpointer
build_schur (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  g_autoptr (HbPropagator) step = new_propagator (((const Question *) data)->given, watch, error);
  if (!step)
    return NULL;
  *bytes += sizeof (double complex) * step->e.n * step->e.n;
  return hb_schur_new (&step->e, watch, error);
}

typedef struct
{
  const HbSchur *schur;
  HbBox box;
  int side;
} Grid;

static gpointer
build_pseudospectra (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Grid *grid = data;
  *bytes += sizeof (double) * grid->side * grid->side;
  return hb_pseudospectra_new (grid->schur, grid->box, grid->side, watch, error);
}

const HbPseudospectra *
hb_inquire_pseudospectra (HbInquiry *inquiry, const HbSnapshot *run, int level, HbBox box, int side)
{
  const HbSpectralStudy *study = hb_inquire_spectrum (inquiry, run, level);
  Grid grid = { study ? recall (inquiry, (Question){ run, level, study }, HB_GROUP_SETUP,
                                build_schur, (GDestroyNotify) hb_schur_unref)
                      : NULL,
                box, side };
  if (!grid.schur)
    return NULL;
  g_autofree char *detail = g_strdup_printf ("%d;%d;%a;%a;%a;%a", level, side, box.low.x, box.low.y,
                                             box.high.x, box.high.y);
  g_autofree char *key = hb_cached_dup_key (run->experiment, detail, HB_GROUP_SETUP);
  return hb_keep (inquiry,
                  hb_cache_get (inquiry->cache, key, build_pseudospectra, &grid,
                                (GDestroyNotify) hb_pseudospectra_unref, inquiry->watch,
                                &inquiry->error),
                  hb_pseudospectra_unref);
}

const double *
hb_inquire_reference (HbInquiry *inquiry, const HbSnapshot *run)
{
  const HbReference *reference
      = hb_keep (inquiry,
                 hb_cached_reference (inquiry->cache, run->experiment, run->system, inquiry->watch,
                                      &inquiry->error),
                 hb_reference_unref);
  if (reference && !reference->x)
    hb_fail (&inquiry->error, HB_ERROR_COMBINATION,
             _ ("The matrix is singular, so there is no solution to measure the error against"));
  return reference ? reference->x : NULL;
}

const HbValues *
hb_inquire_iterate (HbInquiry *inquiry, const HbSnapshot *run)
{
  int n = run->hierarchy->mesh->n_vertices;
  return hb_keep (inquiry, hb_values_new ("u", FALSE, n, hb_vector_dup (n, run->u)),
                  hb_values_unref);
}

const HbValues *
hb_inquire_residual (HbInquiry *inquiry, const HbSnapshot *run)
{
  const HbSystem *system = run->system;
  g_autofree double *x = hb_snapshot_dup_unknowns (run);
  g_autofree double *r = hb_new (double, system->space->n);
  hb_matrix_residual (system->a, system->b, x, r);
  return hb_keep (inquiry, hb_values_new_from_unknowns (_ ("Residual"), system->space, r),
                  hb_values_unref);
}

const HbValues *
hb_inquire_error (HbInquiry *inquiry, const HbSnapshot *run)
{
  const double *exact = hb_inquire_reference (inquiry, run);
  return exact ? hb_inquire_distance (inquiry, run, exact) : NULL;
}

const HbValues *
hb_inquire_distance (HbInquiry *inquiry, const HbSnapshot *run, const double *exact)
{
  g_autofree double *e = hb_snapshot_dup_unknowns (run);
  hb_vector_combine (run->system->space->n, 1, exact, -1, e);
  return hb_keep (inquiry, hb_values_new_from_unknowns (_ ("Error"), run->system->space, e),
                  hb_values_unref);
}

static gpointer
build_estimate (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = ((const Question *) data)->run;
  int n = hb_mesh_elements (run->hierarchy->mesh)->n_triangles;
  double *estimate = hb_estimate_new (run->system, run->u, watch, error);
  *bytes += n * sizeof (double);
  return estimate ? hb_values_new (_ ("Error estimate"), TRUE, n, estimate) : NULL;
}

const HbValues *
hb_inquire_estimate (HbInquiry *inquiry, const HbSnapshot *run)
{
  return recall (inquiry, (Question){ run, hb_snapshot_step (run) }, HB_GROUP_ITERATION,
                 build_estimate, (GDestroyNotify) hb_values_unref);
}

const HbValues *
hb_inquire_error_after (HbInquiry *inquiry, const HbSnapshot *run, const double *first,
                        int n_stages, double *share)
{
  g_autofree double *e = hb_dup_error_after (run->system, run->preconditioner, first, n_stages);
  HbValues *left = hb_values_new_from_unknowns (_ ("Error"), run->system->space, e);
  double first_norm = hb_vector_norm (run->system->space->n, first);
  *share = first_norm > 0 ? hb_vector_norm (left->count, left->value) / first_norm : 1;
  return hb_keep (inquiry, left, hb_values_unref);
}

gboolean
hb_inquire_transfer (HbInquiry *inquiry, const HbSnapshot *run, const double *first, int number,
                     const HbValues **fine, const HbValues **coarse)
{
  const HbSpace *space = run->system->space;
  HbStage stage = g_array_index (hb_cycle_get_stages (run->preconditioner), HbStage, number - 1);
  gboolean down = stage.kind == HB_STAGE_RESTRICT;
  const HbMatrix *a = down ? hb_inquire_nodal_matrix (inquiry, run, stage.level) : NULL;
  if (down && !a)
    return FALSE;
  g_autofree double *both = hb_new (double, 2 * (gsize) space->n);
  hb_transfer_observe (run->system, run->preconditioner, first, number, a, both, both + space->n);
  const char *name = down ? _ ("Residual") : _ ("Correction");
  *fine = hb_keep (inquiry, hb_values_new_from_unknowns (name, space, both), hb_values_unref);
  *coarse = hb_keep (inquiry, hb_values_new_from_unknowns (name, space, both + space->n),
                     hb_values_unref);
  return TRUE;
}

HbCoefficients *
hb_inquire_wind (HbInquiry *inquiry, const HbSnapshot *run)
{
  return hb_keep (inquiry, hb_coefficients_new (&run->system->problem, NULL), hb_coefficients_free);
}

const HbEdgeCondition *
hb_inquire_conditions (HbInquiry *inquiry, const HbSnapshot *run)
{
  return hb_keep (inquiry,
                  hb_boundary_new (run->hierarchy->mesh, &run->system->problem,
                                   hb_inquire_wind (inquiry, run), &inquiry->error),
                  g_free);
}

const guint8 *
hb_inquire_flow_roles (HbInquiry *inquiry, const HbSnapshot *run)
{
  const HbProblem *problem = &run->system->problem;
  return problem->flow ? hb_keep (
             inquiry, hb_problem_dup_flow_roles (problem, run->hierarchy->mesh, NULL), g_free)
                       : NULL;
}

const guint8 *
hb_inquire_kin (HbInquiry *inquiry, const HbSnapshot *run, int vertex)
{
  return vertex < 0 ? NULL
                    : hb_keep (inquiry, hb_hierarchy_dup_kin (run->hierarchy, vertex), g_free);
}

int
hb_inquire_nearest_unknown (HbInquiry *inquiry, const HbSnapshot *run, int level, HbPoint p)
{
  const HbSpace *space = run->system->space;
  if (!has_unknowns (inquiry, space))
    return -1;
  level = MAX (level, hb_hierarchy_level_of (run->hierarchy, space->vertex_of[0]));
  int best = 0;
  double nearest = INFINITY;
  for (int i = 0; i < space->n && space->vertex_of[i] < run->hierarchy->size[level]; i++)
    {
      double distance = hb_point_distance (space->mesh->point[space->vertex_of[i]], p);
      if (distance < nearest)
        {
          nearest = distance;
          best = i;
        }
    }
  return best;
}

gboolean
hb_inquire_is_sound (HbInquiry *inquiry, const HbSnapshot *run)
{
  HbCause defect = run->preconditioner->defect;
  return !defect
         || hb_fail (&inquiry->error, HB_ERROR_COMBINATION,
                     _ ("The method cannot be applied: %s. %s"), _ (hb_causes[defect].reason),
                     _ (hb_causes[defect].advice));
}

static gpointer
build_level_figures (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = ((const Question *) data)->run;
  *bytes += sizeof (HbLevelFigures);
  return hb_level_figures_new (run->hierarchy, run->system, &run->experiment->solver, watch, error);
}

const HbLevelFigures *
hb_inquire_level_figures (HbInquiry *inquiry, const HbSnapshot *run)
{
  return recall (inquiry, (Question){ run }, HB_GROUP_SETUP, build_level_figures,
                 (GDestroyNotify) hb_level_figures_unref);
}

static gpointer
build_stencils (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  const HbSnapshot *run = question->run;
  *bytes += sizeof (HbStencils);
  return hb_stencils_new (run->hierarchy, run->system, &run->experiment->solver,
                          run->hierarchy->mesh->point[question->number], watch, error);
}

const HbStencils *
hb_inquire_stencils (HbInquiry *inquiry, const HbSnapshot *run, int near_vertex)
{
  return recall (inquiry, (Question){ run, near_vertex }, HB_GROUP_SETUP, build_stencils,
                 (GDestroyNotify) hb_stencils_unref);
}

static gpointer
build_accuracy (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  const HbValues *estimate = question->given;
  *bytes += 3 * sizeof (double) * estimate->count;
  return hb_accuracy_new (question->run->system, question->run->u, estimate, watch, error);
}

const HbAccuracy *
hb_inquire_accuracy (HbInquiry *inquiry, const HbSnapshot *run)
{
  const HbValues *estimate = hb_inquire_estimate (inquiry, run);
  return estimate ? recall (inquiry, (Question){ run, hb_snapshot_step (run), (gpointer) estimate },
                            HB_GROUP_ITERATION, build_accuracy, (GDestroyNotify) hb_accuracy_unref)
                  : NULL;
}

static gpointer
build_excess (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const HbSnapshot *run = ((const Question *) data)->run;
  HbExcess excess = hb_excess_of (run->system, run->u);
  return g_atomic_rc_box_dup (sizeof excess, &excess);
}

const HbExcess *
hb_inquire_excess (HbInquiry *inquiry, const HbSnapshot *run)
{
  return recall (inquiry, (Question){ run, hb_snapshot_step (run) }, HB_GROUP_ITERATION,
                 build_excess, g_atomic_rc_box_release);
}

static gpointer
build_adaption (gconstpointer data, gsize *bytes, const HbWatch *watch, GError **error)
{
  const Question *question = data;
  HbAdaption *adaption
      = hb_record_adaption ((HbCache *) question->given, question->run->experiment, watch, error);
  for (guint k = 0; adaption && k < adaption->rounds->len; k++)
    *bytes += 2 * hb_mesh_bytes (g_array_index (adaption->rounds, HbRound, k).mesh);
  return adaption;
}

const HbAdaption *
hb_inquire_adaption (HbInquiry *inquiry, const HbSnapshot *run)
{
  return recall (inquiry, (Question){ run, 0, inquiry->cache }, HB_GROUP_SCHEME, build_adaption,
                 (GDestroyNotify) hb_adaption_unref);
}
