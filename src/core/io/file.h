/* Whole files, in and out. */
#pragma once

#include "core/base/base.h"

/* Refuses anything but a regular file of at most HB_MAX_FILE_BYTES. Messages name @path. */
GBytes *hb_file_read (const char *path, GError **error);

/* Strips a byte-order mark, and converts UTF-16 and UTF-32, marked or not, to UTF-8. Anything else
 * passes through, so the result may be binary, and need not end in a zero byte. */
GBytes *hb_text_decode (GBytes *bytes, GError **error);

/* Replaces the file atomically and durably: after a failure the old one is whole. Symbolic links
 * are followed and permissions kept. Devices, pipes and open descriptors such as /dev/stdout are
 * written directly. A @length of −1 means that @data ends in a zero byte. */
gboolean hb_file_write (const char *path, const char *data, gssize length, GError **error);
