#include "core/auto/tier.h"

/* So many slices stay in the nearest cache from one loop over them to the next. */
#define BLOCK 128

gboolean
hb_tier_draft_sweep (HbTierDraft *draft, const HbWatch *watch)
{
  const HbCouplings *a = draft->a;
  draft->pool = (HbPool){ a->n * sizeof (HbStop) };
  draft->stop = hb_pool_new (&draft->pool, HbStop, a->n);
  return hb_front_sweep (a, draft->sites, draft->stop, &draft->has_vortex, watch);
}

static void
take_order (HbTier *tier, const HbTierDraft *draft)
{
  int n = tier->n = draft->a->n;
  tier->n_rows = HB_LANES * hb_count_slices (n);
  tier->pool.expected
      = hb_dilu_bytes (draft->a, draft->stop) + n * (sizeof (int) + sizeof (HbLink)) + 1024;
  tier->order = hb_pool_new (&tier->pool, int, n);
  tier->link = hb_pool_new (&tier->pool, HbLink, n);
  for (int k = 0; k < n; k++)
    {
      __builtin_prefetch (draft->link + draft->stop[MIN (k + 32, n - 1)].row);
      tier->order[k] = draft->stop[k].row;
      tier->link[k] = draft->link[draft->stop[k].row];
    }
}

gboolean
hb_tier_init (HbTier *tier, HbTierDraft *draft, const HbWatch *watch, GError **error)
{
  gboolean has_fill = draft->threshold > 0;
  gboolean done
      = !hb_watch_stopped (watch, NULL)
        && (has_fill
            || hb_schedule_init (&tier->schedule, draft->a, draft->sites, draft->stop, watch));
  if (done)
    take_order (tier, draft);
  done = done && hb_dilu_init (&tier->dilu, &tier->pool, draft->a, draft->stop, watch);
  hb_pool_clear (&draft->pool);
  if (!done)
    return !hb_watch_stopped (watch, error);
  return !has_fill || (tier->ilut = hb_ilut_new (&tier->dilu, draft->threshold, watch, error));
}

void
hb_tier_init_landing (HbTier *tier, int n, const HbLink *link)
{
  tier->n = tier->n_rows = n;
  tier->pool.expected = (n + 4) * sizeof *link;
  tier->link = memcpy (hb_pool_new (&tier->pool, HbLink, n), link, n * sizeof *link);
}

void
hb_tier_connect (HbTier *tier, const HbTier *below)
{
  if (!below->order)
    return;
  g_auto (HbPool) pool = { below->n * sizeof (int) };
  int *place = hb_pool_new (&pool, int, below->n + 1);
  for (int k = 0; k < below->n; k++)
    place[below->order[k]] = k;
  place[below->n] = below->n_rows;
#pragma omp parallel for if (tier->n > HB_PARALLEL_MIN)
  for (int k = 0; k < tier->n; k++)
    for (int p = 0; p < 2; p++)
      tier->link[k].parent[p] = place[tier->link[k].parent[p]];
}

void
hb_tier_clear (HbTier *tier)
{
  hb_pool_clear (&tier->pool);
  hb_schedule_clear (&tier->schedule);
  g_clear_pointer (&tier->ilut, hb_ilut_free);
}

/* The rows from slice @begin to before slice @end that are not empty. */
static inline int
end_row (const HbTier *tier, int end)
{
  return MIN (HB_LANES * end, tier->n);
}

static void
take_in (const HbVisit *visit, int begin, int end)
{
  const int *order = visit->tier->order;
  for (int k = HB_LANES * begin, last = visit->in ? end_row (visit->tier, end) : 0; k < last; k++)
    {
      __builtin_prefetch (visit->in + order[MIN (k + 48, last - 1)]);
      visit->v.b[k] = visit->in[order[k]];
    }
}

static void
give_out (const HbVisit *visit, int begin, int end)
{
  const int *order = visit->tier->order;
  for (int k = HB_LANES * begin, last = visit->out ? end_row (visit->tier, end) : 0; k < last; k++)
    visit->out[order[k]] = visit->v.x[k];
}

static void
start_forwards (gconstpointer data, int begin, int end)
{
  const HbVisit *visit = data;
  take_in (visit, begin, end);
  hb_dilu_start_forwards (&visit->tier->dilu, visit->v, begin, end);
}

static void
start_backwards (gconstpointer data, int begin, int end)
{
  const HbVisit *visit = data;
  hb_dilu_start_backwards (&visit->tier->dilu, visit->v, begin, end);
}

static void
relax_forwards (gconstpointer data, int begin, int end)
{
  const HbVisit *visit = data;
  hb_dilu_relax_forwards (&visit->tier->dilu, visit->v, begin, end);
}

static void
relax_backwards (gconstpointer data, int begin, int end)
{
  const HbVisit *visit = data;
  hb_dilu_relax_backwards (&visit->tier->dilu, visit->v, begin, end);
  give_out (visit, begin, end);
}

/* Whether the visit takes the DILU's own sweeps. Otherwise it takes residuals and solves. */
static gboolean
sweeps (const HbVisit *visit)
{
  return !visit->transposed && !visit->tier->ilut;
}

static void
divide_by_pivots (const HbTier *tier, double *y)
{
#pragma omp parallel for if (tier->n > HB_PARALLEL_MIN)
  for (int i = 0; i < tier->n_rows; i++)
    y[i] *= tier->dilu.inverse[i];
}

/* y ← M⁻¹ y */
static void
solve (const HbVisit *visit, double *y)
{
  const HbTier *tier = visit->tier;
  if (!visit->transposed)
    divide_by_pivots (tier, y);
  if (tier->ilut)
    hb_ilut_solve (tier->ilut, visit->transposed, y);
  else
    hb_dilu_transposed_solve (&tier->dilu, y);
  if (visit->transposed)
    divide_by_pivots (tier, y);
}

