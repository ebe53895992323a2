/* A document as a command for the shell. */
#pragma once

#include "core/experiment/document.h"

/* The hbmg line that computes what @document shows: "solve" for the plain views of one run, "sweep"
 * or "reproduce" for those, and "render" for the rest. */
char *hb_document_dup_command (const HbDocument *document);
