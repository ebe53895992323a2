"""The window under a window manager and under Wayland. These hand round the keyboard and grant the
full screen, so no test here sets the focus itself."""

import os
import re
import subprocess
import unittest

from common import SOURCE
from desktop import PATIENCE, SCREEN, Program, wait_for, xdotool
from window import WindowTest, pyatspi

OPENBOX_SETTINGS = """<openbox_config xmlns="http://openbox.org/3.4/rc"><keyboard>
  <keybind key="W-S-f"><action name="ToggleFullscreen"/></keybind>
</keyboard></openbox_config>"""
WESTON_SETTINGS = "[core]\nidle-time=0\n[shell]\nstartup-animation=none\nclose-animation=none\n"


def is_active(window):
    return window.getState().contains(pyatspi.STATE_ACTIVE)


class ManagedProgram(Program):
    def appear(self):
        pass


class ManagedTest(WindowTest):
    program_class = ManagedProgram

    def launch(self, *command):
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)

    def windows(self):
        return [(name, node) for _, name, _, node in self.nodes(depth=1)[1:]]

    def see_active(self, title):
        wait_for(lambda: any(re.search(title, name) and is_active(node)
                             for name, node in self.windows()), f"{title} to get the keyboard")

    def open_and_escape(self, key):
        """GTK's file dialog never says that it is active, so the main window is asked."""
        xdotool("key", key)
        wait_for(lambda: len(windows := self.windows()) == 2 and not is_active(windows[0][1]),
                 f"the dialog of {key}")
        xdotool("key", "Escape")
        self.check_keys_work()

    def width(self):
        return wait_for(self.windows, "the window")[0][1].queryComponent().getExtents(
            pyatspi.WINDOW_COORDS).width

    def has_sidebar(self):
        return "Element degree" in wait_for(self.shown, "the window's widgets")

    def has(self, role):
        """GTK 4.18 gives the items of a menu no names."""
        return any(own == role for own, *_ in wait_for(self.nodes, "the widgets"))

    def check_presenting(self):
        before = self.width()
        for way_out in ("F11", "Escape", "super+shift+f"):  # the last is the desktop's own
            xdotool("key", "F11")
            wait_for(lambda: self.width() > SCREEN[0] - 20, "the full screen")
            self.assertFalse(self.has_sidebar())
            xdotool("key", way_out)
            wait_for(lambda: self.width() == before, f"the old size after {way_out}")
            wait_for(self.has_sidebar, f"the sidebar after {way_out}")

    def check_keys_work(self):
        self.see_active("HBMG Explorer")
        xdotool("key", "ctrl+r")
        self.see_active("^• Untitled")
        xdotool("key", "ctrl+z")
        self.see_active("^HBMG Explorer")

    def check_keys_return(self):
        # The glossary and the list of keys are only hidden, so they are shown twice.
        for key in ("ctrl+g", "ctrl+p", "ctrl+shift+s", *["F1", "ctrl+question"] * 2):
            self.open_and_escape(key)
        # Not by F10: Weston refuses a menu if the key is up again before the menu asks.
        self.find("Main Menu", {"push button"})[0].queryAction().doAction(0)
        wait_for(lambda: self.has("menu item"), "the menu")
        xdotool("key", *["Up"] * 5, "Right")
        wait_for(lambda: self.has("radio menu item"), "the styles")
        xdotool("key", "Down", "Return")
        wait_for(lambda: not self.has("menu item"), "the menu to close")
        self.check_keys_work()

    def check_all(self, env=None):
        self.start(env=env)
        self.see_active("HBMG Explorer")
        self.check_presenting()
        self.check_keys_return()
        xdotool("key", "F11")
        wait_for(lambda: self.width() > SCREEN[0] - 20, "the full screen")
        self.open_and_escape("ctrl+g")
        xdotool("key", "ctrl+q")
        self.assertEqual(self.program.process.wait(PATIENCE), 0)


class Desktops(ManagedTest):
    def test_openbox(self):
        (self.folder / "rc.xml").write_text(OPENBOX_SETTINGS)
        self.launch("openbox", "--config-file", self.folder / "rc.xml",
                    "--startup", f"touch {self.folder}/ready")
        wait_for((self.folder / "ready").exists, "Openbox")
        self.check_all()

    def test_the_desktop_can_tell_whose_windows_they_are(self):
        """It goes by their class on X, and a dialog has the same name on Wayland."""
        self.start()
        entry = (SOURCE / "data/org.hbmg.Explorer.desktop.in").read_text()
        name = re.findall("^StartupWMClass=(.*)", entry, re.M)[0]
        wait_for(lambda: xdotool("search", "--onlyvisible", "--class", f"^{name}$"), name)

    def test_wayland(self):
        """Weston's screen is a window of the X server, from which it takes the keys."""
        (self.folder / "weston.ini").write_text(WESTON_SETTINGS)
        self.launch("weston", "--backend=x11-backend.so", "--use-pixman", "--socket=weston",
                    f"--width={SCREEN[0]}", f"--height={SCREEN[1]}",
                    f"--config={self.folder}/weston.ini")
        xdotool("windowfocus", wait_for(
            lambda: xdotool("search", "--onlyvisible", "--class", "Weston"), "Weston"))
        wait_for(lambda: os.path.exists(f"{os.environ['XDG_RUNTIME_DIR']}/weston"), "its socket")
        self.check_all({"GDK_BACKEND": "wayland", "WAYLAND_DISPLAY": "weston"})


if __name__ == "__main__":
    unittest.main()
