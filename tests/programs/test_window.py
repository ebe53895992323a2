"""The pages, the drawing tools and the files of the real window."""

import json
import re
import subprocess
import threading
import time
import unittest

import desktop
from common import SOURCE, german, hbmg, hbmg_json
from desktop import wait_for, xdotool
from window import CONTROLS, WindowTest


def settings_in(path, part="experiment"):
    return json.loads(path.read_text())[part]


class Explore(WindowTest):
    def test_it_opens_solved_and_every_control_has_a_name(self):
        self.start()
        self.assertEqual(xdotool("getwindowname", self.program.window), "HBMG Explorer")
        self.see_same_as_command("--beta 60,140")
        for page, sign in (("1", "Solution"), ("2", "Error at"), ("3", "Trial f"), ("4", "runs")):
            xdotool("key", f"ctrl+{page}")
            self.see(sign)
            # GTK gives a widget that has no name that of its type.
            nameless = [(role, name, node.parent.name) for role, name, _, node in self.nodes()
                        if role in CONTROLS and re.match("$|Gtk|Adw|Hb", name)]
            self.assertEqual(nameless, [])

    def test_the_keys_are_listed(self):
        self.start()
        xdotool("key", "ctrl+question")
        self.see("Next view of the page")
        self.program.activate("stop")  # it has been laid out, and the program lives

    def test_the_mouse_refines_paints_and_unrefines(self):
        self.start()
        self.click("Picture: Field", 0.43, 0.5)
        self.see("1,092 vertices · 5 levels")
        self.click("Picture: Field", 0.43, 0.5, button=3)
        self.see("1,089 vertices · 4 levels")
        self.drag("Picture: Field", (0.2, 0.3), (0.7, 0.6))
        self.assertGreater(self.see_same_as_command("along:")[1]["vertices"], 1150)
        xdotool("key", "ctrl+z", "sleep", 0.1, "key", "ctrl+z")
        self.see("1,092 vertices")
        xdotool("key", "ctrl+shift+z")
        self.see("1,089 vertices")
        self.click("Adapt")
        self.see_same_as_command("adapt:1633")

    def test_a_note_offers_its_remedy(self):
        hbmg("solve", "--beta=3000,0", "--scheme=streamline", "--save", self.folder / "flat.hbmg")
        self.start("flat.hbmg")
        self.click("Use SUPG")
        self.see_same_as_command("--scheme supg")
        wait_for(lambda: "Use SUPG" not in self.shown(), "the remedy to go")

    def test_degree_2_can_be_chosen_and_refined(self):
        self.start()
        self.find("Element degree", {"spin button"}).queryValue().currentValue = 2
        self.see("1,089 vertices · 4,225 nodes · 5 levels")
        self.click("Picture: Field", 0.43, 0.5)
        self.see("1,092 vertices · 4,237 nodes · 6 levels")
        self.click("Adapt")
        self.see("1,6.. vertices")
        self.assertIn("--scheme supg --degree 2", " ".join(self.command()))

    def test_the_keys_refine_and_pick(self):
        self.start()
        self.see("Level 4 of 4")
        xdotool("key", "Right", "Up", "Return")
        self.see("1,092 vertices")
        xdotool("key", "Delete")
        self.see("1,089 vertices")
        xdotool("key", "Left", "p")
        self.see(r"Vertex \d+, level \d")

    def test_the_wind_follows_the_dial_and_the_slider(self):
        self.start()
        self.drag("Wind dial", (0.9, 0.2), (0.02, 0.5))
        self.see_same_as_command("--beta -152.3")
        self.drag("Speed |β|", (0.4, 0.5), (1.2, 0.5))
        self.see_same_as_command("--beta -100000,0")

    def test_a_preview_is_marked_while_the_hand_moves_and_then_replaced(self):
        self.start()
        xdotool("key", *["ctrl+r"] * 3)
        self.see("66,049 vertices · 7 levels .* converged")
        (x, y), picture = self.point("Wind dial", 0.5, 0.1), self.find("Picture: Field")
        xdotool("mousemove", x, y, "sleep", 0.1, "mousedown", 1)
        still = threading.Event()

        def move():
            while not still.is_set():
                xdotool(*[word for dx in range(-30, 30, 3)
                          for word in ("mousemove", x + dx, y, "sleep", 0.01)])

        hand = threading.Thread(target=move)
        hand.start()
        try:
            self.see(r"Preview on [\d,]+ of 66,049 vertices")
            wait_for(lambda: picture.description == "Preview", "its mark")
        finally:
            still.set()
            hand.join()
            xdotool("mouseup", 1)
        self.see_same_as_command("--refine 6")
        self.see("Level 7 of 7: 66,049 vertices")
        wait_for(lambda: "Preview" not in self.shown(), "the marks to go")

    def test_bad_input_is_explained_and_the_last_good_state_stays(self):
        self.start()
        self.enter("β along x", "fast")
        self.see("β along x must be a number")
        self.click("Equation")
        time.sleep(0.5)
        self.enter("Source f", "sqrt(x-0.5)")
        self.see("is NaN")
        self.assertNotIn("--source", self.see_same_as_command()[0])

    def test_pause_step_and_restart(self):
        self.start()
        xdotool("key", "F7")
        self.see("Iterate after step 1\n")
        xdotool("key", "F7")
        self.see("Iterate after step 2\n")
        xdotool("key", "F5")
        self.see("Iterate after step 0\n")
        xdotool("key", "F6")
        self.see_same_as_command()

    def test_the_newest_change_wins_and_closing_in_mid_solve_is_clean(self):
        self.start()
        xdotool("key", *["ctrl+r"] * 5, *["ctrl+z"] * 4)
        self.see_same_as_command("--refine 4")
        xdotool("key", *["ctrl+r"] * 4, "sleep", 1, "key", "ctrl+w")
        self.press("Discard")
        self.assertEqual(self.program.process.wait(desktop.PATIENCE), 0)

    def test_without_opengl_at_scale_2_in_high_contrast(self):
        is_old = subprocess.call(["pkg-config", "--atleast-version=4.16", "gtk4"]) != 0
        self.start(env={"GDK_DISABLE": "gl", "GDK_DEBUG": "gl-disable" if is_old else "",
                        "GDK_SCALE": "2", "ADW_DEBUG_HIGH_CONTRAST": "1"})
        wait_for(lambda: self.find("Picture: Surface").description == "Solution", "the surface")
        xdotool("key", "Return")
        self.see("1,092 vertices")


