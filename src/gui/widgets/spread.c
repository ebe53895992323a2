#include "gui/widgets/spread.h"

#include "gui/widgets/widgets.h"

#define WIDTH_SHARE 0.31
#define HEIGHT_SHARE 0.42
#define LOWEST_STACK 850 /* that has room for one above the other */
#define NARROWEST_TEXT 300

struct _HbSpread
{
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE (HbSpread, hb_spread, GTK_TYPE_WIDGET)

static GtkWidget *
pictures_of (GtkWidget *spread)
{
  return gtk_widget_get_first_child (spread);
}

/* NULL unless it is on show. */
static GtkWidget *
text_of (GtkWidget *spread)
{
  GtkWidget *text = gtk_widget_get_last_child (spread);
  return gtk_widget_get_visible (text) && gtk_widget_get_child_visible (text) ? text : NULL;
}

/* The text's part of @width, or the least that it needs if that is −1. */
static int
text_width (GtkWidget *spread, int width)
{
  if (!text_of (spread))
    return 0;
  int room = width - hb_widget_get_least_width (pictures_of (spread));
  return MAX (MIN (WIDTH_SHARE * width, room),
              MAX (hb_widget_get_least_width (text_of (spread)), NARROWEST_TEXT));
}

static void
hb_spread_measure (GtkWidget *spread, GtkOrientation orientation, int for_size, int *minimum,
                   int *natural, int *minimum_baseline, int *natural_baseline)
{
  int beside = text_width (spread, -1), text = 0;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    {
      *minimum = *natural = hb_widget_get_least_width (pictures_of (spread)) + beside;
      return;
    }
  beside = text_width (spread, for_size);
  gtk_widget_measure (pictures_of (spread), orientation, for_size < 0 ? -1 : for_size - beside,
                      minimum, NULL, NULL, NULL);
  if (beside)
    gtk_widget_measure (text_of (spread), orientation, for_size < 0 ? -1 : beside, &text, NULL,
                        NULL, NULL);
  *minimum = *natural = MAX (*minimum, text);
}

static int
least_height (GtkWidget *child, int width)
{
  int least;
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, width, &least, NULL, NULL, NULL);
  return least;
}

/* The text's part of @height; 0 if it is not below the pictures. Upright pictures would stack their
 * panes, which a text calls left and right. */
static int
text_height (GtkWidget *spread, int width, int height)
{
  if (!text_of (spread) || height < LOWEST_STACK
      || height < 1.2 * (width - text_width (spread, width)))
    return 0;
  int below = MAX (HEIGHT_SHARE * height, least_height (text_of (spread), width));
  return below + least_height (pictures_of (spread), width) <= height ? below : 0;
}

static void
hb_spread_size_allocate (GtkWidget *spread, int width, int height, int baseline)
{
  int below = text_height (spread, width, height), beside = below ? 0 : text_width (spread, width);
  if (text_of (spread))
    gtk_widget_size_allocate (text_of (spread),
                              below ? &(GtkAllocation){ 0, height - below, width, below }
                                    : &(GtkAllocation){ width - beside, 0, beside, height },
                              -1);
  gtk_widget_allocate (pictures_of (spread), width - beside, height - below, -1, NULL);
}

static GtkSizeRequestMode
hb_spread_get_request_mode (GtkWidget *spread)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
hb_spread_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object)));)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (hb_spread_parent_class)->dispose (object);
}

static void
hb_spread_class_init (HbSpreadClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_spread_dispose;
  GTK_WIDGET_CLASS (klass)->measure = hb_spread_measure;
  GTK_WIDGET_CLASS (klass)->size_allocate = hb_spread_size_allocate;
  GTK_WIDGET_CLASS (klass)->get_request_mode = hb_spread_get_request_mode;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hb_spread_init (HbSpread *self)
{
}
