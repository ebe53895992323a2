#include "gui/widgets/control.h"

#include "core/base/text.h"
#include "draw/frame.h"
#include "gui/widgets/decimal.h"
#include "gui/widgets/long-text.h"
#include "gui/widgets/term-popover.h"
#include "gui/widgets/widgets.h"

/* About as many characters as an entry in the sidebar shows. */
#define FITTING_CHARS 20
/* The longest number that a slider gives, as 0.00409, and the longest of all, as -1.2346e-05. */
#define SLID_CHARS 7
#define NUMBER_CHARS 11
#define SHOWN_DIGITS 5

struct _HbControl
{
  GtkWidget parent_instance;
  GtkWidget *row, *label, *complaint;
  GtkWidget *input, *slider; /* either may be NULL */
  GtkWidget *long_text;      /* under a formula; otherwise NULL */
  char *name, *slider_range;
  gboolean narrow, names_lane;
  int lane;

  HbSession *session;
  const HbParam *param;
  HbAxis range;           /* of a slider over real numbers */
  char *shown;            /* the value that the widgets stand for */
  char *typed;            /* what the user last entered */
  HbDocument *refused_at; /* the document that stood when a complaint came; nullable */
  gboolean syncing;       /* the widgets are being set, not used */
};

G_DEFINE_FINAL_TYPE (HbControl, hb_control, GTK_TYPE_WIDGET)

enum
{
  PROP_PARAM = 1,
  PROP_SLIDER,
  PROP_NARROW,
  PROP_LANE,
  PROP_NAMES_LANE,
  N_PROPS
};

static char *
dup_origin (HbControl *self)
{
  return self->lane < 0 ? g_strdup (self->name) : g_strdup_printf ("%s %d", self->name, self->lane);
}

static void
submit (HbControl *self, const char *value, HbJoin join)
{
  if (self->syncing)
    return;
  gtk_widget_hide (self->complaint);
  if (self->lane < 0)
    {
      hb_session_set (self->session, self->name, value, join);
      return;
    }
  g_autoptr (HbDocument) document = hb_document_copy (hb_session_get_document (self->session));
  g_autoptr (GError) error = NULL;
  g_autofree char *origin = dup_origin (self);
  if (self->lane < document->n_lanes)
    hb_document_set_in_lane (document, self->lane, self->name, value, &error);
  hb_session_try (self->session, document, error, origin, join);
}

static void
on_choice (HbControl *self)
{
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->input));
  if (index != GTK_INVALID_LIST_POSITION)
    submit (self, hb_choices_get (self->param->choices, index)->id, HB_JOIN_NEVER);
}

static void
on_toggle (HbControl *self)
{
  submit (self, gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->input)) ? "on" : "off",
          HB_JOIN_NEVER);
}

static void
on_spin (HbControl *self)
{
  submit (self,
          hb_number_text (gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->input))).text,
          HB_JOIN_IF_RECENT);
}

/* Two diffusion coefficients must not read as one number with a decimal comma. */
static char *
dup_diffusion_text (const char *value)
{
  g_autofree char *first = NULL, *second = NULL;
  if (!hb_formula_split_pair (value, &first, &second))
    return g_strdup (value);
  gboolean is_one = g_str_equal (g_strstrip (first), g_strstrip (second));
  return g_strjoin (", ", first, is_one ? NULL : second, NULL);
}

/* NULL unless @value is a pair of numbers, such as the dial leaves. */
static char *
dup_rounded_pair (const char *value)
{
  g_autofree char *first = NULL, *second = NULL;
  HbPoint pair;
  if (!hb_formula_split_pair (value, &first, &second) || !hb_number_parse (first, &pair.x)
      || !hb_number_parse (second, &pair.y))
    return NULL;
  return g_strjoin (", ", hb_number_text (hb_number_round (pair.x, SHOWN_DIGITS)).text,
                    hb_number_text (hb_number_round (pair.y, SHOWN_DIGITS)).text, NULL);
}

