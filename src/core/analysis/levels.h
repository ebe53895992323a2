/* The weights, basis functions and matrices of every level, in the system's own numbering. */
#pragma once

#include "core/solver/descent.h"

typedef struct
{
  int n_levels;
  HbSpace *space;
  HbTransfer *transfer[HB_MAX_LEVELS + 1]; /* [l] from level l − 1 to l, for l ≥ 2 */
  int n_unknowns[HB_MAX_LEVELS + 1];       /* [0] = 0 */
  int nonzeros[HB_MAX_LEVELS + 1];
  int wrong_signs[HB_MAX_LEVELS + 1]; /* entries whose sign an M-matrix would not have */
} HbLevels;
HB_DECLARE_SHARED (HbLevels, hb_levels)

/* Goes down to level 1, whatever the settings' coarse level. */
HbLevels *hb_levels_new (const HbHierarchy *hierarchy, const HbSystem *system,
                         const HbSettings *settings, const HbWatch *watch, GError **error);

HbMatrix *hb_level_matrix_new (const HbHierarchy *hierarchy, const HbSystem *system,
                               const HbSettings *settings, int level, const HbWatch *watch,
                               GError **error);

/* Whether entry @k, which is in row @i, is a positive off-diagonal or a diagonal that is not
 * positive. */
gboolean hb_matrix_has_wrong_sign (const HbMatrix *a, int i, int k);

int hb_levels_level_of (const HbLevels *levels, int unknown);

/* The trial or test weights of @vertex, in the order of its parents; NULL if it has none. */
const double *hb_levels_get_weights (const HbLevels *levels, int vertex, gboolean test);

/* At all vertices, the function of @level that is 1 at @unknown and 0 at the level's other
 * unknowns. On the unknown's own level, that is its hierarchical basis function. */
double *hb_levels_dup_function (const HbLevels *levels, int unknown, int level, gboolean test);

/* SᵀAS̃ for the matrix @a of @level: that matrix in the hierarchical basis. */
HbMatrix *hb_levels_new_hierarchical_matrix (const HbLevels *levels, int level, const HbMatrix *a);

/* The Frobenius norms of the level blocks of @a: [@level × @level], by rows, level 1 first. */
double *hb_levels_dup_block_norms (const HbLevels *levels, int level, const HbMatrix *a);
