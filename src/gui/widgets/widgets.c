#include "gui/widgets/widgets.h"

#include "gui/model/reader.h"
#include "gui/widgets/heading.h"

void
hb_drop_down_keep_name (GtkDropDown *drop_down)
{
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (drop_down), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

void
hb_widget_set_accessible_name (gpointer widget, const char *name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  if (GTK_IS_DROP_DOWN (widget))
    hb_drop_down_keep_name (widget);
  if (GTK_IS_DROP_DOWN (widget)
      || GTK_IS_MENU_BUTTON (widget)) /* the focus goes to a button inside */
    hb_widget_set_accessible_name (gtk_widget_get_first_child (widget), name);
}

static void
set_up_choice (GtkListItemFactory *factory, GtkListItem *item, gpointer in_list)
{
  gtk_list_item_set_child (item, in_list ? g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL)
                                         : g_object_new (HB_TYPE_HEADING, NULL));
}

static void
bind_choice (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *child = gtk_list_item_get_child (item);
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));
  if (GTK_IS_LABEL (child))
    gtk_label_set_text (GTK_LABEL (child), text);
  else
    hb_heading_set_text (HB_HEADING (child), text);
}

void
hb_drop_down_fit (GtkDropDown *drop_down)
{
  for (int in_list = 0; in_list < 2; in_list++)
    {
      g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
      g_signal_connect (factory, "setup", G_CALLBACK (set_up_choice), GINT_TO_POINTER (in_list));
      g_signal_connect (factory, "bind", G_CALLBACK (bind_choice), NULL);
      (in_list ? gtk_drop_down_set_list_factory : gtk_drop_down_set_factory) (drop_down, factory);
    }
}

static void
follow_length (GtkEditable *entry, gpointer most_chars)
{
  int length = g_utf8_strlen (gtk_editable_get_text (entry), -1);
  length += length / 8; /* newer GTK rounds the width of a digit down */
  gtk_editable_set_max_width_chars (
      entry, CLAMP (length, gtk_editable_get_width_chars (entry), GPOINTER_TO_INT (most_chars)));
}

void
hb_entry_let_grow (GtkWidget *entry, int least_chars, int most_chars)
{
  g_object_set (entry, "width-chars", least_chars, "max-width-chars", least_chars, NULL);
  g_signal_connect (entry, "changed", G_CALLBACK (follow_length), GINT_TO_POINTER (most_chars));
}

void
hb_button_shorten (GtkButton *button)
{
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (button)), PANGO_ELLIPSIZE_END);
}

/* An insensitive widget is not told that it loses the focus, and an entry's cursor would blink on.
 */
void
hb_widget_set_in_use (gpointer widget, gboolean in_use)
{
  if (!in_use && gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_FOCUS_WITHIN)
    gtk_root_set_focus (gtk_widget_get_root (widget), NULL);
  gtk_widget_set_sensitive (widget, in_use);
}

void
hb_session_attach (HbSession *self, GtkWidget *window)
{
  g_object_set_data_full (G_OBJECT (window), "hb-session", g_object_ref (self), g_object_unref);
}

static void
on_root (GtkWidget *widget, GParamSpec *pspec, gpointer connect)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  HbSession *session = root ? g_object_get_data (G_OBJECT (root), "hb-session") : NULL;
  if (!session)
    return;
  g_signal_handlers_disconnect_by_func (widget, on_root, connect);
  hb_session_attach (session, widget); /* so that it outlives the widget */
  ((HbConnectFunc) connect) (widget, session);
}

void
hb_session_when_rooted (gpointer widget, HbConnectFunc connect)
{
  g_signal_connect (widget, "notify::root", G_CALLBACK (on_root), connect);
}

double
hb_widget_get_em (GtkWidget *widget)
{
  const PangoFontDescription *font
      = pango_context_get_font_description (gtk_widget_get_pango_context (widget));
  double size = pango_units_to_double (pango_font_description_get_size (font));
  return MAX (pango_font_description_get_size_is_absolute (font) ? size : size * 96 / 72, 1);
}

int
hb_widget_get_least_width (GtkWidget *widget)
{
  int least;
  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  return least;
}

int
hb_widget_get_natural_width (GtkWidget *widget)
{
  int natural;
  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
  return natural;
}

gboolean
hb_widget_set_on_show (GtkWidget *child, gboolean on_show)
{
  if (gtk_widget_get_child_visible (child) == on_show)
    return FALSE;
  gtk_widget_set_child_visible (child, on_show);
  gtk_accessible_update_state (GTK_ACCESSIBLE (child), GTK_ACCESSIBLE_STATE_HIDDEN,
                               !on_show || !gtk_widget_get_visible (child), -1);
  return TRUE;
}

void
hb_widget_set_class (gpointer widget, const char *name, gboolean has_it)
{
  (has_it ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

void
hb_label_update (GtkLabel *label, const char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

void
hb_widget_update_tooltip (gpointer widget, const char *text)
{
  if (g_strcmp0 (text, gtk_widget_get_tooltip_text (widget)) != 0)
    gtk_widget_set_tooltip_text (widget, text);
}

void
hb_box_clear (GtkBox *box)
{
  if (gtk_widget_get_state_flags (GTK_WIDGET (box)) & GTK_STATE_FLAG_FOCUS_WITHIN)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (box)), NULL);
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box)));)
    gtk_box_remove (box, child);
}

static void
scroll_now (GtkWidget *widget, GdkFrameClock *clock)
{
  GtkWidget *port = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t box;
  g_signal_handlers_disconnect_by_func (clock, scroll_now, widget);
  if (!port || !gtk_widget_compute_bounds (widget, port, &box))
    return;
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (port));
  double bottom = gtk_adjustment_get_value (scroll) + box.origin.y + box.size.height;
  gtk_adjustment_clamp_page (scroll, bottom, bottom + 16);
}

void
hb_widget_scroll_to (GtkWidget *widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  if (clock)
    g_signal_connect_object (clock, "after-paint", G_CALLBACK (scroll_now), widget,
                             G_CONNECT_SWAPPED);
}

static void
update_mark (GObject *widget, HbReader *reader)
{
  hb_widget_set_class (widget, "asked",
                       hb_reader_asks_for (reader, g_object_get_data (widget, "hb-param")));
}

void
hb_widget_mark_when_asked (GtkWidget *widget, HbSession *session, const char *name)
{
  g_object_set_data_full (G_OBJECT (widget), "hb-param", g_strdup (name), g_free);
  g_signal_connect_object (hb_reader_of (session), "changed", G_CALLBACK (update_mark), widget,
                           G_CONNECT_SWAPPED);
  update_mark (G_OBJECT (widget), hb_reader_of (session));
}
