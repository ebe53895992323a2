/* The work of one window: its changes, their undoing, and the way back from a bad one.
 *
 * Signals:
 *   leaving ()    work of another lineage is about to take the place of the present one
 *   changed ()    the work is new, or has been saved
 *   advanced ()   the scene or the state of the work is new
 *   complaint (const char *origin, const char *message) → gboolean
 *                 a change was refused; the control called @origin shows why, and returns TRUE */
#pragma once

#include "gui/model/engine.h"
#include "gui/model/work.h"

#define HB_TYPE_SESSION (hb_session_get_type ())
G_DECLARE_FINAL_TYPE (HbSession, hb_session, HB, SESSION, GObject)

HbSession *hb_session_new (const HbWork *work);

/* Calls @handler (@widget) now, and on each @signal while the widget lives. */
void hb_session_follow (HbSession *self, const char *signal, GCallback handler, gpointer widget);

const HbWork *hb_session_get_work (HbSession *self);
const HbDocument *hb_session_get_document (HbSession *self);
const HbScene *hb_session_get_scene (HbSession *self);
HbEngine *hb_session_get_engine (HbSession *self);

/* The run on show: the first lane's on the Compare page. NULL while there is none. */
const HbSnapshot *hb_session_get_run (HbSession *self);
const HbMesh *hb_session_get_mesh (HbSession *session); /* the finest of that run */

/* How a change joins the one before it, from the same origin, as one step of undo. */
typedef enum
{
  HB_JOIN_NEVER,
  HB_JOIN_IF_RECENT,
  HB_JOIN_ALWAYS
} HbJoin;

/* @document must descend from the present one. @origin names the control, for any complaint. */
void hb_session_commit (HbSession *self, const HbDocument *document, const char *origin,
                        HbJoin join);

/* Commits @document if there is no @error, and complains of it otherwise. */
void hb_session_try (HbSession *self, const HbDocument *document, const GError *error,
                     const char *origin, HbJoin join);

void hb_session_set (HbSession *self, const char *name, const char *value, HbJoin join);
void hb_session_set_number (HbSession *self, const char *name, double value, HbJoin join);
void hb_session_assign (HbSession *self, const char *assignments);
void hb_session_complain (HbSession *self, const char *origin, const char *message);

/* Sets @name for hb_session_get_run(): in its lane, if that has a value of its own. */
void hb_session_set_for_run (HbSession *self, const char *name, const char *value);

/* What the parameter @name held before a change to another one emptied it; NULL if nothing. */
const char *hb_session_get_forgotten (HbSession *self, const char *name);

/* The newest earlier state of this work that has a drawing, or NULL. */
const HbExperiment *hb_session_find_last_drawn (HbSession *self);

/* Takes over @edit. */
void hb_session_edit_mesh (HbSession *self, HbEdit *edit);

/* Replaces the work, with its view and its file. Undo brings all three back. */
void hb_session_open (HbSession *self, const HbWork *work);

/* Leaves nothing to undo or redo. */
void hb_session_forget_history (HbSession *self);

/* Keeps the step's experiment. TRUE if the lesson took the place of unsaved work: the next undo
 * then goes straight back to that. */
gboolean hb_session_leave_lesson (HbSession *self);

/* Records that @work is now in the file at @path. Any other work that belonged to that file no
 * longer descends from it, and is left without one. */
void hb_session_mark_saved (HbSession *self, const HbWork *work, const char *path,
                            const char *digest);

/* Gives up a change whose first result has not come yet; failing that, pauses. */
void hb_session_stop (HbSession *self);

gboolean hb_session_can_undo (HbSession *self);
gboolean hb_session_can_redo (HbSession *self);
void hb_session_undo (HbSession *self);
void hb_session_redo (HbSession *self);
