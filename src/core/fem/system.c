#include "core/fem/system.h"

static void
hb_space_clear (HbSpace *space)
{
  hb_mesh_unref (space->mesh);
  hb_matrix_unref (space->pattern);
  g_free (space->unknown_of);
  g_free (space->vertex_of);
}

HB_DEFINE_SHARED (HbSpace, hb_space)

/* Takes over @unknown_of, which is negative at the Dirichlet vertices, and numbers the rest. */
static HbSpace *
space_new_marked (const HbMesh *mesh, int *unknown_of)
{
  HbSpace *space = g_atomic_rc_box_new0 (HbSpace);
  space->mesh = hb_mesh_ref (mesh);
  space->unknown_of = unknown_of;
  space->vertex_of = hb_new (int, mesh->n_vertices);
  for (int v = 0; v < mesh->n_vertices; v++)
    if (unknown_of[v] >= 0)
      {
        unknown_of[v] = space->n;
        space->vertex_of[space->n++] = v;
      }
  space->pattern = hb_mesh_new_graph (mesh, unknown_of, space->n);
  return space;
}

HbSpace *
hb_space_new (const HbMesh *mesh, const HbProblem *problem, GError **error)
{
  g_autoptr (HbCoefficients) coefficients = hb_coefficients_new (problem, error);
  if (!coefficients)
    return NULL;
  int *unknown_of = hb_new0 (int, mesh->n_vertices);
  for (int e = 0; e < mesh->n_boundary; e++)
    {
      const HbBoundaryEdge *edge = &mesh->boundary[e];
      if (hb_coefficients_boundary (coefficients, mesh->label[edge->label].name))
        unknown_of[edge->v[0]] = unknown_of[edge->v[1]] = -1;
    }
  return space_new_marked (mesh, unknown_of);
}

HbSpace *
hb_space_new_like (const HbMesh *mesh, const HbSpace *fine)
{
  int *unknown_of = hb_new0 (int, mesh->n_vertices);
  if (fine)
    memcpy (unknown_of, fine->unknown_of, mesh->n_vertices * sizeof (int));
  return space_new_marked (mesh, unknown_of);
}

int
hb_space_count_below (const HbSpace *space, int n_vertices)
{
  int count = 0;
  for (int beyond = space->n; count < beyond;)
    {
      int middle = count + (beyond - count) / 2;
      if (space->vertex_of[middle] < n_vertices)
        count = middle + 1;
      else
        beyond = middle;
    }
  return count;
}

double *
hb_space_dup_nodal (const HbSpace *space, const double *x)
{
  double *nodal = hb_new0 (double, space->mesh->n_vertices);
  for (int i = 0; i < space->n; i++)
    nodal[space->vertex_of[i]] = x[i];
  return nodal;
}

static void
hb_system_clear (HbSystem *system)
{
  hb_space_unref (system->space);
  hb_problem_clear (&system->problem);
  hb_matrix_unref (system->a);
  g_free (system->b);
  g_free (system->given);
}

HB_DEFINE_SHARED (HbSystem, hb_system)

/* Where two parts meet, a value given for one label wins over the general one. */
static void
set_boundary_values (HbSystem *system, HbCoefficients *coefficients)
{
  const HbMesh *mesh = system->space->mesh;
  for (int own = 0; own < 2; own++)
    for (int e = 0; e < mesh->n_boundary; e++)
      {
        const HbBoundaryEdge *edge = &mesh->boundary[e];
        HbFormula *value = hb_coefficients_boundary (coefficients, mesh->label[edge->label].name);
        for (int end = 0; end < 2 && value && (value != coefficients->dirichlet) == own; end++)
          if (system->space->unknown_of[edge->v[end]] < 0)
            system->given[edge->v[end]] = hb_formula_at (value, mesh->point[edge->v[end]]);
      }
}

