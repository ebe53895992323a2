#include "gui/model/data-menu.h"

#include "core/document/export.h"
#include "views/picture.h"

int
hb_data_menu_level (const HbScene *scene, const HbSnapshot *run)
{
  int level = hb_document_get_number (scene->document, "level"), finest = run->hierarchy->n_levels;
  return level > 0 ? MIN (level, finest) : finest;
}

/* Whether the file would hold an iterate that nobody has chosen. */
static gboolean
is_premature (HbSession *session, const HbExport *what)
{
  HbEngine *engine = hb_session_get_engine (session);
  const HbViewHead *view = hb_document_get_view (hb_session_get_document (session));
  return (what->choice.id ? what->needs_solution : hb_view_shows_runs (view))
         && !hb_engine_is_finished (engine) && hb_engine_is_playing (engine);
}

/* Why @what cannot be exported now, or for the table's last row the view's results; NULL if it can.
 */
static const char *
obstacle_to (HbSession *session, const HbExport *what)
{
  const HbScene *scene = hb_session_get_scene (session);
  const HbSnapshot *run = hb_session_get_run (session);
  const HbView *view = hb_view_of (hb_session_get_document (session));
  if (!what->choice.id && !view->to_csv)
    return N_ ("This view has none");
  if (what->choice.id ? !run : !hb_picture_check_ready (scene, view, NULL))
    return N_ ("There are no results yet");
  if (is_premature (session, what))
    return N_ ("Wait for the run to end, or pause it");
  return what->obstacle ? what->obstacle (run, hb_data_menu_level (scene, run)) : NULL;
}

/* An item that cannot work has an action that does not exist, and gives the reason under its name.
 */
void
hb_data_menu_update (GMenu *menu, HbSession *session)
{
  GMenuModel *model = G_MENU_MODEL (menu);
  for (int k = 0; k == 0 || hb_exports[k - 1].choice.id; k++)
    {
      const HbChoice *choice = &hb_exports[k].choice;
      const char *obstacle = obstacle_to (session, &hb_exports[k]),
                 *name = choice->id ? _ (choice->label) : _ ("Lanes, sweep or table (CSV)");
      g_autofree char *label = g_strjoin ("\n\u2003", name, obstacle ? _ (obstacle) : NULL, NULL);
      g_autofree char *action = choice->id ? g_strconcat ("win.export-data::", choice->id, NULL)
                                           : g_strdup ("win.export-results");
      g_autofree char *old = NULL;
      if (k < g_menu_model_get_n_items (model))
        g_menu_model_get_item_attribute (model, k, G_MENU_ATTRIBUTE_LABEL, "s", &old);
      if (g_strcmp0 (old, label) == 0)
        continue;
      if (old)
        g_menu_remove (menu, k);
      g_menu_insert (menu, k, label, obstacle ? "win.none" : action);
    }
}
