#include "gui/widgets/either.h"

struct _HbEither
{
  GtkBox parent_instance;
  gboolean is_modest;
};

G_DEFINE_FINAL_TYPE (HbEither, hb_either, GTK_TYPE_BOX)

static GtkWidget *
choose (GtkWidget *either, int room)
{
  GtkWidget *wide = gtk_widget_get_first_child (either);
  return !HB_EITHER (either)->is_modest && hb_widget_get_natural_width (wide) <= room
             ? wide
             : gtk_widget_get_last_child (either);
}

void
hb_either_set_modest (HbEither *self, gboolean is_modest)
{
  if (is_modest != self->is_modest)
    gtk_widget_queue_resize (GTK_WIDGET (self));
  self->is_modest = is_modest;
}

int
hb_either_get_width_in (HbEither *self, int room)
{
  GtkWidget *form = choose (GTK_WIDGET (self), room);
  return gtk_widget_get_visible (GTK_WIDGET (self))
             ? CLAMP (room, hb_widget_get_least_width (GTK_WIDGET (self)),
                      hb_widget_get_natural_width (form))
             : 0;
}

static void
measure (GtkWidget *either, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  GtkRequisition wide, narrow;
  gtk_widget_get_preferred_size (gtk_widget_get_first_child (either), NULL, &wide);
  gtk_widget_get_preferred_size (gtk_widget_get_last_child (either), &narrow, NULL);
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  *minimum = across ? MIN (wide.width, narrow.width) : MAX (wide.height, narrow.height);
  *natural = across && !HB_EITHER (either)->is_modest ? wide.width : *minimum;
}

static void
allocate (GtkWidget *either, int width, int height, int baseline)
{
  GtkWidget *chosen = choose (either, width);
  for (GtkWidget *form = gtk_widget_get_first_child (either); form;
       form = gtk_widget_get_next_sibling (form))
    hb_widget_set_on_show (form, form == chosen);
  int own = MIN (width, hb_widget_get_natural_width (chosen));
  gtk_widget_size_allocate (chosen, &(GtkAllocation){ (width - own) / 2, 0, own, height }, -1);
}

static void
hb_either_class_init (HbEitherClass *klass)
{
}

static void
hb_either_init (HbEither *self)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (self),
                                 gtk_custom_layout_new (NULL, measure, allocate));
}

GtkWidget *
hb_either_new (GtkWidget *wide, GtkWidget *narrow)
{
  GtkBox *self = g_object_new (HB_TYPE_EITHER, NULL);
  gtk_box_append (self, wide);
  gtk_box_append (self, narrow);
  return GTK_WIDGET (self);
}
