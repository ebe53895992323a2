/* Keeps a scene up with a document: starts the work that the document's view needs, cancels what it
 * no longer needs, and gathers the results.
 *
 * Signals:
 *   advanced ()             the scene, or the state of the work, is new
 *   proved (HbDocument *)   that document's experiment has been set up without error
 *   refused (const char *)  the present document's cannot be; the message says why */
#pragma once

#include "gui/model/runner.h"
#include "views/scene.h"

#define HB_TYPE_ENGINE (hb_engine_get_type ())
G_DECLARE_FINAL_TYPE (HbEngine, hb_engine, HB, ENGINE, GObject)

HbEngine *hb_engine_new (const HbDocument *document);

/* A hand that keeps moving would cancel every run, and see none. So while @dragging, a run that is
 * about to end may do so first, and one that is not gives way to previews until the hand rests. */
void hb_engine_set_document (HbEngine *self, const HbDocument *document, gboolean dragging);

const HbScene *hb_engine_get_scene (HbEngine *self);

/* What to draw in the scene's place until that has caught up: the same document, with results from
 * a coarser mesh. NULL if there is no such preview. It is for the eye alone. */
const HbScene *hb_engine_get_preview (HbEngine *self);

/* How long a drag waits for a run. One that is expected to take over half of it is not waited for
 * if there can be a preview. */
void hb_engine_set_patience (HbEngine *self, double seconds);

/* That of the scene's run; NaN until it is measured, as HbRunnerListener says. */
HbTrueError hb_engine_get_true_error (HbEngine *self);

/* Shows @message in place of any result. */
void hb_engine_show_refusal (HbEngine *self, const char *message);

/* Goes over to a document that does not descend from the last: no run, pause or faded history is
 * carried over. */
void hb_engine_start_anew (HbEngine *self, const HbDocument *document);

/* Whether work is under way and not paused. */
gboolean hb_engine_is_playing (HbEngine *self);

/* Whether the run, or every lane, has come to its end. */
gboolean hb_engine_is_finished (HbEngine *self);

/* Whether the scene still lacks even a first result for the document. */
gboolean hb_engine_is_behind (HbEngine *self);

/* Whether it has been so for long enough to mislead, with no preview in its place. */
gboolean hb_engine_is_outdated (HbEngine *self);

/* The job whose progress is worth showing, or NULL. */
const HbJob *hb_engine_get_job (HbEngine *self);

void hb_engine_pause (HbEngine *self);

/* Goes on; a run that has ended starts again. */
void hb_engine_play (HbEngine *self);
void hb_engine_step (HbEngine *self);
void hb_engine_restart (HbEngine *self);
void hb_engine_set_slow (HbEngine *self, gboolean slow);
