#include "gui/window/compat.h"

#if ADW_CHECK_VERSION(1, 6, 0)

GtkWidget *
hb_alert_new (const char *heading, const char *body)
{
  return GTK_WIDGET (adw_alert_dialog_new (heading, body));
}

void
hb_alert_add_response (GtkWidget *alert, const char *id, const char *label,
                       AdwResponseAppearance appearance)
{
  adw_alert_dialog_add_response (ADW_ALERT_DIALOG (alert), id, label);
  adw_alert_dialog_set_response_appearance (ADW_ALERT_DIALOG (alert), id, appearance);
}

void
hb_alert_present (GtkWidget *alert, GtkWindow *parent)
{
  adw_dialog_present (ADW_DIALOG (alert), GTK_WIDGET (parent));
}

/* This one has left by the time of its response. */
void
hb_alert_leave_parent (GtkWidget *alert)
{
}

#else

GtkWidget *
hb_alert_new (const char *heading, const char *body)
{
  return adw_message_dialog_new (NULL, heading, body);
}

void
hb_alert_add_response (GtkWidget *alert, const char *id, const char *label,
                       AdwResponseAppearance appearance)
{
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (alert), id, label);
  adw_message_dialog_set_response_appearance (ADW_MESSAGE_DIALOG (alert), id, appearance);
}

void
hb_alert_present (GtkWidget *alert, GtkWindow *parent)
{
  gtk_window_set_transient_for (GTK_WINDOW (alert), parent);
  gtk_window_present (GTK_WINDOW (alert));
}

/* The dialog may outlive the window, and GTK 4.8 would leave it a dangling parent. */
void
hb_alert_leave_parent (GtkWidget *alert)
{
  gtk_window_set_transient_for (GTK_WINDOW (alert), NULL);
}

#endif

void
hb_dialog_drop_surface_when_hidden (gpointer dialog)
{
  g_signal_connect_after (dialog, "hide", G_CALLBACK (gtk_widget_unrealize), NULL);
}
