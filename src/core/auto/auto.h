/* The method that needs no settings: multigrid with linear interpolation between vertices and their
 * parents, upwinded coarse matrices, and an incomplete factorisation along the flow as its
 * smoother. It is a fixed linear operator, and has a transpose. See docs/performance.md. */
#pragma once

#include "core/multilevel/preconditioner.h"

/* A level with so few unknowns is solved directly. */
#define HB_AUTO_FEW_UNKNOWNS 300

HbSetUpFunc hb_auto_new;
HbWalkFunc hb_auto_walk;

/* The level that @set_up solves directly; 1 if the method has given way to another. */
int hb_auto_coarsest (const HbPreconditioner *set_up);
