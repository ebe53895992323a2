/* What GLib has no call for, and each system does in its own way. */
#pragma once

#include <gio/gio.h>

/* OpenBLAS reserves this much for each caller, and if it cannot, it tries again for ever. */
#define HB_OPENBLAS_WORK_SPACE 136000000

/* The bytes that this process could still take and use, by its own limits, those of its container
 * and the machine's free memory. Infinite where the system does not tell. */
double hb_platform_free_memory (void);

/* Whether memory counts against a limit as soon as it is reserved, as under ulimit -v. */
gboolean hb_platform_limits_addresses (void);

/* Asks for huge pages behind a large array, where the system has them. */
void hb_platform_prefer_huge_pages (gpointer memory, gsize bytes);

/* Addresses that have never been used, which is where huge pages can be had. NULL if there are
 * none, or if the system has no such pages. */
gpointer hb_platform_map (gsize bytes);
void hb_platform_unmap (gpointer memory, gsize bytes);

/* The folder of the running program; NULL where the system does not tell. */
char *hb_platform_dup_program_folder (void);

/* Whether it is known that there is no graphics card. */
gboolean hb_platform_lacks_graphics_card (void);

/* The child is to read the file @input, which this takes, from its start, and to write to @output
 * unless that is −1. Where the system can see to it, the child does not outlive the calling thread.
 * Returns 0 or an errno value. */
int hb_platform_prepare_child (GSubprocessLauncher *launcher, int input, int output);

/* These three return a descriptor that no child inherits, or −1 with errno set. */

/* Does not wait for the other end of a pipe. */
int hb_platform_open (const char *path, gboolean to_write);

/* Like g_mkstemp(), with the permissions @mode, or those of any new file if that is negative. */
int hb_platform_create (char *pattern, int mode);

/* Creates the file if need be, and holds it until it is closed. Fails if another holds it. */
int hb_platform_lock (const char *path);

/* Writes all of @data. Returns 0 or an errno value. */
int hb_platform_write (int fd, const char *data, gsize length);

/* The descriptor of this process that @path names, as /dev/fd/1 does, or −1. */
int hb_platform_descriptor_named (const char *path);

/* By the rights that the process has now, which g_access() does not go by. */
gboolean hb_platform_may_write (const char *path);

/* Whether an errno value says that the disk, or the user's share of it, is full. */
gboolean hb_platform_means_full_disk (int code);
