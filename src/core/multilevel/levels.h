/* The levels that a method really works with, whichever method it is.
 *
 * Every method here interpolates a vertex from its two parents. They differ in the weights, in the
 * coarse matrices, and in the level on which an unknown first appears. Levels keep the numbers of
 * the mesh's own, counted down from the finest, and list their unknowns in the system's order. */
#pragma once

#include "core/multilevel/rule.h"

typedef struct
{
  HbHierarchy *hierarchy;
  HbSpace *space;
  int coarsest, finest;              /* the same for a method that has no coarse level */
  int n_unknowns[HB_MAX_LEVELS + 1]; /* 0 below the coarsest */
  int nonzeros[HB_MAX_LEVELS + 1];
  int wrong_signs[HB_MAX_LEVELS + 1];    /* entries whose sign an M-matrix would not have */
  gboolean is_passed[HB_MAX_LEVELS + 1]; /* a cycle goes through it without smoothing */
  guint8 *level_of;                      /* [n] the coarsest level that has each unknown */
  HbWeights *weights[2]; /* [n] trial and test, in the order of the parents; 0 for a given one */
  const char *rule[2];   /* the names of those, translated */
  double child_share;    /* what each child adds to its parents' own test weight of 1 */
} HbLevels;
HB_DECLARE_SHARED (HbLevels, hb_levels)

/* Whether the unknowns of @level are just those of the mesh of that level. */
gboolean hb_levels_match_mesh (const HbLevels *levels, int level);

/* [n_unknowns[@level]] the vertex of each of the level's unknowns. */
int *hb_levels_dup_vertices (const HbLevels *levels, int level);

/* The trial or test weights of @vertex; NULL if the method does not interpolate it. */
const double *hb_levels_get_weights (const HbLevels *levels, int vertex, gboolean test);

/* P, or Q if @test, from the level below @level. */
HbMatrix *hb_levels_new_transfer (const HbLevels *levels, int level, gboolean test);

/* Whether entry @k, which is in row @i, is a positive off-diagonal or a diagonal that is not
 * positive. */
gboolean hb_matrix_has_wrong_sign (const HbMatrix *a, int i, int k);

/* Shown the matrix of @level, when @levels is known from there up. */
typedef void HbLevelFunc (const HbLevels *levels, int level, const HbMatrix *a, gpointer data);

/* A method's way down its levels. It records each matrix, finest first, and the weights between. */
typedef struct
{
  HbLevels *levels;
  int last;           /* the level at which to stop, if the method goes that far */
  HbLevelFunc *visit; /* nullable */
  gpointer data;
} HbWalk;

void hb_walk_init (HbWalk *walk, const HbHierarchy *hierarchy, const HbSpace *space, int last);
void hb_walk_clear (HbWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HbWalk, hb_walk_clear)

/* @a is the matrix of the next level, all of whose unknowns are in the last. TRUE to go on. */
gboolean hb_walk_record_level (HbWalk *walk, const HbMatrix *a);

/* @unknown is on the level recorded last, and not on the next. */
void hb_walk_record_weights (HbWalk *walk, int unknown, const HbWeights trial,
                             const HbWeights test);

/* Gives up the levels, whose coarsest has every unknown that got no weights. */
HbLevels *hb_walk_finish (HbWalk *walk);
