#include "draw/plane.h"

#include "core/mesh/quadratic.h"
#include "draw/memo.h"
#include "draw/vector.h"

#define MARGIN 14 /* in a frame, round the domain */
#define LEAST_BAR 170
#define N_LENGTHS 24 /* classes of edges in SVG and PDF, three to each halving */

static HbRect
bare_room (HbRect area)
{
  return hb_rect_inset (area, 8, 4, 8, 8);
}

double
hb_plane_fit (HbRect area, double heading, HbBox bounds)
{
  HbRect room = bare_room (area);
  HbPoint size = hb_point_minus (bounds.high, bounds.low);
  return MAX (MIN ((room.w - MARGIN) / size.x, (room.h - heading - MARGIN) / size.y), 0);
}

HbRect
hb_plane_trim (HbRect area, double heading, const HbMesh *mesh, const HbZoom *zoom)
{
  HbBox bounds = hb_mesh_bounds (mesh);
  double height
      = zoom->factor * hb_plane_fit (area, heading, bounds) * (bounds.high.y - bounds.low.y),
      spare = zoom->factor < 1 ? 0 : MAX (bare_room (area).h - heading - MARGIN - height, 0);
  return hb_rect_inset (area, 0, spare / 2, 0, spare / 2);
}

HbPlane
hb_plane_begin (HbPen *pen, HbRect area, const HbMesh *mesh, const HbZoom *zoom, HbPlaneFlags flags)
{
  return hb_plane_begin_box (pen, area, hb_mesh_bounds (mesh), zoom, flags);
}

static HbBox
widen_to_fit (HbBox box, HbRect room)
{
  HbPoint size = hb_point_minus (box.high, box.low);
  HbPoint more = { MAX (size.y * room.w / room.h - size.x, 0) / 2,
                   MAX (size.x * room.h / room.w - size.y, 0) / 2 };
  return (HbBox){ hb_point_minus (box.low, more), { box.high.x + more.x, box.high.y + more.y } };
}

HbPlane
hb_plane_begin_box (HbPen *pen, HbRect area, HbBox bounds, const HbZoom *zoom, HbPlaneFlags flags)
{
  HbPlane plane = { pen, .bounds = bounds, .flags = flags };
  HbRect room = flags & HB_PLANE_BARE ? bare_room (area) : hb_rect_inset (area, 54, 6, 14, 40);
  if (flags & HB_PLANE_COLOUR_BAR)
    room = hb_rect_inset (room, 0, 0, HB_COLOUR_BAR_ROOM - 8, 0);
  if (flags & HB_PLANE_SHEET)
    plane.bounds = widen_to_fit (bounds, room);
  HbPoint size = hb_point_minus (plane.bounds.high, plane.bounds.low);
  HbPoint centre = { plane.bounds.low.x + zoom->centre.x * size.x,
                     plane.bounds.low.y + zoom->centre.y * size.y };
  double margin = flags & HB_PLANE_SHEET   ? 0
                  : flags & HB_PLANE_ROOMY ? MIN (170, MIN (room.w, room.h) / 3.2)
                                           : MIN (MARGIN, MIN (room.w, room.h) / 4),
         scale = MIN ((room.w - margin) / size.x, (room.h - margin) / size.y);
  HbPoint spare = { margin, margin };
  if (flags & HB_PLANE_ROOMY && scale * size.y + 1.5 * margin < room.h)
    { /* labels find room above and below a flat domain, so it may take the whole width */
      scale = MIN ((room.w - MIN (margin, 48)) / size.x, (room.h - 1.5 * margin) / size.y);
      spare.y = 2 * margin;
    }
  scale *= zoom->factor;

  /* The box hugs the domain, and grows with the zoom until it fills the room. */
  HbPoint box = { MIN (room.w, size.x * scale + spare.x), MIN (room.h, size.y * scale + spare.y) };
  if (flags & HB_PLANE_SHEET)
    box = (HbPoint){ room.w, room.h };
  HbPoint reach = { MAX (box.x / 2 / scale, 4e-16 * fabs (centre.x)),
                    MAX (box.y / 2 / scale, 4e-16 * fabs (centre.y)) };
  plane.frame
      = (HbFrame){ { room.x + (room.w - box.x) / 2, room.y + (room.h - box.y) / 2, box.x, box.y },
                   { centre.x - reach.x, centre.x + reach.x },
                   { centre.y - reach.y, centre.y + reach.y } };
  plane.room = room;
  pen->layout->spare = MAX (room.h - MAX (box.y, LEAST_BAR / 2.0), 0);
  hb_pen_begin_layer (pen, area);
  hb_pen_clip (pen, plane.frame.rect);
  return plane;
}

