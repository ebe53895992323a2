"""A first visit. It needs nothing but the two programs, so it also suits installed ones:
HBMG_BUILD names their folder."""

import unittest

from desktop import PATIENCE, wait_for, xdotool
from window import WindowTest


class FirstUse(WindowTest):
    def test_it_opens_solved_and_a_lesson_runs_to_its_end(self):
        self.start()
        self.see_same_as_command("--beta 60,140")
        wait_for(lambda: self.find("Picture: Surface").description == "Solution", "the surface")
        self.program.activate("lesson", "04-hbmg")
        n_steps = int(self.see(r"(?m)^1 of (\d+)")[1])
        for step in range(1, n_steps + 1):
            if self.see(rf"(?sm)\A(?=.*^{step} of {n_steps}).*(What do you expect|Picture: )")[
                    1].startswith("What"):
                xdotool("key", "alt+Return")
            self.see("(?s)Picture: .* vertices · ")
            xdotool("key", "Page_Down")
        self.see(f"Steps read: {n_steps} of {n_steps}")
        xdotool("key", "ctrl+w")
        self.assertEqual(self.program.process.wait(PATIENCE), 0)


if __name__ == "__main__":
    unittest.main()
