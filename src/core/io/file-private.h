/* The same as in file.h, for files so large that the wait must be cancellable. */
#pragma once

#include "core/base/watch.h"
#include "core/io/file.h"

GBytes *hb_file_read_watched (const char *path, const HbWatch *watch, GError **error);
GBytes *hb_text_decode_watched (GBytes *bytes, const HbWatch *watch, GError **error);
