/* What the engine's three files share. */
#pragma once

#include "gui/model/engine.h"
#include "gui/model/forerunner.h"
#include "views/view.h"

struct _HbEngine
{
  GObject parent_instance;
  HbDocument *document;
  HbScene *scene;
  HbTrueError true_error; /* of the scene's run */
  gboolean paused, slow;

  HbRunner *runner;
  HbDocument *running; /* what the runner was started for */
  gboolean heard, finished;
  double finished_at;
  int n_runners;
  guint outdating_timer;
  gboolean is_outdated;

  double patience;
  guint patience_timer;
  double cost[2];           /* the seconds of the last two runs, newest first */
  HbForerunner *forerunner; /* from the first preview of a drag until the scene has caught up */
  gboolean is_previewing;   /* and so no runner is to start */
  HbScene *preview;
  int n_previews;

  HbJob *batch_job;
  HbDocument *planned; /* what the scene's sweep or table was made for */
  int batch_shown;     /* how many of its results the scene's revision covers */
  guint batch_timer;
};

/* engine.c */

/* Replaces the scene by a copy that nobody else holds yet, for new results to go into. */
HbScene *hb_engine_revise (HbEngine *self);
void hb_engine_announce (HbEngine *self);
HbPace hb_engine_get_pace (HbEngine *self);
gboolean hb_engine_runner_is_current (HbEngine *self);
void hb_engine_update_runner (HbEngine *self);
void hb_engine_stop_runner (HbEngine *self);

/* engine-drag.c */

gboolean hb_engine_runs_are_quick (HbEngine *self);
void hb_engine_follow_drag (HbEngine *self);

/* A preview stays through a change that leaves it roughly right, as an old result does. */
void hb_engine_carry_preview (HbEngine *self, const HbDocument *old);
void hb_engine_drop_preview (HbEngine *self);

/* engine-batch.c */

gboolean hb_engine_wants_batch (HbEngine *self);

/* A batch outlasts a visit to another page, and goes on from where it was. */
void hb_engine_update_batch (HbEngine *self, gboolean has_arrived);
void hb_engine_resume_batch (HbEngine *self);
