/* A solver at work, one step at a time. */
#pragma once

#include "core/solver/accelerator.h"

typedef enum
{
  HB_MEASURE_RESIDUAL,
  HB_MEASURE_H1,
  HB_MEASURE_ENERGY,
  HB_N_MEASURES
} HbMeasure;
extern const HbChoice hb_measures[];

typedef enum
{
  HB_RUNNING,
  HB_CONVERGED,
  HB_MAX_ITERATIONS,
  HB_DIVERGED,
  HB_BREAKDOWN
} HbStatus;
extern const HbChoice hb_statuses[];

/* The exact discrete solution, and what it takes to measure errors against it. */
typedef struct
{
  double *x;    /* NULL if the matrix is singular */
  HbMatrix *h1; /* K + M */
} HbReference;
HB_DECLARE_SHARED (HbReference, hb_reference)

HbReference *hb_reference_new (const HbSystem *system, const HbWatch *watch, GError **error);

/* The state after one step. */
typedef struct
{
  double value[HB_N_MEASURES]; /* relative to the start; the errors are NaN if not measured */
  double work;                 /* in products with the matrix */
  double seconds;              /* spent in steps, without set-up and without measuring errors */
} HbSample;

/* What there is to say about a status. */
typedef struct
{
  HbCause cause; /* of a breakdown */
  /* The step at which the measure met the tolerance while light rows lagged behind; 0 if none. */
  int unsure_step;
  gboolean at_floor; /* it stopped because only rounding errors were left */
  double rounding;   /* then: those errors over the load, without the share of heavy rows in it */
  double of_load;    /* after a start that is not 0: ‖r‖/‖b‖, unless b = 0 */
  int direct_step; /* the first step with a direct solve in place of a stalled method; 0 if none */
  gboolean direct_is_too_large; /* it stalled, but there was no memory for that */
} HbEnding;

typedef struct
{
  HbSystem *system;
  HbPreconditioner *preconditioner;
  HbReference *reference; /* nullable */
  HbSettings settings;
  HbKrylov krylov;
  double start[HB_N_MEASURES];
  double *first_residual; /* [n] NULL for a start from 0, where it is b */
  double load;            /* the greater of its norm and that of b */
  GArray *history;        /* HbSample; entry 0 is the start */
  HbStatus status;
  HbEnding ending;
  double best[2];           /* the least measure so far, and the least residual by rows */
  double largest_row;       /* of A; 0 until it is needed */
  gboolean may_give_way;    /* to a direct solve, if it stalls */
  HbPreconditioner *direct; /* nullable: that solve, once the accelerator uses it */
} HbIteration;

/* From x = 0. @reference is needed if, and only if, the settings measure an error. */
HbIteration *hb_iteration_new (const HbSystem *system, const HbPreconditioner *preconditioner,
                               const HbReference *reference, const HbSettings *settings);

/* The same from @guess, which is nullable. If that leaves only rounding errors, the iteration has
 * converged without a step. */
HbIteration *hb_iteration_new_from (const double *guess, const HbSystem *system,
                                    const HbPreconditioner *preconditioner,
                                    const HbReference *reference, const HbSettings *settings);
void hb_iteration_free (HbIteration *iteration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbIteration, hb_iteration_free)

/* Takes one step, unless a cancel of krylov.watch stops it. The status must be HB_RUNNING. */
void hb_iteration_step (HbIteration *iteration);

/* Rounding errors above this share of the load leave nothing that can be believed. */
#define HB_MOST_ROUNDING 1e-3

/* From 0 to 1: how near it is to the tolerance or to its last step. */
double hb_iteration_progress (const HbIteration *iteration);

/* Steps until there is an outcome or @last_step is done. FALSE if cancelled. */
gboolean hb_iteration_run (HbIteration *iteration, int last_step, const HbWatch *watch,
                           GError **error);

/* (mₖ / m₀)^(1/k) for @measure m after all k steps of @history; NaN before the first. */
double hb_history_rate (const GArray *history, HbMeasure measure);
