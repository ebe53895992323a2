/* One function on a run's mesh, flat or as a surface: the panel that most views are made of. */
#pragma once

#include "draw/plane.h"
#include "views/view.h"

/* The groups that a view with figures declares. */
#define HB_FIGURE_GROUPS &hb_look_group, &hb_zoom_group, &hb_eye_group

typedef struct
{
  const HbValues *values; /* one for each vertex of the finest level */
  const HbMesh *mesh;     /* in a draft, a coarser one */
  const HbLook *look;
  const HbZoom *zoom;
  const HbEye *eye;
  HbCoefficients *wind; /* nullable */
  int n_vertices;       /* of the level that it is drawn on */
  gboolean dense_edges; /* edges are drawn even where they crowd */
} HbFigure;

/* Passes on the failure if @values is NULL. */
gboolean hb_figure_gather (HbFigure *figure, const HbSubject *subject, const HbSnapshot *run,
                           const HbValues *values);

/* The same for @values that mean something only at the vertices of @level. */
gboolean hb_figure_gather_level (HbFigure *figure, const HbSubject *subject, const HbSnapshot *run,
                                 const HbValues *values, int level);

/* @area without the height that the figure would leave empty under a @heading so high. */
HbRect hb_figure_trim (HbRect area, double heading, const HbFigure *figure);

void hb_figure_draw (HbPen *pen, HbRect area, const HbFigure *figure, const HbScale *scale,
                     HbPlaneFlags flags);

/* Whether @run broke down before its first step, and so has only its starting guess. */
gboolean hb_figure_is_unsolved (const HbSnapshot *run);

/* If so, this fades the picture of that in @area, and says why. */
void hb_figure_veil_unsolved (HbPen *pen, HbRect area, const HbSnapshot *run);
