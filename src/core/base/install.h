/* Finds the files that go with the programs, wherever those were installed or built. */
#pragma once

#include "core/base/base.h"

/* The folder @installed under the prefix's share/, or @built in a build tree; NULL if neither is
 * there. */
char *hb_find_data_folder (const char *installed, const char *built);

/* Takes up the user's locale and the translations. Call it first in main(). */
void hb_set_up_translations (void);
