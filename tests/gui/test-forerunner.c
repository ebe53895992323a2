/* Previews stand in for runs that a drag overtakes, and are never taken for those. */

#include "core/base/text.h"
#include "core/run/coarser.h"
#include "desk.h"
#include "gui/model/forerunner.h"
#include "views/picture.h"

/* With no patience, no run counts as quick, however fast the machine. */
static HbSession *
new_session (const char *assignments)
{
  HbSession *session = desk_new_session ();
  hb_engine_set_patience (hb_session_get_engine (session), 0);
  hb_session_assign (session, assignments);
  g_assert_true (hb_jobs_wait (200));
  return session;
}

static const HbScene *
preview_of (HbSession *session)
{
  return hb_engine_get_preview (hb_session_get_engine (session));
}

static void
drag (HbSession *session, const char *name, int from, int to)
{
  for (int value = from; value <= to; value++)
    hb_session_set (session, name, hb_number_text (value).text, HB_JOIN_ALWAYS);
}

static const HbScene *
drag_to_preview (HbSession *session)
{
  drag (session, "speed", 11, 13);
  desk_wait_until (preview_of (session));
  return preview_of (session);
}

static int
count_vertices (const HbSnapshot *run)
{
  return run->hierarchy->mesh->n_vertices;
}

static void
assert_is_cold_solve (const HbSnapshot *run, const HbExperiment *experiment)
{
  g_autoptr (HbSnapshot) cold = test_solve_experiment (experiment, -1);
  g_assert_true (hb_experiment_equal (run->experiment, experiment));
  g_assert_cmpmem (run->u, count_vertices (run) * sizeof (double), cold->u,
                   count_vertices (cold) * sizeof (double));
  g_assert_cmpint (hb_snapshot_step (run), ==, hb_snapshot_step (cold));
  for (int step = 0; step <= hb_snapshot_step (cold); step++)
    g_assert_cmpfloat (g_array_index (run->history, HbSample, step).value[HB_MEASURE_RESIDUAL], ==,
                       g_array_index (cold->history, HbSample, step).value[HB_MEASURE_RESIDUAL]);
}

static void
assert_comes_to_rest (HbSession *session)
{
  g_assert_true (hb_jobs_wait (200));
  g_assert_null (preview_of (session));
  g_assert_false (hb_engine_is_behind (hb_session_get_engine (session)));
  const HbScene *scene = hb_session_get_scene (session);
  if (hb_document_get_view (scene->document)->needs != HB_NEEDS_LANES)
    assert_is_cold_solve (scene->run, scene->document->experiment);
  for (int k = 0; k < scene->n_lanes; k++)
    {
      g_autoptr (HbExperiment) lane = hb_document_dup_lane (scene->document, k);
      assert_is_cold_solve (scene->lane[k], lane);
    }
}

static void
a_preview_stands_apart_and_gives_way_to_the_cold_solve (void)
{
  HbSession *session = new_session ("refine=3");
  HbEngine *engine = hb_session_get_engine (session);
  g_autoptr (HbSnapshot) old = hb_snapshot_ref (hb_session_get_run (session));
  const HbScene *preview = drag_to_preview (session);
  g_autoptr (HbSnapshot) coarse = hb_snapshot_ref (preview->run);
  g_assert_cmpint (count_vertices (coarse), <, count_vertices (old));
  g_assert_cmpint (coarse->status, ==, HB_CONVERGED);
  assert_is_cold_solve (coarse, coarse->experiment);
  g_assert_true (preview->document == hb_session_get_document (session));
  g_assert_cmpint (preview->n_earlier, ==, 0);
  g_assert_false (hb_picture_is_same (preview, hb_session_get_scene (session), &hb_view_solution));

  g_assert_true (hb_session_get_run (session) == old);
  g_assert_true (hb_engine_is_behind (engine) && !hb_engine_is_finished (engine));
  assert_comes_to_rest (session);
  const HbScene *scene = hb_session_get_scene (session);
  for (int k = 0; k < scene->n_earlier; k++)
    g_assert_true (scene->earlier[k].history != coarse->history);
  desk_close (session);
}

