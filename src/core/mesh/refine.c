#include "core/mesh/refine.h"

#include <float.h>

#include "core/base/text.h"
#include "core/linalg/ordering.h"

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

static void
hb_refinement_clear (HbRefinement *refinement)
{
  hb_mesh_unref (refinement->start);
  hb_hierarchy_unref (refinement->hierarchy);
  g_free (refinement->is_split);
}

HB_DEFINE_SHARED (HbRefinement, hb_refinement)

static gpointer
move_to_room (gpointer old, gsize used, gsize room, gsize size)
{
  gpointer array = hb_alloc (room, size, FALSE);
  if (old)
    memcpy (array, old, used * size);
  g_free (old);
  return array;
}

/* Makes room for @splits more splits. */
static void
reserve (HbForest *forest, int splits)
{
  if (forest->n_nodes + 4 * splits > forest->node_room)
    {
      forest->node_room = forest->n_nodes + MAX (4 * splits, forest->n_nodes / 2);
      forest->node = move_to_room (forest->node, forest->n_nodes, forest->node_room, sizeof (Node));
    }
  if (forest->n_points + 3 * splits > forest->point_room)
    {
      forest->point_room = forest->n_points + MAX (3 * splits, forest->n_points / 2);
      forest->point
          = move_to_room (forest->point, forest->n_points, forest->point_room, sizeof (HbPoint));
    }
}

HbForest *
hb_forest_new (const HbMesh *start)
{
  HbForest *forest = g_new0 (HbForest, 1);
  forest->start = hb_mesh_ref (start);
  forest->n_points = forest->point_room = start->n_vertices;
  forest->point = g_memdup2 (start->point, start->n_vertices * sizeof (HbPoint));
  forest->n_nodes = forest->node_room = start->n_triangles;
  forest->node = hb_new (Node, start->n_triangles);
  g_autofree int *twin = hb_mesh_dup_twins (start);
  for (int t = 0; t < start->n_triangles; t++)
    {
      forest->node[t].child = forest->node[t].parent = NONE;
      for (int i = 0; i < 3; i++)
        {
          forest->node[t].v[i] = start->triangle[t][i];
          forest->node[t].across[i] = twin[3 * t + i] < 0 ? twin[3 * t + i] : twin[3 * t + i] / 3;
        }
    }
  return forest;
}

void
hb_forest_free (HbForest *forest)
{
  hb_mesh_unref (forest->start);
  g_free (forest->node);
  g_free (forest->point);
  g_free (forest);
}

static gboolean
is_split (const HbForest *forest, int t)
{
  return t >= 0 && forest->node[t].child != NONE;
}

static int
level_of (const HbForest *forest, int t)
{
  int level = 1;
  while ((t = forest->node[t].parent) != NONE)
    level++;
  return level;
}

static int
corner_of (const Node *node, int vertex)
{
  return node->v[0] == vertex ? 0 : node->v[1] == vertex ? 1 : node->v[2] == vertex ? 2 : -1;
}

static int
midpoint_of (const HbForest *forest, int t, int side)
{
  return forest->node[forest->node[t].child + side].v[1];
}

/* The vertex that a split neighbour has put on side @i of @t, or NONE. */
static int
hanging_vertex (const HbForest *forest, int t, int i)
{
  int other = forest->node[t].across[i];
  if (!is_split (forest, other))
    return NONE;
  return midpoint_of (forest, other,
                      corner_of (&forest->node[other], forest->node[t].v[(i + 1) % 3]));
}

/* How uncertain a length in @t is, relative to its size, because coordinates are rounded. */
static double
rounding_in (const HbForest *forest, int t)
{
  HbPoint a = forest->point[forest->node[t].v[0]], b = forest->point[forest->node[t].v[1]];
  return 4 * DBL_EPSILON * (fabs (a.x) + fabs (a.y)) / (fabs (a.x - b.x) + fabs (a.y - b.y));
}

