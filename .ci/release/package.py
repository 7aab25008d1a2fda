"""Runs a release's Python page on today's package, and opens the pickles that it wrote."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from release import Release

PICKLES: Path = Path(__file__).parent / "pickles.py"
# The first has the manual's sessions and program, and the second the sample of each stored version.
TESTS: list[str] = ["test_manual.py", "test_stored.py"]


def record(release: Release) -> None:
    library = release.build("--package", "lexgame-python") / "liblexgame_native.so"
    package = release.source / "crates/python/python"
    shutil.copy(library, package / "lexgame/_native.abi3.so")
    subprocess.run(
        [sys.executable, PICKLES, "write", release.records / "objects.pickle"],
        env=os.environ | {"PYTHONPATH": str(package)},
        check=True,
    )


def check(releases: list[Release]) -> None:
    for release in releases:
        if not release.has_python:
            continue
        tests = [release.source / "crates/python/tests" / name for name in TESTS]
        pytest = [sys.executable, "-m", "pytest", "--quiet", "-p", "no:cacheprovider"]
        subprocess.run([*pytest, *tests], cwd=release.source, check=True)
        stored = release.records / "objects.pickle"
        subprocess.run([sys.executable, PICKLES, "read", stored], check=True)
