/* The document of one window: its changes, their undoing, and the way back from a bad one.
 *
 * Signals:
 *   changed ()    the document is new
 *   advanced ()   the scene or the state of the work is new
 *   complaint (const char *origin, const char *message) → gboolean
 *                 a change was refused; the control called @origin shows why, and returns TRUE */
#pragma once

#include <gtk/gtk.h>

#include "gui/engine.h"

#define HB_TYPE_SESSION (hb_session_get_type ())
G_DECLARE_FINAL_TYPE (HbSession, hb_session, HB, SESSION, GObject)

HbSession *hb_session_new (const HbDocument *document);

/* Calls @connect once for @widget, as soon as it is in a window and so has a session. The widget
 * may keep the session without a reference until it is disposed. */
typedef void (*HbConnectFunc) (gpointer widget, HbSession *session);
void hb_session_when_rooted (gpointer widget, HbConnectFunc connect);

/* Makes @session that of everything in @window. */
void hb_session_attach (HbSession *self, GtkWidget *window);

/* Calls @handler (@widget) now, and on each @signal while the widget lives. */
void hb_session_follow (HbSession *self, const char *signal, GCallback handler, gpointer widget);

const HbDocument *hb_session_get_document (HbSession *self);
const HbScene *hb_session_get_scene (HbSession *self);
HbEngine *hb_session_get_engine (HbSession *self);

/* The run on show: the first lane's on the Compare page. NULL while there is none. */
const HbSnapshot *hb_session_get_run (HbSession *self);

/* How a change joins the one before it, from the same origin, as one step of undo. */
typedef enum
{
  HB_JOIN_NEVER,
  HB_JOIN_IF_RECENT,
  HB_JOIN_ALWAYS
} HbJoin;

/* @origin names the control, for any complaint. */
void hb_session_commit (HbSession *self, const HbDocument *document, const char *origin,
                        HbJoin join);

/* Commits @document if there is no @error, and complains of it otherwise. */
void hb_session_try (HbSession *self, const HbDocument *document, const GError *error,
                     const char *origin, HbJoin join);

void hb_session_set (HbSession *self, const char *name, const char *value, HbJoin join);
void hb_session_set_number (HbSession *self, const char *name, double value, HbJoin join);
void hb_session_assign (HbSession *self, const char *assignments);
void hb_session_edit_mesh (HbSession *self, const char *edit);
void hb_session_complain (HbSession *self, const char *origin, const char *message);

/* Replaces the work, view and all. It counts as saved, at @path if that is not NULL. */
void hb_session_open (HbSession *self, const HbDocument *document, const char *path);
void hb_session_mark_saved (HbSession *self, const HbDocument *document, const char *path);
const char *hb_session_get_path (HbSession *self);
gboolean hb_session_is_modified (HbSession *self);

/* Gives up a change whose first result has not come yet; failing that, pauses. */
void hb_session_stop (HbSession *self);

gboolean hb_session_can_undo (HbSession *self);
gboolean hb_session_can_redo (HbSession *self);
void hb_session_undo (HbSession *self);
void hb_session_redo (HbSession *self);
