/* Colours that stay apart for colour-blind eyes, and scales that are perceptually even. */
#pragma once

#include "core/base/base.h"

typedef struct
{
  double r, g, b;
} HbColour;

HbColour hb_colour_mix (HbColour a, HbColour b, double t);

/* As an opaque pixel of a cairo image. */
guint32 hb_colour_pixel (HbColour colour);

/* Black or white, whichever reads better on @ground. */
HbColour hb_colour_for_text_on (HbColour ground);

/* The @index-th of a few distinct colours, after Okabe and Ito. */
HbColour hb_colour_of_series (int index, gboolean dark);

/* Maps the values @low … @high to colours: viridis, or blue through white to red if @diverging. */
typedef struct
{
  double low, high;
  gboolean diverging;
  int n_classes; /* if not 0, the values are whole numbers, each with a colour of its own */
} HbScale;

/* Over the finite ones of @n values, and never of zero width. A diverging scale is centred on 0. */
HbScale hb_scale_fit (int n, const double *values, gboolean diverging);
HbScale hb_scale_new (double low, double high, gboolean diverging);

/* 0 at low and 1 at high; beyond them it goes on, but stays finite. */
static inline double
hb_scale_shade (const HbScale *scale, double value)
{
  double shade = (value - scale->low) / (scale->high - scale->low);
  return shade > -1e3 ? MIN (shade, 1e3) : -1e3;
}

HbColour hb_scale_colour (const HbScale *scale, double shade);

#define HB_N_SHADES 256
void hb_scale_fill_table (const HbScale *scale, guint32 table[HB_N_SHADES]);
