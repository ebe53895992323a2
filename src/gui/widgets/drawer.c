#include "gui/widgets/drawer.h"

#define HANDLE_WIDTH 22

struct _HbDrawer
{
  GtkBox parent_instance;
  GtkWidget *sidebar, *content, *handle;
  GtkImage *arrow;
  gboolean overlays, is_wanted;
};

G_DEFINE_FINAL_TYPE (HbDrawer, hb_drawer, GTK_TYPE_BOX)

static int
sidebar_width (HbDrawer *self)
{
  return hb_widget_get_least_width (self->sidebar);
}

static int
handle_width (HbDrawer *self)
{
  return gtk_widget_get_visible (self->handle) ? HANDLE_WIDTH : 0;
}

static int
content_width (HbDrawer *self, int width)
{
  return MAX (width - (self->overlays ? handle_width (self) : sidebar_width (self)),
              hb_widget_get_least_width (self->content));
}

static void
update_handle (HbDrawer *self)
{
  gboolean is_open = gtk_widget_get_visible (self->sidebar);
  gtk_widget_set_visible (self->handle, self->overlays && (is_open || self->is_wanted));
  gtk_image_set_from_icon_name (self->arrow, is_open ? "pan-up-symbolic" : "pan-down-symbolic");
  hb_widget_set_class (self, "open", self->overlays && is_open);
}

void
hb_drawer_leave_room (HbDrawer *self, int width)
{
  int own; /* also while it is hidden, and so has no size */
  gtk_widget_get_size_request (self->sidebar, &own, NULL);
  gboolean overlays = gtk_widget_get_width (GTK_WIDGET (self)) - own < width,
           is_open = gtk_widget_get_visible (self->sidebar);
  if (overlays == self->overlays)
    return;
  self->overlays = overlays;
  self->is_wanted = is_open || (!overlays && self->is_wanted);
  gtk_widget_insert_after (self->sidebar, GTK_WIDGET (self), overlays ? self->content : NULL);
  hb_drawer_set_wanted (self, self->is_wanted);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
hb_drawer_set_wanted (HbDrawer *self, gboolean wanted)
{
  self->is_wanted = wanted;
  gtk_widget_set_visible (self->sidebar, wanted && !self->overlays);
  update_handle (self);
}

int
hb_drawer_get_cover (HbDrawer *self)
{
  return self->overlays ? sidebar_width (self) : 0;
}

gboolean
hb_drawer_shut (HbDrawer *self)
{
  if (hb_drawer_get_cover (self) == 0)
    return FALSE;
  gtk_widget_hide (self->sidebar);
  return TRUE;
}

static void
on_handle (HbDrawer *self)
{
  gtk_widget_set_visible (self->sidebar, !gtk_widget_get_visible (self->sidebar));
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  HbDrawer *self = HB_DRAWER (widget);
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  gtk_widget_measure (self->content, orientation,
                      across || for_size < 0 ? -1 : content_width (self, for_size), minimum, NULL,
                      NULL, NULL);
  *natural = *minimum += across ? HANDLE_WIDTH : 0;
}

static void
allocate (GtkWidget *widget, int width, int height, int baseline)
{
  HbDrawer *self = HB_DRAWER (widget);
  int content = content_width (self, width), sidebar = sidebar_width (self);
  gtk_widget_size_allocate (self->content, &(GtkAllocation){ width - content, 0, content, height },
                            -1);
  if (sidebar > 0)
    gtk_widget_allocate (self->sidebar, sidebar, height, -1, NULL);
  if (handle_width (self) > 0) /* it reads upwards */
    gtk_widget_allocate (
        self->handle, MAX (height, hb_widget_get_least_width (self->handle)), HANDLE_WIDTH, -1,
        gsk_transform_rotate (
            gsk_transform_translate (NULL, &GRAPHENE_POINT_INIT (sidebar, height)), -90));
}

static GtkSizeRequestMode
get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static GtkWidget *
new_handle (HbDrawer *self)
{
  const char *name = _ ("Problem, Mesh and Solver");
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);
  self->arrow
      = g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_box_append (row, gtk_label_new (name));
  gtk_box_append (row, GTK_WIDGET (self->arrow));
  GtkWidget *handle = g_object_new (GTK_TYPE_BUTTON, "child", row, "visible", FALSE,
                                    "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class (handle, "handle");
  hb_widget_set_accessible_name (handle, name);
  g_signal_connect_swapped (handle, "clicked", G_CALLBACK (on_handle), self);
  return handle;
}

/* By now the template has given it its children. */
static void
hb_drawer_root (GtkWidget *widget)
{
  HbDrawer *self = HB_DRAWER (widget);
  GTK_WIDGET_CLASS (hb_drawer_parent_class)->root (widget);
  if (self->handle)
    return;
  self->sidebar = gtk_widget_get_first_child (widget);
  self->content = gtk_widget_get_last_child (widget);
  gtk_box_append (GTK_BOX (self), self->handle = new_handle (self));
  g_signal_connect_object (self->sidebar, "notify::visible", G_CALLBACK (update_handle), self,
                           G_CONNECT_SWAPPED);
}

static void
hb_drawer_class_init (HbDrawerClass *klass)
{
  GTK_WIDGET_CLASS (klass)->root = hb_drawer_root;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "drawer");
}

static void
hb_drawer_init (HbDrawer *self)
{
  self->is_wanted = TRUE;
  gtk_widget_set_layout_manager (GTK_WIDGET (self),
                                 gtk_custom_layout_new (get_request_mode, measure, allocate));
}
