#include "core/run/cache.h"

#include "core/base/platform.h"

#define MAX_ENTRIES 96

typedef struct
{
  HbBuildFunc build;
  char *key;
  gpointer value; /* NULL while it is being built */
  GDestroyNotify unref;
  gsize bytes;
} Entry;

struct HbCache
{
  GMutex lock;
  GCond built;
  GQueue entries; /* most recently used first */
  gsize bytes, budget;
};

static void
entry_free (Entry *entry)
{
  if (entry->value)
    entry->unref (entry->value);
  g_free (entry->key);
  g_free (entry);
}

static void
hb_cache_clear (HbCache *cache)
{
  g_queue_clear_full (&cache->entries, (GDestroyNotify) entry_free);
  g_cond_clear (&cache->built);
  g_mutex_clear (&cache->lock);
}

HB_DEFINE_SHARED (HbCache, hb_cache)

HbCache *
hb_cache_new (gsize budget)
{
  HbCache *cache = g_atomic_rc_box_new0 (HbCache);
  g_mutex_init (&cache->lock);
  g_cond_init (&cache->built);
  cache->budget = fmin (budget, fmax (hb_platform_free_memory (), 0) / 8);
  return cache;
}

static Entry *
touch (HbCache *cache, HbBuildFunc build, const char *key)
{
  for (GList *link = cache->entries.head; link; link = link->next)
    if (((Entry *) link->data)->build == build && g_str_equal (((Entry *) link->data)->key, key))
      {
        g_queue_unlink (&cache->entries, link);
        g_queue_push_head_link (&cache->entries, link);
        return link->data;
      }
  return NULL;
}

/* Returns the entries that it took out, to be freed once the lock is given up. */
static GList *
evict (HbCache *cache)
{
  GList *evicted = NULL;
  for (GList *link = cache->entries.tail, *newer;
       link && (cache->bytes > cache->budget || cache->entries.length > MAX_ENTRIES); link = newer)
    {
      newer = link->prev;
      if (!((Entry *) link->data)->value)
        continue;
      cache->bytes -= ((Entry *) link->data)->bytes;
      g_queue_unlink (&cache->entries, link);
      evicted = g_list_concat (link, evicted);
    }
  return evicted;
}

gpointer
hb_cache_peek (HbCache *cache, const char *key, HbBuildFunc build)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&cache->lock);
  Entry *entry = touch (cache, build, key);
  return entry && entry->value ? g_atomic_rc_box_acquire (entry->value) : NULL;
}

void
hb_cache_forget (HbCache *cache, gconstpointer value)
{
  g_mutex_lock (&cache->lock);
  GList *link = cache->entries.head;
  while (link && ((Entry *) link->data)->value != value)
    link = link->next;
  if (link)
    {
      cache->bytes -= ((Entry *) link->data)->bytes;
      g_queue_unlink (&cache->entries, link);
    }
  g_mutex_unlock (&cache->lock);
  g_list_free_full (link, (GDestroyNotify) entry_free);
}

gpointer
hb_cache_get (HbCache *cache, const char *key, HbBuildFunc build, gconstpointer input,
              GDestroyNotify unref, const HbWatch *watch, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&cache->lock);
  for (Entry *known; (known = touch (cache, build, key));)
    {
      if (known->value)
        return g_atomic_rc_box_acquire (known->value);
      if (hb_watch_stopped (watch, error))
        return NULL;
      g_cond_wait_until (&cache->built, &cache->lock,
                         g_get_monotonic_time () + 20 * G_TIME_SPAN_MILLISECOND);
    }
  Entry *entry = g_new (Entry, 1);
  *entry = (Entry){ .build = build, .key = g_strdup (key), .unref = unref };
  g_queue_push_head (&cache->entries, entry);
  g_mutex_unlock (&cache->lock);

  gsize bytes = strlen (key);
  gpointer value = build (input, &bytes, watch, error);

  g_mutex_lock (&cache->lock);
  g_queue_remove (&cache->entries, entry);
  if (value)
    {
      entry->value = g_atomic_rc_box_acquire (value);
      cache->bytes += entry->bytes = bytes;
      g_queue_push_head (&cache->entries, entry);
    }
  else
    entry_free (entry);
  GList *evicted = evict (cache);
  g_cond_broadcast (&cache->built);
  g_clear_pointer (&locker, g_mutex_locker_free);
  g_list_free_full (evicted, (GDestroyNotify) entry_free);
  return value;
}