/* A number is shown rounded, but stays as it is unless the user edits it. */
static char *
dup_entry_text (HbControl *self)
{
  double number;
  gboolean is_real = self->param->type == HB_PARAM_REAL && hb_number_parse (self->shown, &number);
  HbNumberText rounded = hb_number_text (is_real ? hb_number_round (number, SHOWN_DIGITS) : 0);
  g_autofree char *pair = g_str_equal (self->name, "diffusion") ? dup_diffusion_text (self->shown)
                          : g_str_equal (self->name, "beta")    ? dup_rounded_pair (self->shown)
                                                                : NULL;
  const char *text = is_real ? rounded.text : pair ? pair : self->shown;
  return hb_locale_has_decimal_comma () ? hb_decimal_comma_show (text) : g_strdup (text);
}

static void
on_enter (HbControl *self)
{
  if (!self->session)
    return;
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (self->input));
  g_autofree char *unchanged = dup_entry_text (self);
  if (g_str_equal (typed, unchanged))
    {
      gtk_widget_hide (self->complaint);
      gtk_widget_remove_css_class (self->input, "error");
      return;
    }
  g_autofree char *value
      = hb_locale_has_decimal_comma ()
            ? hb_decimal_comma_read (typed, g_str_equal (self->name, "dirichlet-on"))
            : g_strdup (typed);
  g_free (self->typed);
  self->typed = g_strdup (typed);
  submit (self, value, HB_JOIN_NEVER);
}

/* Leaving an entry counts as Enter, unless its text has just been refused. */
static void
on_leave (HbControl *self)
{
  if (self->session
      && !(gtk_widget_get_visible (self->complaint)
           && g_strcmp0 (self->typed, gtk_editable_get_text (GTK_EDITABLE (self->input))) == 0))
    on_enter (self);
}

static gboolean
is_over_levels (HbControl *self)
{
  return g_strcmp0 (self->slider_range, "levels") == 0;
}

static gboolean
is_over_lengths (HbControl *self)
{
  return g_strcmp0 (self->slider_range, "lengths") == 0;
}

static void
on_slide (HbControl *self)
{
  GtkAdjustment *adjustment = gtk_range_get_adjustment (GTK_RANGE (self->slider));
  double value = gtk_adjustment_get_value (adjustment);
  if (is_over_lengths (self))
    value = hb_number_round (hb_axis_value (&self->range, value), 2);
  else if (self->param->type == HB_PARAM_REAL)
    value = self->range.log
                ? (value > 0 ? hb_number_round (hb_axis_value (&self->range, value), 3) : 0)
                : hb_number_round (round (100 * hb_axis_value (&self->range, value)) / 100, 6);
  /* At its far end, a level or a step follows the finest or the last. */
  else if (value == gtk_adjustment_get_upper (adjustment)
           && hb_params_find (hb_view_params, self->name)
           && self->param->group & HB_VIEW_OPEN_ENDED)
    value = self->param->min;
  submit (self, hb_number_text (self->param->type == HB_PARAM_INT ? round (value) : value).text,
          HB_JOIN_IF_RECENT);
}

void
hb_control_set_span (HbControl *self, int first, int last, int position)
{
  gboolean was_syncing = self->syncing;
  self->syncing = TRUE;
  gtk_adjustment_configure (gtk_range_get_adjustment (GTK_RANGE (self->slider)), position, first,
                            MAX (last, first), 1, MAX ((last - first) / 10, 1), 0);
  self->syncing = was_syncing;
}

void
hb_control_set_placeholder (HbControl *self, const char *text)
{
  text = text ? text : self->param ? self->param->shape : NULL;
  if (GTK_IS_ENTRY (self->input)
      && g_strcmp0 (text, gtk_entry_get_placeholder_text (GTK_ENTRY (self->input))) != 0)
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->input), text);
}

