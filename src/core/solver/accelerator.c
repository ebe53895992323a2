#include "core/solver/accelerator.h"

#include "core/linalg/vector.h"

void
hb_krylov_init (HbKrylov *krylov, const HbSystem *system, const HbPreconditioner *m, int directions)
{
  int n = system->space->n;
  *krylov = (HbKrylov){
    .a = system->a,
    .m = m,
    .n = n,
    .directions = directions,
    .x = hb_new0 (double, n),
    .r = hb_vector_dup (n, system->b),
    .r_norm = hb_vector_norm (n, system->b),
    .scratch = hb_new (double, m->n_scratch),
    .vectors = g_ptr_array_new_with_free_func (g_free),
  };
}

void
hb_krylov_clear (HbKrylov *krylov)
{
  g_free (krylov->x);
  g_free (krylov->r);
  g_free (krylov->scratch);
  g_free (krylov->small);
  g_clear_pointer (&krylov->vectors, g_ptr_array_unref);
}

static double *
vector (HbKrylov *s, guint index)
{
  while (s->vectors->len <= index)
    g_ptr_array_add (s->vectors, hb_new (double, s->n));
  return s->vectors->pdata[index];
}

static void
precondition (HbKrylov *s, HbApply how, const double *r, double *z)
{
  s->m->apply (s->m, how, r, z, s->scratch);
  s->work += s->m->work;
}

static void
multiply (HbKrylov *s, const double *x, double *y)
{
  hb_matrix_apply (s->a, x, y);
  s->work += 1;
}

static gboolean
step_plain (HbKrylov *s)
{
  double *z = vector (s, 0);
  precondition (s, HB_APPLY_PLAIN, s->r, z);
  hb_vector_add (s->n, 1, z, s->x);
  s->work += 1; /* the residual is part of this method; for the others it is only a check */
  return TRUE;
}

/* In the flexible form, which equals the usual one for a symmetric M and bears one that is not. */
static gboolean
step_cg (HbKrylov *s)
{
  double *z = vector (s, 0), *p = vector (s, 1), *ap = vector (s, 2);
  precondition (s, HB_APPLY_PLAIN, s->r, z);
  hb_vector_combine (s->n, 1, z, s->k == 0 ? 0 : -hb_vector_dot (s->n, z, ap) / s->rho, p);
  multiply (s, p, ap);
  s->rho = hb_vector_dot (s->n, p, ap);
  if (s->rho == 0)
    return FALSE;
  hb_vector_add (s->n, hb_vector_dot (s->n, p, s->r) / s->rho, p, s->x);
  s->k++;
  return TRUE;
}

static gboolean
step_bicg (HbKrylov *s)
{
  double *z = vector (s, 0), *p = vector (s, 1), *shadow_r = vector (s, 2),
         *shadow_p = vector (s, 3);
  if (s->k == 0)
    hb_vector_copy (s->n, s->r, shadow_r);
  precondition (s, HB_APPLY_PLAIN, s->r, z);
  double rho = hb_vector_dot (s->n, shadow_r, z), beta = s->k == 0 ? 0 : rho / s->rho;
  hb_vector_combine (s->n, 1, z, beta, p);
  precondition (s, HB_APPLY_TRANSPOSED, shadow_r, z);
  hb_vector_combine (s->n, 1, z, beta, shadow_p);

  multiply (s, p, z);
  double pivot = hb_vector_dot (s->n, shadow_p, z);
  if (rho == 0 || pivot == 0)
    return FALSE;
  hb_vector_add (s->n, rho / pivot, p, s->x);
  hb_matrix_apply_transpose (s->a, shadow_p, z);
  hb_vector_add (s->n, -rho / pivot, z, shadow_r);
  s->work += 1;
  s->rho = rho;
  s->k++;
  return TRUE;
}

static gboolean
step_bicgstab (HbKrylov *s)
{
  double *z = vector (s, 0), *p = vector (s, 1), *v = vector (s, 2), *t = vector (s, 3),
         *shadow = vector (s, 4);
  if (s->k == 0)
    hb_vector_copy (s->n, s->r, shadow);
  else
    hb_vector_add (s->n, -s->omega, v, p);
  double rho = hb_vector_dot (s->n, shadow, s->r);
  hb_vector_combine (s->n, 1, s->r, s->k == 0 ? 0 : rho / s->rho * s->alpha / s->omega, p);
  precondition (s, HB_APPLY_PLAIN, p, z);
  multiply (s, z, v);
  double pivot = hb_vector_dot (s->n, shadow, v);
  if (rho == 0 || pivot == 0)
    return FALSE;
  s->rho = rho;
  s->alpha = rho / pivot;
  hb_vector_add (s->n, s->alpha, z, s->x);
  hb_vector_add (s->n, -s->alpha, v, s->r);

  precondition (s, HB_APPLY_PLAIN, s->r, z);
  multiply (s, z, t);
  double squares = hb_vector_dot (s->n, t, t);
  s->omega = squares > 0 ? hb_vector_dot (s->n, t, s->r) / squares : 0;
  hb_vector_add (s->n, s->omega, z, s->x);
  s->k = s->omega == 0 ? 0 : s->k + 1;
  return TRUE;
}

