#include "core/linalg/vector.h"

static inline double
dot_range (int begin, int end, const double *x, const double *y)
{
  typedef double Two __attribute__ ((vector_size (2 * sizeof (double))));
  Two sums[4] = { { 0 } }; /* apart, so that no addition waits for the one before */
  int i = begin;
  for (; i + 8 <= end; i += 8)
    {
      hb_read_ahead (x + i, 1);
      for (int k = 0; k < 4; k++)
        sums[k]
            += (Two){ x[i + 2 * k], x[i + 2 * k + 1] } * (Two){ y[i + 2 * k], y[i + 2 * k + 1] };
    }
  Two total = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  double sum = total[0] + total[1];
  for (; i < end; i++)
    sum += x[i] * y[i];
  return sum;
}

double
hb_vector_dot (int n, const double *x, const double *y)
{
  if (n <= HB_PARALLEL_MIN)
    return dot_range (0, n, x, y);
  double part[HB_MAX_CHUNKS], sum = 0;
#pragma omp parallel for
  for (int c = 0; c < HB_MAX_CHUNKS; c++)
    part[c] = dot_range (hb_chunk_start (n, c), hb_chunk_start (n, c + 1), x, y);
  for (int c = 0; c < HB_MAX_CHUNKS; c++)
    sum += part[c];
  return sum;
}

double
hb_vector_norm (int n, const double *x)
{
  double squares = hb_vector_dot (n, x, x);
  if (isnan (squares) || (squares > 1e-280 && squares < 1e280))
    return sqrt (squares);

  double largest = 0, scaled = 0;
  for (int i = 0; i < n; i++)
    largest = MAX (largest, fabs (x[i]));
  if (largest == 0 || isinf (largest))
    return largest;
  for (int i = 0; i < n; i++)
    scaled += (x[i] / largest) * (x[i] / largest);
  return largest * sqrt (scaled);
}

void
hb_vector_combine (int n, double a, const double *x, double b, double *y)
{
#pragma omp parallel for if (n > HB_PARALLEL_MIN)
  for (int i = 0; i < n; i++)
    y[i] = b == 0 ? a * x[i] : a * x[i] + b * y[i];
}

void
hb_vector_add (int n, double a, const double *x, double *y)
{
  hb_vector_combine (n, a, x, 1, y);
}

/* So many entries of a few vectors stay in the nearest cache. */
#define BLOCK 1024

/* Adds x·y to @sum[0] and x·z to @sum[1]. */
static void
dot_twice (int begin, int end, const double *x, const double *y, const double *z, double sum[2])
{
  sum[0] += dot_range (begin, end, x, y);
  sum[1] += dot_range (begin, end, x, z);
}

void
hb_vector_dot_many (int n, int count, double *const *x, const double *y, const double *z,
                    double *with_y, double *with_z)
{
  g_return_if_fail (count > 0 && count <= HB_MAX_VECTORS);
  int n_chunks = hb_count_chunks (n);
  double part[n_chunks][count][2];
  memset (part, 0, sizeof part);
#pragma omp parallel for if (n_chunks > 1)
  for (int c = 0; c < n_chunks; c++)
    {
      int end = hb_chunk_start (n, c + 1);
      for (int i = hb_chunk_start (n, c); i < end; i += BLOCK)
        for (int j = 0; j < count; j++)
          dot_twice (i, MIN (i + BLOCK, end), x[j], y, z, part[c][j]);
    }
  for (int j = 0; j < count; j++)
    {
      with_y[j] = with_z[j] = 0;
      for (int c = 0; c < n_chunks; c++)
        {
          with_y[j] += part[c][j][0];
          with_z[j] += part[c][j][1];
        }
    }
}

static void
add_four (int begin, int end, const double *a, double *const *x, double *restrict y)
{
  for (int i = begin; i < end; i++)
    y[i] += (a[0] * x[0][i] + a[1] * x[1][i]) + (a[2] * x[2][i] + a[3] * x[3][i]);
}

void
hb_vector_add_many (int n, int count, const double *a, double *const *x, double *y)
{
#pragma omp parallel for if (n > HB_PARALLEL_MIN)
  for (int begin = 0; begin < n; begin += BLOCK)
    {
      int end = MIN (begin + BLOCK, n), j = 0;
      for (; j + 4 <= count; j += 4)
        add_four (begin, end, a + j, x + j, y);
      for (; j < count; j++)
        for (int i = begin; i < end; i++)
          y[i] += a[j] * x[j][i];
    }
}

void
hb_vector_copy (int n, const double *x, double *y)
{
#pragma omp parallel for if (n > HB_PARALLEL_MIN)
  for (int c = 0; c < hb_count_chunks (n); c++)
    {
      int begin = hb_chunk_start (n, c);
      memcpy (y + begin, x + begin, (hb_chunk_start (n, c + 1) - begin) * sizeof *x);
    }
}

void
hb_vector_zero (int n, double *x)
{
#pragma omp parallel for if (n > HB_PARALLEL_MIN)
  for (int c = 0; c < hb_count_chunks (n); c++)
    {
      int begin = hb_chunk_start (n, c);
      memset (x + begin, 0, (hb_chunk_start (n, c + 1) - begin) * sizeof *x);
    }
}

double *
hb_vector_dup (int n, const double *x)
{
  double *copy = hb_new (double, n);
  hb_vector_copy (n, x, copy);
  return copy;
}

void
hb_vector_range (int n, const double *x, double *least, double *greatest)
{
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < n; i++)
    if (isfinite (x[i]))
      {
        low = MIN (low, x[i]);
        high = MAX (high, x[i]);
      }
  *least = low <= high ? low : 0;
  *greatest = low <= high ? high : 0;
}
