#include "core/auto/dilu.h"

/* An entry this small against the diagonal is moved there. */
#define NEGLIGIBLE 1e-6

/* About what a band of the schedule takes of a vector on a large mesh. */
#define BAND_BYTES (96 << 10)

/* The most entries abreast that L and U can have. One more is written, and then given up. */
static void
count_room (const HbCouplings *a, const HbStop *stop, gsize room[2])
{
  room[0] = room[1] = 1;
  for (int first = 0; first < a->n; first += HB_LANES)
    {
      int before = 0, after = 0;
      for (int k = first; k < MIN (first + HB_LANES, a->n); k++)
        {
          before = MAX (before, (int) stop[k].n_before);
          after = MAX (after, (int) stop[k].n_after);
        }
      int longest = 0;
      for (int k = first;
           MAX (before, after) == HB_MANY_NEIGHBOURS && k < MIN (first + HB_LANES, a->n); k++)
        longest = MAX (longest, a->start[stop[k].row + 1] - a->start[stop[k].row]);
      room[0] += before == HB_MANY_NEIGHBOURS ? longest : before;
      room[1] += after == HB_MANY_NEIGHBOURS ? longest : after;
    }
}

gsize
hb_dilu_bytes (const HbCouplings *a, const HbStop *stop)
{
  gsize room[2];
  count_room (a, stop, room);
  return (room[0] + room[1]) * sizeof (HbAbreast) + 15 * (gsize) a->n;
}

typedef struct
{
  HbDilu *dilu;
  const HbCouplings *a;
  const int *place;
} Builder;

/* dᵢ = aᵢᵢ − Σ aᵢⱼ aⱼᵢ / dⱼ over the earlier j; the later ones take 1/dᵢ, which is still 0. An
 * M-matrix keeps dᵢ ≥ Σ |aᵢⱼ| over the later j, which makes the sweeps stable; any other matrix is
 * held to the same bound. */
static inline double
find_pivot (Builder builder, int i, int row)
{
  const HbCouplings *a = builder.a;
  double pivot = a->diagonal[i], later = 0;
  for (int k = a->start[i], end = a->start[i + 1]; k < end; k++)
    {
      int col = builder.place[a->col[k]];
      pivot -= a->pair[k][0] * builder.dilu->inverse[MIN (col, row)] * a->pair[k][1];
      later += fabs (a->pair[k][0]) * (col > row);
    }
  pivot = MAX (pivot, later);
  return pivot > G_MINDOUBLE ? pivot : 1;
}

static inline void
put (HbAbreast *entry, int lane, int col, float value)
{
  entry->col[lane] = col;
  entry->value[lane] = value;
}

/* Makes row @i of the couplings the row @row, and counts its entries in L and U. E takes up what
 * rounding and dropping lose, because smooth errors feel the row's sum. */
static inline void
add_row (Builder builder, int i, int row, int *n_lower, int *n_upper)
{
  HbDilu *dilu = builder.dilu;
  const HbCouplings *a = builder.a;
  int slice = row / HB_LANES, lane = row % HB_LANES, below = 0, above = 0, is_coupled = 0;
  HbAbreast *lower = dilu->lower.entry + dilu->lower.start[slice];
  HbAbreast *upper = dilu->upper.entry + dilu->upper.start[slice];
  double scale = dilu->inverse[row], excess = scale * a->diagonal[i] - 1;
  for (int k = a->start[i], end = a->start[i + 1]; k < end; k++)
    {
      int col = builder.place[a->col[k]];
      double value = scale * a->pair[k][0];
      int counts = fabs (value) >= NEGLIGIBLE;
      float kept = value * counts;
      excess += value - kept;
      put (lower + below, lane, col, kept);
      put (upper + above, lane, col, kept);
      below += counts & (col < row);
      above += counts & (col > row);
      is_coupled |= (col ^ row) < HB_LANES;
    }
  dilu->excess[row] = excess;
  dilu->is_coupled[slice] |= is_coupled;
  *n_lower = below;
  *n_upper = above;
}

/* Fills the short rows of a slice up to its longest. Returns the entries that count. */
static inline int
close_slice (HbSlices *t, int slice, const int length[HB_LANES], int spare)
{
  int longest = 0, total = 0;
  for (int lane = 0; lane < HB_LANES; lane++)
    {
      longest = MAX (longest, length[lane]);
      total += length[lane];
    }
  HbAbreast *entry = t->entry + t->start[slice];
  if (total < HB_LANES * longest)
    for (int lane = 0; lane < HB_LANES; lane++)
      for (int k = length[lane]; k < longest; k++)
        put (entry + k, lane, spare, 0);
  t->start[slice + 1] = t->start[slice] + longest;
  return total;
}