static void
note_reaction (HbEngine *engine, GString *seen)
{
  const HbScene *preview = hb_engine_get_preview (engine);
  if (!preview)
    return;
  g_autofree char *value = hb_experiment_dup_value (preview->run->experiment, "reaction");
  if (!g_str_has_suffix (seen->str, value))
    g_string_append_printf (seen, " %s", value);
}

static void
the_last_preview_is_of_the_last_value_and_those_between_are_skipped (void)
{
  HbSession *session = new_session ("refine=3");
  g_autoptr (GString) seen = g_string_new (NULL);
  g_signal_connect (hb_session_get_engine (session), "advanced", G_CALLBACK (note_reaction), seen);
  drag (session, "reaction", 11, 19);
  assert_comes_to_rest (session);
  g_assert_cmpstr (seen->str, ==, " 12 19");
  desk_close (session);
}

static void
a_run_that_is_about_to_end_is_waited_for (void)
{
  HbSession *session = new_session ("refine=3");
  hb_engine_set_patience (hb_session_get_engine (session), 1000);
  g_autoptr (HbSnapshot) old = hb_snapshot_ref (hb_session_get_run (session));
  drag (session, "reaction", 11, 19);
  hb_session_set_number (session, "zoom", 2, HB_JOIN_NEVER);
  while (hb_session_get_run (session) == old)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (hb_session_get_run (session)->experiment->problem.reaction, ==, "11");
  g_assert_cmpint (hb_session_get_run (session)->status, ==, HB_CONVERGED);
  assert_comes_to_rest (session);
  desk_close (session);
}

static void
each_lane_has_its_preview (void)
{
  HbSession *session = new_session ("refine=3 view=compare max-iter=30");
  const HbScene *preview = drag_to_preview (session), *scene = hb_session_get_scene (session);
  g_assert_cmpint (preview->n_lanes, ==, scene->n_lanes);
  for (int k = 0; k < scene->n_lanes; k++)
    {
      g_assert_cmpstr (preview->lane_name[k], ==, scene->lane_name[k]);
      g_assert_cmpint (count_vertices (preview->lane[k]), <, count_vertices (scene->lane[k]));
    }
  assert_comes_to_rest (session);
  desk_close (session);
}

static void
a_preview_follows_the_view_but_not_to_other_work (void)
{
  const char *changes[] = { "view=mesh", "view=compare max-iter=9", "refine=2" };
  for (gsize k = 0; k < G_N_ELEMENTS (changes); k++)
    {
      HbSession *session = new_session ("refine=3");
      drag_to_preview (session);
      hb_session_assign (session, "zoom=3");
      g_assert_true (preview_of (session)->document == hb_session_get_document (session));
      hb_session_assign (session, changes[k]);
      g_assert_null (preview_of (session));
      assert_comes_to_rest (session);
      desk_close (session);
    }
}

static void
a_step_under_a_preview_is_one_of_the_true_run (void)
{
  HbSession *session = new_session ("refine=3");
  HbEngine *engine = hb_session_get_engine (session);
  drag_to_preview (session);
  hb_engine_step (engine);
  desk_wait_until (!preview_of (session) && hb_snapshot_step (hb_session_get_run (session)) == 1);
  g_assert_cmpint (count_vertices (hb_session_get_run (session)), ==, 1089);
  hb_engine_play (engine);
  assert_comes_to_rest (session);
  desk_close (session);
}

static void
fail_on_preview (HbEngine *engine)
{
  g_assert_null (hb_engine_get_preview (engine));
}