/* The corner of @t with an obtuse angle, or -1. A right angle stays right under rounding. */
static int
obtuse_corner (const HbForest *forest, int t)
{
  const int *v = forest->node[t].v;
  for (int i = 0; i < 3; i++)
    {
      HbPoint a = hb_point_minus (forest->point[v[(i + 1) % 3]], forest->point[v[i]]);
      HbPoint b = hb_point_minus (forest->point[v[(i + 2) % 3]], forest->point[v[i]]);
      double dot = hb_point_dot (a, b);
      if (dot < 0
          && -dot > (1e-9 + rounding_in (forest, t)) * hb_point_length (a) * hb_point_length (b))
        return i;
    }
  return -1;
}

static int
add_midpoint (HbForest *forest, const Node *node, int side)
{
  HbPoint p
      = hb_point_mix (forest->point[node->v[side]], forest->point[node->v[(side + 1) % 3]], 0.5);
  if (node->across[side] < 0)
    {
      const HbLabel *label = &forest->start->label[-1 - node->across[side]];
      if (label->radius > 0)
        p = hb_point_mix (label->centre, p, label->radius / hb_point_distance (p, label->centre));
    }
  forest->point[forest->n_points] = p;
  return forest->n_points++;
}

/* The child of @t with the side that starts at @from and ends at @to; that side goes to @side. */
static int
child_with_side (const HbForest *forest, int t, int from, int to, int *side)
{
  for (int c = forest->node[t].child;; c++)
    {
      *side = corner_of (&forest->node[c], from);
      if (*side >= 0 && forest->node[c].v[(*side + 1) % 3] == to)
        return c;
    }
}

/* Links the child of @t on the side @from → @to with its like among the children of @other. */
static void
link_children (HbForest *forest, int t, int other, int from, int to)
{
  int side, child = child_with_side (forest, t, from, to, &side);
  if (!is_split (forest, other))
    {
      forest->node[child].across[side] = other < 0 ? other : NONE;
      return;
    }
  int other_side, other_child = child_with_side (forest, other, to, from, &other_side);
  forest->node[child].across[side] = other_child;
  forest->node[other_child].across[other_side] = child;
}

/* Splits @t, whose neighbours must all be of its level, and nothing else. */
static void
split (HbForest *forest, int t)
{
  reserve (forest, 1);
  Node *node = &forest->node[t], *child = &forest->node[forest->n_nodes];
  int first = forest->n_nodes, mid[3];
  for (int i = 0; i < 3; i++)
    if ((mid[i] = hanging_vertex (forest, t, i)) == NONE)
      mid[i] = add_midpoint (forest, node, i);

  for (int i = 0; i < 3; i++)
    child[i]
        = (Node){ { node->v[i], mid[i], mid[(i + 2) % 3] }, { NONE, first + 3, NONE }, NONE, t };
  child[3] = (Node){ { mid[0], mid[1], mid[2] }, { first + 1, first + 2, first }, NONE, t };
  int o = obtuse_corner (forest, t);
  if (o >= 0)
    {
      /* The midpoint of the longest side joins the obtuse corner: one inner edge is flipped. */
      int next = (o + 1) % 3, last = (o + 2) % 3;
      child[o]
          = (Node){ { node->v[o], mid[o], mid[next] }, { NONE, first + next, first + 3 }, NONE, t };
      child[3] = (Node){
        { mid[next], mid[last], node->v[o] }, { first + last, NONE, first + o }, NONE, t
      };
      child[next].across[1] = first + o;
    }
  node->child = first;
  forest->n_nodes += 4;
  for (int i = 0; i < 3; i++)
    {
      link_children (forest, t, node->across[i], node->v[i], mid[i]);
      link_children (forest, t, node->across[i], mid[i], node->v[(i + 1) % 3]);
    }
}

static int
count_split_neighbours (const HbForest *forest, int t)
{
  const int *across = forest->node[t].across;
  return is_split (forest, across[0]) + is_split (forest, across[1]) + is_split (forest, across[2]);
}

/* The coarser triangle beyond side @i of @t: it lies across the side of the parent that holds it.
 */
static int
coarser_neighbour (const HbForest *forest, int t, int i)
{
  const Node *node = &forest->node[t], *parent = &forest->node[node->parent];
  int corner = corner_of (parent, node->v[i]);
  if (corner < 0)
    corner = (corner_of (parent, node->v[(i + 1) % 3]) + 2) % 3;
  return parent->across[corner];
}