void
hb_plane_end (HbPlane *plane, const HbMesh *mesh, const HbValues *values)
{
  HbPen *pen = plane->pen;
  cairo_set_line_cap (pen->cr, CAIRO_LINE_CAP_SQUARE);
  for (int e = 0; !(plane->flags & HB_PLANE_NO_OUTLINE) && e < mesh->n_boundary; e++)
    {
      hb_pen_segment (pen, hb_plane_place (plane, mesh->point[mesh->boundary[e].v[0]]),
                      hb_plane_place (plane, mesh->point[mesh->boundary[e].v[1]]));
      if (e % 100 == 99 || e + 1 == mesh->n_boundary)
        hb_pen_stroke (pen, pen->ink, 1, 1.1);
    }
  cairo_restore (pen->cr);
  hb_pen_end_layer (pen);
  if (!(plane->flags & HB_PLANE_BARE))
    hb_plot_axes (pen, &plane->frame, (HbAxes){ "x", "y" });
  HbRegion *region = hb_layout_add (pen->layout, HB_REGION_PLANE, plane->frame);
  region->whole = plane->bounds;
  region->mesh = hb_mesh_ref (mesh);
  region->values = hb_values_ref (values);
}

void
hb_plane_colour_bar (const HbPlane *plane, const HbScale *scale)
{
  HbRect frame = plane->frame.rect;
  double lack = MAX (MIN (plane->room.h, LEAST_BAR) - frame.h, 0);
  hb_plot_colour_bar (plane->pen, hb_rect_inset (frame, 0, -lack / 2, 0, -lack / 2), scale);
}

double
hb_plane_spacing (const HbPlane *plane, int n_vertices)
{
  HbPoint size = hb_point_minus (hb_plane_place (plane, plane->bounds.high),
                                 hb_plane_place (plane, plane->bounds.low));
  return sqrt (fabs (size.x * size.y) / n_vertices);
}

/* Where each vertex falls: in the pixels of @raster, or on the page if that is NULL. */
static HbPoint *
place_vertices (const HbPlane *plane, const HbMesh *mesh, const HbRaster *raster)
{
  const HbFrame *frame = &plane->frame;
  HbPoint *place = hb_new (HbPoint, mesh->n_vertices), origin = { frame->rect.x, frame->rect.y };
  double pixels = raster ? raster->pixels : 1;
  HbPoint scale = { pixels * frame->rect.w / (frame->x.high - frame->x.low),
                    pixels * frame->rect.h / (frame->y.high - frame->y.low) };
  if (raster)
    origin = hb_raster_from_page (raster, origin);
  for (int v = 0; v < mesh->n_vertices; v++)
    place[v] = (HbPoint){ origin.x + (mesh->point[v].x - frame->x.low) * scale.x,
                          origin.y + (frame->y.high - mesh->point[v].y) * scale.y };
  return place;
}

/* How far the quadratic with nodal @shades is above the chord at the middle of each side of
 * triangle @t. A side that is half as long as a parallel one of the element has a quarter. */
static void
get_bulges (const HbMesh *mesh, int t, const float *shades, double bulge[3])
{
  const int *corner = mesh->elements->triangle[t / 4], *middle = mesh->triangle[t / 4 * 4 + 3];
  for (int i = 0; i < 3; i++)
    {
      int k = (i + (t % 4 < 3 ? t % 4 : 2)) % 3;
      bulge[i] = (shades[middle[k]] - (shades[corner[k]] + shades[corner[(k + 1) % 3]]) / 2) / 4;
    }
}

