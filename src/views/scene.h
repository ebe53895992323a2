/* Everything that a picture can be drawn from. A scene is filled in once and then only read. */
#pragma once

#include "core/document/document.h"
#include "core/document/published.h"
#include "core/run/sweep.h"
#include "draw/history.h"

#define HB_MAX_EARLIER 6

/* Pointers are owned, and NULL while there is nothing yet. A snapshot may be of an older experiment
 * than the document's: the old picture stays until the new one is there. */
typedef struct
{
  HbDocument *document;
  HbCache *cache;
  int revision; /* changes whenever a result below does, apart from the next mesh */
  HbSnapshot *run;
  HbSnapshot *last_good_run; /* while a drawing is refused, and there is no run */
  HbHierarchy *next_mesh;    /* a mesh that the run has not caught up with */
  int n_earlier;
  HbTrace earlier[HB_MAX_EARLIER]; /* oldest first */
  int n_lanes;
  HbSnapshot *lane[HB_MAX_LANES];
  char *lane_name[HB_MAX_LANES];
  char *lane_refusal[HB_MAX_LANES]; /* why a lane has no snapshot */
  HbSweep *sweep;
  HbTable *table;
  char *refusal; /* why there is no run, sweep or table */
} HbScene;
HB_DECLARE_SHARED (HbScene, hb_scene)

HbScene *hb_scene_new (const HbDocument *document, HbCache *cache);

/* The same results under another view. */
HbScene *hb_scene_copy (const HbScene *scene, const HbDocument *document);

void hb_scene_drop_lanes (HbScene *scene);

/* Its run, or for a view of the lanes the first that has one. NULL while there is none. */
const HbSnapshot *hb_scene_get_first_run (const HbScene *scene);

/* That of its sweep or table; NULL if it has neither. */
HbBatch *hb_scene_get_batch (const HbScene *scene);

/* Computes, here and now, all that the document's view needs. */
HbScene *hb_scene_new_complete (const HbDocument *document, HbCache *cache, const HbWatch *watch,
                                GError **error);

/* The steps that the run has taken; for a @view of the lanes, the most of any lane. */
int hb_scene_last_step (const HbScene *scene, const HbViewHead *view);