class Pages(WindowTest):
    def test_the_other_views_of_the_mesh(self):
        self.start()
        for tab, sign in (("Parents", "with ILU trial weights"), ("Levels", "81 vertices, "),
                          ("Stack", "above its parents"), ("Elimination", "Eliminated: 28 of 56")):
            self.click(tab)
            self.see(sign)
        xdotool("key", "F7")
        self.see("(?s)Eliminated: 29 of 56.*so far: 0\nHBMG\nFill edges so far: 29")

    def test_compare(self):
        self.start()
        self.click("Compare")
        self.see(r"(?s)Lin, Lin \+ BiCG: .*SG, Lin \+ BiCG: conv.*ILU, Lin \+ BiCG: conv")
        self.click("Picture: Compare", 0.15, 0.3)
        self.see("1,092 vertices")
        self.click("Add a lane, up to four")
        self.see(r"Auto \+ BiCG: converged")
        self.find("Step", {"slider"}).queryValue().currentValue = 2
        self.see("(?s)(Error at step 2\\b.*){4}")
        xdotool("key", "ctrl+e")
        wait_for(lambda: self.shown().count("Error at step") == 1, "one lane alone")

    def test_why_lin_fails_and_what_cures_it(self):
        hbmg("solve", "--beta", "300,700", "--trial", "lin", "--accel", "bicg", "--refine", 4,
             "--save", self.folder / "lin.hbmg", status=1)
        self.start("lin.hbmg")
        self.click("Why Is It Slow?")
        self.see("The coarse levels lose their upwinding")
        self.find("See It Level by Level").queryAction().doAction(0)
        self.see(r"(?s)Convection ratio.*HBMG Lin, Lin, level 2: [2-9]\.")
        self.click("Why Is It Slow?")
        cure = wait_for(lambda: next((node for _, name, about, node in self.nodes()
                                      if name == "Apply" and "Trial space → ILU" in about), None),
                        "the remedy")
        cure.queryAction().doAction(0)
        self.see(r"HBMG ILU, Lin, level 2: (0\.9|1\.0)")

    def test_the_cursor_of_the_lanes_is_dragged_and_played(self):
        def see_step(accept):
            def shown():
                found = re.search(r"Error at step (\d+)", self.shown())  # of the longest lane
                return found and accept(int(found[1])) and found
            return int(wait_for(shown, "another step")[1])

        self.start()
        self.click("Compare")
        self.see(r"(?s)Lin, Lin \+ BiCG: converged")
        first = see_step(lambda step: 5 < step < 20)
        self.drag("Picture: Compare", (0.15, 0.75), (0.35, 0.3))
        dragged = see_step(lambda step: step > 35)
        self.assertIn(f"--step {dragged} ", " ".join(self.command()))
        self.see("1,089 vertices")  # passing over a lane has not refined it
        self.drag("Picture: Compare", (0.35, 0.75), (0, 0.75))
        see_step(lambda step: step == 0)
        xdotool("key", "F7")
        see_step(lambda step: step == 1)
        xdotool("key", "F6")
        see_step(lambda step: step > 3)
        xdotool("key", "F6")
        self.click("Auto step")
        see_step(lambda step: step == first)
        self.click("Where Lin Fails")
        self.see(r"(?s)Lin, Lin \+ BiCG: not conv.*SG, Lin \+ BiCG: conv.*ILU, Lin \+ BiCG: conv")

    def test_a_cut_follows_the_hand_and_lays_schemes_over_each_other(self):
        hbmg("render", "--beta", "300,0", "--source", "300", "--view", "cut", "--size", "200x200",
             "-o", self.folder / "cut.png", "--save", self.folder / "cut.hbmg")
        self.start("cut.hbmg")
        self.see(r"from ● \(0, 0\.5\) to ■ \(1, 0\.5\)")
        self.drag("Picture: Cut", (0.15, 0.4), (0.15, 0.62))
        self.see(r"from ● \((0\.\d+), [\d.]+\) to ■ \(\1, ")
        self.click("Ready lanes")
        xdotool("sleep", 0.5, "key", "Down", "Return")
        self.see(r"(?s)Galerkin: overshoot 0\.[1-9].*SUPG: overshoot")

    def test_inside(self):
        self.start()
        self.click("Inside")
        self.see("Vertex 12, level 1")
        self.click("Picture: Basis", 0.2, 0.35)
        self.see(r"Vertex (?!12,)\d+, level")
        self.click("Cycle")
        self.see("stage 1 of 13: smooth only")
        self.click("One Step")
        self.see("stage 2 of 13: restrict")
        self.click("Matrices")
        self.see("Off the diagonal: ")
        self.click("Spectrum")
        self.see("(?s)Spectral radius 0\\.77.*γ = 0")

    def test_the_spectrum_is_zoomed_and_asked_for_modes_and_powers(self):
        path = self.folder / "jacobi.hbmg"
        hbmg("solve", "--refine", 1, "--beta", "0,0", "--method", "smoother",
             "--smoother", "jacobi",
             "--omega", 1, "--initial", "random", "--save", path)
        self.start(path)
        self.click("Inside")
        self.click("Spectrum")
        self.see("(?s)One step is 2 sweeps.*Slowest mode")
        for down in range(44, 58, 2):  # the eigenvalues lie along the real axis
            self.click("Picture: Spectrum", 0.33, down / 100)
            if "--eigenvalue" in self.command():
                break
        self.see(r"Mode of λ = 0\.\d")
        xdotool("click", "--repeat", 2, 4)
        wait_for(lambda: "--spectrum-zoom" in self.command(), "the zoom")
        self.assertNotIn("--zoom", self.command())
        self.click("Powers")
        self.click("Pseudospectra")
        self.see("Powers of the iteration")
        wait_for(lambda: {"--pseudospectra", "--initial"} <= set(self.command()), "the options")

    def test_study(self):
        self.start()
        self.click("Study")
        self.see("51 runs; lower is better")
        self.click("1D Fourier")
        self.see("predicted 0.36, measured 0.36")
        self.click("Picture: 1D Fourier", 0.88, 0.75)
        self.see(r"predicted ([1-9][\d.]*), measured \1")
        self.click("Tables")
        self.see(r"Rates compared: [1-9]")
        self.click("Picture: Tables", 0.3, 0.19)
        self.see_same_as_command("--refine 4", "--tol 0.01")


