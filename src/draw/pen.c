#include "draw/pen.h"

#include "draw/png-file.h"

static HbColour
grey (double level)
{
  return (HbColour){ level, level, level };
}

void
hb_pen_init (HbPen *pen, cairo_surface_t *surface, const HbPage *page, int pane,
             const HbWatch *watch)
{
  gboolean vector = cairo_surface_get_type (surface) != CAIRO_SURFACE_TYPE_IMAGE;
  *pen = (HbPen){
    .cr = cairo_create (surface),
    .page = page,
    .pane = pane,
    .watch = watch,
    .layout = hb_layout_new (page->unit),
    .obstacles = g_array_new (FALSE, FALSE, sizeof (HbObstacle)),
    .whole = { 0, 0, page->width / page->unit, page->height / page->unit },
    .pixels = page->unit * page->pixels,
    .vector = vector,
    .paper = grey (page->dark ? 0.118 : 1),
    .ink = grey (page->high_contrast ? page->dark
                 : page->dark        ? 0.93
                                     : 0.13),
    .alarm = page->dark ? (HbColour){ 1, 0.48, 0.39 } : (HbColour){ 0.75, 0.11, 0.16 },
  };
  pen->muted = hb_colour_mix (pen->ink, pen->paper, page->high_contrast ? 0 : 0.3);
  pen->rule = hb_colour_mix (pen->ink, pen->paper, page->high_contrast ? 0.55 : 0.87);
  /* Before the scale is set: Pango would multiply the size of superscripts by that. */
  pen->text = pango_cairo_create_layout (pen->cr);
  cairo_scale (pen->cr, vector ? page->unit : pen->pixels, vector ? page->unit : pen->pixels);
  cairo_set_line_join (pen->cr, CAIRO_LINE_JOIN_ROUND);
  if (!vector)
    cairo_set_antialias (pen->cr, CAIRO_ANTIALIAS_FAST);

  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options (pango_layout_get_context (pen->text), options);
  pango_context_set_round_glyph_positions (pango_layout_get_context (pen->text), FALSE);
  cairo_font_options_destroy (options);
  hb_pen_wipe (pen);
}

void
hb_pen_clear (HbPen *pen)
{
  g_clear_object (&pen->text);
  g_clear_pointer (&pen->obstacles, g_array_unref);
  g_clear_pointer (&pen->cr, cairo_destroy);
  g_clear_pointer (&pen->layout, hb_layout_unref);
}

void
hb_pen_wipe (HbPen *pen)
{
  hb_pen_colour (pen, pen->paper, 1);
  cairo_set_operator (pen->cr, pen->page->clear ? CAIRO_OPERATOR_CLEAR : CAIRO_OPERATOR_OVER);
  if (!pen->page->clear || !pen->vector)
    cairo_paint (pen->cr);
  cairo_set_operator (pen->cr, CAIRO_OPERATOR_OVER);
  g_array_set_size (pen->layout->regions, 0);
  g_array_set_size (pen->obstacles, 0);
  g_string_truncate (pen->layout->summary, 0);
}

gboolean
hb_pen_pane (HbPen *pen, int n_panes, HbRect *area)
{
  int number = ++pen->layout->n_panes, alone = pen->pane <= n_panes ? pen->pane : 0;
  if (alone != 0 && alone != number)
    return FALSE;
  if (alone)
    *area = pen->whole;
  hb_layout_add (pen->layout, HB_REGION_PANE, (HbFrame){ *area })->sets
      = g_strdup_printf ("pane=%d", alone ? 0 : number);
  return TRUE;
}

void
hb_pen_begin_layer (HbPen *pen, HbRect area)
{
  if (!pen->vector || !pen->page->flat)
    return;
  double p = pen->pixels;
  cairo_surface_t *image
      = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, ceil (area.w * p), ceil (area.h * p));
  pen->under = pen->cr;
  pen->cr = cairo_create (image);
  pen->vector = FALSE;
  cairo_surface_destroy (image);
  cairo_translate (pen->cr, -round (area.x * p), -round (area.y * p));
  cairo_scale (pen->cr, p, p);
  cairo_set_line_join (pen->cr, CAIRO_LINE_JOIN_ROUND);
}

void
hb_pen_end_layer (HbPen *pen)
{
  if (!pen->under)
    return;
  if (pen->page->few_colours)
    hb_png_reduce (cairo_get_target (pen->cr));
  cairo_matrix_t to_pixels;
  cairo_get_matrix (pen->cr, &to_pixels);
  cairo_pattern_t *image = cairo_pattern_create_for_surface (cairo_get_target (pen->cr));
  cairo_pattern_set_matrix (image, &to_pixels);
  cairo_destroy (pen->cr);
  pen->cr = g_steal_pointer (&pen->under);
  pen->vector = TRUE;
  cairo_set_source (pen->cr, image);
  cairo_paint (pen->cr);
  cairo_pattern_destroy (image);
}

