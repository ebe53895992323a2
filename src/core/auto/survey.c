#include "core/auto/survey.h"

#include "core/fem/scheme.h"

#define N_SAMPLES 400
#define FAIR_SHARE (N_SAMPLES / 20)

/* Steps of the golden ratio spread evenly, and fall in with no period of the numbering. */
static int
sample_row (const HbCouplings *a, int k)
{
  return (guint64) (k * 2654435769U) * a->n >> 32;
}

static double
row_sum (const HbCouplings *a, int i)
{
  double sum = a->diagonal[i];
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    sum += a->pair[k][0];
  return sum;
}

/* A reaction −k² makes rows that sum to about −(kh)²/4 of their diagonal. */
static gboolean
mostly_exceeds (const HbCouplings *a, double kh)
{
  int votes = 0;
  for (int k = 0; k < N_SAMPLES; k++)
    {
      int i = sample_row (a, k);
      votes += row_sum (a, i) < -a->diagonal[i] * kh * kh / 4;
    }
  return votes > N_SAMPLES / 2;
}

gboolean
hb_survey_has_waves (const HbCouplings *a)
{
  return mostly_exceeds (a, 1e-4);
}

gboolean
hb_survey_barely_resolves_waves (const HbCouplings *a)
{
  return mostly_exceeds (a, 0.25);
}

/* What counts of a positive aᵢⱼ. Fitting scales an obtuse edge's two entries unequally, and a
 * sweep down the wind deals with the excess of the larger. */
static inline double
positive_share (const double pair[2])
{
  return CLAMP (pair[0], 0, fabs (pair[1]));
}

/* Those of a mass matrix are in the row's sum, and do no harm. */
static gboolean
has_positive_entries (const HbCouplings *a, int i)
{
  double positive = 0;
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    positive += positive_share (a->pair[k]);
  return positive > MAX (row_sum (a, i), 0) + 1e-9 * fabs (a->diagonal[i]);
}

/* Sums of w e eᵀ over edges e, with the weights w = 1, w = −aᵢⱼ and w = max (aᵢⱼ, 0). */
typedef struct
{
  HbTensor shape, diffusion, positive;
} Moments;

static void
add_dyad (HbTensor *t, double weight, HbPoint e)
{
  t->xx += weight * e.x * e.x;
  t->xy += weight * e.x * e.y;
  t->yy += weight * e.y * e.y;
}

static void
add_row (Moments *sum, const HbCouplings *a, HbSites sites, int i, double unit)
{
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    {
      HbPoint edge = hb_point_minus (hb_site (sites, a->col[k]), hb_site (sites, i));
      double positive = positive_share (a->pair[k]);
      add_dyad (&sum->shape, 1, edge);
      add_dyad (&sum->diffusion, -a->pair[k][0] / unit, edge);
      add_dyad (&sum->positive, positive / unit, edge);
    }
}

static double
determinant (HbTensor t)
{
  return t.xx * t.yy - t.xy * t.xy;
}

/* tr (G⁻¹ T) */
static double
trace_in (HbTensor g, HbTensor t)
{
  return (g.yy * t.xx - 2 * g.xy * t.xy + g.xx * t.yy) / determinant (g);
}

/* A single row's moments are erratic, so its neighbours' are added. Measuring them against the
 * shape of the edges makes a stretched mesh the same thing as anisotropy. */
static gboolean
outweighs_diffusion (const HbCouplings *a, HbSites sites, int i)
{
  if (!has_positive_entries (a, i))
    return FALSE;
  Moments sum = { 0 };
  double unit = fabs (a->diagonal[i]);
  add_row (&sum, a, sites, i, unit);
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    add_row (&sum, a, sites, a->col[k], unit);
  double mean = trace_in (sum.shape, sum.diffusion) / 2;
  double product = determinant (sum.diffusion) / determinant (sum.shape);
  double weakest = mean - sqrt (fmax (mean * mean - product, 0));
  return trace_in (sum.shape, sum.positive) > 4 * fabs (weakest);
}

static gboolean
lacks_upwinding (const HbCouplings *a, HbSites sites, int i)
{
  double positive = 0, flow = 0;
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    {
      positive += positive_share (a->pair[k]);
      flow += fabs (a->pair[k][0] - a->pair[k][1]) / 2;
    }
  return positive > a->diagonal[i] / 20 && flow > a->diagonal[i] / 8;
}

static gboolean
lies_on_a_line (const HbCouplings *a, HbSites sites, int i)
{
  double strongest = 0, second = 0;
  for (int k = a->start[i]; k < a->start[i + 1]; k++)
    {
      double diffusion = -MAX (a->pair[k][0], a->pair[k][1]);
      second = MAX (second, MIN (strongest, diffusion));
      strongest = MAX (strongest, diffusion);
    }
  return strongest + second > 0.95 * a->diagonal[i];
}

static gboolean
is_common (const HbCouplings *a, HbSites sites,
           gboolean (*holds) (const HbCouplings *, HbSites, int))
{
  int votes = 0;
  for (int k = 0; k < N_SAMPLES && votes <= FAIR_SHARE; k++)
    votes += holds (a, sites, sample_row (a, k));
  return votes > FAIR_SHARE;
}

gboolean
hb_survey_hides_diffusion (const HbCouplings *a, HbSites sites)
{
  return is_common (a, sites, outweighs_diffusion);
}

gboolean
hb_survey_lacks_upwinding (const HbCouplings *a)
{
  return is_common (a, (HbSites){ NULL }, lacks_upwinding);
}

gboolean
hb_survey_has_lines (const HbCouplings *a)
{
  return is_common (a, (HbSites){ NULL }, lies_on_a_line);
}
