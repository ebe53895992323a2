#include "gui/widgets/control-tray.h"

#include "gui/model/reader.h"
#include "gui/widgets/control.h"
#include "gui/widgets/dial.h"
#include "views/view.h"

struct _HbControlTray
{
  GtkBox parent_instance;
  HbReader *reader;
};

G_DEFINE_FINAL_TYPE (HbControlTray, hb_control_tray, GTK_TYPE_BOX)

static const HbViewControl *
find_in_bar (const HbView *view, const char *name)
{
  for (const HbViewControl *row = view->controls; row->param || row->menu; row++)
    if (g_strcmp0 (row->param, name) == 0)
      return row;
  return NULL;
}

static const char *
slider_of (const char *name)
{
  static const char *const sliders[][2] = {
    { "speed", "1 100000 log" },
    { "strength", "1 100000 log" },
    { "angle", "-180 180" },
    { "c0", "0.001 10 log" },
    { "omega", "0.05 2" },
    { "coarse-level", HB_SLIDER_LEVELS },
    { "mesh-size", HB_SLIDER_LENGTHS },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (sliders); k++)
    if (g_str_equal (name, sliders[k][0]))
      return sliders[k][1];
  return NULL;
}

static GtkWidget *
new_control (const char *name, int lane)
{
  return g_object_new (HB_TYPE_CONTROL, "param", name, "slider", slider_of (name), "lane", lane,
                       "names-lane", lane >= 0, "hexpand", TRUE, NULL);
}

static GtkWidget *
new_wind (void)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10),
            *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  gtk_widget_add_css_class (row, "wind");
  gtk_widget_set_valign (column, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (column), new_control ("speed", -1));
  gtk_box_append (GTK_BOX (column), g_object_new (HB_TYPE_CONTROL, "param", "angle", NULL));
  gtk_box_append (GTK_BOX (row), g_object_new (HB_TYPE_DIAL, "valign", GTK_ALIGN_CENTER, NULL));
  gtk_box_append (GTK_BOX (row), column);
  return row;
}

static GtkWidget *
new_mesh_buttons (void)
{
  const char *const buttons[][2] = { { _ ("Refine"), "win.refine" },
                                     { _ ("Adapt"), "win.adapt" },
                                     { _ ("Coarser"), "win.coarser" } };
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  gtk_widget_add_css_class (row, "linked");
  for (gsize k = 0; k < G_N_ELEMENTS (buttons); k++)
    gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_BUTTON, "label", buttons[k][0],
                                                 "action-name", buttons[k][1], NULL));
  return row;
}

/* Where lanes have values of their own, each of those gets a control. */
static void
add_parameter (GtkBox *tray, const HbDocument *document, const char *name)
{
  const HbParam *param = hb_experiment_find_param (name, NULL);
  gboolean has_lanes = param && hb_document_get_view (document)->needs == HB_NEEDS_LANES;
  if (!has_lanes || !hb_document_lanes_override (document, name))
    gtk_box_append (tray, new_control (name, -1));
  for (int k = 0; has_lanes && k < document->n_lanes; k++)
    if (hb_lane_sets (document->lane[k], param))
      gtk_box_append (tray, new_control (name, k));
}

static void
add (GtkBox *tray, const HbDocument *document, const char *name)
{
  HbPoint beta;
  if (g_str_equal (name, "edits"))
    gtk_box_append (tray, new_mesh_buttons ());
  else if (g_str_equal (name, "beta") && hb_experiment_get_wind (document->experiment, &beta))
    gtk_box_append (tray, new_wind ());
  else if (!find_in_bar (hb_view_of (document), name))
    add_parameter (tray, document, name);
}

static void
fill (HbControlTray *self)
{
  const HbLessonStep *step = hb_reader_get_step (self->reader);
  hb_box_clear (GTK_BOX (self));
  for (int k = 0; step && step->controls[k]; k++)
    add (GTK_BOX (self), step->document, step->controls[k]);
}

static void
update (HbControlTray *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), gtk_widget_get_first_child (GTK_WIDGET (self))
                                                 && !hb_reader_is_veiled (self->reader));
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_CONTROL_TRAY (widget)->reader = hb_reader_of (session);
  hb_reader_follow (hb_reader_of (session), "turned", G_CALLBACK (fill), widget);
  hb_reader_follow (hb_reader_of (session), "changed", G_CALLBACK (update), widget);
}

static void
hb_control_tray_class_init (HbControlTrayClass *klass)
{
}

static void
hb_control_tray_init (HbControlTray *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "tray");
  hb_session_when_rooted (self, connect_session);
}
