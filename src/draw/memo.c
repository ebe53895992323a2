#include "draw/memo.h"

static gsize
bytes_of (const HbRaster *raster)
{
  return sizeof (guint32) * raster->width * raster->height;
}

gboolean
hb_memo_recall (HbMemo *memo, const HbMesh *mesh, const GByteArray *recipe, HbRaster *raster)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&memo->lock);
  if (memo->mesh != mesh || !memo->pixel || memo->recipe->len != recipe->len
      || memcmp (memo->recipe->data, recipe->data, recipe->len) != 0)
    return FALSE;
  memcpy (raster->pixel, memo->pixel, bytes_of (raster));
  return TRUE;
}

void
hb_memo_keep (HbMemo *memo, const HbMesh *mesh, GByteArray *recipe, const HbRaster *raster)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&memo->lock);
  hb_mesh_unref (memo->mesh);
  g_clear_pointer (&memo->recipe, g_byte_array_unref);
  g_free (memo->pixel);
  memo->mesh = hb_mesh_ref (mesh);
  memo->recipe = g_byte_array_ref (recipe);
  memo->pixel = g_memdup2 (raster->pixel, bytes_of (raster));
}
