#include "core/multilevel/elimination.h"

#include "core/base/memory.h"

static void
hb_transfer_clear (HbTransfer *transfer)
{
  g_free (transfer->parent);
  g_free (transfer->trial);
  g_free (transfer->test);
}

HB_DEFINE_SHARED (HbTransfer, hb_transfer)

HbTransfer *
hb_transfer_new (int n_coarse, int n_fine)
{
  HbTransfer *transfer = g_atomic_rc_box_new (HbTransfer);
  *transfer = (HbTransfer){ n_coarse, n_fine, hb_new (HbPair, n_fine), hb_new0 (HbWeights, n_fine),
                            hb_new0 (HbWeights, n_fine) };
  return transfer;
}

struct HbElimination
{
  int n;
  GPtrArray *versions; /* HbMatrix: the first matrix, then the rows that each step rewrote */
  guint8 *version_of;  /* [n] which of those holds each row now */
  int *index_in;       /* [n] and as which of its rows */
  int *place;          /* [n] scratch: where a column is in the row being summed, or −1 */
  int *first_child;    /* [n] scratch: 2f + p for a fine f whose parent p is this row, or −1 */
};

typedef struct
{
  int length;
  const int *col;
  const double *value;
} Row;

static inline Row
get_row (const HbElimination *elimination, int i)
{
  const HbMatrix *a = elimination->versions->pdata[elimination->version_of[i]];
  const int *start = a->row_start + (elimination->version_of[i] ? elimination->index_in[i] : i);
  return (Row){ start[1] - start[0], a->col + start[0], a->value + start[0] };
}

HbElimination *
hb_elimination_new (const HbMatrix *a)
{
  HbElimination *elimination = g_new (HbElimination, 1);
  int n = a->n_rows;
  *elimination = (HbElimination){ n,
                                  g_ptr_array_new_with_free_func ((GDestroyNotify) hb_matrix_unref),
                                  hb_new0 (guint8, n),
                                  hb_new (int, n),
                                  hb_new_ints (n, -1),
                                  hb_new_ints (n, -1) };
  g_ptr_array_add (elimination->versions, hb_matrix_ref (a));
  return elimination;
}

void
hb_elimination_free (HbElimination *elimination)
{
  g_ptr_array_unref (elimination->versions);
  g_free (elimination->version_of);
  g_free (elimination->index_in);
  g_free (elimination->place);
  g_free (elimination->first_child);
  g_free (elimination);
}

/* Searches from the end of the row, where the columns of the unknowns that go next are. */
static inline double
get_entry (const HbElimination *elimination, int i, int j)
{
  Row row = get_row (elimination, i);
  hb_read_ahead (row.col, 1);
  hb_read_ahead (row.value, 1);
  for (int k = row.length - 1; k >= 0; k--)
    if (row.col[k] == j)
      return row.value[k];
  return 0;
}

static inline void
copy_row (const HbElimination *elimination, int i, gboolean transposed, int *col, double *value)
{
  Row row = get_row (elimination, i);
  for (int k = 0; k < row.length; k++)
    {
      col[k] = row.col[k];
      value[k] = transposed ? get_entry (elimination, row.col[k], i) : row.value[k];
    }
}

static int
count_entries (const HbElimination *elimination, int begin)
{
  int count = 0;
  for (int i = begin; i < elimination->n; i++)
    count += get_row (elimination, i).length;
  return count;
}

HbMatrix *
hb_elimination_dup_rows (const HbElimination *elimination, int begin, gboolean transposed,
                         const HbWatch *watch, GError **error)
{
  const int block = 1 << 14;
  int n_rows = elimination->n - begin, count = count_entries (elimination, begin);
  if (!hb_memory_check (12.0 * count + 4.0 * n_rows, error))
    return NULL;
  g_autoptr (HbMatrix) rows = hb_matrix_new (n_rows, elimination->n, count);
  int *start = rows->row_start;
  for (int r = 0; r < n_rows; r++)
    start[r + 1] = start[r] + get_row (elimination, begin + r).length;
#pragma omp parallel for if (n_rows > HB_PARALLEL_MIN)
  for (int first = 0; first < n_rows; first += block)
    if (!hb_watch_stopped (watch, NULL))
      for (int r = first; r < MIN (first + block, n_rows); r++)
        copy_row (elimination, begin + r, transposed, rows->col + start[r], rows->value + start[r]);
  return hb_watch_stopped (watch, error) ? NULL : g_steal_pointer (&rows);
}

