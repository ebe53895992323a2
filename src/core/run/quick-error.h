/* The error of an iterate, for a picture that cannot wait for a factorisation. */
#pragma once

#include "core/run/inquiry.h"

/* Like hb_inquire_error(). But unless the direct solution is at hand or cheap, a very close one by
 * `auto` takes its place, and *@is_rough is set. */
const HbValues *hb_inquire_error_quickly (HbInquiry *inquiry, const HbSnapshot *run,
                                          gboolean *is_rough);
