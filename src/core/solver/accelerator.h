/* The plain iteration x ← x + M (b − A x), and the Krylov methods that speed it up.
 * All are preconditioned from the right or in residual form, and go on from the true residual. */
#pragma once

#include "core/solver/method.h"

#define HB_MAX_DIRECTIONS 200

typedef struct
{
  const HbMatrix *a;
  const HbPreconditioner *m;
  int n;
  int directions; /* as in HbSettings */
  double *x;
  double *r; /* b − A x, which the caller renews after each step */
  double r_norm;
  int k;       /* steps since the method last started afresh */
  double work; /* so far, in products with A */
  double rho, alpha, omega;
  double *scratch;    /* for M */
  double *small;      /* GMRES's least-squares problem */
  GPtrArray *vectors; /* made when first needed, and then reused */
} HbKrylov;

void hb_krylov_init (HbKrylov *krylov, const HbSystem *system, const HbPreconditioner *m,
                     int directions);
void hb_krylov_clear (HbKrylov *krylov);

typedef struct
{
  HbChoice choice;
  gboolean (*step) (HbKrylov *krylov); /* improves x; FALSE if it would have to divide by zero */
  gboolean needs_symmetry, needs_transpose, keeps_directions;
} HbAccelerator;

enum
{
  HB_ACCEL_AUTO,
  HB_ACCEL_NONE,
  HB_ACCEL_CG,
  HB_ACCEL_BICG,
  HB_ACCEL_BICGSTAB,
  HB_ACCEL_GMRES
};
extern const HbAccelerator hb_accelerators[];

/* The accelerator of @settings, with "auto" settled. */
const HbAccelerator *hb_accelerator_of (const HbSettings *settings);
