#include "gui/widgets/draw-bar.h"

#include "core/experiment/handover.h"

#include "gui/widgets/bar.h"
#include "gui/widgets/decimal.h"
#include "gui/widgets/draw-hand.h"

#define ORIGIN "shape"

struct _HbDrawBar
{
  GtkBox parent_instance;
  GtkWidget *tools, *selection;
  GtkToggleButton *adds, *cuts, *snaps;
  GtkDropDown *shapes;
  GtkStringList *names;
  GtkEditable *numbers;
  GtkCheckButton *is_cut;

  HbSession *session;
  HbCanvas *canvas;
  HbEditor *editor;
  gulong overlay;   /* its handler, while the view is on show */
  char *listed;     /* the names in @shapes */
  char *shown;      /* what @numbers holds until the user types */
  gboolean syncing; /* the widgets are being set, not used */
};

G_DEFINE_FINAL_TYPE (HbDrawBar, hb_draw_bar, GTK_TYPE_BOX)

/* NULL until the view has been drawn. */
static const HbRegion *
get_plane (HbDrawBar *self)
{
  const HbLayout *layout = self->overlay ? hb_canvas_get_layout (self->canvas) : NULL;
  return layout && hb_canvas_get_view (self->canvas)->shows_drawing
             ? hb_layout_first (layout, HB_REGION_PLANE)
             : NULL;
}

static void
sync_names (HbDrawBar *self)
{
  const HbDrawing *drawing = self->editor->drawing;
  g_autoptr (GString) names = g_string_new (_ ("No shape"));
  for (int s = 0; drawing && s < drawing->n_shapes; s++)
    g_string_append_printf (names, "\n%s", hb_shape_name (&drawing->shape[s]).text);
  if (g_strcmp0 (names->str, self->listed) == 0)
    return;
  g_auto (GStrv) list = g_strsplit (names->str, "\n", -1);
  gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)),
                          (const char *const *) list);
  g_free (self->listed);
  self->listed = g_strdup (names->str);
}

static void
sync_numbers (HbDrawBar *self, const HbShape *shape)
{
  static const char *const forms[]
      = { [HB_SHAPE_RECT] = N_ ("Two opposite corners: X0, Y0, X1, Y1"),
          [HB_SHAPE_DISC] = N_ ("The centre and the radius: X, Y, R"),
          [HB_SHAPE_POLYGON] = N_ ("The corners: X, Y, X, Y, …") };
  g_autofree char *text = shape ? hb_shape_dup_shown_numbers (shape) : g_strdup ("");
  if (g_strcmp0 (text, self->shown) == 0)
    return;
  gtk_editable_set_text (self->numbers, text);
  gtk_widget_remove_css_class (GTK_WIDGET (self->numbers), "error");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->numbers), shape ? _ (forms[shape->kind]) : NULL);
  g_free (self->shown);
  self->shown = g_steal_pointer (&text);
}

/* Makes the widgets and the canvas show the editor. */
static void
show_editor (HbDrawBar *self)
{
  const HbEditor *editor = self->editor;
  const HbShape *shape = hb_editor_get_selected (editor);
  gboolean was_syncing = self->syncing;
  self->syncing = TRUE;
  GtkWidget *tool = gtk_widget_get_first_child (self->tools);
  for (int k = HB_TOOL_SELECT; k < editor->tool; k++)
    tool = gtk_widget_get_next_sibling (tool);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (tool), TRUE);
  gtk_toggle_button_set_active (editor->cuts ? self->cuts : self->adds, TRUE);
  gtk_toggle_button_set_active (self->snaps, editor->snaps);
  sync_names (self);
  gtk_drop_down_set_selected (self->shapes, editor->selected + 1);
  sync_numbers (self, shape);
  gtk_check_button_set_active (self->is_cut, shape && shape->cut);
  hb_widget_set_in_use (self->selection, shape != NULL);
  self->syncing = was_syncing;

  const char *wanted = self->overlay ? hb_editor_get_cursor_name (editor) : NULL;
  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self->canvas));
  if (g_strcmp0 (wanted, cursor ? gdk_cursor_get_name (cursor) : NULL) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), wanted);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

