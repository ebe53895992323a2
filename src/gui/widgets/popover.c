#include "gui/widgets/popover.h"

#define MARGIN 6

static void
shift (GtkPopover *popover)
{
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (popover)),
            *window = GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (popover)));
  GdkRectangle target;
  if (!gtk_popover_get_pointing_to (popover, &target))
    target = (GdkRectangle){ 0, 0, gtk_widget_get_width (parent), 0 };
  graphene_point_t centre;
  if (!window
      || !gtk_widget_compute_point (
          parent, window, &GRAPHENE_POINT_INIT (target.x + target.width / 2.0, 0), &centre))
    return;
  int width; /* of the contents with their frame, but without a shadow */
  gtk_widget_measure (gtk_widget_get_parent (gtk_popover_get_child (popover)),
                      GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
  double reach = width / 2.0 + MARGIN;
  gtk_popover_set_offset (
      popover, MAX (MIN (centre.x, gtk_widget_get_width (window) - reach), reach) - centre.x, 0);
}

void
hb_popover_keep_inside (GtkPopover *popover)
{
  g_signal_handlers_disconnect_by_func (popover, shift, NULL);
  g_signal_connect (popover, "map", G_CALLBACK (shift), NULL);
}

/* A menu that closes on a submenu turns back to its first page, and GTK then puts the focus there,
 * where no key gets past it. */
static gboolean
rescue_focus (gpointer root)
{
  GtkWidget *focus = gtk_root_get_focus (root), *heir = focus;
  while (heir && !gtk_widget_get_mapped (heir))
    heir = gtk_widget_get_parent (heir);
  if (heir != focus && !(heir && gtk_widget_grab_focus (heir)))
    gtk_root_set_focus (root, NULL);
  return G_SOURCE_REMOVE;
}

static void
on_closed (GtkWidget *popover)
{
  GtkRoot *root = gtk_widget_get_root (popover);
  if (root)
    g_idle_add_full (G_PRIORITY_HIGH, rescue_focus, g_object_ref (root), g_object_unref);
}

static gboolean
on_realize (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);
  if (!GTK_IS_POPOVER (widget))
    return TRUE;
  g_signal_handlers_disconnect_by_func (widget, on_closed, NULL);
  g_signal_connect (widget, "unmap", G_CALLBACK (on_closed), NULL);
  if (GTK_IS_MENU_BUTTON (gtk_widget_get_parent (widget)))
    hb_popover_keep_inside (GTK_POPOVER (widget));
  /* Without a compositor, the arrow would stand in a black band. */
  if (!gdk_display_is_composited (gtk_widget_get_display (widget)))
    gtk_popover_set_has_arrow (GTK_POPOVER (widget), FALSE);
  return TRUE;
}

void
hb_popovers_tend (void)
{
  gpointer widgets = g_type_class_ref (GTK_TYPE_WIDGET); /* which makes its signals */
  g_signal_add_emission_hook (g_signal_lookup ("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL,
                              NULL);
  g_type_class_unref (widgets);
}
