#include "core/solver/krylov.h"

#include "core/linalg/vector.h"

void
hb_krylov_init (HbKrylov *krylov, const HbSystem *system, const HbPreconditioner *m, int directions)
{
  int n = system->space->n;
  *krylov = (HbKrylov){
    .a = system->a,
    .floating = system->floating,
    .m = m,
    .n = n,
    .directions = directions,
    .r_norm = hb_vector_norm (n, system->b),
    .vectors = g_ptr_array_new (),
    .pool = { (4 * ((gsize) n + 16) + m->n_scratch) * sizeof (double) },
  };
  krylov->x = hb_pool_new (&krylov->pool, double, n);
  krylov->r = hb_pool_new (&krylov->pool, double, n);
  hb_vector_zero (n, krylov->x);
  hb_vector_copy (n, system->b, krylov->r);
  krylov->scratch = hb_pool_new (&krylov->pool, double, m->n_scratch);
}

void
hb_krylov_clear (HbKrylov *krylov)
{
  hb_pool_clear (&krylov->pool);
  g_free (krylov->small);
  g_free (krylov->weight);
  g_free (krylov->unweighted);
  g_clear_pointer (&krylov->vectors, g_ptr_array_unref);
}

void
hb_krylov_replace (HbKrylov *s, const HbPreconditioner *m)
{
  if (m->n_scratch > s->m->n_scratch)
    s->scratch = hb_pool_new (&s->pool, double, m->n_scratch);
  s->m = m;
  s->k = 0;
  s->restart_norm = 0;
  s->from_left = FALSE;
  g_clear_pointer (&s->small, g_free);
}

void
hb_krylov_weigh_rows (HbKrylov *s, double *weight)
{
  s->weight = weight;
  s->unweighted = hb_new (double, s->n);
  s->k = 0;
  s->restart_norm = 0;
}

static void
weigh (const HbKrylov *s, double *y)
{
  for (int i = 0; i < s->n && s->weight; i++)
    y[i] *= s->weight[i];
}

void
hb_krylov_weigh_residual (HbKrylov *s)
{
  weigh (s, s->r);
  if (s->weight)
    s->r_norm = hb_vector_norm (s->n, s->r);
}

double *
hb_krylov_vector (HbKrylov *s, guint index)
{
  while (s->vectors->len <= index)
    g_ptr_array_add (s->vectors, hb_pool_new (&s->pool, double, s->n));
  return s->vectors->pdata[index];
}

void
hb_krylov_precondition (HbKrylov *s, HbApply how, const double *r, double *z)
{
  for (int i = 0; i < s->n && s->weight; i++)
    s->unweighted[i] = r[i] / s->weight[i];
  s->m->apply (s->m, how, s->weight ? s->unweighted : r, z, s->scratch);
  s->work += s->m->work;
}

void
hb_krylov_multiply (HbKrylov *s, const double *x, double *y)
{
  hb_matrix_apply (s->a, x, y);
  weigh (s, y);
  s->work += 1;
}
