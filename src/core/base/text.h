/* Numbers as text. Only what is meant for people follows the locale. */
#pragma once

#include "core/base/base.h"

/* Returned by value, so that hb_number_text (x).text can stand in an argument list. */
typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} HbNumberText;

/* A short spelling that reads back as exactly @value. */
HbNumberText hb_number_text (double value);

/* @value rounded to @digits significant decimal digits. */
double hb_number_round (double value, int digits);

/* TRUE if all of @text, blanks aside, is one finite number. */
gboolean hb_number_parse (const char *text, double *value);

/* TRUE if @text is exactly @count finite numbers with commas between them. */
gboolean hb_numbers_parse (const char *text, int count, double *values);

/* A convergence rate for people to read, in their locale: never rounded to 0 or to 1. */
HbNumberText hb_rate_text (double rate);

/* A count for people to read, with its thousands set apart: 1,089. */
HbNumberText hb_count_text (gint64 count);
