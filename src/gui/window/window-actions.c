/* The window's actions on the mesh, the view and the run, and the one place that enables them. */

#include "core/mesh/coarsen.h"
#include "gui/window/window-private.h"

#define SLOW_FRAME_MS 900

static const HbView *
view_of (HbWindow *self)
{
  return hb_view_of (hb_session_get_document (self->session));
}

static int
get_setting (HbWindow *self, const char *name)
{
  return hb_document_get_number (hb_session_get_document (self->session), name);
}

static HbEngine *
engine_of (HbWindow *self)
{
  return hb_session_get_engine (self->session);
}

static GSimpleAction *
get_action (HbWindow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name));
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_session_undo (HB_WINDOW (self)->session);
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_session_redo (HB_WINDOW (self)->session);
}

static void
refine (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_session_edit_mesh (HB_WINDOW (self)->session, hb_edit_new (HB_EDIT_UNIFORM, NULL, 0));
}

static void
forget (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  g_autoptr (GError) error = NULL;
  HbExperiment *experiment = hb_document_edit_experiment (document);
  experiment->solver.coarse_level = 1;
  if (!hb_coarsenings[experiment->coarsen].merit)
    experiment->coarsen = HB_COARSEN_GEOMETRIC;
  g_autoptr (HbEdit) edit = hb_edit_new (HB_EDIT_FORGET, NULL, 0);
  hb_experiment_add_edit (experiment, edit, &error);
  hb_session_try (self->session, document, error, NULL, HB_JOIN_NEVER);
}

static void
adapt (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  const HbMesh *mesh = hb_mesh_elements (hb_session_get_run (self->session)->hierarchy->mesh);
  int n_vertices = MIN (1.5 * mesh->n_vertices, HB_MAX_VERTICES);
  const HbProblem *problem = &hb_session_get_document (self->session)->experiment->problem;
  hb_session_edit_mesh (self->session, hb_edit_new_adapt (problem, n_vertices));
}

/* First the local refinements go, and then the uniform ones, one at a time. */
static void
coarser (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  const HbExperiment *experiment = hb_session_get_document (self->session)->experiment;
  g_autofree char *assignments = g_strdup_printf (
      "refine=%d coarse-level=1",
      experiment->refine - (experiment->edits->len == 0 && experiment->adapt == 0));
  hb_session_assign (self->session, assignments);
}

static void
fit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  HbSession *session = HB_WINDOW (self)->session;
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (session));
  hb_view_settings_reset (document->view, HB_VIEW_FRAMES);
  hb_session_commit (session, document, NULL, HB_JOIN_NEVER);
}

static void
enlarge (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  hb_session_set_number (self->session, "pane",
                         (get_setting (self, "pane") + 1)
                             % (hb_workspace_count_panes (self->workspace) + 1),
                         HB_JOIN_NEVER);
}

static void
show_view (HbWindow *self, const HbView *view)
{
  g_autofree char *assignments = g_strdup_printf ("view=%s pane=0", view->head.choice.id);
  g_clear_handle_id (&self->player, g_source_remove);
  hb_session_assign (self->session, assignments);
}

static void
choose_view (GSimpleAction *action, GVariant *id, gpointer self)
{
  for (const HbView *const *view = hb_views; *view; view++)
    if (g_ascii_strcasecmp ((*view)->head.choice.id, g_variant_get_string (id, NULL)) == 0)
      show_view (self, *view);
}

static void
draw (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  g_action_group_activate_action (data, "view", g_variant_new_string ("draw"));
  gtk_widget_grab_focus (GTK_WIDGET (hb_workspace_get_canvas (self->workspace, 0)));
}

static void
choose_page (GSimpleAction *action, GVariant *id, gpointer self)
{
  const char *page = g_variant_get_string (id, NULL);
  const HbView *last = g_datalist_get_data (&HB_WINDOW (self)->last_view, page),
               *first = hb_view_next (page, NULL);
  if (first)
    show_view (self, last ? last : first);
}

