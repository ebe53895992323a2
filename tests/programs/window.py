"""Uses the window as a person would, and reads what it shows through the accessibility tree."""

import itertools
import math
import re
import shlex
import subprocess
import time

import desktop
from common import TestInFolder, hbmg_json
from desktop import Program, wait_for, xdotool

desktop.enter_private_desktop()
import pyatspi  # noqa: E402  (it connects to the bus as it loads)
from gi.repository import GLib  # noqa: E402

FRAME = 5  # pixels round a window that has no window manager
CONTROLS = {"push button", "toggle button", "check box", "combo box", "slider", "spin button",
            "text", "image"}


def role_of(node):
    """Newer versions of AT-SPI call a push button just a button."""
    role = node.getRoleName()
    return "push button" if role == "button" else role


def name_in_dialog(button, name):
    """Older versions of GTK give it first with its mnemonic and then without."""
    version = [int(part) for part in button.get_application().get_toolkit_version().split(".")]
    return name if version >= [4, 12] else f"_{name} {name}"


def is_in_alert(node):
    return bool(node) and (role_of(node) == "alert" or is_in_alert(node.parent))


def box_of(node):
    """On the screen. GTK 4.18 shifts all by the frame's width, the window's own corner too."""
    def extents(of):
        return of.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    box = wait_for(lambda: (found := extents(node)).width > 0 and found,
                   lambda: f"the place of {node.name}")
    window = extents(node.get_application()[0])
    box.x += FRAME - window.x
    box.y += FRAME - window.y
    return box


def descend(node, depth):
    yield node
    for child in node if depth > 0 else []:
        if child:
            yield from descend(child, depth - 1)


def read_clipboard():
    return subprocess.run(["xclip", "-o", "-selection", "clipboard"], capture_output=True,
                          text=True, check=False).stdout


def write_clipboard(text):
    """xclip may take the clipboard only after it has returned."""
    subprocess.run(["xclip", "-selection", "clipboard"], input=text, text=True, check=True)
    wait_for(lambda: read_clipboard() == text, "the clipboard to change")


class WindowTest(TestInFolder):
    program_class = Program

    def start(self, *arguments, env=None):
        xdotool("mousemove", 2500, 1400)
        self.program = self.program_class(self.folder, *arguments, env=env)
        self.addCleanup(self.program.kill)
        self.see(r"(vertices|Knoten) · ")

    def nodes(self, depth=math.inf):
        assert not self.program.process.poll(), "the program has failed"
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            for application in pyatspi.Registry.getDesktop(0):
                if application and application.get_process_id() == self.program.process.pid:
                    application.set_cache_mask(pyatspi.cache.NONE)
                    return [(role_of(node), node.name, node.description, node)
                            for node in descend(application, depth)]
        except GLib.Error:  # the tree changed while it was read
            pass
        return []

    def shown(self):
        return "\n".join(f"{name}\n{about}" for _, name, about, _ in self.nodes())

    def see(self, pattern):
        return wait_for(lambda: re.search(pattern, self.shown()),
                        lambda: f"{pattern!r} in:\n{self.shown()}")

    def see_notice(self, text):
        """It stays for seconds only, too few to read the whole tree on a busy machine."""
        wait_for(lambda: any(name == text for _, name, _, _ in self.nodes(depth=8)), text)

    def find(self, name, roles=CONTROLS):
        return wait_for(lambda: next((node for role, own, _, node in self.nodes()
                                      if own == name and role in roles), None), name)

    def point(self, name, across=0.5, down=0.5, roles=CONTROLS):
        box = box_of(self.find(name, roles))
        return box.x + round(across * box.width), box.y + round(down * box.height)

    def click(self, name, across=0.5, down=0.5, button=1, roles=CONTROLS):
        xdotool("mousemove", *self.point(name, across, down, roles), "sleep", 0.1, "click", button)

    def drag(self, name, start, end):
        (x0, y0), (x1, y1) = self.point(name, *start), self.point(name, *end)
        xdotool("mousemove", x0, y0, "sleep", 0.1, "mousedown", 1)
        for k in range(1, 9):
            xdotool("mousemove", x0 + (x1 - x0) * k // 8, y0 + (y1 - y0) * k // 8, "sleep", 0.02)
        xdotool("mouseup", 1)

    def enter(self, name, text, key="Return"):
        """Well inside the entry, as GTK 4.18 leaves the padding of its parents out of its place."""
        box = box_of(self.find(name, {"text"}))
        xdotool("mousemove", box.x + min(box.width // 2, 40), box.y + 14, "click", 1,
                "key", "ctrl+a")
        xdotool("type", "--", text)
        xdotool("key", key)

    def dialog_button(self, name):
        """None if there is none. The frame of a window has a Close of its own."""
        return next((node for role, own, _, node in self.nodes()
                     if role in CONTROLS and name in own and own == name_in_dialog(node, name)
                     and (own != "Close" or is_in_alert(node))), None)

    def find_in_dialog(self, name):
        return wait_for(lambda: self.dialog_button(name), name)

    def press(self, name):
        self.find_in_dialog(name).queryAction().doAction(0)
        wait_for(lambda: self.program.process.poll() is not None or not self.dialog_button(name),
                 "the dialog to close")

    def choose(self, name):
        self.find(name, {"toggle button", "push button"}).queryAction().doAction(0)

    def choose_file(self, title, path):
        """The name is pasted, as the dialog's completion would mix its letters with typed ones."""
        write_clipboard(str(path))
        self.program.focus(wait_for(lambda: self.program.find_window(title), title))
        time.sleep(0.5)
        xdotool("key", "ctrl+l" if title.startswith(("Open", "Add")) else "ctrl+a", "sleep", 0.3,
                "key", "ctrl+v", "sleep", 0.7)
        ticks = itertools.count()

        def confirm():  # It ignores Return while it completes, but one too many reaches the window.
            xdotool(*(["key", "Return"] if next(ticks) % 30 == 0 else []), "sleep", 0.1)
            return not self.program.find_window(title)
        wait_for(confirm, f"the dialog to take {path}")
        self.program.focus()

    def command(self):
        """The present state, by way of Copy as Command."""
        write_clipboard("")

        def copy():
            xdotool("key", "ctrl+shift+c", "sleep", 0.1)
            return read_clipboard()
        return shlex.split(wait_for(copy, "the clipboard"))[1:]

    def see_same_as_command(self, *words):
        wait_for(lambda: all(word in " ".join(self.command()) for word in words), words)
        command = self.command()
        report = hbmg_json(*command)
        self.see(f"{report['vertices']:,} vertices · .* converged in {report['iterations']} steps, "
                 f"rate {report['rate']:.2f}")
        return command, report
