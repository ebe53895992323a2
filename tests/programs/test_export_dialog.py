"""The export dialog, in the real window."""

import os
import shlex
import subprocess
import unittest
from pathlib import Path

from common import hbmg
from desktop import PATIENCE, wait_for, xdotool
from window import WindowTest, pyatspi


class Exporting(WindowTest):
    def open_dialog(self, action, title):
        self.program.activate(action)
        self.program.focus(wait_for(lambda: self.program.find_window(title), title))

    def count_windows(self):
        return len(xdotool("search", "--all", "--onlyvisible", "--pid", self.program.process.pid,
                           "--name", ".*").split())

    def pick(self, name, index):
        """An item of one of the dialog's drop-downs, counted from 0. Its list is a window."""
        before = self.count_windows()
        self.find(name, {"combo box"})[0].queryAction().doAction(0)
        wait_for(lambda: self.count_windows() > before, f"the list of {name}")
        xdotool("sleep", 0.3, "key", "Home", *["Down"] * index, "Return")
        wait_for(lambda: self.count_windows() == before, f"the list of {name} to close")

    def can_export(self):
        return self.find_in_dialog("Export…").getState().contains(pyatspi.STATE_SENSITIVE)

    def test_the_file_is_that_of_the_command_and_the_choices_stay(self):
        self.start()
        self.see("converged")
        self.open_dialog("export-picture", "Export Picture")
        self.see("339 × 190 mm, with 14 pt type · 1920 × 1080 pixels")
        self.pick("Pane", 2)
        self.pick("Size", 0)
        self.find("Title", {"text"}).queryEditableText().setTextContents("It's <$x> & 5%")
        self.see(r"85 × \d+ mm, with 8 pt type")
        self.press("Export…")
        (self.folder / "figures").mkdir()
        self.choose_file("Save the Picture", self.folder / "figures/history.png")
        self.see_notice("Written: history.png")

        self.open_dialog("export-picture", "Export Picture")
        self.see(r"85 × \d+ mm")
        self.pick("Pane", 2)
        self.choose("Copy as Command")
        self.see_notice("Command copied")
        command = subprocess.check_output(["xclip", "-o", "-selection", "clipboard"], text=True)
        hbmg(*shlex.split(command)[1:], cwd=self.folder)
        self.assertEqual((self.folder / "residuals.png").read_bytes(),
                         (self.folder / "figures/history.png").read_bytes())

        self.program.activate("export-data", "history")
        self.choose_file("History", "numbers.csv")
        self.see_notice("Written: numbers.csv")
        self.assertTrue((self.folder / "figures/numbers.csv").exists())

    def test_an_animation_is_written_or_says_why_not(self):
        hbmg("solve", "--refine=1", "--max-iter=2", "--save", self.folder / "short.hbmg", status=1)
        self.start("short.hbmg")
        self.open_dialog("export-animation", "Export Animation")
        self.see("1920 × 1080 pixels")
        self.pick("Animate", 1)
        self.see("Only a wind that is the same everywhere")
        self.assertFalse(self.can_export())
        self.pick("Animate", 0)
        wait_for(self.can_export, "the button")
        self.press("Export…")
        self.choose_file("Save the Animation", self.folder / "run.mp4")
        self.see_notice("Written: run.mp4")
        self.assertEqual((self.folder / "run.mp4").read_bytes()[4:8], b"ftyp")

    def begin_a_slow_export(self):
        """This ffmpeg goes on until the file "go" is there. Returns the folder of its process."""
        (self.folder / "ffmpeg").write_text(
            f"#!/bin/sh\ncd {self.folder}; printf half; echo $$ >new; mv new pid\n"
            "until [ -e go ]; do sleep 0.1; done; printf ' and half'\n")
        (self.folder / "ffmpeg").chmod(0o755)
        (self.folder / "films").mkdir()
        hbmg("solve", "--refine=1", "--max-iter=1", "--save", self.folder / "short.hbmg", status=1)
        self.start("short.hbmg", env={"PATH": f"{self.folder}:{os.environ['PATH']}",
                                      "TMPDIR": str(self.folder / "films")})
        self.open_dialog("export-animation", "Export Animation")
        wait_for(self.can_export, "the button")
        self.press("Export…")
        self.choose_file("Save the Animation", self.folder / "films/run.mp4")
        wait_for((self.folder / "pid").exists, "ffmpeg to start")
        return Path("/proc", (self.folder / "pid").read_text().strip())

    def test_cancel_ends_ffmpeg_and_leaves_nothing_whatever_was_done_meanwhile(self):
        ffmpeg = self.begin_a_slow_export()
        self.command()
        self.assertTrue(ffmpeg.exists())
        self.click("Cancel")
        wait_for(lambda: not ffmpeg.exists(), "ffmpeg to end")
        wait_for(lambda: "Cancel" not in (self.shown() or "Cancel"), "the progress bar to go")
        self.assertNotRegex(self.shown(), "Cannot Save|Written")
        self.assertEqual(os.listdir(self.folder / "films"), [])

    def test_an_export_is_finished_after_its_window_has_closed(self):
        self.begin_a_slow_export()
        xdotool("key", "ctrl+w")
        wait_for(lambda: not self.program.find_window("HBMG Explorer$"), "the window to close")
        with self.assertRaises(subprocess.TimeoutExpired):  # other work gets three seconds
            self.program.process.wait(4)
        (self.folder / "go").touch()
        self.assertEqual(self.program.process.wait(PATIENCE), 0)
        self.assertEqual((self.folder / "films/run.mp4").read_text(), "half and half")

    def test_a_view_that_cannot_be_drawn_cannot_be_exported(self):
        hbmg("solve", "--method=direct", "--save", self.folder / "direct.hbmg")
        self.start("direct.hbmg")
        self.program.activate("view", "cycle")
        self.open_dialog("export-picture", "Export Picture")
        wait_for(lambda: not self.can_export(), "the button to be disabled")
        self.see("This method has no stages")


if __name__ == "__main__":
    unittest.main()
