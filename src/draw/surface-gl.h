/* Shades a surface with OpenGL, off screen through EGL. No window is involved, so it serves worker
 * threads and the command line alike. All threads take turns at one context. */
#pragma once

#include "draw/raster.h"

typedef struct
{
  const HbMesh *mesh;
  const HbVertex *vertex;
  const guint32 *colours; /* [HB_N_SHADES] */
  const HbLighting *lighting;
  double greatest_depth;
  gboolean antialias;
  const HbWatch *watch;
} HbGlJob;

/* Fills the pixels of @raster, and its depth if it has one. FALSE if there is no usable OpenGL. */
gboolean hb_gl_shade (HbRaster *raster, const HbGlJob *job);

/* Whether OpenGL has been started already, and runs on a graphics card. */
gboolean hb_gl_is_accelerated (void);
