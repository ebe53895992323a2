#include "gui/window/export-form.h"

#include "core/base/text.h"
#include "gui/widgets/widgets.h"

#define OWN_SIZE "own"

struct _HbExportForm
{
  GtkGrid parent_instance;
  GtkDropDown *pane, *format, *animate, *fps, *size, *type_size, *dpi, *ground;
  GtkSpinButton *width, *height;
  GtkWidget *own_size, *title, *headings, *caption;
  gboolean listening;
};

G_DEFINE_FINAL_TYPE (HbExportForm, hb_export_form, GTK_TYPE_GRID)

/* A drop-down's name is that of its choice, and it holds the value of each item. */
static GPtrArray *
values_of (GtkDropDown *menu)
{
  return g_object_get_data (G_OBJECT (menu), "values");
}

static void
add_item (GtkDropDown *menu, const char *value, const char *label)
{
  if (!values_of (menu))
    g_object_set_data_full (G_OBJECT (menu), "values", g_ptr_array_new_with_free_func (g_free),
                            (GDestroyNotify) g_ptr_array_unref);
  g_ptr_array_add (values_of (menu), g_strdup (value));
  gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (menu)), label);
}

static void
add_choices (GtkDropDown *menu, HbChoices choices, int first)
{
  for (int k = first; k < hb_choices_count (choices); k++)
    add_item (menu, hb_choices_get (choices, k)->id, _ (hb_choices_get (choices, k)->label));
}

static void
add_numbers (GtkDropDown *menu, const char *list, const char *unit)
{
  g_auto (GStrv) numbers = g_strsplit (list, " ", -1);
  add_item (menu, "auto", _ ("Automatic"));
  for (char **number = numbers; *number; number++)
    {
      g_autofree char *label = g_strjoin (" ", *number, unit, NULL);
      add_item (menu, *number, label);
    }
}

static void
add_formats (GtkDropDown *menu, gboolean moves)
{
  if (moves)
    add_choices (menu, (HbChoices) HB_CHOICES (hb_formats), HB_FORMAT_MP4);
  for (int format = 0; !hb_format_moves (format); format++)
    {
      g_autofree char *name = g_ascii_strup (hb_formats[format].id, -1);
      g_autofree char *frames = g_strdup_printf (_ ("Numbered %s files"), name);
      add_item (menu, hb_formats[format].id, moves ? frames : _ (hb_formats[format].label));
    }
}

static const char *
value_of (GtkDropDown *menu)
{
  return values_of (menu)->pdata[gtk_drop_down_get_selected (menu)];
}

#define MENUS(self)                                                                             \
  {                                                                                             \
    (self)->format, (self)->animate, (self)->fps, (self)->size, (self)->type_size, (self)->dpi, \
        (self)->ground                                                                          \
  }

static void
restore (HbExportForm *self, const char *name, const char *value)
{
  GtkDropDown *menus[] = MENUS (self);
  guint item;
  for (gsize k = 0; k < G_N_ELEMENTS (menus); k++)
    if (g_str_equal (name, gtk_widget_get_name (GTK_WIDGET (menus[k])))
        && g_ptr_array_find_with_equal_func (values_of (menus[k]), value, g_str_equal, &item))
      gtk_drop_down_set_selected (menus[k], item);
  if (g_str_equal (name, "title") && g_utf8_validate (value, -1, NULL))
    gtk_editable_set_text (GTK_EDITABLE (self->title), value);
  else if (g_str_equal (name, "headings") || g_str_equal (name, "caption"))
    g_object_set (*name == 'h' ? self->headings : self->caption, "active",
                  g_str_equal (value, "on"), NULL);
  else if (g_str_equal (name, "width") || g_str_equal (name, "height"))
    gtk_spin_button_set_value (*name == 'w' ? self->width : self->height,
                               g_ascii_strtoll (value, NULL, 10));
}

static const char *
flag_of (GtkWidget *box)
{
  return gtk_check_button_get_active (GTK_CHECK_BUTTON (box)) ? "on" : "off";
}

char *
hb_export_form_dup_assignments (HbExportForm *self)
{
  GString *text = g_string_new (NULL);
  GtkDropDown *menus[] = MENUS (self);
  for (gsize k = 0; k < G_N_ELEMENTS (menus); k++)
    hb_assignments_append (text, gtk_widget_get_name (GTK_WIDGET (menus[k])), value_of (menus[k]));
  hb_assignments_append (text, "title", gtk_editable_get_text (GTK_EDITABLE (self->title)));
  g_string_append_printf (text, " headings=%s caption=%s width=%d height=%d",
                          flag_of (self->headings), flag_of (self->caption),
                          gtk_spin_button_get_value_as_int (self->width),
                          gtk_spin_button_get_value_as_int (self->height));
  return g_string_free (text, FALSE);
}

static int
format_of (HbExportForm *self)
{
  return hb_choices_find ((HbChoices) HB_CHOICES (hb_formats), value_of (self->format));
}

