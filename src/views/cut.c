/* The solution along a line that can be dragged: of one run, or of all lanes in one plot. */

#include "core/base/text.h"
#include "core/document/export.h"
#include "core/run/notes.h"
#include "draw/overlay.h"
#include "views/figure.h"

/* How near, in the picture's units, a press must be to take hold of the line or of an end. */
#define GRIP 12

/* A line within this slope of an axis snaps to it. */
#define SNAP_SLOPE 0.04

static gboolean
parse_segment (const char *text, gpointer *value, GError **error)
{
  HbSegment segment;
  if (*text && hb_segment_parse (text, &segment, error))
    *value = g_atomic_rc_box_dup (sizeof segment, &segment);
  return !*text || *value;
}

static char *
format_segment (gconstpointer value)
{
  const HbSegment *line = value;
  return g_strdup_printf ("%s,%s,%s,%s", hb_number_text (line->from.x).text,
                          hb_number_text (line->from.y).text, hb_number_text (line->to.x).text,
                          hb_number_text (line->to.y).text);
}

static const HbSharedType segment_type
    = { parse_segment, format_segment, g_atomic_rc_box_acquire, g_atomic_rc_box_release };

static const HbParam params[] = {
  { "cut", HB_PARAM_SHARED, 0, "", N_ ("Line"),
    N_ ("The ends of the cut; without them it runs through the middle, along the wind"),
    .shape = "X0,Y0,X1,Y1", .shared = &segment_type, .group = HB_VIEW_OF_MESH, .since = 2 },
  { NULL },
};
static const HbViewGroup settings = { params, sizeof (HbSegment *) };

typedef struct
{
  const char *name;
  const GArray *cut;  /* NULL for a refused lane, and without a solution */
  const char *remark; /* on its overshoot, or why it is missing; nullable */
} Profile;

typedef struct
{
  HbSegment line;
  const HbSnapshot *run; /* the one that is shown in the plane */
  const char *run_name;
  HbFigure figure;
  const GArray *truth; /* nullable */
  int count;
  Profile profile[HB_MAX_LANES];
} Facts;

static HbSegment
line_of (const HbDocument *document, const HbSnapshot *run)
{
  const HbSegment *const *own = hb_view_settings_get (document->view, &settings);
  return *own ? **own : hb_system_usual_cut (run->system);
}

static gboolean
gather_profile (const HbSubject *subject, Facts *facts, const HbSnapshot *run, const char *name,
                const char *refusal)
{
  HbInquiry *inquiry = subject->inquiry;
  Profile *profile = &facts->profile[facts->count++];
  *profile = (Profile){ name, NULL, refusal };
  if (!run)
    return TRUE;
  if (!facts->run)
    {
      facts->run = run;
      facts->run_name = name;
      facts->line = line_of (subject->scene->document, run);
      if (!hb_figure_gather (&facts->figure, subject, run, hb_inquire_iterate (inquiry, run)))
        return FALSE;
    }
  const HbExcess *excess = hb_inquire_excess (inquiry, run);
  profile->cut
      = hb_keep (inquiry, hb_cut_new (run->hierarchy->mesh, run->u, facts->line), g_array_unref);
  profile->remark = hb_keep (inquiry,
                             run->status != HB_CONVERGED ? hb_snapshot_dup_outcome (run)
                             : excess                    ? hb_excess_dup_text (excess)
                                                         : NULL,
                             g_free);
  if (run == facts->run)
    facts->truth
        = hb_keep (inquiry, hb_cut_new_true (&run->system->problem, profile->cut), g_array_unref);
  if (hb_figure_is_unsolved (run))
    profile->cut = NULL;
  return excess != NULL;
}

/* The length of the solver's name, if every lane's begins with it and goes on to something else. */
static size_t
measure_common_name (const HbScene *scene)
{
  const char *first = scene->lane_name[0], *dot = first ? strstr (first, " · ") : NULL;
  size_t length = dot ? dot - first + strlen (" · ") : 0;
  for (int k = 1; k < scene->n_lanes && length > 0; k++)
    length = strncmp (first, scene->lane_name[k], length) == 0 ? length : 0;
  return length;
}

