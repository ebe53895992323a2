/* Sparse LU factors, by UMFPACK. Several threads may solve with the same factors. */
#pragma once

#include "core/linalg/matrix.h"

typedef struct HbFactors HbFactors;
HB_DECLARE_SHARED (HbFactors, hb_factors)

/* Fails only for lack of memory: a singular matrix is a result. */
HbFactors *hb_factors_new (const HbMatrix *a, GError **error);

/* TRUE if a pivot is zero to working precision, or an entry is not finite. */
gboolean hb_factors_are_singular (const HbFactors *factors);

/* The entries of L and U, each of which a solve touches once. */
double hb_factors_nonzeros (const HbFactors *factors);

/* How many doubles of scratch a solve with @n unknowns needs. */
static inline gsize
hb_factors_scratch (int n)
{
  return 2 * (gsize) n;
}

/* x ← A⁻¹ b, or A⁻ᵀ b. @x and @b must differ. Singular factors give x = 0. */
void hb_factors_solve (const HbFactors *factors, gboolean transposed, const double *b, double *x,
                       double *scratch);
