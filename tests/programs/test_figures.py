"""Figures and animations from hbmg render, read by the programs that users read them with."""

import itertools
import json
import os
import re
import signal
import struct
import subprocess
import unittest

import numpy

from common import BUILD, ENVIRONMENT, TestInFolder, hbmg

WINDY = ["--refine=2", "--beta=60,140", "--table=by2", "--vary=speed=1,100"]
VIEWS = re.findall(r"--view=NAME.*: (.*) \[", hbmg("render", "--help").stdout)[0].split(", ")


def output_of(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def frames_of(path, side=48):
    """Each frame as a small square of red, green, blue and opacity."""
    raw = output_of("ffmpeg", "-v", "error", "-i", f"file:{path}", "-vf",
                    f"format=rgba,scale={side}:{side}:flags=area", "-vsync", "passthrough",
                    "-f", "rawvideo", "-")
    return numpy.frombuffer(raw, numpy.uint8).reshape(-1, side, side, 4).astype(int)


def stream_of(path):
    return json.loads(output_of("ffprobe", "-v", "error", "-show_streams", "-of", "json",
                                f"file:{path}"))["streams"][0]


def words_of(pdf):
    """The page's size in points, and each word with its box."""
    text = output_of("pdftotext", "-bbox", pdf, "-").decode()
    page = re.search(r'<page width="(.*?)" height="(.*?)"', text)
    words = re.findall(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', text)
    return [float(side) for side in page.groups()], [(w[4], *map(float, w[:4])) for w in words]


class FigureTest(TestInFolder):
    def render(self, name, *options, **more):
        hbmg("render", *WINDY, *options, "-o", self.folder / name, **more)
        return self.folder / name

    def refused(self, words, name, *options, **more):
        done = hbmg("render", *options, "-o", self.folder / name, status=2, **more)
        self.assertIn(words, done.stderr)
        self.assertFalse((self.folder / name).exists())


class Pictures(FigureTest):
    def test_every_view_is_legible_in_one_column(self):
        for view, points in itertools.product(VIEWS, (8, 9)):
            with self.subTest(view=view, points=points):
                (width, height), words = words_of(self.render(
                    "a.pdf", "--view", view, "--size=column", "--type-size", points,
                    "--caption=on"))
                self.assertAlmostEqual(width, 85 / 25.4 * 72, delta=0.01)
                self.assertLess(height, 245 / 25.4 * 72)
                for word, left, top, right, bottom in words:
                    self.assertTrue(0 <= left and right <= width and 0 <= top and bottom <= height,
                                    word)
                    if len(word) > 3:  # and so no exponent
                        self.assertGreater(min(right - left, bottom - top), 0.7 * points, word)
                for a, b in itertools.combinations([w for w in words if len(w[0]) > 2], 2):
                    across = min(a[3], b[3]) - max(a[1], b[1])
                    down = min(a[4], b[4]) - max(a[2], b[2])
                    self.assertLess(min(across, down), 0.3 * points, (a, b))

    def test_the_three_formats_show_the_same(self):
        for view, refine in (("solution", 4), ("surface", 3), ("cycle", 4), ("parents", 2)):
            with self.subTest(view=view):
                png, svg, pdf = (self.render(f"a.{ending}", "--view", view, "--refine", refine,
                                             "--size=page") for ending in ("png", "svg", "pdf"))
                output_of("rsvg-convert", "-w", "2008", "-o", self.folder / "svg.png", svg)
                output_of("pdftoppm", "-r", "300", "-png", "-singlefile", pdf, self.folder / "pdf")
                for other in ("svg.png", "pdf.png"):
                    difference = abs(frames_of(png) - frames_of(self.folder / other))
                    self.assertLess(difference.mean(), 4, other)

    def test_sizes_in_pixels_and_on_paper(self):
        for options, pixels, dpi in ((["--size=300x200"], (300, 200), 72),
                                     (["--size=slide"], (1920, 1080), 144),
                                     (["--size=2x1.5in"], (600, 450), 300),
                                     (["--size=50x40mm", "--dpi=100"], (197, 158), 100)):
            data = self.render("a.png", *options).read_bytes()
            self.assertEqual(struct.unpack_from(">II", data, 16), pixels)
            self.assertEqual(struct.unpack_from(">I", data, data.index(b"pHYs") + 4)[0],
                             round(dpi / 0.0254))

    def test_type_has_the_size_that_was_asked_for(self):
        heights = [next(bottom - top for word, _, top, _, bottom in words_of(self.render(
            "a.pdf", "--view=residuals", "--size", size, "--type-size", points))[1]
            if word == "Steps") / points for size, points in (("column", 8), ("slide", 20))]
        self.assertAlmostEqual(*heights, delta=0.01)
        self.assertTrue(1 <= heights[0] < 1.4)  # a line is a little higher than its type

    def test_title_caption_and_headings(self):
        def text(*options):
            words = output_of("pdftotext", self.render("a.pdf", *options), "-").decode().split()
            return " ".join(words)
        self.assertRegex(text(), "^Solution")
        self.assertNotIn("HBMG", text())
        full = text("--title", "<b>R&D</b> 100%s", "--caption=on", "--headings=off", "--method=v")
        self.assertRegex(full, r"^<b>R&D</b> 100%s.*60, 140.*289 vertices.*V-cycle")
        self.assertNotIn("Solution", full)

    def test_a_caption_breaks_between_its_clauses(self):
        for width in range(48, 84, 4):
            pdf = self.render("a.pdf", "--view=residuals", "--caption=on", f"--size={width}x80mm")
            self.assertIn("= 0 on ∂Ω", output_of("pdftotext", "-layout", pdf, "-").decode(), width)

    def test_grounds(self):
        for options, corner in (([], [255] * 4), (["--dark"], [30, 30, 30, 255]),
                                (["--ground=dark"], [30, 30, 30, 255])):
            self.assertEqual(list(frames_of(self.render("a.png", *options))[0, 0, 0]), corner)
        output_of("rsvg-convert", "-o", self.folder / "svg.png",
                  self.render("a.svg", "--ground=clear"))
        for path in self.folder / "svg.png", self.render("a.png", "--ground=clear", "--dark"):
            opacity = frames_of(path)[0, :, :, 3]
            self.assertEqual((opacity[0, 0], opacity[24, 24]), (0, 255))

    def test_refusals(self):
        self.refused("column, page or slide", "a.png", "--size=poster")
        self.refused("20 mm", "a.png", "--size=5x5mm")
        self.refused("pixels", "a.png", "--size=slide", "--dpi=1200")
        self.refused("type is too large", "a.pdf", "--size=column", "--type-size=90")
        self.refused(".mp4", "a.avi")


class Animations(FigureTest):
    def test_a_run_is_a_video_that_slides_play(self):
        name = "-i a:b $(x) %d'.mp4"
        hbmg("render", *WINDY, "--max-iter=4", "--size=301x201", "--fps=10", f"--output={name}",
             cwd=self.folder)
        self.assertEqual(os.listdir(self.folder), [name])
        stream = stream_of(self.folder / name)
        self.assertEqual([stream[key] for key in ("codec_name", "pix_fmt", "width", "nb_frames")],
                         ["h264", "yuv420p", 300, "5"])

    def test_both_kinds_show_the_numbered_frames(self):
        options = ["--view=cycle", "--size=400x300", "--fps=10"]
        self.render("a.png", *options, "--frames")
        stills = numpy.concatenate([frames_of(path) for path in sorted(self.folder.iterdir())])
        for name in "a.mp4", "a.gif":
            film = frames_of(self.render(name, *options))
            self.assertEqual(len(film), len(stills))
            self.assertLess(abs(film - stills).mean(axis=(1, 2, 3)).max(), 2)
        self.assertGreater(abs(stills[0] - stills[3]).mean(), 2)

    def test_the_wind_turns_once_round(self):
        film = frames_of(self.render("a.gif", "--animate=wind", "--size=200x200", "--refine=1"))
        steps = abs(film - numpy.roll(film, 1, axis=0)).mean(axis=(1, 2, 3))
        self.assertEqual(len(film), 72)
        self.assertLessEqual(steps[0], 1.5 * steps[1:].max())  # from the last frame to the first
        self.assertGreater(abs(film[0] - film[36]).mean(), 3 * steps[0])

    def test_refusals(self):
        self.refused("no frames", "a.mp4", "--view=mesh")
        self.refused("same everywhere", "a.mp4", "--animate=wind", "--beta=y,-x")
        self.refused("no wind to turn", "a.gif", "--animate=wind", "--view=lab-basis")
        self.refused("clear ground", "a.gif", "--ground=clear")
        self.refused("ffmpeg, which is not installed", "a.mp4", env={"PATH": str(self.folder)})

    def fake_ffmpeg(self, script):
        (self.folder / "ffmpeg").write_text(f"#!/bin/sh\nprintf half\n{script}\n")
        (self.folder / "ffmpeg").chmod(0o755)
        (self.folder / "a.mp4").write_text("old")
        return {"PATH": f"{self.folder}:{os.environ['PATH']}", "TMPDIR": str(self.folder)}

    def assert_nothing_is_lost_or_left(self):
        self.assertEqual((self.folder / "a.mp4").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.mp4", "ffmpeg"])

    def test_a_failure_of_ffmpeg_is_told(self):
        done = hbmg("render", "--refine=1", "--size=200x200", "-o", self.folder / "a.mp4", status=2,
                    env=self.fake_ffmpeg("echo Unknown encoder >&2; exit 1"))
        self.assertIn("Unknown encoder", done.stderr)
        self.assert_nothing_is_lost_or_left()

    def test_an_interrupt_leaves_no_half_file(self):
        env = {**ENVIRONMENT, **self.fake_ffmpeg("kill -TERM $PPID; exec sleep 60")}
        status = subprocess.call([BUILD / "hbmg", "render", "--refine=1", "--size=200x200", "-o",
                                  self.folder / "a.mp4"], env=env)
        self.assertEqual(status, -signal.SIGTERM)
        self.assert_nothing_is_lost_or_left()


if __name__ == "__main__":
    unittest.main()