static gconstpointer
gather (const HbSubject *subject)
{
  const HbScene *scene = subject->scene;
  Facts *facts = hb_facts_new (subject, Facts);
  if (subject->view->needs != HB_NEEDS_LANES)
    return gather_profile (subject, facts, subject->run,
                           _ (hb_schemes[subject->run->system->problem.scheme].choice.label), NULL)
               ? facts
               : NULL;
  size_t common = measure_common_name (scene);
  for (int k = 0; k < scene->n_lanes; k++)
    if (!gather_profile (subject, facts, scene->lane[k], scene->lane_name[k] + common,
                         scene->lane_refusal[k]))
      return NULL;
  return facts;
}

static void
draw_plane (HbPen *pen, HbRect area, const Facts *facts)
{
  const HbFigure *figure = &facts->figure;
  const HbColour white = { 1, 1, 1 }, black = { 0, 0, 0 };
  HbScale scale = hb_scale_fit_on (pen, 0, figure->mesh, figure->values, FALSE);
  area = hb_plane_trim (area, 90, figure->mesh, figure->zoom);
  HbPlane plane = hb_plane_begin (pen, hb_pen_heading (pen, area, _ ("Solution"), facts->run_name),
                                  figure->mesh, figure->zoom, 0);
  hb_plane_fill (&plane, figure->mesh, figure->values, &scale);
  if (figure->look->edges)
    hb_plane_edges_over (&plane, figure->mesh, &scale);
  hb_plane_end (&plane, figure->mesh, figure->values);

  HbPoint from = hb_plane_place (&plane, facts->line.from),
          to = hb_plane_place (&plane, facts->line.to);
  pen->layout->line[0] = facts->line.from;
  pen->layout->line[1] = facts->line.to;
  hb_pen_clip (pen, hb_rect_inset (plane.frame.rect, -8, -8, -8, -8));
  for (int inner = 0; inner < 2; inner++)
    {
      hb_pen_segment (pen, from, to);
      hb_pen_stroke (pen, inner ? white : black, 1, inner ? 2 : 4);
      hb_pen_mark (pen, from, HB_MARK_DISC, inner ? 5 : 6.5, inner ? white : black);
      hb_pen_mark (pen, to, HB_MARK_SQUARE, inner ? 5 : 6.5, inner ? white : black);
    }
  cairo_restore (pen->cr);
  hb_figure_veil_unsolved (pen, plane.frame.rect, facts->run);
}

static void
draw_samples (HbPen *pen, const HbFrame *frame, const GArray *cut, HbCurveStyle style,
              const char *name)
{
  const HbCutSample *sample = (const HbCutSample *) cut->data;
  g_autofree HbPoint *points = g_new (HbPoint, cut->len + 1);
  int n_edges = 0;
  for (guint k = 0; k < cut->len; k++)
    {
      points[k] = (HbPoint){ sample[k].s, sample[k].u };
      n_edges += sample[k].at_edge;
    }
  HbMark mark = style.mark;
  style.mark = HB_MARK_NONE;
  hb_plot_curve (pen, frame, style, cut->len, points);
  double radius = MIN (frame->rect.w / MAX (n_edges, 1) / 2.5, 3.5);
  for (guint k = 0; k < cut->len && radius >= 1; k++)
    {
      HbPoint at = hb_frame_to_page (frame, points[k]);
      if (!sample[k].at_edge || !hb_rect_holds (hb_rect_inset (frame->rect, -1, -1, -1, -1), at))
        continue;
      hb_pen_mark (pen, at, mark, radius + hb_curve_rim (style), style.colour);
      hb_pen_spot (pen, hb_rect_around (at), "%s: u(%.4g, %.4g) = %.5g", name, sample[k].p.x,
                   sample[k].p.y, sample[k].u);
    }
}

