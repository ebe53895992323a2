#include "core/auto/fluxes.h"

/* Fine edges are sorted into two kinds and split so many at a time. Each loop then runs without
 * a branch that depends on the mesh. */
#define BATCH 128

typedef struct
{
  const HbLink *link;
  HbNetwork *coarse; /* until the end it has the row sums of Pᵀ A */
  double *lost;      /* [coarse->n + 1] what the Dirichlet vertices change in those of Pᵀ A P */
} Splitter;

/* A parent and its weight. */
typedef struct
{
  int unknown;
  double weight;
} Parent;

static inline Parent
parent_of (const HbLink *link, int p)
{
  return (Parent){ link->parent[p], link->weight[p] };
}

/* The coarse edges' pieces as they are being written. */
typedef struct
{
  HbEdge *next;
  int spare; /* the unknown that stands for the Dirichlet vertices */
} Pieces;

/* A piece has the share @overlap of the conductance and the share @carried of the flux of @edge.
 * A void one is written too, and the next takes its place. */
static inline void
put (Pieces *pieces, int from, int to, const HbEdge *edge, double overlap, double carried)
{
  *pieces->next = (HbEdge){ from, to, overlap * edge->conductance, carried * edge->flux };
  pieces->next += (fabs (overlap) > 0) & (MAX (from, to) != pieces->spare) & (from != to);
}

/* With δ the difference of the two rows of P, the conductance s adds s δ δᵀ. The flux carries one
 * row over into the other, and what they have in common stays where it is. */
static inline void
split_near (const HbLink *link, const HbEdge *edge, Pieces *pieces)
{
  const HbLink *from = link + edge->from, *to = link + edge->to;
  int p = (from->parent[1] == to->parent[0]) | (from->parent[1] == to->parent[1]);
  int shared = from->parent[p];
  Parent source = parent_of (from, !p), sink = parent_of (to, to->parent[0] == shared);
  double gain = source.weight - sink.weight, gained = hb_positive_part (gain);
  put (pieces, source.unknown, sink.unknown, edge, source.weight * sink.weight,
       source.weight - gained);
  put (pieces, source.unknown, shared, edge, source.weight * gain, gained);
  put (pieces, shared, sink.unknown, edge, -sink.weight * gain, gained - gain);
}

/* The same for ends that share no parent. */
static inline void
split_far (const HbLink *link, const HbEdge *edge, Pieces *pieces)
{
  const HbLink end[2] = { link[edge->from], link[edge->to] };
  for (int p = 0; p < 2; p++)
    {
      put (pieces, end[p].parent[0], end[p].parent[1], edge,
           -(double) end[p].weight[0] * end[p].weight[1], 0);
      for (int q = 0; q < 2; q++)
        {
          Parent source = parent_of (&end[0], p), sink = parent_of (&end[1], q);
          double overlap = source.weight * sink.weight;
          put (pieces, source.unknown, sink.unknown, edge, overlap, overlap);
        }
    }
}

static inline gboolean
has_dirichlet_parent (const HbLink *link, int spare)
{
  return (link->parent[0] == spare) | ((link->parent[1] == spare) & (link->weight[1] > 0));
}

/* 1 − (P 1)ᵢ */
static double
dirichlet_weight (const HbLink *link, int spare)
{
  return (link->parent[0] == spare) * link->weight[0]
         + (link->parent[1] == spare) * link->weight[1];
}

static inline void
add_to_parents (const HbLink *link, double value, double *coarse)
{
  for (int p = 0; p < 2; p++)
    coarse[link->parent[p]] += link->weight[p] * value;
}

static void
add_losses (const Splitter *splitter, const HbEdge *edge)
{
  const HbLink *from = splitter->link + edge->from, *to = splitter->link + edge->to;
  int spare = splitter->coarse->n;
  double rise = dirichlet_weight (to, spare) - dirichlet_weight (from, spare);
  add_to_parents (from, (edge->flux - edge->conductance) * rise, splitter->lost);
  add_to_parents (to, (edge->flux + edge->conductance) * rise, splitter->lost);
}

