#include "gui/window/gallery.h"

#include "core/document/catalogue.h"
#include "gui/model/progress.h"
#include "gui/widgets/canvas.h"
#include "gui/widgets/widgets.h"
#include "gui/window/question.h"

#define THUMBNAIL_WIDTH 270
#define THUMBNAIL_HEIGHT 160

typedef struct
{
  HbDocument *document;
  GtkPicture *picture; /* borrowed; main thread only */
  HbPage page;
} Thumbnail;

struct _HbGallery
{
  AdwWindow parent_instance;
  GtkFlowBox *lessons, *presets;
  GtkWidget *forget, *go_on;
  GtkWidget *latest; /* the card of the lesson that was read last; nullable */
  GQueue waiting;    /* Thumbnail */
  HbJob *job;
};

G_DEFINE_FINAL_TYPE (HbGallery, hb_gallery, ADW_TYPE_WINDOW)

static void
thumbnail_free (Thumbnail *thumbnail)
{
  hb_document_unref (thumbnail->document);
  g_free (thumbnail);
}

static gpointer
draw_thumbnail (gpointer input, const HbWatch *watch, GError **error)
{
  const Thumbnail *thumbnail = input;
  g_autoptr (HbCache) cache = hb_cache_new ((gsize) 64 << 20);
  g_autoptr (HbScene) scene = hb_scene_new_complete (thumbnail->document, cache, watch, error);
  return scene ? hb_picture_render (scene, hb_view_of (thumbnail->document), &thumbnail->page, NULL,
                                    NULL, watch)
               : NULL;
}

static void draw_next (HbGallery *self);

static void
on_drawn (gpointer owner, gpointer input, gpointer image, const GError *error)
{
  if (hb_error_is_cancel (error))
    return;
  g_autoptr (GdkTexture) texture = image ? hb_texture_new_from_image (image) : NULL;
  gtk_picture_set_paintable (((Thumbnail *) input)->picture, GDK_PAINTABLE (texture));
  draw_next (owner);
}

static void
draw_next (HbGallery *self)
{
  static const HbJobKind kind = { draw_thumbnail, on_drawn, (GDestroyNotify) thumbnail_free,
                                  (GDestroyNotify) cairo_surface_destroy };
  hb_job_abandon (&self->job);
  if (self->waiting.length > 0)
    self->job = hb_job_start (&kind, g_queue_pop_head (&self->waiting), self);
}

static GtkWidget *
new_label (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "max-width-chars",
                                   1, "xalign", 0.0, NULL);
  gtk_widget_add_css_class (label, style);
  return label;
}

/* Returns the box inside the card. */
static GtkBox *
add_card (HbGallery *self, GtkFlowBox *shelf, const char *name, const char *title,
          const char *summary, const HbDocument *document)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *picture
      = g_object_new (GTK_TYPE_PICTURE, "width-request", THUMBNAIL_WIDTH, "height-request",
                      THUMBNAIL_HEIGHT, "alternative-text", title, NULL);
  gtk_box_append (GTK_BOX (box), picture);
  gtk_box_append (GTK_BOX (box), new_label (title, "heading"));
  gtk_box_append (GTK_BOX (box), new_label (summary, "caption"));
  GtkWidget *card = g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "name", name, NULL);
  hb_widget_set_accessible_name (card, title);
  gtk_widget_add_css_class (card, "card");
  gtk_widget_add_css_class (card, "activatable");
  gtk_flow_box_append (shelf, card);

  Thumbnail *thumbnail = g_new (Thumbnail, 1);
  *thumbnail = (Thumbnail){
    hb_document_ref (document),
    GTK_PICTURE (picture),
    { THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, 0.36, gtk_widget_get_scale_factor (GTK_WIDGET (self)),
      adw_style_manager_get_dark (adw_style_manager_get_default ()), .no_gl = TRUE }
  };
  g_queue_push_tail (&self->waiting, thumbnail);
  return GTK_BOX (box);
}

static void
show_progress (GtkWidget *bar)
{
  HbTally tally = hb_progress_tally (hb_progress_get_default (),
                                     g_object_get_data (G_OBJECT (bar), "lesson"));
  GtkWidget *label = gtk_widget_get_next_sibling (bar),
            *card = gtk_widget_get_ancestor (bar, GTK_TYPE_FLOW_BOX_CHILD);
  int done = tally.n_seen + tally.n_solved, all = tally.n_steps + tally.n_exercises;
  g_autofree char *text = hb_tally_dup_text (tally, " · ");
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (bar), (double) done / all);
  gtk_label_set_text (GTK_LABEL (label), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (card), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  done > 0 ? text : "", -1);
  hb_widget_set_class (bar, "done", done == all);
  gtk_widget_set_visible (bar, done > 0);
  gtk_widget_set_visible (label, done > 0);
}

/* The second step is more telling than the first, but none may give a prediction away. */
static const HbDocument *
choose_cover (const HbLesson *lesson)
{
  for (guint k = 1; k < lesson->steps->len; k++)
    if (!hb_lesson_get_step (lesson, k)->prediction)
      return hb_lesson_get_step (lesson, k)->document;
  return hb_lesson_get_step (lesson, 0)->document;
}

