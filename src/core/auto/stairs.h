/* The way down the levels of the auto method, which set-up and a look into them share. */
#pragma once

#include "core/auto/network.h"
#include "core/auto/tier.h"
#include "core/base/memory.h"

typedef struct
{
  HbClaim claim;
  HbPeeling peeling;
  int n;              /* the unknowns of the present level */
  HbCouplings *a;     /* its matrix, if a cycle works on it */
  HbNetwork *landing; /* in its place, if a cycle only passes through */
  HbSites sites;
  const HbLink *link; /* from it to the next; NULL if it is to be solved directly */
  /* For the fill on levels that need any. If it is 0, the levels are upwinded and need none. */
  double threshold;
  gboolean has_landings; /* hard problems need every level */
} HbStairs;

/* Stands on the finest level. Fails if cancelled, or for lack of memory. */
gboolean hb_stairs_init (HbStairs *stairs, const HbHierarchy *hierarchy, const HbSystem *system,
                         const HbWatch *watch, GError **error);
void hb_stairs_clear (HbStairs *stairs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HbStairs, hb_stairs_clear)

HbMatrix *hb_stairs_dup_matrix (const HbStairs *stairs);

/* For the present level, which is no landing. Its matrix lasts until the step down. */
HbTierDraft hb_stairs_get_draft (const HbStairs *stairs);

/* Once the draft of the finest level has its stops: settles how to treat it and the others. */
void hb_stairs_choose_way (HbStairs *stairs, HbTierDraft *finest);

/* The next level's matrix, not yet upwinded. NULL if cancelled. */
HbNetwork *hb_stairs_coarsen (const HbStairs *stairs, const HbWatch *watch);

/* Steps down to that matrix, and takes it over. Frees the present one, unless it was taken. */
void hb_stairs_step (HbStairs *stairs, HbNetwork *coarse);
