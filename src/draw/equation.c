#include "draw/equation.h"

#include <locale.h>

#include "core/base/text.h"

#define LONGEST 60

/* Pango 1.50 warns when it shortens a line that has <sup> or <sub>. */
#define RAISED(text) "<span size='70%%' rise='5000'>" text "</span>"
#define LOWERED(text) "<span size='70%%' rise='-2500'>" text "</span>"

static void
append_number (GString *markup, double value)
{
  g_string_append_printf (markup, "%s%.6g", value < 0 ? "−" : "",
                          hb_number_round (fabs (value), 4));
}

/* Variables in italics, proper signs, and whole powers raised. */
static void
append_formula (GString *markup, const char *text)
{
  double number;
  if (hb_number_parse (text, &number))
    {
      append_number (markup, number);
      return;
    }
  const char *c = text;
  while (*c && c - text < LONGEST)
    {
      int n_letters = strspn (c, G_CSET_a_2_z G_CSET_A_2_Z),
          n_raised = *c == '^' ? (int) strspn (c + 1, G_CSET_DIGITS ".") : 0;
      g_autofree char *escaped = g_markup_escape_text (c, MAX (n_letters, 1));
      if (n_raised > 0)
        g_string_append_printf (markup, RAISED ("%.*s"), n_raised, c + 1);
      else if (n_letters == 1 && !(c > text && g_ascii_isdigit (c[-1])))
        g_string_append_printf (markup, "<i>%c</i>", *c);
      else
        g_string_append (markup, g_str_equal (escaped, "pi") ? "π"
                                 : *c == '*'                 ? "·"
                                 : *c == '-'                 ? "−"
                                 : *c == ','                 ? ", "
                                                             : escaped);
      c += n_raised > 0 ? n_raised + 1 : MAX (n_letters, 1);
    }
  if (*c)
    g_string_append (markup, "…");
}

static void
append_wind (GString *markup, const HbExperiment *experiment)
{
  HbPoint beta;
  g_string_append (markup, ",\u2003<i>β</i> = ");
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
      append_formula (markup, experiment->problem.beta);
    }
  g_string_append_c (markup, ')');
}

char *
hb_equation_dup_markup (const HbExperiment *experiment)
{
  const HbProblem *problem = &experiment->problem;
  HbPoint beta, d;
  double r = NAN;
  gboolean windy = !hb_experiment_get_wind (experiment, &beta) || beta.x != 0 || beta.y != 0;
  gboolean isotropic = hb_numbers_parse (problem->diffusion, 2, &d.x) && d.x == 1 && d.y == 1,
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
        append_formula (markup, problem->reaction);
      g_string_append (markup, r_is_number ? "\u2009<i>u</i>" : ")\u2009<i>u</i>");
    }
  g_string_append (markup, " = ");
  append_formula (markup, problem->source);
  if (windy)
    append_wind (markup, experiment);
  if (!isotropic)
    {
      g_string_append (markup, ",\u2003<i>D</i> = diag\u2009(");
      append_formula (markup, problem->diffusion);
      g_string_append_c (markup, ')');
    }
  gboolean short_data = !*problem->dirichlet_on && strlen (problem->dirichlet) < 16;
  g_string_append (markup, ",\u2003<i>u</i> = ");
  append_formula (markup, short_data ? problem->dirichlet : "g");
  /* Translators: as in “u = 0 on ∂Ω”. */
  g_string_append_printf (
      markup,
      *problem->neumann ? " %s Γ" LOWERED ("D") ",\u2003∂<i>u</i>/∂<i>n</i> = 0 %s Γ" LOWERED ("N")
                        : " %s ∂Ω",
      C_ ("boundary condition", "on"), C_ ("boundary condition", "on"));
  return g_string_free (markup, FALSE);
}
