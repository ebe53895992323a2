#include "draw/equation.h"

#include <locale.h>

#include "core/analysis/rim-survey.h"
#include "core/base/text.h"

/* The most characters of a formula; and if it is abridged, in the equation and in a condition. */
#define LONGEST 200
#define ABRIDGED 60
#define ABRIDGED_IN_CONDITION 28

#define MOST_CONDITIONS 40

/* Pango 1.50 warns when it shortens a line that has <sup>. */
#define RAISED(text) "<span size='70%%' rise='5000'>" text "</span>"

static void
append_number (GString *markup, double value)
{
  g_string_append_printf (markup, "%s%.6g", value < 0 ? "−" : "",
                          hb_number_round (fabs (value), 4));
}

/* A formula on its way into markup. */
typedef struct
{
  GString *markup;
  int room; /* in characters; negative once the formula has been cut short */
  gboolean raised;
  gboolean after_digit;
} Line;

static void
put (Line *line, const char *text, gboolean italic)
{
  if (line->room < 0)
    return;
  line->room -= g_utf8_strlen (text, -1);
  line->after_digit = *text ? g_ascii_isdigit (text[strlen (text) - 1]) : line->after_digit;
  g_autofree char *escaped = g_markup_escape_text (line->room < 0 ? "…" : text, -1);
  g_string_append_printf (line->markup, italic ? "<i>%s</i>" : "%s", escaped);
}

static void put_term (Line *line, const HbTerm *term);

static void
put_list (Line *line, const char *open, const HbTerm *first, const char *close)
{
  put (line, open, FALSE);
  for (const HbTerm *term = first; term; term = term->next)
    {
      put_term (line, term);
      put (line, term->next ? ", " : close, FALSE);
    }
}

/* Pango raises one level. Above that, squares and cubes have characters of their own. */
static void
put_exponent (Line *line, const HbTerm *exponent)
{
  const HbTerm *bare = exponent->symbol == HB_SYMBOL_OPEN ? exponent->first : exponent;
  if (line->raised)
    {
      gboolean has_character = bare->value == 2 || bare->value == 3;
      put (line, !has_character ? "^" : bare->value == 2 ? "²" : "³", FALSE);
      if (!has_character)
        put_term (line, exponent);
      return;
    }
  g_autoptr (GString) markup = g_string_new (NULL);
  Line above = { markup, line->room, TRUE };
  put_term (&above, bare);
  g_string_append_printf (line->markup, RAISED ("%s"), markup->str);
  line->room = above.room;
  line->after_digit = above.after_digit;
}

static gboolean
is_word (const HbTerm *term)
{
  return term->symbol == HB_SYMBOL_FUNCTION || term->symbol == HB_SYMBOL_QUESTION;
}

static gboolean
begins_with_number (const HbTerm *term)
{
  if (!term->first)
    return g_ascii_isdigit (*term->name) || *term->name == '.';
  return !term->function && term->first->next && begins_with_number (term->first);
}

/* Between digits, a raised dot would pass for a decimal point. */
static const char *
sign_of (const HbTerm *term, gboolean after_digit)
{
  if (term->symbol == HB_SYMBOL_TIMES && after_digit && begins_with_number (term->first->next))
    return "×";
  static const char *const signs[] = {
    [HB_SYMBOL_PLUS] = "+",    [HB_SYMBOL_MINUS] = "−",      [HB_SYMBOL_TIMES] = "·",
    [HB_SYMBOL_OVER] = "/",    [HB_SYMBOL_MODULO] = " mod ", [HB_SYMBOL_LESS] = "<",
    [HB_SYMBOL_AT_MOST] = "≤", [HB_SYMBOL_GREATER] = ">",    [HB_SYMBOL_AT_LEAST] = "≥",
    [HB_SYMBOL_EQUAL] = "==",  [HB_SYMBOL_UNEQUAL] = "≠",
  };
  if (term->symbol == HB_SYMBOL_BESIDE)
    return hb_term_any (term->first->next, is_word) || is_word (term->first) ? "\u2009" : "";
  return signs[term->symbol];
}

