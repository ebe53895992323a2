/* What lets people read a picture: its choices, its legends, its labels and its use of room. */

#include "core/base/text.h"
#include "core/linalg/vector.h"
#include "draw/family.h"
#include "draw/label.h"

#include "easel.h"

#define LANES "accel=bicg view=compare field=error log-scale=on auto-step=on "
#define DEEP                                                                                       \
  "refine=1 "                                                                                      \
  "edits=at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;at:0.3,0.6;" \
  "at:0.3,0.6 "

static const HbRegion *
region_at (const HbLayout *layout, HbRegionKind kind, int number)
{
  for (guint k = 0; k < layout->regions->len; k++)
    {
      const HbRegion *region = &g_array_index (layout->regions, HbRegion, k);
      if (region->kind == kind && number-- == 0)
        return region;
    }
  return NULL;
}

static gboolean
key_has (const HbLayout *layout, const char *label)
{
  return g_ptr_array_find_with_equal_func (layout->key, label, g_str_equal, NULL);
}

static int
count_pixels (const char *assignments, HbColour colour)
{
  g_autoptr (HbScene) scene = new_scene (assignments);
  g_autoptr (HbLayout) layout = NULL;
  cairo_surface_t *image = render (scene, &plain_page, &layout);
  HbRect r = hb_layout_first (layout, HB_REGION_PLANE)->frame.rect;
  int count = 0;
  for (int y = r.y; y < r.y + r.h; y++)
    for (int x = r.x; x < r.x + r.w; x++)
      count += colour_distance (pixel_at (image, (HbPoint){ x, y }), hb_colour_pixel (colour)) < 12;
  cairo_surface_destroy (image);
  return count;
}

static void
begin_blank (HbPen *pen, const HbPage *page)
{
  cairo_surface_t *image
      = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, page->width, page->height);
  hb_pen_init (pen, image, page, 0, NULL);
  cairo_surface_destroy (image);
}

static double
mean_shade (const HbScale *scale, const HbValues *values)
{
  double sum = 0;
  for (int v = 0; v < values->count; v++)
    sum += MIN (hb_scale_shade (scale, values->value[v]), 1);
  return sum / values->count;
}

static void
lin_sg_and_ilu_look_plainly_different (void)
{
  const char *const cases[] = { LANES "beta=60,140", LANES
                                "refine=4 beta=0,-1000 ordering=natural tol=0.01 max-iter=100" };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbLayout) layout = lay_out (cases[k]);
      for (int lane = 0; lane < 2; lane++)
        g_assert_cmpfloat (
            mean_shade (&layout->scale, region_at (layout, HB_REGION_PLANE, lane)->values), >,
            mean_shade (&layout->scale, region_at (layout, HB_REGION_PLANE, lane + 1)->values)
                + 0.15);
    }
}

static void
the_step_is_the_first_at_which_all_runs_are_apart (void)
{
  const struct
  {
    double digits[3]; /* gained in each step */
    int length[3], step;
  } cases[] = {
    { { 0, 0.5, 1 }, { 40, 17, 9 }, 6 }, { { -2, 0.5, 0.6 }, { 40, 17, 15 }, 14 },
    { { 1, 1, 1 }, { 9, 9, 9 }, 1 },     { { 16, 1, 1 }, { 2, 9, 9 }, 1 },
    { { 16, 1, 0.5 }, { 2, 9, 17 }, 6 }, { { 1, 1, 1 }, { 1, 1, 1 }, 0 },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      HbTrace traces[3];
      for (int t = 0; t < 3; t++)
        {
          traces[t] = (HbTrace){ g_array_new (FALSE, FALSE, sizeof (HbSample)) };
          for (int step = 0; step < cases[k].length[t]; step++)
            g_array_append_vals (traces[t].history,
                                 &(HbSample){ { pow (10, -step * cases[k].digits[t]) } }, 1);
        }
      g_assert_cmpint (hb_traces_step_apart (3, traces), ==, cases[k].step);
      for (int t = 0; t < 3; t++)
        g_array_unref (traces[t].history);
    }
}

