/* How long work tells of its progress and learns that it is no longer wanted. */
#pragma once

#include "core/base/base.h"

typedef struct
{
  GCancellable *cancellable; /* nullable */
  /* Nullable. Called on the working thread; @task is translated, @fraction lies in [0, 1]. */
  void (*report) (const char *task, double fraction, gpointer data);
  gpointer data;
} HbWatch;

/* All of these take a NULL watch, which never stops anything. */
void hb_watch_report (const HbWatch *watch, const char *task, double fraction);

/* TRUE, with G_IO_ERROR_CANCELLED in @error, once the work is cancelled. */
gboolean hb_watch_stopped (const HbWatch *watch, GError **error);

/* The same for the body of a tight loop: it looks only now and then. */
static inline gboolean
hb_watch_stopped_at (const HbWatch *watch, gsize index, GError **error)
{
  return (index & 0x3fff) == 0 && hb_watch_stopped (watch, error);
}
