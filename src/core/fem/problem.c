#include "core/fem/problem.h"

const HbProblem hb_problem_poisson = {
  .beta = "0,0",
  .strength = 1,
  .diffusion = "1,1",
  .reaction = "0",
  .source = "1",
  .dirichlet = "0",
  .dirichlet_on = "",
  .neumann = "",
  .exact = "",
};

#define STRINGS_OF(p)                                                           \
  {                                                                             \
    &(p)->beta, &(p)->diffusion, &(p)->reaction, &(p)->source, &(p)->dirichlet, \
        &(p)->dirichlet_on, &(p)->neumann, &(p)->exact                          \
  }

void
hb_problem_copy (HbProblem *copy, const HbProblem *problem)
{
  *copy = *problem;
  char **strings[] = STRINGS_OF (copy);
  for (gsize k = 0; k < G_N_ELEMENTS (strings); k++)
    *strings[k] = g_strdup (*strings[k]);
}

void
hb_problem_clear (HbProblem *problem)
{
  char **strings[] = STRINGS_OF (problem);
  for (gsize k = 0; k < G_N_ELEMENTS (strings); k++)
    g_clear_pointer (strings[k], g_free);
}

void
hb_coefficients_free (HbCoefficients *c)
{
  HbFormula *formulas[] = { c->beta, c->diffusion, c->reaction, c->source, c->dirichlet, c->exact };
  for (gsize k = 0; k < G_N_ELEMENTS (formulas); k++)
    g_clear_pointer (&formulas[k], hb_formula_free);
  g_hash_table_unref (c->dirichlet_on);
  g_strfreev (c->neumann);
  g_free (c);
}

static gboolean
parse_dirichlet_on (HbCoefficients *c, const char *list, GError **error)
{
  g_auto (GStrv) items = g_strsplit (list, ";", -1);
  for (char **item = items; *item; item++)
    {
      char *equals = strchr (*item, '=');
      if (!equals)
        return hb_fail (error, HB_ERROR_INPUT,
                        _ ("The boundary value “%s” is not of the form LABEL=FORMULA"), *item);
      *equals = '\0';
      HbFormula *formula = hb_formula_new (equals + 1, 1, c->strength, _ ("Boundary value"), error);
      if (!formula)
        return FALSE;
      g_hash_table_insert (c->dirichlet_on, g_strdup (g_strstrip (*item)), formula);
    }
  return TRUE;
}

HbCoefficients *
hb_coefficients_new (const HbProblem *problem, GError **error)
{
  g_autoptr (HbCoefficients) c = g_new0 (HbCoefficients, 1);
  double s = c->strength = problem->strength;
  c->c0 = problem->c0;
  c->dirichlet_on
      = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) hb_formula_free);
  c->neumann = g_strsplit (problem->neumann, ",", -1);
  for (char **label = c->neumann; *label; label++)
    g_strstrip (*label);

  const struct
  {
    HbFormula **formula;
    const char *text;
    int n_values;
    const char *what;
  } parts[] = {
    { &c->beta, problem->beta, 2, _ ("Wind β") },
    { &c->diffusion, problem->diffusion, 2, _ ("Diffusion") },
    { &c->reaction, problem->reaction, 1, _ ("Reaction") },
    { &c->source, problem->source, 1, _ ("Source") },
    { &c->dirichlet, problem->dirichlet, 1, _ ("Boundary value") },
    { &c->exact, *problem->exact ? problem->exact : NULL, 1, _ ("True solution") },
  };
  for (gsize k = 0; k < G_N_ELEMENTS (parts); k++)
    if (parts[k].text
        && !(*parts[k].formula
             = hb_formula_new (parts[k].text, parts[k].n_values, s, parts[k].what, error)))
      return NULL;
  return parse_dirichlet_on (c, problem->dirichlet_on, error) ? g_steal_pointer (&c) : NULL;
}

