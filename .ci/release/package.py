"""Runs the release's Python pages on today's package, and opens the pickles of every version."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import release

PICKLER: Path = Path(__file__).parent / "pickles.py"
# Each file is named after the commit that wrote it. One is removed only if another has its version.
PICKLES: Path = Path(__file__).parent / "pickles"


def record() -> None:
    library = release.build("--package", "lexgame-python") / "liblexgame_native.so"
    package = release.SOURCE / "crates/python/python"
    shutil.copy(library, package / "lexgame/_native.abi3.so")
    subprocess.run(
        [sys.executable, PICKLER, "write", PICKLES / f"{release.COMMIT}.pickle"],
        env=os.environ | {"PYTHONPATH": str(package)},
        check=True,
    )


def check() -> None:
    manual = release.SOURCE / "crates/python/tests/test_manual.py"
    pytest = [sys.executable, "-m", "pytest", "--quiet", "-p", "no:cacheprovider"]
    subprocess.run([*pytest, manual], cwd=release.SOURCE, check=True)
    subprocess.run([sys.executable, PICKLER, "read", *sorted(PICKLES.iterdir())], check=True)
