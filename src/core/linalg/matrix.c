#include "core/linalg/matrix.h"

static void
hb_matrix_clear (HbMatrix *a)
{
  if (a->pattern)
    hb_matrix_unref (a->pattern);
  else
    {
      g_free (a->row_start);
      g_free (a->col);
    }
  g_free (a->value);
}

HB_DEFINE_SHARED (HbMatrix, hb_matrix)

HbMatrix *
hb_matrix_new_pattern (int n_rows, int n_cols, int capacity)
{
  HbMatrix *a = g_atomic_rc_box_new0 (HbMatrix);
  a->n_rows = n_rows;
  a->n_cols = n_cols;
  a->row_start = hb_new0 (int, n_rows + 1);
  a->col = hb_new (int, capacity);
  return a;
}

HbMatrix *
hb_matrix_new (int n_rows, int n_cols, int capacity)
{
  HbMatrix *a = hb_matrix_new_pattern (n_rows, n_cols, capacity);
  a->value = hb_new (double, capacity);
  return a;
}

HbMatrix *
hb_matrix_new_like (const HbMatrix *pattern)
{
  HbMatrix *a = g_atomic_rc_box_dup (sizeof *a, (HbMatrix *) pattern);
  a->pattern = hb_matrix_ref (pattern->pattern ? pattern->pattern : pattern);
  a->value = hb_new0 (double, hb_matrix_nonzeros (pattern));
  return a;
}

HbMatrix *
hb_matrix_new_from_dense (int n_rows, int n_cols, const double *dense)
{
  HbMatrix *a = hb_matrix_new (n_rows, n_cols, n_rows * n_cols);
  int count = 0;
  for (int i = 0; i < n_rows; i++)
    {
      for (int j = 0; j < n_cols; j++)
        if (dense[i * n_cols + j] != 0)
          {
            a->col[count] = j;
            a->value[count++] = dense[i * n_cols + j];
          }
      a->row_start[i + 1] = count;
    }
  hb_matrix_trim (a);
  return a;
}

double *
hb_matrix_dup_dense (const HbMatrix *a)
{
  double *dense = hb_new0 (double, (gsize) a->n_rows * a->n_cols);
  for (int i = 0; i < a->n_rows; i++)
    for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
      dense[(gsize) i * a->n_cols + a->col[k]] = a->value[k];
  return dense;
}

HbMatrix *
hb_matrix_new_transpose (const HbMatrix *a)
{
  int nonzeros = hb_matrix_nonzeros (a);
  HbMatrix *t = (a->value ? hb_matrix_new : hb_matrix_new_pattern) (a->n_cols, a->n_rows, nonzeros);
  for (int k = 0; k < nonzeros; k++)
    t->row_start[a->col[k]]++;
  for (int j = 0; j < t->n_rows; j++)
    t->row_start[j + 1] += t->row_start[j];
  /* Each row_start now marks its row's end, and moves to the start as the row fills. */
  for (int i = a->n_rows - 1; i >= 0; i--)
    for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
      {
        int place = --t->row_start[a->col[k]];
        t->col[place] = i;
        if (a->value)
          t->value[place] = a->value[k];
      }
  return t;
}

static int
count_product (const HbMatrix *a, const HbMatrix *b)
{
  g_autofree int *seen_in = hb_new_ints (b->n_cols, -1);
  int count = 0;
  for (int i = 0; i < a->n_rows; i++)
    for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
      for (int m = b->row_start[a->col[k]]; m < b->row_start[a->col[k] + 1]; m++)
        {
          count += seen_in[b->col[m]] != i;
          seen_in[b->col[m]] = i;
        }
  return count;
}

HbMatrix *
hb_matrix_new_product (const HbMatrix *a, const HbMatrix *b)
{
  g_return_val_if_fail (a->n_cols == b->n_rows, NULL);
  HbMatrix *c = hb_matrix_new (a->n_rows, b->n_cols, count_product (a, b));
  g_autofree int *place = hb_new_ints (b->n_cols, -1);
  int count = 0;
  for (int i = 0; i < a->n_rows; i++)
    {
      int start = count;
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        for (int m = b->row_start[a->col[k]]; m < b->row_start[a->col[k] + 1]; m++)
          {
            int j = b->col[m];
            if (place[j] < start)
              {
                place[j] = count;
                c->col[count] = j;
                c->value[count++] = 0;
              }
            c->value[place[j]] += a->value[k] * b->value[m];
          }
      hb_matrix_sort_row (count - start, c->col + start, c->value + start);
      c->row_start[i + 1] = count;
    }
  return c;
}

HbMatrix *
hb_matrix_new_galerkin (const HbMatrix *q, const HbMatrix *a, const HbMatrix *p)
{
  g_autoptr (HbMatrix) qt = hb_matrix_new_transpose (q);
  g_autoptr (HbMatrix) ap = hb_matrix_new_product (a, p);
  return hb_matrix_new_product (qt, ap);
}

/* Rows picked in an order that the processor cannot foresee are asked for ahead of time. */
G_ALWAYS_INLINE static inline void
prefetch_rows (const HbMatrix *a, const int *upcoming, int n_upcoming)
{
  if (n_upcoming <= 24)
    return;
  __builtin_prefetch (a->row_start + upcoming[24]);
  __builtin_prefetch (a->col + a->row_start[upcoming[12]]);
  __builtin_prefetch (a->value + a->row_start[upcoming[12]]);
  __builtin_prefetch (a->value + a->row_start[upcoming[12] + 1]);
}

