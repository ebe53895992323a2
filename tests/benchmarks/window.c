/* How quickly the real window answers: from a pointer event, sent through the X server, until that
 * has a frame in which every visible picture shows the result. The arguments name the rows to
 * measure; without any, all are. */

#include <stdlib.h>

#include "gui/widgets/dial.h"
#include "gui/window/application.h"
#include "hand.h"
#include "onlooker.h"
#include "support.h"

#define REPEATS 21
#define DRAG_SECONDS 3.0
#define DIAL_RADIUS 40

static HbWindow *window;
static char *program;

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
print_label (const char *what)
{
  g_print ("%s%*s", what, (int) MAX (66 - g_utf8_strlen (what, -1), 1), "");
}

static void
report (const char *what, double *seconds, int count)
{
  qsort (seconds, count, sizeof *seconds, compare_times);
  print_label (what);
  g_print ("%6.1f ms, at worst %.1f\n", 1e3 * seconds[count / 2], 1e3 * seconds[count - 1]);
}

static void
report_one (const char *what, double value, const char *unit)
{
  print_label (what);
  g_print ("%6.1f %s\n", value, unit);
}

static GtkWidget *
find_dial (GtkWidget *widget)
{
  GtkWidget *found = HB_IS_DIAL (widget) ? widget : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_dial (child);
  return found;
}

static HbPoint
middle_of (gpointer widget)
{
  return hand_locate (widget, (HbPoint){ gtk_widget_get_width (widget) / 2.0,
                                         gtk_widget_get_height (widget) / 2.0 });
}

static HbCanvas *
get_canvas (int index)
{
  return hb_workspace_get_canvas (hb_window_get_workspace (window), index);
}

/* The @k-th of many places on the dial. The cache has the results of none of them. */
static HbPoint
on_dial (int k)
{
  HbPoint centre = middle_of (find_dial (GTK_WIDGET (window)));
  double angle = (5 + 17 * k) * G_PI / 180;
  return (HbPoint){ centre.x + DIAL_RADIUS * cos (angle), centre.y - DIAL_RADIUS * sin (angle) };
}

/* The hand holds the dial, and moves it once at a time. */
static void
time_turns (const char *what, Condition shown, Condition settled)
{
  double seconds[REPEATS];
  hand_move (on_dial (-5));
  hand_press ();
  await_change (settled);
  for (int k = 0; k < REPEATS; k++)
    {
      HbPoint to = on_dial (k);
      rest (60);
      double began = hb_now ();
      hand_move (to);
      await_change (shown);
      seconds[k] = hb_now () - began;
      await (settled);
    }
  hand_release ();
  report (what, seconds, REPEATS);
}

static void
time_wind (void)
{
  settle ("refine=4", shows_outcome);
  time_turns ("β moved, to a converged picture, HBMG, 4,225 vertices", shows_outcome,
              shows_outcome);
}

static void
time_wind_with_auto (void)
{
  settle ("refine=4 method=auto", shows_outcome);
  time_turns ("β moved, to a converged picture, auto, 4,225 vertices", shows_outcome,
              shows_outcome);
}

static void
time_lanes (void)
{
  settle ("refine=5 view=compare", shows_lanes);
  time_turns ("β moved, to new curves in three lanes, 16,641 vertices", shows_new_curves,
              shows_lanes);
}

static Tally
tally_gesture (Gesture gesture)
{
  tally_begin ();
  hand_start (gesture);
  rest (1000 * DRAG_SECONDS);
  hand_stop ();
  return tally_end ();
}

/* Less than one turn, so that no wind comes twice. */
static void
time_drag (const char *what, const char *settings, Condition settled)
{
  settle (settings, settled);
  Tally tally = tally_gesture ((Gesture){ middle_of (find_dial (GTK_WIDGET (window))),
                                          { DIAL_RADIUS, DIAL_RADIUS },
                                          1.1 * DRAG_SECONDS });
  double stopped = hb_now ();
  rest (20); /* for the last events */
  await (settled);
  print_label (what);
  g_print ("%6.1f results and %.1f previews a second; the last result after %.0f ms\n",
           tally.results / DRAG_SECONDS, tally.previews / DRAG_SECONDS,
           1e3 * (hb_now () - stopped));
}

