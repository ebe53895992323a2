#include "gui/widgets/snug.h"

#define MOST_EMS 17
#define MOST_OF_WINDOW 0.3

struct _HbSnug
{
  GtkWidget parent_instance;
  GtkWidget *scroller, *port;
};

static void hb_snug_buildable_init (GtkBuildableIface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE (HbSnug, hb_snug, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE, hb_snug_buildable_init))

static void
hb_snug_add_child (GtkBuildable *self, GtkBuilder *builder, GObject *child, const char *type)
{
  gtk_viewport_set_child (GTK_VIEWPORT (HB_SNUG (self)->port), GTK_WIDGET (child));
}

static void
hb_snug_buildable_init (GtkBuildableIface *interface)
{
  interface->add_child = hb_snug_add_child;
}

static void
hb_snug_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                 int *natural, int *minimum_baseline, int *natural_baseline)
{
  HbSnug *self = HB_SNUG (widget);
  gtk_widget_measure (self->scroller, orientation, -1, minimum, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size < 0)
    return;
  gtk_widget_measure (self->port, orientation, for_size, NULL, natural, NULL, NULL);
  int window = gtk_widget_get_height (GTK_WIDGET (gtk_widget_get_root (widget)));
  double most = MIN (MOST_EMS * hb_widget_get_em (widget), MOST_OF_WINDOW * MAX (window, 600));
  *natural = MAX (MIN (*natural, most), *minimum);
}

static void
hb_snug_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  gtk_widget_allocate (HB_SNUG (widget)->scroller, width, height, -1, NULL);
}

static GtkSizeRequestMode
hb_snug_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
hb_snug_dispose (GObject *object)
{
  g_clear_pointer (&HB_SNUG (object)->scroller, gtk_widget_unparent);
  G_OBJECT_CLASS (hb_snug_parent_class)->dispose (object);
}

static void
hb_snug_class_init (HbSnugClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_snug_dispose;
  widget->measure = hb_snug_measure;
  widget->size_allocate = hb_snug_size_allocate;
  widget->get_request_mode = hb_snug_get_request_mode;
  gtk_widget_class_set_css_name (widget, "snug");
  gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hb_snug_init (HbSnug *self)
{
  self->port = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, NULL);
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                 "overlay-scrolling", FALSE, "child", self->port, NULL);
  gtk_widget_set_parent (self->scroller, GTK_WIDGET (self));
}
