/* Keeps a copy of a session's unsaved work in the user's state folder, for the sake of a crash.
 * A copy whose lock nobody holds is an orphan: its program ended without clearing it away. */
#pragma once

#include "gui/session.h"

#define HB_TYPE_RECOVERY (hb_recovery_get_type ())
G_DECLARE_FINAL_TYPE (HbRecovery, hb_recovery, HB, RECOVERY, GObject)

/* Disposing it removes the copy. */
HbRecovery *hb_recovery_new (HbSession *session);

/* The path of the newest orphan, or NULL. */
char *hb_recovery_find_orphan (void);
void hb_recovery_remove (const char *path);

/* Makes the orphan at @path this session's own copy. */
void hb_recovery_adopt (HbRecovery *self, const char *path);