/* Adds @value to the entry of vertices @row and @col; a Dirichlet column moves to the load. */
static inline void
add_entry (HbSystem *system, int row, int col, double value)
{
  int i = system->space->unknown_of[row], j = system->space->unknown_of[col];
  if (i < 0)
    return;
  if (j < 0)
    system->b[i] -= value * system->given[col];
  else
    system->a->value[hb_matrix_find (system->a, i, j)] += value;
}

/* The Scharfetter–Gummel factor for the entry of vertex @col in the row of vertex @row. */
static double
edge_fit (const HbMesh *mesh, HbCoefficients *coefficients, int row, int col)
{
  HbPoint from = mesh->point[row], to = mesh->point[col];
  return hb_bernoulli (
      hb_point_dot (hb_coefficients_drift (coefficients, hb_point_mix (from, to, 0.5)),
                    hb_point_minus (to, from)));
}

/* Adds one triangle's diffusion and convection. With a fitted scheme, entries between unknowns go
 * in bare for fit_edges() to finish, and the diagonal takes only the Dirichlet neighbours' share.
 */
static void
add_transport (HbSystem *system, HbCoefficients *coefficients, const HbElement *element,
               const HbTriple v)
{
  const HbScheme *scheme = &hb_schemes[system->problem.scheme];
  const int *unknown_of = system->space->unknown_of;
  double local[3][3];
  scheme->element_matrix (element, coefficients, local);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      {
        double value = local[i][j];
        if (unknown_of[v[i]] < 0 || value == 0 || (scheme->fits_edges && i == j))
          continue;
        if (scheme->fits_edges && unknown_of[v[j]] < 0)
          {
            value *= edge_fit (system->space->mesh, coefficients, v[i], v[j]);
            add_entry (system, v[i], v[i], -value);
          }
        add_entry (system, v[i], v[j], value);
      }
}

static gboolean
fit_edges (HbSystem *system, HbCoefficients *coefficients, const HbWatch *watch, GError **error)
{
  HbMatrix *a = system->a;
  const int *vertex_of = system->space->vertex_of;
  for (int i = 0; i < a->n_rows; i++)
    {
      if (hb_watch_stopped_at (watch, i, error))
        return FALSE;
      double sum = 0, scale = 0;
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        if (a->col[k] != i)
          scale += fabs (a->value[k]);
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        {
          if (a->col[k] == i || a->value[k] == 0)
            continue;
          system->n_obtuse_edges += a->col[k] > i && a->value[k] > 1e-8 * scale;
          a->value[k]
              *= edge_fit (system->space->mesh, coefficients, vertex_of[i], vertex_of[a->col[k]]);
          sum += a->value[k];
        }
      a->value[hb_matrix_find (a, i, i)] -= sum;
    }
  return TRUE;
}

/* Adds ∫ r φⱼ φᵢ and ∫ f φᵢ by a rule at three inner points, which is exact for constant r and
 * linear f, and never asks for a value on the boundary. Returns whether r ≠ 0. */
static gboolean
add_reaction_and_source (HbSystem *system, HbCoefficients *coefficients, const HbElement *element,
                         const HbTriple v)
{
  double r[3], f[3], weight = element->area / 3;
  for (int q = 0; q < 3; q++)
    {
      HbPoint p = hb_point_mix (element->centre, element->corner[q], 0.5);
      r[q] = hb_formula_at (coefficients->reaction, p);
      f[q] = hb_formula_at (coefficients->source, p);
    }
  static const double hat[3][3] = { { 4 / 6.0, 1 / 6.0, 1 / 6.0 },
                                    { 1 / 6.0, 4 / 6.0, 1 / 6.0 },
                                    { 1 / 6.0, 1 / 6.0, 4 / 6.0 } };
  gboolean reacts = r[0] != 0 || r[1] != 0 || r[2] != 0;
  for (int i = 0; i < 3; i++)
    {
      int row = system->space->unknown_of[v[i]];
      if (row >= 0)
        system->b[row] += weight * (f[0] * hat[i][0] + f[1] * hat[i][1] + f[2] * hat[i][2]);
      for (int j = 0; j < 3 && reacts; j++)
        add_entry (system, v[i], v[j],
                   weight
                       * (r[0] * hat[i][0] * hat[j][0] + r[1] * hat[i][1] * hat[j][1]
                          + r[2] * hat[i][2] * hat[j][2]));
    }
  return reacts;
}