static void
split_batch (const Splitter *splitter, int count, const HbEdge *edge)
{
  const HbLink *link = splitter->link;
  int spare = splitter->coarse->n, near[BATCH], far[BATCH], n_near = 0;
  for (int e = 0; e < count; e++)
    {
      const HbLink *from = link + edge[e].from, *to = link + edge[e].to;
      near[n_near] = far[e - n_near] = e;
      n_near += (from->parent[0] == to->parent[0]) | (from->parent[0] == to->parent[1])
                | (from->parent[1] == to->parent[0]) | (from->parent[1] == to->parent[1]);
      if (has_dirichlet_parent (from, spare) | has_dirichlet_parent (to, spare))
        add_losses (splitter, edge + e);
    }
  HbEdge piece[6 * BATCH];
  Pieces pieces = { piece, spare };
  for (int k = 0; k < n_near; k++)
    split_near (link, edge + near[k], &pieces);
  for (int k = 0; k < count - n_near; k++)
    split_far (link, edge + far[k], &pieces);
  hb_network_add (splitter->coarse, pieces.next - piece, piece);
}

/* A sum above the rounding @noise is a reaction, which couples the parents. */
static inline void
add_row_sum (const Splitter *splitter, int i, double sum, double noise)
{
  const HbLink *link = splitter->link + i;
  int spare = splitter->coarse->n;
  if (fabs (sum) <= noise)
    return;
  add_to_parents (link, sum, splitter->coarse->row_sum);
  add_to_parents (link, sum * dirichlet_weight (link, spare), splitter->lost);
  HbEdge piece;
  Pieces pieces = { &piece, spare };
  put (&pieces, link->parent[0], link->parent[1], &(HbEdge){ .conductance = sum },
       -(double) link->weight[0] * link->weight[1], 0);
  hb_network_add (splitter->coarse, pieces.next - &piece, &piece);
}

static Splitter
begin (const HbLink *link, int n_coarse, int n_edges)
{
  HbNetwork *coarse = hb_network_new (n_coarse, n_edges);
  return (Splitter){ link, coarse, coarse->scratch };
}

/* Where the wind blows out through a Dirichlet boundary, the product's row sum is negative for lack
 * of upwinding. Only a negative reaction is allowed to make it so. */
static HbNetwork *
finish (Splitter *splitter, const HbWatch *watch)
{
  g_autoptr (HbNetwork) coarse = splitter->coarse;
  for (int i = 0; i < coarse->n; i++)
    coarse->row_sum[i] = MAX (coarse->row_sum[i] - splitter->lost[i], MIN (coarse->row_sum[i], 0));
  return hb_watch_stopped (watch, NULL) ? NULL : g_steal_pointer (&coarse);
}

HbNetwork *
hb_fluxes_coarsen (const HbCouplings *a, const HbLink *link, int n_coarse, const HbWatch *watch)
{
  Splitter splitter = begin (link, n_coarse, a->start[a->n] / 2);
  HbEdge batch[BATCH];
  int count = 0;
  for (int i = 0; i < a->n && !hb_watch_stopped_at (watch, i, NULL); i++)
    {
      double sum = a->diagonal[i];
      hb_read_ahead (a->col + a->start[i], 1);
      for (int k = a->start[i], end = a->start[i + 1]; k < end; k++)
        {
          const double *pair = a->pair[k];
          hb_read_ahead (pair, 1);
          __builtin_prefetch (link + a->col[k]);
          sum += pair[0];
          batch[count]
              = (HbEdge){ i, a->col[k], -(pair[0] + pair[1]) / 2, (pair[0] - pair[1]) / 2 };
          count += a->col[k] < i;
          if (count == BATCH)
            {
              split_batch (&splitter, count, batch);
              count = 0;
            }
        }
      add_row_sum (&splitter, i, sum, 1e-14 * fabs (a->diagonal[i]));
    }
  split_batch (&splitter, count, batch);
  return finish (&splitter, watch);
}

HbNetwork *
hb_fluxes_coarsen_network (const HbNetwork *a, const HbLink *link, int n_coarse,
                           const HbWatch *watch)
{
  Splitter splitter = begin (link, n_coarse, a->n_edges);
  for (int e = 0; e < a->n_edges && !hb_watch_stopped_at (watch, e, NULL); e += BATCH)
    {
      for (int k = e + BATCH; k < MIN (e + 2 * BATCH, a->n_edges); k++)
        {
          hb_read_ahead (a->edge + k, 1);
          __builtin_prefetch (link + a->edge[k].to);
        }
      split_batch (&splitter, MIN (BATCH, a->n_edges - e), a->edge + e);
    }
  for (int i = 0; i < a->n; i++)
    add_row_sum (&splitter, i, a->row_sum[i], 0);
  return finish (&splitter, watch);
}
