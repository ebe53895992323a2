/* A view: its settings, what it needs computed, its picture and its controls. Each is one module
 * with one HbView, and one line in views.c. docs/architecture.md has a recipe. */
#pragma once

#include "views/subject.h"

/* A drop-down of ready choices, each of which may set several parameters. */
typedef struct
{
  const char *label, *help; /* marked with N_(); the help is nullable */
  GStrv (*dup_labels) (void);
  int (*find) (const HbDocument *document); /* the choice in force */
  /* NULL if it sets nothing. @run is the one on show, and nullable. */
  char *(*dup_assignments) (const HbDocument *document, const HbSnapshot *run, int index);
} HbViewMenu;

#define HB_SLIDER_LEVELS "levels"   /* over the levels of the mesh */
#define HB_SLIDER_LENGTHS "lengths" /* over edge lengths that suit the domain */
#define HB_SLIDER_PLAYER ""         /* as far as the picture says that its player goes */

/* One place in the bar under the picture. */
typedef struct
{
  const char *param;
  const char *slider; /* nullable; "FROM TO", "FROM TO log", or one of those above */
  /* If not NULL, the control is a toggle that sets a text to what this reads off the picture. */
  char *(*dup_held) (const HbLayout *layout);
  const HbViewMenu *menu; /* instead of all that */
} HbViewControl;

#define HB_MAX_CONTROLS 15
#define HB_N_BESIDE 2

/* What follows the page is optional. */
struct HbView
{
  HbViewHead head;

  /* Asks the core for all that the picture shows, and returns it in a form of the view's own. The
   * scene has what head.needs asks for. On failure it returns NULL, and the inquiry has the cause.
   */
  gconstpointer (*gather) (const HbSubject *subject);
  /* Draws those facts. It computes nothing, and so cannot fail. */
  void (*draw) (HbPen *pen, HbRect area, gconstpointer facts);
  const char *page; /* of the window: "explore", "compare", "inside" or "study" */

  gboolean no_tab;
  gboolean shows_drawing; /* the document's own, with its tools, even while there is no run */
  HbViewControl controls[HB_MAX_CONTROLS + 1]; /* in order, up to an empty one */
  const char *hint;                            /* marked with N_() */
  const HbView *beside[HB_N_BESIDE];
  double column; /* the height that it needs in a column, in units; 0 for that of one pane */

  const char *player; /* the setting that its frames run through */
  int frame_ms; /* if not 0, Play runs through those at this pace, instead of the solver; for lanes,
                   once they have ended */

  /* Whether a click on a mesh refines it; otherwise it picks a vertex. */
  gboolean (*refines) (const HbDocument *document);
  /* If not NULL, a drag on a plane makes these assignments instead (NULL for none). @layout and
   * @plane are as they were at the @press. */
  char *(*dup_dragged) (const HbLayout *layout, const HbFrame *plane, HbPoint press, HbPoint hand);
  const char *on_pick; /* assignments that go with picking */
  gboolean turns;      /* the arrow keys turn the picture, instead of moving a cursor */

  /* Gives @scene the sweep or table that it needs, not yet run. That may depend only on the view's
   * own settings and the experiment. */
  gboolean (*plan) (HbScene *scene, GError **error);
  /* Offers a way on, under the reason why there is no plan. */
  void (*draw_offer) (HbPen *pen, HbRect area, const HbDocument *document);
  GString *(*to_csv) (const HbScene *scene); /* NULL while there are no results */
};

/* Ends with NULL. */
extern const HbView *const hb_views[];

/* Those that stand beside others. */
extern const HbView hb_view_solution, hb_view_surface, hb_view_residuals;

/* Tells the core of the views. A program calls this first. */
void hb_views_register (void);

static inline const HbView *
hb_view_of (const HbDocument *document)
{
  return (const HbView *) hb_document_get_view (document);
}

/* The tab of @page that follows @view, going round; the first if that is NULL or has no tab there.
 * NULL if there is no such page. */
const HbView *hb_view_next (const char *page, const HbView *view);
