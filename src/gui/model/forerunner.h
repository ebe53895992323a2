/* Makes previews while a hand moves faster than the runs end: it solves the newest document on a
 * lower level of its mesh, as fine a one as the clock allows. Previews have a cache of their own,
 * so that they neither mix with true results nor push those out.
 *
 * Signals:
 *   previewed (HbScene *)  with ended runs on the coarser mesh, and nothing else
 *   rested ()              the last document has its preview or can have none, and no other has
 *                          followed for a moment */
#pragma once

#include "gui/model/job.h"
#include "views/scene.h"

#define HB_TYPE_FORERUNNER (hb_forerunner_get_type ())
G_DECLARE_FINAL_TYPE (HbForerunner, hb_forerunner, HB, FORERUNNER, GObject)

/* For the mesh of @run, on which the true work takes about @seconds. Disposing ends its work. */
HbForerunner *hb_forerunner_new (const HbSnapshot *run, double seconds);

/* Whether @document is on that mesh, and its view shows what runs give. FALSE too if the mesh has
 * no level to spare, or once a preview has failed. */
gboolean hb_forerunner_can_follow (HbForerunner *self, const HbDocument *document);

/* A preview that is under way ends first, unless it is long overdue. */
void hb_forerunner_follow (HbForerunner *self, const HbDocument *document);

/* The level for the next preview, after one on @level has taken @seconds. It is never the finest,
 * and it stays the same over a wide range of times, since each change is a jump in the picture. */
int hb_preview_choose_level (const HbHierarchy *levels, int level, double seconds);