static void
a_chosen_step_wins_and_the_scale_stays (void)
{
  g_autoptr (HbLayout) automatic = lay_out (LANES "beta=60,140");
  g_autoptr (HbLayout) chosen = lay_out (LANES "beta=60,140 step=2");
  g_autoptr (HbLayout) last = lay_out (LANES "beta=60,140 step=-1");
  g_autoptr (HbLayout) again = lay_out (LANES "beta=60,140 step=2 auto-step=on");
  g_autoptr (HbLayout) after_a_run
      = lay_out (LANES "beta=60,140 view=solution step=-1 view=compare");
  g_assert_cmpint (chosen->position, ==, 2);
  g_assert_cmpint (last->position, ==, last->extent);
  g_assert_true (automatic->position > 2 && automatic->position < last->extent);
  g_assert_cmpint (again->position, ==, automatic->position);
  g_assert_cmpint (after_a_run->position, ==, automatic->position);
  g_assert_true (chosen->scale.low == last->scale.low && chosen->scale.high == last->scale.high);
}

/* The end of a short lane is a step like any other; only that of the longest follows the last. */
static void
a_drag_across_the_histories_meets_each_step_in_turn (void)
{
  g_autoptr (HbLayout) layout = lay_out (LANES "refine=2 beta=30,70");
  HbRect track = hb_layout_first (layout, HB_REGION_TRACK)->frame.rect;
  int step = 0;
  for (int x = track.x - 20; x < track.x + track.w + 20; x++)
    {
      const char *sets = hb_layout_nearest_stop (layout, (HbPoint){ x, 5 * x % 460 })->sets;
      int next
          = g_str_equal (sets, "step=-1") ? layout->extent : g_ascii_strtoll (sets + 5, NULL, 10);
      g_assert_true (next == step || next == step + 1);
      step = next;
    }
  g_assert_cmpint (step, ==, layout->extent);
}

static void
the_table_has_the_range_and_the_seconds (void)
{
  g_autoptr (HbScene) scene
      = new_scene ("refine=1 source=0 dirichlet=3*x-1 tol=1e-12 view=compare");
  g_autoptr (HbLayout) layout = NULL;
  cairo_surface_destroy (render (scene, &plain_page, &layout));
  int n_ranges = 0, n_times = 0;
  for (int k = 0; region_at (layout, HB_REGION_SPOT, k); k++)
    {
      n_ranges += g_str_equal (region_at (layout, HB_REGION_SPOT, k)->text, "Range of u: −1 … 2");
      n_times += g_str_has_prefix (region_at (layout, HB_REGION_SPOT, k)->text, "Seconds: ");
    }
  g_assert_true (n_ranges == 3 && n_times == 3);
  g_assert_cmpfloat (scene->lane[0]->preconditioner->seconds, >, 0);
}

static void
sizes_are_written_as_in_print (void)
{
  g_assert_cmpstr (hb_size_text (-8.44e-7, 2).text, ==, "−8.4·10⁻⁷");
  g_assert_cmpstr (hb_size_text (0.02549, 2).text, ==, "0.025");
  g_assert_cmpstr (hb_size_text (9999, 3).text, ==, "1.00·10⁴");
  g_assert_cmpstr (hb_size_text (1234, 2).text, ==, "1200");
  g_assert_cmpstr (hb_size_text (-1.234e-300, 3).text, ==, "−1.23·10⁻³⁰⁰");
  g_assert_cmpstr (hb_size_text (-0.0, 3).text, ==, "0");
}

static void
markers_stand_on_every_so_many_steps (void)
{
  HbPoint points[400];
  for (int k = 0; k < 400; k++)
    points[k] = (HbPoint){ k, k % 3 ? 1e-3 : 1 }; /* however it jumps */
  const int cases[][2] = { { 20, 1 }, { 50, 2 }, { 100, 5 }, { 300, 10 }, { 400, 20 } };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      HbFrame frame = { { 0, 0, 400, 300 }, { 0, cases[k][0] }, { 1e-4, 1, TRUE } };
      g_assert_cmpint (hb_plot_marker_stride (&frame, cases[k][0], points), ==, cases[k][1]);
    }
}