static void
add_slice (Builder builder, const HbStop *stop, int slice)
{
  HbDilu *dilu = builder.dilu;
  int n = builder.a->n, first = HB_LANES * slice, end = MIN (first + HB_LANES, n);
  int n_lower[HB_LANES] = { 0 }, n_upper[HB_LANES] = { 0 };
  for (int row = first; row < end; row++)
    {
      hb_stops_prefetch (builder.a, stop + row, n - row, TRUE);
      dilu->inverse[row] = 1 / find_pivot (builder, stop[row].row, row);
    }
  for (int row = first; row < end; row++)
    add_row (builder, stop[row].row, row, n_lower + row - first, n_upper + row - first);
  dilu->size += close_slice (&dilu->lower, slice, n_lower, HB_LANES * dilu->n_slices);
  dilu->size += close_slice (&dilu->upper, slice, n_upper, HB_LANES * dilu->n_slices);
}

gboolean
hb_dilu_init (HbDilu *dilu, HbPool *pool, const HbCouplings *a, const HbStop *stop,
              const HbWatch *watch)
{
  int n_slices = hb_count_slices (a->n), n_rows = HB_LANES * n_slices;
  gsize room[2];
  count_room (a, stop, room);
  *dilu = (HbDilu){ n_slices, a->n };
  dilu->is_coupled = hb_pool_new0 (pool, guint8, n_slices);
  dilu->excess = hb_pool_new (pool, float, n_rows);
  dilu->inverse = hb_pool_new0 (pool, double, n_rows);
  for (int k = 0; k < 2; k++)
    {
      HbSlices *t = k == 0 ? &dilu->lower : &dilu->upper;
      t->start = hb_pool_new0 (pool, int, n_slices + 1);
      t->entry = hb_pool_new (pool, HbAbreast, room[k]);
    }
  for (int row = a->n; row < n_rows; row++)
    {
      dilu->excess[row] = 0;
      dilu->inverse[row] = 1;
    }

  g_auto (HbPool) scratch = { a->n * sizeof (int) };
  int *place = hb_pool_new (&scratch, int, a->n);
  for (int row = 0; row < a->n; row++)
    place[stop[row].row] = row;
  for (int slice = 0; slice < n_slices; slice++)
    {
      if (hb_watch_stopped_at (watch, slice, NULL))
        return FALSE;
      add_slice ((Builder){ dilu, a, place }, stop, slice);
    }
  return TRUE;
}

typedef double Two __attribute__ ((vector_size (2 * sizeof (double)), aligned (sizeof (double))));

/* A number for each row of a slice, in vectors that every processor has. */
typedef struct
{
  Two of[HB_LANES / 2];
} Lanes;

static inline Two
widen (const float *value)
{
  return (Two){ value[0], value[1] };
}

static inline Lanes
load (const double *x, int slice)
{
  Lanes lanes;
  for (int h = 0; h < HB_LANES / 2; h++)
    lanes.of[h] = ((const Two *) x)[HB_LANES / 2 * slice + h];
  return lanes;
}

static inline void
store (double *x, int slice, Lanes lanes)
{
  for (int h = 0; h < HB_LANES / 2; h++)
    ((Two *) x)[HB_LANES / 2 * slice + h] = lanes.of[h];
}

/* @from − T x in one slice, for a loop that runs in @direction. */
G_ALWAYS_INLINE static inline Lanes
minus (Lanes from, HbSlices t, int slice, const double *x, int direction)
{
  const HbAbreast *entry = t.entry + t.start[slice], *end = t.entry + t.start[slice + 1];
  hb_read_ahead (entry, direction);
  hb_read_ahead (entry + 2, direction);
  for (; entry < end; entry++)
    for (int h = 0; h < HB_LANES / 2; h++)
      from.of[h]
          -= widen (entry->value + 2 * h) * (Two){ x[entry->col[2 * h]], x[entry->col[2 * h + 1]] };
  return from;
}

/* The processor would fetch x just ahead of the slice, but its later neighbours lie a band away. */
static inline void
read_bands_ahead (const double *x, int slice)
{
  __builtin_prefetch ((const void *) ((guintptr) (x + HB_LANES * slice) + BAND_BYTES), 0, 2);
}

/* x ← @from − T x in one slice. If its rows need each other, each round gets one more right. */
G_ALWAYS_INLINE static inline void
substitute (const HbDilu *dilu, Lanes from, HbSlices t, int slice, double *x, int direction)
{
  store (x, slice, minus (from, t, slice, x, direction));
  for (int round = 1; G_UNLIKELY (dilu->is_coupled[slice]) && round < HB_LANES; round++)
    store (x, slice, minus (from, t, slice, x, direction));
}

