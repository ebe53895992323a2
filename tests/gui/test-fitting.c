/* The real window on small screens, in the language of the environment: it keeps the size that it
 * is given, and nothing in it is cut off. */

#include "core/document/catalogue.h"
#include "gui/model/reader.h"
#include "gui/widgets/heading.h"
#include "gui/window/application.h"
#include "gui/window/window-private.h"

#define LEAST_WIDTH 790 /* 800 × 600, less a frame */
#define LEAST_HEIGHT 590

static GtkApplication *application;

static gboolean
count_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer left)
{
  return --*(int *) left > 0;
}

static void
let_lay_out (gpointer window)
{
  int left = 3;
  gtk_widget_add_tick_callback (window, count_frame, &left, NULL);
  while (left > 0)
    g_main_context_iteration (NULL, TRUE);
}

static void
act (HbWindow *window, const char *action, GVariant *parameter)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), action, parameter);
  let_lay_out (window);
}

static HbWindow *
open_window (int width, int height)
{
  HbWindow *window = hb_window_new (application);
  gtk_window_set_default_size (GTK_WINDOW (window), width, height);
  gtk_window_present (GTK_WINDOW (window));
  let_lay_out (window);
  return window;
}

static void
complain (const char *where, const char *fault, const char *what)
{
  g_printerr ("%s: %s: %s\n", where, fault, what);
  g_test_fail ();
}

static gboolean
is_clipped (GtkWidget *text)
{
  g_autoptr (PangoLayout) layout
      = gtk_widget_create_pango_layout (text, gtk_editable_get_text (GTK_EDITABLE (text)));
  int width;
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width > gtk_widget_get_width (text);
}

/* Formulas may be of any length, and have a fuller form below their entry. */
static gboolean
holds_a_number (GtkWidget *text)
{
  return g_regex_match_simple ("^[-+.,e0-9]+$", gtk_editable_get_text (GTK_EDITABLE (text)), 0, 0);
}

static void
check_widget (GtkWidget *widget, const char *where)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);
  graphene_rect_t box;
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_compute_bounds (widget, parent, &box))
    return;
  if ((GTK_IS_BUTTON (widget) || GTK_IS_BOX (widget) || GTK_IS_ENTRY (widget))
      && (box.origin.x < -1 || box.origin.x + box.size.width > gtk_widget_get_width (parent) + 1))
    complain (where, "it sticks out", G_OBJECT_TYPE_NAME (widget));
  if (HB_IS_HEADING (widget) && hb_heading_is_cut_short (HB_HEADING (widget)))
    complain (where, "a text is cut short in", G_OBJECT_TYPE_NAME (parent));
  if (GTK_IS_TEXT (widget) && holds_a_number (widget) && is_clipped (widget))
    complain (where, "a number is clipped", gtk_editable_get_text (GTK_EDITABLE (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    check_widget (child, where);
}

static void
check_least_size (gpointer window, const char *where)
{
  int width = hb_widget_get_least_width (window), height;
  gtk_widget_measure (window, GTK_ORIENTATION_VERTICAL, MAX (width, LEAST_WIDTH), &height, NULL,
                      NULL, NULL);
  g_autofree char *size = g_strdup_printf ("%d × %d", width, height);
  if (width > LEAST_WIDTH || height > LEAST_HEIGHT)
    complain (where, "it needs", size);
}

static gboolean
shows_progress (GtkWidget *widget)
{
  gboolean found = GTK_IS_PROGRESS_BAR (widget) && gtk_widget_get_mapped (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = shows_progress (child);
  return found;
}

/* On a slow machine a progress bar may have borrowed the summary's room. */
static void
let_summary_return (HbWindow *window)
{
  GtkWidget *bar = GTK_WIDGET (window->status_bar);
  HbHeading *summary = HB_HEADING (gtk_widget_get_first_child (bar));
  for (gboolean borrowed = TRUE; borrowed && hb_heading_is_cut_short (summary);)
    {
      borrowed = shows_progress (bar);
      let_lay_out (window);
      borrowed |= shows_progress (bar);
    }
}

static void
check_window (HbWindow *window, const char *where)
{
  let_summary_return (window);
  check_least_size (window, where);
  check_widget (adw_application_window_get_content (ADW_APPLICATION_WINDOW (window)), where);
  GtkWidget *picture = GTK_WIDGET (hb_workspace_get_active_canvas (window->workspace));
  g_autofree char *size = g_strdup_printf ("%d × %d", gtk_widget_get_width (picture),
                                           gtk_widget_get_height (picture));
  if (gtk_widget_get_mapped (picture)
      && MIN (gtk_widget_get_width (picture), gtk_widget_get_height (picture)) < 200)
    complain (where, "the picture has only", size);
}

static void
check_views (HbWindow *window)
{
  for (const HbView *const *view = hb_views; *view; view++)
    {
      act (window, "view", g_variant_new_string ((*view)->head.choice.id));
      check_window (window, (*view)->head.choice.id);
    }
}

/* The least size is checked in each, as a window must be able to shrink in one move. */
static void
test_views (gconstpointer size)
{
  HbWindow *window = open_window (((const int *) size)[0], ((const int *) size)[1]);
  int width = gtk_widget_get_width (GTK_WIDGET (window)),
      height = gtk_widget_get_height (GTK_WIDGET (window));
  g_assert_cmpint (width, <=, ((const int *) size)[0]);
  g_assert_cmpint (height, <=, ((const int *) size)[1]);
  check_views (window);
  act (window, "lesson", g_variant_new_string ("08-interpolation"));
  g_assert_true (gtk_widget_get_mapped (GTK_WIDGET (window->lesson_pane)));
  act (window, "reveal", NULL);
  act (window, "page", g_variant_new_string ("compare"));
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (window->session));
  while (document->n_lanes < HB_MAX_LANES)
    hb_document_take_lane (document, document->n_lanes, hb_lane_new ("method=auto", NULL));
  hb_session_commit (window->session, document, NULL, HB_JOIN_NEVER);
  check_views (window);
  act (window, "view", g_variant_new_string ("cycle"));
  GtkWidget *picture = GTK_WIDGET (hb_workspace_get_canvas (window->workspace, 0));
  g_assert_cmpint (gtk_widget_get_width (picture), >, gtk_widget_get_height (picture));
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), ==, width);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), ==, height);
  gtk_window_destroy (GTK_WINDOW (window));
}