static void
next_view (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_view (self, hb_view_next (view_of (self)->page, view_of (self)));
}

/* In these views the transport buttons move through the picture instead of the run. Lanes
 * can be gone through once they have all ended. */
static const char *
get_own_player (HbWindow *self)
{
  const HbView *view = view_of (self);
  gboolean waits = view->head.needs == HB_NEEDS_LANES && !hb_engine_is_finished (engine_of (self));
  return view->frame_ms && !waits ? view->player : NULL;
}

/* FALSE at the end; with @wraps it starts over there. */
static gboolean
advance_player (HbWindow *self, gboolean wraps)
{
  const HbLayout *layout = hb_canvas_get_layout (hb_workspace_get_canvas (self->workspace, 0));
  const char *player = get_own_player (self);
  if (!layout || !player)
    return player != NULL;
  int position = get_setting (self, player),
      next = (position < 0 ? layout->position : position) + 1;
  if (next > layout->extent && !wraps)
    return FALSE;
  hb_session_set_number (self->session, player, next > layout->extent ? 0 : next, HB_JOIN_NEVER);
  return TRUE;
}

static gboolean
on_player_time (gpointer data)
{
  HbWindow *self = data;
  if (advance_player (self, FALSE))
    return G_SOURCE_CONTINUE;
  self->player = 0;
  hb_window_update_actions (self);
  return G_SOURCE_REMOVE;
}

static gboolean
is_playing (HbWindow *self)
{
  return get_own_player (self) ? self->player != 0 : hb_engine_is_playing (engine_of (self));
}

static gboolean
get_switch (HbWindow *self, const char *name)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (get_action (self, name)));
  return g_variant_get_boolean (state);
}

static void
follow_newest_step (HbWindow *self)
{
  hb_session_set_number (self->session, "step", -1, HB_JOIN_NEVER);
}

static void
play (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  if (self->player)
    g_clear_handle_id (&self->player, g_source_remove);
  else if (get_own_player (self))
    {
      self->player
          = g_timeout_add (get_switch (self, "slow") ? SLOW_FRAME_MS : view_of (self)->frame_ms,
                           on_player_time, self);
      advance_player (self, TRUE);
    }
  else if (is_playing (self))
    hb_engine_pause (engine_of (self));
  else
    {
      follow_newest_step (self);
      hb_engine_play (engine_of (self));
    }
  hb_window_update_actions (self);
}

static void
step (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  int shown = get_setting (self, "step");
  g_clear_handle_id (&self->player, g_source_remove);
  if (get_own_player (self))
    advance_player (self, TRUE);
  else if (shown >= 0
           && shown < hb_scene_last_step (hb_session_get_scene (self->session),
                                          &view_of (self)->head))
    hb_session_set_number (self->session, "step", shown + 1, HB_JOIN_NEVER);
  else
    {
      follow_newest_step (self);
      hb_engine_step (engine_of (self));
    }
}

static void
restart (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  if (get_own_player (self))
    hb_session_set_number (self->session, get_own_player (self), 0, HB_JOIN_NEVER);
  else
    {
      follow_newest_step (self);
      hb_engine_restart (engine_of (self));
    }
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HbWindow *self = data;
  HbJob *file_job = hb_jobs_get_newest (self->file_jobs);
  if (file_job)
    hb_job_cancel (file_job);
  else if (hb_job_is_running (hb_engine_get_job (engine_of (self))))
    hb_session_stop (self->session);
}

static void
set_slow (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  hb_engine_set_slow (engine_of (self), g_variant_get_boolean (state));
}

static void
set_pan (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  hb_canvas_set_pans (hb_workspace_get_canvas (HB_WINDOW (self)->workspace, 0),
                      g_variant_get_boolean (state));
}

static void
set_present (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  hb_window_set_presenting (self, g_variant_get_boolean (state));
}

