#include "core/auto/stairs.h"

#include "core/auto/auto.h"
#include "core/auto/fluxes.h"
#include "core/auto/survey.h"

/* A level is solved directly once it has few unknowns, or a small share of the finest level's. */
#define SMALL_SHARE (1.0 / 200)

/* It also is if peeling leaves more than this share of it. It then consists of thin chains of
 * refinements, whose factors are sparse. */
#define STALLED_SHARE 0.8

/* A level with more than this share of the unknowns above it adds little to their smoothing, and
 * so it is a landing. Coarsening an unstructured mesh makes such levels. */
#define LANDING_SHARE (1.0 / 3)

/* Thresholds for the fill: where positive entries hide the diffusion, and elsewhere. */
#define MUCH_FILL 0.003
#define SOME_FILL 0.02

/* The bytes that pools take beyond what they are asked for, by rounding up to huge pages. */
#define POOLS_SLACK 24e6

static void
peel (HbStairs *stairs)
{
  HbPeeling *peeling = &stairs->peeling;
  int n = stairs->n = peeling->n;
  stairs->sites = (HbSites){ peeling->space->mesh->point, peeling->vertex_of };
  stairs->link = NULL;
  if (n > MAX (HB_AUTO_FEW_UNKNOWNS, SMALL_SHARE * peeling->space->n))
    stairs->link = hb_peeling_step (peeling);
  if (peeling->n > STALLED_SHARE * n)
    stairs->link = NULL;
}

static void
stop_at_waves (HbStairs *stairs)
{
  if (stairs->link && hb_survey_barely_resolves_waves (stairs->a))
    stairs->link = NULL;
}

gboolean
hb_stairs_init (HbStairs *stairs, const HbHierarchy *hierarchy, const HbSystem *system,
                const HbWatch *watch, GError **error)
{
  double bytes = 68.0 * hb_matrix_nonzeros (system->a);
  if (!hb_claim (&stairs->claim, bytes + MIN (bytes, POOLS_SLACK), error))
    return FALSE;
#pragma omp parallel sections if (system->space->n > HB_PARALLEL_MIN)
  {
    stairs->a = hb_couplings_new (system->a, watch);
#pragma omp section
    {
      hb_peeling_init (&stairs->peeling, hierarchy, system->space);
      peel (stairs);
    }
  }
  if (hb_watch_stopped (watch, error))
    return FALSE;
  stop_at_waves (stairs);
  return TRUE;
}

void
hb_stairs_clear (HbStairs *stairs)
{
  hb_claim_clear (&stairs->claim);
  hb_peeling_clear (&stairs->peeling);
  g_clear_pointer (&stairs->a, hb_couplings_free);
  g_clear_pointer (&stairs->landing, hb_network_free);
}

HbMatrix *
hb_stairs_dup_matrix (const HbStairs *stairs)
{
  g_autoptr (HbCouplings) own = stairs->landing ? hb_network_dup_couplings (stairs->landing) : NULL;
  return hb_couplings_dup_matrix (own ? own : stairs->a);
}

HbTierDraft
hb_stairs_get_draft (const HbStairs *stairs)
{
  gboolean needs_fill = stairs->threshold > 0
                        && (hb_survey_lacks_upwinding (stairs->a) || hb_survey_has_lines (stairs->a)
                            || hb_survey_hides_diffusion (stairs->a, stairs->sites));
  return (HbTierDraft){ stairs->a, stairs->sites, stairs->link,
                        needs_fill ? stairs->threshold : 0 };
}

/* Upwinding lets the cheap smoother work on every level, but doubles the diffusion across the wind
 * on each. That is harmless if the wind carries errors out of the domain within a sweep. Along
 * closed streamlines nothing but that diffusion removes them, so there it has to be right. */
void
hb_stairs_choose_way (HbStairs *stairs, HbTierDraft *finest)
{
  if (hb_survey_hides_diffusion (finest->a, finest->sites))
    stairs->threshold = finest->threshold = MUCH_FILL;
  else if (hb_survey_lacks_upwinding (finest->a)
           || (finest->has_vortex && hb_survey_has_lines (finest->a)))
    stairs->threshold = finest->threshold = SOME_FILL;
  else if (finest->has_vortex)
    stairs->threshold = SOME_FILL;
  stairs->has_landings = finest->threshold == 0 && !hb_survey_has_waves (finest->a);
}

HbNetwork *
hb_stairs_coarsen (const HbStairs *stairs, const HbWatch *watch)
{
  if (stairs->landing)
    return hb_fluxes_coarsen_network (stairs->landing, stairs->link, stairs->peeling.n, watch);
  return hb_fluxes_coarsen (stairs->a, stairs->link, stairs->peeling.n, watch);
}

void
hb_stairs_step (HbStairs *stairs, HbNetwork *coarse)
{
  gboolean may_land
      = stairs->has_landings && !stairs->landing && coarse->n > LANDING_SHARE * stairs->n;
  g_clear_pointer (&stairs->a, hb_couplings_free);
  g_clear_pointer (&stairs->landing, hb_network_free);
  peel (stairs);
  if (may_land && stairs->link)
    {
      stairs->landing = coarse;
      return;
    }
  stairs->a = hb_network_dup_couplings (coarse);
  hb_network_free (coarse);
  if (stairs->threshold == 0)
    hb_couplings_upwind (stairs->a);
  stop_at_waves (stairs);
}