/* Splits @t, after any coarser neighbour. The triangles beside each split go to @touched. */
static void
split_with_support (HbForest *forest, int t, GArray *touched)
{
  for (int i = 0; i < 3; i++)
    if (forest->node[t].across[i] == NONE)
      split_with_support (forest, coarser_neighbour (forest, t, i), touched);
  split (forest, t);
  g_array_append_vals (touched, forest->node[t].across, 3);
}

/* Splits @t, and then every triangle that a green pair could not close. */
static void
split_and_close (HbForest *forest, int t)
{
  g_autoptr (GArray) touched = g_array_new (FALSE, FALSE, sizeof (int));
  split_with_support (forest, t, touched);
  for (guint k = 0; k < touched->len; k++)
    {
      int other = g_array_index (touched, int, k);
      if (other >= 0 && !is_split (forest, other) && count_split_neighbours (forest, other) > 1)
        split_with_support (forest, other, touched);
    }
}

HbForest *
hb_forest_new_from (const HbRefinement *refinement, const HbWatch *watch, GError **error)
{
  g_autoptr (HbForest) forest = hb_forest_new (refinement->start);
  reserve (forest, (refinement->n_nodes - forest->n_nodes) / 4 + 256);
  for (int t = 0; t < refinement->n_nodes; t++)
    {
      if (hb_watch_stopped_at (watch, t, error))
        return NULL;
      if (refinement->is_split[t])
        split (forest, t);
    }
  return g_steal_pointer (&forest);
}

static gboolean
fail_too_large (GError **error)
{
  return hb_fail (error, HB_ERROR_LIMIT,
                  _ ("The refined mesh would have more than %s vertices, which is the limit"),
                  hb_count_text (HB_MAX_VERTICES).text);
}

gboolean
hb_refine_check_size (const HbMesh *mesh, int times, GError **error)
{
  double vertices = mesh->n_vertices, triangles = mesh->n_triangles, boundary = mesh->n_boundary;
  for (int k = 0; k < times && vertices <= HB_MAX_VERTICES; k++)
    {
      vertices += (3 * triangles + boundary) / 2;
      triangles *= 4;
      boundary *= 2;
    }
  return vertices <= HB_MAX_VERTICES || fail_too_large (error);
}

static gboolean
check_depth (const HbForest *forest, int t, GError **error)
{
  if (level_of (forest, t) >= HB_MAX_DEPTH)
    return hb_fail (error, HB_ERROR_LIMIT,
                    _ ("The mesh is already %d levels deep here, which is the limit"),
                    HB_MAX_DEPTH);
  if (rounding_in (forest, t) > 0.1)
    return hb_fail (error, HB_ERROR_LIMIT,
                    _ ("The triangles here are too small for double precision to halve them"));
  return TRUE;
}

gboolean
hb_forest_refine_all (HbForest *forest, const HbWatch *watch, GError **error)
{
  int n_nodes = forest->n_nodes, n_leaves = n_nodes - (n_nodes - forest->start->n_triangles) / 4;
  if (forest->n_points + 1.5 * n_leaves > HB_MAX_VERTICES)
    return fail_too_large (error);
  for (int t = 0; t < n_nodes; t++)
    if (!is_split (forest, t) && !check_depth (forest, t, error))
      return FALSE;

  reserve (forest, n_leaves);
  g_autoptr (GArray) touched = g_array_new (FALSE, FALSE, sizeof (int));
  for (int t = 0; t < n_nodes; t++)
    {
      if (hb_watch_stopped_at (watch, t, error))
        return FALSE;
      if (!is_split (forest, t))
        split_with_support (forest, t, touched);
      touched->len = 0; /* nothing is left to close when every triangle is split */
    }
  return TRUE;
}

static double
depth_in (const HbForest *forest, int t, HbPoint p)
{
  const int *v = forest->node[t].v;
  return hb_triangle_depth (forest->point[v[0]], forest->point[v[1]], forest->point[v[2]], p);
}