static inline HbMatrix *
new_block (const HbMatrix *a, int n_rows, const int *rows, int col_begin, int col_end,
           const int *new_col, gboolean keep_zeros, const HbWatch *watch)
{
  g_autoptr (HbMatrix) block = hb_matrix_new (n_rows, col_end - col_begin, hb_matrix_nonzeros (a));
  int count = 0;
  for (int r = 0; r < n_rows; r++)
    {
      if (hb_watch_stopped_at (watch, r, NULL))
        return NULL;
      if (rows)
        prefetch_rows (a, rows + r, n_rows - r);
      int i = rows ? rows[r] : r, start = count;
      for (int k = a->row_start[i], end = a->row_start[i + 1]; k < end; k++)
        if (a->col[k] >= col_begin && a->col[k] < col_end && (keep_zeros || a->value[k] != 0))
          {
            int j = a->col[k] - col_begin;
            block->col[count] = new_col ? new_col[j] : j;
            block->value[count++] = a->value[k];
          }
      if (new_col)
        hb_matrix_sort_row (count - start, block->col + start, block->value + start);
      block->row_start[r + 1] = count;
    }
  hb_matrix_trim (block);
  return g_steal_pointer (&block);
}

HbMatrix *
hb_matrix_new_block (const HbMatrix *a, int n_rows, const int *rows, int col_begin, int col_end,
                     const int *new_col)
{
  return new_block (a, n_rows, rows, col_begin, col_end, new_col, TRUE, NULL);
}

HbMatrix *
hb_matrix_new_nonzero_block (const HbMatrix *a, int n_rows, const int *rows, int col_begin,
                             int col_end, const int *new_col, const HbWatch *watch)
{
  return new_block (a, n_rows, rows, col_begin, col_end, new_col, FALSE, watch);
}

/* Numbered by levels, a row's neighbours lie in more places than the processor can follow. */
G_ALWAYS_INLINE static inline void
read_neighbours_ahead (const HbMatrix *a, int i, const double *x)
{
  int later = a->row_start[i] + 128;
  for (int k = later; k < later + 3 && later + 3 <= hb_matrix_nonzeros (a); k++)
    __builtin_prefetch (x + a->col[k]);
}

void
hb_matrix_apply (const HbMatrix *a, const double *x, double *y)
{
#pragma omp parallel for if (a->n_rows > HB_PARALLEL_MIN)
  for (int i = 0; i < a->n_rows; i++)
    {
      hb_matrix_read_ahead (a, i, 1);
      read_neighbours_ahead (a, i, x);
      y[i] = hb_matrix_row_dot (a, i, x);
    }
}

void
hb_matrix_apply_transpose (const HbMatrix *a, const double *x, double *y)
{
  memset (y, 0, a->n_cols * sizeof *y);
  for (int i = 0; i < a->n_rows; i++)
    {
      hb_matrix_read_ahead (a, i, 1);
      double factor = x[i];
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        y[a->col[k]] += a->value[k] * factor;
    }
}

void
hb_matrix_residual (const HbMatrix *a, const double *b, const double *x, double *r)
{
#pragma omp parallel for if (a->n_rows > HB_PARALLEL_MIN)
  for (int i = 0; i < a->n_rows; i++)
    {
      hb_matrix_read_ahead (a, i, 1);
      read_neighbours_ahead (a, i, x);
      r[i] = b[i] - hb_matrix_row_dot (a, i, x);
    }
}

/* Sorts by insertion the entries that are @gap apart. */
static inline void
insert_at_gap (int length, int gap, int *col, double *value)
{
  for (int k = gap; k < length; k++)
    {
      int j = col[k], place = k;
      double entry = value ? value[k] : 0;
      for (; place >= gap && col[place - gap] > j; place -= gap)
        {
          col[place] = col[place - gap];
          if (value)
            value[place] = value[place - gap];
        }
      col[place] = j;
      if (value)
        value[place] = entry;
    }
}

/* Shell's sort: plain insertion for the usual short row, yet quick on a rare long one. */
void
hb_matrix_sort_row (int length, int *col, double *value)
{
  int gap = 1;
  while (gap < length / 16)
    gap = 3 * gap + 1;
  for (; gap > 1; gap /= 3)
    insert_at_gap (length, gap, col, value);
  insert_at_gap (length, 1, col, value);
}

void
hb_matrix_renumber_columns (HbMatrix *a, const int *new_col)
{
  g_return_if_fail (a->pattern == NULL);
#pragma omp parallel for if (a->n_rows > HB_PARALLEL_MIN)
  for (int i = 0; i < a->n_rows; i++)
    {
      int start = a->row_start[i];
      for (int k = start; k < a->row_start[i + 1]; k++)
        a->col[k] = new_col[a->col[k]];
      hb_matrix_sort_row (a->row_start[i + 1] - start, a->col + start, a->value + start);
    }
}

void
hb_matrix_trim (HbMatrix *a)
{
  int length = MAX (hb_matrix_nonzeros (a), 1);
  a->col = g_renew (int, a->col, length);
  if (a->value)
    a->value = g_renew (double, a->value, length);
}

gsize
hb_matrix_bytes (const HbMatrix *a)
{
  return a ? a->n_rows * sizeof (int) + hb_matrix_nonzeros (a) * (sizeof (int) + sizeof (double))
           : 0;
}
