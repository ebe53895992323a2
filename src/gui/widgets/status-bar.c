#include "gui/widgets/status-bar.h"

#include "core/base/text.h"
#include "core/run/notes.h"
#include "gui/model/reader.h"
#include "gui/widgets/heading.h"
#include "gui/widgets/note-bar.h"
#include "gui/widgets/why-panel.h"

/* Work that is over sooner than this shows no progress bar. */
#define LONG_SECONDS 0.3

struct _HbStatusBar
{
  GtkBox parent_instance;
  HbHeading *summary;
  GtkLabel *task;
  GtkWidget *why_button, *notes, *work;
  GtkProgressBar *progress;
  HbSession *session;
  GPtrArray *jobs;
  guint timer;
};

G_DEFINE_FINAL_TYPE (HbStatusBar, hb_status_bar, GTK_TYPE_BOX)

static const HbJob *
get_job (HbStatusBar *self)
{
  const HbJob *job = hb_jobs_get_newest (self->jobs);
  return job ? job : hb_engine_get_job (hb_session_get_engine (self->session));
}

static gboolean
show_progress (gpointer data)
{
  HbStatusBar *self = data;
  const HbJob *job = get_job (self);
  double fraction = 0;
  const char *task = hb_job_get_progress (job, &fraction);
  gtk_widget_set_visible (self->work, hb_job_age (job) > LONG_SECONDS);
  gtk_label_set_text (self->task, task ? task : _ ("Working…"));
  gtk_progress_bar_set_fraction (self->progress, fraction);
  if (!hb_job_is_running (job))
    self->timer = 0;
  return self->timer != 0;
}

static void
watch_progress (HbStatusBar *self)
{
  if (self->timer == 0 && hb_job_is_running (get_job (self)))
    self->timer = g_timeout_add (100, show_progress, self);
}

void
hb_status_bar_watch (HbStatusBar *self, const HbJob *job)
{
  g_ptr_array_add (self->jobs, hb_job_ref (job));
  watch_progress (self);
}

static char *
summarise (HbStatusBar *self, const HbSnapshot *run, gboolean with_outcome)
{
  HbTrueError missed = hb_engine_get_true_error (hb_session_get_engine (self->session));
  const HbMesh *mesh = run->hierarchy->mesh;
  int n_levels = run->hierarchy->n_levels;
  GString *text = g_string_new (NULL);
  g_string_printf (text, _ ("%s vertices"),
                   hb_count_text (hb_mesh_elements (mesh)->n_vertices).text);
  g_string_append (text, " · ");
  if (mesh->elements)
    {
      g_string_append_printf (text, _ ("%s nodes"), hb_count_text (mesh->n_vertices).text);
      g_string_append (text, " · ");
    }
  g_string_append_printf (text, hb_ngettext ("%d level", "%d levels", n_levels), n_levels);
  g_string_append (text, " · ");
  g_string_append_printf (text, _ ("mesh Péclet %.3g"), run->system->peclet);
  g_autofree char *outcome = hb_snapshot_dup_outcome (run);
  if (with_outcome)
    g_string_append_printf (text, " · %s", outcome);
  if (with_outcome && isfinite (missed.nodal))
    {
      gboolean has_norm = isfinite (missed.l2);
      g_string_append (text, " · ");
      g_string_append_printf (
          text, has_norm ? _ ("true error %.2g in L²") : _ ("true error %.2g at the vertices"),
          has_norm ? missed.l2 : missed.nodal);
    }
  return g_string_free (text, FALSE);
}

static char *
summarise_preview (const HbScene *preview, const HbSnapshot *run)
{
  const HbHierarchy *coarser = hb_scene_get_first_run (preview)->hierarchy;
  return g_strdup_printf (
      _ ("Preview on %s of %s vertices. The true result comes when the controls rest."),
      hb_count_text (hb_mesh_elements (coarser->mesh)->n_vertices).text,
      hb_count_text (hb_mesh_elements (run->hierarchy->mesh)->n_vertices).text);
}

static void
update (HbStatusBar *self)
{
  const HbScene *scene = hb_session_get_scene (self->session);
  const HbSnapshot *run = hb_view_uses_experiment (hb_document_get_view (scene->document))
                              ? hb_session_get_run (self->session)
                              : NULL;
  gboolean is_veiled = hb_reader_is_veiled (hb_reader_of (self->session));
  gboolean is_on_show /* a sweep plots other runs */
      = run == scene->run && hb_document_get_view (scene->document)->needs != HB_NEEDS_SWEEP;
  const HbScene *preview = hb_engine_get_preview (hb_session_get_engine (self->session));
  gboolean is_outdated = run && hb_engine_is_outdated (hb_session_get_engine (self->session));
  g_autofree char *summary = is_veiled     ? g_strdup ("")
                             : is_outdated ? g_strdup (_ ("The new settings have no result yet."))
                             : run && preview ? summarise_preview (preview, run)
                             : run            ? summarise (self, run, is_on_show)
                                              : g_strdup (scene->refusal ? scene->refusal : "");
  hb_heading_set_text (self->summary, summary);
  gtk_widget_set_visible (self->notes, !is_veiled && !is_outdated);
  gtk_widget_set_visible (
      self->why_button, !is_veiled && hb_view_shows_runs (hb_document_get_view (scene->document)));
  watch_progress (self);
}

static void
connect_session (gpointer widget, HbSession *session)
{
  HB_STATUS_BAR (widget)->session = session;
  hb_session_follow (session, "advanced", G_CALLBACK (update), widget);
  hb_reader_follow (hb_reader_of (session), "changed", G_CALLBACK (update), widget);
}

static void
hb_status_bar_dispose (GObject *object)
{
  HbStatusBar *self = HB_STATUS_BAR (object);
  g_clear_handle_id (&self->timer, g_source_remove);
  G_OBJECT_CLASS (hb_status_bar_parent_class)->dispose (object);
}

static void
hb_status_bar_finalize (GObject *object)
{
  g_ptr_array_unref (HB_STATUS_BAR (object)->jobs);
  G_OBJECT_CLASS (hb_status_bar_parent_class)->finalize (object);
}

static void
hb_status_bar_class_init (HbStatusBarClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_status_bar_dispose;
  G_OBJECT_CLASS (klass)->finalize = hb_status_bar_finalize;
  g_type_ensure (HB_TYPE_HEADING);
  g_type_ensure (HB_TYPE_NOTE_BAR);
  g_type_ensure (HB_TYPE_WHY_PANEL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "status-bar.ui");
  gtk_widget_class_bind_template_child (widget, HbStatusBar, summary);
  gtk_widget_class_bind_template_child (widget, HbStatusBar, task);
  gtk_widget_class_bind_template_child (widget, HbStatusBar, why_button);
  gtk_widget_class_bind_template_child (widget, HbStatusBar, work);
  gtk_widget_class_bind_template_child (widget, HbStatusBar, notes);
  gtk_widget_class_bind_template_child (widget, HbStatusBar, progress);
}

static void
hb_status_bar_init (HbStatusBar *self)
{
  self->jobs = g_ptr_array_new_with_free_func ((GDestroyNotify) hb_job_unref);
  gtk_widget_init_template (GTK_WIDGET (self));
  hb_session_when_rooted (self, connect_session);
}
