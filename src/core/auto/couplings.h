/* A square matrix that keeps aᵢⱼ and aⱼᵢ side by side. Their difference is the flow along the edge,
 * which upwinding, the order of the sweeps and the pivots all need. */
#pragma once

#include "core/base/pool.h"
#include "core/base/watch.h"
#include "core/linalg/matrix.h"
#include "core/mesh/geometry.h"

typedef struct
{
  int n;
  int *start;        /* [n + 1] */
  int *col;          /* off the diagonal; (j, i) is there if (i, j) is */
  double (*pair)[2]; /* aᵢⱼ and aⱼᵢ */
  double *diagonal;  /* [n] */
  HbPool pool;
} HbCouplings;

/* Where the unknowns of a level lie. */
typedef struct
{
  const HbPoint *point;
  const int *vertex_of;
} HbSites;

static inline HbPoint
hb_site (HbSites sites, int i)
{
  return sites.point[sites.vertex_of[i]];
}

/* The pattern of @a must be symmetric. NULL if cancelled. */
HbCouplings *hb_couplings_new (const HbMatrix *a, const HbWatch *watch);

/* Room for @room entries; the caller fills in all the arrays. */
HbCouplings *hb_couplings_new_empty (int n, int room);
void hb_couplings_free (HbCouplings *a);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbCouplings, hb_couplings_free)

/* max (x, 0), with no branch to mispredict */
static inline double
hb_positive_part (double x)
{
  return (x + fabs (x)) / 2;
}

/* Adds so much diffusion along each edge that convection makes neither of its entries positive.
 * What an obtuse angle or a reaction makes positive stays. */
void hb_couplings_upwind (HbCouplings *a);

HbMatrix *hb_couplings_dup_matrix (const HbCouplings *a);
