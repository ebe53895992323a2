#include <locale.h>
#include <muParserDLL.h>

#include "core/base/text.h"
#include "support.h"

#define STRENGTH 7

static const HbPoint places[] = { { 3, 2 }, { 0.47, 0.21 }, { 0.13, 0.83 }, { 0.71, 1.9 } };

static HbFormula *
new_formula (const char *text, HbFormulaShape shape)
{
  g_autoptr (GError) error = NULL;
  HbFormula *formula = hb_formula_new (text, shape, STRENGTH, "test", &error);
  g_assert_no_error (error);
  return formula;
}

static double
evaluate_at (const char *text, HbPoint p)
{
  g_autoptr (HbFormula) formula = new_formula (text, HB_FORMULA_SINGLE);
  double value = hb_formula_at (formula, p);
  return hb_formula_check (formula, NULL) ? value : NAN;
}

static double
evaluate (const char *text)
{
  return evaluate_at (text, places[0]);
}

/* The text as muParser itself reads it, which is how version 1 files were read. */
static double
evaluate_raw (const char *text, HbPoint p)
{
  double s = STRENGTH;
  muParserHandle_t parser = mupCreate (muBASETYPE_FLOAT);
  mupDefineVar (parser, "x", &p.x);
  mupDefineVar (parser, "y", &p.y);
  mupDefineVar (parser, "s", &s);
  mupDefineConst (parser, "pi", G_PI);
  mupDefineConst (parser, "e", G_E);
  g_autofree char *lower = g_ascii_strdown (text, -1);
  mupSetExpr (parser, lower);
  double value = mupEval (parser);
  gboolean failed = mupError (parser);
  mupRelease (parser);
  return failed ? NAN : value;
}

static gboolean
is_near (double value, double expected)
{
  return fabs (value - expected) <= 1e-9 * (1 + fabs (expected));
}

static void
assert_same (const char *text, double value, double expected)
{
  if (!is_near (value, expected))
    g_error ("“%s” gave %.17g, not %.17g", text, value, expected);
}

static char *
dup_refusal (const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HbFormula) formula = hb_formula_new (text, HB_FORMULA_SINGLE, 1, "test", &error);
  if (formula)
    g_error ("“%s” was not refused", text);
  return g_strdup (error->message);
}

static void
formulas_mean_what_mathematics_means (void)
{
  g_assert_cmpfloat (evaluate ("-x^2"), ==, -9);
  g_assert_cmpfloat (evaluate ("y^x^y"), ==, 512);
  g_assert_cmpfloat (evaluate ("2^-y"), ==, 0.25);
  g_assert_cmpfloat (evaluate ("X >= 3 ? s : 0"), ==, 7);
  g_assert_cmpfloat (evaluate ("pi"), ==, G_PI);
  g_assert_cmpfloat (evaluate ("max(x, y)/2"), ==, 1.5);
  assert_near (evaluate ("log(e^x)"), 3, 1e-14);
  assert_near (evaluate ("atan2(y, x)"), atan2 (2, 3), 1e-15);
}

