/* Keeps the last image of one layer. While a hand moves, most layers of a draft are as they were in
 * the one before: the edges under a new wind, or the colours under a new mesh. */
#pragma once

#include "draw/raster.h"

/* All zeros make an empty one. Any thread may use it. */
typedef struct
{
  GMutex lock;
  HbMesh *mesh;
  GByteArray *recipe;
  guint32 *pixel;
} HbMemo;

/* @recipe has all that the image depends on, apart from the @mesh, and the raster's size too. If
 * the memo has that image, @raster gets it. */
gboolean hb_memo_recall (HbMemo *memo, const HbMesh *mesh, const GByteArray *recipe,
                         HbRaster *raster);
void hb_memo_keep (HbMemo *memo, const HbMesh *mesh, GByteArray *recipe, const HbRaster *raster);
