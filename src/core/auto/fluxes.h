/* The next coarser matrix of a convection-diffusion operator, formed edge by edge.
 *
 * Each edge has a conductance s = −(aᵢⱼ + aⱼᵢ)/2 and a flux k = (aᵢⱼ − aⱼᵢ)/2. The conductances and
 * the row sums become those of Pᵀ A P. The fluxes do not, because that product spreads a flux over
 * edges that run across the wind, and upwinding those smears the solution sideways. Instead each
 * flux moves to the coarse edges that run its own way, which conserves it. */
#pragma once

#include "core/auto/network.h"
#include "core/auto/peeling.h"

/* @link has the rows of P. NULL if cancelled. */
HbNetwork *hb_fluxes_coarsen (const HbCouplings *a, const HbLink *link, int n_coarse,
                              const HbWatch *watch);
HbNetwork *hb_fluxes_coarsen_network (const HbNetwork *a, const HbLink *link, int n_coarse,
                                      const HbWatch *watch);
