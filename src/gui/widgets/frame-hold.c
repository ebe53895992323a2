#include "gui/widgets/frame-hold.h"

/* The next frame is due by then in any case. */
#define LONGEST_SECONDS 0.015
#define NAP_MICROSECONDS 200

typedef struct
{
  GPtrArray *canvases;
  HbSession *session;
  double changed_at; /* when the pictures fell behind; 0 while they are not */
  double took[2];    /* the seconds in which they caught up the last two times */
  guint source;
} Hold;

static Hold *
hold_of (gpointer canvas)
{
  return g_object_get_data (canvas, "hb-frame-hold");
}

static gboolean
is_behind (const Hold *hold)
{
  for (guint k = 0; k < hold->canvases->len; k++)
    if (hb_canvas_is_drawing (hold->canvases->pdata[k]))
      return TRUE;
  return hb_engine_is_behind (hb_session_get_engine (hold->session));
}

/* While this source is ready, those of less priority are not dispatched, and GTK's painting is one.
 * Events and the results of jobs go ahead of it. */
static gboolean
nap (gpointer data)
{
  Hold *hold = data;
  if (hold->changed_at == 0 || hb_now () > hold->changed_at + LONGEST_SECONDS)
    {
      hold->source = 0;
      return G_SOURCE_REMOVE;
    }
  g_usleep (NAP_MICROSECONDS);
  return G_SOURCE_CONTINUE;
}

static void
on_changed (HbCanvas *canvas)
{
  Hold *hold = hold_of (canvas);
  if (!hold || hold->changed_at > 0 || !hb_engine_is_behind (hb_session_get_engine (hold->session)))
    return;
  hold->changed_at = hb_now ();
  if (hold->source == 0 && fmin (hold->took[0], hold->took[1]) < LONGEST_SECONDS)
    hold->source = g_idle_add_full (GDK_PRIORITY_REDRAW - 1, nap, hold, NULL);
}

static void
on_drawn (HbCanvas *canvas)
{
  Hold *hold = hold_of (canvas);
  if (!hold || hold->changed_at == 0 || is_behind (hold))
    return;
  hold->took[1] = hold->took[0];
  hold->took[0] = hb_now () - hold->changed_at;
  hold->changed_at = 0;
}

static void
hold_free (gpointer data)
{
  g_autofree Hold *hold = data;
  g_clear_handle_id (&hold->source, g_source_remove);
  g_ptr_array_unref (hold->canvases);
}

static void
detach (GObject *canvas)
{
  g_object_set_data (canvas, "hb-frame-hold", NULL);
}

void
hb_frame_hold_attach (HbCanvas *const *canvases, int count, HbSession *session)
{
  Hold *hold = g_new (Hold, 1);
  *hold = (Hold){ g_ptr_array_new (), session };
  g_object_set_data_full (G_OBJECT (canvases[0]), "hb-frame-hold", hold, hold_free);
  g_signal_connect_object (session, "changed", G_CALLBACK (on_changed), canvases[0],
                           G_CONNECT_SWAPPED);
  for (int k = 0; k < count; k++)
    {
      g_ptr_array_add (hold->canvases, canvases[k]);
      g_signal_connect_object (canvases[k], "drawn", G_CALLBACK (on_drawn), canvases[0],
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (canvases[k], "destroy", G_CALLBACK (detach), canvases[0],
                               G_CONNECT_SWAPPED);
    }
}