static void
time_small_drag (void)
{
  time_drag ("dragging the dial, auto, 16,641 vertices", "refine=5 method=auto", shows_outcome);
}

static void
time_large_drag (void)
{
  time_drag ("dragging the dial, auto, 263,169 vertices", "refine=7 method=auto", shows_outcome);
}

static void
time_other_drags (void)
{
  time_drag ("dragging the dial, HBMG, 66,049 vertices", "refine=6", shows_outcome);
  time_drag ("dragging the dial, three lanes, 16,641 vertices", "refine=5 view=compare",
             shows_lanes);
}

static HbPoint
on_mesh (HbPoint p)
{
  const HbLayout *layout = hb_canvas_get_layout (get_canvas (0));
  HbPoint at = hb_frame_to_page (&hb_layout_first (layout, HB_REGION_PLANE)->frame, p);
  return hand_locate (GTK_WIDGET (get_canvas (0)),
                      (HbPoint){ at.x * layout->unit, at.y * layout->unit });
}

/* A click acts as the button comes up. */
static void
time_click (void)
{
  double seconds[REPEATS];
  settle ("refine=6", shows_outcome);
  for (int k = 0; k < REPEATS; k++)
    {
      hand_move (on_mesh ((HbPoint){ 0.101 + 0.04 * k, 0.903 - 0.03 * k }));
      hand_press ();
      rest (60);
      double began = hb_now ();
      hand_release ();
      await_change (shows_new_mesh);
      seconds[k] = hb_now () - began;
      await (shows_outcome);
    }
  report ("click, to the refined mesh, 66,049 vertices", seconds, REPEATS);
}

/* Returns the longest stall. */
static double
time_motion (const char *what, Gesture gesture)
{
  Tally tally = tally_gesture (gesture);
  report_one (what, tally.pictures / DRAG_SECONDS, "pictures a second");
  rest (20);
  await (is_polished);
  return tally.longest_stall;
}

static void
set_panning (gboolean pans)
{
  g_action_group_change_action_state (G_ACTION_GROUP (window), "pan", g_variant_new_boolean (pans));
}

static void
time_motions (void)
{
  settle ("refine=8 tol=1e-2", shows_outcome);
  set_panning (TRUE);
  Gesture pan = { middle_of (get_canvas (0)), { 100, 60 }, 1.5 };
  double stall = time_motion ("pan, 1,050,625 vertices", pan);
  stall = fmax (stall, time_motion ("zoom by 64 notches of the wheel a second",
                                    (Gesture){ pan.centre, .period = 0.5, .scrolls = TRUE }));
  settle ("zoom=40 centre-x=0.5 centre-y=0.5", shows_outcome);
  stall = fmax (stall, time_motion ("pan at zoom 40", pan));
  stall = fmax (stall, time_motion ("turn the surface",
                                    (Gesture){ middle_of (get_canvas (1)), { 100, 20 }, 1.5 }));
  set_panning (FALSE);
  report_one ("longest stall of the main loop in these", 1e3 * stall, "ms");
}

static void
click_dial (int k)
{
  hand_move (on_dial (k));
  hand_press ();
  hand_release ();
  hand_leave ();
}

