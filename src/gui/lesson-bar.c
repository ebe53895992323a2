#include "gui/lesson-bar.h"

struct _HbLessonBar
{
  GtkBox parent_instance;
  GtkLabel *title, *text, *challenge, *place;
  HbSession *session;
  HbLesson *lesson;
  int index;
};

G_DEFINE_FINAL_TYPE (HbLessonBar, hb_lesson_bar, GTK_TYPE_BOX)

static void
show_step (HbLessonBar *self, int index)
{
  const HbLessonStep *step = &g_array_index (self->lesson->steps, HbLessonStep, index);
  g_autofree char *title
      = g_strconcat (self->lesson->title, *step->title ? " · " : "", step->title, NULL);
  g_autofree char *challenge = g_strdup_printf (_ ("Try: %s"), step->challenge);
  g_autofree char *place
      = g_strdup_printf (_ ("%d of %d"), index + 1, (int) self->lesson->steps->len);
  self->index = index;
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->text, step->text);
  gtk_label_set_text (self->challenge, challenge);
  gtk_label_set_text (self->place, place);
  gtk_widget_set_visible (GTK_WIDGET (self->challenge), *step->challenge != '\0');
  hb_session_open (self->session, step->document, NULL);
}

void
hb_lesson_bar_set_lesson (HbLessonBar *self, const HbLesson *lesson)
{
  HbLesson *old = self->lesson;
  self->lesson = hb_lesson_ref (lesson);
  hb_lesson_unref (old);
  gtk_widget_set_visible (GTK_WIDGET (self), lesson != NULL);
  if (lesson)
    show_step (self, 0);
}

gboolean
hb_lesson_bar_can_turn (HbLessonBar *self, int way)
{
  return self->lesson && self->index + way >= 0
         && self->index + way < (int) self->lesson->steps->len;
}

void
hb_lesson_bar_turn (HbLessonBar *self, int way)
{
  if (hb_lesson_bar_can_turn (self, way))
    show_step (self, self->index + way);
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_LESSON_BAR (widget)->session = session;
}

static void
hb_lesson_bar_dispose (GObject *object)
{
  g_clear_pointer (&HB_LESSON_BAR (object)->lesson, hb_lesson_unref);
  G_OBJECT_CLASS (hb_lesson_bar_parent_class)->dispose (object);
}

static void
hb_lesson_bar_class_init (HbLessonBarClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_lesson_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "lesson-bar.ui");
  gtk_widget_class_bind_template_child (widget, HbLessonBar, title);
  gtk_widget_class_bind_template_child (widget, HbLessonBar, text);
  gtk_widget_class_bind_template_child (widget, HbLessonBar, challenge);
  gtk_widget_class_bind_template_child (widget, HbLessonBar, place);
}

static void
hb_lesson_bar_init (HbLessonBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_session_when_rooted (self, connect_session);
}
