/* A second look at a residual, for what its norm alone does not tell.
 *
 * Where some rows of A are far heavier than the rest, they make up nearly all of ‖b‖, and ‖r‖ falls
 * by the tolerance before the light rows have been solved at all. And no iteration brings a row's
 * residual below the rounding in its own terms, ε (|A| |x| + |b|)ᵢ. */
#pragma once

#include "core/fem/system.h"

typedef struct
{
  double residual, rounding, load; /* the norms of r, of ε (|A| |x| + |b|) and of the load */
} HbBalance;

typedef struct
{
  HbBalance plain;   /* in units of the load's norm */
  HbBalance by_rows; /* with each row divided by its own size */
  double light_load; /* that norm as it would be if the coefficients were everywhere their least */
} HbAudit;

/* Whether the diffusion varies or a reaction dwarfs it, so that the light load may be less. */
gboolean hb_has_contrast (const HbSystem *system);

/* @load is what @r has to be small beside: the first residual, which is b for a start from 0. */
HbAudit hb_audit (const HbSystem *system, const double *load, const double *x, const double *r);

/* [n] 1 / Σⱼ |Aᵢⱼ| */
double *hb_dup_row_weights (const HbMatrix *a);

/* max Σⱼ |Aᵢⱼ| */
double hb_largest_row (const HbMatrix *a);
