"""With too little memory, hbmg gives a result or a message. It neither aborts nor hangs."""

import resource
import unittest

from common import BUILD, TestInFolder, hbmg

MEGABYTE = 2**20
FOREIGN_LINE = r"(?m)^(?!hbmg: |.*%$)."  # neither a message of ours nor progress
LARGE = ["--refine", 6, "--beta", "30,70", "--max-iter", 3]
COMMANDS = [
    ["solve", *LARGE, "--threads", 32],
    ["solve", *LARGE, "--method", "direct"],
    ["solve", *LARGE, "--method", "auto"],
    ["solve", *LARGE, "--method", "w", "--accel", "bicg", "--coarse-operator", "rediscretised"],
    ["solve", *LARGE, "--smoother", "exact", "--measure", "h1"],
    ["solve", *LARGE, "--method", "smoother", "--accel", "gmres", "--max-iter", 80],
    ["solve", "--adapt", 30000, "--beta", "300,0", "--max-iter", 3],
    ["solve", "--mesh", "irregular:180", "--coarsen", "algebraic", "--max-iter", 3],
    ["sweep", *LARGE, "--threads", 2, "--vary", "method=hbmg,two-grid,auto,v"],
    ["render", *LARGE, "--view", "matrix", "-o", "picture.png"],
    ["render", *LARGE, "--view", "solution", "-o", "picture.png"],
    ["render", *LARGE, "--view", "surface", "-o", "picture.png"],
    ["export", *LARGE, "-o", "run.vtu"],
    ["solve", "--mesh", "large.msh", "--coarsen", "none", "--method", "smoother", "--max-iter", 1,
     "--save", "large.hbmg"],
    ["solve", "large.hbmg"],
]


def limited(megabytes, *arguments, **options):
    """Runs hbmg as under ulimit -v. The time limit is there only to end a hang."""
    def set_limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)
    return hbmg(*arguments, status=None, preexec_fn=set_limit, timeout=300, **options)


def least_to_start():
    """The libraries take more or less by the system, so the ladder starts from here."""
    return next(megabytes for megabytes in range(32, 4096, 8)
                if limited(megabytes, "--version").returncode == 0)


@unittest.skipIf(b"__asan_init" in (BUILD / "hbmg").read_bytes(),
                 "the sanitizers reserve terabytes of addresses")
class Memory(TestInFolder):
    def test_every_limit_gives_a_result_or_a_message(self):
        start = least_to_start()
        hbmg("export", *LARGE, "-o", self.folder / "large.msh", status=None)
        for command in COMMANDS:
            with self.subTest(command=command):
                self.climb(start, command)

    def test_auto_goes_on_and_says_so_when_a_direct_solve_does_not_fit(self):
        stalling = ["solve", "--refine", 6, "--method", "auto", "--threads", 1, "--max-iter", 33,
                    "--directions", 5, "--scheme", "galerkin", "--strength", "1e5", "--beta",
                    "2*(2*y-1)*(1-(2*x-1)^2),-2*(2*x-1)*(1-(2*y-1)^2)"]
        start = least_to_start()
        for megabytes in range(start + 64, start + 1024, 12):
            done = limited(megabytes, *stalling)
            if "for a direct solve in its place" in done.stdout + done.stderr:
                self.assertRegex(done.stdout, r"not converged\D+33 steps")
                return
            self.assertNotEqual(done.returncode, 0, "no limit lay between the two needs")
        self.fail("no limit was high enough")

    def climb(self, start, command):
        """Raises the limit until the command has all that it needs."""
        for megabytes in (start + 8 + int(8 * rung**1.4) for rung in range(60)):
            done = limited(megabytes, *command, cwd=self.folder)
            self.assertIn(done.returncode, (0, 1, 2), (megabytes, done.stderr))
            self.assertNotRegex(done.stderr, FOREIGN_LINE, megabytes)
            if "not enough memory" not in done.stdout + done.stderr:
                self.assertNotEqual(done.returncode, 2, (megabytes, done.stderr))
                self.assertGreater(megabytes, start + 8, "the first limit must be too low")
                return
        self.fail("no limit was high enough")


if __name__ == "__main__":
    unittest.main()