/* A change cancels the run under way, however far that has come. */
static void
time_cancel (void)
{
  double seconds[REPEATS];
  HbEngine *engine = hb_session_get_engine (hb_window_get_session (window));
  settle ("refine=8 tol=1e-2", shows_outcome);
  hb_session_assign (hb_window_get_session (window), "tol=1e-8");
  tally_begin ();
  for (int k = 0; k < REPEATS; k++)
    {
      g_autoptr (HbJob) job = NULL;
      while (!hb_job_is_running (job = hb_job_ref (hb_engine_get_job (engine))))
        {
          g_clear_pointer (&job, hb_job_unref);
          g_main_context_iteration (NULL, TRUE);
        }
      rest (20 + 60 * k);
      double began = hb_now ();
      click_dial (k);
      while (hb_job_is_running (job))
        g_main_context_iteration (NULL, TRUE);
      seconds[k] = hb_now () - began;
    }
  report ("β moved, to the end of the run that it cancels, 1,050,625 vertices", seconds, REPEATS);
  report_one ("longest stall of the main loop in these", 1e3 * tally_end ().longest_stall, "ms");
}

static void
time_rest (void)
{
  settle ("refine=4", shows_outcome);
  rest (5000); /* for the copy that is kept against a crash */
  double before = processor_seconds ();
  rest (5000);
  report_one ("processor time in 5 s of rest", 1e3 * (processor_seconds () - before), "ms");
}

/* Each child prints the time of its first solved picture; all processes share that clock. */
static void
time_launch (void)
{
  double seconds[5];
  for (gsize k = 0; k < G_N_ELEMENTS (seconds); k++)
    {
      g_autofree char *answer = NULL;
      g_autoptr (GError) error = NULL;
      double began = hb_now ();
      g_spawn_sync (NULL, (char *[]){ program, "--launch", NULL }, NULL, G_SPAWN_DEFAULT, NULL,
                    NULL, &answer, NULL, NULL, &error);
      check (error);
      seconds[k] = g_ascii_strtod (answer, NULL) - began;
      g_assert_cmpfloat (seconds[k], >, 0);
    }
  report ("launch, to the first solved picture", seconds, G_N_ELEMENTS (seconds));
}

static const struct
{
  HbChoice choice;
  void (*measure) (void);
} rows[] = {
  { { "launch" }, time_launch },
  { { "wind" }, time_wind },
  { { "wind-auto" }, time_wind_with_auto },
  { { "lanes" }, time_lanes },
  { { "drag" }, time_small_drag },
  { { "preview" }, time_large_drag },
  { { "other-drags" }, time_other_drags },
  { { "click" }, time_click },
  { { "motions" }, time_motions },
  { { "cancel" }, time_cancel },
  { { "rest" }, time_rest },
  { { NULL } },
};

/* Each row begins with the default experiment. */
static void
measure (int row)
{
  g_autoptr (HbWork) work = hb_work_new_default ();
  hand_leave ();
  hb_session_open (hb_window_get_session (window), work);
  await (shows_outcome);
  await (is_polished);
  rows[row].measure ();
}

static gboolean
check_names (char **names)
{
  g_autofree char *known = hb_choices_join ((HbChoices) HB_CHOICES (rows));
  for (; *names; names++)
    if (hb_choices_find ((HbChoices) HB_CHOICES (rows), *names) < 0)
      {
        g_printerr ("There is no row “%s”. The rows are: %s\n", *names, known);
        return FALSE;
      }
  return TRUE;
}

int
main (int argc, char **argv)
{
  gboolean only_launches = g_strcmp0 (argv[1], "--launch") == 0;
  if (!only_launches && !check_names (argv + 1))
    return EXIT_FAILURE;
  program = argv[0];
  g_autoptr (HbApplication) application = hb_application_new ();
  window = onlooker_open (G_APPLICATION (application));
  if (only_launches)
    g_print ("%.6f\n", hb_now ());
  else if (!hand_begin ())
    {
      g_printerr ("This needs an X server with the XTEST extension\n");
      return EXIT_FAILURE;
    }
  for (int row = 0; !only_launches && rows[row].measure; row++)
    if (argc == 1 || g_strv_contains ((const char *const *) argv + 1, rows[row].choice.id))
      measure (row);
  gtk_window_destroy (GTK_WINDOW (window));
  return hb_jobs_wait (30) ? EXIT_SUCCESS : EXIT_FAILURE;
}
