/* The window's actions in a lesson, and the glossary. */

#include "gui/model/reader.h"
#include "gui/widgets/term-popover.h"
#include "gui/window/glossary-window.h"
#include "gui/window/window-private.h"

static HbReader *
reader_of (gpointer self)
{
  return hb_reader_of (HB_WINDOW (self)->session);
}

/* The pages are the steps, and then the summary if there is one. */
static int
count_pages (HbReader *reader)
{
  const HbLesson *lesson = hb_reader_get_lesson (reader);
  return lesson ? (int) lesson->steps->len + hb_lesson_has_summary (lesson) : 0;
}

static int
get_page (HbReader *reader)
{
  return hb_reader_get_index (reader) + hb_reader_is_at_summary (reader);
}

static void
open_page (HbWindow *self, int page)
{
  HbReader *reader = reader_of (self);
  if (page < 0 || page >= count_pages (reader))
    return;
  const HbLesson *lesson = hb_reader_get_lesson (reader);
  int index = MIN (page, (int) lesson->steps->len - 1);
  if (index != hb_reader_get_index (reader))
    {
      g_autoptr (HbWork) work = hb_work_new_step (lesson, index);
      hb_window_replace_work (self, work);
    }
  if (index == hb_reader_get_index (reader) && page != get_page (reader))
    hb_reader_set_at_summary (reader, page > index);
}

/* In a hall, or with nowhere to go, the key that goes on first shows what was to be predicted. */
static void
next_step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gboolean is_last = get_page (reader_of (self)) + 1 == count_pages (reader_of (self));
  if ((HB_WINDOW (self)->presenting || is_last) && hb_reader_is_veiled (reader_of (self)))
    hb_reader_reveal (reader_of (self));
  else
    open_page (self, get_page (reader_of (self)) + 1);
}

static void
previous_step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  open_page (self, get_page (reader_of (self)) - 1);
}

static void
go_to_step (GSimpleAction *action, GVariant *number, gpointer self)
{
  open_page (self, MAX (g_variant_get_int32 (number), 0) - 1);
}

static void
next_lesson (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_action_group_activate_action (
      self, "lesson", g_variant_new_string (hb_reader_get_lesson (reader_of (self))->next));
}

static void
leave_lesson (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_session_assign (HB_WINDOW (self)->session, "pane=0");
  if (hb_session_leave_lesson (HB_WINDOW (self)->session))
    hb_window_tell (self, _ ("Undo brings back the experiment that was not saved"));
}

static void
read_text (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (hb_reader_get_lesson (reader_of (self)) && hb_drawer_shut (HB_WINDOW (self)->drawer))
    hb_window_adapt (self);
  hb_lesson_pane_focus (HB_WINDOW (self)->lesson_pane);
}

static void
choose (GSimpleAction *action, GVariant *choice, gpointer self)
{
  if (!hb_reader_is_veiled (reader_of (self)))
    return;
  hb_lesson_pane_focus (HB_WINDOW (self)->lesson_pane);
  hb_reader_choose (reader_of (self), g_variant_get_int32 (choice));
}

static void
reveal (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_lesson_pane_focus (HB_WINDOW (self)->lesson_pane);
  hb_reader_reveal (reader_of (self));
}

static void
ask_again (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_lesson_pane_focus (HB_WINDOW (self)->lesson_pane);
  hb_reader_ask_again (reader_of (self));
}

static void
apply_answer (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_reader_apply_answer (reader_of (self));
}

static void
restore_step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hb_reader_restore (reader_of (self));
}

static void
start_lesson_anew (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const HbLesson *lesson = hb_reader_get_lesson (reader_of (self));
  g_autoptr (HbWork) first = hb_work_new_step (lesson, 0);
  hb_progress_forget (hb_progress_get_default (), lesson);
  hb_window_replace_work (self, first);
}

static void
show_glossary (GSimpleAction *action, GVariant *id, gpointer self)
{
  hb_glossary_window_present (self, id ? hb_glossary_find (g_variant_get_string (id, NULL))
                                       : hb_term_find_attached (gtk_window_get_focus (self)));
}

static void
enable (HbWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), enabled);
}

static void
update (HbWindow *self)
{
  HbReader *reader = reader_of (self);
  const HbLesson *lesson = hb_reader_get_lesson (reader);
  gboolean is_veiled = hb_reader_is_veiled (reader);
  enable (self, "next-step", get_page (reader) + 1 < count_pages (reader) || is_veiled);
  enable (self, "previous-step", lesson && get_page (reader) > 0);
  enable (self, "next-lesson", lesson && lesson->next);
  enable (self, "leave-lesson", lesson != NULL);
  enable (self, "start-lesson-anew", lesson != NULL);
  enable (self, "reveal", is_veiled);
  enable (self, "restore-step", hb_reader_is_altered (reader));
}

/* The sidebar folds away as a lesson begins, and is back at its end. In between it is left to the
 * user. A plain lesson names no controls, and so needs it. */
static void
on_turn (HbWindow *self)
{
  const HbLesson *lesson = hb_reader_get_lesson (reader_of (self));
  gboolean folds = lesson && lesson->is_markdown;
  if (folds != self->sidebar_is_folded)
    hb_drawer_set_wanted (self->drawer, !folds && !self->presenting);
  if (lesson)
    hb_drawer_shut (self->drawer); /* the text is not on show beside an overlay */
  self->sidebar_is_folded = folds;
}

void
hb_window_add_lesson_actions (HbWindow *self)
{
  static const GActionEntry actions[] = {
    { "next-step", next_step },
    { "previous-step", previous_step },
    { "go-to-step", go_to_step, "i" },
    { "next-lesson", next_lesson },
    { "leave-lesson", leave_lesson },
    { "start-lesson-anew", start_lesson_anew },
    { "read", read_text },
    { "choose", choose, "i" },
    { "reveal", reveal },
    { "ask-again", ask_again },
    { "apply-answer", apply_answer },
    { "restore-step", restore_step },
    { "glossary", show_glossary },
    { "term", show_glossary, "s" },
  };
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  hb_reader_follow (reader_of (self), "turned", G_CALLBACK (on_turn), self);
  hb_reader_follow (reader_of (self), "changed", G_CALLBACK (update), self);
}
