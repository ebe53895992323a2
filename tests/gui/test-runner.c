/* The bulletins of a runner. */

#include "desk.h"

typedef struct
{
  int n_bulletins;
  HbSnapshot *snapshot[HB_MAX_LANES]; /* of the last, like what follows */
  gboolean refused[HB_MAX_LANES];
  HbTrueError true_error;
  gboolean finished, ended;
} Heard;

static Heard heard;
static GObject *owner;

static void
hear (gpointer unused, const HbBulletin *bulletin)
{
  for (int k = 0; k < bulletin->count; k++)
    {
      hb_snapshot_unref (heard.snapshot[k]);
      heard.snapshot[k] = hb_snapshot_ref (bulletin->snapshot[k]);
      heard.refused[k] = bulletin->refusal[k] != NULL;
    }
  heard.n_bulletins++;
  heard.finished = bulletin->finished;
}

static void
measured (gpointer unused, HbTrueError true_error)
{
  g_assert_true (heard.finished);
  heard.true_error = true_error;
}

static void
ended (gpointer unused)
{
  heard.ended = TRUE;
}

/* @lanes has the assignments of each experiment, with | between them. */
static HbRunner *
start (const char *lanes, HbPace pace)
{
  static const HbRunnerListener listener = { hear, measured, ended };
  g_auto (GStrv) each = g_strsplit (lanes, "|", -1);
  g_autoptr (HbCache) cache = hb_cache_new (0);
  GPtrArray *experiments = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_experiment_unref);
  for (char **lane = each; *lane; lane++)
    g_ptr_array_add (experiments, test_experiment ("refine=1 %s", *lane));
  for (int k = 0; k < HB_MAX_LANES; k++)
    hb_snapshot_unref (heard.snapshot[k]);
  heard = (Heard){ .true_error = { NAN, NAN, NAN } };
  return hb_runner_start (experiments, cache, pace, 0, &listener, owner);
}

static void
run_to_the_end (const char *lanes)
{
  HbRunner *runner = start (lanes, HB_PACE_FULL);
  desk_wait_until (heard.ended);
  g_assert_true (heard.finished);
  hb_runner_stop (runner);
}

static void
each_lane_ends_as_it_would_alone (void)
{
  run_to_the_end ("method=v | beta=9,1 accel=cg | method=smoother max-iter=7");
  g_assert_true (heard.refused[1] && !heard.snapshot[1]);
  for (int k = 0; k < 3; k += 2)
    {
      g_autoptr (HbSnapshot) alone = test_solve_experiment (heard.snapshot[k]->experiment, -1);
      g_assert_cmpint (heard.snapshot[k]->status, ==, alone->status);
      g_assert_cmpmem (heard.snapshot[k]->u, 81 * sizeof (double), alone->u, 81 * sizeof (double));
    }
}

static void
a_paused_runner_takes_one_step_at_a_time (void)
{
  HbRunner *runner = start ("method=hbmg | method=v", HB_PACE_PAUSED);
  for (int step = 0; step < 3; step++)
    {
      desk_wait_until (heard.n_bulletins > step);
      g_assert_cmpint (hb_snapshot_step (heard.snapshot[0]), ==, step);
      g_assert_cmpint (hb_snapshot_step (heard.snapshot[1]), ==, step);
      g_assert_false (heard.finished);
      hb_runner_step (runner);
    }
  hb_runner_set_pace (runner, HB_PACE_FULL);
  desk_wait_until (heard.ended);
  g_assert_cmpint (heard.snapshot[0]->status, ==, HB_CONVERGED);
  hb_runner_stop (runner);
}

static void
a_stopped_runner_tells_only_that_it_has_ended (void)
{
  for (HbPace pace = HB_PACE_PAUSED; pace <= HB_PACE_FULL; pace++)
    {
      hb_runner_stop (start ("method=hbmg", pace));
      desk_wait_until (heard.ended);
      g_assert_cmpint (heard.n_bulletins, ==, 0);
    }
}

#define KNOWN "source=-2 dirichlet=x^2 exact=x^2"

static void
only_a_single_finished_run_has_a_true_error (void)
{
  HbTrueError expected;
  run_to_the_end (KNOWN);
  g_assert_true (
      hb_true_error (heard.snapshot[0]->system, heard.snapshot[0]->u, &expected, NULL, NULL));
  g_assert_cmpfloat (heard.true_error.l2, ==, expected.l2);

  run_to_the_end ("refine=6 method=auto " KNOWN);
  g_assert_true (heard.true_error.nodal < 1e-6 && isnan (heard.true_error.l2));
  run_to_the_end (KNOWN "|" KNOWN);
  g_assert_true (isnan (heard.true_error.nodal));
  run_to_the_end ("source=1");
  g_assert_true (isnan (heard.true_error.nodal));

  HbRunner *runner = start (KNOWN, HB_PACE_PAUSED);
  desk_wait_until (heard.n_bulletins > 0);
  g_assert_true (isnan (heard.true_error.nodal));
  hb_runner_stop (runner);
  desk_wait_until (heard.ended);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  owner = g_object_new (G_TYPE_OBJECT, NULL);
  ADD_TEST (each_lane_ends_as_it_would_alone);
  ADD_TEST (a_paused_runner_takes_one_step_at_a_time);
  ADD_TEST (a_stopped_runner_tells_only_that_it_has_ended);
  ADD_TEST (only_a_single_finished_run_has_a_true_error);
  return g_test_run ();
}