static void
there_is_none_where_it_would_mislead (void)
{
  const char *cases[][2] = { { "refine=3 view=mesh", "speed" },
                             { "refine=1", "speed" },
                             { "refine=0 mesh=square:33 coarsen=none", "speed" },
                             { "refine=4 method=auto", "refine" } };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      HbSession *session = new_session (cases[k][0]);
      g_signal_connect (hb_session_get_engine (session), "advanced", G_CALLBACK (fail_on_preview),
                        NULL);
      drag (session, cases[k][1], 1, 3);
      assert_comes_to_rest (session);
      desk_close (session);
    }
}

static void
the_level_goes_by_the_clock (void)
{
  g_autoptr (HbExperiment) experiment = test_experiment ("refine=5");
  g_autoptr (HbSnapshot) run = test_solve_experiment (experiment, 0);
  const HbHierarchy *levels = run->hierarchy; /* 25, 81, 289, 1089, 4225 and 16641 vertices */
  g_assert_cmpint (hb_preview_choose_level (levels, 6, 0.06), ==, 5);
  g_assert_cmpint (hb_preview_choose_level (levels, 6, 0.2), ==, 4);
  g_assert_cmpint (hb_preview_choose_level (levels, 6, 1000), ==, 3);
  g_assert_cmpint (hb_preview_choose_level (levels, 4, 0.03), ==, 4);
  g_assert_cmpint (hb_preview_choose_level (levels, 4, 0.002), ==, 5);
  g_assert_cmpint (hb_preview_choose_level (levels, 4, 0), ==, 5);
}

static void
every_kind_of_mesh_has_a_coarser_experiment (void)
{
  const char *meshes[] = { "refine=3",
                           "refine=3 coarse-level=4",
                           "refine=3 degree=2 scheme=supg",
                           "refine=2 edits=uniform;at:0.3,0.3",
                           "refine=3 edits=forget coarsen=geometric",
                           "refine=1 adapt=1200",
                           "refine=0 mesh=irregular:33 coarsen=algebraic",
                           "refine=1 mesh=hemker:12" };
  for (gsize k = 0; k < G_N_ELEMENTS (meshes); k++)
    {
      g_autoptr (HbExperiment) experiment = test_experiment ("beta=3,1 %s", meshes[k]);
      g_autoptr (HbSnapshot) run = test_solve_experiment (experiment, 0);
      const HbHierarchy *levels = hb_hierarchy_linear (run->hierarchy);
      int level = hb_hierarchy_level_within (levels, levels->mesh->n_vertices / 2);
      g_autoptr (HbCache) cache = hb_cache_new (G_MAXSIZE);
      g_autoptr (HbExperiment) coarser
          = hb_experiment_dup_coarser (experiment, levels, level, cache, NULL, NULL);
      g_autoptr (HbSnapshot) preview = test_solve_experiment (coarser, -1);
      g_assert_cmpint (preview->status, ==, HB_CONVERGED);
      assert_near (hb_mesh_elements (preview->hierarchy->mesh)->n_vertices, levels->size[level],
                   0.5 + experiment->adapt / 10.0);
      g_autofree char *key = hb_experiment_dup_key (experiment, HB_GROUP_PROBLEM, HB_GROUP_SCHEME);
      g_autofree char *its = hb_experiment_dup_key (coarser, HB_GROUP_PROBLEM, HB_GROUP_SCHEME);
      g_assert_cmpstr (its, ==, key);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (a_preview_stands_apart_and_gives_way_to_the_cold_solve);
  ADD_TEST (the_last_preview_is_of_the_last_value_and_those_between_are_skipped);
  ADD_TEST (a_run_that_is_about_to_end_is_waited_for);
  ADD_TEST (each_lane_has_its_preview);
  ADD_TEST (a_preview_follows_the_view_but_not_to_other_work);
  ADD_TEST (a_step_under_a_preview_is_one_of_the_true_run);
  ADD_TEST (there_is_none_where_it_would_mislead);
  ADD_TEST (the_level_goes_by_the_clock);
  ADD_TEST (every_kind_of_mesh_has_a_coarser_experiment);
  return g_test_run ();
}