static void
follow_levels (HbControl *self)
{
  const HbSnapshot *run = hb_session_get_run (self->session);
  int n_levels = run ? run->hierarchy->n_levels : 1,
      level = g_ascii_strtoll (self->shown, NULL, 10);
  hb_control_set_span (self, 1, n_levels, level > 0 ? level : n_levels);
}

/* From about 30,000 vertices to about 30. While the length is left to the mesher, the slider stands
 * where that will put it. */
static void
follow_lengths (HbControl *self)
{
  const HbDrawing *drawing = hb_session_get_document (self->session)->experiment->drawing;
  const HbSnapshot *run = hb_session_get_run (self->session);
  HbBox box = drawing ? hb_drawing_bounds (drawing)
              : run   ? hb_mesh_bounds (run->hierarchy->mesh)
                      : (HbBox){ { 0, 0 }, { 0, 0 } };
  double unit = sqrt ((box.high.x - box.low.x) * (box.high.y - box.low.y)), length;
  unit = unit > 0 ? unit : 1;
  self->range = (HbAxis){ unit / 160, unit / 5, TRUE };
  gboolean was_syncing = self->syncing;
  self->syncing = TRUE;
  gtk_range_set_value (
      GTK_RANGE (self->slider),
      hb_axis_share (&self->range, hb_number_parse (self->shown, &length) ? length : unit / 30));
  self->syncing = was_syncing;
}

static void
show_value (HbControl *self)
{
  double number = g_ascii_strtod (self->shown, NULL);
  if (GTK_IS_DROP_DOWN (self->input))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->input),
                                hb_choices_find (self->param->choices, self->shown));
  else if (GTK_IS_TOGGLE_BUTTON (self->input))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->input), g_str_equal (self->shown, "on"));
  else if (GTK_IS_SPIN_BUTTON (self->input))
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->input), number);
  else if (self->input)
    {
      g_autofree char *text = dup_entry_text (self);
      gtk_editable_set_text (GTK_EDITABLE (self->input), text);
      gtk_widget_remove_css_class (self->input, "error");
      gboolean lost = hb_session_get_forgotten (self->session, self->param->name) != NULL;
      /* Setting no icon would make a nameless image for it. */
      if (lost || gtk_entry_get_icon_name (GTK_ENTRY (self->input), GTK_ENTRY_ICON_SECONDARY))
        g_object_set (self->input, "secondary-icon-name", lost ? "edit-undo-symbolic" : NULL, NULL);
      if (lost)
        g_object_set (self->input, "secondary-icon-tooltip-text", _ ("Bring back the last one"),
                      NULL);
    }
  if (is_over_levels (self))
    follow_levels (self);
  else if (is_over_lengths (self))
    follow_lengths (self);
  else if (self->slider && *self->slider_range)
    gtk_range_set_value (GTK_RANGE (self->slider), self->param->type == HB_PARAM_INT
                                                       ? number
                                                       : hb_axis_share (&self->range, number));
}

/* A tooltip would lie just where the complaint is. */
static void
allow_tooltip (HbControl *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), !gtk_widget_get_visible (self->complaint));
}

/* A complaint stays until the user goes on to change something else. */
static void
drop_old_complaint (HbControl *self)
{
  if (!self->refused_at
      || hb_document_same_work (self->refused_at, hb_session_get_document (self->session)))
    return;
  g_clear_pointer (&self->refused_at, hb_document_unref);
  g_clear_pointer (&self->shown, g_free);
}

static HbDocument *
dup_as_lane (const HbDocument *common, int index)
{
  g_autoptr (HbExperiment) lane = hb_document_dup_lane (common, index);
  HbDocument *document = hb_document_copy (common);
  hb_document_set_experiment (document, lane);
  return document;
}

/* Among lanes, a common setting counts only for those that have none of their own. Each of them may
 * use what the common experiment does not, and the other way round. */