static gboolean
assemble (HbSystem *system, HbCoefficients *coefficients, const HbWatch *watch, GError **error)
{
  const HbMesh *mesh = system->space->mesh;
  double peclet_squared = 0;
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      if (hb_watch_stopped_at (watch, t, error))
        return FALSE;
      HbElement element;
      hb_element_init (&element, mesh, t);
      add_transport (system, coefficients, &element, mesh->triangle[t]);
      HbPoint drift = hb_coefficients_drift (coefficients, element.centre);
      peclet_squared = MAX (peclet_squared, hb_point_dot (drift, drift) * element.area / 2);
    }
  system->peclet = sqrt (peclet_squared);
  system->symmetric = peclet_squared == 0;
  hb_watch_report (watch, _ ("Assembling the matrix"), 0.5);
  if (hb_schemes[system->problem.scheme].fits_edges
      && !fit_edges (system, coefficients, watch, error))
    return FALSE;

  system->floating = system->space->n == mesh->n_vertices;
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      if (hb_watch_stopped_at (watch, t, error))
        return FALSE;
      HbElement element;
      hb_element_init (&element, mesh, t);
      system->floating
          &= !add_reaction_and_source (system, coefficients, &element, mesh->triangle[t]);
    }
  return hb_coefficients_check (coefficients, error);
}

HbSystem *
hb_system_new (const HbSpace *space, const HbProblem *problem, const HbWatch *watch, GError **error)
{
  g_autoptr (HbCoefficients) coefficients = hb_coefficients_new (problem, error);
  if (!coefficients)
    return NULL;
  hb_watch_report (watch, _ ("Assembling the matrix"), 0);
  g_autoptr (HbSystem) system = g_atomic_rc_box_new0 (HbSystem);
  system->space = hb_space_ref (space);
  hb_problem_copy (&system->problem, problem);
  system->a = hb_matrix_new_like (space->pattern);
  system->b = hb_new0 (double, space->n);
  system->given = hb_new0 (double, space->mesh->n_vertices);
  set_boundary_values (system, coefficients);
  return assemble (system, coefficients, watch, error) ? g_steal_pointer (&system) : NULL;
}

HbMatrix *
hb_space_new_matrix (const HbSpace *space, const HbProblem *problem, const HbWatch *watch,
                     GError **error)
{
  HbWatch quiet = { watch ? watch->cancellable : NULL };
  HbProblem bare = *problem; /* the data do not matter, and may have no value on this mesh */
  bare.source = bare.dirichlet = "0";
  bare.dirichlet_on = "";
  g_autoptr (HbSystem) system = hb_system_new (space, &bare, &quiet, error);
  return system ? hb_matrix_ref (system->a) : NULL;
}

HbMatrix *
hb_system_new_free_matrix (const HbMesh *mesh, gconstpointer problem, const HbWatch *watch,
                           GError **error)
{
  g_autoptr (HbSpace) space = hb_space_new_like (mesh, NULL);
  return hb_space_new_matrix (space, problem, watch, error);
}

HbMatrix *
hb_space_new_h1_matrix (const HbSpace *space, const HbWatch *watch, GError **error)
{
  HbProblem problem = hb_problem_poisson;
  problem.reaction = "1";
  return hb_space_new_matrix (space, &problem, watch, error);
}

double *
hb_system_dup_solution (const HbSystem *system, const double *x)
{
  double *u = hb_space_dup_nodal (system->space, x);
  for (int v = 0; v < system->space->mesh->n_vertices; v++)
    u[v] += system->given[v];
  return u;
}
