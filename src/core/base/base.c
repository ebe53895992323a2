#include "core/base/base.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#define BYTES_PER_VERTEX 550

G_DEFINE_QUARK (hb - error - quark, hb_error)

gboolean
hb_fail (GError **error, HbError code, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autofree char *valid = g_utf8_make_valid (message, -1); /* it may quote a user's bytes */
  g_set_error_literal (error, HB_ERROR, code, valid);
  return FALSE;
}

gpointer
hb_alloc (gsize count, gsize size, gboolean zeroed)
{
  count = MAX (count, 1);
  char *memory = zeroed ? g_malloc0_n (count, size) : g_malloc_n (count, size);
#ifdef MADV_HUGEPAGE
  /* Faulting in small pages costs as much as several passes over the array. */
  const gsize huge = (gsize) 2 << 20;
  gsize skip = -(guintptr) memory & (huge - 1);
  if (count * size >= skip + huge)
    madvise (memory + skip, (count * size - skip) & ~(huge - 1), MADV_HUGEPAGE);
#endif
  return memory;
}

int *
hb_new_ints (int count, int value)
{
  int *array = hb_new (int, count);
  for (int i = 0; i < count; i++)
    array[i] = value;
  return array;
}

const HbChoice *
hb_choices_get (HbChoices choices, int index)
{
  return (gconstpointer) ((const char *) choices.rows + index * choices.row_size);
}

int
hb_choices_count (HbChoices choices)
{
  int count = 0;
  while (hb_choices_get (choices, count)->id)
    count++;
  return count;
}

int
hb_choices_find (HbChoices choices, const char *id)
{
  for (int i = 0; hb_choices_get (choices, i)->id; i++)
    if (g_ascii_strcasecmp (hb_choices_get (choices, i)->id, id) == 0)
      return i;
  return -1;
}

char *
hb_choices_join (HbChoices choices)
{
  GString *list = g_string_new (NULL);
  for (int i = 0; hb_choices_get (choices, i)->id; i++)
    g_string_append_printf (list, "%s%s", i ? ", " : "", hb_choices_get (choices, i)->id);
  return g_string_free (list, FALSE);
}

double
hb_now (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

void
hb_use_threads (int count)
{
#ifdef _OPENMP
  omp_set_num_threads (count > 0 ? count : MIN (omp_get_num_procs (), 8));
#endif
}

gboolean
hb_check_memory (double n_vertices, GError **error)
{
  double needed = BYTES_PER_VERTEX * n_vertices,
         there = (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE);
  struct rlimit limit;
  if (getrlimit (RLIMIT_AS, &limit) == 0)
    there = fmin (there, (double) limit.rlim_cur);
  return there <= 0 || needed <= there
         || hb_fail (error, HB_ERROR_LIMIT,
                     _ ("This mesh needs about %.0f MB of memory, and the limit here is %.0f MB"),
                     needed / 1e6, there / 1e6);
}