/* The part of the plane that is in sight stays so, except that typed numbers may need another. */
static void
propose (gpointer data, const HbDrawing *drawing, gboolean is_nudge, const GError *error)
{
  HbDrawBar *self = data;
  if (error)
    {
      hb_session_complain (self->session, ORIGIN, error->message);
      return;
    }
  const HbRegion *plane = gtk_widget_is_focus (GTK_WIDGET (self->canvas)) ? get_plane (self) : NULL;
  const HbDocument *before = hb_session_get_document (self->session);
  const HbDrawing *old = before->experiment->drawing;
  g_autoptr (HbDocument) document
      = hb_document_new_with_drawing (before, drawing, plane ? &plane->whole : NULL);
  if (!old != !drawing)
    hb_experiment_take_conditions (hb_document_edit_experiment (document), before->experiment,
                                   hb_session_get_mesh (self->session));
  if (old && drawing && drawing->n_shapes > old->n_shapes && drawing->shape[old->n_shapes].cut
      && !self->editor->cuts)
    hb_session_complain (self->session, NULL,
                         _ ("Inside the domain this shape would add nothing, so it has become a "
                            "hole. Untick “Hole” to add it all the same."));
  hb_session_commit (self->session, document, is_nudge ? "nudge" : ORIGIN,
                     is_nudge ? HB_JOIN_IF_RECENT : HB_JOIN_NEVER);
}

static gboolean
on_touch (HbDrawBar *self, HbTouch *touch)
{
  const HbRegion *plane = self->session ? get_plane (self) : NULL;
  if (!plane)
    return FALSE;
  HbFrame frame = plane->frame;
  self->editor->ground = hb_session_get_mesh (self->session);
  gboolean taken = hb_editor_feel (self->editor, &frame, touch);
  self->editor->ground = NULL;
  show_editor (self);
  return taken;
}

static void
on_overlay (HbDrawBar *self, cairo_t *cr)
{
  const HbRegion *plane = get_plane (self);
  cairo_save (cr);
  if (plane)
    hb_editor_draw (self->editor, cr, &plane->frame);
  cairo_restore (cr);
}

static gboolean
is_used (HbDrawBar *self)
{
  return self->session && !self->syncing;
}

static void
on_tool (HbDrawBar *self, GtkToggleButton *button)
{
  int tool = HB_TOOL_SELECT;
  for (GtkWidget *w = GTK_WIDGET (button); (w = gtk_widget_get_prev_sibling (w));)
    tool++;
  if (!is_used (self) || !gtk_toggle_button_get_active (button))
    return;
  hb_editor_set_tool (self->editor, tool);
  show_editor (self);
}

