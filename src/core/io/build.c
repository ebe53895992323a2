/* The geometry of a draft: its plane, and anticlockwise triangles from its cells. */
#include "core/io/build.h"

#include <float.h>

/* Within these bounds even the square of an area, or of its inverse, is a normal double. */
#define MAX_COORDINATE 1e75
#define MIN_LENGTH 1e-75

/* The unevenness, relative to the size of the mesh, that single precision leaves in a plane. */
#define PLANE_TOLERANCE 1e-6

typedef struct
{
  HbDraft *draft;
  HbMesh *mesh;
  int *vertex_of; /* [nodes] */
  guint *place;   /* [triangles] */
  int n_turned, n_split;
} Builder;

/* Returns the number of nodes that are corners, and numbers them in the file's order. */
static int
number_vertices (HbDraft *draft, int *vertex_of)
{
  for (guint c = 0; c < draft->cells->len && hb_reading_goes_on (draft->reading, c); c++)
    {
      const HbCell *cell = &g_array_index (draft->cells, HbCell, c);
      for (int i = 0; i < hb_cell_corners (cell); i++)
        vertex_of[cell->node[i]] = 0;
    }
  int count = 0;
  for (guint n = 0; n < draft->nodes->len; n++)
    if (vertex_of[n] == 0)
      vertex_of[n] = count++;
  return count;
}

static void
refuse_scale (HbDraft *draft, HbOrigin origin, guint place)
{
  hb_reading_fail (draft->reading, HB_ERROR_LIMIT, origin, place,
                   _ ("The coordinates are too large or too small to compute with"));
}

/* The greatest distance of a corner from the point, line or plane through @origin that @n_axes
 * orthonormal @axis span. @axis[n_axes] becomes the direction towards that corner. */