/* What a layer of @plane depends on, with three numbers of its own. NULL unless it is in a draft,
 * since other pictures come one at a time. */
static GByteArray *
new_recipe (const HbPlane *plane, const double own[3])
{
  if (!plane->pen->page->draft)
    return NULL;
  const HbFrame *frame = &plane->frame;
  const double numbers[] = { frame->rect.x,      frame->rect.y, frame->rect.w, frame->rect.h,
                             frame->x.low,       frame->x.high, frame->y.low,  frame->y.high,
                             plane->pen->pixels, own[0],        own[1],        own[2] };
  return g_byte_array_append (g_byte_array_new (), (const guint8 *) numbers, sizeof numbers);
}

static void
fill_triangles (const HbPlane *plane, HbRaster *raster, const HbMesh *mesh, gboolean by_triangle,
                const float *shades, const guint32 *colours)
{
  gboolean curved = mesh->elements && !by_triangle;
  g_autofree HbPoint *place = place_vertices (plane, mesh, raster);
  for (int t = 0; t < mesh->n_triangles && !hb_watch_stopped_at (plane->pen->watch, t, NULL); t++)
    {
      HbPoint corner[3];
      double shade[3], bulge[3];
      for (int i = 0; i < 3; i++)
        {
          corner[i] = place[mesh->triangle[t][i]];
          shade[i] = shades[by_triangle ? hb_mesh_element_of (mesh, t) : mesh->triangle[t][i]];
        }
      if (curved)
        {
          get_bulges (mesh, t, shades, bulge);
          hb_raster_fill_curved (raster, corner, shade, bulge, colours);
        }
      else
        hb_raster_fill (raster, corner, shade, colours);
    }
}

void
hb_plane_fill (HbPlane *plane, const HbMesh *mesh, const HbValues *values, const HbScale *scale)
{
  static HbMemo memo;
  g_auto (HbRaster) raster = { 0 };
  hb_raster_init (&raster, plane->pen, plane->frame.rect, FALSE);
  int count = values->by_triangle ? hb_mesh_elements (mesh)->n_triangles : mesh->n_vertices;
  g_autofree float *shades = hb_new (float, count);
  for (int k = 0; k < count; k++)
    shades[k] = hb_scale_shade (scale, values->value[k]);
  guint32 colours[HB_N_SHADES];
  hb_scale_fill_table (scale, colours);

  g_autoptr (GByteArray) recipe = new_recipe (plane, (double[3]){ values->by_triangle });
  if (recipe)
    {
      g_byte_array_append (recipe, (const guint8 *) colours, sizeof colours);
      g_byte_array_append (recipe, (const guint8 *) shades, count * sizeof *shades);
    }
  if (!recipe || !hb_memo_recall (&memo, mesh, recipe, &raster))
    {
      fill_triangles (plane, &raster, mesh, values->by_triangle, shades, colours);
      if (recipe && !hb_watch_stopped (plane->pen->watch, NULL))
        hb_memo_keep (&memo, mesh, recipe, &raster);
    }
  hb_raster_paint (&raster, plane->pen);
}

/* Whether @side stands for an edge. Otherwise its twin or the boundary does, or it lies inside an
 * element. @ends gets its vertices. */
static inline gboolean
get_edge (const HbMesh *mesh, int side, HbPair ends)
{
  ends[0] = hb_mesh_side_start (mesh, side);
  ends[1] = hb_mesh_side_start (mesh, hb_side_next (side));
  return ends[0] < ends[1] && hb_mesh_side_is_edge (mesh, side);
}

static inline double
fade_of (const HbMesh *mesh, double length, double width)
{
  return MIN (0.25 + hb_mesh_degree (mesh) * length / (14 * width), 1);
}

