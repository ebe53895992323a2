#include "gui/window/workspace.h"

#include "draw/equation.h"
#include "gui/model/reader.h"
#include "gui/widgets/bar.h"
#include "gui/widgets/draw-bar.h"
#include "gui/widgets/heading.h"
#include "gui/widgets/panes.h"
#include "gui/widgets/part-editor.h"
#include "gui/widgets/plane-drag.h"
#include "gui/widgets/step-cursor.h"
#include "gui/widgets/tab-bar.h"
#include "gui/widgets/view-control.h"

#define MARGIN 14 /* beside the conditions */

struct _HbWorkspace
{
  GtkBox parent_instance;
  GtkWidget *conditions, *veil, *panes, *bar, *pan, *fit, *hint;
  HbCanvas *main, *upper, *lower;
  HbTabBar *tabs;
  HbDrawBar *draw_bar;
  HbPartEditor *part_editor;
  HbSession *session;
  HbMesh *mesh; /* that the conditions are written for; nullable */
  HbCanvas *active;
  double unit;
  const HbView *view; /* that the tabs and the bar are set for */
  GData *controls;    /* those made so far; views that list the same one share its widget */
};

G_DEFINE_FINAL_TYPE (HbWorkspace, hb_workspace, GTK_TYPE_BOX)

HbCanvas *
hb_workspace_get_canvas (HbWorkspace *self, int index)
{
  return (HbCanvas *[]){ self->main, self->upper, self->lower }[index];
}

HbCanvas *
hb_workspace_get_active_canvas (HbWorkspace *self)
{
  for (int k = 0; k < HB_N_CANVASES && !gtk_widget_is_visible (GTK_WIDGET (self->active)); k++)
    self->active = hb_workspace_get_canvas (self, k);
  return self->active;
}

int
hb_workspace_count_panes (HbWorkspace *self)
{
  const HbLayout *layout = hb_canvas_get_layout (self->main);
  return self->view->beside[0] ? HB_N_CANVASES : layout ? layout->n_panes : 0;
}

void
hb_workspace_set_unit (HbWorkspace *self, double unit)
{
  for (int k = 0; k < HB_N_CANVASES && unit != self->unit; k++)
    hb_canvas_set_unit (hb_workspace_get_canvas (self, k), unit);
  self->unit = unit;
}

void
hb_workspace_set_cover (HbWorkspace *self, int width)
{
  hb_panes_set_inset (HB_PANES (self->panes), width);
  if (gtk_widget_get_margin_start (self->conditions) != width + MARGIN)
    gtk_widget_set_margin_start (self->conditions, width + MARGIN);
}

static GtkWidget *
get_control (HbWorkspace *self, const HbViewControl *row)
{
  g_autofree char *key
      = row->menu ? g_strdup (row->menu->label) : g_strjoin (" ", row->param, row->slider, NULL);
  if (!g_datalist_get_data (&self->controls, key))
    g_datalist_set_data (&self->controls, key,
                         hb_view_control_new (row, self->session, self->main));
  return g_datalist_get_data (&self->controls, key);
}

/* The view's controls move to the head of the bar, and the others hide. */
static void
fill_bar (HbWorkspace *self, const HbView *view)
{
  GtkWidget *last = NULL;
  for (const HbViewControl *row = view->controls; row->param || row->menu; row++)
    {
      GtkWidget *control = get_control (self, row);
      gtk_widget_insert_after (control, self->bar, last);
      gtk_widget_show (last = control);
    }
  for (GtkWidget *other
       = last ? gtk_widget_get_next_sibling (last) : gtk_widget_get_first_child (self->bar);
       other != self->pan; other = gtk_widget_get_next_sibling (other))
    gtk_widget_hide (other);
  gtk_widget_set_visible (self->pan, view->refines != NULL);
  gtk_widget_set_visible (self->fit, hb_view_shows_runs (&view->head));
  gtk_label_set_text (GTK_LABEL (self->hint), view->hint ? _ (view->hint) : "");
  gtk_widget_set_visible (self->hint, view->hint != NULL);
}

static void
show_canvases (HbWorkspace *self, const HbView *view, int pane)
{
  gboolean company = view->beside[0] != NULL;
  int alone = company && pane <= HB_N_CANVASES ? pane : 0;
  hb_canvas_set_view (self->main, view, company);
  for (int k = 0; k < HB_N_BESIDE && company; k++)
    hb_canvas_set_view (hb_workspace_get_canvas (self, k + 1), view->beside[k], k + 2);
  gtk_widget_set_visible (GTK_WIDGET (self->main), alone <= 1);
  gtk_widget_set_visible (GTK_WIDGET (self->upper), company && (!alone || alone == 2));
  gtk_widget_set_visible (GTK_WIDGET (self->lower), company && (!alone || alone == 3));
}

/* A brief equation stands beside the tabs. A long one, and any conditions on parts, go below. Where
 * the hand changes them on the picture, their band is always there, so that the picture stays
 * still. */
/* The line under the tabs. */
static char *
dup_below (const char *equation, const char *conditions)
{
  return g_strconcat (equation, *equation && *conditions ? ";\u2003" : "", conditions, NULL);
}

