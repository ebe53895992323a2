#include "views/picture.h"

#include "core/base/memory.h"
#include "views/caption.h"

HbPage
hb_page_for_slide (double width, double height)
{
  return (HbPage){ width, height, .unit = MAX (MIN (width / 1000, height / 625), 0.75),
                   .pixels = 1 };
}

int
hb_page_count_pixels (const HbPage *page, double length)
{
  return ceil (length * page->pixels * (1 - 1e-12)); /* a rounding error adds no pixel */
}

/* The first answer stands, as the window may go on to set that switch for GTK alone. */
gboolean
hb_gl_is_unwanted (void)
{
  static gsize answer; /* 1 for no, 2 for yes */
  if (g_once_init_enter (&answer))
    {
      const char *before_4_16 = g_getenv ("GDK_DEBUG");
      gboolean is_off
          = (before_4_16 && strstr (before_4_16, "gl-disable"))
            || g_parse_debug_string (g_getenv ("GDK_DISABLE"), &(GDebugKey){ "gl", 1 }, 1);
      g_once_init_leave (&answer, 1 + is_off);
    }
  return answer == 2;
}

gboolean
hb_picture_is_same (const HbScene *a, const HbScene *b, const HbView *view)
{
  const HbViewSettings *in_a = a->document->view, *in_b = b->document->view;
  gboolean same = a->revision == b->revision && g_strcmp0 (a->refusal, b->refusal) == 0
                  && in_a->pane == in_b->pane
                  && hb_view_settings_agree (in_a, in_b, view->head.own);
  if (view == &hb_view_solution)
    same &= a->next_mesh == b->next_mesh;
  if (same && view->shows_drawing)
    same = hb_drawing_equal (a->document->experiment->drawing, b->document->experiment->drawing);
  for (int k = 0; same && k < HB_MAX_SHARED_GROUPS; k++)
    same = hb_view_settings_agree (in_a, in_b, view->head.shared[k]);
  return same;
}

static gboolean
is_ready (const HbScene *scene, HbNeeds needs)
{
  const gboolean has[] = {
    [HB_NEEDS_NOTHING] = TRUE,
    [HB_NEEDS_SET_UP] = scene->run != NULL,
    [HB_NEEDS_RUN] = scene->run != NULL,
    [HB_NEEDS_LANES] = scene->n_lanes > 0,
    [HB_NEEDS_SWEEP] = scene->sweep != NULL,
    [HB_NEEDS_TABLE] = scene->table != NULL,
  };
  return has[needs];
}

/* Enough for the fields of any view, and for the buffers in which it is shaded. */
static double
bytes_to_draw (const HbScene *scene, const HbPage *page)
{
  const HbSnapshot *run = scene->n_lanes > 0 ? scene->lane[0] : scene->run;
  return 250.0 * (run ? run->hierarchy->mesh->n_vertices : 0)
         + 24 * page->width * page->height * page->pixels * page->pixels;
}

HbLayout *
hb_picture_draw (cairo_surface_t *surface, const HbScene *scene, const HbView *view,
                 const HbPage *page, const HbWatch *watch, GError **trouble)
{
  g_auto (HbPen) pen = { NULL };
  hb_pen_init (&pen, surface, page, scene->document->view->pane, watch);
  if (!is_ready (scene, view->head.needs) && !view->shows_drawing)
    {
      hb_pen_notice (&pen, pen.whole, scene->refusal ? scene->refusal : _ ("Working…"));
      if (scene->refusal && view->draw_offer)
        view->draw_offer (&pen, hb_rect_part (pen.whole, 0, 1, 0.5, 1), scene->document);
      return hb_layout_ref (pen.layout);
    }
  g_auto (HbClaim) claim = { 0 };
  g_auto (HbInquiry) inquiry = { scene->cache, watch };
  HbSubject subject = { &view->head,          scene,
                        .inquiry = &inquiry,  .layout = pen.layout,
                        .draft = page->draft, .steady = page->steady };
  hb_subject_init (&subject);
  gconstpointer facts = hb_claim (&claim, bytes_to_draw (scene, page), &inquiry.error)
                            ? view->gather (&subject)
                            : NULL;
  if (facts)
    {
      g_auto (HbCaption) caption = { NULL };
      if (page->caption)
        hb_caption_gather (&caption, scene, &view->head);
      hb_caption_draw (&pen, &caption);
      view->draw (&pen, pen.whole, facts);
    }
  if (!facts || hb_watch_stopped (watch, &inquiry.error))
    {
      hb_pen_wipe (&pen);
      hb_pen_notice (&pen, pen.whole, inquiry.error->message);
      g_propagate_error (trouble, g_steal_pointer (&inquiry.error));
    }
  return hb_layout_ref (pen.layout);
}

cairo_surface_t *
hb_picture_render (const HbScene *scene, const HbView *view, const HbPage *page, HbLayout **layout,
                   GError **trouble, const HbWatch *watch)
{
  cairo_surface_t *image
      = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, hb_page_count_pixels (page, page->width),
                                    hb_page_count_pixels (page, page->height));
  g_autoptr (HbLayout) drawn = hb_picture_draw (image, scene, view, page, watch, trouble);
  if (hb_watch_stopped (watch, NULL))
    {
      cairo_surface_destroy (image);
      return NULL;
    }
  cairo_surface_flush (image);
  if (layout)
    *layout = g_steal_pointer (&drawn);
  return image;
}

HbLayout *
hb_picture_survey (const HbScene *scene, const HbView *view, const HbPage *page,
                   const HbWatch *watch, GError **error)
{
  HbPage tiny = *page;
  tiny.pixels = 32 / page->width;
  tiny.no_gl = TRUE;
  g_autoptr (HbLayout) layout = NULL;
  g_autoptr (GError) trouble = NULL;
  cairo_surface_destroy (hb_picture_render (scene, view, &tiny, &layout, &trouble, watch));
  if (trouble)
    g_propagate_error (error, g_steal_pointer (&trouble));
  else if (!hb_watch_stopped (watch, error))
    return g_steal_pointer (&layout);
  return NULL;
}

gboolean
hb_picture_check_ready (const HbScene *scene, const HbView *view, GError **error)
{
  return is_ready (scene, view->head.needs) || view->shows_drawing
         || hb_fail (error, HB_ERROR_COMBINATION, "%s",
                     scene->refusal ? scene->refusal : _ ("There are no results yet"));
}
