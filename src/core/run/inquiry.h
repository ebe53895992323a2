/* Questions about a run, as a picture asks them. An answer is lent until the inquiry is cleared,
 * and a costly one is also kept in the cache. NULL means failure, whose cause the inquiry then has.
 */
#pragma once

#include "core/analysis/accuracy.h"
#include "core/analysis/cut.h"
#include "core/analysis/excess.h"
#include "core/analysis/level-figures.h"
#include "core/analysis/powers.h"
#include "core/analysis/pseudospectrum.h"
#include "core/analysis/spectral-study.h"
#include "core/analysis/values.h"
#include "core/run/run.h"

typedef struct
{
  HbCache *cache;
  const HbWatch *watch;
  GError *error;
  GArray *kept; /* private */
} HbInquiry;

void hb_inquiry_clear (HbInquiry *inquiry);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HbInquiry, hb_inquiry_clear)

/* Takes over @value, which is nullable, and lends it back. */
gpointer hb_inquiry_keep (HbInquiry *inquiry, gpointer value, GDestroyNotify release);
#define hb_keep(inquiry, value, release) \
  hb_inquiry_keep (inquiry, value, (GDestroyNotify) (release))

/* @run at @step; see hb_snapshot_dup_earlier(). */
const HbSnapshot *hb_inquire_earlier (HbInquiry *inquiry, const HbSnapshot *run, int step);

const HbMesh *hb_inquire_mesh (HbInquiry *inquiry, const HbSnapshot *run, int level);
const HbLevels *hb_inquire_levels (HbInquiry *inquiry, const HbSnapshot *run);

/* The same, but it fails if there are none below the finest. */
const HbLevels *hb_inquire_basis (HbInquiry *inquiry, const HbSnapshot *run);

const HbMatrix *hb_inquire_nodal_matrix (HbInquiry *inquiry, const HbSnapshot *run, int level);
const HbMatrix *hb_inquire_hierarchical_matrix (HbInquiry *inquiry, const HbSnapshot *run,
                                                int level);

const HbLevelFigures *hb_inquire_level_figures (HbInquiry *inquiry, const HbSnapshot *run);
const HbStencils *hb_inquire_stencils (HbInquiry *inquiry, const HbSnapshot *run, int near_vertex);

/* Fails if the level has no unknowns. */
const HbSpectralStudy *hb_inquire_spectrum (HbInquiry *inquiry, const HbSnapshot *run, int level);

/* Of the iteration that a spectrum belongs to; the more unknowns, the fewer powers. Pseudospectra
 * are for a few hundred unknowns. */
const HbPowers *hb_inquire_powers (HbInquiry *inquiry, const HbSnapshot *run, int level);
const HbPseudospectra *hb_inquire_pseudospectra (HbInquiry *inquiry, const HbSnapshot *run,
                                                 int level, HbBox box, int side);

/* The exact discrete solution at the unknowns; fails if the matrix is singular. */
const double *hb_inquire_reference (HbInquiry *inquiry, const HbSnapshot *run);

/* The iterate, its residual, its distance from that solution, and the estimate of its true error.
 */
const HbValues *hb_inquire_iterate (HbInquiry *inquiry, const HbSnapshot *run);
const HbValues *hb_inquire_residual (HbInquiry *inquiry, const HbSnapshot *run);
const HbValues *hb_inquire_error (HbInquiry *inquiry, const HbSnapshot *run);
const HbValues *hb_inquire_estimate (HbInquiry *inquiry, const HbSnapshot *run);

/* The error, if @exact were the solution at the unknowns. */
const HbValues *hb_inquire_distance (HbInquiry *inquiry, const HbSnapshot *run,
                                     const double *exact);

/* The first fails unless the true solution is known. */
const HbAccuracy *hb_inquire_accuracy (HbInquiry *inquiry, const HbSnapshot *run);
const HbExcess *hb_inquire_excess (HbInquiry *inquiry, const HbSnapshot *run);
const HbAdaption *hb_inquire_adaption (HbInquiry *inquiry, const HbSnapshot *run);

/* What @n_stages of the cycle leave of the error @first. @share gets its norm over that of @first.
 */
const HbValues *hb_inquire_error_after (HbInquiry *inquiry, const HbSnapshot *run,
                                        const double *first, int n_stages, double *share);

/* What the transfer with this @number in the cycle hands over, on the finer and the coarser of its
 * levels; see hb_transfer_observe(). */
gboolean hb_inquire_transfer (HbInquiry *inquiry, const HbSnapshot *run, const double *first,
                              int number, const HbValues **fine, const HbValues **coarse);

/* The condition on each labelled edge of the finest mesh. */
const HbEdgeCondition *hb_inquire_conditions (HbInquiry *inquiry, const HbSnapshot *run);

/* The HbWindPart of each label; NULL, which is no failure, unless the wind is a potential flow. */
const guint8 *hb_inquire_flow_roles (HbInquiry *inquiry, const HbSnapshot *run);

/* These two never fail. The wind is to be read off with hb_coefficients_wind(), and is NULL if
 * there is none to read. The kin, an HbKin for each vertex, is NULL if @vertex is −1. */
HbCoefficients *hb_inquire_wind (HbInquiry *inquiry, const HbSnapshot *run);
const guint8 *hb_inquire_kin (HbInquiry *inquiry, const HbSnapshot *run, int vertex);

/* The unknown of @level, or of the first level that has any, that is nearest to @p; −1 on failure.
 */
int hb_inquire_nearest_unknown (HbInquiry *inquiry, const HbSnapshot *run, int level, HbPoint p);

/* Fails if the run's method could not be set up, and so cannot be looked into. */
gboolean hb_inquire_is_sound (HbInquiry *inquiry, const HbSnapshot *run);