static int
nearest_node (const HbForest *forest, int begin, int end, gboolean leaves_only, HbPoint p)
{
  int best = begin;
  double best_depth = -INFINITY;
  for (int t = begin; t < end; t++)
    {
      double depth = leaves_only && is_split (forest, t) ? -INFINITY : depth_in (forest, t, p);
      if (depth > best_depth)
        {
          best = t;
          best_depth = depth;
        }
    }
  return best;
}

static gboolean
holds (const HbForest *forest, int t, HbPoint p)
{
  return depth_in (forest, t, p) >= -1e-9 - rounding_in (forest, t);
}

gboolean
hb_refine_fail_outside (HbPoint p, GError **error)
{
  return hb_fail (error, HB_ERROR_INPUT, _ ("The point (%s, %s) is outside the domain"),
                  hb_number_text (p.x).text, hb_number_text (p.y).text);
}

static int
locate (const HbForest *forest, HbPoint p, GError **error)
{
  int t = nearest_node (forest, 0, forest->start->n_triangles, FALSE, p);
  while (is_split (forest, t))
    t = nearest_node (forest, forest->node[t].child, forest->node[t].child + 4, FALSE, p);
  /* By a curved boundary, children reach beyond their parents. */
  if (!holds (forest, t, p))
    t = nearest_node (forest, 0, forest->n_nodes, TRUE, p);
  if (holds (forest, t, p))
    return t;
  hb_refine_fail_outside (p, error);
  return NONE;
}

gboolean
hb_forest_refine_at (HbForest *forest, HbPoint p, GError **error)
{
  int t = locate (forest, p, error);
  if (t == NONE || !check_depth (forest, t, error))
    return FALSE;
  split_and_close (forest, t);
  return forest->n_points <= HB_MAX_VERTICES || fail_too_large (error);
}

gboolean
hb_forest_refine_along (HbForest *forest, const HbPoint *points, int n_points, const HbWatch *watch,
                        GError **error)
{
  g_autofree int *under = g_new (int, n_points);
  for (int k = 0; k < n_points; k++)
    {
      if (hb_watch_stopped (watch, error))
        return FALSE;
      gboolean same = k > 0 && under[k - 1] != NONE && holds (forest, under[k - 1], points[k]);
      under[k] = same ? under[k - 1] : locate (forest, points[k], NULL);
    }
  for (int k = 0; k < n_points; k++)
    if (under[k] != NONE && !is_split (forest, under[k]) && check_depth (forest, under[k], NULL))
      split_and_close (forest, under[k]);
  return forest->n_points <= HB_MAX_VERTICES || fail_too_large (error);
}

/* The nodes level by level, children in the order of their parents. */
static int *
list_breadth_first (const HbForest *forest)
{
  int *list = hb_new (int, forest->n_nodes), count = 0;
  for (; count < forest->start->n_triangles; count++)
    list[count] = count;
  for (int k = 0; k < count; k++)
    for (int c = 0; c < 4 && is_split (forest, list[k]); c++)
      list[count++] = forest->node[list[k]].child + c;
  return list;
}

/* Grows @forest again without the splits that are @dropped and those that rest on them. */
static HbForest *
regrow (const HbForest *forest, const guint8 *dropped)
{
  HbForest *pruned = hb_forest_new (forest->start);
  g_autofree int *original = hb_order_new_natural (forest->n_nodes);
  for (int t = 0; t < pruned->n_nodes; t++)
    {
      const int *across = pruned->node[t].across;
      if (!is_split (forest, original[t]) || dropped[original[t]] || across[0] == NONE
          || across[1] == NONE || across[2] == NONE)
        continue;
      split (pruned, t);
      for (int c = 0; c < 4; c++)
        original[pruned->node[t].child + c] = forest->node[original[t]].child + c;
    }
  for (int t = 0; t < pruned->n_nodes; t++)
    if (!is_split (pruned, t) && count_split_neighbours (pruned, t) > 1)
      split_and_close (pruned, t);
  return pruned;
}

/* Drops the splits of level @level and above that have a corner within @radius of @centre. */
static void
drop_around (const HbForest *forest, int level, HbPoint centre, double radius, guint8 *dropped)
{
  for (int t = 0; t < forest->n_nodes; t++)
    for (int i = 0; i < 3 && is_split (forest, t); i++)
      if (hb_point_distance (forest->point[forest->node[t].v[i]], centre) <= radius
          && level_of (forest, t) >= level)
        dropped[t] = TRUE;
}

