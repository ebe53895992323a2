/* Elimination as a game on the graph, as in section 2 of Bank and Gutsch: a vertex goes, with its
 * edges, and a rule says which new edges its neighbours get. */
#pragma once

#include "core/mesh/hierarchy.h"

/* The graph is kept as a dense table, so a level may have at most this many vertices. */
#define HB_PLAYER_MAX_VERTICES 1500

typedef enum
{
  HB_FILL_CLIQUE,
  HB_FILL_NONE,
  HB_FILL_PARENTS,
  HB_N_FILL_RULES
} HbFillRule;
extern const HbChoice hb_fill_rules[];

typedef enum
{
  HB_LINK_NONE,
  HB_LINK_MESH,  /* there from the start */
  HB_LINK_FILL,  /* made by an earlier elimination */
  HB_LINK_FRESH, /* made by the last one */
  HB_LINK_CUT,   /* taken away by the last one */
} HbLink;

typedef struct
{
  int n;
  guint8 *link; /* [n × n] HbLink */
  guint8 *gone; /* [n] */
  int last;     /* the vertex that went last, or −1 */
  int n_fill;   /* edges made so far */
} HbPlay;

/* How many vertices of @level can go: all but those of level 1. */
int hb_play_length (const HbHierarchy *hierarchy, int level);

/* The graph of @level after @count eliminations, finest level first. */
HbPlay *hb_play_new (const HbHierarchy *hierarchy, int level, HbFillRule rule, int count);
void hb_play_free (HbPlay *play);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HbPlay, hb_play_free)
