#include "gui/recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "core/experiment/document-json.h"

#define DELAY_MS 1000

/* The file, which a job that writes it shares: it goes with the last of them. */
typedef struct
{
  char *path;
  int lock; /* −1 until the first write */
} Copy;

struct _HbRecovery
{
  GObject parent_instance;
  HbSession *session;
  HbDocument *written; /* nullable */
  Copy *copy;
  HbJob *job;
  guint timer;
};

G_DEFINE_FINAL_TYPE (HbRecovery, hb_recovery, G_TYPE_OBJECT)

static char *
dup_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "hbmg-explorer", NULL);
}

/* −1 if another holds it. */
static int
take_lock (const char *path)
{
  g_autofree char *name = g_strconcat (path, ".lock", NULL);
  int lock = g_open (name, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock < 0 || flock (lock, LOCK_EX | LOCK_NB) == 0)
    return lock;
  g_close (lock, NULL);
  return -1;
}

void
hb_recovery_remove (const char *path)
{
  g_autofree char *lock = g_strconcat (path, ".lock", NULL);
  g_remove (path);
  g_remove (lock);
}

char *
hb_recovery_find_orphan (void)
{
  g_autofree char *folder = dup_folder ();
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  char *newest = NULL;
  time_t newest_time = 0;
  for (const char *name; listing && (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      GStatBuf facts;
      int lock = g_str_has_suffix (name, ".hbmg") && g_stat (path, &facts) == 0
                         && facts.st_mtime >= newest_time
                     ? take_lock (path)
                     : -1;
      if (lock < 0)
        continue;
      g_close (lock, NULL);
      g_free (newest);
      newest = g_steal_pointer (&path);
      newest_time = facts.st_mtime;
    }
  return newest;
}

static void
copy_clear (Copy *copy)
{
  hb_recovery_remove (copy->path);
  if (copy->lock >= 0)
    g_close (copy->lock, NULL);
  g_free (copy->path);
}

static void
copy_unref (Copy *copy)
{
  g_atomic_rc_box_release_full (copy, (GDestroyNotify) copy_clear);
}

typedef struct
{
  Copy *copy;
  HbDocument *document; /* NULL to remove the file */
} Order;

static void
order_free (Order *order)
{
  copy_unref (order->copy);
  hb_document_unref (order->document);
  g_free (order);
}

/* A failure is not the user's concern: their own Save will tell of a full disk. */
static gpointer
write_copy (gpointer input, const HbWatch *watch, GError **error)
{
  const Order *order = input;
  g_autofree char *folder = dup_folder ();
  if (!order->document)
    {
      g_remove (order->copy->path);
      return NULL;
    }
  if (order->copy->lock < 0 && g_mkdir_with_parents (folder, 0700) == 0)
    order->copy->lock = take_lock (order->copy->path);
  if (order->copy->lock >= 0)
    hb_document_save (order->document, order->copy->path, NULL);
  return NULL;
}

static gboolean
on_time (gpointer data)
{
  static const HbJobKind kind = { write_copy, NULL, (GDestroyNotify) order_free };
  HbRecovery *self = data;
  if (hb_job_is_running (self->job))
    return G_SOURCE_CONTINUE;
  hb_document_unref (self->written);
  self->written = hb_session_is_modified (self->session)
                      ? hb_document_ref (hb_session_get_document (self->session))
                      : NULL;
  Order *order = g_new (Order, 1);
  *order = (Order){ g_atomic_rc_box_acquire (self->copy), hb_document_ref (self->written) };
  hb_job_unref (self->job);
  self->job = hb_job_start (&kind, order, self);
  self->timer = 0;
  return G_SOURCE_REMOVE;
}

static void
on_changed (HbRecovery *self)
{
  gboolean is_current
      = hb_session_is_modified (self->session)
            ? self->written
                  && hb_document_same_work (self->written, hb_session_get_document (self->session))
            : !self->written;
  if (!is_current && self->timer == 0)
    self->timer = g_timeout_add (DELAY_MS, on_time, self);
}

void
hb_recovery_adopt (HbRecovery *self, const char *path)
{
  copy_unref (self->copy);
  self->copy = g_atomic_rc_box_new (Copy);
  *self->copy = (Copy){ g_strdup (path), take_lock (path) };
}

static void
hb_recovery_dispose (GObject *object)
{
  HbRecovery *self = HB_RECOVERY (object);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->job, hb_job_unref);
  g_clear_pointer (&self->copy, copy_unref);
  g_clear_pointer (&self->written, hb_document_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (hb_recovery_parent_class)->dispose (object);
}

static void
hb_recovery_class_init (HbRecoveryClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hb_recovery_dispose;
}

static void
hb_recovery_init (HbRecovery *self)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *id = g_uuid_string_random ();
  self->copy = g_atomic_rc_box_new (Copy);
  *self->copy = (Copy){ g_strdup_printf ("%s/%s.hbmg", folder, id), -1 };
}

HbRecovery *
hb_recovery_new (HbSession *session)
{
  HbRecovery *self = g_object_new (HB_TYPE_RECOVERY, NULL);
  self->session = g_object_ref (session);
  hb_session_follow (session, "changed", G_CALLBACK (on_changed), self);
  return self;
}
