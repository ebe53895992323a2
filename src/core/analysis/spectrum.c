#include "core/analysis/spectrum.h"

#include <complex.h>
#include <lapacke.h>

#include "core/linalg/direct.h"
#include "core/linalg/vector.h"

#define ARNOLDI_STEPS 100

static void
hb_spectrum_clear (HbSpectrum *spectrum)
{
  g_free (spectrum->value);
  g_free (spectrum->mode);
}

HB_DEFINE_SHARED (HbSpectrum, hb_spectrum)

/* E in a basis: H = Vᵀ E V by columns. Without @basis, V = I. */
typedef struct
{
  int n, m;
  double *h, *basis;
  double remainder; /* the part of E v_m outside the basis */
} Projection;

static void
projection_clear (Projection *projection)
{
  g_free (projection->h);
  g_free (projection->basis);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Projection, projection_clear)

static gboolean
project_densely (Projection *p, HbOperatorFunc apply, gpointer data, const HbWatch *watch,
                 GError **error)
{
  g_autofree double *unit = hb_new0 (double, p->n);
  p->m = p->n;
  p->h = hb_new (double, (gsize) p->n * p->n);
  for (int j = 0; j < p->n; j++)
    {
      if (hb_watch_stopped (watch, error))
        return FALSE;
      unit[j] = 1;
      apply (data, unit, p->h + (gsize) j * p->n);
      unit[j] = 0;
    }
  return TRUE;
}

static gboolean
project_by_arnoldi (Projection *p, HbOperatorFunc apply, gpointer data, const HbWatch *watch,
                    GError **error)
{
  int n = p->n;
  g_autofree double *h = g_new0 (double, (ARNOLDI_STEPS + 1) * ARNOLDI_STEPS);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  double *v = p->basis = hb_new (double, (gsize) n *(ARNOLDI_STEPS + 1));
  for (int i = 0; i < n; i++)
    v[i] = g_rand_double (random) - 0.5;
  p->remainder = hb_vector_norm (n, v);
  for (p->m = 0; p->m < ARNOLDI_STEPS && p->remainder > 1e-13; p->m++)
    {
      if (hb_watch_stopped (watch, error))
        return FALSE;
      double *newest = v + (gsize) p->m * n, *w = newest + n,
             *column = h + p->m * (ARNOLDI_STEPS + 1);
      hb_vector_combine (n, 1 / p->remainder, newest, 0, newest);
      apply (data, newest, w);
      for (int pass = 0; pass < 2; pass++) /* twice keeps the basis orthogonal */
        for (int j = 0; j <= p->m; j++)
          {
            double overlap = hb_vector_dot (n, w, v + (gsize) j * n);
            hb_vector_add (n, -overlap, v + (gsize) j * n, w);
            column[j] += overlap;
          }
      p->remainder = column[p->m + 1] = hb_vector_norm (n, w);
    }
  p->h = hb_new (double, p->m * p->m);
  for (int j = 0; j < p->m; j++)
    hb_vector_copy (p->m, h + j * (ARNOLDI_STEPS + 1), p->h + j * p->m);
  return TRUE;
}

/* Entry @i of eigenvector @k, which LAPACK stores in two columns if it is complex. */
static double complex
vector_entry (const double *vectors, int m, const double *im, int k, int i)
{
  const double *column = vectors + (gsize) (im[k] < 0 ? k - 1 : k) * m;
  return im[k] == 0 ? column[i] : column[i] + I * column[m + i];
}

static double *
dup_mode (const Projection *p, const double *vectors, const double *im, int k)
{
  g_autofree double complex *z = hb_new0 (double complex, p->n);
  for (int j = 0; j < p->m; j++)
    {
      double complex weight = vector_entry (vectors, p->m, im, k, j);
      if (!p->basis)
        z[j] = weight;
      for (int i = 0; i < p->n && p->basis; i++)
        z[i] += weight * p->basis[(gsize) j * p->n + i];
    }
  double complex peak = 0;
  for (int i = 0; i < p->n; i++)
    if (cabs (z[i]) > cabs (peak))
      peak = z[i];
  double *mode = hb_new (double, p->n);
  for (int i = 0; i < p->n; i++)
    mode[i] = creal (z[i] / peak);
  return mode;
}