/* The tree keeps the user's brackets, so none need be added. */
static void
put_term (Line *line, const HbTerm *term)
{
  const HbTerm *a = term->first;
  if (!a)
    put (line, g_str_equal (term->name, "pi") ? "π" : term->name,
         term->symbol == HB_SYMBOL_VARIABLE || g_str_equal (term->name, "e"));
  else if (term->function)
    {
      put (line, term->function->of_one == sqrt ? "√" : term->name, FALSE);
      put_list (line, "(", a, ")");
    }
  else if (term->symbol == HB_SYMBOL_OPEN)
    put_list (line, "(", a, ")");
  else if (term->symbol == HB_SYMBOL_BAR)
    put_list (line, "|", a, "|");
  else if (term->symbol == HB_SYMBOL_COMMA)
    put_list (line, "", a, "");
  else if (term->symbol == HB_SYMBOL_DEGREES)
    put_list (line, "", a, "°");
  else if (term->symbol == HB_SYMBOL_POWER)
    {
      put_term (line, a);
      put_exponent (line, a->next);
    }
  else if (term->symbol == HB_SYMBOL_QUESTION)
    {
      put_term (line, a);
      put (line, " ? ", FALSE);
      put_term (line, a->next);
      put (line, " : ", FALSE);
      put_term (line, a->next->next);
    }
  else
    { /* logic is spelt as it was typed */
      gboolean is_logic = term->symbol >= HB_SYMBOL_AND,
               is_spaced = is_logic && g_ascii_isalpha (*term->name);
      if (a->next)
        put_term (line, a);
      put (line, is_spaced && a->next ? " " : "", FALSE);
      put (line, is_logic ? term->name : sign_of (term, line->after_digit), FALSE);
      put (line, is_spaced ? " " : "", FALSE);
      put_term (line, a->next ? a->next : a);
    }
}

/* Variables in italics, proper signs, and powers raised. A pair is given without its brackets. */
static void
append_within (GString *markup, const char *text, int room)
{
  double number;
  if (hb_number_parse (text, &number))
    {
      append_number (markup, number);
      return;
    }
  g_autoptr (HbSyntax) syntax = hb_syntax_new (text, NULL);
  Line line = { markup, room };
  if (!syntax) /* numbers that only C reads, such as 0x10 */
    put (&line, text, FALSE);
  else if (syntax->root->symbol == HB_SYMBOL_OPEN && syntax->root->is_pair)
    put_term (&line, syntax->root->first);
  else
    put_term (&line, syntax->root);
}

static gboolean
diffusion_is_one (const HbProblem *problem)
{
  g_autoptr (HbFormula) formula
      = hb_formula_new (problem->diffusion, HB_FORMULA_SINGLE_OR_PAIR, 1, "", NULL);
  if (!formula || !hb_formula_is_constant (formula) || hb_formula_uses_strength (formula))
    return FALSE;
  HbPoint d = hb_formula_pair_at (formula, (HbPoint){ 0, 0 });
  return d.x == 1 && d.y == 1;
}

static void
append_diffusion (GString *markup, const char *text, int room)
{
  g_autoptr (HbSyntax) syntax = hb_syntax_new (text, NULL);
  gboolean is_pair = syntax && syntax->root->is_pair;
  g_string_append (markup, is_pair ? ",\u2003<i>D</i> = diag\u2009(" : ",\u2003<i>D</i> = ");
  append_within (markup, text, room);
  g_string_append (markup, is_pair ? ")" : "");
}

static void
append_wind (GString *markup, const HbExperiment *experiment, int room)
{
  HbPoint beta;
  g_string_append (markup, ",\u2003<i>β</i> = ");
  if (hb_problem_has_potential_flow (&experiment->problem))
    {
      append_number (markup, experiment->problem.strength);
      g_string_append (markup, "\u2009∇<i>φ</i>");
      return;
    }
  if (hb_experiment_get_wind (experiment, &beta))
    {
      g_string_append_c (markup, '(');
      append_number (markup, beta.x);
      g_string_append (markup,
                       g_str_equal (localeconv ()->decimal_point, ",") ? ";\u2002" : ",\u2002");
      append_number (markup, beta.y);
    }
  else
    {
      if (experiment->problem.strength != 1)
        append_number (markup, experiment->problem.strength);
      g_string_append (markup, "\u2009(");
      append_within (markup, experiment->problem.beta, room);
    }
  g_string_append_c (markup, ')');
}

static gboolean
has_conditions_on_parts (const HbProblem *problem)
{
  for (int kind = 0; kind < HB_N_CONDITIONS; kind++)
    if (problem->on[kind][strspn (problem->on[kind], ",; \t")])
      return TRUE;
  return FALSE;
}

/* Translators: as in “u = 0 on ∂Ω”. */
#define ON C_ ("boundary condition", "on")

char *
hb_equation_dup_markup (const HbExperiment *experiment, gboolean abridged)
{
  int room = abridged ? ABRIDGED : LONGEST;
  const HbProblem *problem = &experiment->problem;
  HbPoint beta;
  double r = NAN;
  gboolean windy = !hb_experiment_get_wind (experiment, &beta) || beta.x != 0 || beta.y != 0;
  gboolean isotropic = diffusion_is_one (problem),
           r_is_number = hb_number_parse (problem->reaction, &r);

  GString *markup = g_string_new (isotropic ? "−Δ<i>u</i>" : "−∇·(<i>D</i>∇<i>u</i>)");
  if (windy)
    g_string_append (markup, " + <i>β</i>·∇<i>u</i>");
  if (!r_is_number || r != 0)
    {
      g_string_append (markup, !r_is_number ? " + (" : r < 0 ? " − " : " + ");
      if (r_is_number)
        append_number (markup, fabs (r));
      else
        append_within (markup, problem->reaction, room);
      g_string_append (markup, r_is_number ? "\u2009<i>u</i>" : ")\u2009<i>u</i>");
    }
  g_string_append (markup, " = ");
  append_within (markup, problem->source, room);
  if (windy)
    append_wind (markup, experiment, room);
  if (!isotropic)
    append_diffusion (markup, problem->diffusion, room);
  if (!has_conditions_on_parts (problem))
    {
      g_string_append (markup, ",\u2003<i>u</i> = ");
      append_within (markup, problem->dirichlet, abridged ? ABRIDGED_IN_CONDITION : LONGEST);
      g_string_append_printf (markup, " %s ∂Ω", ON);
    }
  return g_string_free (markup, FALSE);
}

