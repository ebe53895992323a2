/* Arrays that are freed together, and so can share huge pages.
 *
 * An array of its own has small pages at both ends, or throughout if it is under a few megabytes,
 * and faulting those in can take longer than the work that is done on them. */
#pragma once

#include "core/base/base.h"

/* All zeros make an empty pool that expects little. One thread at a time may take from it. */
typedef struct
{
  gsize expected; /* the bytes that will be taken; it grows if more are */
  gsize bytes;    /* those of its blocks so far */
  GSList *blocks;
  char *rest; /* of the newest block */
  gsize room;
} HbPool;

gpointer hb_pool_take (HbPool *pool, gsize bytes, gboolean zeroed) G_GNUC_MALLOC;
#define hb_pool_new(pool, Type, count) hb_pool_take (pool, (count) * sizeof (Type), FALSE)
#define hb_pool_new0(pool, Type, count) hb_pool_take (pool, (count) * sizeof (Type), TRUE)

void hb_pool_clear (HbPool *pool);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HbPool, hb_pool_clear)