static void
ordinary_typing_has_its_plain_meaning (void)
{
  const char *const cases[][2] = {
    { "x**2 + pow(y,3)", "x^2+y^3" },
    { "2x + 2pi + 2(x+1) + (x)(y) + x y + xy", "2*x+2*pi+2*(x+1)+3*x*y" },
    { "2e3x + 2e-3 + 2E−3 + 2e^x + 2e", "2000*x+0.004+2*e+2*e^x" },
    { "2pi^2 sin(pi x)sin(πy)", "2*pi^2*sin(pi*x)*sin(pi*y)" },
    { "x(1-x)y(1-y)", "x*(1-x)*y*(1-y)" },
    { "xe^(-y)cos (x) + e^x sin y + x^2 y^2", "x*exp(-y)*cos(x)+exp(x)*sin(y)+x^2*y^2" },
    { "1−x – 2×y·3÷4", "1-x-1.5*y" },
    { "x²y³ + x⁻¹ + eˣ + 2⁽ˣ⁺¹⁾", "x^2*y^3+1/x+exp(x)+2^(x+1)" },
    { "√x + √(x+y) + 2√2/3 + ∛8", "sqrt(x)+sqrt(x+y)+2*sqrt(2)/3+2" },
    { "\u00a0x\u202f+\u2009y\u200b\n", "x+y" },
    { "２𝑥＋𝜋", "2*x+pi" },
    { "½x + cos(60°)", "x/2+0.5" },
    { "x<0.5 and y<0.5 OR not x ≤ 2", "x<0.5&&y<0.5||x>2" },
    { "(x ≥ 0.47) & !(y ≠ 0.21)", "x>=0.47&&y==0.21" },
    { "|x-1| + 2|y| + ||x|-5| + |x||y|", "abs(x-1)+2*abs(y)+abs(abs(x)-5)+abs(x*y)" },
    { "|x|<0.2 || |y|>1", "abs(x)<0.2||abs(y)>1" },
    { "sin x + sin 2x + sin pi x + cos 2πy", "sin(x)+sin(2*x)+sin(pi*x)+cos(2*pi*y)" },
    { "sin x cos y + sinx * cosy + exp -x", "2*sin(x)*cos(y)+exp(-x)" },
    { "sin²x + cos^2(y) + sin(x)^2", "2*sin(x)^2+cos(y)^2" },
    { "[x+{y-1}]^{2} + Sin[x]", "(x+y-1)^2+sin(x)" },
    { "np.sin(math.pi*x) + x.^2.*y", "sin(pi*x)+x^2*y" },
    { "if(x<0.5, 1, 2) + --y", "(x<0.5?1:2)+y" },
    { "hypot(x,y) + cot x + arctan y", "sqrt(x^2+y^2)+cos(x)/sin(x)+atan(y)" },
    { "0.4<x<0.6", "0.4<x&&x<0.6" },
    { "1>y>=x>0.13 ? 2 : 3", "1>y&&y>=x&&x>0.13?2:3" },
    { "0.13<=x<=y<1", "0.13<=x&&x<=y&&y<1" },
    { "x==x==3", "x==3" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
      assert_same (cases[k][0], evaluate_at (cases[k][0], places[i]),
                   evaluate_raw (cases[k][1], places[i]));
}

static void
functions_have_their_known_values (void)
{
  const struct
  {
    const char *text;
    double value;
  } cases[] = {
    { "floor(-x/2)", -2 },    { "ceil(x/2)", 2 },
    { "trunc(-x/2)", -1 },    { "round(-2.5)", -3 },
    { "rint(-2.5)", -2 },     { "mod(-x, 2.5)", 2 },
    { "-x % 2.5", 2 },        { "fmod(-x, 2.5)", -0.5 },
    { "mod(x, -2.5)", -2 },   { "erf(1)", 0.8427007929497149 },
    { "erf(y)+erfc(y)", 1 },  { "sec(x)cos(x) + csc(x)sin(x)", 2 },
    { "sgn(-x)", -1 },        { "sech(y)cosh(y) + coth(y)tanh(y)", 2 },
    { "log1p(expm1(y))", 2 }, { "sum(x,y,1) + avg(x,y)", 8.5 },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    assert_same (cases[k].text, evaluate (cases[k].text), cases[k].value);
}

static void
every_function_is_found_by_its_name (void)
{
  for (const HbFunction *f = hb_functions; f->name; f++)
    {
      double at = g_str_has_suffix (f->name, "cosh") ? 1.5 : 0.5;
      g_autofree char *text = g_strdup_printf (f->of_one ? "2%s(x)" : "2%s(x,y)", f->name);
      if (f->of_one || f->of_two)
        g_assert_cmpfloat (evaluate_at (text, (HbPoint){ at, 0.3 }), ==,
                           2 * (f->of_one ? f->of_one (at) : f->of_two (at, 0.3)));
    }
}

static void
what_muparser_misreads_is_right (void)
{
  g_assert_cmpfloat (evaluate ("0.5&&1"), ==, 1);
  g_assert_cmpfloat (evaluate ("0||-1e-3"), ==, 1);
  g_assert_cmpfloat (evaluate ("sin(1)&&x^0"), ==, 1);
  g_assert_cmpfloat (evaluate ("_pi"), ==, G_PI);
  g_assert_cmpfloat (evaluate ("log2(2^29)"), ==, 29);
  assert_near (evaluate ("asinh(-1e9)"), -log (2e9), 1e-13);
  g_assert_cmpfloat (evaluate ("atanh(1e-20)"), ==, 1e-20);
  g_assert_cmpfloat (evaluate_at ("sqrt((0.3-x)/0.1)", (HbPoint){ 0.3, 0 }), ==, 0);
}

static const char *
pick (GRand *random, const char *choices, char *chosen)
{
  g_auto (GStrv) words = g_strsplit (choices, " ", -1);
  g_strlcpy (chosen, words[g_rand_int_range (random, 0, g_strv_length (words))], 16);
  return chosen;
}

#define PICK(choices) pick (random, choices, (char[16]){ 0 })

/* Text in muParser's own syntax, with few brackets, so that precedence matters. */
static void
append_random (GString *text, GRand *random, int depth)
{
  const char *form
      = depth == 0 ? "v" : PICK ("v #a# #a# #a# #a# #c# #l# #^v -# (#) f(#) g(#,#) #?#:#");
  for (; *form; form++)
    if (*form == '#')
      append_random (text, random, depth - 1);
    else
      g_string_append (text, *form == 'v'   ? PICK ("X X Y S pi e 2 3 0.3 .5 1. 1e-1 0 1")
                             : *form == 'a' ? PICK ("+ - * /")
                             : *form == 'c' ? PICK ("< <= > >= == !=")
                             : *form == 'l' ? PICK ("&& ||")
                             : *form == 'f' ? PICK ("sin cos atan tanh exp sqrt abs ln log log10")
                             : *form == 'g' ? PICK ("min max sum avg")
                                            : (char[2]){ *form });
}

static char *
new_random (GRand *random)
{
  GString *text = g_string_new (NULL);
  append_random (text, random, g_rand_int_range (random, 1, 5));
  return g_string_free (text, FALSE);
}

/* Whether muParser gives another value when it cannot regroup the operations on variables, as for
 * 3+X-3!=X. Then rounding decided, and the formula had no meaning to keep. */
static gboolean
hangs_on_regrouping (const char *text, HbPoint p, double value)
{
  g_autoptr (GString) hidden = g_string_new (text);
  g_string_replace (hidden, "X", "sum(x)", 0);
  g_string_replace (hidden, "Y", "sum(y)", 0);
  g_string_replace (hidden, "S", "sum(s)", 0);
  return !is_near (evaluate_raw (hidden->str, p), value);
}

/* Whatever muParser took is still taken, from a version 1 file at least. Unless it is one of the
 * formulas for which a file is marked as version 2, it has the value that it had. */
static void
released_formulas_keep_their_meaning (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  int n_compared = 0, n_tried = g_test_thorough () ? 50000 : 3000;
  for (int k = 0; k < n_tried; k++)
    {
      g_autofree char *text = new_random (random);
      HbPoint p = { g_rand_double (random), g_rand_double (random) };
      double before = evaluate_raw (text, p);
      if (!(fabs (before) < 1e6))
        continue;
      g_autofree char *upgraded = hb_syntax_dup_from_the_left (text);
      g_autoptr (HbSyntax) syntax = hb_syntax_new (upgraded, NULL);
      g_assert_nonnull (syntax);
      if (hb_term_any (syntax->root, hb_term_was_misread))
        continue;
      double now = evaluate_at (upgraded, p);
      if (!is_near (now, before) && hangs_on_regrouping (text, p, before))
        continue;
      assert_same (text, now, before);
      n_compared++;
    }
  g_test_message ("%d of %d formulas were compared", n_compared, n_tried);
  g_assert_cmpint (n_compared, >, n_tried / 2);
}

/* The optimiser has constants to work on in one of the two, and not in the other. */
static void
a_number_acts_exactly_as_a_variable_of_that_value (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);
  for (int k = 0; k < (g_test_thorough () ? 50000 : 3000); k++)
    {
      g_autofree char *raw = new_random (random);
      g_autofree char *lower = g_ascii_strdown (raw, -1);
      g_autofree char *text = hb_syntax_dup_from_the_left (lower);
      g_autoptr (GString) fixed = g_string_new (text);
      g_string_replace (fixed, "y", "0.3", 0);
      g_autoptr (HbFormula) formula
          = hb_formula_new (fixed->str, HB_FORMULA_SINGLE, STRENGTH, "", NULL);
      HbPoint p = { k % 2 ? 0.3 : 0.7, 0.3 };
      if (formula && !strchr (text, '^') && isfinite (evaluate_at (text, p))
          && hb_formula_at (formula, p) != evaluate_at (text, p))
        g_error ("“%s” changes when y is written out", text);
    }
}

static void
two_meanings_are_refused_with_both (void)
{
  const char *const cases[][3] = {
    { "1/2x", "(1/2)x", "1/(2x)" },
    { "y+x/2 pi y", "(x/2) pi y", "x/(2 pi y)" },
    { "1/2(x+1)", "(1/2)(x+1)", "1/(2(x+1))" },
    { "e^2x", "(e^2)x", "e^(2x)" },
    { "e^-s x", "(e^-s) x", "e^(-s x)" },
    { "e^x²y", "(e^x²)y", "e^(x²y)" },
    { "x**2y", "(x**2)y", "x**(2y)" },
    { "sin x/2", "(sin x)/2", "sin (x/2)" },
    { "sin pi*x", "(sin pi)*x", "sin (pi*x)" },
    { "sin x y", "(sin x) y", "sin (x y)" },
    { "√2x", "(√2)x", "√(2x)" },
    { "sin^-1(x/4)", "asin(x/4)", "1/sin(x/4)" },
    { "tan⁻¹x", "atan(x)", "1/tan(x)" },
    { "x2", "x*2", "x^2" },
    { "(x+1)2", "(x+1)*2", "(x+1)^2" },
    { "2e - 3", "2*e - 3", "2e-3" },
    { "1e^-3", "1*e^-3", "1e-3" },
    { "!x<2", "(!x)<2", "!(x<2)" },
    { "0<x>y", "(0<x)>y", "0<x and x>y" },
    { "x<1 == y<0.5", "((x<1) == y)<0.5", "(x<1) == (y<0.5)" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autofree char *message = dup_refusal (cases[k][0]);
      g_autofree char *both = g_strdup_printf ("“%s” or “%s”", cases[k][1], cases[k][2]);
      if (!strstr (message, both))
        g_error ("%s", message);
      gboolean differ = FALSE;
      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        differ |= evaluate_at (cases[k][1], places[i]) != evaluate_at (cases[k][2], places[i]);
      g_assert_true (differ);
    }
}

static void
refusals_name_the_cause_and_the_place (void)
{
  const char *const cases[][2] = {
    { "π + zeta", "character 5, “zeta” is unknown" },
    { "x<1 xor y<1", "“xor” is unknown" },
    { "sine(x)", "can mean" },
    { "1+rnd()", "character 3, “rnd” would differ" },
    { "2*(x+1", "character 3, “(” is not closed" },
    { "(x+1]", "character 1, “(” is not closed" },
    { "x+1)", "character 4, “)” is out of place" },
    { "x*/y", "character 3, “/” is out of place" },
    { "x+", "character 3, the formula ends" },
    { "1 000", "operator is missing" },
    { "x[0]", "index" },
    { "x<1?2", "character 4, “?” lacks" },
    { "y=x", "==" },
    { "x$", "U+0024" },
    { "x*10% + 1", "per cent" },
    { "\u00ad5", "U+00AD" },
    { "1e999", "too large" },
    { "log2x", "log2 needs 1 value in brackets" },
    { "atan2(x)", "atan2 needs 2 values" },
    { "max", "list of values" },
    { "0,5*x", "as in “0.5*x”" },
    { "x,y", "not a pair" },
    { "sin((0,5))", "a pair stands" },
    { "1,2,3", "more than two" },
    { "max(x,y);1", "semicolon" },
    { "(x<1)|(y<1)|(x>2)", "bars" },
    { "|2|x|-1|", "bars" },
    { "\xff", "U+FFFD" },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autofree char *message = dup_refusal (cases[k][0]);
      if (!strstr (message, cases[k][1]))
        g_error ("%s", message);
    }
}

static void
pairs_may_be_bracketed_and_scaled (void)
{
  const char *const pairs[] = {
    "-3,0.5",       "(−3, 0.5)",      "[-x, 1/y]",
    "-3; 0,5",      "(-x,min(1,.5))", "(-6, 1)/y",
    "-0.5(2x, -1)", "(-x,0) + (0,½)", "x>y ? (-3,.5) : (0,0)",
  };
  for (gsize k = 0; k < G_N_ELEMENTS (pairs); k++)
    {
      g_autoptr (HbFormula) formula = new_formula (pairs[k], HB_FORMULA_PAIR);
      HbPoint value = hb_formula_pair_at (formula, places[0]);
      assert_same (pairs[k], value.x, -3);
      assert_same (pairs[k], value.y, 0.5);
    }
  test_refused ("beta=(1,0)+1", "a pair stands");
  test_refused ("beta=(1,0)*(0,1)", "a pair stands");
}

static void
one_diffusion_serves_both_directions (void)
{
  const char *const values[] = { "0.01", "1/4", "1+max(x,y)" };
  for (gsize k = 0; k < G_N_ELEMENTS (values); k++)
    {
      g_autoptr (HbSnapshot) one = test_solve ("refine=1 beta=1,2 diffusion=%s", values[k]);
      g_autoptr (HbSnapshot) two
          = test_solve ("refine=1 beta=1,2 diffusion=%s,%s", values[k], values[k]);
      g_assert_cmpfloat (test_u_max (one), ==, test_u_max (two));
    }
  test_refused ("diffusion=0,01", "decimals take a point");
}

static void
numbers_are_read_as_they_are_typed (void)
{
  const char *const good[]
      = { "-2e-8", "−2e−8", "\u00a0–0.00000002\u200e", "-2×10⁻⁸", "-2 * 10^-8", "－２e-8" };
  const char *const bad[]
      = { "", "2²", "2,5", "1 000", "110^2", "2^10^2", "10^2.5", "(1)", "\xff" };
  double value, pair[2];
  for (gsize k = 0; k < G_N_ELEMENTS (good); k++)
    g_assert_true (hb_number_parse (good[k], &value) && value == -2e-8);
  for (gsize k = 0; k < G_N_ELEMENTS (bad); k++)
    g_assert_false (hb_number_parse (bad[k], &value));
  g_assert_true (hb_numbers_parse ("(−10², 10^3)", 2, pair) && pair[0] == -100 && pair[1] == 1000);
}

static void
the_longest_formulas_are_evaluated (void)
{
  const char *const units[]
      = { "x", "x²", "√x+", "x&", "x%", "!", "-", "x°", "⅓x*", "x<", "1e14x+" };
  for (gsize k = 0; k < G_N_ELEMENTS (units); k++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      for (int n = (HB_MAX_FORMULA_LENGTH - 1) / g_utf8_strlen (units[k], -1); n > 0; n--)
        g_string_append (text, units[k]);
      hb_formula_free (new_formula (g_string_append_c (text, 'y')->str, HB_FORMULA_SINGLE));
    }
}

static void
the_locale_changes_no_formula (void)
{
  if (!setlocale (LC_NUMERIC, "de_DE.UTF-8"))
    {
      g_test_skip ("there is no German locale");
      return;
    }
  g_assert_cmpfloat (evaluate ("0.5x + max(1,5) + 1e-8"), ==, 6.5 + 1e-8);
  setlocale (LC_NUMERIC, "C");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (formulas_mean_what_mathematics_means);
  ADD_TEST (ordinary_typing_has_its_plain_meaning);
  ADD_TEST (functions_have_their_known_values);
  ADD_TEST (every_function_is_found_by_its_name);
  ADD_TEST (what_muparser_misreads_is_right);
  ADD_TEST (released_formulas_keep_their_meaning);
  ADD_TEST (a_number_acts_exactly_as_a_variable_of_that_value);
  ADD_TEST (two_meanings_are_refused_with_both);
  ADD_TEST (refusals_name_the_cause_and_the_place);
  ADD_TEST (pairs_may_be_bracketed_and_scaled);
  ADD_TEST (one_diffusion_serves_both_directions);
  ADD_TEST (numbers_are_read_as_they_are_typed);
  ADD_TEST (the_longest_formulas_are_evaluated);
  ADD_TEST (the_locale_changes_no_formula);

  return g_test_run ();
}
