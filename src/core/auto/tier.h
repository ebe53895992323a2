/* One level of the auto method, and the stages of a cycle on it. */
#pragma once

#include "core/auto/ilut.h"
#include "core/auto/peeling.h"

/* It numbers its unknowns in the order of its sweeps. The coarsest has only the two counts. */
typedef struct
{
  int n;
  int n_rows; /* with the empty ones; each vector has one entry more */
  HbPool pool;
  int *order; /* [n] the unknowns as the peeling numbers them */
  HbSchedule schedule;
  HbDilu dilu;
  HbIlut *ilut; /* nullable: the smoother, in place of the DILU */
  HbLink *link; /* [n] to the next level */
} HbTier;

/* What a tier is made from. */
typedef struct
{
  const HbCouplings *a;
  HbSites sites;
  const HbLink *link;
  double threshold; /* as for hb_ilut_new(); 0 for a smoother without fill */
  HbPool pool;
  HbStop *stop; /* [n] */
  gboolean has_vortex;
} HbTierDraft;

/* Finds the draft's stops. FALSE if cancelled. */
gboolean hb_tier_draft_sweep (HbTierDraft *draft, const HbWatch *watch);

/* Makes a tier of such a draft, and frees the stops. Fails if cancelled, or for lack of memory. */
gboolean hb_tier_init (HbTier *tier, HbTierDraft *draft, const HbWatch *watch, GError **error);

/* Makes a tier that a cycle only passes through. It has nothing but a copy of the @n links. */
void hb_tier_init_landing (HbTier *tier, int n, const HbLink *link);

static inline gboolean
hb_tier_is_landing (const HbTier *tier)
{
  return tier->link && !tier->order;
}

/* Points the links of @tier at the rows of the one @below. */
void hb_tier_connect (HbTier *tier, const HbTier *below);
void hb_tier_clear (HbTier *tier);

/* A cycle's visit to a tier. The stages are written for A and M, and use Aᵀ and Mᵀ if asked to. */
typedef struct
{
  const HbTier *tier;
  gboolean transposed;
  HbVectors v;
  const double *in; /* nullable: the start takes b from here, in the peeling's numbering */
  double *out;      /* nullable: relaxing leaves x here too, likewise */
} HbVisit;

/* x ← M⁻¹ b. It may rescale b, and the other stages take b as it was left. */
void hb_tier_start (const HbVisit *visit);

/* b below ← Pᵀ (b − A x). @is_first says that x and y are as the start left them. */
void hb_tier_restrict (const HbVisit *visit, gboolean is_first, const HbVisit *below);

/* b below ← Pᵀ b and x ← 0, on a landing. */
void hb_tier_pass_down (const HbVisit *visit, const HbVisit *below);

/* x ← x + P (x below) */
void hb_tier_prolong (const HbVisit *visit, const HbVisit *below);

/* x ← x + M⁻¹ (b − A x) */
void hb_tier_relax (const HbVisit *visit);

/* e ← (I − M⁻¹ A) e, or the transpose of that, for the @e of length n. */
void hb_tier_smooth_error (const HbVisit *visit, double *e);
