/* Asks for the texts of a new lesson step. Its responses are "new", "add" and "cancel". */
#pragma once

#include <adwaita.h>

#include "core/experiment/lesson.h"

AdwMessageDialog *hb_step_dialog_new (GtkWindow *parent);

/* What was typed, with @document as the step's experiment and view. */
HbLessonStep *hb_step_dialog_dup_step (AdwMessageDialog *dialog, const HbDocument *document);