/* The rewritten rows of one step, as they grow. */
typedef struct
{
  HbMatrix *rows;
  int count, room;
  int *place;
} Sum;

static inline void
sum_add (Sum *sum, int j, double value)
{
  if (sum->place[j] < 0)
    {
      sum->place[j] = sum->count;
      sum->rows->col[sum->count] = j;
      sum->rows->value[sum->count++] = 0;
    }
  sum->rows->value[sum->place[j]] += value;
}

/* Adds @scale times @row times P. */
static inline void
sum_add_row (Sum *sum, Row row, double scale, const HbTransfer *transfer)
{
  if (sum->count + 2 * row.length > sum->room)
    {
      sum->room = 2 * sum->room + 2 * row.length;
      sum->rows->col = g_renew (int, sum->rows->col, sum->room);
      sum->rows->value = g_renew (double, sum->rows->value, sum->room);
    }
  for (int k = 0; k < row.length; k++)
    {
      int f = row.col[k] - transfer->n_coarse;
      if (f < 0)
        sum_add (sum, row.col[k], scale * row.value[k]);
      for (int p = 0; p < 2 && f >= 0; p++)
        if (transfer->parent[f][p] >= 0)
          sum_add (sum, transfer->parent[f][p], scale * row.value[k] * transfer->trial[f][p]);
    }
}

static void
mark_affected (HbElimination *elimination, int i, GArray *affected)
{
  if (elimination->place[i] < 0)
    {
      elimination->place[i] = 0;
      g_array_append_val (affected, i);
    }
}

/* Lists the coarse rows that change, and chains each one's children through @next_child. */
static GArray *
find_affected (HbElimination *elimination, const HbTransfer *transfer, int *next_child)
{
  GArray *affected = g_array_new (FALSE, FALSE, sizeof (int));
  for (int f = 0; f < transfer->n_fine; f++)
    {
      Row row = get_row (elimination, transfer->n_coarse + f);
      for (int k = 0; k < row.length && row.col[k] < transfer->n_coarse; k++)
        mark_affected (elimination, row.col[k], affected);
      for (int p = 0; p < 2; p++)
        {
          int parent = transfer->parent[f][p];
          if (parent < 0)
            continue;
          mark_affected (elimination, parent, affected);
          next_child[2 * f + p] = elimination->first_child[parent];
          elimination->first_child[parent] = 2 * f + p;
        }
    }
  for (guint r = 0; r < affected->len; r++)
    elimination->place[g_array_index (affected, int, r)] = -1;
  return affected;
}

int
hb_elimination_step (HbElimination *elimination, const HbTransfer *transfer, const HbWatch *watch,
                     GError **error)
{
  g_return_val_if_fail (transfer->n_coarse + transfer->n_fine == elimination->n, -1);
  g_auto (HbClaim) claim = { 0 };
  if (!hb_claim (&claim, 12.0 * count_entries (elimination, transfer->n_coarse), error))
    return -1;
  g_autofree int *next_child = hb_new (int, 2 * transfer->n_fine);
  g_autoptr (GArray) affected = find_affected (elimination, transfer, next_child);
  Sum sum = { hb_matrix_new (affected->len, transfer->n_coarse, 8 * affected->len), 0,
              8 * affected->len, elimination->place };
  g_ptr_array_add (elimination->versions, sum.rows);

  for (guint r = 0; r < affected->len; r++)
    {
      if (hb_watch_stopped_at (watch, 8 * (gsize) r, error))
        return -1;
      int i = g_array_index (affected, int, r), start = sum.count;
      sum_add_row (&sum, get_row (elimination, i), 1, transfer);
      for (int c = elimination->first_child[i]; c >= 0; c = next_child[c])
        sum_add_row (&sum, get_row (elimination, transfer->n_coarse + c / 2),
                     transfer->test[c / 2][c % 2], transfer);
      for (int k = start; k < sum.count; k++)
        sum.place[sum.rows->col[k]] = -1;
      hb_matrix_sort_row (sum.count - start, sum.rows->col + start, sum.rows->value + start);
      sum.rows->row_start[r + 1] = sum.count;
      /* No later row of this step reads a coarse row but its own. */
      elimination->first_child[i] = -1;
      elimination->version_of[i] = elimination->versions->len - 1;
      elimination->index_in[i] = r;
    }
  elimination->n = transfer->n_coarse;
  return sum.count;
}