static gboolean
hides (const HbFrame *frame, const GArray *over, const GArray *under)
{
  gboolean same = over && over->len == under->len;
  for (guint k = 0; same && k < under->len; k++)
    {
      const HbCutSample *a = &g_array_index (over, HbCutSample, k),
                        *b = &g_array_index (under, HbCutSample, k);
      same = isnan (b->u)
             || hb_plot_same_place (frame, (HbPoint){ a->s, a->u }, (HbPoint){ b->s, b->u });
    }
  return same;
}

/* How many later profiles lie on that of @index. */
static int
count_over (const HbFrame *frame, const Facts *facts, int index)
{
  int count = 0;
  for (int later = index + 1; facts->profile[index].cut && later < facts->count; later++)
    count += hides (frame, facts->profile[later].cut, facts->profile[index].cut);
  return count;
}

static void
widen (const GArray *cut, double *low, double *high)
{
  for (guint k = 0; cut && k < cut->len; k++)
    {
      *low = fmin (*low, g_array_index (cut, HbCutSample, k).u);
      *high = fmax (*high, g_array_index (cut, HbCutSample, k).u);
    }
}

/* One line for each curve, or more, since the remarks are long. */
static HbRect
draw_key (HbPen *pen, HbRect area, const Facts *facts, HbCurveStyle truth)
{
  int n_lines = facts->count + (facts->truth != NULL);
  double indent = area.w < 420 ? 12 : 62, height[HB_MAX_LANES + 1];
  HbType type = { 0, 0.5, 12, area.w - indent - 38 };
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  for (int k = 0; k < n_lines; k++)
    {
      const Profile *profile = k < facts->count ? &facts->profile[k] : &(Profile){ truth.label };
      g_ptr_array_add (texts, profile->remark
                                  ? g_strdup_printf ("%s: %s", profile->name, profile->remark)
                                  : g_strdup (profile->name));
      height[k] = MAX (hb_pen_measure (pen, type, texts->pdata[k]).h + 4, 19);
      hb_pen_steady (pen, 1 + k, &(double){ 0 }, &height[k]);
      area.h -= height[k];
    }
  area.h = MAX (area.h - 4, 1);
  HbPoint at = { area.x + indent, area.y + area.h };
  for (int k = 0; k < n_lines; k++)
    {
      const char *text = texts->pdata[k];
      at.y += height[k] / 2;
      hb_plot_sample (pen, at, k < facts->count ? hb_curve_style (pen, k, NULL) : truth);
      hb_pen_text (pen, (HbPoint){ at.x + 32, at.y }, type, "%s", text);
      g_string_append_printf (pen->layout->summary, "\n%s", text);
      at.y += height[k] / 2;
    }
  return area;
}

static void
draw_profiles (HbPen *pen, HbRect area, const Facts *facts)
{
  HbSegment line = facts->line;
  HbCurveStyle truth
      = { _ ("True solution"), hb_colour_mix (pen->paper, pen->ink, 0.3), HB_MARK_NONE, 5 };
  g_autofree char *title
      = g_strdup_printf (_ ("u from ● (%.4g, %.4g) to ■ (%.4g, %.4g)"), line.from.x + 0.0,
                         line.from.y + 0.0, line.to.x + 0.0, line.to.y + 0.0);
  area = draw_key (
      pen,
      hb_pen_heading (
          pen, area, title,
          _ ("Marks are on the mesh’s edges; overshoots are those of the whole domain")),
      facts, truth);
  double low = INFINITY, high = -INFINITY;
  widen (facts->truth, &low, &high);
  for (int k = 0; k < facts->count; k++)
    widen (facts->profile[k].cut, &low, &high);
  hb_pen_steady (pen, 0, &low, &high);
  if (!(low <= high))
    {
      hb_pen_notice (pen, area,
                     hb_figure_is_unsolved (facts->run)
                         ? _ ("There is no solution to cut.")
                         : _ ("The line misses the domain. Draw one across it."));
      return;
    }
  HbFrame frame = { hb_plot_inner (area),
                    { 0, hb_point_distance (line.from, line.to) },
                    hb_axis_around (low, high, FALSE) };
  hb_plot_axes (pen, &frame, (HbAxes){ _ ("Distance along the line"), "u", .grid = TRUE });
  HbCurveStyle styles[HB_MAX_LANES];
  for (int k = 0; k < facts->count; k++)
    {
      styles[k] = hb_curve_style (pen, k, NULL);
      styles[k].n_over = count_over (&frame, facts, k);
      truth.n_over = MAX (truth.n_over, styles[k].n_over);
    }
  if (facts->truth)
    draw_samples (pen, &frame, facts->truth, truth, NULL);
  for (int k = 0; k < facts->count; k++)
    if (facts->profile[k].cut)
      draw_samples (pen, &frame, facts->profile[k].cut, styles[k], facts->profile[k].name);
}

