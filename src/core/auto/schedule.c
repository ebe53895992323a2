#include "core/auto/schedule.h"

#include <stdatomic.h>

/* A band is about this many times as wide as deep. Its middle is then a small share of it. */
#define BAND_ASPECT 16
#define LEAST_BAND 2048
#define DEEPEST_BAND 64

/* A waiting thread looks so many times, for as long as a part takes, before it gives way. */
#define PATIENCE 50000

#define N_SHAPES ((HB_MANY_NEIGHBOURS + 1) * (HB_MANY_NEIGHBOURS + 1))

static inline int
shape_of (HbStop stop)
{
  return stop.n_before * (HB_MANY_NEIGHBOURS + 1) + stop.n_after;
}

/* Rows of one shape fill a slice without gaps, and the processor foresees their length. */
static void
sort_by_shape (int n, const HbStop *from, HbStop *to)
{
  int next[N_SHAPES + 1] = { 0 };
  for (int k = 0; k < n; k++)
    next[shape_of (from[k]) + 1]++;
  for (int shape = 0; shape < N_SHAPES; shape++)
    next[shape + 1] += next[shape];
  for (int k = 0; k < n; k++)
    to[next[shape_of (from[k])]++] = from[k];
}

static void
sort_by_depth (int n, HbStop *stop, HbStop *scratch)
{
  int deepest = 0;
  for (int k = 0; k < n; k++)
    deepest = MAX (deepest, (int) stop[k].depth);
  g_autofree int *next = hb_new0 (int, deepest + 2);
  for (int k = 0; k < n; k++)
    next[stop[k].depth + 1]++;
  for (int depth = 0; depth <= deepest; depth++)
    next[depth + 1] += next[depth];
  for (int k = 0; k < n; k++)
    scratch[next[stop[k].depth]++] = stop[k];
  for (int depth = 0, begin = 0; depth <= deepest; begin = next[depth++])
    if (next[depth] - begin > 2 * HB_LANES)
      sort_by_shape (next[depth] - begin, scratch + begin, stop + begin);
    else
      memcpy (stop + begin, scratch + begin, (next[depth] - begin) * sizeof *stop);
}

enum
{
  LEFT = 1,
  RIGHT = 2,
  MIDDLE = LEFT | RIGHT
};

typedef struct
{
  const HbCouplings *a;
  HbSites sites;
  guint8 *side; /* [n] of the rows of the band that have been placed; otherwise 0 */
  HbStop *scratch;
} Divider;

/* The line that halves some stops, across their longer extent. */
typedef struct
{
  HbPoint centre, normal;
} Line;

static Line
find_halving_line (HbSites sites, int n, const HbStop *stop)
{
  HbPoint first = hb_site (sites, stop[0].row), sum = { 0, 0 }, squares = { 0, 0 };
  for (int k = 0; k < n; k++)
    {
      HbPoint p = hb_point_minus (hb_site (sites, stop[k].row), first);
      sum = (HbPoint){ sum.x + p.x, sum.y + p.y };
      squares = (HbPoint){ squares.x + p.x * p.x, squares.y + p.y * p.y };
    }
  gboolean is_wide = n * squares.x - sum.x * sum.x > n * squares.y - sum.y * sum.y;
  return (Line){ { first.x + sum.x / n, first.y + sum.y / n }, { is_wide, !is_wide } };
}

/* A row is on every side that it needs, and if it needs none, on its own side of the line. */
static void
choose_sides (const Divider *divider, Line line, int n, const HbStop *stop, int count[MIDDLE + 1])
{
  const HbCouplings *a = divider->a;
  for (int k = 0; k < n; k++)
    {
      hb_stops_prefetch (a, stop + k, n - k, FALSE);
      int i = stop[k].row, side = 0;
      for (int e = a->start[i], end = a->start[i + 1]; e < end; e++)
        side |= divider->side[a->col[e]];
      if (side == 0)
        {
          HbPoint offset = hb_point_minus (hb_site (divider->sites, i), line.centre);
          side = hb_point_dot (line.normal, offset) < 0 ? LEFT : RIGHT;
        }
      divider->side[i] = side;
      count[side]++;
    }
}

