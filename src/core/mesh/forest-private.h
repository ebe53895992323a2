/* The tree of red triangles, as forest.c, refine.c and refinement.c share it. */
#pragma once

#include <float.h>

#include "core/mesh/refine.h"

#define NONE G_MININT

/* Side i runs from v[i] to v[i + 1]. Child i starts with the first half of side i, so its v[1] is
 * that side's midpoint; child 3 is the remaining one. */
typedef struct
{
  int v[3];
  int across[3]; /* the node of the same level; NONE if a coarser one is there; −1 − label outside
                  */
  int child;     /* the first of four, or NONE */
  int parent;    /* NONE in the starting mesh */
} Node;

struct HbForest
{
  HbMesh *start;
  int n_nodes, node_room, n_points, point_room;
  Node *node;
  HbPoint *point;
};

static inline gboolean
is_split (const HbForest *forest, int t)
{
  return t >= 0 && forest->node[t].child != NONE;
}

static inline int
level_of (const HbForest *forest, int t)
{
  int level = 1;
  while ((t = forest->node[t].parent) != NONE)
    level++;
  return level;
}

static inline int
corner_of (const Node *node, int vertex)
{
  return node->v[0] == vertex ? 0 : node->v[1] == vertex ? 1 : node->v[2] == vertex ? 2 : -1;
}

static inline int
midpoint_of (const HbForest *forest, int t, int side)
{
  return forest->node[forest->node[t].child + side].v[1];
}

/* The vertex that a split neighbour has put on side @i of @t, or NONE. */
static inline int
hanging_vertex (const HbForest *forest, int t, int i)
{
  int other = forest->node[t].across[i];
  if (!is_split (forest, other))
    return NONE;
  return midpoint_of (forest, other,
                      corner_of (&forest->node[other], forest->node[t].v[(i + 1) % 3]));
}

/* How uncertain a length in @t is, relative to its size, because coordinates are rounded. */
static inline double
rounding_in (const HbForest *forest, int t)
{
  HbPoint a = forest->point[forest->node[t].v[0]], b = forest->point[forest->node[t].v[1]];
  return 4 * DBL_EPSILON * (fabs (a.x) + fabs (a.y)) / (fabs (a.x - b.x) + fabs (a.y - b.y));
}

static inline int
count_split_neighbours (const HbForest *forest, int t)
{
  const int *across = forest->node[t].across;
  return is_split (forest, across[0]) + is_split (forest, across[1]) + is_split (forest, across[2]);
}

/* The side of leaf @t that its green pair halves, or -1. */
static inline int
green_side (const HbForest *forest, int t)
{
  for (int i = 0; i < 3; i++)
    if (is_split (forest, forest->node[t].across[i]))
      return i;
  return -1;
}

/* Makes room for @splits more splits. */
void hb_forest_reserve (HbForest *forest, int splits);

/* Splits @t, after any coarser neighbour. The triangles beside each split go to @touched. */
void hb_forest_split_with_support (HbForest *forest, int t, GArray *touched);

/* Splits @t, and then every triangle that a green pair could not close. */
void hb_forest_split_and_close (HbForest *forest, int t);

/* The nodes level by level, children in the order of their parents. */
int *hb_forest_list_breadth_first (const HbForest *forest);

/* Grows @forest again without the splits that are @dropped and those that rest on them. */
HbForest *hb_forest_regrow (const HbForest *forest, const guint8 *dropped);
