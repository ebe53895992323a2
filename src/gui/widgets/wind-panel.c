#include "gui/widgets/wind-panel.h"

#include "core/base/text.h"
#include "core/fem/boundary.h"
#include "gui/widgets/control.h"
#include "gui/widgets/dial.h"

/* The speed of a potential flow that takes the place of a calm. */
#define FIRST_SPEED 10

/* In the order of the drop-down. */
typedef enum
{
  UNIFORM,
  FORMULA,
  POTENTIAL
} Kind;

struct _HbWindPanel
{
  GtkBox parent_instance;
  GtkDropDown *kinds;
  GtkWidget *uniform, *formula, *potential, *speed;
  HbControl *inflow, *outflow;
  HbSession *session;
  HbFlow *flow;           /* whose ends those two show; nullable */
  gboolean wants_formula; /* though the one that is there may still be constant */
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (HbWindPanel, hb_wind_panel, GTK_TYPE_BOX)

static Kind
kind_of (const HbExperiment *experiment)
{
  HbPoint beta;
  return hb_problem_has_potential_flow (&experiment->problem) ? POTENTIAL
         : hb_experiment_get_wind (experiment, &beta)         ? UNIFORM
                                                              : FORMULA;
}

static void
update (HbWindPanel *self)
{
  Kind kind = kind_of (hb_session_get_document (self->session)->experiment);
  if (kind == UNIFORM && self->wants_formula)
    kind = FORMULA;
  self->syncing = TRUE;
  gtk_drop_down_set_selected (self->kinds, kind);
  self->syncing = FALSE;
  gtk_widget_set_visible (self->uniform, kind == UNIFORM);
  gtk_widget_set_visible (self->formula, kind == FORMULA);
  gtk_widget_set_visible (self->potential, kind == POTENTIAL);
  gtk_widget_set_visible (self->speed, kind != FORMULA);
}

/* An empty entry shows the parts that were chosen for it. */
static void
show_ends (HbWindPanel *self)
{
  const HbSnapshot *run = hb_session_get_run (self->session);
  const HbFlow *flow = run ? run->system->problem.flow : NULL;
  if (flow == self->flow)
    return;
  hb_flow_unref (self->flow);
  self->flow = hb_flow_ref (flow);
  g_autofree guint8 *role
      = flow ? hb_problem_dup_flow_roles (&run->system->problem, flow->mesh, NULL) : NULL;
  for (HbWindPart end = HB_WIND_IN; end <= HB_WIND_OUT; end++)
    {
      g_autoptr (GString) names = g_string_new (NULL);
      for (int l = 0; role && l < flow->mesh->n_labels; l++)
        if (role[l] == end)
          g_string_append_printf (names, "%s%s", names->len ? ", " : "", flow->mesh->label[l].name);
      hb_control_set_placeholder (end == HB_WIND_IN ? self->inflow : self->outflow,
                                  role ? names->str : NULL);
    }
}

/* A new kind of wind blows at the speed of the old one. */
static void
on_kind (HbWindPanel *self)
{
  if (self->syncing || !self->session)
    return;
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  Kind wanted = gtk_drop_down_get_selected (self->kinds), present = kind_of (document->experiment);
  double speed = hb_document_get_number (document, "speed");
  self->wants_formula = wanted == FORMULA;
  if (wanted != present && (wanted == POTENTIAL || present == POTENTIAL || wanted == UNIFORM))
    {
      hb_document_set (document, "beta", wanted == POTENTIAL ? HB_POTENTIAL_FLOW : "1,0", NULL);
      hb_document_set (
          document, "speed",
          hb_number_text (speed == 0 && wanted == POTENTIAL ? FIRST_SPEED : speed).text, NULL);
    }
  hb_session_commit (self->session, document, "kind of wind", HB_JOIN_NEVER);
}

static void
on_leaving (HbWindPanel *self)
{
  self->wants_formula = FALSE;
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_WIND_PANEL (widget)->session = session;
  hb_session_follow (session, "changed", G_CALLBACK (update), widget);
  g_signal_connect_object (session, "advanced", G_CALLBACK (show_ends), widget, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "leaving", G_CALLBACK (on_leaving), widget, G_CONNECT_SWAPPED);
}

static void
hb_wind_panel_finalize (GObject *object)
{
  hb_flow_unref (HB_WIND_PANEL (object)->flow);
  G_OBJECT_CLASS (hb_wind_panel_parent_class)->finalize (object);
}

static void
hb_wind_panel_class_init (HbWindPanelClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = hb_wind_panel_finalize;
  g_type_ensure (HB_TYPE_CONTROL);
  g_type_ensure (HB_TYPE_DIAL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "wind-panel.ui");
  gtk_widget_class_bind_template_child (widget, HbWindPanel, kinds);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, uniform);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, formula);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, potential);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, speed);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, inflow);
  gtk_widget_class_bind_template_child (widget, HbWindPanel, outflow);
  gtk_widget_class_bind_template_callback (widget, on_kind);
}

static void
hb_wind_panel_init (HbWindPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_drop_down_fit (self->kinds);
  hb_widget_set_accessible_name (self->kinds, _ ("Kind of wind"));
  hb_session_when_rooted (self, connect_session);
}