static void
zero_the_padding (const HbVisit *visit)
{
  for (int k = visit->tier->n; k <= visit->tier->n_rows; k++)
    visit->v.b[k] = visit->v.x[k] = visit->v.y[k] = 0;
}

void
hb_tier_start (const HbVisit *visit)
{
  const HbTier *tier = visit->tier;
  zero_the_padding (visit);
  if (sweeps (visit))
    {
      hb_schedule_run (&tier->schedule, FALSE, start_forwards, visit);
      hb_schedule_run (&tier->schedule, TRUE, start_backwards, visit);
      return;
    }
  take_in (visit, 0, tier->dilu.n_slices);
  hb_vector_copy (tier->n_rows, visit->v.b, visit->v.x);
  solve (visit, visit->v.x);
  if (!visit->transposed)
    divide_by_pivots (tier, visit->v.b);
}

static void
take_residual (const HbVisit *visit)
{
  const HbDilu *dilu = &visit->tier->dilu;
#pragma omp parallel for if (visit->tier->n > HB_PARALLEL_MIN)
  for (int block = 0; block < dilu->n_slices; block += BLOCK)
    hb_dilu_residual (dilu, visit->v, block, MIN (block + BLOCK, dilu->n_slices));
}

void
hb_tier_relax (const HbVisit *visit)
{
  const HbTier *tier = visit->tier;
  if (sweeps (visit))
    {
      hb_schedule_run (&tier->schedule, FALSE, relax_forwards, visit);
      hb_schedule_run (&tier->schedule, TRUE, relax_backwards, visit);
      return;
    }
  if (visit->transposed)
    hb_dilu_transposed_residual (&tier->dilu, visit->v);
  else
    take_residual (visit);
  solve (visit, visit->v.y);
  hb_vector_add (tier->n_rows, 1, visit->v.y, visit->v.x);
  give_out (visit, 0, tier->dilu.n_slices);
}

/* coarse ← coarse + Pᵀ y for some slices, once the nullable @residual has put their y there. */
static void
restrict_slices (const HbVisit *visit, HbDiluFunc *residual, int begin, int end, double *coarse)
{
  const HbTier *tier = visit->tier;
  for (int block = begin; block < end; block += BLOCK)
    {
      int block_end = MIN (block + BLOCK, end);
      if (residual)
        residual (&tier->dilu, visit->v, block, block_end);
      for (int i = HB_LANES * block, last = end_row (tier, block_end); i < last; i++)
        {
          hb_read_ahead (tier->link + i, 1);
          HbLink link = tier->link[i];
          double y = visit->v.y[i];
          coarse[link.parent[0]] += link.weight[0] * y;
          coarse[link.parent[1]] += link.weight[1] * y;
        }
    }
}

/* A large tier has two halves with a sum each, however many threads there are. */
void
hb_tier_restrict (const HbVisit *visit, gboolean is_first, const HbVisit *below)
{
  const HbTier *tier = visit->tier;
  HbDiluFunc *residual = is_first && sweeps (visit) ? hb_dilu_first_residual : hb_dilu_residual;
  if (visit->transposed)
    hb_dilu_transposed_residual (&tier->dilu, visit->v);
  int n_sums = tier->n > HB_PARALLEL_MIN ? 2 : 1, n_slices = tier->dilu.n_slices;
  double *sum[] = { below->v.b, below->v.x };
#pragma omp parallel for if (n_sums > 1)
  for (int k = 0; k < n_sums; k++)
    {
      hb_vector_zero (below->tier->n_rows + 1, sum[k]);
      restrict_slices (visit, visit->transposed ? NULL : residual, k * n_slices / n_sums,
                       (k + 1) * n_slices / n_sums, sum[k]);
    }
  if (n_sums > 1)
    hb_vector_add (below->tier->n, 1, sum[1], sum[0]);
}

void
hb_tier_pass_down (const HbVisit *visit, const HbVisit *below)
{
  HbVisit passing = { visit->tier, .v.y = visit->v.b };
  hb_vector_zero (visit->tier->n, visit->v.x);
  hb_vector_zero (below->tier->n_rows + 1, below->v.b);
  restrict_slices (&passing, NULL, 0, hb_count_slices (visit->tier->n), below->v.b);
}

void
hb_tier_prolong (const HbVisit *visit, const HbVisit *below)
{
  const HbTier *tier = visit->tier;
  double *x = visit->v.x, *coarse = below->v.x;
  coarse[below->tier->n_rows] = 0; /* at the Dirichlet parents */
#pragma omp parallel for if (tier->n > HB_PARALLEL_MIN)
  for (int i = 0; i < tier->n; i++)
    {
      hb_read_ahead (tier->link + i, 1);
      HbLink link = tier->link[i];
      x[i] += link.weight[0] * coarse[link.parent[0]] + link.weight[1] * coarse[link.parent[1]];
    }
}

void
hb_tier_smooth_error (const HbVisit *visit, double *e)
{
  int n = visit->tier->n;
  HbVectors v = visit->v;
  if (visit->transposed)
    {
      hb_vector_copy (n, e, v.b);
      hb_tier_start (visit);
      hb_dilu_transposed_residual (&visit->tier->dilu, v);
    }
  else
    {
      zero_the_padding (visit);
      hb_vector_zero (n, v.b);
      hb_vector_copy (n, e, v.x);
      hb_tier_relax (visit);
    }
  hb_vector_copy (n, visit->transposed ? v.y : v.x, e);
}
