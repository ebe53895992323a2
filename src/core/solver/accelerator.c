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

/* Flexible GMRES. Keeping Z = M V as well as V gives the iterate after every step for no further
 * application of M. Vectors 2j and 2j + 1 are vⱼ and zⱼ. */
static gboolean
step_gmres (HbKrylov *s)
{
  int m = gmres_length (s), k = s->k, n = s->n;
  if (!s->small)
    s->small = g_new (double, (m + 1) * (m + 5));
  double *cosine = s->small, *sine = cosine + m + 1, *g = sine + m + 1, *y = g + m + 1,
         *y_new = y + m + 1;
  double (*h)[m + 1] = (void *) (y_new + m + 1); /* by columns, made triangular by rotations */
  if (k == 0)
    {
      g[0] = s->r_norm;
      hb_vector_combine (n, 1 / s->r_norm, s->r, 0, vector (s, 0));
    }

  double *w = s->r; /* free until the caller renews it */
  precondition (s, HB_APPLY_PLAIN, vector (s, 2 * k), vector (s, 2 * k + 1));
  multiply (s, vector (s, 2 * k + 1), w);
  for (int j = 0; j <= k; j++)
    {
      h[k][j] = hb_vector_dot (n, w, vector (s, 2 * j));
      hb_vector_add (n, -h[k][j], vector (s, 2 * j), w);
    }
  double remainder = hb_vector_norm (n, w);
  for (int j = 0; j < k; j++)
    {
      double upper = cosine[j] * h[k][j] + sine[j] * h[k][j + 1];
      h[k][j + 1] = cosine[j] * h[k][j + 1] - sine[j] * h[k][j];
      h[k][j] = upper;
    }
  double pivot = hypot (h[k][k], remainder);
  if (pivot == 0)
    return FALSE;
  cosine[k] = h[k][k] / pivot;
  sine[k] = remainder / pivot;
  h[k][k] = pivot;
  /* When rounding has parted the true residual from the believed one, only a restart helps. */
  gboolean drifted = s->r_norm > 2 * fabs (g[k]);
  g[k + 1] = -sine[k] * g[k];
  g[k] *= cosine[k];

  y[k] = 0;
  for (int j = k; j >= 0; j--)
    {
      y_new[j] = g[j];
      for (int i = j + 1; i <= k; i++)
        y_new[j] -= h[i][j] * y_new[i];
      y_new[j] /= h[j][j];
      hb_vector_add (n, y_new[j] - y[j], vector (s, 2 * j + 1), s->x);
      y[j] = y_new[j];
    }
  s->k = k + 1 == m || drifted || remainder <= 1e-14 * pivot ? 0 : k + 1;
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