gboolean
hb_forest_unrefine_at (HbForest *forest, HbPoint p, GError **error)
{
  int leaf = locate (forest, p, error);
  if (leaf == NONE)
    return FALSE;
  int target = forest->node[leaf].parent;
  for (int i = 0; i < 3; i++) /* a green triangle goes with the split that made it */
    if (is_split (forest, forest->node[leaf].across[i]))
      target = forest->node[leaf].across[i];
  if (target == NONE)
    return hb_fail (error, HB_ERROR_INPUT, _ ("The mesh has not been refined here"));

  HbPoint centre = { 0, 0 };
  double nearest = INFINITY, size = 0;
  for (int i = 0; i < 3; i++)
    {
      HbPoint corner = forest->point[forest->node[target].v[i]];
      double distance = hb_point_distance (corner, p);
      size = MAX (size, distance);
      if (distance < nearest)
        {
          centre = corner;
          nearest = distance;
        }
    }

  /* Closure may undo the removal of one split. Then take the fan round the nearest corner, and
   * then ever wider discs; one that covers the domain cannot fail. */
  g_autofree guint8 *dropped = hb_new0 (guint8, forest->n_nodes);
  dropped[target] = TRUE;
  for (int attempt = 0;; attempt++)
    {
      g_autoptr (HbForest) pruned = regrow (forest, dropped);
      if (pruned->n_points < forest->n_points)
        {
          HbForest old = *forest;
          *forest = *pruned;
          *pruned = old;
          return TRUE;
        }
      drop_around (forest, level_of (forest, target), centre, size * (ldexp (1, attempt) - 1),
                   dropped);
    }
}

/* The side of leaf @t that its green pair halves, or -1. */
static int
green_side (const HbForest *forest, int t)
{
  for (int i = 0; i < 3; i++)
    if (is_split (forest, forest->node[t].across[i]))
      return i;
  return -1;
}

gboolean
hb_forest_refine_worst (HbForest *forest, const double *estimate, int n_vertices)
{
  g_autofree int *leaves = list_breadth_first (forest);
  g_autofree double *key = hb_new0 (double, forest->n_nodes); /* minus the squared estimate */
  int n_leaves = 0, n_before = forest->n_points;
  double total = 0;
  for (int k = 0; k < forest->n_nodes; k++)
    {
      int t = leaves[k];
      if (is_split (forest, t))
        continue;
      for (int half = green_side (forest, t) < 0; half < 2; half++, estimate++)
        key[t] -= *estimate * *estimate;
      key[t] = hb_number_round (key[t], 5); /* so that the solver's rounding does not break ties */
      if (isfinite (key[t]) && check_depth (forest, t, NULL))
        {
          total -= key[t];
          leaves[n_leaves++] = t;
        }
    }
  hb_order_sort (n_leaves, leaves, key);

  /* Growing by a tenth at least keeps the number of rounds logarithmic. */
  double marked = 0;
  for (int k = 0; k < n_leaves && forest->n_points < n_vertices
                  && (marked < 0.5 * total || forest->n_points < 1.1 * n_before);
       k++)
    {
      marked -= key[leaves[k]];
      if (!is_split (forest, leaves[k]))
        split_and_close (forest, leaves[k]);
    }
  return forest->n_points > n_before;
}

/* The state of reading a hierarchy off a forest. */
typedef struct
{
  const HbForest *forest;
  HbHierarchy *hierarchy;
  GArray *boundary;
  int *index; /* [n_points] the final number of each point; NONE until it has one */
  int n_vertices, n_triangles;
} Reading;

/* Numbers the midpoints of the split triangle @t. */
static void
read_midpoints (Reading *reading, int t)
{
  const int *v = reading->forest->node[t].v;
  for (int i = 0; i < 3; i++)
    {
      int mid = midpoint_of (reading->forest, t, i);
      if (reading->index[mid] != NONE)
        continue;
      int vertex = reading->index[mid] = reading->n_vertices++;
      reading->hierarchy->mesh->point[vertex] = reading->forest->point[mid];
      reading->hierarchy->parent[vertex][0] = reading->index[v[i]];
      reading->hierarchy->parent[vertex][1] = reading->index[v[(i + 1) % 3]];
    }
}