static void
draw_edges_as_vectors (HbPlane *plane, const HbMesh *mesh, HbColour colour, double alpha,
                       double width)
{
  g_autofree HbPoint *place = place_vertices (plane, mesh, NULL);
  const double unfaded = 10.5 * width;
  GArray *edges[N_LENGTHS];
  for (int k = 0; k < N_LENGTHS; k++)
    edges[k] = g_array_new (FALSE, FALSE, sizeof (HbPair));
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      HbPair ends;
      if (!get_edge (mesh, side, ends))
        continue;
      HbPoint a = place[ends[0]], b = place[ends[1]];
      double rank = round (3 * log2 (unfaded / hb_point_distance (a, b)));
      if (rank < N_LENGTHS && hb_rect_clip_segment (plane->frame.rect, &a, &b))
        g_array_append_vals (edges[(int) MAX (rank, 0)], ends, 1);
    }
  for (int k = 0; k < N_LENGTHS; k++)
    {
      double length = unfaded * exp2 (-k / 3.0);
      hb_vector_stroke_edges (plane->pen, edges[k], mesh->n_vertices, place, colour,
                              alpha * fade_of (mesh, length, width), MIN (width, 0.3 * length));
      g_array_unref (edges[k]);
    }
}

static void
draw_edges_as_pixels (const HbPlane *plane, HbRaster *raster, const HbMesh *mesh, guint32 pixel,
                      double alpha, double width)
{
  const HbPen *pen = plane->pen;
  g_autofree HbPoint *place = place_vertices (plane, mesh, raster);
  for (int side = 0; side < 3 * mesh->n_triangles && !hb_watch_stopped_at (pen->watch, side, NULL);
       side++)
    {
      HbPair ends;
      double pixels
          = get_edge (mesh, side, ends) ? hb_point_distance (place[ends[0]], place[ends[1]]) : 0;
      /* Edges that the pixels cannot show vanish gradually, or a mesh would look blotched. */
      double presence = MIN ((pixels - 1) / 2, 1);
      if (presence > 0)
        hb_raster_line (raster, place[ends[0]], place[ends[1]], NULL, pixel,
                        alpha * presence * fade_of (mesh, pixels / pen->pixels, width),
                        MIN (width * pen->pixels, 0.3 * pixels));
    }
}

void
hb_plane_edges (HbPlane *plane, const HbMesh *mesh, HbColour colour, double alpha, double width)
{
  static HbMemo memo;
  HbPen *pen = plane->pen;
  if (pen->vector && mesh->n_triangles <= HB_VECTOR_MAX_TRIANGLES)
    {
      draw_edges_as_vectors (plane, mesh, colour, alpha, width);
      return;
    }
  g_auto (HbRaster) raster = { 0 };
  hb_raster_init (&raster, pen, plane->frame.rect, FALSE);
  guint32 pixel = hb_colour_pixel (colour);
  g_autoptr (GByteArray) recipe = new_recipe (plane, (double[]){ pixel, alpha, width });
  if (!recipe || !hb_memo_recall (&memo, mesh, recipe, &raster))
    {
      draw_edges_as_pixels (plane, &raster, mesh, pixel, alpha, width);
      if (recipe && !hb_watch_stopped (pen->watch, NULL))
        hb_memo_keep (&memo, mesh, recipe, &raster);
    }
  hb_raster_paint (&raster, pen);
}

void
hb_plane_edges_over (HbPlane *plane, const HbMesh *mesh, const HbScale *scale)
{
  double level = scale->diverging ? 0 : 1, alpha = scale->diverging ? 0.22
                                                   : scale->log     ? 0.16
                                                                    : 0.42;
  hb_plane_edges (plane, mesh, (HbColour){ level, level, level },
                  plane->pen->page->high_contrast ? 1.8 * alpha : alpha, 0.8);
}

HbScale
hb_scale_fit_on (HbPen *pen, int slot, const HbMesh *mesh, const HbValues *values,
                 gboolean diverging)
{
  double low, high;
  hb_values_get_range (values, mesh, &low, &high);
  hb_pen_steady (pen, slot, &low, &high);
  return hb_scale_new (low, high, diverging);
}
