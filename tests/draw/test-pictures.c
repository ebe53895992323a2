#include <pango/pango.h>

#include "draw/equation.h"

#include "core/run/quick-error.h"
#include "easel.h"

static void
every_view_survives_awkward_runs (void)
{
  const char *const cases[] = {
    "mesh=square:2",
    "mesh=square:2 refine=2 source=0",
    "refine=2 beta=6e7,8e7 trial=lin accel=none field=error",
    "refine=1 neumann=left,right,top,bottom as-surface=on",
    "mesh=box:3:1e9,1000000001,0,1e-3 refine=2 colour=estimate pane=2",
    "refine=2 zoom=1e14 pick=0.3,0.3 parents=on elevation=0 matrix-zoom=1e5 level=2 nodal=on",
    "mesh=slit refine=1 method=auto beta=y,-x field=basis colour=level elevation=90 magnify=20",
    "mesh=hemker:4 beta=potential split-corners=30 robin-on=wind-out=1,x part=disc zoom=3",
    "refine=1 beta-h=1e8 c=0 n=2 theta=-2",
    "refine=1 source=0 field=error log-scale=on auto-step=on stage=2 start=zero green=on",
    ("refine=2 beta=6e7,8e7 trial=lin accel=none field=residual log-scale=on range=0,-1 "
     "as-surface=on all-levels=on stage=4"),
    "mesh=square:2 scheme=supg degree=2 colour=quality wireframe=on as-surface=on",
    ("mesh=disc:2 refine=1 scheme=supg degree=2 beta=9,3 colour=estimate parents=on pick=0.3,0.3 "
     "nodal=on green=on"),
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    for (const HbView *const *view = hb_views; *view; view++)
      {
        g_autofree char *assignments = g_strdup_printf (
            "%s view=%s max-iter=30 table=by2 vary=speed=1,100 vary-too=", cases[k],
            (*view)->head.choice.id);
        g_autoptr (HbScene) scene = new_scene (assignments);
        const HbPage pages[] = { plain_page,
                                 { 30, 20, 1.5, 2, .dark = TRUE, .high_contrast = TRUE,
                                   .draft = TRUE, .no_gl = TRUE } };
        for (gsize p = 0; p < G_N_ELEMENTS (pages); p++)
          {
            g_autoptr (HbLayout) layout = NULL;
            cairo_surface_destroy (render (scene, &pages[p], &layout));
            if (g_regex_match_simple ("\\b(nan|inf)\\b", layout->summary->str, 0, 0))
              g_error ("%s: %s", assignments, layout->summary->str);
          }
      }
}

static GBytes *
dup_pixels (const HbScene *scene, gboolean draft)
{
  HbPage page = plain_page;
  page.draft = draft;
  cairo_surface_t *image = render (scene, &page, NULL);
  GBytes *pixels = g_bytes_new (cairo_image_surface_get_data (image),
                                page.height * cairo_image_surface_get_stride (image));
  cairo_surface_destroy (image);
  return pixels;
}

static void
a_draft_reuses_only_the_layers_that_stand (void)
{
  const char *changes[][2] = { { "zoom", "1" },         { "angle", "10" },
                               { "zoom", "2" },         { "centre-x", "0.4" },
                               { "refine", "2" },       { "colour", "level" },
                               { "colour", "quality" }, { "colour", "quality" } };
  g_autoptr (HbScene) first = new_scene ("refine=1");
  g_autoptr (HbDocument) document = hb_document_copy (first->document);
  for (gsize k = 0; k < G_N_ELEMENTS (changes); k++)
    {
      g_assert_true (hb_document_set (document, changes[k][0], changes[k][1], NULL));
      g_autoptr (HbDocument) now = hb_document_copy (document);
      g_autoptr (HbScene) scene = hb_scene_new_complete (now, first->cache, NULL, NULL);
      g_autoptr (GBytes) draft = dup_pixels (scene, TRUE);
      g_autoptr (GBytes) full = dup_pixels (scene, FALSE);
      g_assert_true (g_bytes_equal (draft, full));
    }
}

static void
a_draft_of_the_lanes_errors_needs_no_factorisation (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=4 view=compare field=error max-iter=9");
  const HbSnapshot *run = scene->lane[0];
  g_auto (HbInquiry) inquiry = { scene->cache };
  HbPage page = plain_page;
  for (page.draft = TRUE; page.draft >= FALSE; page.draft--)
    {
      g_autoptr (HbLayout) layout = NULL;
      cairo_surface_destroy (render (scene, &page, &layout));
      g_assert_cmpint (layout->rough, ==, page.draft);
      g_assert_cmpint (hb_cached_has_reference (scene->cache, run->experiment), ==, !page.draft);
    }
  g_autoptr (HbCache) empty = hb_cache_new (G_MAXSIZE);
  g_auto (HbInquiry) hasty = { empty };
  gboolean is_rough = FALSE;
  const HbValues *quick = hb_inquire_error_quickly (&hasty, run, &is_rough),
                 *exact = hb_inquire_error (&inquiry, run);
  g_assert_true (is_rough);
  for (int v = 0; v < exact->count; v++)
    assert_near (quick->value[v], exact->value[v], 1e-12);
}

static void
the_plane_shows_and_reads_the_solution (void)
{
  g_autoptr (HbScene) scene = new_scene ("source=0 dirichlet=x+2*y edges=off");
  g_autoptr (HbLayout) layout = NULL;
  cairo_surface_t *image = render (scene, &plain_page, &layout);
  HbPoint at = hb_frame_to_page (&hb_layout_first (layout, HB_REGION_PLANE)->frame,
                                 (HbPoint){ 0.25, 0.6 });
  g_autoptr (HbReadout) readout = hb_layout_read (layout, at);
  g_assert_cmpint (colour_distance (pixel_at (image, at), hb_colour_pixel (hb_scale_colour (
                                                              &(HbScale){ 0, 3 }, 1.45 / 3))),
                   <=, 3);
  g_assert_nonnull (strstr (readout->text, "u: 1.45"));
  cairo_surface_destroy (image);
}

/* Two elements hold the parabola, so anything but the quadratic itself would be far off. */
static void
a_quadratic_is_shown_and_read_between_its_nodes (void)
{
  g_autoptr (HbScene) scene = new_scene (
      "mesh=square:2 scheme=galerkin degree=2 source=-6 dirichlet=x^2+x*y+2*y^2 edges=off");
  g_autoptr (HbLayout) layout = NULL;
  cairo_surface_t *image = render (scene, &plain_page, &layout);
  for (int k = 0; k < 81; k++)
    {
      HbPoint p = { (1 + k % 9) / 10.0, (1.2 + floor (k / 9.0)) / 10 };
      HbPoint at = hb_frame_to_page (&hb_layout_first (layout, HB_REGION_PLANE)->frame, p);
      double u = p.x * p.x + p.x * p.y + 2 * p.y * p.y;
      g_autoptr (HbReadout) readout = hb_layout_read (layout, at);
      HbColour wanted = hb_scale_colour (&(HbScale){ 0, 4 }, u / 4);
      g_assert_cmpint (colour_distance (pixel_at (image, at), hb_colour_pixel (wanted)), <=, 3);
      assert_near (g_ascii_strtod (strstr (readout->text, "u: ") + 3, NULL), u, 1e-4);
      g_assert_true (g_regex_match_simple ("^Triangle [01] ", readout->text, 0, 0));
    }
  cairo_surface_destroy (image);
}

static void
opengl_and_software_draw_the_same_surface (void)
{
  g_autoptr (HbScene) scene = new_scene ("beta=30,70 view=surface wireframe=on");
  HbPage page = plain_page;
  cairo_surface_t *soft = render (scene, &page, NULL);
  page.no_gl = FALSE;
  cairo_surface_t *gl = render (scene, &page, NULL);
  int n_different = 0, n_far = 0;
  for (int y = 0; y < page.height; y++)
    for (int x = 0; x < page.width; x++)
      {
        int distance = colour_distance (pixel_at (soft, (HbPoint){ x, y }),
                                        pixel_at (gl, (HbPoint){ x, y }));
        n_different += distance > 0;
        n_far += distance > 40;
      }
  if (n_different == 0)
    g_test_skip ("there is no OpenGL here");
  g_assert_cmpint (n_far, <, 0.01 * page.width * page.height);
  cairo_surface_destroy (soft);
  cairo_surface_destroy (gl);
}

static void
a_diverging_lane_does_not_wreck_the_scale (void)
{
  g_autoptr (HbLayout) shared
      = lay_out ("refine=4 beta=300,700 accel=bicg max-iter=60 view=compare");
  g_autoptr (HbLayout) locked = lay_out ("view=compare range=-2,5");
  g_autoptr (HbSnapshot) exact = test_solve ("refine=4 beta=300,700 method=direct");
  assert_near (shared->scale.high / test_u_max (exact), 1, 1e-3);
  g_assert_nonnull (strstr (shared->summary->str, "off the scale"));
  g_assert_true (locked->scale.low == -2 && locked->scale.high == 5);
}

static void
a_matrix_entry_marks_its_vertices (void)
{
  g_autoptr (HbLayout) layout = lay_out ("mesh=square:5 view=matrix matrix=nodal");
  const HbFrame *plane = &hb_layout_first (layout, HB_REGION_PLANE)->frame;
  g_autoptr (HbReadout) readout = hb_layout_read (
      layout,
      hb_frame_to_page (&hb_layout_first (layout, HB_REGION_MATRIX)->frame, (HbPoint){ 5.5, 4.5 }));
  g_assert_cmpstr (readout->text, ==, "Row 4, column 5: -1");
  assert_near (
      hb_point_distance (hb_frame_from_page (plane, readout->mark[0]), (HbPoint){ 0.5, 0.5 }), 0,
      1e-12);
  assert_near (
      hb_point_distance (hb_frame_from_page (plane, readout->mark[1]), (HbPoint){ 0.75, 0.5 }), 0,
      1e-12);
}

static void
a_costly_view_says_so_and_takes_a_coarser_level (void)
{
  g_autoptr (HbLayout) layout = lay_out ("refine=5 level=6 view=elimination");
  g_assert_nonnull (
      strstr (layout->summary->str,
              "Level 6 has too many vertices for this view (16,641), so this is level 4."));
}

static int
count_pixels (cairo_surface_t *image, HbRect r, guint32 colour)
{
  int count = 0;
  for (int y = r.y; y < r.y + r.h; y++)
    for (int x = r.x; x < r.x + r.w; x++)
      count += colour_distance (pixel_at (image, (HbPoint){ x, y }), colour) < 25;
  return count;
}

/* With no wind, Lin and SG are one method, and all lanes find one solution. */
static void
no_lane_is_hidden_under_its_like (void)
{
  const guint32 blue = 0x0072b2, orange = 0xd55e00;
  const char *const views[] = { "compare pane=4", "compare-cut pane=2" };
  for (gsize k = 0; k < G_N_ELEMENTS (views); k++)
    {
      g_autofree char *assignments = g_strconcat ("refine=2 beta=0,0 view=", views[k], NULL);
      g_autoptr (HbScene) scene = new_scene (assignments);
      cairo_surface_t *image = render (scene, &plain_page, NULL);
      HbRect upper = { 0, 40, plain_page.width, plain_page.height / 2 };
      g_assert_cmpint (count_pixels (image, upper, blue), >, 200);
      g_assert_cmpint (count_pixels (image, upper, orange), >, 200);
      cairo_surface_destroy (image);
    }
}

static void
lanes_are_of_one_size_however_their_headings_wrap (void)
{
  g_autoptr (HbScene) scene = new_scene ("refine=2 beta=300,700 view=compare field=error step=20");
  for (HbPage page = plain_page; page.width > 420; page.width -= 40)
    {
      g_autoptr (HbLayout) layout = NULL;
      cairo_surface_destroy (render (scene, &page, &layout));
      HbRect first = hb_layout_first (layout, HB_REGION_PLANE)->frame.rect;
      for (guint k = 0; k < layout->regions->len; k++)
        {
          const HbRegion *region = &g_array_index (layout->regions, HbRegion, k);
          if (region->kind == HB_REGION_PLANE)
            assert_near (region->frame.rect.h, first.h, 1);
        }
    }
}

static void
pictures_say_what_could_mislead (void)
{
  const char *const cases[][3] = {
    { "view=compare", "method=auto", "The lanes are all alike" },
    { "view=error", "diffusion=0.01", "in the energy norm of D / min D" },
    { "view=error exact=x*y*(1-x)*(1-y)", "exact=x", "mean nothing" },
    { "view=spectrum refine=3 trial=lin", "beta=3000,7000", "grows fastest" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    for (int misleads = 0; misleads < 2; misleads++)
      {
        g_autofree char *assignments
            = g_strjoin (" ", "refine=2", cases[k][0], misleads ? cases[k][1] : NULL, NULL);
        g_autoptr (HbLayout) layout = lay_out (assignments);
        if ((strstr (layout->summary->str, cases[k][2]) != NULL) != misleads)
          g_error ("%s: %s", assignments, layout->summary->str);
      }
}

static void
the_equation_is_sound_markup_for_any_formula (void)
{
  g_autoptr (HbExperiment) experiment
      = test_experiment ("beta=x<1&&y>0,-y^2 reaction=-100 source=pi*x");
  g_autofree char *markup = hb_equation_dup_markup (experiment, FALSE);
  g_autofree char *text = NULL;
  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
  g_assert_true (g_str_has_prefix (text, "−Δu + β·∇u − 100\u2009u = π·x,"));
  g_assert_nonnull (strstr (text, "(x<1&&y>0, −y2)"));
}

static void
the_equation_shows_formulas_as_they_were_meant (void)
{
  const char *const cases[][2] = {
    { "source=2pi**2*sin(πx)", "= 2π2·sin(πx)," },
    { "source=x²−|y|", "= x2−|y|," },
    { "source=x<=1and(y>0)", "= x≤1 and (y>0)," },
    { "beta=(y,−x)", "β = \u2009(y, −x)," },
    { "source=e^(-x^2-y^4)", "= e−x²−y^4," },
    { "diffusion=1", "−Δu = 1,\u2003u" },
    { "diffusion=0.01", "D = 0.01," },
    { "diffusion=[1,2x]", "D = diag\u2009(1, 2x)," },
    { "source=e^(πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx+πx)", "+πx,\u2003u" },
    { "dirichlet=sin(3πx)*cos(2πy)+0.25*exp(-10*x*y)-x/7", "−x/7 on ∂Ω" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (HbExperiment) experiment = test_experiment ("%s", cases[k][0]);
      g_autofree char *markup = hb_equation_dup_markup (experiment, FALSE);
      g_autofree char *text = NULL;
      g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
      if (!strstr (text, cases[k][1]))
        g_error ("%s gave “%s”", cases[k][0], text);
    }
}

static void
an_endless_formula_is_cut_short (void)
{
  g_autoptr (GString) sum = g_string_new ("x");
  while (sum->len < 300)
    g_string_append (sum, "+0.123456789*x");
  g_autoptr (HbExperiment) experiment = test_experiment ("source=e^(%s)", sum->str);
  g_autofree char *markup = hb_equation_dup_markup (experiment, FALSE), *text = NULL;
  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
  g_assert_nonnull (strstr (text, "…,\u2003u"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (every_view_survives_awkward_runs);
  ADD_TEST (a_draft_reuses_only_the_layers_that_stand);
  ADD_TEST (a_draft_of_the_lanes_errors_needs_no_factorisation);
  ADD_TEST (the_plane_shows_and_reads_the_solution);
  ADD_TEST (a_quadratic_is_shown_and_read_between_its_nodes);
  ADD_TEST (opengl_and_software_draw_the_same_surface);
  ADD_TEST (a_diverging_lane_does_not_wreck_the_scale);
  ADD_TEST (a_matrix_entry_marks_its_vertices);
  ADD_TEST (a_costly_view_says_so_and_takes_a_coarser_level);
  ADD_TEST (the_equation_is_sound_markup_for_any_formula);
  ADD_TEST (the_equation_shows_formulas_as_they_were_meant);
  ADD_TEST (no_lane_is_hidden_under_its_like);
  ADD_TEST (lanes_are_of_one_size_however_their_headings_wrap);
  ADD_TEST (pictures_say_what_could_mislead);
  ADD_TEST (an_endless_formula_is_cut_short);

  return g_test_run ();
}
