/* The menu of data offers what can be exported, and says why not the rest. */

#include "core/document/export.h"
#include "desk.h"
#include "gui/model/data-menu.h"

/* The labels of the items that have no action of their own, one to a line. */
static char *
dup_disabled_now (GMenu *menu, HbSession *session)
{
  hb_data_menu_update (menu, session);
  GMenuModel *model = G_MENU_MODEL (menu);
  g_assert_cmpint (g_menu_model_get_n_items (model), ==, N_ROWS (hb_exports) + 1);
  GString *labels = g_string_new (NULL);
  for (int k = 0; k < g_menu_model_get_n_items (model); k++)
    {
      g_autofree char *label = NULL;
      g_autofree char *action = NULL;
      g_menu_model_get_item_attribute (model, k, G_MENU_ATTRIBUTE_LABEL, "s", &label);
      g_menu_model_get_item_attribute (model, k, G_MENU_ATTRIBUTE_ACTION, "s", &action);
      if (!g_str_has_prefix (action, "win.export-"))
        g_string_append_printf (labels, "%s\n", g_strdelimit (label, "\n", ':'));
    }
  return g_string_free (labels, FALSE);
}

static char *
dup_disabled (GMenu *menu, HbSession *session, const char *assignments)
{
  hb_session_assign (session, assignments);
  desk_wait_until (hb_engine_is_finished (hb_session_get_engine (session)));
  return dup_disabled_now (menu, session);
}

static void
the_menu_follows_the_method_and_the_view (void)
{
  HbSession *session = desk_new_session ();
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autofree char *direct = dup_disabled (menu, session, "refine=1 method=direct");
  g_assert_true (g_regex_match_simple (
      "^Prolongation.*one level only\nRestriction.*one level only\nLanes.*has none\n$", direct, 0,
      0));
  g_autofree char *cut = dup_disabled (menu, session, "method=v view=cut");
  g_assert_cmpstr (cut, ==, "");
  desk_close (session);
}

static void
a_run_under_way_is_not_exported_until_it_is_paused (void)
{
  HbSession *session = desk_new_session ();
  HbEngine *engine = hb_session_get_engine (session);
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autofree char *ended = dup_disabled (menu, session, "refine=1 view=cut");
  g_assert_cmpstr (ended, ==, "");
  hb_engine_set_slow (engine, TRUE);
  hb_session_assign (session, "tol=0");
  desk_wait_until (!hb_engine_is_behind (engine));
  g_autofree char *running = dup_disabled_now (menu, session);
  g_assert_true (g_regex_match_simple ("History.*Wait for the run", running, 0, 0));
  hb_engine_pause (engine);
  g_autofree char *paused = dup_disabled_now (menu, session);
  g_assert_cmpstr (paused, ==, "");
  desk_close (session);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (the_menu_follows_the_method_and_the_view);
  ADD_TEST (a_run_under_way_is_not_exported_until_it_is_paused);
  return desk_run_tests ();
}