class Drawing(WindowTest):
    def test_a_channel_with_a_hole_gets_its_conditions_and_is_saved_and_opened(self):
        self.start()
        self.enter("β along x", "40")
        self.enter("β along y", "0")
        xdotool("key", "ctrl+d")
        self.see("Drag out a rectangle")
        self.drag("Picture: Draw", (0.15, 0.3), (0.85, 0.7))
        self.see("(?m)^rect:")
        self.click("Cut Away")
        self.click("Disc")
        self.drag("Picture: Draw", (0.35, 0.5), (0.39, 0.5))
        self.see(";-disc:")

        self.click("Boundary")
        for part, kind, shown in [("left", "Value", "u = 1"), ("top", "No flux", "∂u/∂n = 0"),
                                  ("bottom", "No flux", "∂u/∂n = 0")]:
            self.click(f"{part}: u = 0")
            self.choose(kind)
            self.see(f"{part}: {shown}")
            xdotool("key", "Escape")
        self.click("Draw")
        _, before = self.see_same_as_command("--dirichlet-on left=1", "top", "bottom")
        self.assertGreaterEqual(before["u_max"], 1)

        saved = self.folder / "channel.hbmg"
        xdotool("key", "ctrl+s")
        self.choose_file("Save", saved)
        wait_for(saved.exists, "the file")
        status = self.see(r"[\d,]+ vertices · .*")[0]
        self.program.kill()
        no_gmsh = {"PATH": "/nonexistent"}
        self.start(saved, env=no_gmsh)
        self.see(re.escape(status))
        self.see("(?m)^rect:.*;-disc:")
        after = hbmg_json("solve", saved, env=no_gmsh)
        for key in ("vertices", "area", "residuals", "u_min", "u_max"):
            self.assertEqual(after[key], before[key])

    def test_shapes_are_dragged_typed_refused_and_undone(self):
        self.start()
        self.program.activate("preset", "obstacle")
        self.see("rect:0,0,4,1.5;-disc:1,0.75,0.25")
        self.drag("Picture: Draw", (0.29, 0.5), (0.6, 0.5))
        self.see(r";-disc:2\.\d+,0\.\d+,0.25")
        self.see_same_as_command("--shape", "--mesh-size 0.06", "disc=1")
        self.enter("Coordinates", "2, 0.25, 0.25")
        self.see(r"touches itself in the single point \(2, 0\)")
        self.see(";-disc:2,0.25,0.25")
        self.click("Picture: Draw", 0.47, 0.64)
        xdotool("key", "Up")
        self.see_same_as_command("-disc:2,0.35,0.25")
        xdotool("key", "Delete")
        self.see("(?m)^rect:0,0,4,1.5$")
        self.assertNotIn("disc=1", self.command())
        xdotool("key", *["ctrl+z"] * 4)
        self.see_same_as_command("-disc:1,0.75,0.25", "disc=1")


