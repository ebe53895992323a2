/* Reads a command line. The options are made from the parameter tables. */

#include "cli/cli.h"
#include "cli/output.h"
#include "core/base/text.h"
#include "core/document/document-sweep.h"
#include "core/mesh/domains.h"

/* The options of one table: for each parameter, the values that were given. */
typedef struct
{
  const HbParam *params;
  GStrv *values;
} Given;

struct HbOptions
{
  Given tables[3], sheet;
  char *preset;
  GStrv refine_at, lanes;
  GPtrArray *strings;  /* that the option entries point to */
  HbDocument *start;   /* before any option */
  GHashTable *imports; /* path → HbImport, so that each file is read once */
};

static void
given_clear (Given *given)
{
  for (gsize k = 0; given->params[k].name; k++)
    g_strfreev (given->values[k]);
  g_free (given->values);
}

static void
options_free (HbOptions *options)
{
  for (gsize t = 0; t < G_N_ELEMENTS (options->tables); t++)
    given_clear (&options->tables[t]);
  given_clear (&options->sheet);
  g_free (options->preset);
  g_strfreev (options->refine_at);
  g_strfreev (options->lanes);
  g_ptr_array_unref (options->strings);
  hb_document_unref (options->start);
  g_hash_table_unref (options->imports);
  g_free (options);
}

void
hb_request_clear (HbRequest *request)
{
  g_clear_pointer (&request->options, options_free);
  hb_document_unref (request->document);
  hb_cache_unref (request->cache);
  g_free (request->output);
  g_free (request->save);
  g_free (request->what);
  hb_sheet_clear (&request->sheet);
}

int
hb_fail_missing (const char *what, GError **error)
{
  hb_fail (error, HB_ERROR_INPUT, _ ("This command needs %s"), what);
  return HB_EXIT_BAD_INPUT;
}

static char *
describe (const HbParam *param)
{
  GString *text = g_string_new (_ (param->help));
  g_autofree char *choices
      = param->type == HB_PARAM_CHOICE ? hb_choices_join (param->choices) : NULL;
  if (choices)
    g_string_append_printf (text, ": %s", choices);
  if (*param->fallback && !hb_params_find (hb_wind_params, param->name))
    g_string_append_printf (text, " [%s]", param->fallback);
  return g_string_free (text, FALSE);
}

/* Values are taken as raw bytes, as file names are, so that no locale can refuse or alter them. */
static void
add_params (GOptionGroup *group, HbOptions *options, Given *given, const HbCommand *command,
            gboolean all)
{
  static const char *const shapes[] = { [HB_PARAM_INT] = "N",
                                        [HB_PARAM_REAL] = "X",
                                        [HB_PARAM_FLAG] = "on|off",
                                        [HB_PARAM_CHOICE] = "NAME" };
  gsize count = 0;
  while (given->params[count].name)
    count++;
  given->values = g_new0 (GStrv, count);
  for (gsize k = 0; k < count; k++)
    {
      const HbParam *param = &given->params[k];
      g_autofree char *word = g_strdup_printf (" %s ", param->name);
      if (!all && !(command->params && strstr (command->params, word)))
        continue;
      char *help = describe (param);
      g_ptr_array_add (options->strings, help);
      GOptionEntry entry[2] = { { param->name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given->values[k],
                                  help, param->shape ? param->shape : shapes[param->type] } };
      g_option_group_add_entries (group, entry);
    }
}

