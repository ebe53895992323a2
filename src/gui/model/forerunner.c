#include "gui/model/forerunner.h"

#include "core/run/coarser.h"

#define CACHE_BYTES ((gsize) 96 << 20)
#define FEWEST_VERTICES 200 /* of a mesh that still gives an idea of the solution */

#define AIM_SECONDS 0.02     /* a level is chosen to take at most this long, */
#define SLOW_SECONDS 0.04    /* is given up if it takes this long twice in a row, */
#define OVERDUE_SECONDS 0.25 /* and is not waited for beyond this */

#define REST_MS 80

struct _HbForerunner
{
  GObject parent_instance;
  HbHierarchy *levels;
  char *mesh_key;
  HbCache *cache;
  int level;
  double last_seconds; /* of the last preview on that level; 0 if there was none */
  gboolean has_failed;
  HbJob *job, *pause;
  HbDocument *next; /* what waits for the job; nullable */
};

G_DEFINE_FINAL_TYPE (HbForerunner, hb_forerunner, G_TYPE_OBJECT)

static guint previewed_signal, rested_signal;

int
hb_preview_choose_level (const HbHierarchy *levels, int level, double seconds)
{
  double affordable = fmin (levels->size[level] * AIM_SECONDS / seconds, HB_MAX_VERTICES);
  int chosen = hb_hierarchy_level_within (levels, affordable);
  if (seconds <= SLOW_SECONDS)
    chosen = MAX (chosen, level);
  while (chosen < levels->n_levels && levels->size[chosen] < FEWEST_VERTICES)
    chosen++;
  /* The top levels of a graded mesh are thin, and to leave only those out would save nothing. */
  return MIN (chosen, hb_hierarchy_level_within (levels, levels->mesh->n_vertices / 2));
}

typedef struct
{
  HbDocument *document;
  HbHierarchy *levels;
  HbCache *cache;
  int level;
  double seconds;
} Order;

static void
order_free (gpointer data)
{
  g_autofree Order *order = data;
  hb_document_unref (order->document);
  hb_release_aside (order->levels, (GDestroyNotify) hb_hierarchy_unref);
  hb_release_aside (order->cache, (GDestroyNotify) hb_cache_unref);
}

/* It takes one core, and leaves the others to drawing. */
static gpointer
solve (gpointer data, const HbWatch *watch, GError **error)
{
  Order *order = data;
  double began = hb_now ();
  hb_use_threads (1);
  g_autoptr (HbExperiment) coarser = hb_experiment_dup_coarser (
      order->document->experiment, order->levels, order->level, order->cache, watch, error);
  if (!coarser)
    return NULL;
  g_autoptr (HbDocument) document = hb_document_copy (order->document);
  hb_document_set_experiment (document, coarser);
  HbScene *scene = hb_scene_new_complete (document, order->cache, watch, error);
  order->seconds = hb_now () - began;
  return scene;
}

/* One slow preview alone may have been unlucky, or have made its mesh. */
static void
learn (HbForerunner *self, double seconds)
{
  int level = hb_preview_choose_level (self->levels, self->level,
                                       seconds > SLOW_SECONDS && seconds < OVERDUE_SECONDS
                                               && self->last_seconds <= SLOW_SECONDS
                                           ? SLOW_SECONDS
                                           : fmax (seconds, self->last_seconds));
  self->last_seconds = level == self->level ? seconds : 0;
  self->level = level;
}

static void go_on (HbForerunner *self);

static void
solved (gpointer owner, gpointer input, gpointer scene, const GError *error)
{
  HbForerunner *self = owner;
  if (hb_error_is_cancel (error))
    return;
  self->has_failed = !scene;
  if (scene)
    learn (self, ((Order *) input)->seconds);
  go_on (self);
  if (scene)
    g_signal_emit (self, previewed_signal, 0, scene);
}