static void
add_triangle (Reading *reading, int level, int a, int b, int c)
{
  int *triangle = reading->hierarchy->mesh->triangle[reading->n_triangles];
  triangle[0] = reading->index[a];
  triangle[1] = reading->index[b];
  triangle[2] = reading->index[c];
  reading->hierarchy->first_level[reading->n_triangles++] = level;
}

static void
read_triangle (Reading *reading, int t, int level)
{
  const HbForest *forest = reading->forest;
  const int *v = forest->node[t].v, *index = reading->index;
  int green = green_side (forest, t);
  if (is_split (forest, t) || green >= 0)
    {
      HbOldTriangle old = { { index[v[0]], index[v[1]], index[v[2]] }, level, level };
      g_array_append_val (reading->hierarchy->old_triangles, old);
    }
  if (is_split (forest, t))
    return;

  if (green < 0)
    add_triangle (reading, level, v[0], v[1], v[2]);
  else
    {
      int mid = hanging_vertex (forest, t, green);
      add_triangle (reading, level + 1, v[green], mid, v[(green + 2) % 3]);
      add_triangle (reading, level + 1, mid, v[(green + 1) % 3], v[(green + 2) % 3]);
    }
  for (int i = 0; i < 3; i++)
    {
      int across = forest->node[t].across[i];
      if (across < 0 && across != NONE)
        {
          HbBoundaryEdge edge = { { index[v[i]], index[v[(i + 1) % 3]] }, -1 - across };
          g_array_append_val (reading->boundary, edge);
        }
    }
}

HbRefinement *
hb_forest_finish (const HbForest *forest, const HbWatch *watch, GError **error)
{
  const HbMesh *start = forest->start;
  g_autoptr (HbRefinement) refinement = g_atomic_rc_box_new0 (HbRefinement);
  refinement->start = hb_mesh_ref (start);
  refinement->n_nodes = forest->n_nodes;
  refinement->is_split = hb_new0 (guint8, forest->n_nodes);
  if (forest->n_nodes == start->n_triangles)
    {
      refinement->hierarchy = hb_hierarchy_new (start);
      return g_steal_pointer (&refinement);
    }

  int n_triangles = 0;
  for (int t = 0; t < forest->n_nodes; t++)
    if (!is_split (forest, t))
      n_triangles += 1 + count_split_neighbours (forest, t);
  g_autoptr (HbMesh) mesh = hb_mesh_new (forest->n_points, n_triangles);
  g_autofree int *list = list_breadth_first (forest);
  g_autofree int *index = hb_new_ints (forest->n_points, NONE);
  g_autoptr (GArray) boundary = g_array_new (FALSE, FALSE, sizeof (HbBoundaryEdge));
  HbHierarchy *hierarchy = refinement->hierarchy = hb_hierarchy_new (mesh);
  Reading reading = { forest, hierarchy, boundary, index, start->n_vertices, 0 };
  for (int v = 0; v < start->n_vertices; v++)
    {
      index[v] = v;
      mesh->point[v] = start->point[v];
    }

  for (int level = 1, begin = 0, end = start->n_triangles; begin < end; level++)
    {
      int n_children = 0;
      hierarchy->n_levels = level;
      hierarchy->size[level] = reading.n_vertices;
      for (int k = begin; k < end; k++)
        if ((refinement->is_split[k] = is_split (forest, list[k])))
          {
            read_midpoints (&reading, list[k]);
            n_children += 4;
          }
      for (int k = begin; k < end; k++)
        {
          if (hb_watch_stopped_at (watch, k, error))
            return NULL;
          read_triangle (&reading, list[k], level);
        }
      begin = end;
      end += n_children;
    }
  mesh->n_boundary = boundary->len;
  mesh->boundary = g_array_steal (boundary, NULL);
  hb_mesh_copy_labels (mesh, start);
  return g_steal_pointer (&refinement);
}