static void
the_label_of_a_line_keeps_off_a_curve (void)
{
  const HbFrame frame = { { 60, 20, 600, 400 }, { 0, 1 }, { 0, 1 } };
  for (int k = 0; k <= 20; k++)
    {
      g_auto (HbPen) pen = { NULL };
      begin_blank (&pen, &plain_page);
      HbPoint ends[] = { { k / 20.0 - 0.05, 1 }, { k / 20.0 + 0.05, 0 } };
      hb_plot_curve (&pen, &frame, hb_curve_style (&pen, 0, NULL), 2, ends);
      HbRect label = hb_plot_level (&pen, &frame, 0.5, "tolerance");
      HbPoint a = hb_frame_to_page (&frame, ends[0]), b = hb_frame_to_page (&frame, ends[1]);
      g_assert_cmpfloat (label.w, >, 30);
      g_assert_false (hb_rect_clip_segment (label, &a, &b));
    }
}

static void
the_numbers_of_vertices_keep_off_the_arrows (void)
{
  g_autoptr (HbSnapshot) run = test_solve ("mesh=square:3 refine=1 beta=9,3");
  g_autoptr (HbLevels) levels
      = hb_levels_new (run->hierarchy, run->system, &run->experiment->solver, NULL, NULL);
  g_auto (HbPen) pen = { NULL };
  begin_blank (&pen, &plain_page);
  HbPlane plane
      = hb_plane_begin (&pen, pen.whole, run->hierarchy->mesh, &(HbZoom){ 1, { 0.5, 0.5 } }, 0);
  hb_overlay_family (&plane, &(HbFamily){ levels, 2 }, FALSE);
  guint first = pen.obstacles->len;
  hb_overlay_numbers (&plane, run->hierarchy->mesh, NULL);
  hb_plane_end (&plane, run->hierarchy->mesh, NULL);
  g_assert_cmpint (pen.obstacles->len - first, >=, 20);
  for (guint k = first; k < pen.obstacles->len; k++)
    {
      HbObstacle o = g_array_index (pen.obstacles, HbObstacle, k);
      g_assert_cmpint (
          hb_label_count_clashes (&pen, (HbRect){ o.a.x, o.a.y, o.b.x - o.a.x, o.b.y - o.a.y }), ==,
          1);
    }
}

static void
the_planes_of_the_error_fill_a_slide (void)
{
  /* Square domains stand side by side, and flat ones one above another. */
  const char *const boxes[] = { "0,1,0,1", "0,10,0,1" };
  const double least_width[] = { 0.3, 0.85 };
  for (gsize b = 0; b < G_N_ELEMENTS (boxes); b++)
    {
      g_autofree char *assignments
          = g_strdup_printf ("mesh=box:4:%s refine=1 exact=x*y view=error", boxes[b]);
      g_autoptr (HbScene) scene = new_scene (assignments);
      g_autoptr (HbLayout) layout = NULL;
      cairo_surface_destroy (render (scene, &(HbPage){ 1000, 562, 1, 1 }, &layout));
      g_assert_cmpfloat (hb_layout_first (layout, HB_REGION_PLANE)->frame.rect.w, >,
                         1000 * least_width[b]);
    }
}

static void
a_legend_stays_on_a_narrow_page (void)
{
  const HbPage page = { 200, 200, 1, 1 };
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 200, 200);
  g_auto (HbPen) pen = { NULL };
  hb_pen_init (&pen, image, &page, 0, NULL);
  HbCurveStyle styles[] = { hb_curve_style (&pen, 0, "HBMG ILU, Lin + GMRES · Kept directions 40"),
                            hb_curve_style (&pen, 1, "HBMG ILU, Lin + GMRES · Kept directions 2") };
  HbRect rest = hb_plot_legend (&pen, pen.whole, 2, styles);
  cairo_surface_flush (image);
  guint32 paper = pixel_at (image, (HbPoint){ 0, 0 });
  int inked = 0;
  for (int y = 0; y < 200; y++)
    for (int x = 0; x < 200; x++)
      if (pixel_at (image, (HbPoint){ x, y }) != paper)
        {
          g_assert_true (x > 2 && x < 197 && y >= rest.h && y < 199);
          inked++;
        }
  g_assert_cmpint (inked, >, 0);
  cairo_surface_destroy (image);
}