class Boundary(WindowTest):
    def finish(self, text):
        xdotool("type", text)
        xdotool("key", "Return")

    def test_parts_are_clicked_typed_refused_and_undone(self):
        self.start()
        self.program.activate("view", "boundary")
        self.see("Boundary conditions\n(.*\n)*left: u = 0")
        self.see("Picture: Boundary\nBoundary conditions")
        self.click("Picture: Boundary", 0.27, 0.4)
        self.choose("Robin")
        self.see("left: ∂u/∂n \\+ 1 u = 1")
        self.finish("50+y\tsin(")
        self.see("g: cannot read the formula")
        self.finish("y)")
        self.program.activate("view", "solution")
        self.see_same_as_command("--robin-on left=50+y,sin(y)")
        self.see(r"∂u/∂n \+ \(50\+y\)\su = sin\(y\) on left;\su = 0 elsewhere")

        self.click("left: ∂u/∂n + (50+y) u = sin(y)")
        self.choose("No flux")
        self.see("left: ∂u/∂n = 0")
        xdotool("key", "Escape")
        self.assertNotIn("--robin-on", self.see_same_as_command("--neumann left")[0])
        xdotool("key", "ctrl+z")
        self.see_same_as_command("--robin-on left=50+y,sin(y)")
        xdotool("key", "ctrl+z")
        self.see("u = 0 on ∂Ω")

    def test_all_sides_of_a_shape_get_one_condition(self):
        hbmg("solve", "--shape", "rect:0,0,4,2;-rect:1,0.5,2,1.5", "--mesh-size", 0.4,
             "--dirichlet-on", "left=2", "--save", "a.hbmg", cwd=self.folder)
        self.start("a.hbmg")
        self.program.activate("view", "boundary")
        self.choose("rect2-top: u = 0")
        self.choose("Value")
        self.see("rect2-top: u = 1")
        self.find("All sides of this shape")
        xdotool("key", "Tab", "space")
        self.see("u = 1 on rect2;")

    def test_a_drawing_comes_back_after_another_domain(self):
        hbmg("solve", "--shape", "rect:0,0,4,2;-rect:1,0.5,2,1.5", "--mesh-size", 0.4,
             "--dirichlet-on", "left=2;rect2=1", "--save", "a.hbmg", cwd=self.folder)
        self.start("a.hbmg")
        self.see("u = 1 on rect2;")
        self.click("Domain")
        xdotool("sleep", 0.5, "key", "Home", "Return")
        self.see(r"u = 2 on left;\su = 0 elsewhere")
        self.click("Domain")
        xdotool("sleep", 0.5, "key", "End", "Return")
        self.see("u = 1 on rect2;")

    def test_a_flow_follows_the_sides_of_a_split_boundary(self):
        hbmg("solve", "--mesh", "smith-hutton:5", "--refine", 1, "--beta", "20,0",
             "--save", "a.hbmg", cwd=self.folder)
        self.start("a.hbmg")
        self.click("Boundary conditions")
        self.choose("Split at Corners")
        self.see("wall.3: u = 0")
        self.click("Kind of wind")
        xdotool("sleep", 0.5, "key", "End", "Return")
        self.see_same_as_command("--beta potential --strength 20")
        self.assertNotIn("β along x", self.shown())
        self.choose("wall.2: u = 0")
        self.choose("Outflow")
        self.choose("Value")
        self.see("wall.2: u = 1")
        xdotool("key", "Return")
        self.choose("By the Wind")
        self.see_same_as_command("--inflow inlet", "wall.2=1;wind-in=1", "wind-out,wind-along")
        self.choose("Split at Corners")
        self.see("wall: by the wind")
        self.assertNotIn("wall.2", " ".join(self.see_same_as_command()[0]))

    def test_a_long_formula_is_edited_whole(self):
        self.start()
        self.click("Equation")
        time.sleep(0.5)
        self.enter("Source f", "sin(pi*x)*sin(pi*y)+exp(-x*y)")
        self.click("Edit all of “Source f”")
        self.find("All of “Source f”")
        time.sleep(0.5)
        self.finish("+7")
        self.see_same_as_command("--source sin(pi*x)*sin(pi*y)+exp(-x*y)+7")


