/* An experiment's problem and solver on one of the lower levels of its mesh. */
#pragma once

#include "core/experiment/experiment.h"
#include "core/mesh/hierarchy.h"
#include "core/run/cache.h"

/* @levels are the linear ones of @experiment's mesh, and @level is below their finest. The result
 * starts from a mesh of its own, so it needs no mesher. That is kept in @cache, which must serve no
 * other @levels. */
HbExperiment *hb_experiment_dup_coarser (const HbExperiment *experiment, const HbHierarchy *levels,
                                         int level, HbCache *cache, const HbWatch *watch,
                                         GError **error);