static void
a_colour_bar_can_be_read_beside_any_domain (void)
{
  const char *const boxes[] = { "0,1,0,1", "0,10,0,1", "0,1000,0,1", "0,1,0,10" },
                    *const views[] = { "solution", "compare", "compare pane=1", "cycle pane=3" };
  for (gsize b = 0; b < G_N_ELEMENTS (boxes); b++)
    for (gsize v = 0; v < G_N_ELEMENTS (views); v++)
      {
        g_autofree char *assignments
            = g_strdup_printf ("mesh=box:4:%s refine=1 view=%s", boxes[b], views[v]);
        g_autoptr (HbLayout) layout = lay_out (assignments);
        HbFrame bar = hb_layout_first (layout, HB_REGION_SCALE)->frame;
        g_assert_true (bar.rect.h >= 150 && bar.rect.y > 0
                       && bar.rect.y + bar.rect.h < plain_page.height);
        g_assert_cmpint (hb_ticks_for_scale (&(HbScale){ bar.y.low, bar.y.high }, bar.rect.h).count,
                         >=, 3);
      }
  for (int k = 1; k < 300; k++)
    g_assert_cmpint (
        hb_ticks_for_scale (&(HbScale){ 0.37 * k, 0.37 * k + pow (1.1, k % 50) }, 40).count, >=, 2);
}

static gboolean
is_green (HbColour c)
{
  return c.g > c.r + 0.05 && c.g > c.b + 0.05;
}

static void
all_levels_differ_and_none_is_green (void)
{
  for (int dark = 0; dark < 2; dark++)
    {
      const HbPen pen = { .page = &(HbPage){ .dark = dark }, .ink = { dark, dark, dark } };
      for (int a = 1; a <= HB_MAX_LEVELS; a++)
        {
          HbColour colour = hb_overlay_level_colour (&pen, a);
          g_assert_false (is_green (colour));
          for (int b = 1; b < a; b++)
            if (b == a - 1 || hb_overlay_level_mark (a) == hb_overlay_level_mark (b))
              g_assert_cmpint (
                  colour_distance (hb_colour_pixel (colour),
                                   hb_colour_pixel (hb_overlay_level_colour (&pen, b))),
                  >, 20);
        }
    }
  for (int n = 2; n <= HB_MAX_LEVELS; n++)
    for (int k = 1; k < n; k++)
      {
        HbScale scale = { .n_classes = n };
        HbColour colour = hb_scale_colour (&scale, (k + 0.5) / n);
        g_assert_false (is_green (colour));
        g_assert_cmpint (
            colour_distance (hb_colour_pixel (colour),
                             hb_colour_pixel (hb_scale_colour (&scale, (k - 0.5) / n))),
            >, 20);
      }
}

static void
parents_shows_one_level_unless_asked_for_all (void)
{
  for (int level = 2; level <= 3; level++)
    {
      HbColour colour = hb_colour_of_level (level, FALSE);
      g_assert_cmpint (count_pixels ("refine=2 view=parents", colour) > 0, ==, level == 3);
      g_assert_cmpint (count_pixels ("refine=2 view=parents all-levels=on", colour), >, 0);
    }
  g_autoptr (HbLayout) all = lay_out (DEEP "view=parents all-levels=on");
  g_assert_true (key_has (all, "level 1") && key_has (all, "negative weight")
                 && key_has (all, "no weight"));
  for (int level = 2; level <= 12; level++)
    g_assert_cmpint (key_has (all, hb_count_text (level).text), ==, level <= 11);
  g_autoptr (HbLayout) dense = lay_out ("refine=5 view=parents");
  g_assert_nonnull (strstr (dense->summary->str, "Zoom in"));
}

