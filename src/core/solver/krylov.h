/* The state of an accelerator between its steps. */
#pragma once

#include "core/base/pool.h"
#include "core/solver/method.h"

#define HB_MAX_DIRECTIONS 200

typedef struct
{
  const HbMatrix *a;
  const HbFloating *floating; /* nullable */
  const HbPreconditioner *m;
  int n;
  int directions; /* as in HbSettings */
  double *x;
  double *r; /* b − A x, which the caller renews after each step */
  double r_norm;
  double
      believed_norm; /* what r_norm will be but for rounding, if the next step needs no r; or 0 */
  int k;             /* steps since the method last started afresh */
  double work;       /* so far, in products with A */
  double rho, alpha, omega;
  double restart_norm; /* r_norm when GMRES last started afresh */
  gboolean from_left;  /* GMRES has stalled, and now applies M after A */
  double *weight;      /* [n] nullable: the accelerator then sees the rows of A and r times these */
  double *unweighted;  /* [n] scratch for that */
  double *scratch;     /* for M */
  double *small;       /* GMRES's least-squares problem */
  GPtrArray *vectors;  /* made when first needed, and then reused */
  HbPool pool;         /* has those, x, r and the scratch */
  const HbWatch *watch; /* nullable: a cancel lets a step be given up half way */
  gboolean gave_up;     /* one has been, and has left x and r as they were */
} HbKrylov;

void hb_krylov_init (HbKrylov *krylov, const HbSystem *system, const HbPreconditioner *m,
                     int directions);
void hb_krylov_clear (HbKrylov *krylov);

/* Starts afresh with another @m. */
void hb_krylov_replace (HbKrylov *s, const HbPreconditioner *m);

/* Takes over @weight and starts afresh. A method that minimises the residual then minimises it with
 * these weights on its rows. */
void hb_krylov_weigh_rows (HbKrylov *s, double *weight);

/* Applies the weights, if there are any, to the residual that the caller has renewed. */
void hb_krylov_weigh_residual (HbKrylov *s);

/* The work vector number @index. */
double *hb_krylov_vector (HbKrylov *s, guint index);

/* z ← M r and y ← A x, counted as work. */
void hb_krylov_precondition (HbKrylov *s, HbApply how, const double *r, double *z);
void hb_krylov_multiply (HbKrylov *s, const double *x, double *y);
