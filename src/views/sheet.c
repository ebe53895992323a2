#include "views/sheet.h"

#include "core/base/text.h"
#include "draw/video.h"

#define MM (72 / 25.4)
#define LEAST_SIDE 100
#define LARGEST_SIDE 8000 /* in points, and in pixels */
#define COLUMN_UNITS 360  /* the width for which views give their height in a column */
#define PANE_UNITS 330

const HbSheetSize hb_sheet_sizes[] = {
  { { "column", N_ ("One column") }, 85 * MM, 0, 8, 300 },
  { { "page", N_ ("Full page width") }, 170 * MM, 135 * MM, 8, 300 },
  { { "slide", N_ ("Slide, 16:9") }, 960, 540, 14, 144 },
  { { NULL } },
};

static const HbChoice grounds[] = { { "light", N_ ("Light") },
                                    { "dark", N_ ("Dark") },
                                    { "clear", N_ ("Clear, dark ink") },
                                    { "clear-dark", N_ ("Clear, light ink") },
                                    { NULL } };

static const HbChoice motions[] = { { "none", N_ ("Nothing") },
                                    { "steps", N_ ("Steps or stages") },
                                    { "wind", N_ ("Turning wind") },
                                    { NULL } };

/* Bare numbers are pixels or points, and have a type that goes with them: a type size of 0. */
static gboolean
parse_size (const char *text, HbSheetSize *size, GError **error)
{
  static const struct
  {
    const char *name;
    double points;
  } units[] = { { "mm", MM }, { "cm", 10 * MM }, { "in", 72 }, { "", 1 } };
  int row = hb_choices_find ((HbChoices) HB_CHOICES (hb_sheet_sizes), text), u = 0;
  if (row >= 0)
    {
      *size = hb_sheet_sizes[row];
      return TRUE;
    }
  while (!g_str_has_suffix (text, units[u].name))
    u++;
  g_autofree char *pair
      = g_strdelimit (g_strndup (text, strlen (text) - strlen (units[u].name)), "xX", ',');
  double side[2] = { 0, 0 }, points = units[u].points;
  gboolean read = hb_numbers_parse (pair, 2, side);
  *size = *units[u].name ? (HbSheetSize){ { NULL }, side[0] * points, side[1] * points, 9, 300 }
                         : (HbSheetSize){ { NULL }, round (side[0]), round (side[1]), 0, 72 };
  return (read && MIN (side[0], side[1]) * points >= (*units[u].name ? 19.9 * MM : LEAST_SIDE)
          && MAX (side[0], side[1]) * points <= LARGEST_SIDE)
         || hb_fail (
             error, HB_ERROR_INPUT,
             _ ("size must be WxH with sides from 100 to %d, or such as 120x80mm with sides "
                "from 20 mm, or column, page or slide, not “%.80s”"),
             LARGEST_SIDE, text);
}

static gboolean
check_size (const char *text, GError **error)
{
  HbSheetSize size;
  return parse_size (text, &size, error);
}

#define FIELD(name) offsetof (HbSheet, name)

const HbParam hb_sheet_params[] = {
  { "size", HB_PARAM_TEXT, FIELD (size), "1600x1000", N_ ("Size"),
    N_ ("The picture’s size: column, page, slide, WxH in pixels or points, or WxHmm, cm or in"),
    .shape = "WxH", .check = check_size },
  { "type-size", HB_PARAM_REAL, FIELD (type_size), "auto", N_ ("Type size"),
    N_ ("The size of labels and legends, in points"), 4, 100, .zero_word = "auto" },
  { "ground", HB_PARAM_CHOICE, FIELD (ground), "light", N_ ("Ground"),
    N_ ("What the picture stands on"), .choices = HB_CHOICES (grounds) },
  { "title", HB_PARAM_TEXT, FIELD (title), "", N_ ("Title"), N_ ("A line above the picture"),
    .shape = "TEXT" },
  { "headings", HB_PARAM_FLAG, FIELD (headings), "on", N_ ("Headings"),
    N_ ("Write the view’s own headings") },
  { "caption", HB_PARAM_FLAG, FIELD (caption), "off", N_ ("Caption"),
    N_ ("Give the problem and the solver below the picture") },
  { "dpi", HB_PARAM_REAL, FIELD (dpi), "auto", N_ ("Resolution"),
    N_ ("Pixels to the inch. If it is given, no detail is lost for a smaller file"), 36, 2400,
    .zero_word = "auto" },
  { "animate", HB_PARAM_CHOICE, FIELD (motion), "none", N_ ("Animate"),
    N_ ("What changes from frame to frame"), .choices = HB_CHOICES (motions) },
  { "fps", HB_PARAM_REAL, FIELD (fps), "auto", N_ ("Frames a second"),
    N_ ("The pace of an animation, in frames a second"), 0.1, 50, .zero_word = "auto" },
  { NULL },
};

