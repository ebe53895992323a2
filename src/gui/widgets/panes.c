#include "gui/widgets/panes.h"

#define LEAST_WIDTH 400
#define LEAST_HEIGHT 230
#define MAIN_SHARE 0.58
#define RULE 1 /* the ground shows between them */

struct _HbPanes
{
  GtkBox parent_instance;
  int inset;
};

G_DEFINE_FINAL_TYPE (HbPanes, hb_panes, GTK_TYPE_BOX)

void
hb_panes_set_inset (HbPanes *self, int inset)
{
  if (inset != self->inset)
    gtk_widget_queue_allocate (GTK_WIDGET (self));
  self->inset = inset;
}

static void
measure (GtkWidget *panes, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
}

/* Takes a @share off the top or the left of @rest. */
static GtkAllocation
split (GtkAllocation *rest, double share, gboolean off_the_top)
{
  GtkAllocation part = *rest;
  int *length = off_the_top ? &part.height : &part.width;
  *length *= share;
  *(off_the_top ? &rest->y : &rest->x) += *length + RULE;
  *(off_the_top ? &rest->height : &rest->width) -= *length + RULE;
  return part;
}

static void
allocate (GtkWidget *panes, int width, int height, int baseline)
{
  GtkWidget *shown[3];
  int count = 0, inset = CLAMP (HB_PANES (panes)->inset, 0, width - LEAST_WIDTH);
  for (GtkWidget *child = gtk_widget_get_first_child (panes); child && count < 3;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_should_layout (child))
      shown[count++] = child;
  GtkAllocation rest = { inset, 0, width - inset, height };
  gboolean is_upright = rest.height > 0.9 * rest.width;
  for (int k = 0; k < count; k++)
    {
      GtkAllocation place
          = k == count - 1 ? rest : split (&rest, k ? 0.5 : MAIN_SHARE, is_upright == !k);
      gtk_widget_get_preferred_size (shown[k], NULL, NULL);
      gtk_widget_size_allocate (shown[k], &place, -1);
    }
}

static void
hb_panes_class_init (HbPanesClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "panes");
}

static void
hb_panes_init (HbPanes *self)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (self),
                                 gtk_custom_layout_new (NULL, measure, allocate));
}