HbSpectrum *
hb_spectrum_new (int n, HbOperatorFunc apply, gpointer data, gboolean force_dense,
                 const HbWatch *watch, GError **error)
{
  g_autoptr (HbSpectrum) spectrum = g_atomic_rc_box_new0 (HbSpectrum);
  spectrum->complete = force_dense || n <= HB_DENSE_SPECTRUM_MAX;
  spectrum->slowest = -1;
  if (n == 0)
    return g_steal_pointer (&spectrum);
  g_auto (Projection) p = { n };
  if (!(spectrum->complete ? project_densely : project_by_arnoldi) (&p, apply, data, watch, error))
    return NULL;

  int m = spectrum->count = p.m;
  g_autofree double *re = hb_new (double, (gsize) m *(m + 2));
  double *im = re + m, *vectors = im + m;
  if (!isfinite (hb_vector_norm (m * m, p.h))
      || LAPACKE_dgeev (LAPACK_COL_MAJOR, 'N', 'V', m, p.h, m, re, im, NULL, 1, vectors, m) != 0)
    {
      hb_fail (error, HB_ERROR_COMBINATION,
               _ ("The iteration overflows, so its eigenvalues cannot be computed"));
      return NULL;
    }
  spectrum->value = g_new (HbEigenvalue, m);
  for (int k = 0; k < m; k++)
    {
      double modulus = hypot (re[k], im[k]),
             residual = p.remainder * cabs (vector_entry (vectors, m, im, k, m - 1));
      spectrum->value[k] = (HbEigenvalue){ re[k], im[k], residual <= 1e-3 * MAX (modulus, 1e-3) };
      if (spectrum->slowest < 0 || modulus > spectrum->radius)
        {
          spectrum->slowest = k;
          spectrum->radius = modulus;
        }
    }
  spectrum->mode = dup_mode (&p, vectors, im, spectrum->slowest);
  return g_steal_pointer (&spectrum);
}

typedef struct
{
  const HbMatrix *a;
  const HbPreconditioner *m;
  double *scratch;
} Iteration;

static void
apply_iteration (gpointer data, const double *x, double *y)
{
  const Iteration *iteration = data;
  int n = iteration->a->n_rows;
  hb_matrix_apply (iteration->a, x, iteration->scratch);
  iteration->m->apply (iteration->m, HB_APPLY_PLAIN, iteration->scratch, y, iteration->scratch + n);
  hb_vector_combine (n, 1, x, -1, y);
}

HbSpectrum *
hb_spectrum_new_of_iteration (const HbMatrix *a, const HbPreconditioner *m, const HbWatch *watch,
                              GError **error)
{
  g_autofree double *scratch = hb_new (double, a->n_rows + m->n_scratch);
  return hb_spectrum_new (a->n_rows, apply_iteration, &(Iteration){ a, m, scratch }, FALSE, watch,
                          error);
}

/* The blocks of the symmetric part in the two-level basis. */
typedef struct
{
  const HbMatrix *fc;
  const HbFactors *cc, *ff;
  double *scratch;
} Angle;

/* B_cc⁻¹ B_cf B_ff⁻¹ B_fc, whose greatest eigenvalue is γ². */
static void
apply_angle (gpointer data, const double *x, double *y)
{
  const Angle *angle = data;
  gsize n = angle->fc->n_rows + angle->fc->n_cols;
  double *first = angle->scratch, *second = first + n, *spare = second + n;
  hb_matrix_apply (angle->fc, x, first);
  hb_factors_solve (angle->ff, FALSE, first, second, spare);
  hb_matrix_apply_transpose (angle->fc, second, first);
  hb_factors_solve (angle->cc, FALSE, first, y, spare);
}

gboolean
hb_cauchy_constant (const HbMatrix *a, const HbTransfer *transfer, double *gamma,
                    const HbWatch *watch, GError **error)
{
  int n = a->n_rows, n_coarse = transfer->n_coarse;
  g_autoptr (HbMatrix) b = hb_matrix_new_transpose (a); /* of the same pattern */
  hb_vector_combine (hb_matrix_nonzeros (a), 0.5, a->value, 0.5, b->value);
  g_autofree int *fine = hb_new (int, transfer->n_fine);
  for (int f = 0; f < transfer->n_fine; f++)
    fine[f] = n_coarse + f;
  g_autoptr (HbMatrix) p = hb_transfer_new_matrix (transfer, FALSE);
  g_autoptr (HbMatrix) bp = hb_matrix_new_product (b, p);
  g_autoptr (HbMatrix) fc = hb_matrix_new_block (bp, transfer->n_fine, fine, 0, n_coarse, NULL);
  g_autoptr (HbMatrix) ff = hb_matrix_new_block (b, transfer->n_fine, fine, n_coarse, n, NULL);
  g_autoptr (HbMatrix) cc = hb_matrix_new_galerkin (p, b, p);
  g_autoptr (HbFactors) cc_factors = hb_factors_new (cc, error);
  g_autoptr (HbFactors) ff_factors = cc_factors ? hb_factors_new (ff, error) : NULL;
  if (!ff_factors)
    return FALSE;

  g_autofree double *scratch = hb_new (double, 2 * (gsize) n + hb_factors_scratch (n));
  g_autoptr (HbSpectrum) spectrum = hb_spectrum_new (
      n_coarse, apply_angle, &(Angle){ fc, cc_factors, ff_factors, scratch }, FALSE, watch, error);
  if (!spectrum)
    return FALSE;
  /* For an inner product the eigenvalues are squared cosines. */
  gboolean definite = spectrum->radius < 1 && !hb_factors_are_singular (cc_factors)
                      && !hb_factors_are_singular (ff_factors);
  for (int k = 0; k < spectrum->count; k++)
    definite &= spectrum->value[k].re > -1e-6 || !spectrum->value[k].settled;
  *gamma = definite ? sqrt (spectrum->radius) : NAN;
  return TRUE;
}
