#include "core/solver/accelerator.h"

#include "core/fem/floating.h"
#include "core/linalg/vector.h"
#include "core/solver/gmres.h"

/* Two vectors whose angle has a smaller cosine are orthogonal but for rounding. */
#define LEAST_COSINE 1e-12

static gboolean
step_plain (HbKrylov *s)
{
  double *z = hb_krylov_vector (s, 0);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, z);
  hb_vector_add (s->n, 1, z, s->x);
  s->work += 1; /* the residual is part of this method; for the others it is only a check */
  return TRUE;
}

/* In the flexible form, which equals the usual one for a symmetric M and bears one that is not. */
static gboolean
step_cg (HbKrylov *s)
{
  double *z = hb_krylov_vector (s, 0), *p = hb_krylov_vector (s, 1), *ap = hb_krylov_vector (s, 2);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, z);
  hb_vector_combine (s->n, 1, z, s->k == 0 ? 0 : -hb_vector_dot (s->n, z, ap) / s->rho, p);
  hb_krylov_multiply (s, p, ap);
  s->rho = hb_vector_dot (s->n, p, ap);
  if (s->rho == 0)
    return FALSE;
  hb_vector_add (s->n, hb_vector_dot (s->n, p, s->r) / s->rho, p, s->x);
  s->k++;
  return TRUE;
}

/* After a cancel, the step leaves the iterate as it was, and any next one starts afresh. */
static gboolean
gives_up (HbKrylov *s)
{
  if ((s->gave_up = hb_watch_stopped (s->watch, NULL)))
    s->k = 0;
  return s->gave_up;
}

/* The product of @shadow and @x, on which the two-sided methods live. When it is lost in rounding
 * they would go astray for good, so they start afresh, with the residual as its own shadow. */
static double
meet_shadow (HbKrylov *s, double *shadow, const double *x)
{
  double rho = s->k > 0 ? hb_vector_dot (s->n, shadow, x) : 0;
  if (s->k > 0
      && fabs (rho) > LEAST_COSINE * hb_vector_norm (s->n, shadow) * hb_vector_norm (s->n, x))
    return rho;
  s->k = 0;
  hb_vector_copy (s->n, s->r, shadow);
  hb_floating_centre_transposed (s->floating, shadow); /* into the range of a singular Aᵀ */
  return hb_vector_dot (s->n, shadow, x);
}

/* The rounding in a true residual would spoil the biorthogonality, so BiCG updates a residual of
 * its own, and starts afresh when the two have parted. */
static gboolean
step_bicg (HbKrylov *s)
{
  double *z = hb_krylov_vector (s, 0), *p = hb_krylov_vector (s, 1),
         *shadow_r = hb_krylov_vector (s, 2), *shadow_p = hb_krylov_vector (s, 3);
  double *r = hb_krylov_vector (s, 4);
  if (s->k > 0 && s->r_norm > 2 * hb_vector_norm (s->n, r))
    s->k = 0;
  if (s->k == 0)
    hb_vector_copy (s->n, s->r, r);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, r, z);
  if (gives_up (s))
    return TRUE;
  double rho = meet_shadow (s, shadow_r, z), beta = s->k == 0 ? 0 : rho / s->rho;
  hb_vector_combine (s->n, 1, z, beta, p);
  hb_krylov_precondition (s, HB_APPLY_TRANSPOSED, shadow_r, z);
  if (gives_up (s))
    return TRUE;
  hb_vector_combine (s->n, 1, z, beta, shadow_p);

  hb_krylov_multiply (s, p, z);
  double pivot = hb_vector_dot (s->n, shadow_p, z);
  if (rho == 0 || pivot == 0)
    return FALSE;
  hb_vector_add (s->n, rho / pivot, p, s->x);
  hb_vector_add (s->n, -rho / pivot, z, r);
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
  double *z = hb_krylov_vector (s, 0), *p = hb_krylov_vector (s, 1), *v = hb_krylov_vector (s, 2),
         *t = hb_krylov_vector (s, 3), *shadow = hb_krylov_vector (s, 4);
  double rho = meet_shadow (s, shadow, s->r);
  if (s->k > 0)
    hb_vector_add (s->n, -s->omega, v, p);
  hb_vector_combine (s->n, 1, s->r, s->k == 0 ? 0 : rho / s->rho * s->alpha / s->omega, p);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, p, z);
  if (gives_up (s))
    return TRUE;
  hb_krylov_multiply (s, z, v);
  double pivot = hb_vector_dot (s->n, shadow, v);
  if (rho == 0 || pivot == 0)
    return FALSE;
  s->rho = rho;
  s->alpha = rho / pivot;
  hb_vector_add (s->n, s->alpha, z, s->x);
  hb_vector_add (s->n, -s->alpha, v, s->r);

  hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, z);
  hb_krylov_multiply (s, z, t);
  double squares = hb_vector_dot (s->n, t, t);
  s->omega = squares > 0 ? hb_vector_dot (s->n, t, s->r) / squares : 0;
  hb_vector_add (s->n, s->omega, z, s->x);
  s->k = s->omega == 0 ? 0 : s->k + 1;
  return TRUE;
}

/* Minimises the residual along a direction p whose A p is orthogonal to those of the last few.
 * Vectors 2j and 2j + 1 are pⱼ and the unit vector A pⱼ, in a ring. */
static gboolean
step_orthomin (HbKrylov *s)
{
  int ring = (s->directions > 0 ? s->directions : 7) + 1, slot = s->k % ring;
  double *p = hb_krylov_vector (s, 2 * slot), *ap = hb_krylov_vector (s, 2 * slot + 1);
  hb_krylov_precondition (s, HB_APPLY_PLAIN, s->r, p);
  hb_krylov_multiply (s, p, ap);
  for (int j = MAX (0, s->k - ring + 1); j < s->k; j++)
    {
      double overlap = hb_vector_dot (s->n, ap, hb_krylov_vector (s, 2 * (j % ring) + 1));
      hb_vector_add (s->n, -overlap, hb_krylov_vector (s, 2 * (j % ring)), p);
      hb_vector_add (s->n, -overlap, hb_krylov_vector (s, 2 * (j % ring) + 1), ap);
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
  [HB_ACCEL_BICGSTAB] = { { "bicgstab", N_ ("BiCGStab") }, step_bicgstab, .minimises = TRUE },
  [HB_ACCEL_GMRES]
  = { { "gmres", N_ ("GMRES") }, hb_gmres_step, .keeps_directions = TRUE, .minimises = TRUE },
  { { "orthomin", N_ ("Orthomin") }, step_orthomin, .keeps_directions = TRUE, .minimises = TRUE },
  { { NULL } },
};

const HbAccelerator *
hb_accelerator_of (const HbSettings *settings)
{
  return &hb_accelerators[settings->accel == HB_ACCEL_AUTO ? hb_methods[settings->method].accel
                                                           : settings->accel];
}