int
hb_export_form_read (HbExportForm *self, HbSheet *sheet)
{
  g_autofree char *assignments = hb_export_form_dup_assignments (self);
  g_autofree char *own = g_strdup_printf ("%dx%dmm", gtk_spin_button_get_value_as_int (self->width),
                                          gtk_spin_button_get_value_as_int (self->height));
  g_auto (GStrv) pairs = hb_assignments_split (assignments, NULL);
  hb_sheet_init (sheet);
  for (char **pair = pairs; *pair; pair += 2)
    {
      const HbParam *param = hb_params_find (hb_sheet_params, pair[0]);
      gboolean is_own = g_str_equal (pair[0], "size") && g_str_equal (pair[1], OWN_SIZE);
      if (param)
        hb_param_set (param, sheet, is_own ? own : pair[1], NULL);
    }
  return format_of (self);
}

static void
show_row (HbExportForm *self, gpointer control, gboolean shown)
{
  int row;
  gtk_grid_query_child (GTK_GRID (self), control, NULL, &row, NULL, NULL);
  gtk_widget_set_visible (gtk_grid_get_child_at (GTK_GRID (self), 0, row), shown);
  gtk_widget_set_visible (control, shown);
}

static void
on_changed (HbExportForm *self)
{
  if (!self->listening)
    return;
  show_row (self, self->own_size, g_str_equal (value_of (self->size), OWN_SIZE));
  show_row (self, self->fps, hb_format_moves (format_of (self)));
  g_signal_emit_by_name (self, "changed");
}

void
hb_export_form_start (HbExportForm *self, gboolean moves, const char *remembered)
{
  add_formats (self->format, moves);
  if (moves)
    add_choices (self->animate, hb_params_find (hb_sheet_params, "animate")->choices,
                 HB_MOTION_STEPS);
  else
    add_item (self->animate, "none", "");
  show_row (self, self->animate, moves);
  add_choices (self->size, (HbChoices) HB_CHOICES (hb_sheet_sizes), 0);
  add_item (self->size, OWN_SIZE, _ ("Your own"));
  add_choices (self->ground, hb_params_find (hb_sheet_params, "ground")->choices, 0);
  add_numbers (self->type_size, "6 7 8 9 10 11 12 14 16 18 20 24 28 36", "pt");
  add_numbers (self->dpi, "72 96 144 300 600 1200", "dpi");
  add_numbers (self->fps, "1 2 3 5 8 12 25", NULL);
  g_auto (GStrv) pairs = hb_assignments_split (remembered, NULL);
  for (char **pair = pairs; pair && *pair; pair += 2)
    restore (self, pair[0], pair[1]);
  self->listening = TRUE;
  on_changed (self);
}

void
hb_export_form_set_panes (HbExportForm *self, const char *const *names, int chosen)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (self->pane));
  guint count = g_strv_length ((char **) names),
        old = g_list_model_get_n_items (G_LIST_MODEL (list));
  gboolean same = count == old, listening = self->listening;
  for (guint k = 0; same && k < count; k++)
    same = g_str_equal (names[k], gtk_string_list_get_string (list, k));
  self->listening = FALSE;
  if (!same)
    gtk_string_list_splice (list, 0, old, names);
  gtk_drop_down_set_selected (self->pane, chosen < (int) count ? chosen : 0);
  show_row (self, self->pane, count > 1);
  self->listening = listening;
}

int
hb_export_form_get_pane (HbExportForm *self)
{
  guint pane = gtk_drop_down_get_selected (self->pane);
  return pane == GTK_INVALID_LIST_POSITION ? 0 : pane;
}

static void
hb_export_form_dispose (GObject *object)
{
  HB_EXPORT_FORM (object)->listening = FALSE;
  G_OBJECT_CLASS (hb_export_form_parent_class)->dispose (object);
}

static void
hb_export_form_class_init (HbExportFormClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_export_form_dispose;
  g_signal_new ("changed", HB_TYPE_EXPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "export-form.ui");
  gtk_widget_class_bind_template_child (widget, HbExportForm, pane);
  gtk_widget_class_bind_template_child (widget, HbExportForm, format);
  gtk_widget_class_bind_template_child (widget, HbExportForm, animate);
  gtk_widget_class_bind_template_child (widget, HbExportForm, fps);
  gtk_widget_class_bind_template_child (widget, HbExportForm, size);
  gtk_widget_class_bind_template_child (widget, HbExportForm, type_size);
  gtk_widget_class_bind_template_child (widget, HbExportForm, dpi);
  gtk_widget_class_bind_template_child (widget, HbExportForm, ground);
  gtk_widget_class_bind_template_child (widget, HbExportForm, width);
  gtk_widget_class_bind_template_child (widget, HbExportForm, height);
  gtk_widget_class_bind_template_child (widget, HbExportForm, own_size);
  gtk_widget_class_bind_template_child (widget, HbExportForm, title);
  gtk_widget_class_bind_template_child (widget, HbExportForm, headings);
  gtk_widget_class_bind_template_child (widget, HbExportForm, caption);
  gtk_widget_class_bind_template_callback (widget, on_changed);
}

static void
hb_export_form_init (HbExportForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  GtkDropDown *menus[] = MENUS (self);
  for (gsize k = 0; k <= G_N_ELEMENTS (menus); k++)
    {
      GtkDropDown *menu = k < G_N_ELEMENTS (menus) ? menus[k] : self->pane;
      g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);
      gtk_drop_down_set_model (menu, G_LIST_MODEL (list));
      hb_drop_down_keep_name (menu);
      g_signal_connect_swapped (menu, "notify::selected", G_CALLBACK (on_changed), self);
    }
  hb_drop_down_fit (self->pane);
}
