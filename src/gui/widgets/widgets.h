/* Small services for widgets. */
#pragma once

#include <gtk/gtk.h>

#include "gui/model/session.h"

/* Calls @connect once for @widget, as soon as it is in a window and so has a session. The widget
 * may keep the session without a reference until it is disposed. */
typedef void (*HbConnectFunc) (gpointer widget, HbSession *session);
void hb_session_when_rooted (gpointer widget, HbConnectFunc connect);

/* Makes @session that of everything in @window. */
void hb_session_attach (HbSession *self, GtkWidget *window);

void hb_widget_set_accessible_name (gpointer widget, const char *name);

/* Newer GTK names a drop-down after its choice, so that a screen reader cannot say what it sets. */
void hb_drop_down_keep_name (GtkDropDown *drop_down);

/* Makes a drop-down fit a long choice to the width that it is given, instead of growing. */
void hb_drop_down_fit (GtkDropDown *drop_down);

/* Makes an entry as wide as its text, within these bounds and as far as there is room. */
void hb_entry_let_grow (GtkWidget *entry, int least_chars, int most_chars);

/* Lets a button cut its label short where there is no room for it. */
void hb_button_shorten (GtkButton *button);

/* Like gtk_widget_set_sensitive(), but safe for a widget that holds the focus. */
void hb_widget_set_in_use (gpointer widget, gboolean in_use);

/* The size of its type, in pixels. */
double hb_widget_get_em (GtkWidget *widget);

/* Both are 0 for a hidden widget. */
int hb_widget_get_least_width (GtkWidget *widget);
int hb_widget_get_natural_width (GtkWidget *widget);

/* For its container: takes a child out of sight and hearing, or puts it back, and leaves its
 * property "visible" alone. TRUE if that is a change. */
gboolean hb_widget_set_on_show (GtkWidget *child, gboolean on_show);

void hb_widget_set_class (gpointer widget, const char *name, gboolean has_it);

/* Unlike gtk_label_set_text(), it lays nothing out anew if the text is the same. */
void hb_label_update (GtkLabel *label, const char *text);

/* Unlike gtk_widget_set_tooltip_text(), it does not ask the display where the pointer is if the
 * @text, which is nullable, is the same. */
void hb_widget_update_tooltip (gpointer widget, const char *text);

/* Removes all its children. One that holds the focus gives it up first. */
void hb_box_clear (GtkBox *box);

/* Once it has been laid out, brings the end of @widget into sight in the viewport round it. */
void hb_widget_scroll_to (GtkWidget *widget);

/* Gives @widget the class "asked" whenever a lesson asks for the parameter @name to be moved. */
void hb_widget_mark_when_asked (GtkWidget *widget, HbSession *session, const char *name);
