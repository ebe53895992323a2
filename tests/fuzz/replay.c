/* Stands in for libFuzzer: gives the harness each file whole, and then cut off at many places. */

#include <glib.h>

#include "harness.h"

int
main (int argc, char **argv)
{
  for (int k = 1; k < argc; k++)
    {
      g_autofree char *data = NULL;
      gsize size;
      g_assert_true (g_file_get_contents (argv[k], &data, &size, NULL));
      for (gsize cut = 0; cut <= size; cut += 1 + size / 200)
        LLVMFuzzerTestOneInput ((const uint8_t *) data, size - cut);
    }
  return 0;
}