static void
stop_player (HbWindow *self)
{
  g_clear_handle_id (&self->player, g_source_remove);
}

void
hb_window_add_actions (HbWindow *self)
{
  static const GActionEntry actions[] = {
    { "undo", undo },
    { "redo", redo },
    { "refine", refine },
    { "adapt", adapt },
    { "coarser", coarser },
    { "forget", forget },
    { "fit", fit },
    { "enlarge", enlarge },
    { "view", choose_view, "s", "''" },
    { "draw", draw },
    { "page", choose_page, "s", "''" },
    { "next-view", next_view },
    { "play", play },
    { "step", step },
    { "restart", restart },
    { "stop", stop },
    { "slow", NULL, NULL, "false", set_slow },
    { "pan", NULL, NULL, "false", set_pan },
    { "present", NULL, NULL, "false", set_present },
  };
  g_autoptr (GPropertyAction) sidebar = g_property_action_new ("sidebar", self->sidebar, "visible");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (sidebar));
  g_signal_connect_object (self->session, "leaving", G_CALLBACK (stop_player), self,
                           G_CONNECT_SWAPPED);
}

/* The menu of pages bears the name of the one on show. */
static void
name_page (HbWindow *self)
{
  GtkMenuButton *opener = GTK_MENU_BUTTON (self->page_opener);
  for (GtkWidget *page = gtk_widget_get_first_child (self->pages); page;
       page = gtk_widget_get_next_sibling (page))
    {
      const char *name = gtk_button_get_label (GTK_BUTTON (page));
      if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (page))
          && g_strcmp0 (name, gtk_menu_button_get_label (opener)) != 0)
        gtk_menu_button_set_label (opener, name);
    }
}

void
hb_window_update_actions (HbWindow *self)
{
  const HbExperiment *experiment = hb_session_get_document (self->session)->experiment;
  const HbView *view = view_of (self);
  const GPtrArray *edits = experiment->edits;
  const HbEdit *last = edits->len > 0 ? edits->pdata[edits->len - 1] : NULL;
  gboolean has_run = hb_session_get_run (self->session) != NULL,
           is_refined = experiment->refine > 0 || last || experiment->adapt > 0;
  /* Otherwise these would give the results of earlier settings. */
  gboolean is_true
      = !hb_engine_get_preview (engine_of (self))
        && (!hb_engine_is_outdated (engine_of (self)) || !hb_view_shows_runs (&view->head));
  const struct
  {
    const char *name;
    gboolean enabled;
  } states[] = {
    { "undo", hb_session_can_undo (self->session) },
    { "redo", hb_session_can_redo (self->session) },
    { "adapt", has_run },
    { "coarser", is_refined },
    { "forget", is_refined && !(last && last->kind == HB_EDIT_FORGET) },
    { "play", view->head.needs != HB_NEEDS_NOTHING },
    { "restart", view->head.needs != HB_NEEDS_NOTHING },
    { "step", hb_view_shows_runs (&view->head) },
    { "export-handout", hb_session_get_work (self->session)->lineage->lesson != NULL },
    { "export-data", has_run && is_true },
    { "export-results", view->to_csv && is_true },
    { "copy-picture", is_true },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (states); k++)
    g_simple_action_set_enabled (get_action (self, states[k].name), states[k].enabled);

  g_datalist_set_data (&self->last_view, view->page, (gpointer) view);
  g_simple_action_set_state (get_action (self, "view"),
                             g_variant_new_string (view->head.choice.id));
  g_simple_action_set_state (get_action (self, "page"), g_variant_new_string (view->page));
  name_page (self);
  const char *icon
      = is_playing (self) ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
  if (g_strcmp0 (icon, gtk_button_get_icon_name (GTK_BUTTON (self->play))) != 0)
    gtk_button_set_icon_name (GTK_BUTTON (self->play), icon);
}
