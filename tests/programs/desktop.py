"""The real window on an X server and a session bus of its own, worked by mouse and keys."""

import atexit
import os
import subprocess
import sys
import tempfile
import time

from common import BUILD, ENVIRONMENT, SOURCE

PATIENCE = int(os.environ.get("HBMG_PATIENCE", 90))  # seconds; enough for a sanitized build
SCREEN = 2560, 1440


def enter_private_desktop():
    """Runs the calling script again inside Xvfb and a private bus, unless this is that run."""
    if "HBMG_PRIVATE_DESKTOP" in os.environ:
        return
    with tempfile.TemporaryDirectory(prefix="hbmg-desktop-", ignore_cleanup_errors=True) as home:
        env = {**ENVIRONMENT, "HBMG_PRIVATE_DESKTOP": "1", "HOME": home, "XDG_RUNTIME_DIR": home,
               "GSETTINGS_BACKEND": "memory", "GIO_USE_VFS": "local", "G_DEBUG": ""}
        status = subprocess.call(
            ["xvfb-run", "-a", "-s", f"-screen 0 {SCREEN[0]}x{SCREEN[1]}x24 -nolisten tcp -noreset",
             "dbus-run-session", "--", sys.executable, *sys.argv], env=env)
    sys.exit(status)


def wait_for(condition, what):
    end = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < end, f"gave up waiting for {what() if callable(what) else what}"
        time.sleep(0.03)
    return result


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True,
                          check=False).stdout.strip()


class Program:
    """One run of hbmg-explorer, with every warning fatal."""

    def __init__(self, folder, *arguments, env=None):
        suppressions = SOURCE / "tests/leaks-of-libraries.txt"
        self.process = subprocess.Popen(
            [BUILD / "hbmg-explorer", *arguments], cwd=folder,
            env={**os.environ, "G_DEBUG": "fatal-warnings", "G_SLICE": "always-malloc",
                 "XDG_STATE_HOME": str(folder / "state"), "GTK_USE_PORTAL": "0",
                 "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1",
                 "LSAN_OPTIONS": f"suppressions={suppressions}:print_suppressions=0",
                 **(env or {})})
        atexit.register(self.kill)
        self.appear()

    def appear(self):
        self.window = wait_for(lambda: self.find_window("HBMG Explorer$"), "the window")
        self.focus()

    def find_window(self, title):
        assert self.process.poll() is None, f"the program ended with {self.process.returncode}"
        found = xdotool("search", "--all", "--onlyvisible", "--pid", self.process.pid,
                        "--name", title).split()
        return found[-1] if found else None

    def focus(self, window=None):
        """With no window manager, nothing else hands the keys to a window."""
        xdotool("windowfocus", window or self.window)
        time.sleep(0.1)

    def activate(self, action, parameter=""):
        """Returns once the program's main loop has answered."""
        done = subprocess.run(
            ["gdbus", "call", "--session", "--timeout", str(PATIENCE), "-d", "org.hbmg.Explorer",
             "-o", "/org/hbmg/Explorer/window/1", "-m", "org.gtk.Actions.Activate", action,
             f"[<{parameter!r}>]" if parameter else "[]", "{}"],
            capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr

    def kill(self):
        self.process.kill()
        self.process.wait()
