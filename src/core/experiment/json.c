#include "core/experiment/json.h"

#include "core/base/text.h"
#include "core/io/file.h"

#define MAX_DEPTH 16
#define MAX_TOKENS 200000

/* json-glib recurses without limit, and spends about a hundred bytes on each value. */
static gboolean
check_shape (const char *text, gsize length, GError **error)
{
  int depth = 0, n_tokens = 0;
  gboolean quoted = FALSE;
  for (gsize i = 0; i < length; i++)
    {
      if (text[i] == '\0' || (!quoted && strchr ("'/#", text[i])))
        return hb_fail (error, HB_ERROR_INPUT, _ ("This is not JSON text (byte %s)"),
                        hb_count_text (i).text);
      if (quoted && text[i] == '\\')
        i++;
      else if (text[i] == '"')
        quoted = !quoted;
      else if (!quoted)
        {
          depth += (text[i] == '{' || text[i] == '[') - (text[i] == '}' || text[i] == ']');
          n_tokens += text[i] == ',' || text[i] == '{' || text[i] == '[';
          if (depth > MAX_DEPTH || n_tokens > MAX_TOKENS)
            return hb_fail (error, HB_ERROR_LIMIT,
                            _ ("The file nests more than %d deep or has more than %d values, which "
                               "are the limits"),
                            MAX_DEPTH, MAX_TOKENS);
        }
    }
  return (depth == 0 && !quoted)
         || hb_fail (error, HB_ERROR_INPUT,
                     _ ("The file is damaged: it is cut off, or its brackets do not match"));
}

JsonObject *
hb_json_parse (GBytes *bytes, GError **error)
{
  g_autoptr (GBytes) decoded = hb_text_decode (bytes, error);
  if (!decoded)
    return NULL;
  gsize length;
  const char *text = g_bytes_get_data (decoded, &length);
  if (!check_shape (text, length, error))
    return NULL;
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;
  if (length > 0 && !json_parser_load_from_data (parser, text, length, &cause))
    {
      hb_fail (error, HB_ERROR_INPUT, _ ("The file is damaged, or is not JSON in Unicode: %s"),
               cause->message);
      return NULL;
    }
  JsonNode *root = json_parser_get_root (parser);
  if (root && JSON_NODE_HOLDS_OBJECT (root))
    return json_node_dup_object (root);
  hb_fail (error, HB_ERROR_INPUT, _ ("The file is empty, or holds no JSON object"));
  return NULL;
}

char *
hb_json_dup_text (JsonObject *object)
{
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);
  g_autofree char *text = json_to_string (root, TRUE);
  return g_strconcat (text, "\n", NULL);
}

const char *
hb_json_string (JsonNode *node)
{
  const char *text
      = node && JSON_NODE_HOLDS_VALUE (node) && json_node_get_value_type (node) == G_TYPE_STRING
            ? json_node_get_string (node)
            : NULL;
  return text && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

gboolean
hb_json_check_format (JsonObject *object, const char *format, int newest_version, GError **error)
{
  JsonNode *version = json_object_get_member (object, "version");
  gint64 number = version && JSON_NODE_HOLDS_VALUE (version) ? json_node_get_int (version) : 0;
  if (g_strcmp0 (hb_json_string (json_object_get_member (object, "format")), format) != 0
      || number < 1)
    return hb_fail (error, HB_ERROR_INPUT,
                    _ ("The file does not say that it has the format “%s” and which version"),
                    format);
  if (number > newest_version)
    return hb_fail (error, HB_ERROR_INPUT,
                    _ ("The file is from a newer release: it has format version %d, and this one "
                       "reads up to %d"),
                    (int) MIN (number, G_MAXINT), newest_version);
  return TRUE;
}

gboolean
hb_json_fail_member (const char *name, GError **error)
{
  return hb_fail (error, HB_ERROR_INPUT,
                  _ ("The file is damaged: “%.80s” holds the wrong kind of value"), name);
}

gboolean
hb_json_get (JsonObject *object, const char *name, JsonNodeType type, JsonNode **node,
             GError **error)
{
  *node = json_object_get_member (object, name);
  return !*node || json_node_get_node_type (*node) == type || hb_json_fail_member (name, error);
}

const char *
hb_json_localised (JsonObject *object, const char *name)
{
  JsonNode *node = json_object_get_member (object, name);
  if (node && JSON_NODE_HOLDS_OBJECT (node))
    {
      JsonObject *by_language = json_node_get_object (node);
      /* Translators: the code of your language; it picks the text of lessons and presets. */
      node = json_object_get_member (by_language, C_ ("language code", "en"));
      if (!node)
        node = json_object_get_member (by_language, "en");
    }
  const char *text = hb_json_string (node);
  return text ? text : "";
}

JsonNode *
hb_json_number (double value)
{
  return isfinite (value) ? json_node_init_double (json_node_alloc (), value)
                          : json_node_new (JSON_NODE_NULL);
}
