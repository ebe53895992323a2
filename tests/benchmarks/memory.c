/* The peak resident memory of the hbmg program, whose path is the argument. */

#include <sys/resource.h>
#include <sys/wait.h>

#include "support.h"

#define N_VERTICES 1050625

static const char *const runs[] = {
  "--method=hbmg --accel=none",
  "--method=hbmg --accel=cg --trial=lin",
  "--method=hbmg --accel=bicg",
  "--method=hbmg --accel=bicgstab",
  "--method=hbmg --accel=gmres",
  "--method=hbmg --accel=orthomin",
  "--method=hbmg --accel=gmres --beta=707,707",
  "--method=auto",
  ("--method=auto --strength=1e4 --" GLAZING),
  "--method=auto --mesh=irregular:1025 --refine=0 --beta=707,707",
  "--method=auto --mesh=irregular:1025 --refine=0 --diffusion=1,1e-3",
  "--method=auto --scheme=supg --beta=7070,7070",
  ("--method=auto --scheme=supg --strength=1e4 --" GLAZING),
};

static void
print_peak (const char *program, const char *options)
{
  g_autofree char *quoted = g_shell_quote (program);
  g_autofree char *command = g_strconcat (quoted, " solve --refine=8 ", options, NULL);
  g_auto (GStrv) argv = NULL;
  GError *error = NULL;
  GPid child = 0;
  if (g_shell_parse_argv (command, NULL, &argv, &error))
    g_spawn_async (NULL, argv, NULL,
                   G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL
                       | G_SPAWN_STDERR_TO_DEV_NULL,
                   NULL, NULL, &child, &error);
  check (error);
  int status = -1;
  struct rusage usage = { 0 };
  wait4 (child, &status, 0, &usage);
  g_print ("%4.0f bytes a vertex, %-13s %s\n", 1024.0 * usage.ru_maxrss / N_VERTICES,
           status == 0 ? "converged" : "not converged", options);
}

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc == 2, EXIT_FAILURE);
  g_unsetenv ("OMP_NUM_THREADS");
  for (gsize k = 0; k < G_N_ELEMENTS (runs); k++)
    print_peak (argv[1], runs[k]);
  return 0;
}
