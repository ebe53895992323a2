#include "gui/widgets/sidebar.h"

#include "core/experiment/handover.h"
#include "core/mesh/domains.h"
#include "gui/widgets/control.h"
#include "gui/widgets/part-list.h"
#include "gui/widgets/widgets.h"
#include "gui/widgets/wind-panel.h"

/* A built-in mesh is refined until it has about this many vertices. */
#define FIRST_VERTICES 400

struct _HbSidebar
{
  AdwBin parent_instance;
  GtkDropDown *domains;
  GtkStringList *domain_names;
  GtkExpander *boundary_fold;
  HbSession *session;
  const HbViewHead *view;
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (HbSidebar, hb_sidebar, ADW_TYPE_BIN)

static guint
count_domains (void)
{
  return hb_choices_count ((HbChoices) HB_CHOICES (hb_domains));
}

static void
choose_domain (HbSidebar *self, const HbDomain *domain)
{
  int refine = 0;
  while (ldexp (domain->vertices_per_size_squared * pow (domain->default_size - 1, 2), 2 * refine)
         < FIRST_VERTICES)
    refine++;
  g_autofree char *assignments
      = g_strdup_printf ("mesh=%s:%d refine=%d coarse-level=1 zoom=1 centre-x=0.5 centre-y=0.5",
                         domain->choice.id, domain->default_size, refine);
  const HbDocument *before = hb_session_get_document (self->session);
  g_autoptr (HbDocument) document = hb_document_copy (before);
  g_auto (GStrv) pairs = hb_assignments_split (assignments, NULL);
  for (char **pair = pairs; *pair; pair += 2)
    hb_document_set (document, pair[0], pair[1], NULL);
  hb_experiment_take_conditions (hb_document_edit_experiment (document), before->experiment, NULL);
  hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
}

/* A drawing that gave way to another domain comes back. */
static void
choose_drawing (HbSidebar *self)
{
  const HbDocument *before = hb_session_get_document (self->session);
  const HbExperiment *last = hb_session_find_last_drawn (self->session);
  if (last && !before->experiment->drawing)
    {
      g_autoptr (HbDocument) document = hb_document_new_with_drawing (before, last->drawing, NULL);
      hb_experiment_take_drawing (hb_document_edit_experiment (document), last);
      hb_session_commit (self->session, document, NULL, HB_JOIN_NEVER);
    }
  gtk_widget_activate_action (GTK_WIDGET (self), "win.draw", NULL);
}

static void
on_domain (HbSidebar *self)
{
  guint index = gtk_drop_down_get_selected (self->domains);
  if (self->syncing || !self->session || index > count_domains ())
    return;
  if (index == count_domains ())
    choose_drawing (self);
  else
    choose_domain (self, &hb_domains[index]);
}

/* After the built-in meshes comes the way to draw one, and then any that was drawn or imported. */
static void
sync_domain (HbSidebar *self)
{
  const HbExperiment *experiment = hb_session_get_document (self->session)->experiment;
  const char *wanted = experiment->drawing  ? _ ("Drawing")
                       : experiment->import ? experiment->import->name
                                            : NULL,
             *listed = gtk_string_list_get_string (self->domain_names, count_domains () + 1);
  self->syncing = TRUE;
  if (g_strcmp0 (wanted, listed) != 0)
    gtk_string_list_splice (self->domain_names, count_domains () + 1, listed != NULL,
                            (const char *[]){ wanted, NULL });
  gtk_drop_down_set_selected (self->domains,
                              wanted ? count_domains () + 1
                                     : (guint) (hb_domain_find (experiment->mesh) - hb_domains));
  self->syncing = FALSE;
}

/* The list of parts opens with their picture. */
static void
follow_view (HbSidebar *self)
{
  const HbViewHead *view = hb_document_get_view (hb_session_get_document (self->session));
  if (view != self->view && g_str_equal (view->choice.id, "boundary"))
    gtk_expander_set_expanded (self->boundary_fold, TRUE);
  self->view = view;
}

static void
update_sensitivity (HbSidebar *self)
{
  gboolean in_use
      = hb_view_uses_experiment (hb_document_get_view (hb_session_get_document (self->session)));
  hb_widget_set_in_use (adw_bin_get_child (ADW_BIN (self)), in_use);
  hb_widget_update_tooltip (
      self, in_use ? NULL : _ ("The papers’ tables and the 1D lab do not use this experiment"));
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_SIDEBAR (widget)->session = session;
  hb_session_follow (session, "changed", G_CALLBACK (sync_domain), widget);
  hb_session_follow (session, "changed", G_CALLBACK (update_sensitivity), widget);
  hb_session_follow (session, "changed", G_CALLBACK (follow_view), widget);
}

static void
hb_sidebar_dispose (GObject *object)
{
  HB_SIDEBAR (object)->syncing = TRUE;
  G_OBJECT_CLASS (hb_sidebar_parent_class)->dispose (object);
}

static void
hb_sidebar_class_init (HbSidebarClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_sidebar_dispose;
  g_type_ensure (HB_TYPE_CONTROL);
  g_type_ensure (HB_TYPE_PART_LIST);
  g_type_ensure (HB_TYPE_WIND_PANEL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "sidebar.ui");
  gtk_widget_class_bind_template_child (widget, HbSidebar, domains);
  gtk_widget_class_bind_template_child (widget, HbSidebar, domain_names);
  gtk_widget_class_bind_template_child (widget, HbSidebar, boundary_fold);
  gtk_widget_class_bind_template_callback (widget, on_domain);
}

static void
hb_sidebar_init (HbSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_drop_down_fit (self->domains);
  hb_widget_set_accessible_name (self->domains, _ ("Domain"));
  for (const HbDomain *domain = hb_domains; domain->choice.id; domain++)
    gtk_string_list_append (self->domain_names, _ (domain->choice.label));
  gtk_string_list_append (self->domain_names, _ ("Draw your own…"));
  hb_session_when_rooted (self, connect_session);
}
