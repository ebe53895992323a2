"""The real window on small screens, and the keys after its menus."""

import os
import subprocess
import unittest

from common import BUILD, german
from desktop import wait_for, xdotool
from window import WindowTest


class Fitting(WindowTest):
    def check(self, language):
        done = subprocess.run(
            [BUILD / "tests/gui/test-fitting", "--keep-going"], capture_output=True, text=True,
            check=False, env={**os.environ, **language, "XDG_STATE_HOME": str(self.folder),
                              "GTK_A11Y": "none", "LSAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_all_fits_in_english(self):
        self.check({})

    def test_all_fits_in_german(self):
        self.check(german(self.folder))


class Small(WindowTest):
    def test_the_overlay_is_opened_by_its_handle_and_the_picture_follows_the_dial(self):
        self.start()
        xdotool("windowsize", self.program.window, 800, 600)
        self.find("Problem, Mesh and Solver")
        self.assertNotIn("Wind dial", self.shown())
        xdotool("mousemove", 16, 300, "click", 1)
        self.drag("Wind dial", (0.9, 0.2), (0.02, 0.5))
        self.see_same_as_command("--beta -152.3")
        self.assertGreater(self.point("Picture: Field", 0)[0], self.point("Wind dial", 1)[0])
        xdotool("key", "Escape")
        wait_for(lambda: "Wind dial" not in self.shown(), "the overlay to shut")
        self.click("Pages")
        xdotool("sleep", 0.5, "key", "Up", "Return")
        self.see("runs; lower is better")
        xdotool("windowsize", self.program.window, 1280, 720)
        self.find("Wind dial")


class Controls(WindowTest):
    def test_the_keys_work_after_every_kind_of_popover(self):
        def shows_page(number):
            xdotool("key", f"ctrl+{number}")
            return {1: "Picture: Field", 3: "Picture: Basis"}[number] in self.shown()
        self.start()
        style = [*["Up"] * 5, "Return"]
        for opener, keys in (("Main Menu", [*style, "Escape"]),
                             ("Main Menu", [*style, "Down", "Return"]),
                             ("Recent Files", ["Escape"]), ("Scheme", ["Return"]),
                             ("Why Is It Slow?", ["Escape"])):
            self.click(opener)
            xdotool("sleep", 0.5, "key", "--delay", 200, *keys)
            for number in (3, 1):
                wait_for(lambda: shows_page(number), f"the keys after {opener}")


if __name__ == "__main__":
    unittest.main()
