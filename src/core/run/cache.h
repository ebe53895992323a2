/* Keeps results, so that each is computed once while its inputs stand. Any number of
 * threads may use one cache: a thread that needs what another is computing waits for it. */
#pragma once

#include "core/base/watch.h"

typedef struct HbCache HbCache;
HB_DECLARE_SHARED (HbCache, hb_cache)

/* The least recently used values go when they take more than @budget bytes, or than a small share
 * of the memory that is free now. */
HbCache *hb_cache_new (gsize budget);

/* Computes a shared value (see HB_DECLARE_SHARED), and says how large it is. */
typedef gpointer (*HbBuildFunc) (gconstpointer input, gsize *bytes, const HbWatch *watch,
                                 GError **error);

/* A new reference to the value that @build makes for @key, which is built if need be. Each build
 * function has keys of its own. Failures are not kept. */
gpointer hb_cache_get (HbCache *cache, const char *key, HbBuildFunc build, gconstpointer input,
                       GDestroyNotify unref, const HbWatch *watch, GError **error);

/* The same, but NULL unless the value is ready. */
gpointer hb_cache_peek (HbCache *cache, const char *key, HbBuildFunc build);

/* Gives up @value, if the cache has it. */
void hb_cache_forget (HbCache *cache, gconstpointer value);