static void
on_mode (HbDrawBar *self)
{
  if (!is_used (self))
    return;
  hb_editor_set_mode (self->editor, gtk_toggle_button_get_active (self->cuts),
                      gtk_toggle_button_get_active (self->snaps));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static void
on_choice (HbDrawBar *self)
{
  if (!is_used (self))
    return;
  hb_editor_select (self->editor, (int) gtk_drop_down_get_selected (self->shapes) - 1);
  show_editor (self);
}

/* Refused text stays, for the user to mend. */
static void
on_numbers (HbDrawBar *self)
{
  const char *typed = gtk_editable_get_text (self->numbers);
  if (!is_used (self) || g_strcmp0 (typed, self->shown) == 0)
    return;
  g_autofree char *text
      = hb_locale_has_decimal_comma () ? hb_decimal_comma_read (typed, FALSE) : g_strdup (typed);
  g_autoptr (GError) error = NULL;
  if (hb_editor_type (self->editor, text, &error))
    {
      g_clear_pointer (&self->shown, g_free);
      show_editor (self);
      return;
    }
  gtk_widget_add_css_class (GTK_WIDGET (self->numbers), "error");
  hb_session_complain (self->session, ORIGIN, error->message);
}

static void
on_cut (HbDrawBar *self)
{
  if (is_used (self))
    hb_editor_set_cut (self->editor, gtk_check_button_get_active (self->is_cut));
}

static void
on_delete (HbDrawBar *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  if (is_used (self))
    hb_editor_delete (self->editor);
}

static void
update (HbDrawBar *self)
{
  const HbDocument *document = hb_session_get_document (self->session);
  gboolean is_wanted = hb_view_of (document)->shows_drawing, arrives = is_wanted && !self->overlay;
  if (!is_wanted && !self->overlay)
    return;
  hb_editor_set_drawing (self->editor, document->experiment->drawing);
  if (arrives)
    {
      hb_editor_set_tool (self->editor, self->editor->drawing ? HB_TOOL_SELECT : HB_SHAPE_RECT);
      self->overlay = g_signal_connect_object (self->canvas, "overlay", G_CALLBACK (on_overlay),
                                               self, G_CONNECT_SWAPPED);
    }
  else if (!is_wanted)
    g_clear_signal_handler (&self->overlay, self->canvas);
  show_editor (self);
  gtk_widget_set_visible (GTK_WIDGET (self), is_wanted);
}

/* What was typed or half drawn belongs to the experiment that goes. */
static void
drop_all (HbDrawBar *self)
{
  hb_editor_set_tool (self->editor, HB_TOOL_SELECT);
  hb_editor_select (self->editor, HB_NO_SHAPE);
  g_clear_signal_handler (&self->overlay, self->canvas);
  show_editor (self);
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HbDrawBar *self = widget;
  self->session = session;
  g_signal_connect_object (self->canvas, "touched", G_CALLBACK (on_touch), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "leaving", G_CALLBACK (drop_all), self, G_CONNECT_SWAPPED);
  hb_session_follow (session, "changed", G_CALLBACK (update), self);
}

void
hb_draw_bar_set_canvas (HbDrawBar *self, HbCanvas *canvas)
{
  self->canvas = canvas;
}

static void
hb_draw_bar_dispose (GObject *object)
{
  HB_DRAW_BAR (object)->session = NULL;
  G_OBJECT_CLASS (hb_draw_bar_parent_class)->dispose (object);
}

static void
hb_draw_bar_finalize (GObject *object)
{
  HbDrawBar *self = HB_DRAW_BAR (object);
  hb_editor_free (self->editor);
  g_free (self->listed);
  g_free (self->shown);
  G_OBJECT_CLASS (hb_draw_bar_parent_class)->finalize (object);
}

static void
hb_draw_bar_class_init (HbDrawBarClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_draw_bar_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_draw_bar_finalize;
  g_type_ensure (HB_TYPE_BAR);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "draw-bar.ui");
  gtk_widget_class_bind_template_child (widget, HbDrawBar, tools);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, selection);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, adds);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, cuts);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, snaps);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, shapes);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, names);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, numbers);
  gtk_widget_class_bind_template_child (widget, HbDrawBar, is_cut);
  gtk_widget_class_bind_template_callback (widget, on_tool);
  gtk_widget_class_bind_template_callback (widget, on_mode);
  gtk_widget_class_bind_template_callback (widget, on_choice);
  gtk_widget_class_bind_template_callback (widget, on_numbers);
  gtk_widget_class_bind_template_callback (widget, on_cut);
  gtk_widget_class_bind_template_callback (widget, on_delete);
}

static void
hb_draw_bar_init (HbDrawBar *self)
{
  self->editor = hb_editor_new (propose, self);
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_drop_down_fit (self->shapes);
  hb_widget_set_accessible_name (self->shapes, _ ("Selected shape"));
  hb_widget_set_accessible_name (self->numbers, _ ("Coordinates"));
  hb_session_when_rooted (self, connect_session);
}
