#include "core/experiment/command-line.h"

static void
append_option (GString *line, const char *name, const char *value)
{
  gboolean plain
      = *value && value[strspn (value, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-+.,:/=_")] == '\0';
  g_autofree char *quoted = plain ? g_strdup (value) : g_shell_quote (value);
  g_string_append_printf (line, " --%s %s", name, quoted);
}

static void
append_params (GString *line, const HbParam *params, gconstpointer owner)
{
  for (; params->name; params++)
    if (!hb_param_is_default (params, owner) && !g_str_equal (params->name, "mesh")
        && !g_str_equal (params->name, "refine"))
      {
        g_autofree char *value = hb_param_dup_text (params, owner);
        append_option (line, params->name, value);
      }
}

static void
append_experiment (GString *line, const HbExperiment *experiment)
{
  g_autofree char *refine = g_strdup_printf ("%d", experiment->refine);
  append_option (line, "mesh", experiment->import ? experiment->import->path : experiment->mesh);
  append_option (line, "refine", refine);
  append_params (line, hb_experiment_params, experiment);
}

char *
hb_document_dup_command (const HbDocument *document)
{
  const HbViewState *view = &document->view;
  if (view->view == HB_VIEW_TABLE)
    return g_strconcat ("hbmg reproduce ", view->table, NULL);
  gboolean solves = view->view == HB_VIEW_SOLUTION || view->view == HB_VIEW_SURFACE
                    || view->view == HB_VIEW_RESIDUALS;
  GString *line = g_string_new (solves                        ? "hbmg solve"
                                : view->view == HB_VIEW_SWEEP ? "hbmg sweep"
                                                              : "hbmg render");
  append_experiment (line, document->experiment);
  if (view->view == HB_VIEW_SWEEP)
    {
      append_option (line, "vary", view->vary);
      if (*view->vary_too)
        append_option (line, "vary", view->vary_too);
    }
  else if (!solves)
    {
      for (int k = 0; k < document->n_lanes && view->view == HB_VIEW_COMPARE; k++)
        append_option (line, "lane", document->lane[k]);
      append_params (line, hb_view_params, view);
      g_string_append_printf (line, " -o %s.png", hb_views[view->view].id);
    }
  return g_string_free (line, FALSE);
}
