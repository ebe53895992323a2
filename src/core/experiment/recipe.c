#include "core/experiment/recipe.h"

#include "core/base/text.h"

static const HbChoice edit_names[] = {
  [HB_EDIT_UNIFORM] = { "uniform" },
  [HB_EDIT_AT] = { "at" },
  [HB_EDIT_ALONG] = { "along" },
  [HB_EDIT_UNDO_AT] = { "undo-at" },
  [HB_EDIT_ADAPT] = { "adapt" },
  [HB_EDIT_FORGET] = { "forget" },
  { NULL },
};

static void
edit_clear (HbEdit *edit)
{
  g_free (edit->text);
  g_free (edit->points);
}

static gboolean
parse_points (HbEdit *edit, const char *arguments)
{
  int n_numbers = 1;
  for (const char *c = arguments; *c; c++)
    n_numbers += *c == ',';
  edit->n_points = n_numbers / 2;
  edit->points = g_new (HbPoint, edit->n_points + 1);
  return n_numbers % 2 == 0 && (edit->kind == HB_EDIT_ALONG || n_numbers == 2)
         && hb_numbers_parse (arguments, n_numbers, (double *) edit->points);
}

static gboolean
parse_edit (HbEdit *edit)
{
  const char *colon = strchr (edit->text, ':');
  g_autofree char *name = g_strndup (edit->text, strcspn (edit->text, ":"));
  int kind = hb_choices_find ((HbChoices) HB_CHOICES (edit_names), name);
  edit->kind = MAX (kind, 0);
  if (kind == HB_EDIT_UNIFORM || kind == HB_EDIT_FORGET)
    return !colon;
  if (kind < 0 || !colon)
    return FALSE;
  if (kind != HB_EDIT_ADAPT)
    return parse_points (edit, colon + 1);

  char *end;
  gint64 count = g_ascii_strtoll (colon + 1, &end, 10);
  edit->n_vertices = CLAMP (count, 0, HB_MAX_VERTICES);
  edit->problem = end;
  return count > 0 && count <= HB_MAX_VERTICES && (*end == '\0' || *end == ' ');
}

GArray *
hb_edits_parse (const char *text, GError **error)
{
  g_auto (GStrv) items = g_strsplit (text, ";", HB_MAX_EDITS + 1);
  g_autoptr (GArray) edits = g_array_new (FALSE, FALSE, sizeof (HbEdit));
  g_array_set_clear_func (edits, (GDestroyNotify) edit_clear);
  if (g_strv_length (items) > HB_MAX_EDITS)
    {
      hb_fail (error, HB_ERROR_LIMIT, _ ("The mesh has more than %d edits, which is the limit"),
               HB_MAX_EDITS);
      return NULL;
    }
  for (char **item = items; *item; item++)
    {
      HbEdit edit = { .text = g_strdup (g_strstrip (*item)) };
      gboolean valid = parse_edit (&edit);
      g_array_append_val (edits, edit);
      if (!valid)
        {
          hb_fail (error, HB_ERROR_INPUT, _ ("The mesh edit “%.80s” is not one of: %s"), *item,
                   "uniform, at:X,Y, along:X,Y,X,Y…, undo-at:X,Y, adapt:N, forget");
          return NULL;
        }
    }
  return g_steal_pointer (&edits);
}

char *
hb_edit_dup_text (HbEditKind kind, const HbPoint *points, int n_points)
{
  GString *text = g_string_new (edit_names[kind].id);
  for (int k = 0; k < n_points; k++)
    g_string_append_printf (text, "%c%s,%s", k ? ',' : ':', hb_number_text (points[k].x).text,
                            hb_number_text (points[k].y).text);
  return g_string_free (text, FALSE);
}