static char *
dup_abridged_below (HbWorkspace *self, const HbExperiment *experiment, gboolean brief)
{
  g_autofree char *equation = brief ? g_strdup ("") : hb_equation_dup_markup (experiment, TRUE);
  g_autofree char *conditions
      = hb_equation_dup_conditions_markup (&experiment->problem, self->mesh, TRUE);
  return dup_below (equation, conditions);
}

static void
show_equation (HbWorkspace *self)
{
  const HbDocument *document = hb_session_get_document (self->session);
  const HbExperiment *experiment = document->experiment;
  const HbViewHead *view = hb_document_get_view (document);
  gboolean in_use = hb_view_uses_experiment (view),
           is_edited
           = hb_view_of (document)->shows_drawing || g_str_equal (view->choice.id, "boundary");
  g_autofree char *equation = hb_equation_dup_markup (experiment, FALSE);
  g_autofree char *conditions
      = hb_equation_dup_conditions_markup (&experiment->problem, self->mesh, FALSE);
  gboolean brief = hb_equation_is_brief (experiment) && (*conditions || !is_edited);
  g_autofree char *below = dup_below (brief ? "" : equation, conditions);
  g_autofree char *abridged = dup_abridged_below (self, experiment, brief);
  hb_tab_bar_set_equation (self->tabs, in_use && brief ? equation : "");
  hb_heading_set_markup (HB_HEADING (self->conditions), in_use ? below : "");
  hb_heading_set_abridged (HB_HEADING (self->conditions), abridged);
  gtk_widget_set_visible (self->conditions, in_use && *below);
}

static void
follow_mesh (HbWorkspace *self)
{
  const HbMesh *mesh = hb_session_get_mesh (self->session);
  if (mesh == self->mesh)
    return;
  hb_mesh_unref (self->mesh);
  self->mesh = hb_mesh_ref (mesh);
  show_equation (self);
}

static void
update (HbWorkspace *self)
{
  if (self->view != hb_view_of (hb_session_get_document (self->session)))
    {
      self->view = hb_view_of (hb_session_get_document (self->session));
      hb_tab_bar_set_view (self->tabs, self->view);
      fill_bar (self, self->view); /* an entry that it hides may still change the document */
    }
  const HbDocument *document = hb_session_get_document (self->session);
  show_canvases (self, self->view, document->view->pane);
  show_equation (self);
}

static void
follow_reader (HbWorkspace *self)
{
  gboolean is_veiled = hb_reader_is_veiled (hb_reader_of (self->session));
  gtk_widget_set_visible (self->veil, is_veiled);
  gtk_widget_set_visible (self->panes, !is_veiled);
  hb_widget_set_in_use (self->bar, !is_veiled);
}

static void
on_focus (HbCanvas *canvas, GParamSpec *pspec, HbWorkspace *self)
{
  if (gtk_widget_is_focus (GTK_WIDGET (canvas)))
    self->active = canvas;
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_WORKSPACE (widget)->session = session;
  for (int k = 0; k < HB_N_CANVASES; k++)
    hb_step_cursor_attach (hb_workspace_get_canvas (widget, k), session);
  hb_plane_drag_attach (HB_WORKSPACE (widget)->main, session);
  hb_session_follow (session, "changed", G_CALLBACK (update), widget);
  hb_session_follow (session, "advanced", G_CALLBACK (follow_mesh), widget);
  hb_reader_follow (hb_reader_of (session), "changed", G_CALLBACK (follow_reader), widget);
}

static void
hb_workspace_dispose (GObject *object)
{
  g_datalist_clear (&HB_WORKSPACE (object)->controls);
  g_clear_pointer (&HB_WORKSPACE (object)->mesh, hb_mesh_unref);
  G_OBJECT_CLASS (hb_workspace_parent_class)->dispose (object);
}

static void
hb_workspace_class_init (HbWorkspaceClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_workspace_dispose;
  g_type_ensure (HB_TYPE_BAR);
  g_type_ensure (HB_TYPE_CANVAS);
  g_type_ensure (HB_TYPE_DRAW_BAR);
  g_type_ensure (HB_TYPE_HEADING);
  g_type_ensure (HB_TYPE_PANES);
  g_type_ensure (HB_TYPE_TAB_BAR);
  g_type_ensure (HB_TYPE_PART_EDITOR);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "workspace.ui");
  gtk_widget_class_bind_template_child (widget, HbWorkspace, tabs);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, draw_bar);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, conditions);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, part_editor);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, veil);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, panes);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, pan);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, fit);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, bar);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, hint);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, main);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, upper);
  gtk_widget_class_bind_template_child (widget, HbWorkspace, lower);
}

static void
hb_workspace_init (HbWorkspace *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int k = 0; k < HB_N_CANVASES; k++)
    g_signal_connect (hb_workspace_get_canvas (self, k), "notify::has-focus", G_CALLBACK (on_focus),
                      self);
  self->active = self->main;
  hb_part_editor_serve (self->part_editor, self->main);
  hb_draw_bar_set_canvas (self->draw_bar, self->main);
  hb_session_when_rooted (self, connect_session);
}
