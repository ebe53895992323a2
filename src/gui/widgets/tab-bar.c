#include "gui/widgets/tab-bar.h"

#include "gui/widgets/either.h"
#include "gui/widgets/heading.h"
#include "gui/widgets/lane-bar.h"

#define GAP 8
/* Room for any brief equation in two lines. As this does not depend on its numbers, the pictures
 * stay still while those change. */
#define EQUATION_EMS 15

struct _HbTabBar
{
  GtkBox parent_instance;
  GtkWidget *views, *lanes, *equation;
  GtkWidget *tabs, *opener; /* the two forms of the views */
  const char *page;
};

G_DEFINE_FINAL_TYPE (HbTabBar, hb_tab_bar, GTK_TYPE_BOX)

static void
list_views (HbTabBar *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  GtkWidget *tab = gtk_widget_get_first_child (self->tabs);
  for (const HbView *const *view = hb_views; *view; view++, tab = gtk_widget_get_next_sibling (tab))
    {
      g_autofree char *action = g_strconcat ("win.view::", (*view)->head.choice.id, NULL);
      gtk_widget_set_visible (tab, g_str_equal ((*view)->page, self->page) && !(*view)->no_tab);
      if (gtk_widget_get_visible (tab))
        g_menu_append (menu, _ ((*view)->head.choice.label), action);
    }
  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (self->opener), G_MENU_MODEL (menu));
}

void
hb_tab_bar_set_view (HbTabBar *self, const HbView *view)
{
  gtk_menu_button_set_label (GTK_MENU_BUTTON (self->opener), _ (view->head.choice.label));
  gtk_widget_set_visible (self->lanes, view->head.needs == HB_NEEDS_LANES);
  if (g_strcmp0 (view->page, self->page) == 0)
    return;
  self->page = view->page;
  list_views (self);
}

void
hb_tab_bar_set_equation (HbTabBar *self, const char *markup)
{
  hb_heading_set_markup (HB_HEADING (self->equation), markup);
  gtk_widget_set_visible (self->equation, *markup);
}

typedef struct
{
  GtkAllocation views, lanes, equation;
  int height;
} Places;

/* The lanes keep their names for longer than the views keep their tabs. */
static Places
arrange (HbTabBar *self, int width)
{
  int gap = gtk_widget_get_visible (self->lanes) ? GAP : 0, row, line, two_lines;
  int lanes = hb_either_get_width_in (HB_EITHER (self->lanes),
                                      width - gap - hb_widget_get_least_width (self->views));
  int views = hb_either_get_width_in (HB_EITHER (self->views), width - gap - lanes);
  int used = views + gap + lanes + GAP;
  gtk_widget_measure (self->views, GTK_ORIENTATION_VERTICAL, -1, &row, NULL, NULL, NULL);
  gtk_widget_measure (self->equation, GTK_ORIENTATION_VERTICAL, -1, &line, &two_lines, NULL, NULL);
  gboolean is_beside = width - used >= EQUATION_EMS * hb_widget_get_em (self->equation);
  int height = is_beside ? MAX (row, two_lines) : row + line,
      top = is_beside ? (height - row) / 2 : 0;
  return (Places){ { 0, top, views, row },
                   { views + gap, top, lanes, row },
                   is_beside ? (GtkAllocation){ used, 0, width - used, height }
                             : (GtkAllocation){ 0, row, width, line },
                   height };
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  HbTabBar *self = HB_TAB_BAR (widget);
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL
                            ? arrange (self, for_size < 0 ? G_MAXINT / 2 : for_size).height
                            : hb_widget_get_least_width (self->views) + GAP
                                  + hb_widget_get_least_width (self->lanes);
}

static void
allocate (GtkWidget *widget, int width, int height, int baseline)
{
  HbTabBar *self = HB_TAB_BAR (widget);
  Places places = arrange (self, width);
  gtk_widget_size_allocate (self->views, &places.views, -1);
  gtk_widget_size_allocate (self->lanes, &places.lanes, -1);
  gtk_widget_size_allocate (self->equation, &places.equation, -1);
}

static GtkSizeRequestMode
get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
hb_tab_bar_class_init (HbTabBarClass *klass)
{
}

static GtkWidget *
new_tabs (void)
{
  GtkWidget *tabs = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  for (const HbView *const *view = hb_views; *view; view++)
    {
      const HbChoice *name = &(*view)->head.choice;
      GtkWidget *tab
          = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (name->label), "action-target",
                          g_variant_new_string (name->id), "action-name", "win.view", NULL);
      gtk_widget_add_css_class (tab, "flat");
      gtk_box_append (GTK_BOX (tabs), tab);
    }
  return tabs;
}

static void
hb_tab_bar_init (HbTabBar *self)
{
  self->tabs = new_tabs ();
  self->opener
      = g_object_new (GTK_TYPE_MENU_BUTTON, "tooltip-text", _ ("Views of This Page"), NULL);
  hb_widget_set_accessible_name (self->opener, _ ("Views of This Page"));
  self->views = hb_either_new (self->tabs, self->opener);
  self->lanes = hb_either_new (hb_lane_bar_new (FALSE), hb_lane_bar_new (TRUE));
  self->equation = g_object_new (HB_TYPE_HEADING, NULL);
  gtk_widget_add_css_class (self->equation, "equation");
  gtk_box_append (GTK_BOX (self), self->views);
  gtk_box_append (GTK_BOX (self), self->lanes);
  gtk_box_append (GTK_BOX (self), self->equation);
  gtk_widget_add_css_class (GTK_WIDGET (self), "strip");
  gtk_widget_add_css_class (GTK_WIDGET (self), "tabs");
  gtk_widget_set_layout_manager (GTK_WIDGET (self),
                                 gtk_custom_layout_new (get_request_mode, measure, allocate));
}