/* b − E x */
static inline Lanes
without_excess (const HbDilu *dilu, HbVectors v, int slice)
{
  Lanes rest = load (v.b, slice), x = load (v.x, slice);
  for (int h = 0; h < HB_LANES / 2; h++)
    rest.of[h] -= widen (dilu->excess + HB_LANES * slice + 2 * h) * x.of[h];
  return rest;
}

void
hb_dilu_start_forwards (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  for (int slice = begin; slice < end; slice++)
    {
      Lanes b = load (v.b, slice), inverse = load (dilu->inverse, slice);
      for (int h = 0; h < HB_LANES / 2; h++)
        b.of[h] *= inverse.of[h];
      store (v.b, slice, b);
      substitute (dilu, b, dilu->lower, slice, v.y, 1);
    }
}

void
hb_dilu_start_backwards (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  for (int slice = end - 1; slice >= begin; slice--)
    substitute (dilu, load (v.y, slice), dilu->upper, slice, v.x, -1);
}

/* The step is (I + L) y = b − E x − U x followed by (I + U) x′ = y + U x, which reads L once. */
void
hb_dilu_relax_forwards (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  for (int slice = begin; slice < end; slice++)
    {
      read_bands_ahead (v.x, slice);
      Lanes ahead = minus ((Lanes){ { { 0 } } }, dilu->upper, slice, v.x, 1);
      Lanes rest = without_excess (dilu, v, slice);
      for (int h = 0; h < HB_LANES / 2; h++)
        rest.of[h] += ahead.of[h];
      substitute (dilu, rest, dilu->lower, slice, v.y, 1);
      rest = load (v.y, slice);
      for (int h = 0; h < HB_LANES / 2; h++)
        rest.of[h] -= ahead.of[h];
      store (v.x, slice, rest);
    }
}

void
hb_dilu_relax_backwards (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  hb_dilu_start_backwards (dilu, (HbVectors){ v.b, v.x, v.x }, begin, end);
}

/* y ← D (b − E x − L x − @upper), where @upper is (I + U) x */
G_ALWAYS_INLINE static inline void
finish_residual (const HbDilu *dilu, HbVectors v, int slice, Lanes upper)
{
  Lanes rest = minus (without_excess (dilu, v, slice), dilu->lower, slice, v.x, 1);
  Lanes inverse = load (dilu->inverse, slice);
  for (int h = 0; h < HB_LANES / 2; h++)
    rest.of[h] = (rest.of[h] - upper.of[h]) / inverse.of[h];
  store (v.y, slice, rest);
}

/* The start leaves (I + U) x = y: Eisenstat's trick. */
void
hb_dilu_first_residual (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  for (int slice = begin; slice < end; slice++)
    finish_residual (dilu, v, slice, load (v.y, slice));
}

void
hb_dilu_residual (const HbDilu *dilu, HbVectors v, int begin, int end)
{
  for (int slice = begin; slice < end; slice++)
    {
      read_bands_ahead (v.x, slice);
      Lanes upper = minus ((Lanes){ { { 0 } } }, dilu->upper, slice, v.x, 1);
      for (int h = 0; h < HB_LANES / 2; h++)
        upper.of[h] = load (v.x, slice).of[h] - upper.of[h];
      finish_residual (dilu, v, slice, upper);
    }
}

/* y ← y − @factor times row @i of T */
static inline void
subtract_row (HbSlices t, int i, double factor, double *y)
{
  int slice = i / HB_LANES, lane = i % HB_LANES;
  for (int k = t.start[slice]; k < t.start[slice + 1]; k++)
    y[t.entry[k].col[lane]] -= t.entry[k].value[lane] * factor;
}

void
hb_dilu_transposed_residual (const HbDilu *dilu, HbVectors v)
{
  int n = HB_LANES * dilu->n_slices;
  hb_vector_copy (n, v.b, v.y);
  for (int i = 0; i < n; i++)
    {
      double scaled = v.x[i] / dilu->inverse[i];
      v.y[i] -= scaled + dilu->excess[i] * scaled;
      subtract_row (dilu->lower, i, scaled, v.y);
      subtract_row (dilu->upper, i, scaled, v.y);
    }
}

void
hb_dilu_transposed_solve (const HbDilu *dilu, double *y)
{
  int n = HB_LANES * dilu->n_slices;
  for (int i = 0; i < n; i++)
    subtract_row (dilu->upper, i, y[i], y);
  for (int i = n - 1; i >= 0; i--)
    subtract_row (dilu->lower, i, y[i], y);
}
