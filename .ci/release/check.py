#!/usr/bin/env python3
"""Holds the working tree to its releases: what was written against one must still work.

usage: check.py [programs | command]
"""

import shutil
import subprocess
import sys
from pathlib import Path

import command
import programs

RELEASES: list[str] = ["4fc895a"]
ROOT: Path = Path(__file__).resolve().parents[2]


def unpack(commit: str, folder: Path) -> Path:
    """The source of a commit. Its files keep their dates, so Cargo builds it only once."""
    source = folder / "source"
    shutil.rmtree(source, ignore_errors=True)
    source.mkdir(parents=True)
    archive = subprocess.run(
        ["git", "archive", commit], cwd=ROOT, check=True, stdout=subprocess.PIPE
    )
    subprocess.run(["tar", "-x"], cwd=source, input=archive.stdout, check=True)
    return source


def main(parts: list[str]) -> None:
    checks = {"programs": programs.check, "command": command.check}
    if not set(parts) <= checks.keys():
        sys.exit(__doc__)
    for commit in RELEASES:
        release = unpack(commit, ROOT / "target" / "releases" / commit)
        for part in parts or checks:
            print(f"Checking the {part} of release {commit}", flush=True)
            checks[part](release, ROOT)


if __name__ == "__main__":
    main(sys.argv[1:])
