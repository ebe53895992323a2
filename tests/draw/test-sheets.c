/* Pictures that leave the program: their scale, their files' sizes, and their frames. */

#include "draw/palette.h"
#include "draw/svg.h"
#include "views/sheet.h"

#include "easel.h"

#define SMALL_STUDIES "table=by2 vary=speed=1,100 vary-too="

static HbScene *
new_view_scene (const char *assignments, const HbView *view)
{
  g_autofree char *all
      = g_strdup_printf ("%s view=%s " SMALL_STUDIES, assignments, view->head.choice.id);
  return new_scene (all);
}

/* Of one channel over a square of the page. */
static double
mean_of (cairo_surface_t *image, int scale, HbPoint corner, int side, int shift)
{
  double sum = 0;
  for (int y = 0; y < scale * side; y++)
    for (int x = 0; x < scale * side; x++)
      sum += pixel_at (image, (HbPoint){ scale * corner.x + x, scale * corner.y + y }) >> shift
             & 0xff;
  return sum / (scale * side * scale * side);
}

/* Squares as large as a letter have the same colour, whatever the pixels in them. */
static void
every_view_looks_the_same_at_scales_1_and_2 (void)
{
  const int side = 10;
  for (const HbView *const *view = hb_views; *view; view++)
    {
      g_autoptr (HbScene) scene
          = new_view_scene ("refine=2 beta=60,140 source=1e-4 field=error log-scale=on", *view);
      HbPage page = plain_page;
      cairo_surface_t *coarse = render (scene, &page, NULL);
      page.pixels = 2;
      cairo_surface_t *fine = render (scene, &page, NULL);
      double worst = 0;
      for (int y = 0; y + side <= page.height; y += side)
        for (int x = 0; x + side <= page.width; x += side)
          for (int shift = 0; shift < 24; shift += 8)
            worst = MAX (worst, fabs (mean_of (coarse, 1, (HbPoint){ x, y }, side, shift)
                                      - mean_of (fine, 2, (HbPoint){ x, y }, side, shift)));
      g_test_message ("%s: %.1f", (*view)->head.choice.id, worst);
      assert_at_most (worst, 32, "%s", (*view)->head.choice.id);
      cairo_surface_destroy (coarse);
      cairo_surface_destroy (fine);
    }
}

static void
an_exponent_is_smaller_than_its_base_at_any_scale (void)
{
  for (int scale = 1; scale <= 4; scale++)
    {
      cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 1, 1);
      const HbPage page = { 1, 1, 0.5 + scale % 2, scale };
      g_auto (HbPen) pen;
      hb_pen_init (&pen, image, &page, 0, NULL);
      const HbType type = { .markup = TRUE };
      double base = hb_pen_measure (&pen, type, "10").w,
             exponent = hb_pen_measure (&pen, type, "10<sup>10</sup>").w - base;
      g_assert_cmpfloat (exponent, <, 0.9 * base);
      g_assert_cmpfloat (exponent, >, 0.5 * base);
      cairo_surface_destroy (image);
    }
}

static void
check_file_sizes (const char *assignments, const char *size)
{
  g_auto (HbSheet) sheet;
  hb_sheet_init (&sheet);
  g_assert_true (hb_param_set (hb_params_find (hb_sheet_params, "size"), &sheet, size, NULL));
  for (const HbView *const *view = hb_views; *view; view++)
    {
      g_autoptr (HbScene) scene = new_view_scene (assignments, *view);
      if (scene->run)
        g_assert_cmpint (scene->run->hierarchy->mesh->n_vertices, >, 3000);
      HbPage page;
      g_assert_true (hb_sheet_get_page (&sheet, scene, &page, NULL, NULL));
      page.no_gl = TRUE;
      for (int format = 0; !hb_format_moves (format); format++)
        {
          g_autoptr (GString) file = hb_picture_encode (scene, *view, &page, format, NULL, NULL);
          g_test_message ("%s.%s: %zu", (*view)->head.choice.id, hb_formats[format].id, file->len);
          assert_at_most (file->len, 999999, "%s.%s", (*view)->head.choice.id,
                          hb_formats[format].id);
        }
    }
}