static GOptionContext *
new_context (HbRequest *request, HbOptions *options, const HbCommand *command)
{
  const struct
  {
    HbTakes needs;
    GOptionEntry entry[2];
  } own[] = {
    { HB_TAKES_JSON,
      { { "json", 0, 0, G_OPTION_ARG_NONE, &request->json, _ ("Print one JSON object") } } },
    { HB_TAKES_OUTPUT,
      { { "output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output,
          _ ("The file to write; its ending gives the format"), "FILE" } } },
    { HB_TAKES_WHAT,
      { { "what", 0, 0, G_OPTION_ARG_FILENAME, &request->what,
          _ ("For a .mtx file: matrix, load, solution, prolongation or restriction. For a .csv "
             "file: history, eigenvalues or cut"),
          "NAME" } } },
    { HB_TAKES_VIEW,
      { { "dark", 0, 0, G_OPTION_ARG_NONE, &request->dark, _ ("Draw on a dark ground") } } },
    { HB_TAKES_VIEW,
      { { "frames", 0, 0, G_OPTION_ARG_NONE, &request->frames,
          _ ("Write one numbered picture for each step") } } },
    { HB_TAKES_EXPERIMENT,
      { { "preset", 0, 0, G_OPTION_ARG_FILENAME, &options->preset,
          _ ("Start from a ready problem, which other options override"), "NAME" } } },
    { HB_TAKES_EXPERIMENT,
      { { "save", 0, 0, G_OPTION_ARG_FILENAME, &request->save, _ ("Save the experiment"),
          "FILE.hbmg" } } },
    { HB_TAKES_EXPERIMENT,
      { { "refine-at", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->refine_at,
          _ ("Refine the triangle at a point; repeatable"), "X,Y" } } },
    { HB_TAKES_EXPERIMENT,
      { { "lane", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->lanes,
          _ ("The settings of one lane to compare; give it two to four times"),
          "'NAME=VALUE …'" } } },
  };
  g_autofree char *usage = g_strconcat (command->name, " ", command->usage, NULL);
  GOptionContext *context = g_option_context_new (usage);
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, NULL, NULL);
  g_option_context_set_main_group (context, group);
  g_option_context_set_summary (context, _ (command->summary));
  for (gsize k = 0; k < G_N_ELEMENTS (own); k++)
    if (command->takes & own[k].needs)
      g_option_group_add_entries (group, own[k].entry);
  add_params (group, options, &options->sheet, command, command->takes & HB_TAKES_VIEW);
  for (gsize t = 0; t < G_N_ELEMENTS (options->tables); t++)
    add_params (
        group, options, &options->tables[t], command,
        command->takes
            & (options->tables[t].params == hb_view_params ? HB_TAKES_VIEW : HB_TAKES_EXPERIMENT));
  return context;
}

static void
print_repairs (const HbImport *import)
{
  for (guint k = 0; k < import->repairs->len; k++)
    hb_print_message (import->repairs->pdata[k]);
}

static gboolean
set_mesh (const HbRequest *request, HbDocument *document, const char *name, GError **error)
{
  gboolean looks_like_path = strpbrk (name, "/.") != NULL || g_file_test (name, G_FILE_TEST_EXISTS);
  if (hb_domain_find (name) || !looks_like_path)
    return hb_document_set (document, "mesh", name, error);
  HbImport *import = g_hash_table_lookup (request->options->imports, name);
  if (!import)
    {
      if (!(import = hb_import_load (name, request->watch, error)))
        return FALSE;
      g_hash_table_insert (request->options->imports, g_strdup (name), import);
      print_repairs (import);
    }
  hb_experiment_set_import (hb_document_edit_experiment (document), import);
  return TRUE;
}

static gboolean
set_sweep (HbDocument *document, char **axes, GError **error)
{
  if (g_strv_length (axes) > 2)
    return hb_fail (error, HB_ERROR_INPUT, _ ("A sweep varies one or two parameters"));
  return hb_document_set (document, "vary", axes[0], error)
         && hb_document_set (document, "vary-too", axes[1] ? axes[1] : "", error);
}

