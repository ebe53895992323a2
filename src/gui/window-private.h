#pragma once

#include "gui/lesson-bar.h"
#include "gui/recovery.h"
#include "gui/status-bar.h"
#include "gui/window.h"

struct _HbWindow
{
  AdwApplicationWindow parent_instance;
  GtkWidget *notice, *sidebar, *play;
  HbLessonBar *lesson_bar;
  HbWorkspace *workspace;
  HbStatusBar *status_bar;
  GMenu *recent_menu, *data_menu;

  HbSession *session;
  HbRecovery *recovery;
  guint notice_timer;
  GtkFileChooserNative *chooser; /* the one that is open */
  HbJob *file_job;
  HbView last_view[HB_N_PAGES];
  guint player; /* the timer that plays stages or eliminations */
  gboolean presenting, may_close;
};

/* In window.c */
void hb_window_tell (HbWindow *self, const char *message);
void hb_window_show_error (HbWindow *self, const char *heading, const char *message);
void hb_window_set_presenting (HbWindow *self, gboolean presenting);

/* In window-actions.c */
void hb_window_add_actions (HbWindow *self);
void hb_window_update_actions (HbWindow *self);

/* In window-files.c */
void hb_window_add_file_actions (HbWindow *self);
gboolean hb_window_ask_before_closing (HbWindow *self);

/* Starts a job that the status bar shows and that win.stop cancels. */
void hb_window_start_job (HbWindow *self, const HbJobKind *kind, gpointer input);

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
} HbFileRequest;

void hb_window_choose_file (HbWindow *self, HbFileRequest request);

/* In window-export.c */
void hb_window_add_export_actions (HbWindow *self);