HbColour
hb_pen_series (const HbPen *pen, int index)
{
  return hb_colour_of_series (index, pen->page->dark);
}

void
hb_pen_colour (HbPen *pen, HbColour colour, double alpha)
{
  cairo_set_source_rgba (pen->cr, colour.r, colour.g, colour.b, alpha);
}

void
hb_pen_clip (HbPen *pen, HbRect rect)
{
  double p = pen->pixels; /* a clip on whole pixels is far cheaper */
  cairo_save (pen->cr);
  cairo_rectangle (pen->cr, floor (rect.x * p) / p, floor (rect.y * p) / p,
                   ceil (rect.w * p + 1) / p, ceil (rect.h * p + 1) / p);
  cairo_clip (pen->cr);
}

void
hb_pen_segment (HbPen *pen, HbPoint a, HbPoint b)
{
  if (!hb_rect_clip_segment (hb_rect_inset (pen->whole, -9, -9, -9, -9), &a, &b))
    return;
  double x = NAN, y = NAN;
  if (cairo_has_current_point (pen->cr))
    cairo_get_current_point (pen->cr, &x, &y);
  if (!(fabs (x - a.x) + fabs (y - a.y) < 0.02))
    cairo_move_to (pen->cr, a.x, a.y);
  cairo_line_to (pen->cr, b.x, b.y);
}

void
hb_pen_stroke (HbPen *pen, HbColour colour, double alpha, double width)
{
  hb_pen_colour (pen, colour, alpha);
  cairo_set_line_width (pen->cr, width);
  cairo_stroke (pen->cr);
}

void
hb_pen_dash (HbPen *pen, gboolean dashed)
{
  cairo_set_dash (pen->cr, (double[]){ 5, 4 }, dashed ? 2 : 0, 0);
}

void
hb_pen_fill_rect (HbPen *pen, HbRect rect, HbColour colour, double alpha)
{
  hb_pen_colour (pen, colour, alpha);
  cairo_rectangle (pen->cr, rect.x, rect.y, rect.w, rect.h);
  cairo_fill (pen->cr);
}

void
hb_pen_arrow (HbPen *pen, HbPoint from, HbPoint to, double head)
{
  double length = hb_point_distance (from, to);
  if (!(length > 0))
    return;
  HbPoint back = hb_point_mix (to, from, head / length),
          side = { 0.45 * (to.y - back.y), 0.45 * (back.x - to.x) };
  hb_pen_segment (pen, from, to);
  hb_pen_segment (pen, (HbPoint){ back.x + side.x, back.y + side.y }, to);
  hb_pen_segment (pen, to, hb_point_minus (back, side));
}