/* Each click comes after the edits so far, and before any adaption. */
static gboolean
add_clicks (HbDocument *document, char **points, GError **error)
{
  HbExperiment *experiment = hb_document_edit_experiment (document);
  for (; *points; points++)
    {
      HbPoint p;
      if (!hb_numbers_parse (*points, 2, &p.x))
        return hb_fail (error, HB_ERROR_INPUT, _ ("refine-at needs a point X,Y, not “%.80s”"),
                        *points);
      g_autoptr (HbEdit) edit = hb_edit_new (HB_EDIT_AT, &p, 1);
      if (!hb_experiment_append_edit (experiment, edit, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
set_param (const HbRequest *request, HbDocument *document, const char *name, char **values,
           GError **error)
{
  const char *last = values[g_strv_length (values) - 1];
  if (g_str_equal (name, "mesh"))
    return set_mesh (request, document, last, error);
  if (g_str_equal (name, "vary"))
    return set_sweep (document, values, error);
  /* A list may be given in several options. Its shape says what stands between its items. */
  const char *shape = hb_document_find_param (name)->shape;
  gboolean is_list = shape && (g_str_has_suffix (shape, ";…") || g_str_equal (shape, "LABEL,…"));
  g_autofree char *list = is_list ? g_strjoinv (strchr (shape, ';') ? ";" : ",", values) : NULL;
  return hb_document_set (document, name, list ? list : last, error);
}

/* NULL if that option was not given. */
static char **
values_of (const Given *given, const char *name)
{
  return given->values[hb_params_find (given->params, name) - given->params];
}

/* The start with all the options, which count in the order of the tables and not of the command
 * line. With @sweep, the values at its place @index are options too. */
static HbDocument *
new_document (const HbRequest *request, const HbSweep *sweep, int index, GError **error)
{
  const HbOptions *options = request->options;
  g_autoptr (HbDocument) document = hb_document_copy (options->start);
  for (const Given *given = options->tables;
       given < options->tables + G_N_ELEMENTS (options->tables); given++)
    for (int k = 0; given->params[k].name; k++)
      {
        char *varied[2] = { NULL }, **values = given->values[k];
        for (int a = 0; sweep && a < sweep->n_axes; a++)
          if (sweep->axis[a]->param == &given->params[k])
            {
              varied[0] = (char *) hb_sweep_value (sweep, a, index);
              values = varied;
            }
        if (values && !set_param (request, document, given->params[k].name, values, error))
          return NULL;
      }
  /* A wind that was set after the true solution has forgotten it. */
  char **exact = values_of (&options->tables[0], "exact");
  if ((exact && !set_param (request, document, "exact", exact, error))
      || (options->refine_at && !add_clicks (document, options->refine_at, error))
      || (options->lanes && !hb_document_set_lanes (document, options->lanes, error)))
    return NULL;
  return g_steal_pointer (&document);
}

static HbExperiment *
make_point (gconstpointer request, const HbSweep *sweep, int index, GError **error)
{
  g_autoptr (HbDocument) document = new_document (request, sweep, index, error);
  return document ? hb_experiment_ref (document->experiment) : NULL;
}

static gboolean
is_given (const HbOptions *options, const char *name)
{
  for (const Given *given = options->tables;
       given < options->tables + G_N_ELEMENTS (options->tables); given++)
    if (hb_params_find (given->params, name))
      return given->values[hb_params_find (given->params, name) - given->params] != NULL;
  return FALSE;
}

HbSweep *
hb_request_new_sweep (const HbRequest *request, GError **error)
{
  const HbDocument *document = request->document;
  if (!is_given (request->options, "vary"))
    {
      if (hb_document_get_view (document)->needs == HB_NEEDS_SWEEP)
        return hb_document_new_sweep (document, error);
      hb_fail_missing ("--vary NAME=FROM:TO:COUNT", error);
      return NULL;
    }
  g_autoptr (HbSweepAxis) first
      = hb_sweep_axis_dup_fitted (hb_document_get_shared (document, "vary"), document->experiment);
  g_autoptr (HbSweepAxis) second = hb_sweep_axis_dup_fitted (
      hb_document_get_shared (document, "vary-too"), document->experiment);
  g_autoptr (HbSweep) sweep = hb_sweep_new_with (make_point, request, first, second, error);
  return sweep && hb_document_set_up_sweep (document, sweep, error) ? g_steal_pointer (&sweep)
                                                                    : NULL;
}

/* A document's sweep varies its experiment and resets nothing. So that it has the same points when
 * it is drawn or saved, it needs an experiment that leads to them all. */
static gboolean
stand_on_sweep (HbRequest *request, GError **error)
{
  g_autoptr (HbSweep) sweep = hb_request_new_sweep (request, error);
  if (!sweep)
    return FALSE;
  const HbExperiment *base = hb_sweep_find_base (sweep, request->document->experiment);
  if (!base)
    return hb_fail (error, HB_ERROR_COMBINATION,
                    _ ("This sweep cannot be saved or drawn, because its points differ in more "
                       "than one experiment can hold, such as their mesh files. Write its results "
                       "with “hbmg sweep -o FILE.csv”."));
  hb_document_set_experiment (request->document, base);
  for (int a = 0; a < sweep->n_axes; a++) /* with the ranges that were fitted */
    hb_document_set (request->document, a ? "vary-too" : "vary", sweep->axis[a]->text, NULL);
  return hb_document_set (request->document, "view", "sweep", error);
}

static gboolean
set_sheet (HbSheet *sheet, const Given *given, GError **error)
{
  hb_sheet_init (sheet);
  for (int k = 0; given->params[k].name; k++)
    for (char **value = given->values[k]; value && *value; value++)
      if (!value[1] && !hb_param_set (&given->params[k], sheet, *value, error))
        return FALSE;
  return TRUE;
}

gboolean
hb_request_parse (HbRequest *request, const HbCommand *command, int argc, char **argv,
                  GError **error)
{
  HbOptions *options = request->options = g_new (HbOptions, 1);
  *options = (HbOptions){ { { hb_experiment_params }, { hb_wind_params }, { hb_view_params } },
                          { hb_sheet_params },
                          .strings = g_ptr_array_new_with_free_func (g_free),
                          .imports = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                                            (GDestroyNotify) hb_import_unref) };
  g_autoptr (GOptionContext) context = new_context (request, options, command);
  if (!g_option_context_parse (context, &argc, &argv, error)
      || !set_sheet (&request->sheet, &options->sheet, error))
    return FALSE;
  int first = 1 + (argc > 1 && g_str_equal (argv[1], "--")),
      n_allowed = (command->takes & (HB_TAKES_EXPERIMENT | HB_TAKES_OPERAND)) != 0;
  if (argc > first + n_allowed)
    return hb_fail (error, HB_ERROR_INPUT, _ ("Unexpected argument “%.200s”"),
                    argv[first + n_allowed]);
  request->operand = argc > first ? argv[first] : NULL;

  gboolean has_file = request->operand && (command->takes & HB_TAKES_EXPERIMENT);
  if (has_file && options->preset)
    return hb_fail (error, HB_ERROR_INPUT, _ ("Give either a file or a preset, not both"));
  if (values_of (&options->tables[0], "mesh") && values_of (&options->tables[0], "shape"))
    return hb_fail (error, HB_ERROR_INPUT, _ ("Give either --mesh or --shape, not both"));
  if (has_file)
    options->start = hb_document_load (request->operand, request->watch, error);
  else
    options->start
        = options->preset ? hb_document_new_preset (options->preset, error) : hb_document_new ();
  if (!options->start || !(request->document = new_document (request, NULL, 0, error)))
    return FALSE;
  const HbImport *saved = options->start->experiment->import;
  if (saved && saved == request->document->experiment->import)
    print_repairs (saved);
  double strength = request->document->experiment->problem.strength;
  if (is_given (options, "beta") && !is_given (options, "strength") && !is_given (options, "speed")
      && strength != 1)
    {
      g_autofree char *note
          = g_strdup_printf (_ ("The wind is --beta times the start’s strength, which is %s. Add "
                                "--strength 1 to take it as it is."),
                             hb_number_text (strength).text);
      hb_print_message (note);
    }
  request->has_lanes = options->lanes != NULL;
  g_autofree char *view = hb_document_dup_value (request->document, "view");
  if ((g_str_equal (view, "compare") && is_given (options, "cut"))
      || (g_str_equal (view, "cut") && options->lanes))
    hb_document_set (request->document, "view", "compare-cut", NULL);
  gboolean keeps_sweep = command->run == hb_command_sweep
                             ? request->save != NULL
                             : hb_document_get_view (request->document)->needs == HB_NEEDS_SWEEP;
  return !keeps_sweep || !is_given (options, "vary") || stand_on_sweep (request, error);
}