static void
draw (HbPen *pen, HbRect area, gconstpointer data)
{
  const Facts *facts = data;
  HbRect plane = hb_pen_share (pen, area, 0, 0.38), plot = hb_pen_share (pen, area, 0.38, 1);
  if (!facts->run)
    hb_pen_notice (pen, area, facts->profile[0].remark);
  if (facts->run && hb_pen_pane (pen, 2, &plane))
    draw_plane (pen, plane, facts);
  if (facts->run && hb_pen_pane (pen, 2, &plot))
    draw_profiles (pen, plot, facts);
}

/* To a round number about as fine as the hand is. */
static double
snap (double value, const HbAxis *axis)
{
  double step = pow (10, round (log10 (fabs (axis->high - axis->low) / 100)));
  return hb_number_round (round (value / step) * step, 12);
}

/* A press takes hold of an end, or of the line between them; elsewhere it begins a new line. */
static char *
dup_dragged (const HbLayout *layout, const HbFrame *plane, HbPoint press, HbPoint hand)
{
  HbPoint end[2]
      = { hb_frame_to_page (plane, layout->line[0]), hb_frame_to_page (plane, layout->line[1]) },
      along = hb_point_minus (end[1], end[0]);
  double t = CLAMP (
      hb_point_dot (hb_point_minus (press, end[0]), along) / hb_point_dot (along, along), 0, 1);
  int held = hb_point_distance (press, end[0]) < GRIP ? 0 : 1;
  gboolean at_end = hb_point_distance (press, end[held]) < GRIP;
  if (!at_end && hb_point_distance (press, hb_point_mix (end[0], end[1], t)) < GRIP / 2.0)
    for (int k = 0; k < 2; k++)
      end[k] = hb_point_add (end[k], 1, hb_point_minus (hand, press));
  else
    {
      end[!held] = at_end ? end[!held] : press;
      along = hb_point_minus (hand, end[!held]);
      end[held] = (HbPoint){ fabs (along.x) < SNAP_SLOPE * fabs (along.y) ? end[!held].x : hand.x,
                             fabs (along.y) < SNAP_SLOPE * fabs (along.x) ? end[!held].y : hand.y };
    }
  for (int k = 0; k < 2; k++)
    {
      end[k] = hb_frame_from_page (plane, end[k]);
      end[k] = (HbPoint){ snap (end[k].x, &plane->x), snap (end[k].y, &plane->y) };
    }
  g_autofree char *text = format_segment (&(HbSegment){ end[0], end[1] });
  return hb_point_distance (end[0], end[1]) > 0 ? g_strconcat ("cut=", text, NULL) : NULL;
}

static GString *
to_csv (const HbScene *scene)
{
  gboolean by_lanes = hb_document_get_view (scene->document)->needs == HB_NEEDS_LANES;
  GString *csv = NULL;
  for (int k = 0; k < (by_lanes ? scene->n_lanes : 1); k++)
    {
      const HbSnapshot *run = by_lanes ? scene->lane[k] : scene->run;
      if (run)
        csv = hb_cut_append_csv (csv, run, line_of (scene->document, run),
                                 by_lanes ? scene->lane_name[k] : NULL);
    }
  return csv;
}

