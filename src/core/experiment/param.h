/* A named, typed field of a structure. One table of these gives a structure its command-line
 * options, its place in files and its controls. A table ends with a row whose name is NULL. */
#pragma once

#include "core/base/base.h"

typedef enum
{
  HB_PARAM_INT,
  HB_PARAM_REAL,
  HB_PARAM_FLAG,   /* a gboolean, written on or off */
  HB_PARAM_CHOICE, /* an int, written as the id of that row */
  HB_PARAM_TEXT,   /* an owned string */
} HbParamType;

typedef struct
{
  const char *name;
  HbParamType type;
  gsize offset;
  const char *fallback;     /* the default, as text */
  const char *label, *help; /* marked with N_() */
  double min, max;
  HbChoices choices;
  const char *shape;                                    /* of a text, for the help: "BX,BY" */
  gboolean (*check) (const char *text, GError **error); /* of a text; nullable */
  /* Nullable. Why the field has no effect on @owner now, marked with N_(); NULL if it has. */
  const char *(*idle_because) (gconstpointer owner);
  int group; /* the owner's business */
} HbParam;

const HbParam *hb_params_find (const HbParam *params, const char *name);

/* Sets every field of the zeroed @owner to its default. */
void hb_params_init (const HbParam *params, gpointer owner);

/* After a flat copy of a structure, gives the copy strings of its own. */
void hb_params_detach (const HbParam *params, gpointer copy);
void hb_params_clear (const HbParam *params, gpointer owner);

/* On failure @owner is unchanged, and @error names the parameter. */
gboolean hb_param_set (const HbParam *param, gpointer owner, const char *text, GError **error);
char *hb_param_dup_text (const HbParam *param, gconstpointer owner);
gboolean hb_param_is_default (const HbParam *param, gconstpointer owner);

/* Several settings in one string: "trial=sg test=lin". In a value, %20 stands for a blank. */
void hb_assignments_append (GString *assignments, const char *name, const char *value);

/* Returns name, value, name, value, … */
GStrv hb_assignments_split (const char *assignments, GError **error);
