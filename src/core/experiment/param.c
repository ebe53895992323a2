#include "core/experiment/param.h"

#include "core/base/text.h"

#define FIELD(Type, param, owner) G_STRUCT_MEMBER (Type, owner, (param)->offset)

static const HbChoice flag_names[] = { { "off" }, { "on" }, { "false" }, { "true" }, { NULL } };

const HbParam *
hb_params_find (const HbParam *params, const char *name)
{
  for (; params->name; params++)
    if (g_str_equal (params->name, name))
      return params;
  return NULL;
}

void
hb_params_init (const HbParam *params, gpointer owner)
{
  for (; params->name; params++)
    if (!hb_param_set (params, owner, params->fallback, NULL))
      g_critical ("the default of %s is not valid", params->name);
}

void
hb_params_detach (const HbParam *params, gpointer copy)
{
  for (; params->name; params++)
    if (params->type == HB_PARAM_TEXT)
      FIELD (char *, params, copy) = g_strdup (FIELD (char *, params, copy));
}

void
hb_params_clear (const HbParam *params, gpointer owner)
{
  for (; params->name; params++)
    if (params->type == HB_PARAM_TEXT)
      g_free (FIELD (char *, params, owner));
}

static gboolean
set_number (const HbParam *param, gpointer owner, const char *text, GError **error)
{
  double value;
  gboolean whole = param->type == HB_PARAM_INT;
  if (!hb_number_parse (text, &value) || value < param->min || value > param->max
      || (whole && value != floor (value)))
    return hb_fail (error, HB_ERROR_INPUT,
                    whole ? _ ("%s must be a whole number from %s to %s, not “%.80s”")
                          : _ ("%s must be a number from %s to %s, not “%.80s”"),
                    param->name, hb_number_text (param->min).text, hb_number_text (param->max).text,
                    text);
  if (whole)
    FIELD (int, param, owner) = value;
  else
    FIELD (double, param, owner) = value;
  return TRUE;
}

static gboolean
set_choice (const HbParam *param, gpointer owner, const char *text, GError **error)
{
  HbChoices choices
      = param->type == HB_PARAM_FLAG ? (HbChoices) HB_CHOICES (flag_names) : param->choices;
  int index = hb_choices_find (choices, text);
  if (index < 0)
    {
      g_autofree char *known = hb_choices_join (choices);
      return hb_fail (error, HB_ERROR_INPUT, _ ("%s cannot be “%.80s”; the choices are: %s"),
                      param->name, text, known);
    }
  FIELD (int, param, owner) = param->type == HB_PARAM_FLAG ? index % 2 : index;
  return TRUE;
}

gboolean
hb_param_set (const HbParam *param, gpointer owner, const char *text, GError **error)
{
  if (!g_utf8_validate (text, -1, NULL))
    return hb_fail (error, HB_ERROR_INPUT, _ ("The value of %s is not UTF-8 text"), param->name);
  g_autofree char *bare = g_strstrip (g_strdup (text));
  if (param->type == HB_PARAM_INT || param->type == HB_PARAM_REAL)
    return set_number (param, owner, bare, error);
  if (param->type != HB_PARAM_TEXT)
    return set_choice (param, owner, bare, error);
  if (param->check && !param->check (bare, error))
    return FALSE;
  g_free (FIELD (char *, param, owner));
  FIELD (char *, param, owner) = g_steal_pointer (&bare);
  return TRUE;
}

char *
hb_param_dup_text (const HbParam *param, gconstpointer owner)
{
  switch (param->type)
    {
    case HB_PARAM_INT:
      return g_strdup_printf ("%d", FIELD (int, param, owner));
    case HB_PARAM_REAL:
      return g_strdup (hb_number_text (FIELD (double, param, owner)).text);
    case HB_PARAM_FLAG:
      return g_strdup (flag_names[FIELD (int, param, owner)].id);
    case HB_PARAM_CHOICE:
      return g_strdup (hb_choices_get (param->choices, FIELD (int, param, owner))->id);
    default:
      return g_strdup (FIELD (char *, param, owner));
    }
}

gboolean
hb_param_is_default (const HbParam *param, gconstpointer owner)
{
  g_autofree char *text = hb_param_dup_text (param, owner);
  return g_str_equal (text, param->fallback);
}

void
hb_assignments_append (GString *assignments, const char *name, const char *value)
{
  g_string_append_printf (assignments, "%s%s=", assignments->len ? " " : "", name);
  g_string_append_uri_escaped (assignments, value, ",:*/+()^<>=?!&|", TRUE);
}

GStrv
hb_assignments_split (const char *assignments, GError **error)
{
  g_auto (GStrv) words = g_strsplit (assignments, " ", -1);
  g_autoptr (GStrvBuilder) pairs = g_strv_builder_new ();
  for (char **word = words; *word; word++)
    {
      if (!**word)
        continue;
      char *equals = strchr (*word, '=');
      g_autofree char *value = equals ? g_uri_unescape_string (equals + 1, NULL) : NULL;
      if (!value)
        {
          hb_fail (error, HB_ERROR_INPUT, _ ("“%.80s” is not of the form NAME=VALUE"), *word);
          return NULL;
        }
      *equals = '\0';
      g_strv_builder_add_many (pairs, *word, value, NULL);
    }
  return g_strv_builder_end (pairs);
}
