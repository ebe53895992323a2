#include "gui/window/glossary-window.h"

#include "gui/widgets/prose-view.h"
#include "gui/window/compat.h"

/* Row k of the list is entry k of the glossary. */
struct _HbGlossaryWindow
{
  AdwWindow parent_instance;
  GtkEditable *search;
  GtkListBox *list;
  GtkLabel *term;
  HbProseView *text;
};

G_DEFINE_FINAL_TYPE (HbGlossaryWindow, hb_glossary_window, ADW_TYPE_WINDOW)

static const HbGlossaryEntry *
entry_of (GtkListBoxRow *row)
{
  return hb_glossary_get ()->pdata[gtk_list_box_row_get_index (row)];
}

/* Whatever the case, and with or without accents. */
static gboolean
is_found_in (HbGlossaryWindow *self, const char *text)
{
  g_autofree char *sought = g_utf8_casefold (gtk_editable_get_text (self->search), -1);
  g_autofree char *folded = g_utf8_casefold (text, -1);
  return strstr (folded, sought) || g_str_match_string (sought, text, TRUE);
}

static void
on_row (HbGlossaryWindow *self, GtkListBoxRow *row)
{
  if (!self->list)
    return;
  gtk_label_set_text (self->term, row ? entry_of (row)->term : _ ("No entry has these words"));
  hb_prose_view_set_prose (self->text, row ? entry_of (row)->text : NULL);
}

/* A match in a term goes before one in a text. */
static void
on_search (HbGlossaryWindow *self)
{
  GtkListBoxRow *row, *in_term = NULL, *in_text = NULL;
  for (int k = 0; (row = gtk_list_box_get_row_at_index (self->list, k)); k++)
    {
      g_autofree char *text = hb_prose_dup_plain (entry_of (row)->text, NULL);
      gboolean has_term = is_found_in (self, entry_of (row)->term),
               has_text = is_found_in (self, text);
      gtk_widget_set_visible (GTK_WIDGET (row), has_term || has_text);
      in_term = !in_term && has_term ? row : in_term;
      in_text = !in_text && has_text ? row : in_text;
    }
  gtk_list_box_select_row (self->list, in_term ? in_term : in_text);
}

static gboolean
show_entry (HbGlossaryWindow *self, const char *id)
{
  guint index = 0;
  g_ptr_array_find ((GPtrArray *) hb_glossary_get (), hb_glossary_find (id), &index);
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, index);
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_list_box_select_row (self->list, row);
  hb_widget_scroll_to (GTK_WIDGET (row));
  return TRUE;
}

static void
hb_glossary_window_dispose (GObject *object)
{
  HB_GLOSSARY_WINDOW (object)->list = NULL;
  G_OBJECT_CLASS (hb_glossary_window_parent_class)->dispose (object);
}

static void
hb_glossary_window_class_init (HbGlossaryWindowClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_glossary_window_dispose;
  g_type_ensure (HB_TYPE_PROSE_VIEW);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "glossary-window.ui");
  gtk_widget_class_bind_template_child (widget, HbGlossaryWindow, search);
  gtk_widget_class_bind_template_child (widget, HbGlossaryWindow, list);
  gtk_widget_class_bind_template_child (widget, HbGlossaryWindow, term);
  gtk_widget_class_bind_template_child (widget, HbGlossaryWindow, text);
  gtk_widget_class_bind_template_callback (widget, on_row);
  gtk_widget_class_bind_template_callback (widget, on_search);
  gtk_widget_class_bind_template_callback (widget, show_entry);
}

static void
hb_glossary_window_init (HbGlossaryWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint k = 0; k < hb_glossary_get ()->len; k++)
    {
      const HbGlossaryEntry *entry = hb_glossary_get ()->pdata[k];
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", entry->term, "xalign", 0.0,
                                       "ellipsize", PANGO_ELLIPSIZE_END, NULL);
      gtk_list_box_append (self->list, label);
      hb_widget_set_accessible_name (gtk_widget_get_parent (label), entry->term);
    }
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_window_close), self);
  hb_dialog_drop_surface_when_hidden (self);
  on_search (self);
}

void
hb_glossary_window_present (GtkWindow *parent, const HbGlossaryEntry *entry)
{
  GtkWindow *window = g_object_get_data (G_OBJECT (parent), "hb-glossary");
  if (!window)
    {
      window = g_object_new (HB_TYPE_GLOSSARY_WINDOW, "transient-for", parent, NULL);
      g_object_set_data (G_OBJECT (parent), "hb-glossary", window);
    }
  gtk_window_present (window);
  gtk_widget_grab_focus (GTK_WIDGET (HB_GLOSSARY_WINDOW (window)->search));
  if (entry)
    show_entry (HB_GLOSSARY_WINDOW (window), entry->id);
}
