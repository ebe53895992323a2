/* A square matrix as its row sums and a list of edges, which is summed up from pieces. */
#pragma once

#include "core/auto/couplings.h"

/* An edge from i to j, or a piece of one: aᵢⱼ = flux − conductance, aⱼᵢ = −flux − conductance. */
typedef struct
{
  int from, to;
  double conductance, flux;
} HbEdge;

typedef struct
{
  guint64 ends;
  int edge;
} HbLatestEdge;

/* Only the latest edges are found again, by a hash. One that is not found is listed a second time,
 * which spares the search any branch that the processor could mispredict. */
typedef struct
{
  int n;
  double *row_sum; /* [n + 1], the last being spare */
  double *scratch; /* as many zeros, for the caller’s use */
  HbEdge *edge;
  int n_edges, room;
  HbLatestEdge *latest;
  int hash_bits;
  HbPool pool;
} HbNetwork;

/* A matrix of zeros for @n unknowns, which will have about @expected edges. */
HbNetwork *hb_network_new (int n, int expected);
void hb_network_free (HbNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbNetwork, hb_network_free)

void hb_network_add (HbNetwork *network, int count, const HbEdge *pieces);

HbCouplings *hb_network_dup_couplings (const HbNetwork *network);