void
hb_sheet_init (HbSheet *sheet)
{
  *sheet = (HbSheet){ NULL };
  hb_params_init (hb_sheet_params, sheet);
}

void
hb_sheet_copy (HbSheet *copy, const HbSheet *sheet)
{
  *copy = *sheet;
  hb_params_detach (hb_sheet_params, copy);
}

void
hb_sheet_clear (HbSheet *sheet)
{
  hb_params_clear (hb_sheet_params, sheet);
}

/* Its height is 0 if the view is to say. */
static HbPage
page_of (const HbSheet *sheet)
{
  HbSheetSize size;
  parse_size (sheet->size, &size, NULL);
  HbPage page = hb_page_for_slide (size.width, size.height);
  double type_size = sheet->type_size > 0 ? sheet->type_size : size.type_size;
  page.unit = type_size > 0 ? type_size / HB_TYPE_UNITS : page.unit;
  page.pixels = (sheet->dpi > 0 ? sheet->dpi : size.dpi) / 72;
  page.is_file = TRUE;
  page.exact = sheet->dpi > 0;
  page.dark = sheet->ground == HB_GROUND_DARK || sheet->ground == HB_GROUND_CLEAR_DARK;
  page.clear = sheet->ground >= HB_GROUND_CLEAR;
  page.no_headings = !sheet->headings;
  page.title = sheet->title;
  page.caption = sheet->caption;
  page.no_gl = hb_gl_is_unwanted ();
  return page;
}

static gboolean
check_page (const HbPage *page, GError **error)
{
  double pixels = MAX (page->width, page->height) * page->pixels;
  if (pixels > LARGEST_SIDE)
    return hb_fail (error, HB_ERROR_LIMIT,
                    _ ("A side would have %s pixels, and the most is %s. Choose a smaller size or "
                       "resolution."),
                    hb_count_text (pixels).text, hb_count_text (LARGEST_SIDE).text);
  if (MIN (page->width, page->height > 0 ? page->height : INFINITY)
      < 6 * HB_TYPE_UNITS * page->unit)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("The type is too large for a picture of this size"));
  return TRUE;
}

gboolean
hb_sheet_check (const HbSheet *sheet, const HbDocument *document, int format, GError **error)
{
  HbPage page = page_of (sheet);
  gboolean moves = hb_format_moves (format);
  if (!check_page (&page, error)
      || !hb_motion_check (moves && !sheet->motion ? HB_MOTION_STEPS : sheet->motion, document,
                           error))
    return FALSE;
  if (moves && page.clear)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("An animation cannot have a clear ground. Choose a light or a dark one."));
  return !moves || hb_video_check (error);
}

gboolean
hb_sheet_get_page (const HbSheet *sheet, const HbScene *scene, HbPage *page, const HbWatch *watch,
                   GError **error)
{
  const HbView *view = hb_view_of (scene->document);
  *page = page_of (sheet);
  if (!check_page (page, error) || !hb_picture_check_ready (scene, view, error))
    return FALSE;
  if (page->height > 0)
    return TRUE;
  /* On a page that is far too long, a plane shows how much of it is of use. */
  double stretch = MAX (page->width / page->unit / COLUMN_UNITS, 1), trial = 2000 * stretch;
  page->height = trial * page->unit;
  g_autoptr (HbLayout) layout = hb_picture_survey (scene, view, page, watch, error);
  if (!layout)
    return FALSE;
  int pane = scene->document->view->pane;
  gboolean single = view->column == 0 || (pane > 0 && pane <= layout->n_panes);
  double units = single ? MIN (stretch * PANE_UNITS + layout->margins, trial - layout->spare)
                        : stretch * view->column + layout->margins;
  page->height = ceil (units * page->unit);
  return check_page (page, error);
}
