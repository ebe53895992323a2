#include "core/base/text.h"

HbNumberText
hb_number_text (double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  HbNumberText result;
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_ascii_formatd (result.text, sizeof result.text, formats[i], value == 0 ? 0 : value);
      if (g_ascii_strtod (result.text, NULL) == value)
        break;
    }
  return result;
}

double
hb_number_round (double value, int digits)
{
  char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf (format, sizeof format, "%%.%dg", digits);
  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, value), NULL);
}

gboolean
hb_number_parse (const char *text, double *value)
{
  return hb_numbers_parse (text, 1, value);
}

gboolean
hb_numbers_parse (const char *text, int count, double *values)
{
  for (int i = 0; i < count; i++)
    {
      char *end;
      values[i] = g_ascii_strtod (text, &end);
      if (end == text || !isfinite (values[i]))
        return FALSE;
      while (g_ascii_isspace (*end))
        end++;
      if (*end != (i + 1 < count ? ',' : '\0'))
        return FALSE;
      text = end + 1;
    }
  return TRUE;
}

HbNumberText
hb_rate_text (double rate)
{
  HbNumberText result;
  if (rate < 0.01 || rate >= 100)
    g_snprintf (result.text, sizeof result.text, "%.2g", rate);
  else
    g_snprintf (result.text, sizeof result.text, "%.*f",
                fabs (rate - 1) < 0.0005 ? 5
                : fabs (rate - 1) < 0.01 ? 3
                                         : 2,
                rate);
  return result;
}

HbNumberText
hb_count_text (gint64 count)
{
  /* Translators: the mark between thousands, as in 1,089. */
  const char *mark = C_ ("thousands separator", ",");
  char digits[24];
  int length = g_snprintf (digits, sizeof digits, "%" G_GINT64_FORMAT, count);
  HbNumberText result = { "" };
  for (int i = 0; i < length; i++)
    {
      if (i > 0 && (length - i) % 3 == 0 && digits[i - 1] != '-')
        g_strlcat (result.text, mark, sizeof result.text);
      g_strlcat (result.text, (char[]){ digits[i], '\0' }, sizeof result.text);
    }
  return result;
}
