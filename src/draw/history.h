/* Convergence histories on a logarithmic axis. */
#pragma once

#include "draw/plot.h"

typedef struct
{
  HbTrace trace;
  HbCurveStyle style; /* one without a label gets no read-outs */
} HbHistoryCurve;

/* @tolerance is marked, and so is the view's step. */
void hb_history_plot (HbPen *pen, HbRect area, int count, const HbHistoryCurve *curves,
                      double tolerance);

static inline HbTrace
hb_trace_of (const HbSnapshot *run)
{
  return (HbTrace){ run->history, run->experiment->solver.measure };
}
