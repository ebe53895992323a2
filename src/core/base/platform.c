#include "core/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Memory and processes. */

#ifdef __linux__

#include <dlfcn.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>

/* The number after @key in the file @folder/@name; NaN if there is none. */
static double
read_figure (const char *folder, const char *name, const char *key)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *text = NULL;
  const char *at = g_file_get_contents (path, &text, NULL, NULL) ? strstr (text, key) : NULL;
  if (!at)
    return NAN;
  char *end;
  double figure = g_ascii_strtod (at + strlen (key), &end);
  return end > at + strlen (key) ? figure : NAN;
}

static double
limit_on (int resource)
{
  struct rlimit limit;
  return getrlimit (resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? (double) limit.rlim_cur
             : INFINITY;
}

static double
left_under (int resource, const char *key)
{
  double limit = limit_on (resource);
  return isfinite (limit) ? limit - 1024 * read_figure ("/proc/self", "status", key) : limit;
}

/* The control group of the process, or any above it, may have a limit. */
static double
left_in_container (void)
{
  g_autofree char *groups = NULL;
  char *own = g_file_get_contents ("/proc/self/cgroup", &groups, NULL, NULL)
                  ? strstr (groups, "0::/")
                  : NULL;
  double left = INFINITY;
  for (char *end = own ? own + strcspn (own, "\n") : NULL; end; end = strrchr (own, '/'))
    {
      *end = '\0';
      g_autofree char *folder = g_strconcat ("/sys/fs/cgroup", own + strlen ("0::"), NULL);
      double limit = read_figure (folder, "memory.max", "");
      if (isfinite (limit))
        left = fmin (left, limit - read_figure (folder, "memory.stat", "anon "));
    }
  return left;
}

/* fmin() passes over the NaN of a figure that is missing. */
double
hb_platform_free_memory (void)
{
  double machine = 1024
                   * (read_figure ("/proc", "meminfo", "MemAvailable:")
                      + read_figure ("/proc", "meminfo", "SwapFree:"));
  return fmin (fmin (machine, left_in_container ()),
               fmin (left_under (RLIMIT_AS, "VmSize:"), left_under (RLIMIT_DATA, "VmData:")));
}

gboolean
hb_platform_limits_addresses (void)
{
  return isfinite (limit_on (RLIMIT_AS)) || isfinite (limit_on (RLIMIT_DATA));
}

void
hb_platform_prefer_huge_pages (gpointer memory, gsize bytes)
{
  const gsize huge = (gsize) 2 << 20;
  gsize skip = -(guintptr) memory & (huge - 1);
  if (bytes >= skip + huge)
    madvise ((char *) memory + skip, (bytes - skip) & ~(huge - 1), MADV_HUGEPAGE);
}

gpointer
hb_platform_map (gsize bytes)
{
  gpointer memory = mmap (NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return memory == MAP_FAILED ? NULL : memory;
}

void
hb_platform_unmap (gpointer memory, gsize bytes)
{
  munmap (memory, bytes);
}

/* A threaded OpenBLAS reserves work space for each core while it is loaded, and under a limit on
 * addresses it waits for that for ever. Only the environment can tell it not to. So this runs ahead
 * of every library's own start, where GLib is not to be used, and starts the program again. */
static void
hold_openblas_back (int argc, char **argv, char **environment)
{
  int (*threading) (void) = NULL;
  *(void **) &threading = dlsym (RTLD_DEFAULT, "openblas_get_parallel");
  if (!threading || threading () == 0 || !hb_platform_limits_addresses ())
    return;
  char *single[] = { "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1" };
  gsize count = 0;
  while (environment[count])
    count++;
  char **held = g_newa (char *, count + 3);
  memcpy (held, single, sizeof single);
  memcpy (held + 2, environment, (count + 1) * sizeof *held);
  if (count == 0 || strcmp (environment[0], single[0]) != 0)
    execve ("/proc/self/exe", argv, held);

  /* The build with OpenMP takes one work space even so. */
  void *volatile trial = malloc (HB_OPENBLAS_WORK_SPACE);
  if (threading () == 2 && !trial)
    {
      fprintf (stderr, "%s: There is not enough memory to load OpenBLAS. Raise ulimit -v.\n",
               argv[0]);
      _exit (2);
    }
  free (trial);
}

/* Each thread's heap of its own would reserve 64 MB of addresses that nobody has claimed. */
__attribute__ ((constructor)) static void
share_one_heap (void)
{
#ifdef M_ARENA_MAX
  if (hb_platform_limits_addresses ())
    mallopt (M_ARENA_MAX, 1);
#endif
}

__attribute__ ((section (".preinit_array"), used)) static void (*const at_load) (int, char **,
                                                                                 char **)
    = hold_openblas_back;

static void
end_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

char *
hb_platform_dup_program_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  return program ? g_path_get_dirname (program) : NULL;
}

gboolean
hb_platform_lacks_graphics_card (void)
{
  return !g_file_test ("/dev/dri", G_FILE_TEST_EXISTS);
}

#else

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

double
hb_platform_free_memory (void)
{
  return INFINITY;
}

gboolean
hb_platform_limits_addresses (void)
{
  return FALSE;
}

void
hb_platform_prefer_huge_pages (gpointer memory, gsize bytes)
{
}

gpointer
hb_platform_map (gsize bytes)
{
  return NULL;
}

void
hb_platform_unmap (gpointer memory, gsize bytes)
{
}

char *
hb_platform_dup_program_folder (void)
{
#if defined(__APPLE__)
  char program[PATH_MAX], real[PATH_MAX];
  uint32_t size = sizeof program;
  if (_NSGetExecutablePath (program, &size) == 0 && realpath (program, real))
    return g_path_get_dirname (real);
#elif defined(G_OS_WIN32)
  /* GLib gives the program's folder, less a last "bin". */
  g_autofree char *top = g_win32_get_package_installation_directory_of_module (NULL);
  g_autofree char *bin = g_build_filename (top, "bin", NULL);
  return g_strdup (g_file_test (bin, G_FILE_TEST_IS_DIR) ? bin : top);
#endif
  return NULL;
}

gboolean
hb_platform_lacks_graphics_card (void)
{
  return FALSE;
}

#endif

/* Files. */

int
hb_platform_write (int fd, const char *data, gsize length)
{
  while (length > 0)
    {
      gssize count = write (fd, data, length);
      if (count < 0 && errno == EINTR)
        continue;
      if (count <= 0)
        return count < 0 ? errno : EIO;
      data += count;
      length -= count;
    }
  return 0;
}

#ifdef G_OS_UNIX

#include <sys/file.h>

int
hb_platform_prepare_child (GSubprocessLauncher *launcher, int input, int output)
{
  g_subprocess_launcher_take_stdin_fd (launcher, input);
  if (output >= 0)
    g_subprocess_launcher_take_stdout_fd (launcher, dup (output));
#ifdef __linux__
  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
#endif
  return lseek (input, 0, SEEK_SET) == 0 ? 0 : errno;
}

int
hb_platform_open (const char *path, gboolean to_write)
{
  int fd = open (path, (to_write ? O_WRONLY : O_RDONLY) | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
  if (fd >= 0 && to_write)
    fcntl (fd, F_SETFL, 0); /* a slow reader is waited for */
  return fd;
}

int
hb_platform_create (char *pattern, int mode)
{
  int fd = g_mkstemp_full (pattern, O_WRONLY | O_CLOEXEC, mode < 0 ? 0666 : 0600);
  if (fd >= 0 && mode >= 0)
    fchmod (fd, mode); /* not every file system can */
  return fd;
}

int
hb_platform_lock (const char *path)
{
  int fd = open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (fd < 0 || flock (fd, LOCK_EX | LOCK_NB) == 0)
    return fd;
  g_close (fd, NULL);
  return -1;
}

int
hb_platform_descriptor_named (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);
  char real[PATH_MAX], own[PATH_MAX];
  gint64 fd;
  if (g_ascii_string_to_signed (name, 10, 0, G_MAXINT, &fd, NULL) && realpath (folder, real)
      && realpath ("/dev/fd", own) && g_str_equal (real, own))
    return fd;
  return -1;
}

gboolean
hb_platform_may_write (const char *path)
{
  return faccessat (AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

gboolean
hb_platform_means_full_disk (int code)
{
  return code == ENOSPC || code == EDQUOT;
}

#else

#include <share.h>

/* GLib cannot hand a descriptor to a child on Windows. */
int
hb_platform_prepare_child (GSubprocessLauncher *launcher, int input, int output)
{
  g_close (input, NULL);
  return ENOSYS;
}

int
hb_platform_open (const char *path, gboolean to_write)
{
  return g_open (path, (to_write ? O_WRONLY : O_RDONLY) | O_BINARY | O_NOINHERIT, 0);
}

int
hb_platform_create (char *pattern, int mode)
{
  return g_mkstemp_full (pattern, O_WRONLY | O_NOINHERIT, mode < 0 ? 0666 : mode);
}

int
hb_platform_lock (const char *path)
{
  g_autofree wchar_t *wide = g_utf8_to_utf16 (path, -1, NULL, NULL, NULL);
  return _wsopen (wide, O_RDWR | O_CREAT | O_NOINHERIT, _SH_DENYRW, _S_IREAD | _S_IWRITE);
}

int
hb_platform_descriptor_named (const char *path)
{
  return -1;
}

gboolean
hb_platform_may_write (const char *path)
{
  return g_access (path, W_OK) == 0;
}

gboolean
hb_platform_means_full_disk (int code)
{
  return code == ENOSPC;
}

#endif