/* Whether @text is one number above 0, which can stand before u without brackets. */
static gboolean
is_positive_number (const char *text)
{
  double number;
  return hb_number_parse (text, &number) && number > 0;
}

static char *
dup_condition (const HbCondition *condition, const HbProblem *problem, int room)
{
  GString *markup = g_string_new (condition->kind == HB_CONDITION_VALUE ? "<i>u</i>"
                                  : diffusion_is_one (problem)          ? "∂<i>u</i>/∂<i>n</i>"
                                                               : "<i>n</i>·<i>D</i>∇<i>u</i>");
  if (g_strcmp0 (condition->alpha_text, "1") == 0)
    g_string_append (markup, " + <i>u</i>");
  else if (condition->alpha_text)
    {
      gboolean bare = is_positive_number (condition->alpha_text);
      g_string_append (markup, bare ? " + " : " + (");
      append_within (markup, condition->alpha_text, room);
      g_string_append (markup, bare ? "\u2009<i>u</i>" : ")\u2009<i>u</i>");
    }
  g_string_append (markup, " = ");
  append_within (markup, condition->g_text ? condition->g_text : "0", room);
  return g_string_free (markup, FALSE);
}

char *
hb_condition_dup_markup (const HbCondition *condition, const HbProblem *problem)
{
  return dup_condition (condition, problem, ABRIDGED_IN_CONDITION);
}

char *
hb_condition_dup_text (const HbCondition *condition, const HbProblem *problem)
{
  const char *left = condition->kind == HB_CONDITION_VALUE ? "u"
                     : diffusion_is_one (problem)          ? "∂u/∂n"
                                                           : "n·D∇u";
  const char *g = condition->g_text ? condition->g_text : "0";
  if (!condition->alpha_text)
    return g_strdup_printf ("%s = %s", left, g);
  return g_strdup_printf (is_positive_number (condition->alpha_text) ? "%s + %s u = %s"
                                                                     : "%s + (%s) u = %s",
                          left, condition->alpha_text, g);
}

/* Parts that follow one another with the same condition share it. */
char *
hb_equation_dup_conditions_markup (const HbProblem *problem, const HbMesh *mesh, gboolean abridged)
{
  int room = abridged ? ABRIDGED_IN_CONDITION : LONGEST;
  g_autoptr (HbConditions) conditions
      = hb_conditions_new (problem->on, problem->dirichlet, problem->strength, NULL);
  if (!conditions || conditions->all->len == 0)
    return g_strdup ("");
  g_autofree guint8 *in_force = mesh ? hb_rim_dup_in_force (mesh, problem) : NULL;
  GString *markup = g_string_new (NULL);
  g_autofree char *last = NULL;
  for (guint k = 0, count = 0; k < conditions->all->len; k++)
    {
      const HbCondition *condition = conditions->all->pdata[k];
      if (in_force && !in_force[k])
        continue;
      if (count++ == MOST_CONDITIONS)
        return g_string_free (g_string_append (markup, " …"), FALSE);
      char *own = dup_condition (condition, problem, room);
      g_autofree char *part = g_markup_escape_text (condition->part, -1);
      if (g_strcmp0 (own, last) == 0)
        g_string_append_printf (markup, ", %s", part);
      else
        g_string_append_printf (markup, "%s%s %s %s", last ? ";\u2003" : "", own, ON, part);
      g_free (last);
      last = own;
    }
  g_autofree char *rest = dup_condition (conditions->rest, problem, room);
  if (!last)
    g_string_append_printf (markup, "%s %s ∂Ω", rest, ON);
  else if (!in_force || in_force[conditions->all->len])
    /* Translators: as in “u = 1 on left; u = 0 elsewhere”. */
    g_string_append_printf (markup, ";\u2003%s %s", rest, _ ("elsewhere"));
  return g_string_free (markup, FALSE);
}

gboolean
hb_equation_is_brief (const HbExperiment *experiment)
{
  const HbProblem *problem = &experiment->problem;
  HbPoint beta;
  return (hb_experiment_get_wind (experiment, &beta) || hb_problem_has_potential_flow (problem))
         && diffusion_is_one (problem)
         && strlen (problem->source) + strlen (problem->reaction) + strlen (problem->dirichlet)
                <= 6;
}
