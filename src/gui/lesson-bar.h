/* The text of the lesson step that is on show. It hides itself while there is no lesson. */
#pragma once

#include "core/experiment/lesson.h"
#include "gui/session.h"

#define HB_TYPE_LESSON_BAR (hb_lesson_bar_get_type ())
G_DECLARE_FINAL_TYPE (HbLessonBar, hb_lesson_bar, HB, LESSON_BAR, GtkBox)

/* Opens the first step of @lesson; with NULL, leaves the lesson and keeps its experiment. */
void hb_lesson_bar_set_lesson (HbLessonBar *self, const HbLesson *lesson);

/* @way is 1 for the next step and −1 for the one before. */
gboolean hb_lesson_bar_can_turn (HbLessonBar *self, int way);
void hb_lesson_bar_turn (HbLessonBar *self, int way);