static void
test_lessons (gconstpointer presents)
{
  HbWindow *window = open_window (LEAST_WIDTH, LEAST_HEIGHT);
  if (presents)
    act (window, "present", NULL);
  HbReader *reader = hb_reader_of (window->session);
  g_auto (GStrv) names = hb_catalogue_list ("lesson");
  for (char **name = names; *name; name++)
    {
      act (window, "lesson", g_variant_new_string (*name));
      for (guint step = 1; step <= hb_reader_get_lesson (reader)->steps->len; step++)
        {
          g_autofree char *where = g_strdup_printf ("%s, step %u", *name, step);
          act (window, "go-to-step", g_variant_new_int32 (step));
          check_window (window, where);
          if (!hb_reader_is_veiled (reader))
            continue;
          act (window, "reveal", NULL);
          check_window (window, where);
        }
    }
  gtk_window_destroy (GTK_WINDOW (window));
}

static graphene_rect_t
place_of (gpointer widget)
{
  graphene_rect_t box;
  g_assert_true (
      gtk_widget_compute_bounds (widget, GTK_WIDGET (gtk_widget_get_root (widget)), &box));
  return box;
}

static void
test_overlay (void)
{
  HbWindow *window = open_window (LEAST_WIDTH, LEAST_HEIGHT);
  g_assert_false (gtk_widget_get_mapped (window->sidebar));
  for (int in_lesson = 0; in_lesson < 2; in_lesson++)
    {
      act (window, "sidebar", NULL);
      g_assert_true (gtk_widget_get_mapped (window->sidebar));
      check_window (window, "overlay");
      graphene_rect_t sidebar = place_of (window->sidebar);
      g_assert_cmpfloat (place_of (window->workspace).origin.x, <, sidebar.size.width);
      g_assert_cmpfloat (place_of (hb_workspace_get_canvas (window->workspace, 0)).origin.x, >=,
                         sidebar.origin.x + sidebar.size.width);
      act (window, "lesson", g_variant_new_string ("04-hbmg"));
      g_assert_false (gtk_widget_get_mapped (window->sidebar));
      g_assert_true (gtk_widget_get_mapped (GTK_WIDGET (window->lesson_pane)));
      if (in_lesson)
        act (window, "leave-lesson", NULL);
    }
  g_assert_false (gtk_widget_get_mapped (window->sidebar));
  gtk_window_destroy (GTK_WINDOW (window));
}

