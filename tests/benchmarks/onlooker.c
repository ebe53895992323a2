#include "onlooker.h"

#include "support.h"

#define HEARTBEAT_MS 2
#define PATIENCE_SECONDS 120

static struct
{
  HbSession *session;
  HbWorkspace *workspace;
  GdkFrameClock *clock;
  Condition awaited; /* NULL once a frame has met it */

  Tally tally;
  int counted[HB_N_CANVASES]; /* the revision that each picture had at the last result */
  gboolean is_redrawn;
  guint heart;
  double last_beat;
} bench;

static const HbDocument *
document (void)
{
  return hb_session_get_document (bench.session);
}

static gboolean
is_over (const HbSnapshot *run)
{
  return run && run->status != HB_RUNNING;
}

gboolean
shows_outcome (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  return scene && is_over (scene->run)
         && hb_experiment_equal (scene->run->experiment, document ()->experiment);
}

gboolean
shows_lanes (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  for (int k = 0; k < document ()->n_lanes; k++)
    {
      g_autoptr (HbExperiment) lane = hb_document_dup_lane (document (), k);
      if (!scene || !is_over (scene->lane[k])
          || !hb_experiment_equal (scene->lane[k]->experiment, lane))
        return FALSE;
    }
  return TRUE;
}

gboolean
shows_new_curves (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  g_autoptr (HbExperiment) lane = hb_document_dup_lane (document (), 0);
  return scene && scene->lane[0] && scene->lane[0]->history->len > 1
         && hb_experiment_equal (scene->lane[0]->experiment, lane);
}

gboolean
shows_new_mesh (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  return !hb_canvas_get_view (canvas)->refines || (scene && scene->next_mesh)
         || (scene && hb_experiment_equal (scene->run->experiment, document ()->experiment));
}

static gboolean
shows_view (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  return scene
         && hb_picture_is_same (scene, hb_session_get_scene (bench.session),
                                hb_canvas_get_view (canvas));
}

gboolean
is_polished (HbCanvas *canvas)
{
  return shows_view (canvas) && !hb_canvas_get_layout (canvas)->rough;
}

static gboolean
all_meet (Condition condition)
{
  for (int k = 0; k < HB_N_CANVASES; k++)
    {
      HbCanvas *canvas = hb_workspace_get_canvas (bench.workspace, k);
      if (gtk_widget_get_mapped (GTK_WIDGET (canvas)) && !condition (canvas))
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_moved_on (HbCanvas *canvas)
{
  const HbScene *scene = hb_canvas_get_scene (canvas);
  int k = 0;
  while (hb_workspace_get_canvas (bench.workspace, k) != canvas)
    k++;
  gboolean has_lanes = hb_canvas_get_view (canvas)->head.needs == HB_NEEDS_LANES;
  return scene && scene->revision != bench.counted[k]
         && is_over (has_lanes ? scene->lane[0] : scene->run);
}

static void
count_frame (void)
{
  bench.tally.pictures += bench.is_redrawn;
  bench.is_redrawn = FALSE;
  if (!all_meet (has_moved_on))
    return;
  for (int k = 0; k < HB_N_CANVASES; k++)
    {
      const HbScene *scene = hb_canvas_get_scene (hb_workspace_get_canvas (bench.workspace, k));
      bench.counted[k] = scene ? scene->revision : 0;
    }
  if (hb_canvas_shows_preview (hb_workspace_get_canvas (bench.workspace, 0)))
    bench.tally.previews++;
  else
    bench.tally.results++;
}

static void
on_drawn (void)
{
  bench.is_redrawn = TRUE;
}

static void
on_painted (void)
{
  count_frame ();
  if (bench.awaited && all_meet (bench.awaited))
    bench.awaited = NULL;
}

static gboolean
give_up (gpointer awaited)
{
  g_printerr ("There has been no %s for %d seconds\n", (char *) awaited, PATIENCE_SECONDS);
  exit (EXIT_FAILURE);
}

static void
run_until (Condition condition)
{
  guint alarm = g_timeout_add_seconds (PATIENCE_SECONDS, give_up, "picture of the result");
  bench.awaited = condition;
  while (bench.awaited)
    g_main_context_iteration (NULL, TRUE);
  g_source_remove (alarm);
  gdk_display_sync (gdk_display_get_default ());
}

void
await (Condition condition)
{
  gdk_frame_clock_request_phase (bench.clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  run_until (condition);
}

void
await_change (Condition condition)
{
  g_autoptr (HbDocument) before = hb_document_ref (document ());
  guint alarm = g_timeout_add_seconds (PATIENCE_SECONDS, give_up, "answer to the hand");
  while (before == document () || hb_document_same_work (before, document ()))
    g_main_context_iteration (NULL, TRUE);
  g_source_remove (alarm);
  run_until (condition);
}

static gboolean
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
  return G_SOURCE_REMOVE;
}

void
rest (int milliseconds)
{
  gboolean over = FALSE;
  g_timeout_add (milliseconds, raise_flag, &over);
  while (!over)
    g_main_context_iteration (NULL, TRUE);
}

void
settle (const char *settings, Condition condition)
{
  hb_session_assign (bench.session, settings);
  await (condition);
  await (is_polished);
  rest (300);
}

static gboolean
beat (gpointer data)
{
  bench.tally.longest_stall = fmax (bench.tally.longest_stall, hb_now () - bench.last_beat);
  bench.last_beat = hb_now ();
  return G_SOURCE_CONTINUE;
}

void
tally_begin (void)
{
  bench.tally = (Tally){ 0 };
  bench.last_beat = hb_now ();
  bench.heart = g_timeout_add_full (G_PRIORITY_HIGH, HEARTBEAT_MS, beat, NULL, NULL);
}

Tally
tally_end (void)
{
  g_clear_handle_id (&bench.heart, g_source_remove);
  return bench.tally;
}

HbWindow *
onlooker_open (GApplication *application)
{
  g_application_set_flags (application, G_APPLICATION_NON_UNIQUE);
  g_autoptr (GError) error = NULL;
  g_application_register (application, NULL, &error);
  check (error);
  HbWindow *window = hb_window_new (GTK_APPLICATION (application));
  gtk_window_present (GTK_WINDOW (window));
  bench.session = hb_window_get_session (window);
  bench.workspace = hb_window_get_workspace (window);
  bench.clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  g_signal_connect_after (bench.clock, "after-paint", on_painted, NULL);
  for (int k = 0; k < HB_N_CANVASES; k++)
    g_signal_connect (hb_workspace_get_canvas (bench.workspace, k), "drawn", on_drawn, NULL);
  await (shows_outcome);
  return window;
}