static const char *
idle_among_lanes_because (const HbDocument *document, const HbParam *param)
{
  const char *reason = _ ("Each lane has its own; change it in the lane’s settings");
  for (int k = 0; reason && k < document->n_lanes; k++)
    if (!hb_lane_sets (document->lane[k], param))
      {
        g_autoptr (HbDocument) lane = dup_as_lane (document, k);
        reason = hb_document_idle_because (lane, param->name);
      }
  return reason;
}

static void
update (HbControl *self)
{
  g_autoptr (HbDocument) document = hb_document_ref (hb_session_get_document (self->session));
  if (self->lane >= document->n_lanes)
    return;
  if (self->lane >= 0)
    {
      g_autoptr (HbDocument) whole = document;
      document = dup_as_lane (whole, self->lane);
    }
  const HbParam *common = self->lane < 0 && hb_document_get_view (document)->needs == HB_NEEDS_LANES
                              ? hb_experiment_find_param (self->name, NULL)
                              : NULL;
  const char *idle = common ? idle_among_lanes_because (document, common)
                            : hb_document_idle_because (document, self->name);
  hb_widget_set_in_use (self->row, !idle);
  if (g_strcmp0 (gtk_widget_get_tooltip_text (GTK_WIDGET (self)),
                 idle ? idle : _ (self->param->help))
      != 0)
    gtk_widget_set_tooltip_text (GTK_WIDGET (self), idle ? idle : _ (self->param->help));

  allow_tooltip (self);

  drop_old_complaint (self);
  g_autofree char *value = hb_document_dup_value (document, self->name);
  if (g_strcmp0 (value, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_steal_pointer (&value);
  self->syncing = TRUE;
  show_value (self);
  self->syncing = FALSE;
  gtk_widget_hide (self->complaint);
}

/* Text that was typed for one experiment, or refused there, must not be entered in the next. */
static void
drop_typing (HbControl *self)
{
  if (!self->shown)
    return;
  self->syncing = TRUE;
  show_value (self);
  self->syncing = FALSE;
  gtk_widget_hide (self->complaint);
}

/* A message that begins with the option's name gets the name that the window shows. */
static char *
dup_with_label (HbControl *self, const char *message)
{
  gsize length = strlen (self->name);
  return g_str_has_prefix (message, self->name) && message[length] == ' '
             ? g_strconcat (_ (self->param->label), message + length, NULL)
             : g_strdup (message);
}

/* An entry keeps the refused text, for the user to mend. */
static gboolean
on_complaint (HbControl *self, const char *origin, const char *message)
{
  g_autofree char *own = dup_origin (self);
  if (!g_str_equal (origin, own))
    return FALSE;
  self->syncing = TRUE;
  show_value (self);
  self->syncing = FALSE;
  if (GTK_IS_ENTRY (self->input) && self->typed)
    {
      gtk_editable_set_text (GTK_EDITABLE (self->input), self->typed);
      gtk_editable_set_position (GTK_EDITABLE (self->input), -1);
      gtk_widget_add_css_class (self->input, "error");
    }
  hb_document_unref (self->refused_at);
  self->refused_at = hb_document_ref (hb_session_get_document (self->session));
  g_autofree char *worded = dup_with_label (self, message);
  gtk_label_set_text (GTK_LABEL (self->complaint), worded);
  gtk_widget_set_visible (self->complaint, !self->narrow);
  return !self->narrow && gtk_widget_get_mapped (GTK_WIDGET (self));
}

static GtkWidget *
new_drop_down (HbControl *self)
{
  GtkStringList *labels = gtk_string_list_new (NULL);
  for (int k = 0; k < hb_choices_count (self->param->choices); k++)
    gtk_string_list_append (labels, _ (hb_choices_get (self->param->choices, k)->label));
  GtkWidget *drop_down = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  if (!self->narrow)
    hb_drop_down_fit (GTK_DROP_DOWN (drop_down));
  g_signal_connect_swapped (drop_down, "notify::selected", G_CALLBACK (on_choice), self);
  return drop_down;
}

static void
bring_back (HbControl *self)
{
  g_autofree char *text = g_strdup (hb_session_get_forgotten (self->session, self->param->name));
  if (text)
    hb_session_set (self->session, self->param->name, text, HB_JOIN_NEVER);
}

static GtkWidget *
new_entry (HbControl *self)
{
  gboolean is_phrase = self->param->shape && !self->slider && self->narrow;
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text",
                                   self->narrow ? NULL : self->param->shape, NULL);
  hb_entry_let_grow (entry, is_phrase ? 18 : SLID_CHARS, is_phrase ? 36 : NUMBER_CHARS);
  GtkEventController *focus = gtk_event_controller_focus_new ();
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_enter), self);
  g_signal_connect_swapped (entry, "icon-release", G_CALLBACK (bring_back), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
  gtk_widget_add_controller (entry, focus);
  return entry;
}