static void
a_few_thousand_vertices_make_a_file_of_under_a_megabyte (void)
{
  check_file_sizes ("mesh=irregular:8 refine=3 beta=60*y,-140*x wireframe=on", "page");
}

static void
so_do_as_many_quadratic_nodes (void)
{
  check_file_sizes ("refine=3 scheme=supg degree=2 beta=60,140", "slide");
}

static gboolean
is_same_frame (const HbFrame *a, const HbFrame *b)
{
  return a->rect.y == b->rect.y && a->rect.h == b->rect.h && a->y.low == b->y.low
         && a->y.high == b->y.high && a->x.high == b->x.high;
}

/* How many frames have a colour bar, a plane or a spectrum that differs from the first frame's. */
static int
count_changes (const HbReel *reel, const HbPage *page)
{
  const HbRegionKind kinds[] = { HB_REGION_SCALE, HB_REGION_PLANE, HB_REGION_SPECTRUM };
  g_autoptr (HbLayout) first = NULL;
  int count = 0;
  for (int k = 0; k < reel->count; k++)
    {
      g_autoptr (HbScene) scene = hb_reel_dup_scene (reel, k, NULL, NULL);
      g_autoptr (HbLayout) layout
          = hb_picture_survey (scene, hb_view_of (scene->document), page, NULL, NULL);
      first = first ? first : hb_layout_ref (layout);
      gboolean same = TRUE;
      for (gsize r = 0; r < G_N_ELEMENTS (kinds); r++)
        {
          const HbRegion *a = hb_layout_first (first, kinds[r]),
                         *b = hb_layout_first (layout, kinds[r]);
          same &= !a || !b || is_same_frame (&a->frame, &b->frame);
        }
      count += !same;
    }
  return count;
}

static void
scales_stay_fixed_over_the_frames (void)
{
  int n_unsteady = 0;
  for (const HbView *const *view = hb_views; *view; view++)
    for (HbMotion motion = HB_MOTION_STEPS; motion <= HB_MOTION_WIND; motion++)
      {
        g_autoptr (HbScene) scene = new_view_scene ("refine=1 beta=60,140", *view);
        /* Stages and phases show several quantities in turn, each on a scale of its own. */
        if (motion == HB_MOTION_STEPS && g_strcmp0 ((*view)->player, "step") != 0)
          continue;
        g_autoptr (HbReel) reel = hb_reel_new (scene, &plain_page, motion, 4, NULL, NULL);
        g_assert_cmpint (reel != NULL, ==, hb_motion_check (motion, scene->document, NULL));
        if (!reel)
          continue;
        assert_at_most (count_changes (reel, &reel->page), 0, "%s", (*view)->head.choice.id);
        n_unsteady += count_changes (reel, &plain_page) > 0;
      }
  g_assert_cmpint (n_unsteady, >=, 5);
}

static HbAxis
scale_of_frame (const HbReel *reel, int index)
{
  g_autoptr (HbScene) scene = hb_reel_dup_scene (reel, index, NULL, NULL);
  g_autoptr (HbLayout) layout
      = hb_picture_survey (scene, hb_view_of (scene->document), &reel->page, NULL, NULL);
  return hb_layout_first (layout, HB_REGION_SCALE)->frame.y;
}

static void
a_cycle_shows_its_errors_on_one_scale (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=2 view=cycle");
  g_autoptr (HbReel) reel = hb_reel_new (scene, &plain_page, HB_MOTION_STEPS, 99, NULL, NULL);
  g_assert_cmpint (hb_reel_position (reel, 0), ==, 1);
  g_assert_cmpfloat (scale_of_frame (reel, 0).high, ==,
                     scale_of_frame (reel, reel->count - 1).high);
}

