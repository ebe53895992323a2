/* Sparse matrices in compressed rows. */
#pragma once

#include "core/base/watch.h"
#include "core/linalg/vector.h"

typedef struct HbMatrix HbMatrix;
struct HbMatrix
{
  int n_rows, n_cols;
  int *row_start;    /* [n_rows + 1]; the last entry counts the nonzeros */
  int *col;          /* [nonzeros], ascending within a row */
  double *value;     /* [nonzeros]; NULL in a bare pattern, which stands for a graph */
  HbMatrix *pattern; /* if not NULL, the owner of row_start and col */
};
HB_DECLARE_SHARED (HbMatrix, hb_matrix)

/* Room for @capacity entries; the caller fills in the rows. */
HbMatrix *hb_matrix_new (int n_rows, int n_cols, int capacity);
HbMatrix *hb_matrix_new_pattern (int n_rows, int n_cols, int capacity);

/* Zeros in the places of @pattern, whose index arrays it shares. */
HbMatrix *hb_matrix_new_like (const HbMatrix *pattern);

/* From @dense in row order, without its zeros. */
HbMatrix *hb_matrix_new_from_dense (int n_rows, int n_cols, const double *dense);
double *hb_matrix_dup_dense (const HbMatrix *a);

HbMatrix *hb_matrix_new_transpose (const HbMatrix *a);
HbMatrix *hb_matrix_new_product (const HbMatrix *a, const HbMatrix *b);

/* Qᵀ A P */
HbMatrix *hb_matrix_new_galerkin (const HbMatrix *q, const HbMatrix *a, const HbMatrix *p);

/* Picks and renumbers: row k of the result is row @rows[k] of @a (row k if @rows is NULL), and
 * column j of @a, for @col_begin ≤ j < @col_end, becomes column @new_col[j − col_begin]
 * (j − col_begin if @new_col is NULL). Other columns are left out. */
HbMatrix *hb_matrix_new_block (const HbMatrix *a, int n_rows, const int *rows, int col_begin,
                               int col_end, const int *new_col);

/* The same without the entries that are exactly zero. NULL if cancelled. */
HbMatrix *hb_matrix_new_nonzero_block (const HbMatrix *a, int n_rows, const int *rows,
                                       int col_begin, int col_end, const int *new_col,
                                       const HbWatch *watch);

static inline int
hb_matrix_nonzeros (const HbMatrix *a)
{
  return a->row_start[a->n_rows];
}

/* The place of entry (@i, @j) in col and value, or -1. */
static inline int
hb_matrix_find (const HbMatrix *a, int i, int j)
{
  for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
    if (a->col[k] == j)
      return k;
  return -1;
}

static inline double
hb_matrix_get (const HbMatrix *a, int i, int j)
{
  int k = hb_matrix_find (a, i, j);
  return k < 0 ? 0 : a->value[k];
}

/* (A x)ᵢ */
static inline double
hb_matrix_row_dot (const HbMatrix *a, int i, const double *x)
{
  double sum = 0;
  for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
    sum += a->value[k] * x[a->col[k]];
  return sum;
}

/* hb_read_ahead() for a loop over the rows that has come to row @i. */
G_ALWAYS_INLINE static inline void
hb_matrix_read_ahead (const HbMatrix *a, int i, int direction)
{
  hb_read_ahead (a->value + a->row_start[i], direction);
  hb_read_ahead (a->col + a->row_start[i], direction);
}

/* y ← A x */
void hb_matrix_apply (const HbMatrix *a, const double *x, double *y);
/* y ← Aᵀ x */
void hb_matrix_apply_transpose (const HbMatrix *a, const double *x, double *y);
/* r ← b − A x */
void hb_matrix_residual (const HbMatrix *a, const double *b, const double *x, double *r);

/* Sorts one row's @length entries by column. @value may be NULL. */
void hb_matrix_sort_row (int length, int *col, double *value);

/* Turns column j into column @new_col[j] in a matrix that is not yet shared. */
void hb_matrix_renumber_columns (HbMatrix *a, const int *new_col);

/* Gives back the room beyond the last entry. */
void hb_matrix_trim (HbMatrix *a);

gsize hb_matrix_bytes (const HbMatrix *a);