/* Two vectors a step: as many steps as fit in 200 MB, but at least 12 and at most 100. */
static int
gmres_length (const HbKrylov *s)
{
  return s->directions > 0 ? s->directions : (int) CLAMP (200e6 / (16.0 * s->n), 12, 100);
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

/* Flexible GMRES. Keeping Z = M V as well as V gives the iterate after every step for no further
 * application of M. Vectors 2j and 2j + 1 are vⱼ and zⱼ. */
static gboolean
step_gmres (HbKrylov *s)
{
  Gmres gmres = gmres_of (s);
  int k = s->k, n = s->n;
  double *v[HB_MAX_DIRECTIONS], *z[HB_MAX_DIRECTIONS];
  for (int j = 0; j <= k; j++)
    {
      v[j] = vector (s, 2 * j);
      z[j] = vector (s, 2 * j + 1);
    }
  if (k == 0)
    {
      gmres.g[0] = s->r_norm;
      hb_vector_combine (n, 1 / s->r_norm, s->r, 0, vector (s, 0));
    }
  /* When rounding has parted the true residual from the believed one, only a restart helps. */
  gboolean drifted = s->r_norm > 2 * fabs (gmres.g[k]);

  double *w = s->r; /* free until the caller renews it */
  precondition (s, HB_APPLY_PLAIN, vector (s, 2 * k), vector (s, 2 * k + 1));
  multiply (s, vector (s, 2 * k + 1), w);
  orthogonalise (&gmres, n, k, v, w);
  double remainder = hb_vector_norm (n, w), pivot = rotate (&gmres, k, remainder);
  if (pivot == 0)
    return FALSE;
  move_iterate (&gmres, n, k, z, s->x);
  s->k = k + 2 == gmres.rows || drifted || remainder <= 1e-14 * pivot ? 0 : k + 1;
  if (s->k > 0)
    hb_vector_combine (n, 1 / remainder, w, 0, vector (s, 2 * s->k));
  return TRUE;
}

/* Minimises the residual along a direction p whose A p is orthogonal to those of the last few.
 * Vectors 2j and 2j + 1 are pⱼ and the unit vector A pⱼ, in a ring. */
static gboolean
step_orthomin (HbKrylov *s)
{
  int ring = (s->directions > 0 ? s->directions : 7) + 1, slot = s->k % ring;
  double *p = vector (s, 2 * slot), *ap = vector (s, 2 * slot + 1);
  precondition (s, HB_APPLY_PLAIN, s->r, p);
  multiply (s, p, ap);
  for (int j = MAX (0, s->k - ring + 1); j < s->k; j++)
    {
      double overlap = hb_vector_dot (s->n, ap, vector (s, 2 * (j % ring) + 1));
      hb_vector_add (s->n, -overlap, vector (s, 2 * (j % ring)), p);
      hb_vector_add (s->n, -overlap, vector (s, 2 * (j % ring) + 1), ap);
    }
  double length = hb_vector_norm (s->n, ap);
  if (length == 0)
    return FALSE;
  hb_vector_combine (s->n, 1 / length, p, 0, p);
  hb_vector_combine (s->n, 1 / length, ap, 0, ap);
  hb_vector_add (s->n, hb_vector_dot (s->n, s->r, ap), p, s->x);
  s->k++;
  return TRUE;
}

const HbAccelerator hb_accelerators[] = {
  [HB_ACCEL_AUTO] = { { "auto", N_ ("The method’s usual") } },
  [HB_ACCEL_NONE] = { { "none", N_ ("None") }, step_plain },
  [HB_ACCEL_CG] = { { "cg", N_ ("CG") }, step_cg, .needs_symmetry = TRUE },
  [HB_ACCEL_BICG] = { { "bicg", N_ ("BiCG") }, step_bicg, .needs_transpose = TRUE },
  [HB_ACCEL_BICGSTAB] = { { "bicgstab", N_ ("BiCGStab") }, step_bicgstab },
  [HB_ACCEL_GMRES] = { { "gmres", N_ ("GMRES") }, step_gmres, .keeps_directions = TRUE },
  { { "orthomin", N_ ("Orthomin") }, step_orthomin, .keeps_directions = TRUE },
  { { NULL } },
};

const HbAccelerator *
hb_accelerator_of (const HbSettings *settings)
{
  return &hb_accelerators[settings->accel == HB_ACCEL_AUTO ? hb_methods[settings->method].accel
                                                           : settings->accel];
}
