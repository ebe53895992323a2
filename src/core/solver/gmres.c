#include "core/solver/gmres.h"

#include "core/linalg/vector.h"

#define USUAL_RESTART 100

/* Two vectors a step, and as many steps as fit in 320 MB beside M, within bounds. From the left a
 * step keeps one vector only. */
static int
gmres_length (const HbKrylov *s)
{
  if (s->directions > 0)
    return s->directions;
  int length = CLAMP ((320e6 - s->m->bytes) / (16.0 * s->n), 11, USUAL_RESTART);
  return s->from_left ? 2 * length - 1 : length;
}

/* GMRES's small arrays, each with room for @rows entries or columns. */
typedef struct
{
  int rows;
  double *cosine, *sine; /* of the rotations that make H triangular */
  double *g;             /* the rotated right-hand side; |g[k]| is the residual after k steps */
  double *y;             /* x has moved by Z y since the restart */
  double *h;             /* by columns */
  double *overlap;       /* vᵢ·vⱼ for j ≤ i, by rows: the identity but for rounding */
} Gmres;

static Gmres
gmres_of (HbKrylov *s)
{
  int rows = gmres_length (s) + 1;
  if (!s->small)
    s->small = g_new (double, rows *(2 * rows + 4));
  double *at = s->small;
  return (Gmres){
    rows, at, at + rows, at + 2 * rows, at + 3 * rows, at + 4 * rows, at + (4 + rows) * rows
  };
}

/* Takes v₀ … vₖ out of @w, and puts their shares in column k of H. This is modified Gram–Schmidt
 * in two passes over the vectors: hᵢ = vᵢ·(w − Σ hⱼ vⱼ) = vᵢ·w − Σ (vᵢ·vⱼ) hⱼ over j < i. */
static void
orthogonalise (const Gmres *gmres, int n, int k, double *const *v, double *w)
{
  double *h = gmres->h + k * gmres->rows, minus_h[HB_MAX_DIRECTIONS];
  hb_vector_dot_many (n, k + 1, v, w, v[k], h, gmres->overlap + k * gmres->rows);
  for (int i = 0; i <= k; i++)
    {
      for (int j = 0; j < i; j++)
        h[i] -= gmres->overlap[i * gmres->rows + j] * h[j];
      minus_h[i] = -h[i];
    }
  hb_vector_add_many (n, k + 1, minus_h, v, w);
}

/* Rotates column @k of H until @remainder, below its diagonal, is gone. Returns the pivot. */
static double
rotate (const Gmres *gmres, int k, double remainder)
{
  double *h = gmres->h + k * gmres->rows, *cosine = gmres->cosine, *sine = gmres->sine;
  for (int j = 0; j < k; j++)
    {
      double upper = cosine[j] * h[j] + sine[j] * h[j + 1];
      h[j + 1] = cosine[j] * h[j + 1] - sine[j] * h[j];
      h[j] = upper;
    }
  double pivot = hypot (h[k], remainder);
  cosine[k] = h[k] / pivot;
  sine[k] = remainder / pivot;
  gmres->g[k + 1] = -sine[k] * gmres->g[k];
  gmres->g[k] *= cosine[k];
  return h[k] = pivot;
}

/* Solves H y = g, and moves @x by Z times the change in y. */
static void
move_iterate (const Gmres *gmres, int n, int k, double *const *z, double *x)
{
  double change[HB_MAX_DIRECTIONS], *y = gmres->y;
  y[k] = 0;
  for (int j = k; j >= 0; j--)
    {
      double rest = gmres->g[j];
      for (int i = j + 1; i <= k; i++)
        rest -= gmres->h[i * gmres->rows + j] * y[i];
      rest /= gmres->h[j * gmres->rows + j];
      change[j] = rest - y[j];
      y[j] = rest;
    }
  hb_vector_add_many (n, k + 1, change, z, x);
}

/* Ends a step: makes @w the next vector of the basis @v, whose vectors lie @stride apart, and moves
 * x within the span of @z. */
static gboolean
extend (HbKrylov *s, const Gmres *gmres, double *const *v, double *const *z, double *w, int stride)
{
  int k = s->k, n = s->n;
  orthogonalise (gmres, n, k, v, w);
  double remainder = hb_vector_norm (n, w), pivot = rotate (gmres, k, remainder);
  if (pivot == 0)
    return FALSE;
  move_iterate (gmres, n, k, z, s->x);
  s->k = k + 2 == gmres->rows || remainder <= 1e-14 * pivot ? 0 : k + 1;
  if (s->k > 0)
    hb_vector_combine (n, 1 / remainder, w, 0, hb_krylov_vector (s, stride * s->k));
  return TRUE;
}

/* GMRES on M A x = M b, which minimises ‖M r‖, a measure of the error. Vector j is vⱼ. */
static gboolean
step_from_left (HbKrylov *s)
{
  Gmres gmres = gmres_of (s);
  int k = s->k, n = s->n;
  double *w = hb_krylov_vector (s, k + 1), **v = (double **) s->vectors->pdata;
  if (k == 0)
    {
      hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, w);
      if ((gmres.g[0] = hb_vector_norm (n, w)) == 0)
        return FALSE;
      hb_vector_combine (n, 1 / gmres.g[0], w, 0, v[0]);
    }
  hb_krylov_multiply (s, v[k], s->r);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, w);
  return extend (s, &gmres, v, v, w, 1);
}

/* Flexible GMRES. Keeping Z = M V as well as V gives the iterate after every step for no further
 * application of M. Vectors 2j and 2j + 1 are vⱼ and zⱼ. */
static gboolean
step_from_right (HbKrylov *s)
{
  Gmres gmres = gmres_of (s);
  int k = s->k;
  double *v[HB_MAX_DIRECTIONS], *z[HB_MAX_DIRECTIONS];
  for (int j = 0; j <= k; j++)
    {
      v[j] = hb_krylov_vector (s, 2 * j);
      z[j] = hb_krylov_vector (s, 2 * j + 1);
    }
  if (k == 0)
    {
      gmres.g[0] = s->restart_norm = s->r_norm;
      hb_vector_combine (s->n, 1 / s->r_norm, s->r, 0, hb_krylov_vector (s, 0));
    }
  /* When rounding has parted the true residual from the believed one, only a restart helps. */
  gboolean drifted = s->r_norm > 2 * fabs (gmres.g[k]);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, hb_krylov_vector (s, 2 * k),
                          hb_krylov_vector (s, 2 * k + 1));
  if ((s->gave_up = hb_watch_stopped (s->watch, NULL)))
    return TRUE; /* without starting afresh, which would need a true r */
  hb_krylov_multiply (s, hb_krylov_vector (s, 2 * k + 1),
                      s->r); /* r is free until the caller renews it */
  gboolean extended = extend (s, &gmres, v, z, s->r, 2);
  if (drifted)
    s->k = 0;
  s->believed_norm = extended && s->k > 0 ? fabs (gmres.g[s->k]) : 0;
  return extended;
}

/* On a large mesh HBMG's residual stays level for a dozen steps after each restart, although the
 * error falls. If memory forces a restart that soon, minimising the residual never gets anywhere,
 * and so GMRES goes on from the left. */
gboolean
hb_gmres_step (HbKrylov *s)
{
  if (!s->from_left && s->k == 0 && s->directions == 0 && gmres_length (s) < USUAL_RESTART
      && s->restart_norm > 0 && s->r_norm > 0.01 * s->restart_norm)
    {
      s->from_left = TRUE;
      g_clear_pointer (&s->small, g_free);
    }
  return s->from_left ? step_from_left (s) : step_from_right (s);
}
