/* Where the true error lies, and how well the estimate knows it. */
#pragma once

#include "core/analysis/values.h"
#include "core/fem/true-error.h"

typedef struct
{
  HbTrueError norms;
  HbValues *miss;  /* u_h − u at each node */
  HbValues *error; /* in each element, in the energy norm that the estimate is for */
  HbValues *ratio; /* the estimate over that, or over a thousandth of its mean if that is more */
  double total, estimated; /* the roots of their square sums */
  gboolean misses_values;  /* the true solution does not take the given boundary values */
} HbAccuracy;
HB_DECLARE_SHARED (HbAccuracy, hb_accuracy)

/* Fails unless the true solution is known. */
HbAccuracy *hb_accuracy_new (const HbSystem *system, const double *u, const HbValues *estimate,
                             const HbWatch *watch, GError **error);
