#include "entrants.h"

#include <gmodule.h>

#include "core/linalg/direct.h"
#include "core/linalg/ordering.h"
#include "hypre.h"

static Timing
peer_umfpack (const Equations *equations, double *x)
{
  g_autofree double *scratch = hb_new (double, hb_factors_scratch (equations->a->n_rows));
  g_autoptr (HbFactors) factors = NULL;
  Timing timing = { .steps = 1 };
  TIME_BEST (timing.set_up, 1, factors = hb_factors_new (equations->a, NULL));
  if (factors)
    TIME_BEST (timing.solve, 1, hb_factors_solve (factors, FALSE, equations->b, x, scratch));
  return timing;
}

const Entrant entrants[] = {
  { { "auto", "auto" } },
#ifdef HAVE_HYPRE
  { { "boomeramg", "BoomerAMG" }, peer_boomeramg },
  { { "air", "AIR" }, peer_air },
#endif
  { { "umfpack", "UMFPACK" }, peer_umfpack },
  { { NULL } },
};

static int *
order_by_rows (const HbSystem *system)
{
  const HbSpace *space = system->space;
  int *order = hb_order_new_natural (space->n);
  g_autofree double *key = hb_new (double, space->n);
  for (int axis = 0; axis < 2; axis++)
    {
      for (int i = 0; i < space->n; i++)
        {
          HbPoint p = space->mesh->point[space->vertex_of[i]];
          key[i] = axis == 0 ? p.x : p.y;
        }
      hb_order_sort (space->n, order, key);
    }
  return order;
}

static int *
order_by_rcm (const HbSystem *system)
{
  return hb_order_new_rcm (system->a);
}

static int *
order_downwind (const HbSystem *system)
{
  return hb_order_new_downwind (system->a);
}

static int *
order_by_levels (const HbSystem *system)
{
  return hb_order_new_natural (system->space->n);
}

const Numbering numberings[] = {
  { { "rows", "row by row" }, order_by_rows },
  { { "rcm", "reverse Cuthill–McKee" }, order_by_rcm },
  { { "downwind", "downwind" }, order_downwind },
  { { "levels", "level by level" }, order_by_levels },
  { { NULL } },
};

static Timing
solve_renumbered (PeerFunc *solve, const int *order, const Case *problem, double *x)
{
  const HbSystem *system = problem->system;
  int n = system->space->n;
  g_autofree int *place = hb_order_new_inverse (n, order);
  g_autoptr (HbMatrix) a = hb_matrix_new_nonzero_block (system->a, n, order, 0, n, place, NULL);
  g_autofree double *b = hb_new (double, n);
  g_autofree double *y = hb_new0 (double, n);
  for (int k = 0; k < n; k++)
    b[k] = system->b[order[k]];
  Timing timing = solve (&(Equations){ a, b, problem->experiment->solver.tol }, y);
  for (int k = 0; k < n; k++)
    x[order[k]] = y[k];
  return timing;
}

Timing
entrant_solve (const Entrant *entrant, const Numbering *numbering, const Case *problem,
               guint *digest)
{
  int n = problem->system->space->n;
  g_autofree double *x = hb_new (double, n);
  g_autofree int *order = entrant->solve ? numbering->new_order (problem->system) : NULL;
  Timing timing
      = order ? solve_renumbered (entrant->solve, order, problem, x) : case_solve (problem, x);
  timing.residual = case_residual (problem, x);
  g_autoptr (GBytes) bytes = g_bytes_new_static (x, n * sizeof *x);
  *digest = g_bytes_hash (bytes);
  return timing;
}

const char *
blas_name (void)
{
  GModule *program = g_module_open (NULL, 0);
  const char *(*describe) (void) = NULL;
  gboolean found = g_module_symbol (program, "openblas_get_config", (gpointer *) &describe);
  g_module_close (program);
  return found ? describe () : "not OpenBLAS; the reference BLAS would be unfair to UMFPACK";
}
