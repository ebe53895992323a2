#include "core/experiment/lesson.h"

#include "core/experiment/catalogue.h"
#include "core/io/file.h"

void
hb_lesson_step_clear (HbLessonStep *step)
{
  g_free (step->title);
  g_free (step->text);
  g_free (step->challenge);
  hb_document_unref (step->document);
}

static void
hb_lesson_clear (HbLesson *lesson)
{
  g_free (lesson->title);
  g_free (lesson->summary);
  g_array_unref (lesson->steps);
}

HB_DEFINE_SHARED (HbLesson, hb_lesson)

static gboolean
add_step (HbLesson *lesson, JsonNode *node, const char *path, const HbWatch *watch, GError **error)
{
  if (!JSON_NODE_HOLDS_OBJECT (node))
    return hb_json_fail_member ("steps", error);
  JsonObject *object = json_node_get_object (node);
  HbDocument *document = hb_document_new_from_json (object, path, watch, error);
  if (!document)
    return FALSE;
  HbLessonStep step = { g_strdup (hb_json_localised (object, "title")),
                        g_strdup (hb_json_localised (object, "text")),
                        g_strdup (hb_json_localised (object, "try")), document };
  g_array_append_val (lesson->steps, step);
  return TRUE;
}

static HbLesson *
lesson_new_from_json (JsonObject *object, const char *path, const HbWatch *watch, GError **error)
{
  JsonNode *node;
  if (!hb_json_check_format (object, "hbmg-lesson", HB_LESSON_VERSION, error)
      || !hb_json_get (object, "steps", JSON_NODE_ARRAY, &node, error))
    return NULL;
  guint n_steps = node ? json_array_get_length (json_node_get_array (node)) : 0;
  if (n_steps < 1 || n_steps > HB_MAX_LESSON_STEPS)
    {
      hb_fail (error, HB_ERROR_INPUT, _ ("A lesson must have 1 to %d steps"), HB_MAX_LESSON_STEPS);
      return NULL;
    }
  g_autoptr (HbLesson) lesson = g_atomic_rc_box_new (HbLesson);
  *lesson = (HbLesson){ g_strdup (hb_json_localised (object, "title")),
                        g_strdup (hb_json_localised (object, "summary")),
                        g_array_new (FALSE, FALSE, sizeof (HbLessonStep)) };
  g_array_set_clear_func (lesson->steps, (GDestroyNotify) hb_lesson_step_clear);
  for (guint k = 0; k < n_steps; k++)
    if (!add_step (lesson, json_array_get_element (json_node_get_array (node), k), path, watch,
                   error))
      {
        g_prefix_error (error, _ ("step %d: "), (int) k + 1);
        return NULL;
      }
  return g_steal_pointer (&lesson);
}

HbLesson *
hb_lesson_new_builtin (const char *name, GError **error)
{
  g_autoptr (JsonObject) object = hb_catalogue_read ("lesson", name, error);
  return object ? lesson_new_from_json (object, NULL, NULL, error) : NULL;
}

HbLesson *
hb_lesson_new_from_bytes (GBytes *bytes, const char *path, const HbWatch *watch, GError **error)
{
  g_autoptr (JsonObject) object = hb_json_parse (bytes, error);
  return object ? lesson_new_from_json (object, path, watch, error) : NULL;
}

HbLesson *
hb_lesson_load (const char *path, const HbWatch *watch, GError **error)
{
  g_autoptr (GBytes) bytes = hb_file_read (path, error);
  if (!bytes)
    return NULL;
  HbLesson *lesson = hb_lesson_new_from_bytes (bytes, path, watch, error);
  return lesson ? lesson : hb_blame_file (path, error);
}

static JsonObject *
new_empty_lesson (const char *path)
{
  g_autofree char *title = g_filename_display_basename (path);
  if (hb_path_has_ending (title, HB_LESSON_ENDING))
    title[strlen (title) - strlen (HB_LESSON_ENDING)] = '\0';
  JsonObject *object = json_object_new ();
  json_object_set_string_member (object, "format", "hbmg-lesson");
  json_object_set_int_member (object, "version", HB_LESSON_VERSION);
  json_object_set_string_member (object, "title", title);
  json_object_set_array_member (object, "steps", json_array_new ());
  return object;
}

static JsonObject *
read_sound_lesson (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = hb_file_read (path, error);
  if (!bytes)
    return NULL;
  g_autoptr (JsonObject) object = hb_json_parse (bytes, error);
  g_autoptr (HbLesson) lesson = object ? lesson_new_from_json (object, path, NULL, error) : NULL;
  if (lesson && lesson->steps->len < HB_MAX_LESSON_STEPS)
    return g_steal_pointer (&object);
  if (lesson)
    hb_fail (error, HB_ERROR_LIMIT, _ ("A lesson must have 1 to %d steps"), HB_MAX_LESSON_STEPS);
  return hb_blame_file (path, error);
}

gboolean
hb_lesson_append (const char *path, const HbLessonStep *step, GError **error)
{
  g_autoptr (JsonObject) object = g_file_test (path, G_FILE_TEST_EXISTS)
                                      ? read_sound_lesson (path, error)
                                      : new_empty_lesson (path);
  if (!object)
    return FALSE;
  JsonObject *added = json_object_new ();
  json_object_set_string_member (added, "title", step->title);
  json_object_set_string_member (added, "text", step->text);
  json_object_set_string_member (added, "try", step->challenge);
  hb_document_to_json (step->document, added);
  json_array_add_object_element (json_object_get_array_member (object, "steps"), added);
  g_autofree char *text = hb_json_dup_text (object);
  return hb_file_write (path, text, -1, error);
}
