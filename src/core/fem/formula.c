#include "core/fem/formula.h"

#include <muParserDLL.h>

#include "core/base/text.h"

/* Beyond this, squares and products of the data would overflow. */
#define LARGEST 1e100

struct HbFormula
{
  muParserHandle_t parser; /* NULL for plain numbers */
  char *text, *what;
  int n_values;
  HbPoint at; /* the parser reads x and y here */
  double strength, constant[2];
  gboolean varies, uses_strength, failed;
  HbPoint failed_at;
};

/* muParser's C interface keeps messages and names in static buffers, and sets up shared tables
 * with the first parser. Evaluating a parsed formula touches neither. */
G_LOCK_DEFINE_STATIC (muparser);

void
hb_formula_free (HbFormula *formula)
{
  if (formula->parser)
    mupRelease (formula->parser);
  g_free (formula->text);
  g_free (formula->what);
  g_free (formula);
}

static gboolean
fail_to_parse (const HbFormula *formula, const char *cause, GError **error)
{
  /* Translators: the name of a formula, its text, and what is wrong with it. */
  return hb_fail (error, HB_ERROR_INPUT, _ ("%s: cannot read the formula “%.80s”: %s"),
                  formula->what, formula->text, cause);
}

/* Refuses what muParser would take although it is no formula in x and y. */
static gboolean
check_text (const HbFormula *formula, GError **error)
{
  const char *text = formula->text;
  if (strlen (text) > HB_MAX_FORMULA_LENGTH)
    return hb_fail (error, HB_ERROR_LIMIT,
                    _ ("%s: the formula is longer than %d characters, which is the limit"),
                    formula->what, HB_MAX_FORMULA_LENGTH);
  for (int i = 0, depth = 0; text[i]; i++)
    {
      depth += (text[i] == '(') - (text[i] == ')');
      if (depth > HB_MAX_FORMULA_NESTING)
        return hb_fail (error, HB_ERROR_LIMIT,
                        _ ("%s: the formula nests more than %d brackets, which is the limit"),
                        formula->what, HB_MAX_FORMULA_NESTING);
      if (text[i] == '=' && text[i + 1] != '=' && (i == 0 || !strchr ("<>!=", text[i - 1])))
        return fail_to_parse (formula, _ ("write == to compare two values"), error);
      if (text[i] == '"' || !(g_ascii_isprint (text[i]) || text[i] == '\t'))
        return fail_to_parse (formula, _ ("it has a character that no formula uses"), error);
    }
  return TRUE;
}

static gboolean
parse (HbFormula *formula, GError **error)
{
  muParserHandle_t parser = formula->parser = mupCreate (muBASETYPE_FLOAT);
  mupDefineVar (parser, "x", &formula->at.x);
  mupDefineVar (parser, "y", &formula->at.y);
  mupDefineVar (parser, "s", &formula->strength);
  mupDefineConst (parser, "pi", G_PI);
  mupDefineConst (parser, "e", G_E);
  g_autofree char *lower = g_ascii_strdown (formula->text, -1);
  mupSetExpr (parser, lower);
  int n_values = 0;
  const double *values = mupEvalMulti (parser, &n_values);
  if (mupError (parser) || !values)
    return fail_to_parse (formula, mupGetErrorMsg (parser), error);
  if (n_values != formula->n_values)
    return fail_to_parse (formula,
                          formula->n_values == 2
                              ? _ ("it needs two values with a comma between them")
                              : _ ("it needs one value; decimals take a point"),
                          error);
  memcpy (formula->constant, values, n_values * sizeof *values);

  for (int k = mupGetExprVarNum (parser) - 1; k >= 0; k--)
    {
      const char *name;
      double *variable = NULL;
      mupGetExprVar (parser, k, &name, &variable);
      if (variable == &formula->strength)
        formula->uses_strength = TRUE;
      else
        formula->varies = TRUE;
    }
  return TRUE;
}

HbFormula *
hb_formula_new (const char *text, int n_values, double strength, const char *what, GError **error)
{
  g_autoptr (HbFormula) formula = g_new0 (HbFormula, 1);
  *formula = (HbFormula){
    .text = g_strdup (text), .what = g_strdup (what), .n_values = n_values, .strength = strength
  };
  if (!check_text (formula, error))
    return NULL;
  if (!hb_numbers_parse (text, n_values, formula->constant))
    {
      G_LOCK (muparser);
      gboolean parsed = parse (formula, error);
      G_UNLOCK (muparser);
      if (!parsed)
        return NULL;
    }
  if (!formula->varies
      && !(fabs (formula->constant[0]) <= LARGEST && fabs (formula->constant[1]) <= LARGEST))
    {
      fail_to_parse (formula, _ ("its value is NaN, infinite or above 1e100"), error);
      return NULL;
    }
  return g_steal_pointer (&formula);
}

gboolean
hb_formula_is_constant (const HbFormula *formula)
{
  return !formula->varies;
}

gboolean
hb_formula_uses_strength (const HbFormula *formula)
{
  return formula->uses_strength;
}

HbPoint
hb_formula_pair_at (HbFormula *formula, HbPoint p)
{
  if (!formula->varies)
    return (HbPoint){ formula->constant[0], formula->constant[1] };
  int n_values = 0;
  formula->at = p;
  const double *values = mupEvalMulti (formula->parser, &n_values);
  if (values && fabs (values[0]) <= LARGEST && fabs (values[n_values - 1]) <= LARGEST)
    return (HbPoint){ values[0], values[n_values - 1] };
  if (!formula->failed)
    formula->failed_at = p;
  formula->failed = TRUE;
  return (HbPoint){ 0, 0 };
}

double
hb_formula_at (HbFormula *formula, HbPoint p)
{
  return hb_formula_pair_at (formula, p).x;
}

gboolean
hb_formula_check (const HbFormula *formula, GError **error)
{
  if (!formula || !formula->failed)
    return TRUE;
  return hb_fail (error, HB_ERROR_INPUT,
                  _ ("%s: the formula “%.80s” is NaN, infinite or above 1e100 at (%s, %s)"),
                  formula->what, formula->text,
                  hb_number_text (hb_number_round (formula->failed_at.x, 6)).text,
                  hb_number_text (hb_number_round (formula->failed_at.y, 6)).text);
}