/* Ready lanes. They solve directly, since it is their solutions that are compared. */
#define DIRECT "method=direct accel=auto "
static const struct
{
  const char *label, *lanes; /* a * stands for the c₀ that makes δ that of full upwinding */
} sets[] = {
  { N_ ("Compare on this line…") },
  { N_ ("Galerkin, upwinding and SUPG"),
    DIRECT "scheme=galerkin;" DIRECT "scheme=artificial c0=*;" DIRECT "scheme=supg" },
  { N_ ("Scharfetter–Gummel and SUPG"), DIRECT "scheme=sg degree=1;" DIRECT "scheme=supg" },
  { N_ ("Three values of c₀"),
    DIRECT "scheme=streamline c0=0.003;" DIRECT "scheme=streamline c0=0.03;" DIRECT
           "scheme=streamline c0=0.3" },
  { N_ ("Degrees 1 and 2"), DIRECT "scheme=supg degree=1;" DIRECT "scheme=supg degree=2" },
};

static GStrv
dup_set_labels (void)
{
  GStrv labels = g_new0 (char *, G_N_ELEMENTS (sets) + 1);
  for (gsize k = 0; k < G_N_ELEMENTS (sets); k++)
    labels[k] = g_strdup (_ (sets[k].label));
  return labels;
}

static int
find_set (const HbDocument *document)
{
  g_autoptr (GString) lanes = g_string_new (NULL);
  for (int k = 0; k < document->n_lanes && hb_document_get_view (document)->needs == HB_NEEDS_LANES;
       k++)
    g_string_append_printf (lanes, "%s%s", k ? ";" : "", hb_lane_get_text (document->lane[k]));
  int index = G_N_ELEMENTS (sets) - 1;
  while (index > 0 && !g_pattern_match_simple (sets[index].lanes, lanes->str))
    index--;
  return index;
}

static char *
dup_set_assignments (const HbDocument *document, const HbSnapshot *run, int index)
{
  if (!sets[index].lanes)
    return NULL;
  GString *assignments = g_string_new ("view=compare-cut");
  /* δ = c₀ h|β| (1 + h|β|) is to be h|β|/2, which is the Péclet number. */
  double c0 = 0.5 / (1 + 2 * (run ? run->system->peclet : 0));
  g_autoptr (GString) lanes = g_string_new (sets[index].lanes);
  g_string_replace (lanes, "*", hb_number_text (hb_number_round (c0, 2)).text, 1);
  hb_assignments_append (assignments, "lanes", lanes->str);
  return g_string_free (assignments, FALSE);
}

static const HbViewMenu ready_lanes
    = { N_ ("Ready lanes"), N_ ("Lay several discretisations of this problem over each other"),
        dup_set_labels, find_set, dup_set_assignments };

#define CUT_VIEW                                                                        \
  .gather = gather, .draw = draw, .column = 720,                                        \
  .hint = N_ ("Drag a line across the solution, or move it by its ends or its middle"), \
  .dup_dragged = dup_dragged, .to_csv = to_csv

const HbView hb_view_cut = {
  { { "cut", N_ ("Cut") },
    HB_NEEDS_RUN,
    .own = &settings,
    .shared = { HB_FIGURE_GROUPS },
    .since = 2 },
  .page = "explore",
  .controls = { { .menu = &ready_lanes }, { "cut" }, { "edges" } },
  CUT_VIEW,
};

const HbView hb_view_compare_cut = {
  { { "compare-cut", N_ ("Cut") },
    HB_NEEDS_LANES,
    .shared = { HB_FIGURE_GROUPS, &settings },
    .since = 2 },
  .page = "compare",
  .controls = { { .menu = &ready_lanes }, { "cut" }, { "edges" } },
  CUT_VIEW,
};
