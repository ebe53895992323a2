#include "core/auto/couplings.h"

HbCouplings *
hb_couplings_new_empty (int n, int room)
{
  HbCouplings *a = g_new (HbCouplings, 1);
  *a = (HbCouplings){ n, .pool = { 12 * (gsize) n + 20 * (gsize) room + 512 } };
  a->start = hb_pool_new (&a->pool, int, n + 1);
  a->diagonal = hb_pool_new (&a->pool, double, n);
  a->col = hb_pool_new (&a->pool, int, room);
  a->pair = hb_pool_new (&a->pool, double[2], room);
  return a;
}

void
hb_couplings_free (HbCouplings *a)
{
  hb_pool_clear (&a->pool);
  g_free (a);
}

HbCouplings *
hb_couplings_new (const HbMatrix *a, const HbWatch *watch)
{
  int n = a->n_rows, count = 0, last = hb_matrix_nonzeros (a) - 1;
  g_autoptr (HbCouplings) self = hb_couplings_new_empty (n, hb_matrix_nonzeros (a));
  /* Columns ascend, so going down the rows meets the entries (j, i) of each row j in turn. */
  g_auto (HbPool) scratch = { n * sizeof (int) };
  int *next = memcpy (hb_pool_new (&scratch, int, n), a->row_start, n * sizeof (int));
  self->start[0] = 0;
  for (int i = 0; i < n; i++)
    {
      if (hb_watch_stopped_at (watch, i, NULL))
        return NULL;
      hb_matrix_read_ahead (a, i, 1);
      double diagonal = 0;
      for (int k = a->row_start[i], end = a->row_start[i + 1]; k < end; k++)
        {
          int j = a->col[k];
          __builtin_prefetch (a->value + next[a->col[MIN (k + 128, last)]]);
          double own = a->value[k], mirror = a->value[next[j]++];
          self->col[count] = j;
          self->pair[count][0] = own;
          self->pair[count][1] = mirror;
          diagonal = j == i ? own : diagonal;
          count += (j != i) & (fabs (own) + fabs (mirror) != 0);
        }
      self->diagonal[i] = diagonal;
      self->start[i + 1] = count;
    }
  return g_steal_pointer (&self);
}

void
hb_couplings_upwind (HbCouplings *a)
{
  for (int i = 0; i < a->n; i++)
    for (int k = a->start[i]; k < a->start[i + 1]; k++)
      {
        double *pair = a->pair[k];
        double conductance = -(pair[0] + pair[1]) / 2, flux = (pair[0] - pair[1]) / 2;
        double diffusion = hb_positive_part (fabs (flux) - hb_positive_part (conductance));
        pair[0] -= diffusion;
        pair[1] -= diffusion;
        a->diagonal[i] += diffusion;
      }
}

HbMatrix *
hb_couplings_dup_matrix (const HbCouplings *a)
{
  HbMatrix *matrix = hb_matrix_new (a->n, a->n, a->start[a->n] + a->n);
  for (int i = 0, count = 0; i < a->n; i++)
    {
      int start = count;
      matrix->col[count] = i;
      matrix->value[count++] = a->diagonal[i];
      for (int k = a->start[i]; k < a->start[i + 1]; k++)
        {
          matrix->col[count] = a->col[k];
          matrix->value[count++] = a->pair[k][0];
        }
      hb_matrix_sort_row (count - start, matrix->col + start, matrix->value + start);
      matrix->row_start[i + 1] = count;
    }
  return matrix;
}