void
hb_pen_mark (HbPen *pen, HbPoint at, HbMark mark, double radius, HbColour colour)
{
  static const struct
  {
    int corners;
    double turn, reach;
  } shapes[] = {
    [HB_MARK_SQUARE] = { 4, G_PI / 4, 1.25 },
    [HB_MARK_TRIANGLE] = { 3, -G_PI / 2, 1.35 },
    [HB_MARK_DIAMOND] = { 4, 0, 1.3 },
    [HB_MARK_CROSS] = { 4, G_PI / 4, 1.35 },
  };
  if (mark == HB_MARK_NONE || !hb_rect_holds (pen->whole, at))
    return;
  cairo_new_sub_path (pen->cr);
  if (mark == HB_MARK_DISC || mark == HB_MARK_RING)
    cairo_arc (pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
  for (int k = 0; k < shapes[mark].corners; k++)
    {
      double angle = shapes[mark].turn + 2 * G_PI * k / shapes[mark].corners,
             reach = radius * shapes[mark].reach;
      if (mark == HB_MARK_CROSS)
        cairo_move_to (pen->cr, at.x, at.y);
      cairo_line_to (pen->cr, at.x + reach * cos (angle), at.y + reach * sin (angle));
    }
  if (mark == HB_MARK_RING || mark == HB_MARK_CROSS)
    hb_pen_stroke (pen, colour, 1, CLAMP (radius / 2.5, 1, 2));
  else
    {
      hb_pen_colour (pen, colour, 1);
      cairo_fill (pen->cr);
    }
}

static HbRect
set_in_size (HbPen *pen, HbType type, double size)
{
  PangoFontDescription *font = pango_font_description_new ();
  pango_font_description_set_family_static (font, "Sans");
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_font_description_set_weight (font, type.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (pen->text, font);
  pango_font_description_free (font);
  PangoRectangle extent;
  pango_layout_get_extents (pen->text, NULL, &extent);
  return (HbRect){ pango_units_to_double (extent.x), 0, pango_units_to_double (extent.width),
                   pango_units_to_double (extent.height) };
}

HbRect
hb_pen_measure (HbPen *pen, HbType type, const char *text)
{
  double size = type.size > 0 ? type.size : 13;
  pango_layout_set_attributes (pen->text, NULL);
  (type.markup ? pango_layout_set_markup : pango_layout_set_text) (pen->text, text, -1);
  pango_layout_set_width (pen->text, -1);
  pango_layout_set_alignment (pen->text,
                              type.align_x == 0.5 ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
  HbRect extent = set_in_size (pen, type, size);
  if (type.width == 0 || extent.w <= type.width)
    return extent;
  pango_layout_set_width (pen->text, pango_units_from_double (MAX (type.width, 20)));
  return set_in_size (pen, type,
                      type.wraps ? size : MAX (floor (size * type.width / extent.w), size - 2));
}

HbRect
hb_pen_text (HbPen *pen, HbPoint at, HbType type, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  HbRect extent = hb_pen_measure (pen, type, text);
  HbRect placed = { -type.align_x * extent.w, -type.align_y * extent.h, extent.w, extent.h };
  cairo_save (pen->cr);
  cairo_translate (pen->cr, at.x, at.y);
  if (type.upright)
    cairo_rotate (pen->cr, -G_PI / 2);
  if (type.boxed)
    hb_pen_fill_rect (pen, hb_rect_inset (placed, -4, -2, -4, -2), pen->paper, 0.88);
  hb_pen_colour (pen, type.colour ? *type.colour : pen->ink, 1);
  cairo_move_to (pen->cr, placed.x - extent.x, placed.y);
  pango_cairo_show_layout (pen->cr, pen->text);
  cairo_new_path (pen->cr);
  cairo_restore (pen->cr);
  return (HbRect){ at.x + placed.x, at.y + placed.y, extent.w, extent.h };
}

static void
summarise (HbPen *pen, const char *text)
{
  g_string_append_printf (pen->layout->summary, "%s%s", pen->layout->summary->len ? "\n" : "",
                          text);
}

void
hb_pen_name_pane (HbPen *pen, const char *title)
{
  for (guint k = pen->layout->regions->len; k-- > 0;)
    {
      HbRegion *region = &g_array_index (pen->layout->regions, HbRegion, k);
      if (region->kind != HB_REGION_PANE)
        continue;
      if (!region->text)
        region->text = g_strdup (title);
      return;
    }
}

static HbType
heading_type (const HbPen *pen, double width, gboolean is_title)
{
  return (HbType){
    0.5, 0, is_title ? 14 : 12, width - 16, is_title ? NULL : &pen->muted, .bold = is_title
  };
}

double
hb_pen_heading_height (HbPen *pen, double width, const char *title, const char *subtitle)
{
  if (pen->page->no_headings)
    return 0;
  return 11 + hb_pen_measure (pen, heading_type (pen, width, TRUE), title).h
         + hb_pen_measure (pen, heading_type (pen, width, FALSE), subtitle).h;
}

HbRect
hb_pen_heading (HbPen *pen, HbRect area, const char *title, const char *subtitle)
{
  hb_pen_name_pane (pen, title);
  if (pen->page->no_headings)
    return hb_rect_inset (area, 0, 6, 0, 0);
  HbPoint at = { area.x + area.w / 2, area.y + 8 };
  at.y += hb_pen_text (pen, at, heading_type (pen, area.w, TRUE), "%s", title).h + 1;
  summarise (pen, title);
  if (subtitle)
    {
      at.y += hb_pen_text (pen, at, heading_type (pen, area.w, FALSE), "%s", subtitle).h;
      summarise (pen, subtitle);
    }
  double height = at.y - area.y + 2;
  hb_pen_steady (pen, subtitle ? -3 : -2, &(double){ 0 }, &height);
  return hb_rect_inset (area, 0, height, 0, 0);
}

void
hb_pen_notice (HbPen *pen, HbRect area, const char *message)
{
  hb_pen_text (pen, hb_rect_centre (area),
               (HbType){ 0.5, 0.5, 15, MIN (area.w - 30, 560), &pen->muted }, "%s", message);
  summarise (pen, message);
}

HbRegion *
hb_pen_spot (HbPen *pen, HbRect rect, const char *format, ...)
{
  HbRegion *spot = hb_layout_add (pen->layout, HB_REGION_SPOT, (HbFrame){ rect });
  va_list arguments;
  va_start (arguments, format);
  spot->text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return spot;
}
