/* Orders for the rows of a square matrix. An order lists the rows, first to last. */
#pragma once

#include "core/linalg/matrix.h"

int *hb_order_new_natural (int n);

/* place[order[k]] = k */
int *hb_order_new_inverse (int n, const int *order);

void hb_order_reverse (int n, int *order);

/* Sorts @order by ascending @key[order[k]], keeping ties as they are, in linear time. */
void hb_order_sort (int n, int *order, const double *key);

/* Reverse Cuthill–McKee on the graph of @a. */
int *hb_order_new_rcm (const HbMatrix *a);

/* Puts each row after the rows that it takes more from than it gives to (|aᵢⱼ| > |aⱼᵢ|), as far as
 * closed streamlines allow. */
int *hb_order_new_downwind (const HbMatrix *a);

/* Regroups @order by the colours of a greedy colouring: red and black on a five-point stencil. */
void hb_order_group_by_colour (const HbMatrix *a, int *order);

/* Regroups @order into lines that follow the strongest couplings. Rows of one line are coupled
 * only to the row before and the row after. Returns, for each place in the order, the place where
 * its line starts. */
int *hb_order_group_by_line (const HbMatrix *a, int *order);
