/* What kind of matrix a level has, judged from a sample of its rows. */
#pragma once

#include "core/auto/couplings.h"

/* Whether a negative reaction makes waves; and whether the next level would get them wrong. */
gboolean hb_survey_has_waves (const HbCouplings *a);
gboolean hb_survey_barely_resolves_waves (const HbCouplings *a);

/* Whether positive entries matter: in a fair share of the domain they outweigh the diffusion in its
 * weakest direction. A smoother without fill then leaves errors that oscillate in that direction,
 * and upwinding would swamp them. It is so with anisotropy that the edges do not follow, with
 * stretched triangles, and in a strong wind with any scheme that adds no diffusion across it. */
gboolean hb_survey_hides_diffusion (const HbCouplings *a, HbSites sites);

/* Whether a fair share of the rows has both a wind and positive entries, as with a scheme that is
 * not fully upwind. Sweeps without fill then amplify some errors. */
gboolean hb_survey_lacks_upwinding (const HbCouplings *a);

/* Whether in a fair share of the rows nearly all the diffusion runs along one line of edges. Sweeps
 * without fill are exact along such lines, unless they go round a vortex. */
gboolean hb_survey_has_lines (const HbCouplings *a);
