/* The equation of an experiment, set for a slide. */
#pragma once

#include "core/experiment/experiment.h"

/* Pango markup. The user's formulas are escaped. */
char *hb_equation_dup_markup (const HbExperiment *experiment);
