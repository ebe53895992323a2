#include "core/document/export.h"
#include "cli/cli.h"
#include "cli/output.h"
#include "core/io/file.h"
#include "views/view.h"

static int
export_cut_of_lanes (const HbRequest *request, GError **error)
{
  g_autoptr (HbDocument) document = hb_document_copy (request->document);
  hb_document_set (document, "view", "compare-cut", NULL);
  g_autoptr (HbScene) scene
      = hb_scene_new_complete (document, request->cache, request->watch, error);
  if (!scene)
    return HB_EXIT_BAD_INPUT;
  int status = HB_EXIT_DONE;
  for (int k = 0; k < scene->n_lanes; k++)
    {
      if (!scene->lane[k])
        {
          hb_fail (error, HB_ERROR_COMBINATION, "%s: %s", scene->lane_name[k],
                   scene->lane_refusal[k]);
          return HB_EXIT_BAD_INPUT;
        }
      int own = hb_exit_status_of (scene->lane[k], TRUE);
      status = MAX (status, own);
    }
  g_autoptr (GString) csv = hb_view_of (document)->to_csv (scene);
  return hb_file_write (request->output, csv->str, csv->len, error) ? status : HB_EXIT_BAD_INPUT;
}

int
hb_command_export (const HbRequest *request, GError **error)
{
  if (!request->output)
    return hb_fail_missing ("-o FILE", error);
  const HbExport *what = hb_export_find (request->what, request->output, error);
  if (what && g_str_equal (what->choice.id, "cut")
      && (request->has_lanes || hb_document_get_view (request->document)->needs == HB_NEEDS_LANES))
    return export_cut_of_lanes (request, error);
  if (what && request->has_lanes)
    hb_print_message (
        _ ("Only a cut is exported for lanes. This is of the experiment that they share."));
  g_autoptr (HbSnapshot) end
      = what ? hb_solve_until (request->cache, request->document->experiment,
                               what->needs_solution ? -1 : 0, request->watch, error)
             : NULL;
  if (!end
      || !hb_export (what, end, hb_document_get_number (request->document, "level"),
                     hb_document_get_shared (request->document, "cut"), request->output,
                     request->watch, error))
    return HB_EXIT_BAD_INPUT;
  return what->needs_solution ? hb_exit_status_of (end, TRUE) : HB_EXIT_DONE;
}
