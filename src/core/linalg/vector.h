/* Dense vectors. Sums are taken in a fixed order, so no result depends on the thread count. */
#pragma once

#include "core/base/base.h"

/* One core alone keeps too few reads in flight to use the memory's bandwidth, so a loop along an
 * array asks for its data well before it comes to them. @direction is 1 or −1. */
G_ALWAYS_INLINE static inline void
hb_read_ahead (const void *place, int direction)
{
  __builtin_prefetch ((const void *) ((guintptr) place + direction * 2048));
}

/* A long sum is split into this many chunks, whatever the number of threads. */
#define HB_MAX_CHUNKS 16

static inline int
hb_count_chunks (int n)
{
  return n > HB_PARALLEL_MIN ? HB_MAX_CHUNKS : 1;
}

static inline int
hb_chunk_start (int n, int chunk)
{
  return (gint64) n * chunk / hb_count_chunks (n);
}

double hb_vector_dot (int n, const double *x, const double *y);

/* The Euclidean norm, safe from overflow and underflow in the squares. */
double hb_vector_norm (int n, const double *x);

/* y ← a x + b y. With b = 0 the old y is not read. */
void hb_vector_combine (int n, double a, const double *x, double b, double *y);

/* y ← y + a x */
void hb_vector_add (int n, double a, const double *x, double *y);

/* The next two pass over memory once, however many vectors x₀ … x_(count − 1) there are. */
#define HB_MAX_VECTORS 256

/* with_y[j] ← xⱼ·y and with_z[j] ← xⱼ·z */
void hb_vector_dot_many (int n, int count, double *const *x, const double *y, const double *z,
                         double *with_y, double *with_z);

/* y ← y + Σ aⱼ xⱼ */
void hb_vector_add_many (int n, int count, const double *a, double *const *x, double *y);

void hb_vector_copy (int n, const double *x, double *y);
void hb_vector_zero (int n, double *x);
double *hb_vector_dup (int n, const double *x);

/* The least and the greatest finite entry; 0 and 0 if there is none. */
void hb_vector_range (int n, const double *x, double *least, double *greatest);
