/* The equation of an experiment, set for a slide. */
#pragma once

#include "core/experiment/experiment.h"

/* Pango markup. The user's formulas are escaped, and if @abridged, long ones are cut short. */
char *hb_equation_dup_markup (const HbExperiment *experiment, gboolean abridged);

/* The conditions, if the problem gives any to parts, and otherwise "". Those that hold on no edge
 * of @mesh, which is nullable, are left out. */
char *hb_equation_dup_conditions_markup (const HbProblem *problem, const HbMesh *mesh,
                                         gboolean abridged);

/* "∂u/∂n = 0" and the like: in markup with long formulas cut short, or as plain text. */
char *hb_condition_dup_markup (const HbCondition *condition, const HbProblem *problem);
char *hb_condition_dup_text (const HbCondition *condition, const HbProblem *problem);

/* Whether the equation is short enough to share a line. That does not go by the wind's digits, so
 * it stays as it is while the wind turns. */
gboolean hb_equation_is_brief (const HbExperiment *experiment);