/* Sorts a band of @n stops by side, and gives the slices of its three parts. The last rows of a
 * side go to the middle if they do not fill a slice. */
static void
divide_band (const Divider *divider, int n, int width, HbStop *stop, int n_slices[3])
{
  int count[MIDDLE + 1] = { 0 };
  choose_sides (divider, find_halving_line (divider->sites, width, stop), n, stop, count);
  n_slices[0] = count[LEFT] / HB_LANES;
  n_slices[1] = count[RIGHT] / HB_LANES;
  n_slices[2] = hb_count_slices (n) - n_slices[0] - n_slices[1];
  int right = HB_LANES * n_slices[0], middle = right + HB_LANES * n_slices[1];
  int next[] = { [LEFT] = 0, [RIGHT] = right, [MIDDLE] = middle };
  const int end[] = { [LEFT] = right, [RIGHT] = middle, [MIDDLE] = n };
  for (int k = 0; k < n; k++)
    {
      int side = divider->side[stop[k].row];
      divider->side[stop[k].row] = 0;
      divider->scratch[next[next[side] < end[side] ? side : MIDDLE]++] = stop[k];
    }
  memcpy (stop, divider->scratch, n * sizeof *stop);
}

/* How many stops have the depth that follows the first one's, which may be only a remnant. */
static int
measure_width (int n, const HbStop *stop)
{
  int first = 0, second = 0;
  while (first < n && stop[first].depth == stop[0].depth)
    first++;
  while (first + second < n && stop[first + second].depth == stop[first].depth)
    second++;
  return MAX (first, second);
}

gboolean
hb_schedule_init (HbSchedule *schedule, const HbCouplings *a, HbSites sites, HbStop *stop,
                  const HbWatch *watch)
{
  int n = a->n;
  g_auto (HbPool) pool = { 9 * ((gsize) n + 16) };
  Divider divider = { a, sites, hb_pool_new0 (&pool, guint8, n), hb_pool_new (&pool, HbStop, n) };
  sort_by_depth (n, stop, divider.scratch);
  *schedule = (HbSchedule){ 0, g_new0 (int, 3 * (n / LEAST_BAND + 1) + 1) };
  if (n <= HB_PARALLEL_MIN)
    schedule->start[++schedule->n_parts] = hb_count_slices (n);
  for (int k = 0; k < n && n > HB_PARALLEL_MIN;)
    {
      if (hb_watch_stopped (watch, NULL))
        return FALSE;
      int width = measure_width (n - k, stop + k), n_slices[3];
      int size = MAX (width * CLAMP (width / BAND_ASPECT, 1, DEEPEST_BAND), LEAST_BAND);
      size = MIN (HB_LANES * hb_count_slices (size), n - k);
      divide_band (&divider, size, width, stop + k, n_slices);
      for (int part = 0; part < 3; part++, schedule->n_parts++)
        schedule->start[schedule->n_parts + 1]
            = schedule->start[schedule->n_parts] + n_slices[part];
      k += size;
    }
  return TRUE;
}

void
hb_schedule_clear (HbSchedule *schedule)
{
  g_clear_pointer (&schedule->start, g_free);
}

static void
wait_for (const atomic_int *done, int count)
{
  for (int looks = 0; atomic_load_explicit (done, memory_order_acquire) < count; looks++)
    if (looks > PATIENCE)
      g_thread_yield ();
}

/* Parts go to whichever thread is free, so one that has no core holds nothing up for long. */
void
hb_schedule_run (const HbSchedule *schedule, gboolean backwards, HbSlicesFunc *work,
                 gconstpointer data)
{
  int n = schedule->n_parts;
  atomic_int joined = 0, taken = 0, done = 0;
#pragma omp parallel if (n > 1)
  if (atomic_fetch_add (&joined, 1) < 2)
    for (int turn; (turn = atomic_fetch_add (&taken, 1)) < n;)
      {
        int part = backwards ? n - 1 - turn : turn;
        gboolean is_second_side = part % 3 == (backwards ? 0 : 1);
        wait_for (&done, turn - is_second_side);
        work (data, schedule->start[part], schedule->start[part + 1]);
        atomic_fetch_add (&done, 1);
      }
}
