#include "core/linalg/vector.h"

#define N_CHUNKS 16

static double
dot_range (int begin, int end, const double *x, const double *y)
{
  double sum[4] = { 0 };
  int i = begin;
  for (; i + 4 <= end; i += 4)
    for (int k = 0; k < 4; k++)
      sum[k] += x[i + k] * y[i + k];
  for (; i < end; i++)
    sum[0] += x[i] * y[i];
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

double
hb_vector_dot (int n, const double *x, const double *y)
{
  if (n <= HB_PARALLEL_MIN)
    return dot_range (0, n, x, y);
  double part[N_CHUNKS], sum = 0;
#pragma omp parallel for
  for (int c = 0; c < N_CHUNKS; c++)
    part[c] = dot_range ((gint64) n * c / N_CHUNKS, (gint64) n * (c + 1) / N_CHUNKS, x, y);
  for (int c = 0; c < N_CHUNKS; c++)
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

void
hb_vector_copy (int n, const double *x, double *y)
{
  memcpy (y, x, n * sizeof *x);
}

void
hb_vector_zero (int n, double *x)
{
  memset (x, 0, n * sizeof *x);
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
