/* The way through a lesson, and what is remembered of it. */

#include "core/multilevel/cycle.h"
#include "desk.h"
#include "gui/model/reader.h"

enum
{
  WIND,
  GUESS,
  WORK,
  CYCLE
};

static HbLesson *lesson;

static HbSession *
begin (int step)
{
  HbSession *session = desk_new_session ();
  hb_progress_forget (hb_progress_get_default (), NULL);
  hb_reader_of (session);
  desk_take (session, hb_work_new_step (lesson, step));
  return session;
}

static const char *
wait_for_vertices (HbReader *reader)
{
  desk_wait_until (hb_reader_is_current (reader));
  return g_hash_table_lookup (hb_reader_get_numbers (reader), "vertices");
}

static HbGoal
wait_for_goal (HbReader *reader)
{
  const char *remark;
  desk_wait_until (hb_reader_get_goal (reader, &remark) != HB_GOAL_CANCELLED);
  g_assert_nonnull (remark);
  return hb_reader_get_goal (reader, &remark);
}

static HbTally
tally (void)
{
  return hb_progress_tally (hb_progress_get_default (), lesson);
}

static void
test_numbers_are_never_stale (void)
{
  HbSession *session = begin (WIND);
  HbReader *reader = hb_reader_of (session);
  g_assert_cmpstr (wait_for_vertices (reader), ==, "289");
  hb_session_assign (session, "zoom=2");
  g_assert_true (hb_reader_is_current (reader));
  hb_session_assign (session, "refine=3");
  g_assert_false (hb_reader_is_current (reader));
  hb_session_assign (session, "refine=1");
  g_assert_cmpstr (wait_for_vertices (reader), ==, "81");

  hb_engine_pause (hb_session_get_engine (session));
  hb_session_assign (session, "refine=0 coarse-level=1 beta=1,1");
  g_assert_false (hb_reader_is_current (reader));
  hb_reader_restore (reader);
  g_assert_cmpstr (wait_for_vertices (reader), ==, "289");

  desk_take (session, hb_work_new_step (lesson, GUESS));
  g_assert_null (hb_reader_get_numbers (reader));
  g_assert_cmpstr (wait_for_vertices (reader), ==, "1,089");
  desk_close (session);
}

static void
test_a_step_is_restored (void)
{
  HbSession *session = begin (WIND);
  HbReader *reader = hb_reader_of (session);
  g_assert_cmpint (hb_session_get_document (session)->view->pane, ==, 1);
  g_assert_true (hb_reader_asks_for (reader, "speed"));
  g_assert_false (hb_reader_asks_for (reader, "refine"));
  const char *const changes[] = { "view=mesh", "beta=1,2" };
  for (gsize k = 0; k < G_N_ELEMENTS (changes); k++)
    {
      g_assert_false (hb_reader_is_altered (reader));
      hb_session_assign (session, changes[k]);
      g_assert_true (hb_reader_is_altered (reader));
      hb_reader_restore (reader);
    }
  hb_session_undo (session);
  g_assert_cmpfloat (hb_document_get_number (hb_session_get_document (session), "beta-y"), ==, 2);
  hb_session_leave_lesson (session);
  g_assert_null (hb_reader_get_lesson (reader));
  g_assert_false (hb_reader_asks_for (reader, "speed"));
  desk_close (session);
}

static void
test_one_undo_leads_back_from_a_lesson (void)
{
  HbSession *session = begin (WIND);
  desk_take (session, hb_work_new_default ());
  hb_session_assign (session, "beta=12,34");
  desk_take (session, hb_work_new_step (lesson, WIND));
  desk_take (session, hb_work_new_step (lesson, GUESS));
  hb_session_assign (session, "refine=1");
  g_assert_true (hb_session_leave_lesson (session));
  hb_session_undo (session);
  g_assert_cmpfloat (hb_document_get_number (hb_session_get_document (session), "beta-y"), ==, 34);
  desk_close (session);
}

static void
test_a_prediction_hides_its_step (void)
{
  HbSession *session = begin (GUESS);
  HbReader *reader = hb_reader_of (session);
  hb_reader_choose (reader, 3);
  g_assert_true (hb_reader_is_veiled (reader));
  g_assert_cmpint (tally ().n_seen, ==, 0);
  hb_reader_reveal (reader);
  g_assert_false (hb_reader_is_veiled (reader));

  desk_take (session, hb_work_new_step (lesson, GUESS));
  g_assert_true (hb_reader_is_veiled (reader));
  hb_reader_choose (reader, 0);
  hb_reader_choose (reader, 1);
  desk_take (session, hb_work_new_step (lesson, GUESS));
  g_assert_false (hb_reader_is_veiled (reader));
  g_assert_cmpint (hb_reader_get_choice (reader), ==, 0);
  g_assert_cmpint (tally ().n_right, ==, 0);

  hb_reader_ask_again (reader);
  hb_reader_choose (reader, 1);
  g_assert_cmpint (tally ().n_right, ==, 1);
  hb_progress_forget (hb_progress_get_default (), lesson);
  g_assert_true (hb_reader_is_veiled (reader));
  desk_close (session);
}

static void
test_an_exercise_counts_when_solved_unaided (void)
{
  HbSession *session = begin (WORK);
  HbReader *reader = hb_reader_of (session);
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_NOT_YET);
  hb_session_assign (session, "refine=1 beta=0,0");
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_OFF_LIMITS);
  hb_reader_apply_answer (reader);
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_MET);
  g_assert_false (hb_reader_is_solved (reader));

  hb_reader_restore (reader);
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_NOT_YET);
  hb_session_assign (session, "refine=1");
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_MET);
  hb_reader_restore (reader);
  g_assert_cmpint (wait_for_goal (reader), ==, HB_GOAL_NOT_YET);
  g_assert_true (hb_reader_is_solved (reader));
  g_assert_cmpint (tally ().n_solved, ==, 1);
  desk_close (session);
}

