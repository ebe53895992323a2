/* Sums the triangles' contributions into a system, on as many threads as there are. */
#pragma once

#include "core/fem/system.h"

/* Fills in @system, whose matrix and load are zero and whose boundary values are set. Fails if
 * cancelled, or if a coefficient is unusable somewhere. */
gboolean hb_assemble (HbSystem *system, HbCoefficients *coefficients, const HbWatch *watch,
                      GError **error);