class Classroom(WindowTest):
    def test_an_opened_mesh_is_saved_inside_the_experiment(self):
        mesh, saved = self.folder / "<b>a & b.msh", self.folder / "run.hbmg"
        hbmg("export", "--mesh", "hemker:12", "-o", mesh)
        self.start()
        xdotool("key", "ctrl+o")
        self.choose_file("Open an", mesh)
        self.see_same_as_command(mesh.name)
        (self.folder / "bad.msh").write_text(mesh.read_text()[:2000])
        self.program.activate("open-uri", (self.folder / "bad.msh").as_uri())
        self.see("bad.msh.*line")
        self.press("Close")
        self.program.focus()
        report = self.see_same_as_command(mesh.name)[1]
        xdotool("key", "ctrl+s")
        self.choose_file("Save", self.folder / "run")
        self.see_notice("Saved")
        mesh.unlink()
        self.assertEqual(hbmg_json("solve", saved)["residuals"], report["residuals"])
        xdotool("key", "ctrl+w")
        self.assertEqual(self.program.process.wait(desktop.PATIENCE), 0)

    def test_pictures_data_and_lesson_steps_are_exported(self):
        self.start(SOURCE / "tests/data/version-1.hbmg")
        self.see("V-cycle SG, ILU.*: converged")
        xdotool("key", "ctrl+p")
        self.see("mm, with 14 pt type")
        self.press("Export…")
        self.choose_file("Save the Picture", self.folder / "lanes.svg")
        self.see_notice("Written: lanes.svg")
        self.assertIn("<svg", (self.folder / "lanes.svg").read_text())
        xdotool("key", "ctrl+shift+p")
        self.see_notice("Picture copied")
        pasted = subprocess.run(["xclip", "-o", "-selection", "clipboard", "-t", "image/png"],
                                capture_output=True, check=True).stdout
        self.assertTrue(pasted.startswith(b"\x89PNG"))
        self.program.activate("export-results")
        self.choose_file("Lanes", self.folder / "lanes.csv")
        self.see_notice("Written: lanes.csv")
        self.assertIn('"HBMG Lin, ILU', (self.folder / "lanes.csv").read_text())

        xdotool("key", "ctrl+l")
        self.find("Title", {"text"}).queryEditableText().setTextContents("<i>Mine & more")
        self.press("New Lesson…")
        self.choose_file("New Lesson", self.folder / "mine")
        self.see_notice("Written: mine.hbmg-lesson")
        self.program.activate("open-uri", (self.folder / "mine.hbmg-lesson").as_uri())
        self.see("(?ms)^mine$.*^<i>Mine & more$")

    def test_a_lesson_is_exported_as_a_handout(self):
        self.start(SOURCE / "tests/data/course.hbmg-lesson")
        self.see("One cycle has 9 stages.*")
        self.program.activate("export-handout")
        self.choose_file("Export the Lesson", self.folder / "mine")
        self.see_notice("Written: mine.html")
        self.assertIn("<h1>A sampler</h1>", (self.folder / "mine.html").read_text())

    def test_work_is_offered_back_after_a_crash(self):
        self.start()
        xdotool("key", "ctrl+r")
        wait_for(lambda: list(self.folder.glob("state/*/*.hbmg")), "the copy")
        self.program.kill()
        self.start()
        self.press("Restore")
        self.see("4,225 vertices")
        self.program.focus()
        xdotool("key", "ctrl+w")
        self.press("Discard")
        self.assertEqual(self.program.process.wait(desktop.PATIENCE), 0)
        self.assertEqual(list(self.folder.glob("state/*/*")), [])

    def test_german_entries_take_a_decimal_comma(self):
        self.start(env=german(self.folder))
        self.see(r"1\.089 Knoten .* Rate 0,\d\d")
        self.enter("β in x", "12,5")
        self.see(r"β = \(12,5;")
        self.assertIn("12.5,140", self.command())
        self.program.activate("lesson", "11-fourier")
        lesson = json.loads((SOURCE / "data/lesson/11-fourier.hbmg-lesson").read_text())
        self.see(re.escape(lesson["steps"][0]["title"]["de"]))


