#include "gui/widgets/note-bar.h"

#include "core/run/notes.h"
#include "gui/widgets/widgets.h"

struct _HbNoteBar
{
  GtkBox parent_instance;
  GtkButton *remedy;
  GtkMenuButton *opener;
  GtkBox *list;
  HbSession *session;
  char *shown; /* all the notes and remedies in one text */
};

G_DEFINE_FINAL_TYPE (HbNoteBar, hb_note_bar, GTK_TYPE_BOX)

static void
apply_remedy (GtkWidget *widget, const char *action, GVariant *parameter)
{
  HbNoteBar *self = HB_NOTE_BAR (widget);
  g_autofree char *name = NULL, *value = NULL; /* copies, as the button may go */
  g_variant_get (parameter, "(ss)", &name, &value);
  gtk_menu_button_popdown (self->opener);
  hb_session_set_for_run (self->session, name, value);
}

static void
offer (GtkButton *button, const HbRemedy *remedy)
{
  g_autofree char *label = hb_remedy_dup_label (remedy);
  gtk_button_set_label (button, label);
  hb_button_shorten (button);
  hb_widget_set_accessible_name (GTK_WIDGET (button), label);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "(ss)", remedy->name, remedy->value);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "notes.apply");
}

static void
add_note (HbNoteBar *self, const HbNote *note)
{
  gtk_box_append (self->list,
                  g_object_new (GTK_TYPE_LABEL, "label", note->text, "wrap", TRUE, "xalign", 0.0,
                                "width-chars", 56, "max-width-chars", 56, NULL));
  if (!note->remedy.name)
    return;
  GtkButton *button = g_object_new (GTK_TYPE_BUTTON, "halign", GTK_ALIGN_END, NULL);
  offer (button, &note->remedy);
  gtk_box_append (self->list, GTK_WIDGET (button));
}

static void
show_notes (HbNoteBar *self, const GArray *notes)
{
  for (GtkWidget *old; (old = gtk_widget_get_first_child (GTK_WIDGET (self->list)));)
    gtk_box_remove (self->list, old);
  const HbNote *first = NULL;
  for (guint k = 0; k < notes->len; k++)
    {
      const HbNote *note = &g_array_index (notes, HbNote, k);
      add_note (self, note);
      first = !first && note->remedy.name ? note : first;
    }
  if (first)
    {
      offer (self->remedy, &first->remedy);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->remedy), first->text);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->remedy), first != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->opener), notes->len > 0);
}

static void
update (HbNoteBar *self)
{
  const HbScene *scene = hb_session_get_scene (self->session);
  const HbSnapshot *run = hb_view_uses_experiment (hb_document_get_view (scene->document))
                              ? hb_session_get_run (self->session)
                              : NULL;
  g_autoptr (GArray) notes = hb_snapshot_list_notes (run);
  const HbImport *import = run ? run->experiment->import : NULL;
  for (guint k = 0; import && k < import->repairs->len; k++)
    g_array_append_vals (notes, &(HbNote){ g_strdup (import->repairs->pdata[k]) }, 1);
  /* A lesson's run may fail on purpose, and its text would not follow the cure. */
  for (guint k = 0; hb_session_get_work (self->session)->lineage->lesson && k < notes->len; k++)
    g_array_index (notes, HbNote, k).remedy = (HbRemedy){ NULL };
  GString *all = g_string_new (NULL);
  for (guint k = 0; k < notes->len; k++)
    g_string_append_printf (all, "%s\n%s\n", g_array_index (notes, HbNote, k).text,
                            g_array_index (notes, HbNote, k).remedy.value);
  if (g_strcmp0 (all->str, self->shown) != 0)
    show_notes (self, notes);
  g_free (self->shown);
  self->shown = g_string_free (all, FALSE);
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_NOTE_BAR (widget)->session = session;
  hb_session_follow (session, "advanced", G_CALLBACK (update), widget);
}

static void
hb_note_bar_finalize (GObject *object)
{
  g_free (HB_NOTE_BAR (object)->shown);
  G_OBJECT_CLASS (hb_note_bar_parent_class)->finalize (object);
}

static void
hb_note_bar_class_init (HbNoteBarClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = hb_note_bar_finalize;
  gtk_widget_class_install_action (widget, "notes.apply", "(ss)", apply_remedy);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "note-bar.ui");
  gtk_widget_class_bind_template_child (widget, HbNoteBar, remedy);
  gtk_widget_class_bind_template_child (widget, HbNoteBar, opener);
  gtk_widget_class_bind_template_child (widget, HbNoteBar, list);
}

static void
hb_note_bar_init (HbNoteBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_session_when_rooted (self, connect_session);
}
