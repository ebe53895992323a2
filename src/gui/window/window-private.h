#pragma once

#include "gui/model/recovery.h"
#include "gui/widgets/drawer.h"
#include "gui/widgets/either.h"
#include "gui/widgets/lesson-pane.h"
#include "gui/widgets/status-bar.h"
#include "gui/window/window.h"

typedef struct HbIntent HbIntent;
HB_DECLARE_SHARED (HbIntent, hb_intent)

struct _HbWindow
{
  AdwApplicationWindow parent_instance;
  GtkWidget *header, *notice, *sidebar, *play, *unsaved_mark, *file_name;
  GtkWidget *pages, *page_opener; /* the buttons, and the menu that stands in for them */
  HbDrawer *drawer;
  HbEither *open, *switcher, *slow;
  HbWorkspace *workspace;
  HbLessonPane *lesson_pane;
  HbStatusBar *status_bar;
  GMenu *recent_menu, *data_menu;

  HbSession *session;
  HbRecovery *recovery;
  guint notice_timer;
  GtkFileChooserNative *chooser; /* the one that is open */
  GtkWindow *lesson_editor;      /* likewise */
  GPtrArray *file_jobs;
  HbJob *loading;
  int n_writing;       /* saves and lesson steps that are not yet on disk */
  GQueue saving;       /* HbIntent: those saves, oldest first */
  HbIntent *waiting;   /* what is to follow them; nullable */
  HbLessonStep *draft; /* the step last typed, until it is in a file; nullable */
  GData *last_view;    /* of each page */
  guint player;        /* the timer that plays stages or eliminations */
  gboolean presenting, may_close;
  gboolean sidebar_is_folded; /* for a lesson */
};

/* In window.c */
void hb_window_tell (HbWindow *self, const char *message);
void hb_window_show_error (HbWindow *self, const char *heading, const char *message);
void hb_window_set_presenting (HbWindow *self, gboolean presenting);

/* Starts a job that the status bar shows and that win.stop cancels. */
void hb_window_start_job (HbWindow *self, const HbJobKind *kind, gpointer input);

/* In window-actions.c */
void hb_window_add_actions (HbWindow *self);
void hb_window_update_actions (HbWindow *self);

/* In window-layout.c */
void hb_window_follow_size (HbWindow *self); /* once it is realized */
void hb_window_adapt (HbWindow *self);

/* In window-lesson.c */
void hb_window_add_lesson_actions (HbWindow *self);

/* In window-open.c */
void hb_window_add_open_actions (HbWindow *self);
void hb_window_remember_file (const char *path);

/* In window-revise.c */
void hb_window_add_revise_actions (HbWindow *self);

/* In window-save.c */
void hb_window_add_save_actions (HbWindow *self);

/* Puts @next in the place of the present work, or closes the window if it is NULL. It first lets
 * files be written, and asks about unsaved changes. */
void hb_window_replace_work (HbWindow *self, const HbWork *next);

/* If not, the window closes later, once that is safe. */
gboolean hb_window_may_close (HbWindow *self);

/* Takes one off @n_writing. What waits for that goes ahead only if all went well. */
void hb_window_end_writing (HbWindow *self, gboolean succeeded);

/* In window-chooser.c */
typedef struct
{
  const char *title;
  const char *name;    /* to suggest for saving; NULL to open a file */
  const char *endings; /* with blanks between; a saved name with none of them gets the first */
  /* It borrows @data, which is freed afterwards, or when the dialog is cancelled. */
  void (*chosen) (HbWindow *self, const char *path, gpointer data);
  gpointer data;
  GDestroyNotify free_data;
  const char *folder; /* to start in; nullable */
  GtkWindow *parent;  /* if that is not the window itself */
} HbFileRequest;

void hb_window_choose_file (HbWindow *self, HbFileRequest request);

/* In window-export.c */
void hb_window_add_export_actions (HbWindow *self);