class Files(WindowTest):
    def write(self, name, *options):
        hbmg("solve", "--refine", 2, *options, "--save", self.folder / name)
        return self.folder / name

    def see_title(self, start):
        wait_for(lambda: xdotool("getwindowname", self.program.window) == f"{start}HBMG Explorer",
                 f"the title {start!r}")

    def answer(self, name):
        self.press(name)
        self.program.focus()

    def test_undo_takes_the_file_along(self):
        a, b = self.write("<b>a & _a.hbmg", "--reaction", 1), self.write("b.hbmg", "--reaction", 2)
        before = a.read_text(), b.read_text()
        self.start(a)
        self.see(re.escape(a.name))
        self.program.activate("open-uri", b.as_uri())
        self.see_title("b.hbmg – ")
        xdotool("key", "ctrl+z")
        self.see_title(f"{a.name} – ")
        xdotool("key", "ctrl+z")  # there is nothing before the file that the window began with
        self.see_same_as_command("--reaction 1")
        xdotool("key", "ctrl+n", "key", "ctrl+s")
        self.choose_file("Save", self.folder / "c")
        self.see_title("c.hbmg – ")
        self.assertEqual((a.read_text(), b.read_text()), before)

        xdotool("key", "ctrl+z", "key", "ctrl+r")
        self.see_title(f"• {a.name} – ")
        self.see("Unsaved changes")
        xdotool("key", "ctrl+s", "ctrl+r", "ctrl+s", "ctrl+w")
        self.assertEqual(self.program.process.wait(desktop.PATIENCE), 0)
        self.assertEqual((settings_in(a)["reaction"], settings_in(a)["refine"]), ("1", 4))
        self.assertEqual(b.read_text(), before[1])

    def test_a_file_changed_on_disk_is_replaced_only_when_asked(self):
        a = self.write("a.hbmg", "--reaction", 1)
        self.start(a)
        self.see_title("a.hbmg – ")
        self.write("a.hbmg", "--reaction", 2)
        xdotool("key", "ctrl+r", "ctrl+s")
        self.see("“a.hbmg” has changed on disk")
        self.answer("Cancel")
        self.assertEqual(settings_in(a)["reaction"], "2")
        xdotool("key", "ctrl+n")
        self.see("“a.hbmg” has changes")
        self.find_in_dialog("Save").queryAction().doAction(0)
        self.answer("Replace")
        self.see_title("")
        self.assertEqual((settings_in(a)["reaction"], settings_in(a)["refine"]), ("1", 3))

    def test_a_table_cell_and_a_mesh_inherit_nothing(self):
        a = self.write("a.hbmg", "--reaction", 5, "--accel", "gmres")
        a.write_text(json.dumps({**json.loads(a.read_text()), "view": {"zoom": 9}}))
        before = a.read_text()
        hbmg("export", "--mesh", "hemker:12", "-o", self.folder / "m.msh")
        self.start(a)
        self.see_title("a.hbmg – ")
        self.program.activate("view", "table")
        self.see(r"Rates compared: [1-9]")
        self.click("Picture: Tables", 0.3, 0.19)
        self.assertNotIn("--reaction", self.see_same_as_command("--tol 0.01")[0])
        xdotool("key", "ctrl+s")
        self.choose_file("Save", self.folder / "cell")
        self.see_title("cell.hbmg – ")
        self.assertEqual([settings_in(path, "view")["zoom"]
                          for path in (a, self.folder / "cell.hbmg")], [9, 1])
        self.assertEqual(a.read_text(), before)

        xdotool("key", "ctrl+z")
        self.program.activate("view", "solution")
        self.program.activate("replace-mesh")
        self.choose_file("Open a Mesh", self.folder / "m.msh")
        self.see_title("• a.hbmg – ")
        self.see_same_as_command("m.msh", "--reaction 5", "--accel gmres")
        self.program.activate("open-uri", (self.folder / "m.msh").as_uri())
        self.answer("Discard")
        self.see_title("")
        self.assertEqual(self.command()[3:], ["--refine", "0", "--coarsen", "geometric"])

    def test_typed_text_is_saved_and_stays_with_its_experiment(self):
        a = self.write("a.hbmg")
        self.start(a)
        self.see_title("a.hbmg – ")
        self.enter("β along x", "12", key="ctrl+s")
        wait_for(lambda: settings_in(a)["beta"] == "12,0", "the typed wind in the file")
        self.program.activate("preset", "poisson")
        self.program.activate("preset", "poisson")
        self.enter("β along x", "34", key="End")
        self.program.activate("undo")
        xdotool("key", "Tab")
        self.assertNotIn("--beta", self.command())

    def test_undo_takes_the_lesson_along(self):
        self.start()
        self.program.activate("lesson", "02-smoothing")
        xdotool("key", "Page_Down")
        self.see("2 of 6")
        xdotool("key", "ctrl+z")
        self.see("1 of 6")
        xdotool("key", "ctrl+z")
        wait_for(lambda: "1 of 6" not in self.shown(), "the lesson to go")

    def test_a_lesson_is_reordered_reworded_and_never_lost(self):
        path = self.folder / "mine.hbmg-lesson"
        lesson = {"format": "hbmg-lesson", "version": 1, "title": "Mine",
                  "steps": [{"title": title, "experiment": {"refine": k}}
                            for k, title in enumerate(["One", "Two", "Three"])]}
        path.write_text(json.dumps(lesson))
        self.start(path)
        self.see("One")
        self.program.activate("edit-lesson")
        editor = wait_for(lambda: self.program.find_window("Edit the Lesson"), "the editor")
        self.program.focus(editor)
        self.choose("Delete the Step")
        self.see("1. Two")
        xdotool("key", "alt+Down")
        self.see("2. Two")
        self.enter("Title", "<b>2</b>", key="Escape")
        self.see("The lesson has changes")
        self.press("Cancel")
        path.write_text(json.dumps({**lesson, "title": "Theirs"}))
        self.program.focus(editor)
        xdotool("key", "ctrl+s")
        self.press("Replace")
        wait_for(lambda: not self.program.find_window("Edit the Lesson"), "the editor to close")
        self.see("<b>2</b>")
        self.assertEqual(json.loads(path.read_text()), {**lesson, "steps": [
            lesson["steps"][2], {**lesson["steps"][1], "title": "<b>2</b>"}]})

    def test_a_refused_lesson_step_keeps_its_text(self):
        bad = self.folder / "bad.hbmg-lesson"
        bad.write_text("precious")
        self.start()
        xdotool("key", "ctrl+l")
        self.find("Title", {"text"}).queryEditableText().setTextContents("Hard to word")
        self.press("Add to Lesson…")
        self.choose_file("Add the Step", bad)
        self.answer("Close")
        xdotool("key", "ctrl+l")
        title = self.find("Title", {"text"}).queryText()
        self.assertEqual(title.getText(0, title.characterCount), "Hard to word")
        self.assertEqual(bad.read_text(), "precious")

    def test_restored_work_remembers_its_file(self):
        hbmg("export", "--mesh", "hemker:12", "-o", self.folder / "m.msh")
        a = self.write("a.hbmg", "--mesh", self.folder / "m.msh", "--refine", 1)
        self.start(a)
        self.see_title("a.hbmg – ")
        xdotool("key", "ctrl+r")
        wait_for(lambda: list(self.folder.glob("state/*/*.hbmg")), "the copy")
        self.program.kill()
        self.start(a)
        self.answer("Restore")
        self.see_title("• a.hbmg – ")
        self.see_same_as_command(f"--mesh {a}", "--refine 2")
        a.unlink()
        xdotool("key", "ctrl+shift+c")
        self.see("none holds it now")
        self.answer("Close")
        xdotool("key", "ctrl+s")
        self.see_title("a.hbmg – ")
        self.assertEqual(settings_in(a)["refine"], 2)


if __name__ == "__main__":
    unittest.main()