HbPoint
hb_coefficients_wind (HbCoefficients *coefficients, HbPoint p)
{
  HbPoint beta = hb_formula_pair_at (coefficients->beta, p);
  return (HbPoint){ coefficients->strength * beta.x, coefficients->strength * beta.y };
}

HbPoint
hb_coefficients_diffusion (HbCoefficients *coefficients, HbPoint p)
{
  HbPoint d = hb_formula_pair_at (coefficients->diffusion, p);
  if (d.x > 1e-100 && d.y > 1e-100)
    return d;
  coefficients->diffusion_failed = TRUE;
  return (HbPoint){ 1, 1 };
}

HbPoint
hb_coefficients_drift (HbCoefficients *coefficients, HbPoint p)
{
  HbPoint beta = hb_coefficients_wind (coefficients, p),
          d = hb_coefficients_diffusion (coefficients, p);
  return (HbPoint){ beta.x / d.x, beta.y / d.y };
}

HbFormula *
hb_coefficients_boundary (HbCoefficients *coefficients, const char *label)
{
  if (g_strv_contains ((const char *const *) coefficients->neumann, label))
    return NULL;
  HbFormula *own = g_hash_table_lookup (coefficients->dirichlet_on, label);
  return own ? own : coefficients->dirichlet;
}

gboolean
hb_coefficients_check (const HbCoefficients *coefficients, GError **error)
{
  const HbCoefficients *c = coefficients;
  const HbFormula *formulas[]
      = { c->beta, c->diffusion, c->reaction, c->source, c->dirichlet, c->exact };
  for (gsize k = 0; k < G_N_ELEMENTS (formulas); k++)
    if (!hb_formula_check (formulas[k], error))
      return FALSE;
  g_autoptr (GList) own = g_hash_table_get_values (c->dirichlet_on);
  for (GList *link = own; link; link = link->next)
    if (!hb_formula_check (link->data, error))
      return FALSE;
  return !c->diffusion_failed
         || hb_fail (error, HB_ERROR_INPUT, _ ("The diffusion must be positive everywhere"));
}

static gboolean
check_labels (const char *const *names, const HbMesh *mesh, GError **error)
{
  for (; *names; names++)
    if (hb_mesh_find_label (mesh, *names) < 0)
      {
        g_autoptr (GString) known = g_string_new (NULL);
        for (int l = 0; l < MIN (mesh->n_labels, 20); l++)
          g_string_append_printf (known, "%s%s", l ? ", " : "", mesh->label[l].name);
        return hb_fail (error, HB_ERROR_INPUT,
                        _ ("The boundary has no part “%s”; its parts are: %s"), *names, known->str);
      }
  return TRUE;
}

gboolean
hb_coefficients_try_on (HbCoefficients *coefficients, const HbMesh *mesh, GError **error)
{
  g_autofree gpointer *named = g_hash_table_get_keys_as_array (coefficients->dirichlet_on, NULL);
  if (!check_labels ((const char *const *) named, mesh, error)
      || !check_labels ((const char *const *) coefficients->neumann, mesh, error))
    return FALSE;
  for (int t = 0; t < mesh->n_triangles; t += 1 + mesh->n_triangles / 1000)
    {
      HbPoint p[3];
      hb_mesh_get_corners (mesh, t, p);
      HbPoint centre = hb_triangle_centroid (p[0], p[1], p[2]);
      hb_coefficients_drift (coefficients, centre);
      hb_formula_at (coefficients->reaction, centre);
      hb_formula_at (coefficients->source, centre);
    }
  for (int e = 0; e < mesh->n_boundary; e++)
    {
      HbFormula *value
          = hb_coefficients_boundary (coefficients, mesh->label[mesh->boundary[e].label].name);
      if (value)
        hb_formula_at (value, mesh->point[mesh->boundary[e].v[0]]);
    }
  return hb_coefficients_check (coefficients, error);
}
