/* Formulas in x and y that the user types, by muParser. One formula serves one thread. */
#pragma once

#include "core/mesh/geometry.h"

#define HB_MAX_FORMULA_LENGTH 2000
#define HB_MAX_FORMULA_NESTING 50

typedef struct HbFormula HbFormula;

/* @text holds @n_values (1 or 2) expressions with commas between them. Besides x and y it may use
 * pi, e and s, which stands for @strength. @what names the formula in messages. */
HbFormula *hb_formula_new (const char *text, int n_values, double strength, const char *what,
                           GError **error);
void hb_formula_free (HbFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbFormula, hb_formula_free)

gboolean hb_formula_is_constant (const HbFormula *formula);
gboolean hb_formula_uses_strength (const HbFormula *formula);

/* Where a value is not finite, these give 0 and remember the place for hb_formula_check(). */
double hb_formula_at (HbFormula *formula, HbPoint p);
HbPoint hb_formula_pair_at (HbFormula *formula, HbPoint p);

/* Fails if any value so far was not finite. @formula may be NULL. */
gboolean hb_formula_check (const HbFormula *formula, GError **error);