static void
unfold_all (GtkWidget *widget, GPtrArray *drop_downs)
{
  if (GTK_IS_EXPANDER (widget))
    gtk_expander_set_expanded (GTK_EXPANDER (widget), TRUE);
  if (GTK_IS_DROP_DOWN (widget))
    g_ptr_array_add (drop_downs, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    unfold_all (child, drop_downs);
}

static void
test_values (void)
{
  static const char *const assignments[] = {
    "scheme=streamline c0=0.00409 speed=100000",
    "c0=0.0012346 omega=1.2346 tol=1.2346e-11 beta=-0.00012346,-1.2346e-05",
  };
  HbWindow *window = open_window (1280, 720);
  g_autoptr (GPtrArray) drop_downs = g_ptr_array_new ();
  unfold_all (window->sidebar, drop_downs);
  for (gsize k = 0; k < G_N_ELEMENTS (assignments); k++)
    {
      hb_session_assign (window->session, assignments[k]);
      let_lay_out (window);
      check_widget (window->sidebar, assignments[k]);
    }
  g_assert_cmpuint (drop_downs->len, >, 10);
  for (guint k = 0; k < drop_downs->len; k++)
    {
      GtkDropDown *drop_down = drop_downs->pdata[k];
      GtkStringList *names = GTK_STRING_LIST (gtk_drop_down_get_model (drop_down));
      g_signal_handlers_block_matched (
          drop_down, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL,
          gtk_widget_get_ancestor (GTK_WIDGET (drop_down), g_type_from_name ("HbControl")));
      for (guint choice = 0; gtk_string_list_get_string (names, choice); choice++)
        {
          gtk_drop_down_set_selected (drop_down, choice);
          let_lay_out (window);
          check_widget (GTK_WIDGET (drop_down), gtk_string_list_get_string (names, choice));
        }
    }
  gtk_window_destroy (GTK_WINDOW (window));
}

static gboolean
offers (GtkWidget *widget, const char *param)
{
  if (g_strcmp0 (g_object_get_data (G_OBJECT (widget), "hb-param"), param) == 0)
    return gtk_widget_is_sensitive (gtk_widget_get_first_child (widget));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    if (offers (child, param))
      return TRUE;
  return FALSE;
}

static void
test_idle_among_lanes (void)
{
  HbWindow *window = open_window (1280, 720);
  act (window, "page", g_variant_new_string ("compare"));
  for (int iterates = 0; iterates < 2; iterates++)
    {
      g_autoptr (HbDocument) document
          = hb_document_copy (hb_session_get_document (window->session));
      char *lanes[] = { "method=direct", iterates ? "method=hbmg" : "method=direct", NULL };
      g_assert_true (hb_document_set_lanes (document, lanes, NULL));
      hb_session_commit (window->session, document, NULL, HB_JOIN_NEVER);
      g_assert_cmpint (offers (window->sidebar, "trial"), ==, iterates);
      g_assert_cmpint (offers (window->sidebar, "test"), ==, iterates);
      g_assert_false (offers (window->sidebar, "method"));
      g_assert_true (offers (window->sidebar, "scheme"));
    }
  gtk_window_destroy (GTK_WINDOW (window));
}

static GtkWindow *
find_dialog (HbWindow *window)
{
  g_autoptr (GList) all = gtk_window_list_toplevels ();
  for (GList *each = all; each; each = each->next)
    if (gtk_window_get_transient_for (each->data) == GTK_WINDOW (window)
        && gtk_widget_get_visible (each->data))
      return each->data;
  return NULL;
}

static void
test_dialogs (void)
{
  static const char *const actions[] = { "gallery",  "export-picture", "export-animation",
                                         "glossary", "edit-lesson",    "show-help-overlay" };
  HbWindow *window = open_window (LEAST_WIDTH, LEAST_HEIGHT);
  act (window, "lesson", g_variant_new_string ("04-hbmg"));
  for (gsize k = 0; k < G_N_ELEMENTS (actions); k++)
    {
      act (window, actions[k], NULL);
      GtkWindow *dialog;
      while (!(dialog = find_dialog (window)))
        g_main_context_iteration (NULL, TRUE);
      let_lay_out (dialog);
      check_least_size (dialog, actions[k]);
      g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (dialog)), <=, LEAST_WIDTH);
      g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (dialog)), <=, LEAST_HEIGHT);
      check_widget (gtk_window_get_child (dialog), actions[k]);
      gtk_window_close (dialog);
      let_lay_out (window);
    }
  gtk_window_destroy (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  static const int sizes[][2]
      = { { LEAST_WIDTH, LEAST_HEIGHT }, { 1014, 758 }, { 950, 1070 }, { 1270, 710 } };
  g_test_init (&argc, &argv, NULL);
  g_autofree char *translations = g_test_build_filename (G_TEST_BUILT, "..", "..", "po", NULL);
  bindtextdomain (GETTEXT_PACKAGE, translations); /* GLib decides at the first message */
  g_autoptr (HbApplication) own = hb_application_new ();
  bindtextdomain (GETTEXT_PACKAGE, translations); /* not those of an installed copy */
  g_assert_cmpstr (_ ("Lessons"), ==,
                   g_str_has_prefix (g_get_language_names ()[0], "de") ? "Lektionen" : "Lessons");
  application = GTK_APPLICATION (own);
  g_application_set_flags (G_APPLICATION (own), G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (own), NULL, NULL));
  for (gsize k = 0; k < G_N_ELEMENTS (sizes); k++)
    {
      g_autofree char *path = g_strdup_printf ("/fitting/views/%dx%d", sizes[k][0], sizes[k][1]);
      g_test_add_data_func (path, sizes[k], test_views);
    }
  g_test_add_data_func ("/fitting/lessons", NULL, test_lessons);
  g_test_add_data_func ("/fitting/presented-lessons", GINT_TO_POINTER (TRUE), test_lessons);
  g_test_add_func ("/fitting/overlay", test_overlay);
  g_test_add_func ("/fitting/values", test_values);
  g_test_add_func ("/fitting/idle-among-lanes", test_idle_among_lanes);
  g_test_add_func ("/fitting/dialogs", test_dialogs);
  int status = g_test_run ();
  g_assert_true (hb_jobs_wait (600));
  return status;
}