static void
add_lesson (HbGallery *self, const char *name, int number)
{
  HbLesson *lesson = hb_lesson_new_builtin (name, NULL);
  g_autofree char *title = g_strdup_printf ("%d. %s", number, lesson->title);
  GtkBox *box = add_card (self, self->lessons, name, title, lesson->summary, choose_cover (lesson));
  GtkWidget *bar
      = g_object_new (GTK_TYPE_PROGRESS_BAR, "vexpand", TRUE, "valign", GTK_ALIGN_END, NULL);
  hb_widget_set_accessible_name (bar, _ ("Progress"));
  gtk_box_append (box, bar);
  gtk_box_append (box, new_label ("", "caption"));
  g_object_set_data_full (G_OBJECT (bar), "lesson", lesson, (GDestroyNotify) hb_lesson_unref);
  g_signal_connect_object (hb_progress_get_default (), "changed", G_CALLBACK (show_progress), bar,
                           G_CONNECT_SWAPPED);
  show_progress (bar);
  if (gtk_widget_get_visible (bar))
    gtk_widget_show (self->forget);
  if (!hb_progress_is_latest (hb_progress_get_default (), lesson))
    return;
  g_autofree char *offer = g_strdup_printf (_ ("Go On with Lesson %d"), number);
  self->latest = gtk_widget_get_parent (GTK_WIDGET (box));
  gtk_button_set_label (GTK_BUTTON (self->go_on), offer);
  gtk_widget_show (self->go_on);
}

static void
forget_progress (HbGallery *self)
{
  hb_progress_forget (hb_progress_get_default (), NULL);
  gtk_widget_child_focus (GTK_WIDGET (self->lessons), GTK_DIR_TAB_FORWARD);
  gtk_widget_hide (self->forget);
  gtk_widget_hide (self->go_on);
}

static void
on_forget (HbGallery *self)
{
  GtkWidget *dialog = hb_question_new (
      GTK_WINDOW (self), _ ("Forget All Progress?"),
      _ ("Every lesson will begin anew, with its predictions and exercises open."),
      (HbAnswer){ "forget", _ ("_Forget") }, (HbAnswer){ NULL });
  g_signal_connect_object (dialog, "response::forget", G_CALLBACK (forget_progress), self,
                           G_CONNECT_SWAPPED);
}

static void
fill (HbGallery *self)
{
  g_auto (GStrv) lessons = hb_catalogue_list ("lesson");
  g_auto (GStrv) presets = hb_catalogue_list ("preset");
  for (int k = 0; lessons[k]; k++)
    add_lesson (self, lessons[k], k + 1);
  for (char **name = presets; *name; name++)
    {
      g_autoptr (JsonObject) file = hb_catalogue_read ("preset", *name, NULL);
      g_autoptr (HbDocument) document
          = hb_document_new_from_json (file, HB_DOCUMENT_VERSION, NULL, NULL, NULL);
      hb_document_set (document, "view", "surface", NULL);
      add_card (self, self->presets, *name, hb_json_localised (file, "title"),
                hb_json_localised (file, "summary"), document);
    }
}

static void
on_chosen (HbGallery *self, GtkWidget *card, GtkFlowBox *shelf)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  const char *action = shelf == self->lessons ? "win.lesson" : "win.preset";
  g_autofree char *name = g_strdup (gtk_widget_get_name (card));
  gtk_window_close (GTK_WINDOW (self));
  gtk_widget_activate_action (parent, action, "s", name);
}

static void
on_go_on (HbGallery *self)
{
  on_chosen (self, self->latest, self->lessons);
}

/* A shelf that gets Page Down before it has a size divides by zero, so the keys wait for that. Only
 * by tabbing does it learn where they start from. */
static gboolean
focus_first_card (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  HbGallery *self = HB_GALLERY (widget);
  if (gtk_widget_get_width (GTK_WIDGET (self->lessons)) == 0)
    return G_SOURCE_CONTINUE;
  gtk_widget_set_can_focus (adw_window_get_content (ADW_WINDOW (self)), TRUE);
  gtk_widget_child_focus (GTK_WIDGET (self->lessons), GTK_DIR_TAB_FORWARD);
  return G_SOURCE_REMOVE;
}

static void
hb_gallery_dispose (GObject *object)
{
  HbGallery *self = HB_GALLERY (object);
  hb_job_abandon (&self->job);
  g_queue_clear_full (&self->waiting, (GDestroyNotify) thumbnail_free);
  G_OBJECT_CLASS (hb_gallery_parent_class)->dispose (object);
}

static void
hb_gallery_class_init (HbGalleryClass *klass)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = hb_gallery_dispose;
  gtk_widget_class_add_binding_action (widget, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget, HB_RESOURCE_PREFIX "gallery.ui");
  gtk_widget_class_bind_template_child (widget, HbGallery, lessons);
  gtk_widget_class_bind_template_child (widget, HbGallery, presets);
  gtk_widget_class_bind_template_child (widget, HbGallery, forget);
  gtk_widget_class_bind_template_child (widget, HbGallery, go_on);
  gtk_widget_class_bind_template_callback (widget, on_go_on);
  gtk_widget_class_bind_template_callback (widget, on_forget);
  gtk_widget_class_bind_template_callback (widget, on_chosen);
}

static void
hb_gallery_init (HbGallery *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  fill (self);
  draw_next (self);
  gtk_widget_set_can_focus (adw_window_get_content (ADW_WINDOW (self)), FALSE);
  gtk_widget_add_tick_callback (GTK_WIDGET (self), focus_first_card, NULL, NULL);
}

GtkWindow *
hb_gallery_new (GtkWindow *parent)
{
  return g_object_new (HB_TYPE_GALLERY, "transient-for", parent, "default-width",
                       CLAMP (gtk_widget_get_width (GTK_WIDGET (parent)) - 40, 760, 950),
                       "default-height",
                       CLAMP (gtk_widget_get_height (GTK_WIDGET (parent)) - 60, 540, 660), NULL);
}