static double
add_farthest_axis (const Builder *b, const double *origin, int n_axes, double axis[3][3])
{
  double greatest = 0;
  for (guint n = 0; n < b->draft->nodes->len && hb_reading_goes_on (b->draft->reading, n); n++)
    {
      const double *x = hb_draft_node (b->draft, n)->x;
      double r[3] = { x[0] - origin[0], x[1] - origin[1], x[2] - origin[2] };
      for (int a = 0; a < n_axes; a++)
        {
          double along = r[0] * axis[a][0] + r[1] * axis[a][1] + r[2] * axis[a][2];
          for (int d = 0; d < 3; d++)
            r[d] -= along * axis[a][d];
        }
      double distance = sqrt (r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
      if (b->vertex_of[n] < 0 || distance <= greatest)
        continue;
      greatest = distance;
      for (int d = 0; d < 3; d++)
        axis[n_axes][d] = r[d] / distance;
    }
  return greatest;
}

static gboolean
lies_in_some_plane (const Builder *b, const double *origin)
{
  double axis[3][3] = { { 0 } }, extent[3];
  for (int a = 0; a < 3; a++)
    extent[a] = add_farthest_axis (b, origin, a, axis);
  return extent[2] <= 10 * PLANE_TOLERANCE * extent[0];
}

/* Copies x and y, once z is known to be constant. */
static void
take_points (Builder *b)
{
  HbDraft *draft = b->draft;
  const HbNode *first = hb_draft_node (draft, g_array_index (draft->cells, HbCell, 0).node[0]);
  const HbNode *highest = first;
  double size = 0, height = 0;
  for (guint n = 0; n < draft->nodes->len && hb_reading_goes_on (draft->reading, n); n++)
    {
      if (b->vertex_of[n] < 0)
        continue;
      const HbNode *node = hb_draft_node (draft, n);
      for (int d = 0; d < 3; d++)
        if (fabs (node->x[d]) > MAX_COORDINATE)
          refuse_scale (draft, draft->node_origin, node->place);
      b->mesh->point[b->vertex_of[n]] = (HbPoint){ node->x[0], node->x[1] };
      for (int d = 0; d < 2; d++)
        size = MAX (size, fabs (node->x[d] - first->x[d]));
      if (fabs (node->x[2] - first->x[2]) > height)
        {
          height = fabs (node->x[2] - first->x[2]);
          highest = node;
        }
    }

  if (height > PLANE_TOLERANCE * size + 4 * DBL_EPSILON * fabs (first->x[2]))
    hb_reading_fail (draft->reading, HB_ERROR_INPUT, draft->node_origin, highest->place, "%s",
                     lies_in_some_plane (b, first->x)
                         ? _ ("The mesh lies in a plane that is not parallel to the xy plane")
                         : _ ("The mesh is a curved surface; only plane meshes can be used"));
  else if (fabs (first->x[2]) > PLANE_TOLERANCE * size)
    hb_reading_note (draft->reading, _ ("The constant z coordinate was dropped."));
}

static double
spread (double a, double b, double c)
{
  return MAX (a, MAX (b, c)) - MIN (a, MIN (b, c));
}

static double
magnitude (double a, double b, double c)
{
  return MAX (fabs (a), MAX (fabs (b), fabs (c)));
}

static void
add_triangle (Builder *b, int u, int v, int w, guint place)
{
  HbPoint p = b->mesh->point[u], q = b->mesh->point[v], r = b->mesh->point[w];
  double area = hb_triangle_area (p, q, r);
  double width = spread (p.x, q.x, r.x), height = spread (p.y, q.y, r.y);
  /* An area no greater than this could come from rounding the coordinates alone. */
  double noise
      = 2 * DBL_EPSILON * (magnitude (p.x, q.x, r.x) * height + magnitude (p.y, q.y, r.y) * width);
  gboolean tiny = width + height > 0 && width + height < MIN_LENGTH;

  if (fabs (area) <= noise && !tiny)
    hb_reading_fail (b->draft->reading, HB_ERROR_INPUT, b->draft->cell_origin, place,
                     _ ("A cell is flat: it has no area"));
  else if (fabs (area) < MIN_LENGTH * MIN_LENGTH)
    refuse_scale (b->draft, b->draft->cell_origin, place);

  int t = b->mesh->n_triangles++;
  b->mesh->triangle[t][0] = u;
  b->mesh->triangle[t][1] = area < 0 ? w : v;
  b->mesh->triangle[t][2] = area < 0 ? v : w;
  b->place[t] = place;
  b->n_turned += area < 0;
}

/* The quality of the worse half if the quadrilateral @v is cut from corner @i; negative if the
 * halves turn opposite ways, as they do when the diagonal runs outside. */
static double
split_quality (const HbPoint *point, const int v[4], int i)
{
  double one = hb_triangle_quality (point[v[i]], point[v[(i + 1) % 4]], point[v[(i + 2) % 4]]);
  double two = hb_triangle_quality (point[v[i]], point[v[(i + 2) % 4]], point[v[(i + 3) % 4]]);
  return copysign (MIN (fabs (one), fabs (two)), one * two);
}

static void
add_quadrilateral (Builder *b, const int v[4], guint place)
{
  /* Ties go to the lowest vertex, so that a repeated cell is cut the same way in any order. */
  int i = 0;
  for (int k = 0; k < 4; k++)
    {
      if (v[k] == v[(k + 1) % 4]) /* a triangle, in a file that has only quadrilaterals */
        {
          add_triangle (b, v[(k + 1) % 4], v[(k + 2) % 4], v[(k + 3) % 4], place);
          return;
        }
      i = v[k] < v[i] ? k : i;
    }
  double first = split_quality (b->mesh->point, v, i);
  double second = split_quality (b->mesh->point, v, (i + 1) % 4);
  if (first < 0 && second < 0)
    hb_reading_fail (b->draft->reading, HB_ERROR_INPUT, b->draft->cell_origin, place,
                     _ ("The sides of a quadrilateral cross"));
  if (second > first + 1e-6 * fabs (first))
    i = (i + 1) % 4;
  add_triangle (b, v[i], v[(i + 1) % 4], v[(i + 2) % 4], place);
  add_triangle (b, v[i], v[(i + 2) % 4], v[(i + 3) % 4], place);
  b->n_split++;
}

static void
take_cells (Builder *b)
{
  HbReading *reading = b->draft->reading;
  b->mesh->n_triangles = 0;
  for (guint c = 0; c < b->draft->cells->len && hb_reading_goes_on (reading, c); c++)
    {
      const HbCell *cell = &g_array_index (b->draft->cells, HbCell, c);
      int v[4];
      for (int i = 0; i < 4; i++)
        v[i] = cell->node[i] < 0 ? -1 : b->vertex_of[cell->node[i]];
      if (hb_cell_corners (cell) == 3)
        add_triangle (b, v[0], v[1], v[2], cell->place);
      else
        add_quadrilateral (b, v, cell->place);
    }
}

static void
note_repairs (const Builder *b)
{
  HbReading *reading = b->draft->reading;
  int n_unused = b->draft->nodes->len - b->mesh->n_vertices;
  if (b->draft->high_order)
    hb_reading_note (reading, _ ("Cells of higher order were reduced to their corners."));
  hb_reading_note_count (
      reading, n_unused,
      g_dngettext (GETTEXT_PACKAGE, "%s node that is no corner of a cell was dropped.",
                   "%s nodes that are no corners of cells were dropped.", n_unused));
  hb_reading_note_count (reading, b->n_split,
                         g_dngettext (GETTEXT_PACKAGE, "%s quadrilateral was split into triangles.",
                                      "%s quadrilaterals were split into triangles.", b->n_split));
  hb_reading_note_count (reading, b->n_turned,
                         g_dngettext (GETTEXT_PACKAGE, "%s clockwise triangle was turned round.",
                                      "%s clockwise triangles were turned round.", b->n_turned));
}

HbMesh *
hb_draft_build (HbDraft *draft)
{
  HbReading *reading = draft->reading;
  if (draft->cells->len == 0)
    hb_reading_fail (reading, HB_ERROR_INPUT, draft->cell_origin, 0,
                     _ ("The file has no cells: no triangles and no quadrilaterals"));
  hb_draft_check_complete (draft);
  if (!hb_reading_advance (reading, HB_PARSING_SHARE))
    return NULL;

  int n_triangles = 0;
  for (guint c = 0; c < draft->cells->len && hb_reading_goes_on (reading, c); c++)
    n_triangles += hb_cell_corners (&g_array_index (draft->cells, HbCell, c)) - 2;
  g_autofree int *vertex_of = hb_new_ints (draft->nodes->len, -1);
  g_autofree guint *place = hb_new (guint, n_triangles);
  g_autoptr (HbMesh) mesh = hb_mesh_new (number_vertices (draft, vertex_of), n_triangles);
  Builder builder = { draft, mesh, vertex_of, place };
  take_points (&builder);
  take_cells (&builder);
  note_repairs (&builder);

  if (hb_reading_advance (reading, 0.88))
    hb_build_edges (draft, mesh, place);
  if (hb_reading_advance (reading, 0.98))
    hb_build_labels (draft, mesh, vertex_of);
  return hb_reading_advance (reading, 1) ? g_steal_pointer (&mesh) : NULL;
}
