/* The dialogs that libadwaita 1.6 replaced, behind calls that suit every version. */
#pragma once

#include <adwaita.h>

/* An AdwAlertDialog, or else an AdwMessageDialog. Both have the signal "response" and the
 * properties "default-response" and "extra-child". */
GtkWidget *hb_alert_new (const char *heading, const char *body);
void hb_alert_add_response (GtkWidget *alert, const char *id, const char *label,
                            AdwResponseAppearance appearance);
void hb_alert_present (GtkWidget *alert, GtkWindow *parent);

/* For a response that may close the alert's parent, before it does so. */
void hb_alert_leave_parent (GtkWidget *alert);

/* Takes the parent window, and then properties up to a NULL. */
#if ADW_CHECK_VERSION(1, 6, 0)
#define hb_show_about(parent, ...) adw_show_about_dialog (GTK_WIDGET (parent), __VA_ARGS__)
#else
#define hb_show_about adw_show_about_window
#endif

/* For a dialog that is only hidden when it closes. While its surface lives, Weston gives the
 * keyboard to no other window. */
void hb_dialog_drop_surface_when_hidden (gpointer dialog);