static void
test_the_stage_is_lit (void)
{
  HbSession *session = begin (CYCLE);
  HbReader *reader = hb_reader_of (session);
  desk_wait_until (hb_reader_get_lit_stages (reader));
  g_assert_cmpuint (hb_reader_get_lit_stages (reader), ==, 1 << HB_STAGE_SMOOTH_BEFORE);
  hb_session_assign (session, "stage=2");
  g_assert_cmpuint (hb_reader_get_lit_stages (reader), ==, 1 << HB_STAGE_RESTRICT);
  hb_session_assign (session, "stage=999");
  g_assert_cmpuint (hb_reader_get_lit_stages (reader), ==, 1 << HB_STAGE_SMOOTH_AFTER);
  hb_session_assign (session, "view=mesh");
  g_assert_cmpuint (hb_reader_get_lit_stages (reader), ==, 0);
  desk_close (session);
}

static void
store (const char *path)
{
  g_autoptr (HbProgress) progress = hb_progress_new (path);
  g_autofree HbRecord *record = hb_progress_dup_record (progress, lesson);
  record->place = WORK;
  record->step[GUESS] = (HbStepRecord){ .seen = TRUE, .choice = 1 };
  record->step[WORK].solved = TRUE;
  hb_progress_store (progress, lesson, record);
  g_assert_true (hb_jobs_wait (200));
}

static void
test_progress_follows_its_steps (void)
{
  store (desk_path ("new/progress.ini"));
  g_autoptr (HbProgress) progress = hb_progress_new (desk_path ("new/progress.ini"));
  g_assert_true (hb_progress_is_latest (progress, lesson));
  g_assert_cmpint (hb_progress_find_place (progress, lesson), ==, WORK);

  g_autoptr (JsonObject) file = hb_lesson_dup_json (lesson);
  JsonArray *steps = json_object_get_array_member (file, "steps");
  json_object_set_string_member (
      json_object_get_object_member (json_array_get_object_element (steps, WORK), "exercise"),
      "task", "Something else.");
  json_array_remove_element (steps, WIND);
  g_autoptr (HbLesson) edited = hb_lesson_new_from_json (file, NULL, lesson->path, NULL, NULL);
  g_autofree HbRecord *record = hb_progress_dup_record (progress, edited);
  g_assert_cmpint (record->step[GUESS - 1].choice, ==, 1);
  g_assert_false (record->step[WORK - 1].solved);
}

static void
test_progress_is_the_same_in_german (void)
{
  g_autoptr (HbProgress) progress = hb_progress_new (desk_path ("languages.ini"));
  g_autoptr (HbLesson) builtin = hb_lesson_new_builtin ("02-smoothing", NULL);
  g_autoptr (JsonObject) file = hb_lesson_dup_json (builtin);
  g_autoptr (HbLesson) english = hb_lesson_new_from_json (file, "en", "a [b]", NULL, NULL),
                       german = hb_lesson_new_from_json (file, "de", "a [b]", NULL, NULL);
  g_autofree HbRecord *record = hb_progress_dup_record (progress, english);
  record->place = 2;
  hb_progress_store (progress, english, record);
  g_assert_cmpint (hb_progress_find_place (progress, german), ==, 2);
  g_assert_cmpint (hb_progress_find_place (progress, builtin), ==, 0);
  g_assert_true (hb_jobs_wait (200));
}

static void
test_a_spoilt_file_does_no_harm (void)
{
  const char *path = desk_path ("spoilt.ini");
  g_autofree char *sound = NULL;
  store (path);
  g_assert_true (g_file_get_contents (path, &sound, NULL, NULL));
  const char *const faults[] = { "1;0;7;", "1;x;", "\xff\n[" };
  for (gsize k = 0; k < G_N_ELEMENTS (faults); k++)
    {
      g_autoptr (GString) text = g_string_new (sound);
      g_assert_cmpint (g_string_replace (text, "1;0;1;", faults[k], 1), ==, 1);
      g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
      g_autoptr (HbProgress) progress = hb_progress_new (path);
      g_autofree HbRecord *record = hb_progress_dup_record (progress, lesson);
      g_assert_cmpint (record->step[GUESS].choice, ==, HB_NO_CHOICE);
    }
  store (desk_path ("spoilt.ini/cannot be written"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  hb_views_register ();
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "data", "breeze.hbmg-lesson", NULL);
  g_autoptr (HbLesson) breeze = lesson = hb_lesson_load (path, NULL, NULL);
  g_assert_nonnull (breeze);
  g_test_add_func ("/reader/numbers", test_numbers_are_never_stale);
  g_test_add_func ("/reader/undo-after-leaving", test_one_undo_leads_back_from_a_lesson);
  g_test_add_func ("/reader/restore", test_a_step_is_restored);
  g_test_add_func ("/reader/prediction", test_a_prediction_hides_its_step);
  g_test_add_func ("/reader/exercise", test_an_exercise_counts_when_solved_unaided);
  g_test_add_func ("/reader/stage", test_the_stage_is_lit);
  g_test_add_func ("/progress/follows-its-steps", test_progress_follows_its_steps);
  g_test_add_func ("/progress/languages", test_progress_is_the_same_in_german);
  g_test_add_func ("/progress/spoilt", test_a_spoilt_file_does_no_harm);
  return desk_run_tests ();
}