static void
ancestors_and_descendants_have_colours_of_their_own (void)
{
  g_auto (HbPen) pen = { NULL };
  begin_blank (&pen, &plain_page);
  const char *const oldest = "refine=2 view=parents pick=0.5,0.5",
                    *const youngest = "refine=2 view=parents pick=0.4375,0.5";
  HbColour up = hb_overlay_kin_colour (&pen, HB_KIN_ANCESTOR),
           down = hb_overlay_kin_colour (&pen, HB_KIN_DESCENDANT);
  g_assert_true (count_pixels (oldest, up) == 0 && count_pixels (oldest, down) > 0);
  g_assert_true (count_pixels (youngest, up) > 0 && count_pixels (youngest, down) == 0);
  g_autoptr (HbLayout) field = lay_out ("refine=2 parents=on pick=0.5,0.5");
  g_assert_true (key_has (field, "ancestor") && key_has (field, "descendant"));
}

/* Red refinement quarters the equal triangles of the square, and a green pair halves one. */
static void
the_green_triangles_are_the_halves (void)
{
  g_autoptr (HbSnapshot) run = test_solve (DEEP);
  for (int level = 1; level <= run->hierarchy->n_levels; level++)
    {
      g_autoptr (HbMesh) mesh = hb_hierarchy_dup_mesh (run->hierarchy, level);
      int n_green = 0;
      for (int t = 0; t < mesh->n_triangles; t++)
        {
          HbPoint p[3];
          hb_mesh_get_corners (mesh, t, p);
          double twice
              = (p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[1].y - p[0].y) * (p[2].x - p[0].x);
          gboolean is_half = lround (log2 (fabs (twice))) % 2 != 0;
          g_assert_cmpint (hb_hierarchy_is_green (run->hierarchy, mesh->triangle[t]), ==, is_half);
          n_green += is_half;
        }
      g_assert_cmpint (n_green > 0, ==, level > 2);
    }
  g_autoptr (HbLayout) coarsened
      = lay_out ("mesh=irregular:16 refine=1 coarsen=geometric view=mesh green=on level=2");
  g_assert_nonnull (strstr (coarsened->summary->str, "Green triangles: 0"));
}

static void
the_levels_fill_their_pane_and_do_not_overlap (void)
{
  for (int refine = 0; refine < 6; refine++)
    {
      g_autofree char *assignments
          = g_strdup_printf ("mesh=square:3 refine=%d view=levels", refine);
      g_autoptr (HbLayout) layout = lay_out (assignments);
      double covered = 0;
      for (int a = 0; a <= refine; a++)
        {
          HbRect r = region_at (layout, HB_REGION_PLANE, a)->frame.rect;
          covered += r.w * r.h;
          g_assert_true (r.x >= 0 && r.x + r.w <= plain_page.width
                         && r.y + r.h <= plain_page.height);
          for (int b = 0; b < a; b++)
            {
              HbRect s = region_at (layout, HB_REGION_PLANE, b)->frame.rect;
              g_assert_true (r.x > s.x + s.w || s.x > r.x + r.w || r.y > s.y + s.h + 30);
            }
        }
      g_assert_cmpfloat (covered, >, 0.45 * plain_page.width * plain_page.height);
    }
}

static void
only_the_nodal_matrix_has_its_signs_marked (void)
{
  const char *const lin = "refine=2 beta=300,700 trial=lin level=2 view=matrix matrix=";
  g_auto (HbPen) pen = { NULL };
  begin_blank (&pen, &plain_page);
  for (int nodal = 0; nodal < 2; nodal++)
    {
      g_autofree char *assignments = g_strconcat (lin, nodal ? "nodal" : "hierarchical", NULL);
      g_autoptr (HbLayout) layout = lay_out (assignments);
      g_assert_cmpint (strstr (layout->summary->str, "Red edges") != NULL, ==, nodal);
      g_assert_cmpint (count_pixels (assignments, pen.alarm) > 0, ==, nodal);
    }
}

