/* The Boundary view, streamlines, and conditions in the equation. */

#include <pango/pango.h>

#include "core/mesh/domains.h"
#include "draw/equation.h"
#include "draw/streamlines.h"

#include "easel.h"

#define EVERY_KIND "dirichlet-on=left=y neumann=top flux-on=right=1 robin-on=bottom=2,x"

/* Along a line, spots are squares. */
static gboolean
is_name (const HbRegion *region)
{
  return region->kind == HB_REGION_SPOT && region->frame.rect.w != region->frame.rect.h;
}

static void
check_names (const HbLayout *layout, const char *assignments)
{
  const HbRegion *plane = hb_layout_first (layout, HB_REGION_PLANE);
  const HbRegion *first = (const HbRegion *) layout->regions->data,
                 *end = first + layout->regions->len;
  const HbMesh *mesh = plane->mesh;
  for (const HbRegion *name = first; name < end; name++)
    {
      HbRect a = name->frame.rect;
      for (const HbRegion *other = first; other < name && is_name (name); other++)
        {
          HbRect b = other->frame.rect;
          if (is_name (other) && a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h
              && b.y < a.y + a.h)
            g_test_fail_printf ("%s: %s lies on %s", assignments, name->text, other->text);
        }
      for (int e = 0; e < mesh->n_boundary && is_name (name); e++)
        {
          HbPoint p = hb_frame_to_page (&plane->frame, mesh->point[mesh->boundary[e].v[0]]),
                  q = hb_frame_to_page (&plane->frame, mesh->point[mesh->boundary[e].v[1]]);
          if (hb_rect_clip_segment (a, &p, &q))
            g_test_fail_printf ("%s: %s lies on the boundary", assignments, name->text);
        }
    }
  for (int l = 0; l < mesh->n_labels; l++)
    {
      g_autofree char *line = g_strdup_printf ("\n%s: ", mesh->label[l].name);
      if (!strstr (layout->summary->str, line))
        g_test_fail_printf ("%s: %s has no name", assignments, mesh->label[l].name);
    }
}

static void
every_part_is_named_clear_of_the_others (void)
{
  for (const HbDomain *domain = hb_domains; domain->choice.id; domain++)
    for (int split = 0; split < 2; split++)
      {
        g_autofree char *assignments
            = g_strdup_printf ("mesh=%s:%d refine=1 split-corners=%d beta=3,1 "
                               "robin-on=wind-out=1+x*y,sin(x) view=boundary",
                               domain->choice.id, domain->default_size, 30 * split);
        g_autoptr (HbLayout) layout = lay_out (assignments);
        check_names (layout, assignments);
      }
}

static void
a_point_on_a_part_reads_and_chooses_it (void)
{
  const struct
  {
    HbPoint at;
    const char *sets, *text;
  } cases[] = { { { 0, 0.2 }, "part=left", "left: u = y" },
                { { 0.9, 1 }, "part=top", "top: ∂u/∂n = 0" },
                { { 1, 0.7 }, "part=right", "right: ∂u/∂n = 1" },
                { { 0.1, 0 }, "part=bottom", "bottom: ∂u/∂n + 2 u = x" } };
  g_autoptr (HbLayout) layout = lay_out ("view=boundary " EVERY_KIND);
  const HbFrame *frame = &hb_layout_first (layout, HB_REGION_PLANE)->frame;
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      const HbRegion *spot
          = hb_layout_find (layout, HB_REGION_SPOT, hb_frame_to_page (frame, cases[k].at));
      g_assert_cmpstr (spot->sets, ==, cases[k].sets);
      g_assert_cmpstr (spot->text, ==, cases[k].text);
    }
  g_assert_null (
      hb_layout_find (layout, HB_REGION_SPOT, hb_frame_to_page (frame, (HbPoint){ 0.5, 0.5 })));
}

static void
the_equation_lists_the_conditions (void)
{
  const char *const cases[][2] = {
    { "", "" },
    { EVERY_KIND, "u = y on left;\u2003∂u/∂n = 0 on top;\u2003∂u/∂n = 1 on right;\u2003∂u/∂n + "
                  "2\u2009u = x on bottom" },
    { "diffusion=2 dirichlet=x<1 neumann=top,left",
      "n·D∇u = 0 on top, left;\u2003u = x<1 elsewhere" },
    { "beta=1,0 dirichlet-on=wind-in=1;left=5*20;top=2*x*3",
      "u = 5×20 on left;\u2003u = 2·x·3 on top;\u2003u = 0 elsewhere" },
    { "neumann=wind-out", "u = 0 on ∂Ω" },
    { "robin-on=<b>&=-1,0", "∂u/∂n + (−1)\u2009u = 0 on <b>&;\u2003u = 0 elsewhere" },
  };
  g_autoptr (HbMesh) mesh = hb_domain_new_mesh ("square:2", NULL);
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbExperiment) experiment = test_experiment ("%s", cases[k][0]);
      g_autofree char *markup
          = hb_equation_dup_conditions_markup (&experiment->problem, mesh, FALSE);
      g_autofree char *equation = hb_equation_dup_markup (experiment, FALSE), *text = NULL;
      g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
      g_assert_cmpstr (text, ==, cases[k][1]);
      g_assert_true (!*text == (strstr (equation, "∂Ω") != NULL));
    }
}

