/* Eigenvalues of an iteration, and the strengthened Cauchy constant. */
#pragma once

#include "core/solver/elimination.h"
#include "core/solver/method.h"

/* Up to this many unknowns all eigenvalues are found; beyond it, Arnoldi finds the outermost. */
#define HB_DENSE_SPECTRUM_MAX 300

typedef struct
{
  double re, im;
  gboolean settled; /* FALSE for a Ritz value that is still moving */
} HbEigenvalue;

typedef struct
{
  int count;
  HbEigenvalue *value; /* [count] */
  gboolean complete;
  int slowest;   /* the index of the one of greatest modulus; −1 if count = 0 */
  double radius; /* that modulus */
  double *mode;  /* the real part of its eigenvector, scaled to a greatest entry of 1 */
} HbSpectrum;
HB_DECLARE_SHARED (HbSpectrum, hb_spectrum)

/* y ← E x */
typedef void (*HbOperatorFunc) (gpointer data, const double *x, double *y);

HbSpectrum *hb_spectrum_new (int n, HbOperatorFunc apply, gpointer data, gboolean force_dense,
                             const HbWatch *watch, GError **error);

/* Of I − M A, which takes the error of the plain iteration from one step to the next. */
HbSpectrum *hb_spectrum_new_of_iteration (const HbMatrix *a, const HbPreconditioner *m,
                                          const HbWatch *watch, GError **error);

/* The least γ with |b(v, w)| ≤ γ |||v||| |||w||| for every coarse trial function v of @transfer and
 * every fine w, where b is the symmetric part of @a. NaN if b is no inner product. */
gboolean hb_cauchy_constant (const HbMatrix *a, const HbTransfer *transfer, double *gamma,
                             const HbWatch *watch, GError **error);