/* @fine and @coarse are what the pictures of a transfer show, at the vertices. */
static void
check_transfer (const HbLevels *levels, HbStage stage, const HbValues *fine, const HbValues *coarse)
{
  gboolean down = stage.kind == HB_STAGE_RESTRICT;
  g_autoptr (HbMatrix) p = hb_levels_new_transfer (levels, stage.level, down);
  g_autoptr (HbMatrix) map = down ? hb_matrix_new_transpose (p) : hb_matrix_ref (p);
  g_autofree double *from = hb_new (double, 3 * p->n_rows);
  double *shown = from + p->n_rows, *expected = shown + p->n_rows;
  for (int i = 0; i < p->n_rows; i++)
    {
      from[i] = (down ? fine : coarse)->value[levels->space->vertex_of[i]];
      shown[i] = (down ? coarse : fine)->value[levels->space->vertex_of[i]];
    }
  hb_matrix_apply (map, from, expected);
  g_assert_cmpfloat (hb_vector_norm (map->n_rows, shown), >, 0);
  g_assert_cmpfloat (test_difference (map->n_rows, shown, expected), <, 1e-9);
}

static void
check_transfers (const char *settings)
{
  g_autofree char *base = g_strdup_printf (
      "mesh=square:4 refine=2 beta=9,4 test=sg accel=gmres view=cycle %s", settings);
  g_autoptr (HbScene) scene = new_scene (base);
  const HbSnapshot *run = scene->run;
  const GArray *stages = hb_cycle_get_stages (run->preconditioner);
  g_autoptr (HbLevels) levels
      = hb_levels_new (run->hierarchy, run->system, &run->experiment->solver, NULL, NULL);
  for (guint k = 0; k < stages->len; k++)
    {
      HbStage stage = g_array_index (stages, HbStage, k);
      gboolean up = stage.kind == HB_STAGE_PROLONG;
      if (!up && stage.kind != HB_STAGE_RESTRICT)
        continue;
      g_autofree char *assignments = g_strdup_printf ("%s stage=%d", base, k + 1);
      g_autoptr (HbLayout) layout = lay_out (assignments);
      const HbRegion *fine = region_at (layout, HB_REGION_PLANE, 1 + up),
                     *coarse = region_at (layout, HB_REGION_PLANE, 2 - up);
      g_assert_cmpint (fine->mesh->n_vertices, ==, run->hierarchy->size[stage.level]);
      g_assert_cmpint (coarse->mesh->n_vertices, ==, run->hierarchy->size[stage.level - 1]);
      check_transfer (levels, stage, fine->values, coarse->values);
    }
}

static void
a_transfer_shows_q_times_the_residual_or_p_times_the_correction (void)
{
  for (const HbMethod *method = hb_methods; method->choice.id; method++)
    if (method->cycle)
      {
        g_autofree char *settings = g_strconcat ("method=", method->choice.id, NULL);
        check_transfers (settings);
      }
  check_transfers ("ordering=natural smoother=exact coarse-level=2");
  check_transfers ("method=v restriction=injection ordering=rcm");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (lin_sg_and_ilu_look_plainly_different);
  ADD_TEST (the_step_is_the_first_at_which_all_runs_are_apart);
  ADD_TEST (a_chosen_step_wins_and_the_scale_stays);
  ADD_TEST (a_drag_across_the_histories_meets_each_step_in_turn);
  ADD_TEST (the_table_has_the_range_and_the_seconds);
  ADD_TEST (sizes_are_written_as_in_print);
  ADD_TEST (markers_stand_on_every_so_many_steps);
  ADD_TEST (the_label_of_a_line_keeps_off_a_curve);
  ADD_TEST (the_numbers_of_vertices_keep_off_the_arrows);
  ADD_TEST (the_planes_of_the_error_fill_a_slide);
  ADD_TEST (a_legend_stays_on_a_narrow_page);
  ADD_TEST (a_colour_bar_can_be_read_beside_any_domain);
  ADD_TEST (all_levels_differ_and_none_is_green);
  ADD_TEST (parents_shows_one_level_unless_asked_for_all);
  ADD_TEST (ancestors_and_descendants_have_colours_of_their_own);
  ADD_TEST (the_green_triangles_are_the_halves);
  ADD_TEST (the_levels_fill_their_pane_and_do_not_overlap);
  ADD_TEST (only_the_nodal_matrix_has_its_signs_marked);
  ADD_TEST (a_transfer_shows_q_times_the_residual_or_p_times_the_correction);

  return g_test_run ();
}
