#include "core/base/pool.h"

#include "core/base/platform.h"

#define HUGE_PAGE ((gsize) 2 << 20)
#define CACHE_LINE 64

static gsize
round_up (gsize bytes, gsize unit)
{
  return (bytes + unit - 1) / unit * unit;
}

typedef struct
{
  gpointer memory;
  gsize mapped; /* its bytes, or 0 if it is from the heap */
} Block;

static void
block_free (gpointer data)
{
  g_autofree Block *block = data;
  if (block->mapped > 0)
    hb_platform_unmap (block->memory, block->mapped);
  else
    g_free (block->memory);
}

/* A hole in the heap has had small pages, and would get small pages again. */
static char *
add_block (HbPool *pool, gsize bytes, gboolean is_huge)
{
  Block *block = g_new (Block, 1);
  *block = (Block){ is_huge ? hb_platform_map (bytes) : NULL, bytes };
  if (!block->memory)
    *block = (Block){ hb_new (char, bytes) };
  pool->blocks = g_slist_prepend (pool->blocks, block);
  return block->memory;
}

static void
add_huge_pages (HbPool *pool, gsize least)
{
  gsize wanted = pool->blocks ? MIN (4 * least, pool->expected) : pool->expected;
  pool->room = round_up (MAX (least, wanted), HUGE_PAGE);
  pool->bytes += pool->room;
  char *block = add_block (pool, pool->room + HUGE_PAGE, TRUE);
  pool->rest = block + (-(guintptr) block & (HUGE_PAGE - 1));
  hb_platform_prefer_huge_pages (pool->rest, pool->room);
}

gpointer
hb_pool_take (HbPool *pool, gsize bytes, gboolean zeroed)
{
  char *array;
  /* A large array beyond what was expected has little to gain, and may fill a hole in the heap. */
  gboolean is_extra = pool->blocks && bytes > MAX (pool->room, 2 * HUGE_PAGE);
  if (pool->expected < HUGE_PAGE / 4 || is_extra)
    {
      array = add_block (pool, bytes, FALSE);
      pool->bytes += bytes;
    }
  else
    {
      gsize taken = round_up (bytes + 1, CACHE_LINE);
      if (taken > pool->room)
        add_huge_pages (pool, taken);
      array = pool->rest;
      pool->rest += taken;
      pool->room -= taken;
    }
  return zeroed ? memset (array, 0, bytes) : array;
}

void
hb_pool_clear (HbPool *pool)
{
  g_slist_free_full (pool->blocks, block_free);
  *pool = (HbPool){ 0 };
}
