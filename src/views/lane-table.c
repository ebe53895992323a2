#include "views/lane-table.h"

#include "core/base/text.h"
#include "core/linalg/vector.h"
#include "core/run/notes.h"

static char *
dup_status (const HbSnapshot *run)
{
  return g_strdup (_ (hb_statuses[run->status].label));
}

static char *
dup_steps (const HbSnapshot *run)
{
  return g_strdup_printf ("%d", hb_snapshot_step (run));
}

static char *
dup_rate (const HbSnapshot *run)
{
  double rate = hb_snapshot_rate (run);
  return g_strdup (isfinite (rate) ? hb_rate_text (rate).text : "–");
}

static char *
dup_range (const HbSnapshot *run)
{
  if (run->overflowed)
    return g_strdup ("–");
  double low, high;
  hb_vector_range (run->hierarchy->mesh->n_vertices, run->u, &low, &high);
  double reach = MAX (-low, high); /* what is far smaller needs no more than its order */
  return g_strdup_printf ("%s … %s", hb_size_text (low, fabs (low) < 1e-3 * reach ? 1 : 3).text,
                          hb_size_text (high, fabs (high) < 1e-3 * reach ? 1 : 3).text);
}

static char *
dup_work (const HbSnapshot *run)
{
  return g_strdup_printf ("%.0f", hb_snapshot_last (run)->work);
}

static char *
dup_seconds (const HbSnapshot *run)
{
  double seconds = run->preconditioner->seconds + hb_snapshot_last (run)->seconds;
  return g_strdup (hb_size_text (seconds, 2).text);
}

static char *
explain_seconds (const HbSnapshot *run)
{
  return g_strdup_printf (_ ("%.2g s to set up, and %.2g s for the steps"),
                          run->preconditioner->seconds, hb_snapshot_last (run)->seconds);
}

static char *
dup_complexity (const HbSnapshot *run)
{
  return g_strdup_printf ("%.2f", run->preconditioner->complexity);
}

static const struct
{
  const char *heading;
  char *(*dup_text) (const HbSnapshot *run);
  char *(*explain) (const HbSnapshot *run); /* nullable */
} rows[] = {
  { N_ ("Outcome"), dup_status, hb_snapshot_dup_outcome },
  { N_ ("Steps"), dup_steps },
  { N_ ("Rate"), dup_rate },
  { N_ ("Range of u"), dup_range },
  { N_ ("Work units"), dup_work },
  { N_ ("Seconds"), dup_seconds, explain_seconds },
  { N_ ("Complexity"), dup_complexity },
};

/* @first is the cell of the first row. */
static void
draw_column (HbPen *pen, HbRect first, double size, const HbSnapshot *run)
{
  for (gsize r = 0; r < G_N_ELEMENTS (rows); r++)
    {
      HbRect cell = { first.x, first.y + r * first.h, first.w, first.h };
      g_autofree char *text = rows[r].dup_text (run);
      g_autofree char *more = rows[r].explain ? rows[r].explain (run) : g_strdup (text);
      HbType type
          = { 0.5, 0.5, size, 0, r == 0 && run->status > HB_CONVERGED ? &pen->alarm : NULL };
      type.size *= MIN ((cell.w - 14) / hb_pen_measure (pen, type, text).w, 1); /* on one line */
      type.size = MAX (type.size, 4);
      hb_pen_text (pen, hb_rect_centre (cell), type, "%s", text);
      hb_pen_spot (pen, cell, "%s: %s", _ (rows[r].heading), more);
    }
}

void
hb_lane_table_draw (HbPen *pen, HbRect area, const HbScene *scene)
{
  const int n_rows = G_N_ELEMENTS (rows);
  area = hb_rect_inset (area, 8, 6, 12, 8);
  double size = area.h > 420 ? 17 : 12, label_width = 0, head = 0;
  for (int r = 0; r < n_rows; r++)
    label_width = MAX (label_width,
                       hb_pen_measure (pen, (HbType){ .size = size }, _ (rows[r].heading)).w + 6);
  double width = MAX ((area.w - label_width) / scene->n_lanes, 8);
  HbType name_type = { 0.5, 1, size, width - 6 };
  for (int k = 0; k < scene->n_lanes; k++)
    head = MAX (head, hb_pen_measure (pen, name_type, scene->lane_name[k]).h + 16);
  double height = CLAMP ((area.h - head) / n_rows, size, 2.5 * size),
         top = area.y + head + MAX (area.h - head - n_rows * height, 0) / 2;
  for (int r = 0; r < n_rows; r++)
    {
      hb_pen_fill_rect (pen, (HbRect){ area.x, top + r * height, area.w, 1 },
                        r ? pen->rule : pen->muted, 1);
      hb_pen_text (pen, (HbPoint){ area.x, top + (r + 0.5) * height },
                   (HbType){ 0, 0.5, size, 0, &pen->muted }, "%s", _ (rows[r].heading));
    }
  for (int k = 0; k < scene->n_lanes; k++)
    {
      HbRect first = { area.x + label_width + k * width, top, width, height };
      double x = hb_rect_centre (first).x;
      hb_pen_text (pen, (HbPoint){ x, top - 3 }, name_type, "%s", scene->lane_name[k]);
      hb_plot_sample (pen, (HbPoint){ x - 11, top - head + 6 }, hb_curve_style (pen, k, NULL));
      if (!scene->lane[k])
        continue;
      draw_column (pen, first, size, scene->lane[k]);
      g_autofree char *outcome = hb_snapshot_dup_outcome (scene->lane[k]);
      g_string_append_printf (pen->layout->summary, "\n%s: %s", scene->lane_name[k], outcome);
    }
}
