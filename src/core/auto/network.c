#include "core/auto/network.h"

/* A table of this size stays in the cache, and has room for the edges of many lines of a mesh. */
#define MOST_HASH_BITS 14

HbNetwork *
hb_network_new (int n, int expected)
{
  int bits = MIN (g_bit_storage (expected), MOST_HASH_BITS);
  HbNetwork *network = g_new (HbNetwork, 1);
  *network = (HbNetwork){ n, .room = expected + 1, .hash_bits = bits };
  network->pool.expected = 2 * (n + 32) * sizeof (double) + network->room * sizeof (HbEdge)
                           + (sizeof (HbLatestEdge) << bits);
  network->row_sum = hb_pool_new0 (&network->pool, double, n + 1);
  network->scratch = hb_pool_new0 (&network->pool, double, n + 1);
  network->latest = hb_pool_new0 (&network->pool, HbLatestEdge, 1 << bits);
  network->edge = hb_pool_new (&network->pool, HbEdge, network->room);
  return network;
}

void
hb_network_free (HbNetwork *network)
{
  hb_pool_clear (&network->pool);
  g_free (network);
}

static void
make_room (HbNetwork *network, int count)
{
  if (network->n_edges + count <= network->room)
    return;
  network->room = 2 * network->room + count;
  network->edge = memcpy (hb_pool_new (&network->pool, HbEdge, network->room), network->edge,
                          network->n_edges * sizeof (HbEdge));
}

void
hb_network_add (HbNetwork *network, int count, const HbEdge *pieces)
{
  make_room (network, count);
  HbEdge *edge = network->edge;
  int next = network->n_edges, shift = 64 - network->hash_bits;
  for (const HbEdge *piece = pieces; piece < pieces + count; piece++)
    {
      int high = MAX (piece->from, piece->to), low = MIN (piece->from, piece->to);
      guint64 ends = (guint64) high << 32 | low;
      HbLatestEdge *latest = network->latest + (ends * 0x9e3779b97f4a7c15 >> shift);
      int is_new = latest->ends != ends, e = latest->edge + ((next - latest->edge) & -is_new);
      *latest = (HbLatestEdge){ ends, e };
      hb_read_ahead (edge + next, 1);
      edge[next] = (HbEdge){ high, low };
      next += is_new;
      edge[e].conductance += piece->conductance;
      edge[e].flux += piece->flux * (2 * (piece->from == high) - 1);
    }
  network->n_edges = next;
}

static inline void
prepend_entry (HbCouplings *a, int i, int j, double conductance, double flux)
{
  int k = --a->start[i];
  a->col[k] = j;
  a->pair[k][0] = flux - conductance;
  a->pair[k][1] = -flux - conductance;
}

static void
fill_rows (const HbNetwork *network, HbCouplings *a)
{
  const HbEdge *edge = network->edge;
  memset (a->start, 0, (a->n + 1) * sizeof *a->start);
  for (int e = 0; e < network->n_edges; e++)
    {
      hb_read_ahead (edge + e, 1);
      a->start[edge[e].from]++;
      a->start[edge[e].to]++;
    }
  for (int i = 0; i < a->n; i++)
    a->start[i + 1] += a->start[i];
  for (int e = network->n_edges - 1; e >= 0; e--)
    {
      hb_read_ahead (edge + e, -1);
      prepend_entry (a, edge[e].from, edge[e].to, edge[e].conductance, edge[e].flux);
      prepend_entry (a, edge[e].to, edge[e].from, edge[e].conductance, -edge[e].flux);
    }
}

/* Moves the entries from @begin to before @end up to @count, and adds those of one column together.
 * Returns the new count. */
static inline int
merge_row (HbCouplings *a, int begin, int end, int count, int *place_of, double *diagonal)
{
  for (int k = begin, first = count; k < end; k++)
    {
      int j = a->col[k], place = place_of[j];
      double own = a->pair[k][0], mirror = a->pair[k][1];
      *diagonal -= own;
      if (place >= first)
        {
          own += a->pair[place][0];
          mirror += a->pair[place][1];
        }
      else
        place = place_of[j] = count++;
      a->col[place] = j;
      a->pair[place][0] = own;
      a->pair[place][1] = mirror;
    }
  return count;
}

HbCouplings *
hb_network_dup_couplings (const HbNetwork *network)
{
  HbCouplings *a = hb_couplings_new_empty (network->n, 2 * network->n_edges);
  fill_rows (network, a);
  g_autofree int *place_of = hb_new_ints (a->n, -1);
  for (int i = 0, begin = 0; i < a->n; i++)
    {
      hb_read_ahead (a->pair + begin, 1);
      int end = a->start[i + 1];
      double diagonal = network->row_sum[i];
      a->start[i + 1] = merge_row (a, begin, end, a->start[i], place_of, &diagonal);
      a->diagonal[i] = diagonal;
      begin = end;
    }
  return a;
}
