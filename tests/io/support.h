/* Tables of small files, and scratch folders. */
#pragma once

#include "mesh-checks.h"

/* The outcome of a reading is one line. For a mesh, it is the numbers of vertices, triangles and
 * boundary edges, the area, each label with its number of edges, and each note after a bar:
 * "4 2 4 1 left=1 wall=3 | A note." Otherwise it is "input: " or "limit: " and the message.
 * Every mesh is checked with assert_mesh_valid(). */
char *outcome_of_bytes (gconstpointer data, gsize size);
char *outcome_of_file (const char *path);

/* @pattern is a glob. */
void assert_outcome (char *outcome /* taken */, const char *pattern);

typedef struct
{
  const char *name, *text, *outcome;
} Case;

void add_cases (const char *prefix, const Case *cases, gsize count);

/* Adds a test that has a folder to itself, which the functions below refer to. */
void add_scratch_test (const char *path, gconstpointer data, GTestDataFunc test);
const char *scratch_folder (void);
char *scratch_path (const char *name);
char *scratch_file (const char *name, const char *text);
