#include "gui/widgets/lane-bar.h"

#include "gui/widgets/control.h"
#include "gui/widgets/widgets.h"

struct _HbLaneBar
{
  GtkBox parent_instance;
  GtkWidget *button[HB_MAX_LANES];
  HbSession *session;
};

G_DEFINE_FINAL_TYPE (HbLaneBar, hb_lane_bar, GTK_TYPE_BOX)

static void
add_lane (GtkWidget *widget, const char *action, GVariant *parameter)
{
  HbLaneBar *self = HB_LANE_BAR (widget);
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  hb_document_take_lane (document, document->n_lanes, hb_lane_new ("method=auto", NULL));
  hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
}

static void
remove_lane (GtkWidget *widget, const char *action, GVariant *parameter)
{
  HbLaneBar *self = HB_LANE_BAR (widget);
  int lane = g_variant_get_int32 (parameter);
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  gtk_menu_button_popdown (GTK_MENU_BUTTON (self->button[lane]));
  if (lane >= document->n_lanes)
    return;
  hb_document_remove_lane (document, lane);
  hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
}

/* Made when it is first opened, because four sets of controls would slow the start. */
static void
create_popover (GtkMenuButton *button, gpointer lane)
{
  static const char *const names[]
      = { "method", "trial",      "test",        "accel",           "coarse-level",
          "scheme", "degree",     "c0",          "smoother",        "ordering",
          "omega",  "pre-sweeps", "post-sweeps", "coarse-operator", "restriction" };
  if (gtk_menu_button_get_popover (button))
    return;
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 18,
                                  "column-homogeneous", TRUE, "width-request", 620, NULL);
  int n_rows = (G_N_ELEMENTS (names) + 1) / 2;
  for (int k = 0; k < (int) G_N_ELEMENTS (names); k++)
    gtk_grid_attach (
        GTK_GRID (grid),
        g_object_new (HB_TYPE_CONTROL, "param", names[k], "lane", GPOINTER_TO_INT (lane), NULL),
        k / n_rows, k % n_rows, 1, 1);
  GtkWidget *remove = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Remove This Lane"), "halign",
                                    GTK_ALIGN_END, NULL);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (remove), "i", GPOINTER_TO_INT (lane));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (remove), "lanes.remove");
  gtk_grid_attach (GTK_GRID (grid), remove, 1, n_rows, 1, 1);
  gtk_menu_button_set_popover (
      button, g_object_new (GTK_TYPE_POPOVER, "child", grid, "has-arrow", FALSE, NULL));
}

static void
update (HbLaneBar *self)
{
  const HbDocument *document = hb_session_get_document (self->session);
  for (int k = 0; k < HB_MAX_LANES; k++)
    gtk_widget_set_visible (self->button[k], k < document->n_lanes);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "lanes.add", document->n_lanes < HB_MAX_LANES);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "lanes.remove",
                                 document->n_lanes > HB_MIN_LANES);
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_LANE_BAR (widget)->session = session;
  hb_session_follow (session, "changed", G_CALLBACK (update), widget);
}

static void
hb_lane_bar_class_init (HbLaneBarClass *klass)
{
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "lanes.add", NULL, add_lane);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "lanes.remove", "i", remove_lane);
}

static void
hb_lane_bar_init (HbLaneBar *self)
{
}

GtkWidget *
hb_lane_bar_new (gboolean is_brief)
{
  HbLaneBar *self = g_object_new (HB_TYPE_LANE_BAR, NULL);
  GtkWidget *lanes = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class (lanes, "linked");
  gtk_box_set_spacing (GTK_BOX (self), 6);
  gtk_box_append (GTK_BOX (self), lanes);
  for (int k = 0; k < HB_MAX_LANES; k++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Lane %d"), k + 1);
      const char number[] = { '1' + k, '\0' };
      self->button[k]
          = g_object_new (GTK_TYPE_MENU_BUTTON, "label", is_brief ? number : label, "tooltip-text",
                          _ ("This lane’s own solver and scheme"), NULL);
      hb_widget_set_accessible_name (self->button[k], label);
      gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->button[k]), create_popover,
                                             GINT_TO_POINTER (k), NULL);
      gtk_box_append (GTK_BOX (lanes), self->button[k]);
    }
  GtkWidget *add = g_object_new (GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "action-name",
                                 "lanes.add", "tooltip-text", _ ("Add a lane, up to four"), NULL);
  hb_widget_set_accessible_name (add, _ ("Add a lane, up to four"));
  gtk_box_append (GTK_BOX (lanes), add);
  GtkWidget *example = g_object_new (
      GTK_TYPE_BUTTON, "label", _ ("Where Lin Fails"), "action-target",
      g_variant_new_string ("lin-fails"), "action-name", "win.preset", "tooltip-text",
      _ ("Open another experiment: Bank and Gutsch’s case with a strong wind"), NULL);
  hb_button_shorten (GTK_BUTTON (example));
  gtk_box_append (GTK_BOX (self), example);
  hb_session_when_rooted (self, connect_session);
  return GTK_WIDGET (self);
}
