#include "gui/widgets/bar.h"

#include "gui/widgets/widgets.h"

#define GAP_X 8
#define GAP_Y 4

struct _HbBar
{
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE (HbBar, hb_bar, GTK_TYPE_WIDGET)

static GtkWidget *
shown_from (GtkWidget *child)
{
  while (child && !gtk_widget_should_layout (child))
    child = gtk_widget_get_next_sibling (child);
  return child;
}

static GtkRequisition
size_in (GtkWidget *child, int room)
{
  GtkRequisition size
      = { CLAMP (room, hb_widget_get_least_width (child), hb_widget_get_natural_width (child)) };
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, size.width, NULL, &size.height, NULL, NULL);
  return size;
}

/* Returns the height that the children need in @width, and puts them there if @place. */
static int
flow (GtkWidget *bar, int width, gboolean place)
{
  int top = 0;
  for (GtkWidget *first = shown_from (gtk_widget_get_first_child (bar)), *end; first; first = end)
    {
      int used = 0, height = 0;
      for (end = first; end && (end == first || used + size_in (end, width).width <= width);
           end = shown_from (gtk_widget_get_next_sibling (end)))
        {
          used += size_in (end, width).width + GAP_X;
          height = MAX (height, size_in (end, width).height);
        }
      used = 0;
      for (GtkWidget *child = first; place && child != end;
           child = shown_from (gtk_widget_get_next_sibling (child)))
        {
          GtkRequisition size = size_in (child, width);
          gtk_widget_size_allocate (
              child,
              &(GtkAllocation){ used, top + (height - size.height) / 2, size.width, size.height },
              -1);
          used += size.width + GAP_X;
        }
      top += height + GAP_Y;
    }
  return MAX (top - GAP_Y, 0);
}

static void
hb_bar_measure (GtkWidget *bar, GtkOrientation orientation, int for_size, int *minimum,
                int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL
                            ? flow (bar, for_size < 0 ? G_MAXINT / 2 : for_size, FALSE)
                            : 0;
  for (GtkWidget *child = shown_from (gtk_widget_get_first_child (bar));
       child && orientation == GTK_ORIENTATION_HORIZONTAL;
       child = shown_from (gtk_widget_get_next_sibling (child)))
    {
      *minimum = MAX (*minimum, hb_widget_get_least_width (child));
      *natural += hb_widget_get_natural_width (child) + GAP_X;
    }
}

static void
hb_bar_size_allocate (GtkWidget *bar, int width, int height, int baseline)
{
  flow (bar, width, TRUE);
}

static GtkSizeRequestMode
hb_bar_get_request_mode (GtkWidget *bar)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
hb_bar_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object)));)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (hb_bar_parent_class)->dispose (object);
}

static void
hb_bar_class_init (HbBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_bar_dispose;
  GTK_WIDGET_CLASS (klass)->measure = hb_bar_measure;
  GTK_WIDGET_CLASS (klass)->size_allocate = hb_bar_size_allocate;
  GTK_WIDGET_CLASS (klass)->get_request_mode = hb_bar_get_request_mode;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hb_bar_init (HbBar *self)
{
}
