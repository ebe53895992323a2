/* Restarted GMRES, with the iterate formed after every step. */
#pragma once

#include "core/solver/krylov.h"

gboolean hb_gmres_step (HbKrylov *s);
