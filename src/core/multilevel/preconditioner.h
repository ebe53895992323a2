/* What a method is: a way to set up an approximate inverse M of the matrix. */
#pragma once

#include "core/linalg/direct.h"
#include "core/multilevel/cause.h"
#include "core/multilevel/levels.h"
#include "core/multilevel/settings.h"

typedef enum
{
  HB_APPLY_PLAIN,
  HB_APPLY_TRANSPOSED, /* only if the task asked for it */
  HB_APPLY_START,      /* only if start_work > 0: the method's own first guess */
} HbApply;

/* The head of each method's own structure. Several threads may apply it at once. */
typedef struct HbPreconditioner HbPreconditioner;
struct HbPreconditioner
{
  /* z ← M r. @scratch is the caller's, n_scratch long, and may hold anything. */
  void (*apply) (const HbPreconditioner *self, HbApply how, const double *r, double *z,
                 double *scratch);
  /* e ← E e or Eᵀ e, where E is what one sweep on @level does to the error in the block that it
   * smooths, in the smoother's own order. Nullable; Eᵀ only if the task asked for the transpose. */
  void (*sweep) (const HbPreconditioner *self, int level, gboolean transposed, double *e,
                 double *scratch);
  void (*clear) (HbPreconditioner *self); /* nullable */
  HbFactors *factors;                     /* of the level that is solved directly; nullable */
  gsize n_scratch;
  gsize bytes;
  double work, start_work; /* of one application, in products with the finest matrix */
  double complexity;       /* the entries of all matrices formed, over those of the finest */
  double seconds;          /* that setting it up took, if it was made for the cache */
  double n_dropped;        /* as in HbDescent */
  HbCause defect;          /* why it cannot be applied, if it cannot */
};
HB_DECLARE_SHARED (HbPreconditioner, hb_preconditioner)

/* Makes @a the level that is solved directly. If it is singular, the defect is @if_singular. */
gboolean hb_preconditioner_factorise (HbPreconditioner *self, const HbMatrix *a,
                                      HbCause if_singular, GError **error);

typedef struct HbMethod HbMethod;

/* All that a method is given. */
typedef struct
{
  const HbMethod *method;
  const HbHierarchy *hierarchy;
  const HbSystem *system;
  const HbSettings *settings;
  int coarsest; /* as hb_method_coarsest() gives it */
  gboolean needs_transpose;
} HbTask;

typedef HbPreconditioner *HbSetUpFunc (const HbTask *task, const HbWatch *watch, GError **error);
typedef gboolean HbWalkFunc (const HbTask *task, HbWalk *walk, const HbWatch *watch,
                             GError **error);

/* One cycle on @level and those below it; see cycle.h. */
typedef struct HbCycle HbCycle;
typedef void HbCycleFunc (HbCycle *cycle, int level);

struct HbMethod
{
  HbChoice choice;
  const char *short_name;
  HbSetUpFunc *set_up;
  HbWalkFunc *walk;   /* NULL if it works on the finest level alone */
  int accel;          /* the row of hb_accelerators that "auto" stands for */
  HbCycleFunc *cycle; /* NULL if the method takes none of the multilevel settings */
  HbCycleFunc *start; /* nullable */
  gboolean own_only;  /* a level keeps its own unknowns alone: the hierarchical basis */
  gboolean additive;
  gboolean two_levels;
  gboolean gives_way;       /* to a direct solve, if it stalls under its usual accelerator */
  gboolean spares_products; /* its history may have GMRES's own figure for the residual */
};
