#include "gui/widgets/heading.h"

#include "gui/widgets/widgets.h"

#define SMALL 0.8
#define LONGEST_CLAUSE 110 /* in bytes; a longer one may break at its blanks */

struct _HbHeading
{
  GtkWidget parent_instance;
  char *markup;
  char *abridged; /* nullable */
  gboolean is_formula;
};

G_DEFINE_FINAL_TYPE (HbHeading, hb_heading, GTK_TYPE_WIDGET)

static void
keep_clauses_whole (PangoAttrList *attributes, const char *text)
{
  for (const char *start = text, *end; *start; start = end)
    {
      const char *gap = strstr (start, "\u2003");
      end = gap ? g_utf8_next_char (gap) : start + strlen (start);
      if (end - start > LONGEST_CLAUSE && (gap = strchr (start, ' ')) && gap < end)
        end = gap + 1;
      PangoAttribute *whole = pango_attr_allow_breaks_new (FALSE);
      whole->start_index = start - text;
      whole->end_index = end - text;
      pango_attr_list_insert (attributes, whole);
    }
}

static PangoLayout *
new_layout (GtkWidget *widget, const char *markup, double scale)
{
  g_autoptr (PangoAttrList) attributes = NULL;
  g_autofree char *text = NULL;
  pango_parse_markup (markup, -1, 0, &attributes, &text, NULL, NULL);
  PangoLayout *layout = gtk_widget_create_pango_layout (widget, text);
  g_autoptr (PangoFontDescription) font = pango_font_description_copy (
      pango_context_get_font_description (pango_layout_get_context (layout)));
  double size = scale * pango_font_description_get_size (font);
  if (pango_font_description_get_size_is_absolute (font))
    pango_font_description_set_absolute_size (font, size);
  else
    pango_font_description_set_size (font, size);
  pango_layout_set_font_description (layout, font);
  if (gtk_widget_has_css_class (widget, "numeric"))
    pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  if (HB_HEADING (widget)->is_formula)
    keep_clauses_whole (attributes, text);
  pango_layout_set_attributes (layout, attributes);
  return layout;
}

static void
hb_heading_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 0;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;
  g_autoptr (PangoLayout) one = new_layout (widget, "u", 1),
                          two = new_layout (widget, "u\nu", SMALL);
  pango_layout_get_pixel_size (one, NULL, minimum);
  pango_layout_get_pixel_size (two, NULL, natural);
}

static PangoLayout *
new_fitting_layout (HbHeading *self, const char *markup)
{
  static const double scales[] = { 1, 0.9, SMALL };
  GtkWidget *widget = GTK_WIDGET (self);
  PangoLayout *layout = NULL;
  int room = gtk_widget_get_width (widget), width = G_MAXINT, height = 0;
  for (gsize k = 0; k < G_N_ELEMENTS (scales) && width > room; k++)
    {
      g_clear_object (&layout);
      layout = new_layout (widget, markup, scales[k]);
      pango_layout_get_pixel_size (layout, &width, &height);
    }
  pango_layout_set_width (layout, room * PANGO_SCALE);
  pango_layout_set_height (layout, gtk_widget_get_height (widget) > 1.7 * height ? -2 : -1);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, self->is_formula ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  return layout;
}

static PangoLayout *
new_shown_layout (HbHeading *self)
{
  g_autoptr (PangoLayout) whole = new_fitting_layout (self, self->markup);
  return self->abridged && pango_layout_is_ellipsized (whole)
             ? new_fitting_layout (self, self->abridged)
             : g_steal_pointer (&whole);
}

static void
hb_heading_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_autoptr (PangoLayout) layout = new_shown_layout (HB_HEADING (widget));
  int height;
  pango_layout_get_pixel_size (layout, NULL, &height);
  gtk_snapshot_render_layout (snapshot, gtk_widget_get_style_context (widget), 0,
                              round ((gtk_widget_get_height (widget) - height) / 2.0), layout);
}

gboolean
hb_heading_is_cut_short (HbHeading *self)
{
  g_autoptr (PangoLayout) layout = new_shown_layout (self);
  return pango_layout_is_ellipsized (layout);
}

static gboolean
hb_heading_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keys, GtkTooltip *tooltip)
{
  g_autoptr (PangoLayout) whole
      = new_fitting_layout (HB_HEADING (widget), HB_HEADING (widget)->markup);
  if (!pango_layout_is_ellipsized (whole))
    return FALSE;
  gtk_tooltip_set_markup (tooltip, HB_HEADING (widget)->markup);
  return TRUE;
}

static void
show (HbHeading *self, const char *markup, gboolean is_formula)
{
  g_autofree char *text = NULL;
  if (g_str_equal (markup, self->markup)
      || !pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL))
    return;
  g_free (self->markup);
  self->markup = g_strdup (markup);
  self->is_formula = is_formula;
  hb_widget_set_accessible_name (self, text);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
hb_heading_set_markup (HbHeading *self, const char *markup)
{
  show (self, markup, TRUE);
}

void
hb_heading_set_abridged (HbHeading *self, const char *markup)
{
  g_free (self->abridged);
  self->abridged = g_strdup (markup);
}

void
hb_heading_set_text (HbHeading *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  show (self, markup, FALSE);
}

static void
hb_heading_finalize (GObject *object)
{
  g_free (HB_HEADING (object)->markup);
  g_free (HB_HEADING (object)->abridged);
  G_OBJECT_CLASS (hb_heading_parent_class)->finalize (object);
}

static void
hb_heading_class_init (HbHeadingClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = hb_heading_finalize;
  widget->measure = hb_heading_measure;
  widget->query_tooltip = hb_heading_query_tooltip;
  widget->snapshot = hb_heading_snapshot;
  gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
hb_heading_init (HbHeading *self)
{
  self->markup = g_strdup ("");
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
}