/* @data is a matrix, which acts on the place relative to (150, 100). */
static HbPoint
linear_flow (HbPoint p, gpointer data)
{
  const HbPoint *row = data;
  p = hb_point_minus (p, (HbPoint){ 150, 100 });
  return (HbPoint){ hb_point_dot (row[0], p), hb_point_dot (row[1], p) };
}

static double
distance_to_lines (const GPtrArray *lines, guint n_lines, HbPoint p)
{
  double least = INFINITY;
  for (guint l = 0; l < n_lines; l++)
    for (guint k = 0; k < ((GArray *) lines->pdata[l])->len; k++)
      least = fmin (least,
                    hb_point_distance (p, g_array_index ((GArray *) lines->pdata[l], HbPoint, k)));
  return least;
}

static void
streamlines_follow_the_flow_and_are_evenly_spaced (void)
{
  HbPoint flows[][2] = { { { 0, 1 }, { -1, 0 } },
                         { { 1, 0 }, { 0, -1 } },
                         { { -1, 0 }, { 0, -1 } },
                         { { -0.1, 1 }, { -1, -0.1 } } };
  HbRect area = { 0, 0, 300, 200 };
  for (gsize f = 0; f < G_N_ELEMENTS (flows); f++)
    {
      g_autoptr (GPtrArray) lines = hb_streamlines_new (area, 20, linear_flow, flows[f], NULL);
      for (guint l = 0; l < lines->len; l++)
        {
          const GArray *line = lines->pdata[l];
          const HbPoint *p = (const HbPoint *) line->data;
          for (guint k = 0; k + 2 < line->len; k++)
            {
              HbPoint flow = linear_flow (hb_point_mix (p[k], p[k + 1], 0.5), flows[f]),
                      step = hb_point_minus (p[k + 1], p[k]);
              assert_near (hb_point_dot (flow, step) / hb_point_length (flow), HB_STREAMLINE_STEP,
                           0.05);
              g_assert_cmpfloat (distance_to_lines (lines, l, p[k]), >, 7);
            }
          double radius = hb_point_distance (p[0], hb_rect_centre (area));
          if (f == 0 && radius < 95) /* a whole circle is closed */
            g_assert_cmpfloat (hb_point_distance (p[0], p[line->len - 1]), ==, 0);
        }
      for (int k = 0; k < 96; k++)
        g_assert_cmpfloat (
            distance_to_lines (lines, lines->len, hb_rect_centre (hb_rect_cell (area, 12, 8, k))),
            <, 26);
    }
}

static void
a_flat_channel_has_room_for_every_condition (void)
{
  const char *assignments = "mesh=hemker:8 beta=potential dirichlet-on=left=20;disc=100 "
                            "neumann=wind-out,wind-along view=boundary";
  g_autoptr (HbLayout) layout = lay_out (assignments);
  g_autoptr (HbLayout) calm = lay_out ("neumann=right view=boundary");
  check_names (layout, assignments);
  for (guint k = 0; k < layout->regions->len; k++)
    {
      const HbRegion *region = &g_array_index (layout->regions, HbRegion, k);
      g_assert_true (!is_name (region) || region->frame.rect.h > 28); /* two lines */
    }
  g_assert_nonnull (strstr (layout->summary->str, "No flux, open"));
  g_assert_null (strstr (calm->summary->str, "No flux, open"));
}

static void
a_picture_says_that_there_is_no_solution (void)
{
  const char *const views[] = { "solution", "surface", "cut", "compare", "compare-cut" };
  for (gsize k = 0; k < G_N_ELEMENTS (views); k++)
    {
      g_autofree char *assignments = g_strconcat ("neumann=rect view=", views[k], NULL);
      g_autoptr (HbLayout) layout = lay_out (assignments);
      g_assert_nonnull (strstr (layout->summary->str, "No solution: the fluxes"));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (every_part_is_named_clear_of_the_others);
  ADD_TEST (a_point_on_a_part_reads_and_chooses_it);
  ADD_TEST (the_equation_lists_the_conditions);
  ADD_TEST (streamlines_follow_the_flow_and_are_evenly_spaced);
  ADD_TEST (a_flat_channel_has_room_for_every_condition);
  ADD_TEST (a_picture_says_that_there_is_no_solution);

  return g_test_run ();
}
