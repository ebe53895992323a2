#include "core/base/watch.h"

void
hb_watch_report (const HbWatch *watch, const char *task, double fraction)
{
  if (watch && watch->report)
    watch->report (task, CLAMP (fraction, 0, 1), watch->data);
}

gboolean
hb_watch_stopped (const HbWatch *watch, GError **error)
{
  return watch && g_cancellable_set_error_if_cancelled (watch->cancellable, error);
}
