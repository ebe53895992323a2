"""What meson install puts in place is valid, and works from there."""

import os
import re
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree
from pathlib import Path

from common import BUILD, ENVIRONMENT, german, hbmg, hbmg_json

APP = "org.hbmg.Explorer"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, **options)


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="hbmg-test-")
        cls.addClassCleanup(folder.cleanup)
        cls.root = Path(folder.name)
        run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", cls.root)
        cls.program = next(cls.root.glob("**/bin/hbmg"))
        cls.share = cls.program.parents[1] / "share"

    def test_the_programs_run_from_anywhere(self):
        options = {"program": self.program, "cwd": "/"}
        self.assertEqual(hbmg_json("solve", "--preset=hemker", **options)["status"], "converged")
        self.assertIn("Aufruf", hbmg("--help", env=german(self.root), **options).stdout)
        self.assertIn("hbmg-explorer 1", run(f"{self.program}-explorer", "--version").stdout)

    def test_desktop_file_and_icons(self):
        path = self.share / f"applications/{APP}.desktop"
        self.assertEqual(run("desktop-file-validate", path).stdout, "")
        self.assertIn("Comment[de]=", path.read_text())
        for icon in (f"scalable/apps/{APP}.svg", f"symbolic/apps/{APP}-symbolic.svg"):
            root = xml.etree.ElementTree.parse(self.share / "icons/hicolor" / icon).getroot()
            self.assertEqual(root.tag, "{http://www.w3.org/2000/svg}svg")

    def test_metainfo(self):
        path = self.share / f"metainfo/{APP}.metainfo.xml"
        # The project has no web site to name, and newer validators mind that.
        report = subprocess.run(["appstreamcli", "validate", "--no-net", path], check=False,
                                capture_output=True, text=True, env=ENVIRONMENT).stdout
        self.assertIn("Validation", report)
        self.assertLessEqual(set(re.findall(r"^[EW]: \S+ (\S+)", report, re.M)),
                             {"url-homepage-missing"})
        self.assertIn('xml:lang="de"', path.read_text())

    def test_mime_type(self):
        run("update-mime-database", self.share / "mime")
        self.assertIn("application/x-hbmg+json:*.hbmg\n", (self.share / "mime/globs2").read_text())

    def test_schema(self):
        schemas = self.share / "glib-2.0/schemas"
        run("glib-compile-schemas", "--strict", schemas)
        found = run("gsettings", "--schemadir", schemas, "get", APP, "style",
                    env={**ENVIRONMENT, "GSETTINGS_BACKEND": "memory"})
        self.assertEqual(found.stdout, "'system'\n")

    def test_man_pages(self):
        for name in ("hbmg-explorer", "hbmg"):
            page = run("groff", "-man", "-ww", "-Tutf8", "-P-cbu",
                       self.share / f"man/man1/{name}.1")
            self.assertEqual(page.stderr, "")
        commands = re.findall(r"^  ([a-z]+) ", hbmg("--help").stdout, re.M)
        self.assertEqual([c for c in commands if not re.search(rf"^ +{c}\b", page.stdout, re.M)],
                         [])
        self.assertIn("solve", commands)

    def test_completion(self):
        script = 'source "$0"; COMP_WORDS=(hbmg "$@"); COMP_CWORD=$#; _hbmg; echo "${COMPREPLY[*]}"'
        env = {**ENVIRONMENT, "PATH": f"{self.program.parent}:{os.environ['PATH']}"}
        for words, expected in [
            (["re"], "render reproduce"), (["solve", "--tr"], "--trial"),
            (["solve", "--trial", "ilu-"], "ilu-sum ilu-updated"), (["reproduce", "bg"], "bg1 bg2"),
            (["solve", "--preset", "=", "he"], "helmholtz hemker"),
            (["solve", "--mesh", "sl"], "slit"),
        ]:
            found = run("bash", "-c", script, self.share / "bash-completion/completions/hbmg",
                        *words, env=env)
            self.assertEqual(found.stdout.strip(), expected)


if __name__ == "__main__":
    unittest.main()
