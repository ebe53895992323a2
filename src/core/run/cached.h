/* mesh → hierarchy → matrix → preconditioner, each taken from the cache while its inputs stand. */
#pragma once

#include "core/run/cached-mesh.h"
#include "core/solver/iteration.h"

HbHierarchy *hb_cached_hierarchy (HbCache *cache, const HbExperiment *experiment,
                                  const HbRefinement *refinement, const HbWatch *watch,
                                  GError **error);

/* For an experiment whose wind is a potential flow; it does not depend on the strength. */
HbFlow *hb_cached_flow (HbCache *cache, const HbExperiment *experiment,
                        const HbHierarchy *hierarchy, const HbWatch *watch, GError **error);

HbSystem *hb_cached_system (HbCache *cache, const HbExperiment *experiment,
                            const HbHierarchy *hierarchy, const HbWatch *watch, GError **error);

HbPreconditioner *hb_cached_preconditioner (HbCache *cache, const HbExperiment *experiment,
                                            const HbHierarchy *hierarchy, const HbSystem *system,
                                            const HbWatch *watch, GError **error);

HbReference *hb_cached_reference (HbCache *cache, const HbExperiment *experiment,
                                  const HbSystem *system, const HbWatch *watch, GError **error);

gboolean hb_cached_has_reference (HbCache *cache, const HbExperiment *experiment);

/* A cache key for a result that depends on the groups up to @last, and on the text @detail. */
char *hb_cached_dup_key (const HbExperiment *experiment, const char *detail, HbGroup last);