static void
an_early_overshoot_leaves_the_solution_legible (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=3 beta=600,1400 accel=bicg");
  g_autoptr (HbReel) reel = hb_reel_new (scene, &plain_page, HB_MOTION_STEPS, 99, NULL, NULL);
  HbReel unsteady = *reel;
  unsteady.page = plain_page;
  double widest = 0, range = test_u_max (scene->run) - test_u_min (scene->run);
  for (int k = 0; k < reel->count; k++)
    widest = fmax (widest, scale_of_frame (&unsteady, k).high - scale_of_frame (&unsteady, k).low);
  HbAxis scale = scale_of_frame (reel, reel->count - 1);
  g_assert_cmpfloat (widest, >, 2 * range);
  g_assert_cmpfloat (scale.high - scale.low, <, 1.5 * range);
}

static void
a_run_that_blows_up_leaves_its_first_frames_legible (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=3 beta=600,1400 trial=lin accel=none");
  g_autoptr (HbReel) reel = hb_reel_new (scene, &plain_page, HB_MOTION_STEPS, 99, NULL, NULL);
  double last = MAX (test_u_max (scene->run), -test_u_min (scene->run));
  HbAxis scale = scale_of_frame (reel, reel->count - 1);
  g_assert_cmpint (scene->run->status, >, HB_CONVERGED);
  g_assert_cmpfloat (scale.high - scale.low, <, 1e-2 * last);
}

static void
a_cancelled_export_leaves_no_file (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=1");
  g_autofree char *folder = g_dir_make_tmp ("hbmg-test-XXXXXX", NULL);
  const HbWatch watch = { g_cancellable_new () };
  g_cancellable_cancel (watch.cancellable);
  g_auto (HbSheet) sheet;
  hb_sheet_init (&sheet);
  for (const HbChoice *format = hb_formats; format->id; format++)
    {
      g_autofree char *path = g_strdup_printf ("%s/a.%s", folder, format->id);
      g_autoptr (GError) error = NULL;
      g_assert_false (hb_sheet_write (&sheet, scene, path, &watch, &error));
      g_assert_nonnull (error);
    }
  g_assert_cmpint (remove (folder), ==, 0);
  g_object_unref (watch.cancellable);
}

static void
a_palette_keeps_the_ground_and_comes_near_the_rest (void)
{
  g_autoptr (HbScene) scene = new_scene ("beta=60,140");
  cairo_surface_t *image = render (scene, &plain_page, NULL);
  const guint32 *pixel = (const guint32 *) cairo_image_surface_get_data (image);
  int count = plain_page.width * plain_page.height;
  g_autoptr (HbPalette) palette = hb_palette_new (pixel, count);
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += colour_distance (pixel[k], palette->colour[hb_palette_find (palette, pixel[k])]);
  g_assert_cmphex (palette->colour[hb_palette_find (palette, pixel[0])], ==, 0xffffffff);
  g_assert_cmpfloat (sum / count, <, 2);
  cairo_surface_destroy (image);
}

static void
only_the_paths_of_an_svg_are_shortened (void)
{
  g_autoptr (GString) svg
      = g_string_new ("<a id=\"1.2345\" d=\"M 1.234567 -20 L 3.5 4.000001 Z \" x=\"0.12345\"/>");
  hb_svg_shorten (svg);
  g_assert_cmpstr (svg->str, ==, "<a id=\"1.2345\" d=\"M1.23 -20L3.5 4.00Z\" x=\"0.12345\"/>");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (every_view_looks_the_same_at_scales_1_and_2);
  ADD_TEST (an_exponent_is_smaller_than_its_base_at_any_scale);
  ADD_TEST (a_few_thousand_vertices_make_a_file_of_under_a_megabyte);
  ADD_TEST (so_do_as_many_quadratic_nodes);
  ADD_TEST (scales_stay_fixed_over_the_frames);
  ADD_TEST (a_cycle_shows_its_errors_on_one_scale);
  ADD_TEST (an_early_overshoot_leaves_the_solution_legible);
  ADD_TEST (a_run_that_blows_up_leaves_its_first_frames_legible);
  ADD_TEST (a_cancelled_export_leaves_no_file);
  ADD_TEST (a_palette_keeps_the_ground_and_comes_near_the_rest);
  ADD_TEST (only_the_paths_of_an_svg_are_shortened);

  return g_test_run ();
}
