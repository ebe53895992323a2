"""A student's and a lecturer's way through a lesson, in the real window."""

import json
import re
import unittest

from common import SOURCE
from desktop import wait_for, xdotool
from window import WindowTest, pyatspi

BREEZE = SOURCE / "tests/data/breeze.hbmg-lesson"


class CourseTest(WindowTest):
    def begin(self, step=1):
        self.start(BREEZE)
        self.see("What does the wind do")
        self.program.activate("go-to-step", step)
        self.see(f"{step} of 4")

    def see_no(self, text):
        wait_for(lambda: (shown := self.shown()) and text not in shown, f"{text!r} to go")

    def width_of(self, name):
        return self.point(name, 1)[0] - self.point(name, 0)[0]

    def enter_dialog(self, title):
        self.program.focus(wait_for(lambda: self.program.find_window(title), title))


class Reading(CourseTest):
    def test_numbers_follow_the_controls_at_hand_and_the_step_is_restored(self):
        self.begin()
        before = self.see(r"The Péclet number .* is ([\d.]+), on 289 vertices")[1]
        self.see_no("Element degree")
        wait_for(lambda: self.width_of("Picture: Field") > 800, "the picture to get the room")
        nameless = [(role, name) for role, name, _, _ in self.nodes()
                    if "button" in role and re.match("$|Gtk|Adw|Hb", name)]
        self.assertEqual(nameless, [])
        place = self.point("Speed |β|", roles={"text"})
        xdotool("key", "F11")
        wait_for(lambda: self.point("Speed |β|", roles={"text"}) != place, "the larger type")
        self.see("Wind dial")
        xdotool("key", "Escape")
        wait_for(lambda: self.point("Speed |β|", roles={"text"}) == place, "the usual type")
        self.enter("Speed |β|", "300")
        after = self.see(rf"The Péclet number .* is (?!{before},)([\d.]+),")[1]
        self.assertAlmostEqual(float(after) / float(before), 10, delta=0.1)
        self.click("Reset")
        self.see(f"is {before}, on 289")
        self.click("Leave the Lesson", 0.8)  # GTK 4.18 reports it too far left
        self.see("Element degree")

    def test_the_glossary_is_behind_terms_and_controls_and_can_be_searched(self):
        glossary = json.loads((SOURCE / "data/glossary.json").read_text())
        term = {key: entry["term"]["en"] for key, entry in glossary.items()}
        self.begin()
        self.click(f"Glossary: {term['peclet']}")
        self.see("Open the Glossary")
        xdotool("key", "Escape")
        self.see_no("Open the Glossary")
        xdotool("key", "F4", "Tab", "Return")
        self.see("Open the Glossary")
        xdotool("key", "Return")
        self.enter_dialog("Glossary")
        self.see(term["stencil"])
        xdotool("type", "CAUCHY")
        self.see_no(term["stencil"])
        self.see(term["cauchy-constant"])
        xdotool("type", "zzz<&>")
        self.see("No entry has these words")
        xdotool("key", "Escape")
        wait_for(lambda: not self.program.find_window("Glossary"), "the glossary to close")
        self.program.focus()
        xdotool("key", "F9")
        self.see("Element degree")
        self.click("Test space", roles={"label"})
        self.see("Open the Glossary")

    def test_the_summary_leads_to_the_next_lesson(self):
        self.begin(4)
        self.see("(?s)smooth.*restrict")
        xdotool("key", "Page_Down")
        self.see("(?s)It blows.*Steps read: 2 of 4")
        self.click(self.see(r"Next lesson: 2\. .*")[0])
        self.see_no("A breeze")
        self.see(r"1 of \d")

    def test_a_version_1_lesson_is_whole_and_plain(self):
        text = "<b>$x$ & *y*</b> {{steps}}\n" + "Many words. " * 300 + "The end."
        (self.folder / "old.hbmg-lesson").write_text(json.dumps(
            {"format": "hbmg-lesson", "version": 1, "title": "Old",
             "steps": [{"title": "<i>", "text": text, "experiment": {}}]}))
        self.start("old.hbmg-lesson")
        self.see(re.escape(text))
        self.see("Element degree")

    def test_in_a_narrow_window_the_text_makes_way_for_the_sidebar(self):
        self.begin()
        xdotool("windowsize", self.program.window, 800, 600)
        wait_for(lambda: self.point("Leave the Lesson")[0] < 800, "the window to shrink")
        self.assertGreater(self.point("Leave the Lesson")[0], self.point("Picture: Field", 1)[0])
        xdotool("key", "F9")
        wait_for(lambda: "Leave the Lesson" not in self.shown(), "the text to make way")
        xdotool("key", "F4")
        self.see("Leave the Lesson")
        self.assertNotIn("Element degree", self.shown())


class Learning(CourseTest):
    def test_a_prediction_hides_all_and_is_remembered(self):
        self.begin(2)
        self.see("(?s)What do you expect.*Uniform refinements: 2 → 3.*Are there more vertices")
        self.assertNotRegex(self.shown(), "Picture: |1,089|converged|Each edge|Why Is It")
        self.click("A: Fewer")
        self.see("(?s)Picture: History.*otherwise.*Each edge gives one.*there are 1,089 vertices")
        self.click("Ask Again")
        self.see("What do you expect")
        self.click("B: More")
        self.see("You were right")
        xdotool("key", "ctrl+w")
        self.assertEqual(self.program.process.wait(), 0)
        self.start(BREEZE)
        self.see("(?s)You were right.*2 of 4")
        self.program.activate("start-lesson-anew")
        self.see("1 of 4")
        xdotool("key", "Page_Down")
        self.see("What do you expect")

    def test_a_lecturer_reveals_with_the_key_that_goes_on(self):
        self.begin(2)
        xdotool("key", "F11", "Page_Down")
        self.see("(?s)Each edge gives one.*2 of 4")
        xdotool("key", "Page_Down")
        self.see("3 of 4")

    def test_an_exercise_is_checked_from_the_live_run(self):
        self.begin(3)
        self.see("Exercise · Not yet")
        self.assertNotRegex(self.shown(), "Refine less|Once is enough")
        self.click("Hint")
        self.see("Refine less")
        self.click("Worked Answer")
        self.see("Once is enough")
        self.click("Apply the Answer")
        self.see("(?s)✓ Exercise.*81 vertices")
        self.assertNotIn("✓ Solved", self.shown())
        xdotool("key", "shift+F5")
        self.see("Exercise · Not yet")
        self.find("Uniform refinements", {"spin button"}).queryValue().currentValue = 1
        self.see("✓ Solved")

    def test_the_gallery_goes_on_where_one_stopped_and_forgets(self):
        self.start()
        xdotool("key", "ctrl+g")
        self.enter_dialog("Lessons")
        card = self.find(self.see(r"(?m)^1\. .*")[0], {"list item", "table cell"})
        wait_for(lambda: card.getState().contains(pyatspi.STATE_FOCUSED), "the first card")
        xdotool("key", "Right", "Return")
        self.see(r"(?m)^1 of \d")
        self.program.activate("go-to-step", 3)
        self.program.activate("new")
        self.program.activate("gallery")
        self.see(r"Steps read: [12] of")
        self.choose("Go On with Lesson 2")
        self.see(r"(?m)^3 of \d")
        self.program.activate("gallery")
        self.choose("Forget My Progress…")
        self.press("Forget")
        self.see_no("Steps read")


if __name__ == "__main__":
    unittest.main()
