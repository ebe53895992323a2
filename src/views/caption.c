#include "views/caption.h"

#include "core/base/text.h"
#include "core/fem/scheme.h"
#include "draw/equation.h"

#define CAPTION_SIZE 11
#define LONGEST_UNBROKEN 30 /* in characters */

/* So that lines break between names, unless one is too long for that. */
static void
append_unbroken (GString *text, const char *name)
{
  g_autoptr (GString) joined = g_string_new (name);
  if (g_utf8_strlen (name, -1) <= LONGEST_UNBROKEN)
    g_string_replace (joined, " ", "\u00a0", 0);
  g_string_append (text, joined->str);
}

/* So that lines break between the clauses of @markup, unless one is too long for that. */
static char *
dup_unbroken_clauses (const char *markup)
{
  g_auto (GStrv) clauses = g_strsplit (markup, "\u2003", -1);
  for (char **clause = clauses; *clause; clause++)
    {
      g_autofree char *text = NULL;
      if (!pango_parse_markup (*clause, -1, 0, NULL, &text, NULL, NULL)
          || g_utf8_strlen (text, -1) > LONGEST_UNBROKEN)
        continue;
      g_autofree char *loose = *clause;
      *clause = g_strconcat ("<span allow_breaks='false'>", loose, "</span>", NULL);
    }
  return g_strjoinv ("\u2003", clauses);
}

/* The method on one line: the mesh, and the scheme and the solver of the run or of each lane. */
static char *
dup_method (const HbScene *scene, const HbExperiment *experiment, const HbMesh *mesh,
            gboolean of_lanes)
{
  GString *text = g_string_new (NULL);
  if (mesh)
    {
      g_string_printf (text,
                       mesh->elements ? _ ("%s nodes of quadratic elements") : _ ("%s vertices"),
                       hb_count_text (mesh->n_vertices).text);
      g_string_append (text, " · ");
    }
  gboolean one_scheme = TRUE;
  for (int k = 0; of_lanes && k < scene->n_lanes; k++)
    one_scheme &= !scene->lane[k]
                  || scene->lane[k]->experiment->problem.scheme == experiment->problem.scheme;
  if (one_scheme) /* or else the lanes' names have it */
    g_string_append_printf (text, "%s · ", _ (hb_schemes[experiment->problem.scheme].choice.label));
  for (int k = 0; of_lanes && k < scene->n_lanes; k++)
    append_unbroken (g_string_append (text, k > 0 ? "; " : ""), scene->lane_name[k]);
  g_autofree char *solver = hb_experiment_dup_full_name (experiment);
  append_unbroken (text, of_lanes ? "" : solver);
  return g_string_free (text, FALSE);
}

void
hb_caption_gather (HbCaption *caption, const HbScene *scene, const HbViewHead *view)
{
  if (!hb_view_uses_experiment (view))
    return;
  gboolean of_lanes = view->needs == HB_NEEDS_LANES;
  const HbSnapshot *run = !of_lanes && hb_view_shows_runs (view) ? scene->run : NULL;
  for (int k = 0; of_lanes && !run && k < scene->n_lanes; k++)
    run = scene->lane[k];
  const HbExperiment *experiment = run ? run->experiment : scene->document->experiment;
  const HbMesh *mesh = run ? run->hierarchy->mesh : NULL;
  g_autofree char *equation = hb_equation_dup_markup (experiment, FALSE);
  g_autofree char *conditions
      = hb_equation_dup_conditions_markup (&experiment->problem, mesh, FALSE);
  g_autofree char *method = dup_method (scene, experiment, mesh, of_lanes);
  g_autofree char *problem = g_strconcat (view->needs == HB_NEEDS_SWEEP ? _ ("Varied from: ") : "",
                                          equation, *conditions ? ",\u2003" : "", conditions, NULL);
  caption->problem = dup_unbroken_clauses (problem);
  caption->method = g_markup_escape_text (method, -1);
}

void
hb_caption_clear (HbCaption *caption)
{
  g_free (caption->problem);
  g_free (caption->method);
}

/* In a film it always takes two lines, since one might fit in some frames only. */
static char *
dup_markup (HbPen *pen, const HbCaption *caption)
{
  g_autofree char *line = g_strconcat (caption->problem, " · ", caption->method, NULL);
  gboolean fits = !pen->page->steady
                  && hb_pen_measure (pen, (HbType){ .size = CAPTION_SIZE, .markup = TRUE }, line).w
                         < pen->whole.w - 16;
  return fits ? g_steal_pointer (&line)
              : g_strconcat (caption->problem, "\n", caption->method, NULL);
}

static double
write_caption (HbPen *pen, const HbCaption *caption)
{
  HbRect area = pen->whole;
  g_autofree char *markup = dup_markup (pen, caption);
  HbType type = { 0.5, 0, CAPTION_SIZE, area.w - 16, &pen->muted, .markup = TRUE, .wraps = TRUE };
  double height = hb_pen_measure (pen, type, markup).h;
  hb_pen_steady (pen, -1, &(double){ 0 }, &height);
  hb_pen_text (pen, (HbPoint){ area.x + area.w / 2, area.y + area.h - height - 5 }, type, "%s",
               markup);
  g_string_append (pen->layout->summary, pango_layout_get_text (pen->text));
  return height + 9;
}

static double
write_title (HbPen *pen, const char *title)
{
  HbRect area = pen->whole;
  g_string_append_printf (pen->layout->summary, "%s%s", pen->layout->summary->len ? "\n" : "",
                          title);
  return hb_pen_text (pen, (HbPoint){ area.x + area.w / 2, area.y + 6 },
                      (HbType){ 0.5, 0, 16, area.w - 16, .bold = TRUE }, "%s", title)
             .h
         + 6;
}

void
hb_caption_draw (HbPen *pen, const HbCaption *caption)
{
  const HbPage *page = pen->page;
  double below = caption->problem ? write_caption (pen, caption) : 0,
         above = page->title && *page->title ? write_title (pen, page->title) : 0;
  pen->layout->margins = above + below;
  pen->whole = hb_rect_inset (pen->whole, 0, above, 0, below);
}
