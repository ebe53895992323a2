#include <glib/gstdio.h>

#include "core/experiment/command-line.h"
#include "core/experiment/lesson.h"
#include "support.h"

static char *
new_temporary (const char *name)
{
  g_autofree char *folder = g_dir_make_tmp ("hbmg-test-XXXXXX", NULL);
  return g_build_filename (folder, name, NULL);
}

static void
remove_temporary (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static HbDocument *
load_fixture (void)
{
  g_autoptr (GError) error = NULL;
  HbDocument *document = hb_document_load (
      g_test_get_filename (G_TEST_DIST, "data", "version-1.hbmg", NULL), NULL, &error);
  g_assert_no_error (error);
  return document;
}

/* This file must open, whole, in every later release. Never regenerate it. */
static void
a_version_1_file_opens_whole (void)
{
  g_autoptr (HbDocument) document = load_fixture ();
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_assert_true (json_parser_load_from_file (
      parser, g_test_get_filename (G_TEST_DIST, "data", "version-1.hbmg", NULL), NULL));
  JsonObject *file = json_node_get_object (json_parser_get_root (parser));
  g_autoptr (JsonObject) again = json_object_new ();
  hb_document_to_json (document, again);
  g_assert_true (json_node_equal (json_object_get_member (file, "lanes"),
                                  json_object_get_member (again, "lanes")));
  for (int part = 0; part < 2; part++)
    {
      JsonObject *then = json_object_get_object_member (file, part ? "view" : "experiment"),
                 *now = json_object_get_object_member (again, part ? "view" : "experiment");
      g_autoptr (GList) names = json_object_get_members (then);
      for (GList *name = names; name; name = name->next)
        g_assert_true (json_node_equal (json_object_get_member (then, name->data),
                                        json_object_get_member (now, name->data)));
    }
  g_autoptr (HbSnapshot) run = test_solve_experiment (document->experiment, -1);
  g_assert_cmpint (run->hierarchy->mesh->n_vertices, ==, 130);
  assert_near (test_residual (run, 3) / 3.050870620104e-02, 1, 1e-9);
}

static void
a_saved_document_gives_the_same_residuals (void)
{
  g_autofree char *path = new_temporary ("a “name” & <more>.hbmg");
  g_autoptr (HbDocument) document = load_fixture ();
  g_assert_true (hb_document_set (document, "speed", "123.456789012345678", NULL)
                 && hb_document_set (document, "tol", "3e-11", NULL)
                 && hb_document_set (document, "theta", "0.1", NULL));
  g_assert_true (hb_document_save (document, path, NULL));
  g_autoptr (HbDocument) loaded = hb_document_load (path, NULL, NULL);
  g_autoptr (HbSnapshot) before = test_solve_experiment (document->experiment, -1);
  g_autoptr (HbSnapshot) after = test_solve_experiment (loaded->experiment, -1);
  g_assert_cmpint (hb_snapshot_step (after), ==, hb_snapshot_step (before));
  for (int step = 0; step <= hb_snapshot_step (before); step++)
    g_assert_cmpfloat (test_residual (after, step), ==, test_residual (before, step));
  g_assert_cmpfloat (loaded->view.theta, ==, 0.1);
  remove_temporary (path);
}

static void
damaged_files_are_named (void)
{
#define HEAD "{\"format\": \"hbmg\", \"version\": 1, "
  const char *const cases[][2] = {
    { "", "empty" },
    { "[1]", "no JSON object" },
    { HEAD "\"experiment\": {", "cut off" },
    { "{}", "format" },
    { "0" HEAD "\"experiment\": {}}", "not JSON" },
    { HEAD "\"experiment\": {}} " HEAD "\"experiment\": {}}", "not JSON" },
    { HEAD "\"view\": {}}", "experiment" },
    { "{\"format\": \"hbmg\", \"version\": 2}", "newer release" },
    { HEAD "\"experiment\": {\"colour\": 1}}", "no parameter" },
    { HEAD "\"experiment\": {\"refine\": -1}}", "whole number" },
    { HEAD "\"experiment\": {\"beta\": [1, 2]}}", "wrong kind" },
    { HEAD "\"experiment\": {\"mesh\": \"/etc/passwd\"}}", "built-in" },
    { HEAD "\"experiment\": {}, \"lanes\": [\"refine=9\", \"\"]}", "share the mesh" },
    { HEAD "\"experiment\": {}, \"lanes\": [\"\", \"\", \"\", \"\", \"\"]}", "2 to 4" },
    { HEAD "\"experiment\": {}, \"mesh\": {\"name\": \"m\", \"gmsh\": \"x\"}}", "mesh inside" },
    { HEAD "\"experiment\": [[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]}", "nests" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (cases[k][0], strlen (cases[k][0]));
      g_autoptr (GError) error = NULL;
      g_assert_null (hb_document_new_from_bytes (bytes, NULL, NULL, &error));
      if (!strstr (error->message, cases[k][1]))
        g_error ("%s gave “%s”", cases[k][0], error->message);
    }
}

static void
a_lesson_grows_by_steps_and_spares_other_files (void)
{
  g_autofree char *path = new_temporary ("mine" HB_LESSON_ENDING);
  g_autoptr (HbDocument) document = load_fixture ();
  HbLessonStep step = { "<b>One</b>", "a \"quoted\"\nline", "", document };
  g_assert_true (hb_lesson_append (path, &step, NULL) && hb_lesson_append (path, &step, NULL));
  g_autoptr (HbLesson) lesson = hb_lesson_load (path, NULL, NULL);
  const HbLessonStep *second = &g_array_index (lesson->steps, HbLessonStep, 1);
  g_assert_cmpstr (lesson->title, ==, "mine");
  g_assert_cmpstr (second->text, ==, step.text);
  g_assert_cmpint (second->document->experiment->import->mesh->n_vertices, ==,
                   document->experiment->import->mesh->n_vertices);

  g_autofree char *kept = NULL;
  g_assert_true (g_file_set_contents (path, "precious", -1, NULL));
  g_assert_false (hb_lesson_append (path, &step, NULL));
  g_assert_true (g_file_get_contents (path, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "precious");
  remove_temporary (path);
}

static void
a_command_quotes_what_the_shell_would_act_on (void)
{
  const char *hostile = "it's $(rm) `x` \"q\"; *";
  g_autoptr (HbDocument) document = hb_document_new ();
  g_assert_true (hb_document_set (document, "neumann", hostile, NULL)
                 && hb_document_set (document, "beta", "-x,(y<1)*2", NULL));
  g_autofree char *command = hb_document_dup_command (document);
  g_auto (GStrv) words = NULL;
  g_assert_true (g_shell_parse_argv (command, NULL, &words, NULL));
  const char *const expected[] = { "hbmg",   "solve",      "--mesh",    "square:5", "--refine", "3",
                                   "--beta", "-x,(y<1)*2", "--neumann", hostile,    NULL };
  g_assert_cmpstrv (words, expected);
  g_assert_nonnull (strstr (command, "'it'\\''s $(rm)"));
}

static void
the_wind_has_a_speed_and_a_direction (void)
{
  g_autoptr (HbExperiment) plain = test_experiment ("beta=3,4 speed=10 angle=90");
  g_autoptr (HbExperiment) formula = test_experiment ("beta=y,-x speed=10");
  g_assert_cmpstr (plain->problem.beta, ==, "0,10");
  g_assert_cmpfloat (formula->problem.strength, ==, 10);
  g_assert_false (hb_experiment_set (formula, "angle", "10", NULL));
}

static void
changing_the_equation_forgets_the_true_solution (void)
{
  g_autoptr (HbExperiment) same
      = test_experiment ("exact=x scheme=galerkin refine=1 mesh=square:9");
  g_autoptr (HbExperiment) other = test_experiment ("exact=x reaction=1");
  g_assert_cmpstr (same->problem.exact, ==, "x");
  g_assert_cmpstr (other->problem.exact, ==, "");
}

static void
lanes_share_an_adapted_mesh (void)
{
  g_autoptr (HbDocument) document = hb_document_new ();
  g_assert_true (hb_experiment_assign (hb_document_edit_experiment (document),
                                       "refine=1 beta=90,20 adapt=300", NULL)
                 && hb_document_set_in_lane (document, 1, "scheme", "artificial", NULL));
  g_autoptr (HbExperiment) first = hb_document_dup_lane (document, 0);
  g_autoptr (HbExperiment) second = hb_document_dup_lane (document, 1);
  g_autofree char *name = hb_document_dup_lane_name (document, 1);
  g_assert_cmpstr (first->edits, ==, second->edits);
  g_assert_cmpstr (name, ==, "HBMG SG, Lin · Artificial diffusion");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (a_version_1_file_opens_whole);
  ADD_TEST (a_saved_document_gives_the_same_residuals);
  ADD_TEST (damaged_files_are_named);
  ADD_TEST (a_lesson_grows_by_steps_and_spares_other_files);
  ADD_TEST (a_command_quotes_what_the_shell_would_act_on);
  ADD_TEST (the_wind_has_a_speed_and_a_direction);
  ADD_TEST (changing_the_equation_forgets_the_true_solution);
  ADD_TEST (lanes_share_an_adapted_mesh);

  return g_test_run ();
}
