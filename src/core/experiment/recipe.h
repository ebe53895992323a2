/* The edits that turn a starting mesh into the one in use, as text with semicolons between them:
 *
 *   uniform                 refine everywhere
 *   at:X,Y                  refine the triangle at a point
 *   along:X,Y,X,Y,…         refine each triangle under a stroke once
 *   undo-at:X,Y             unrefine at a point
 *   adapt:N NAME=VALUE …    adapt to N vertices for the problem with these settings
 *   forget                  make the mesh so far the starting mesh */
#pragma once

#include "core/mesh/geometry.h"

#define HB_MAX_EDITS 10000

typedef enum
{
  HB_EDIT_UNIFORM,
  HB_EDIT_AT,
  HB_EDIT_ALONG,
  HB_EDIT_UNDO_AT,
  HB_EDIT_ADAPT,
  HB_EDIT_FORGET
} HbEditKind;

typedef struct
{
  HbEditKind kind;
  char *text;
  int n_points;
  HbPoint *points;
  int n_vertices;
  const char *problem; /* the assignments of an adapt, within @text */
} HbEdit;

/* An array of HbEdit. */
GArray *hb_edits_parse (const char *text, GError **error);

/* The text of an edit of @kind with @n_points points. */
char *hb_edit_dup_text (HbEditKind kind, const HbPoint *points, int n_points);
