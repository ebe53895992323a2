/* The scene follows the document, and no work is done twice. */

#include "desk.h"

static const HbScene *
settle (HbSession *session)
{
  g_assert_true (hb_jobs_wait (200));
  return hb_session_get_scene (session);
}

static const HbScene *
assign (HbSession *session, const char *assignments)
{
  hb_session_assign (session, assignments);
  return settle (session);
}

static void
assert_up_to_date (HbSession *session)
{
  const HbSnapshot *run = settle (session)->run;
  g_assert_true (
      hb_experiment_equal (run->experiment, hb_session_get_document (session)->experiment));
  g_assert_cmpint (run->status, ==, HB_CONVERGED);
  g_assert_false (hb_engine_is_behind (hb_session_get_engine (session)));
  g_assert_false (hb_engine_is_playing (hb_session_get_engine (session)));
}

static void
the_old_run_stays_until_the_last_change_has_its_own (void)
{
  HbSession *session = desk_new_session ();
  for (HbJoin join = HB_JOIN_NEVER; join <= HB_JOIN_ALWAYS; join++)
    {
      g_autoptr (HbSnapshot) old = hb_snapshot_ref (settle (session)->run);
      for (int k = 1; k <= 20; k++)
        hb_session_set_number (session, "speed", k + 20 * join, join);
      g_assert_true (hb_session_get_run (session) == old);
      g_assert_true (hb_engine_is_behind (hb_session_get_engine (session)));
      desk_wait_until (!hb_engine_is_behind (hb_session_get_engine (session)));
      assert_up_to_date (session);
    }
  desk_close (session);
}

static void
count_if_outdated (HbEngine *engine, int *count)
{
  *count += hb_engine_is_outdated (engine);
}

/* The main loop sleeps through the first run, so the wait is long however quick the machine is. */
static void
a_result_that_lags_is_called_outdated (void)
{
  HbSession *session = desk_new_session ();
  HbEngine *engine = hb_session_get_engine (session);
  int count = 0;
  settle (session);
  gulong handler = g_signal_connect (engine, "advanced", G_CALLBACK (count_if_outdated), &count);
  hb_session_assign (session, "speed=1");
  g_usleep (G_USEC_PER_SEC);
  hb_session_assign (session, "speed=2");
  g_assert_cmpint (count, ==, 0);
  assert_up_to_date (session);
  g_assert_cmpint (count, >, 0);
  g_assert_false (hb_engine_is_outdated (engine));
  g_signal_handler_disconnect (engine, handler);
  desk_close (session);
}

static void
a_wind_that_turns_back_is_the_same (void)
{
  HbSession *session = desk_new_session ();
  hb_session_assign (session, "beta=60,140 angle=-35");
  g_autoptr (HbExperiment) first
      = hb_experiment_ref (hb_session_get_document (session)->experiment);
  for (int angle = -34; angle <= 325; angle++)
    hb_session_set_number (session, "angle", angle > 180 ? angle - 360 : angle, HB_JOIN_ALWAYS);
  g_assert_true (hb_experiment_equal (first, hb_session_get_document (session)->experiment));
  desk_close (session);
}

static void
another_view_of_a_run_does_not_run_it_again (void)
{
  HbSession *session = desk_new_session ();
  g_autoptr (HbSnapshot) run = hb_snapshot_ref (settle (session)->run);
  g_assert_true (assign (session, "view=surface azimuth=10")->run == run);
  g_assert_true (assign (session, "tol=0.1")->run != run);
  g_assert_true (hb_session_get_run (session)->preconditioner == run->preconditioner);
  desk_close (session);
}

static void
a_refused_lane_does_not_stop_the_others (void)
{
  HbSession *session = desk_new_session ();
  g_autoptr (HbDocument) document = desk_new_document (0);
  g_assert_true (
      hb_document_set_lanes (document, (char *[]){ "accel=cg", "method=v", NULL }, NULL));
  hb_session_commit (session, document, NULL, HB_JOIN_NEVER);
  const HbScene *scene = assign (session, "refine=1 beta=9,1 view=compare");
  g_assert_cmpint (scene->n_lanes, ==, 2);
  g_assert_true (!scene->lane[0] && strstr (scene->lane_refusal[0], "symmetric"));
  g_assert_cmpint (scene->lane[1]->status, ==, HB_CONVERGED);
  g_assert_true (hb_session_get_run (session) == scene->lane[1]);
  desk_close (session);
}

static void
a_finished_run_is_stepped_from_its_start (void)
{
  HbSession *session = desk_new_session ();
  HbEngine *engine = hb_session_get_engine (session);
  assign (session, "refine=1");
  for (int step = 1; step <= 2; step++)
    {
      hb_engine_step (engine);
      desk_wait_until (hb_snapshot_step (hb_session_get_run (session)) == step);
      g_assert_false (hb_engine_is_playing (engine));
    }
  hb_engine_play (engine);
  g_assert_true (hb_engine_is_playing (engine));
  assert_up_to_date (session);
  desk_close (session);
}

static void
a_sweep_is_kept_until_what_it_varies_changes (void)
{
  HbSession *session = desk_new_session ();
  hb_session_assign (session, "view=sweep vary=speed=1:9:5 vary-too=");
  g_autoptr (HbSweep) sweep = hb_sweep_ref (hb_session_get_scene (session)->sweep);
  assign (session, "view=mesh");
  g_assert_true (assign (session, "view=sweep")->sweep == sweep);
  g_assert_cmpint (hb_batch_count_done (sweep->batch), ==, 5);
  g_assert_true (assign (session, "reaction=2")->sweep != sweep);
  g_assert_cmpint (hb_batch_count_done (assign (session, "vary-too=refine=0,1")->sweep->batch), ==,
                   10);
  desk_close (session);
}

static void
a_sweep_that_cannot_run_says_why_until_it_is_mended (void)
{
  HbSession *session = desk_new_session ();
  const HbScene *scene = assign (session, "view=sweep vary=tol=0.1,7 vary-too=");
  g_assert_true (!scene->sweep && strstr (scene->refusal, "“7”"));
  scene = assign (session, "vary=tol=0.1,0.7");
  g_assert_true (scene->sweep && !scene->refusal);
  desk_close (session);
}

static void
the_true_error_is_that_of_the_run_on_show (void)
{
  HbSession *session = desk_new_session ();
  HbEngine *engine = hb_session_get_engine (session);
  assign (session, "source=0 exact=2");
  assert_near (hb_engine_get_true_error (engine).l2, 2, 1e-12);
  hb_session_assign (session, "source=1");
  assert_near (hb_engine_get_true_error (engine).l2, 2, 1e-12);
  settle (session);
  g_assert_true (isnan (hb_engine_get_true_error (engine).nodal));
  desk_close (session);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  ADD_TEST (the_old_run_stays_until_the_last_change_has_its_own);
  ADD_TEST (a_result_that_lags_is_called_outdated);
  ADD_TEST (a_wind_that_turns_back_is_the_same);
  ADD_TEST (another_view_of_a_run_does_not_run_it_again);
  ADD_TEST (a_refused_lane_does_not_stop_the_others);
  ADD_TEST (a_finished_run_is_stepped_from_its_start);
  ADD_TEST (a_sweep_is_kept_until_what_it_varies_changes);
  ADD_TEST (a_sweep_that_cannot_run_says_why_until_it_is_mended);
  ADD_TEST (the_true_error_is_that_of_the_run_on_show);
  return g_test_run ();
}
