#include "core/linalg/ordering.h"

int *
hb_order_new_natural (int n)
{
  int *order = hb_new (int, n);
  for (int i = 0; i < n; i++)
    order[i] = i;
  return order;
}

int *
hb_order_new_inverse (int n, const int *order)
{
  int *place = hb_new (int, n);
  for (int k = 0; k < n; k++)
    place[order[k]] = k;
  return place;
}

void
hb_order_reverse (int n, int *order)
{
  for (int i = 0, j = n - 1; i < j; i++, j--)
    {
      int first = order[i];
      order[i] = order[j];
      order[j] = first;
    }
}

/* An unsigned integer that sorts as @value does. */
static guint64
sortable_bits (double value)
{
  guint64 bits;
  value += 0.0; /* −0 becomes 0 */
  memcpy (&bits, &value, sizeof bits);
  return bits >> 63 ? ~bits : bits | (guint64) 1 << 63;
}

/* A radix sort that skips the digits in which no two keys differ. */
void
hb_order_sort (int n, int *order, const double *key)
{
  enum
  {
    DIGIT_BITS = 11,
    N_DIGITS = 1 << DIGIT_BITS
  };
  typedef struct
  {
    guint64 bits;
    int row;
  } Item;
  g_autofree Item *items = hb_new (Item, n);
  g_autofree Item *sorted = hb_new (Item, n);
  guint64 differing = 0;
  for (int k = 0; k < n; k++)
    {
      items[k] = (Item){ sortable_bits (key[order[k]]), order[k] };
      differing |= items[k].bits ^ items[0].bits;
    }
  for (int shift = 0; shift < 64 && differing >> shift; shift += DIGIT_BITS)
    {
      shift += __builtin_ctzll (differing >> shift);
      int start[N_DIGITS + 1] = { 0 };
      for (int k = 0; k < n; k++)
        start[(items[k].bits >> shift) % N_DIGITS + 1]++;
      for (int d = 0; d < N_DIGITS; d++)
        start[d + 1] += start[d];
      for (int k = 0; k < n; k++)
        sorted[start[(items[k].bits >> shift) % N_DIGITS]++] = items[k];
      Item *spare = items;
      items = sorted;
      sorted = spare;
    }
  for (int k = 0; k < n; k++)
    order[k] = items[k].row;
}

static int
degree (const HbMatrix *a, int i)
{
  return a->row_start[i + 1] - a->row_start[i];
}

/* Appends @root's part of the graph to @order breadth first, thin rows first among siblings. */
static int
append_breadth_first (const HbMatrix *a, int root, guint8 *seen, int *order, int end)
{
  seen[root] = TRUE;
  order[end++] = root;
  for (int head = end - 1; head < end; head++)
    {
      int i = order[head], first_sibling = end;
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        {
          int j = a->col[k];
          if (seen[j])
            continue;
          seen[j] = TRUE;
          int place = end++;
          for (; place > first_sibling && degree (a, order[place - 1]) > degree (a, j); place--)
            order[place] = order[place - 1];
          order[place] = j;
        }
    }
  return end;
}

int *
hb_order_new_rcm (const HbMatrix *a)
{
  int n = a->n_rows, *order = hb_new (int, n);
  g_autofree guint8 *seen = hb_new0 (guint8, n);
  for (int i = 0, begin = 0; i < n; i++)
    while (!seen[i])
      {
        /* A first search finds this part of the graph, and the real one starts at its thinnest row.
         */
        int end = append_breadth_first (a, i, seen, order, begin), root = i;
        for (int k = begin; k < end; k++)
          {
            int row = order[k];
            seen[row] = FALSE;
            if (degree (a, row) < degree (a, root)
                || (degree (a, row) == degree (a, root) && row < root))
              root = row;
          }
        begin = append_breadth_first (a, root, seen, order, begin);
      }
  hb_order_reverse (n, order);
  return order;
}

int *
hb_order_new_downwind (const HbMatrix *a)
{
  int n = a->n_rows, count = 0, *order = hb_new (int, n);
  g_autofree int *next = hb_new_ints (n, -1); /* the entry to look at next; -1 before the visit */
  g_autofree int *path = hb_new (int, n);
  for (int root = 0; root < n; root++)
    {
      if (next[root] >= 0)
        continue;
      int depth = 0;
      path[0] = root;
      next[root] = a->row_start[root];
      while (depth >= 0)
        {
          int i = path[depth], k = next[i]++;
          if (k == a->row_start[i + 1])
            {
              order[count++] = path[depth--];
              continue;
            }
          int j = a->col[k];
          double inflow = hb_matrix_get (a, j, i) - a->value[k];
          if (next[j] < 0 && inflow > 1e-9 * fabs (a->value[k]))
            {
              path[++depth] = j;
              next[j] = a->row_start[j];
            }
        }
    }
  return order;
}

void
hb_order_group_by_colour (const HbMatrix *a, int *order)
{
  int n = a->n_rows;
  g_autofree double *colour = hb_new0 (double, n); /* from 1; 0 while there is none */
  g_autofree int *taken_for = hb_new_ints (n + 2, -1);
  for (int r = 0; r < n; r++)
    {
      int i = order[r], c = 1;
      for (int k = a->row_start[i]; k < a->row_start[i + 1]; k++)
        if (a->value[k] != 0)
          taken_for[(int) colour[a->col[k]]] = i;
      while (taken_for[c] == i)
        c++;
      colour[i] = c;
    }
  hb_order_sort (n, order, colour);
}

/* The free row most strongly coupled to @end that touches line @id nowhere else, or -1. */
static int
extend_line (const HbMatrix *a, const int *line, int id, int end)
{
  int best = -1;
  double best_strength = 0, strongest = 0;
  for (int k = a->row_start[end]; k < a->row_start[end + 1]; k++)
    {
      int j = a->col[k], touches = 0;
      if (j == end)
        continue;
      double strength = fabs (a->value[k]) + fabs (hb_matrix_get (a, j, end));
      strongest = MAX (strongest, strength);
      for (int m = a->row_start[j]; m < a->row_start[j + 1]; m++)
        touches += line[a->col[m]] == id && a->col[m] != end && a->value[m] != 0;
      if (line[j] < 0 && touches == 0 && strength > best_strength * (1 + 1e-9))
        {
          best = j;
          best_strength = strength;
        }
    }
  return best_strength >= 0.5 * strongest ? best : -1;
}

int *
hb_order_group_by_line (const HbMatrix *a, int *order)
{
  int n = a->n_rows, count = 0, *line_start = hb_new (int, n);
  g_autofree int *seeds = g_memdup2 (order, MAX (n, 1) * sizeof *order);
  g_autofree int *line = hb_new_ints (n, -1);
  for (int id = 0; id < n; id++)
    {
      if (line[seeds[id]] >= 0)
        continue;
      int begin = count;
      line[seeds[id]] = id;
      order[count++] = seeds[id];
      for (int side = 0; side < 2; side++)
        {
          hb_order_reverse (count - begin, order + begin);
          for (int j; (j = extend_line (a, line, id, order[count - 1])) >= 0;)
            {
              line[j] = id;
              order[count++] = j;
            }
        }
      for (int k = begin; k < count; k++)
        line_start[k] = begin;
    }
  return line_start;
}
