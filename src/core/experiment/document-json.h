/* Documents in and out of .hbmg files; docs/file-format.md describes them. */
#pragma once

#include "core/experiment/document.h"
#include "core/experiment/json.h"

#define HB_DOCUMENT_VERSION 1

/* The members "experiment", "mesh", "lanes" and "view" of @object; what is absent is the default.
 * @path says where it came from, and may be NULL. */
HbDocument *hb_document_new_from_json (JsonObject *object, const char *path, const HbWatch *watch,
                                       GError **error);
void hb_document_to_json (const HbDocument *document, JsonObject *object);

HbDocument *hb_document_new_from_bytes (GBytes *bytes, const char *path, const HbWatch *watch,
                                        GError **error);
HbDocument *hb_document_load (const char *path, const HbWatch *watch, GError **error);

/* Atomic: on failure, or after a crash, an old file at @path is still whole. */
gboolean hb_document_save (const HbDocument *document, const char *path, GError **error);

HbDocument *hb_document_new_preset (const char *name, GError **error);

/* The mesh in a mesh file, or the one inside a .hbmg file. */
HbImport *hb_import_load (const char *path, const HbWatch *watch, GError **error);

/* Whether @path ends in @ending, in any letter case. */
gboolean hb_path_has_ending (const char *path, const char *ending);

/* Puts the name of the file in front of @error's message, and returns NULL. */
gpointer hb_blame_file (const char *path, GError **error);