static gpointer
linger (gpointer unused, const HbWatch *watch, GError **error)
{
  for (int k = 0; k < REST_MS / 10 && !hb_watch_stopped (watch, error); k++)
    g_usleep (10 * G_TIME_SPAN_MILLISECOND);
  return NULL;
}

static void
lingered (gpointer owner, gpointer input, gpointer result, const GError *error)
{
  if (!error)
    g_signal_emit (owner, rested_signal, 0);
}

/* The pause is a job, so that whoever waits for all jobs also waits for the run that follows it. */
static void
go_on (HbForerunner *self)
{
  static const HbJobKind preview = { solve, solved, order_free, (GDestroyNotify) hb_scene_unref },
                         pause = { linger, lingered };
  hb_job_abandon (&self->job);
  hb_job_abandon (&self->pause);
  if (!self->next || self->has_failed)
    {
      self->pause = hb_job_start (&pause, NULL, self);
      return;
    }
  Order order = { g_steal_pointer (&self->next), hb_hierarchy_ref (self->levels),
                  hb_cache_ref (self->cache), self->level };
  self->job = hb_job_start (&preview, g_memdup2 (&order, sizeof order), self);
}

void
hb_forerunner_follow (HbForerunner *self, const HbDocument *document)
{
  hb_document_unref (self->next);
  self->next = hb_document_ref (document);
  double age = hb_job_age (self->job);
  gboolean is_overdue = age > OVERDUE_SECONDS
                        && hb_preview_choose_level (self->levels, self->level, age) < self->level;
  if (is_overdue)
    learn (self, age);
  if (is_overdue || !hb_job_is_running (self->job))
    go_on (self);
}

static char *
dup_mesh_key (const HbExperiment *experiment)
{
  return hb_experiment_dup_key (experiment, HB_GROUP_MESH, HB_GROUP_MESH);
}

gboolean
hb_forerunner_can_follow (HbForerunner *self, const HbDocument *document)
{
  HbNeeds needs = hb_document_get_view (document)->needs;
  g_autofree char *mesh_key = dup_mesh_key (document->experiment);
  return !self->has_failed && self->level < self->levels->n_levels
         && self->levels->size[self->level] >= FEWEST_VERTICES
         && (needs == HB_NEEDS_RUN || needs == HB_NEEDS_LANES)
         && g_str_equal (mesh_key, self->mesh_key);
}

static void
hb_forerunner_dispose (GObject *object)
{
  hb_job_abandon (&HB_FORERUNNER (object)->job);
  hb_job_abandon (&HB_FORERUNNER (object)->pause);
  G_OBJECT_CLASS (hb_forerunner_parent_class)->dispose (object);
}

static void
hb_forerunner_finalize (GObject *object)
{
  HbForerunner *self = HB_FORERUNNER (object);
  hb_release_aside (self->levels, (GDestroyNotify) hb_hierarchy_unref);
  hb_release_aside (self->cache, (GDestroyNotify) hb_cache_unref);
  hb_document_unref (self->next);
  g_free (self->mesh_key);
  G_OBJECT_CLASS (hb_forerunner_parent_class)->finalize (object);
}

static void
hb_forerunner_class_init (HbForerunnerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_forerunner_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_forerunner_finalize;
  previewed_signal = g_signal_new ("previewed", HB_TYPE_FORERUNNER, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  rested_signal = g_signal_new ("rested", HB_TYPE_FORERUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
hb_forerunner_init (HbForerunner *self)
{
}

HbForerunner *
hb_forerunner_new (const HbSnapshot *run, double seconds)
{
  HbForerunner *self = g_object_new (HB_TYPE_FORERUNNER, NULL);
  self->levels = hb_hierarchy_ref (hb_hierarchy_linear (run->hierarchy));
  self->mesh_key = dup_mesh_key (run->experiment);
  self->cache = hb_cache_new (CACHE_BYTES);
  self->level = hb_preview_choose_level (self->levels, self->levels->n_levels, seconds);
  return self;
}