static GtkWidget *
new_input (HbControl *self)
{
  const HbParam *param = self->param;
  GtkWidget *input;
  if (param->type == HB_PARAM_CHOICE)
    return new_drop_down (self);
  if (param->type == HB_PARAM_FLAG)
    {
      input = gtk_toggle_button_new_with_label (_ (param->label));
      g_signal_connect_swapped (input, "toggled", G_CALLBACK (on_toggle), self);
      return input;
    }
  if (param->type != HB_PARAM_INT)
    return new_entry (self);
  if (self->slider)
    return NULL;
  input = gtk_spin_button_new_with_range (param->min, param->max, 1);
  g_object_set (input, "width-chars", 3, "max-width-chars", 3, NULL);
  g_signal_connect_swapped (input, "value-changed", G_CALLBACK (on_spin), self);
  return input;
}

static GtkWidget *
new_slider (HbControl *self)
{
  char *rest;
  gboolean whole = self->param->type == HB_PARAM_INT;
  self->range.low = g_ascii_strtod (self->slider_range, &rest);
  self->range.high = g_ascii_strtod (rest, &rest);
  self->range.log = g_str_equal (rest, " log");
  GtkWidget *slider
      = whole ? gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, self->range.low,
                                          MAX (self->range.high, self->range.low + 1), 1)
              : gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.02);
  g_object_set (slider, "draw-value", whole, "value-pos", GTK_POS_RIGHT, "round-digits",
                whole ? 0 : -1, "hexpand", TRUE, "width-request",
                self->narrow ? (whole ? 150 : 110) : 56, NULL);
  g_signal_connect_swapped (slider, "value-changed", G_CALLBACK (on_slide), self);
  return slider;
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HbControl *self = widget;
  self->param = hb_document_find_param (self->name);
  g_return_if_fail (self->param != NULL);
  self->slider = self->slider_range ? new_slider (self) : NULL;
  self->input = new_input (self);
  g_autofree char *label
      = self->names_lane
            ? g_strdup_printf (_ ("%s in lane %d"), _ (self->param->label), self->lane + 1)
            : g_strdup (_ (self->param->label));
  GtkWidget *parts[] = { self->slider, self->input };
  for (gsize k = 0; k < G_N_ELEMENTS (parts); k++)
    if (parts[k])
      {
        hb_widget_set_accessible_name (parts[k], label);
        gtk_box_append (GTK_BOX (self->row), parts[k]);
      }
  if (!self->slider)
    gtk_widget_set_hexpand (self->input, TRUE);
  if (self->param->type == HB_PARAM_TEXT && self->param->check && !self->narrow)
    {
      self->long_text
          = hb_long_text_new (GTK_ENTRY (self->input), FITTING_CHARS, _ (self->param->label));
      gtk_widget_insert_after (self->long_text, GTK_WIDGET (self), self->row);
    }
  gtk_label_set_text (GTK_LABEL (self->label), label);
  hb_widget_set_class (self->label, "key", !self->narrow);
  hb_term_attach (GTK_WIDGET (self), self->label, self->name);
  hb_widget_mark_when_asked (GTK_WIDGET (self), session, self->name);
  gtk_widget_set_visible (self->label, self->param->type != HB_PARAM_FLAG);
  if (self->narrow)
    g_object_set (self->label, "max-width-chars", -1, "wrap", FALSE, NULL);

  self->session = session;
  g_signal_connect_object (self->complaint, "notify::visible", G_CALLBACK (allow_tooltip), self,
                           G_CONNECT_SWAPPED);
  hb_session_follow (session, "changed", G_CALLBACK (update), self);
  if (is_over_levels (self))
    hb_session_follow (session, "advanced", G_CALLBACK (follow_levels), self);
  if (is_over_lengths (self))
    g_signal_connect_object (hb_session_get_engine (session), "proved", G_CALLBACK (follow_lengths),
                             self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "leaving", G_CALLBACK (drop_typing), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "complaint", G_CALLBACK (on_complaint), self,
                           G_CONNECT_SWAPPED);
}

static void
hb_control_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  HbControl *self = HB_CONTROL (object);
  if (id == PROP_NARROW)
    self->narrow = g_value_get_boolean (value);
  else if (id == PROP_NAMES_LANE)
    self->names_lane = g_value_get_boolean (value);
  else if (id == PROP_LANE)
    self->lane = g_value_get_int (value);
  else
    *(id == PROP_PARAM ? &self->name : &self->slider_range) = g_value_dup_string (value);
}

static void
hb_control_dispose (GObject *object)
{
  HbControl *self = HB_CONTROL (object);
  self->session = NULL;
  self->syncing = TRUE;
  g_clear_pointer (&self->long_text, gtk_widget_unparent);
  gtk_widget_dispose_template (GTK_WIDGET (object), HB_TYPE_CONTROL);
  G_OBJECT_CLASS (hb_control_parent_class)->dispose (object);
}

static void
hb_control_finalize (GObject *object)
{
  HbControl *self = HB_CONTROL (object);
  g_free (self->name);
  g_free (self->slider_range);
  g_free (self->shown);
  g_free (self->typed);
  hb_document_unref (self->refused_at);
  G_OBJECT_CLASS (hb_control_parent_class)->finalize (object);
}

static void
hb_control_class_init (HbControlClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  object->set_property = hb_control_set_property;
  object->dispose = hb_control_dispose;
  object->finalize = hb_control_finalize;
  g_object_class_install_property (object, PROP_PARAM,
                                   g_param_spec_string ("param", NULL, NULL, NULL, flags));
  g_object_class_install_property (object, PROP_SLIDER,
                                   g_param_spec_string ("slider", NULL, NULL, NULL, flags));
  g_object_class_install_property (object, PROP_NARROW,
                                   g_param_spec_boolean ("narrow", NULL, NULL, FALSE, flags));
  g_object_class_install_property (
      object, PROP_LANE, g_param_spec_int ("lane", NULL, NULL, -1, HB_MAX_LANES, -1, flags));
  g_object_class_install_property (object, PROP_NAMES_LANE,
                                   g_param_spec_boolean ("names-lane", NULL, NULL, FALSE, flags));
  gtk_widget_class_set_layout_manager_type (widget, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "control.ui");
  gtk_widget_class_bind_template_child (widget, HbControl, row);
  gtk_widget_class_bind_template_child (widget, HbControl, label);
  gtk_widget_class_bind_template_child (widget, HbControl, complaint);
}

static void
hb_control_init (HbControl *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_orientable_set_orientation (
      GTK_ORIENTABLE (gtk_widget_get_layout_manager (GTK_WIDGET (self))), GTK_ORIENTATION_VERTICAL);
  hb_session_when_rooted (self, connect_session);
}
