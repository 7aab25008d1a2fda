#!/usr/bin/env python3
"""Holds the working tree to its releases: what was written against one must still work.

usage: check.py [programs] [command] [package]
       check.py record COMMIT

`package` needs today's Python package in the environment, as `.ci/python` leaves it.
`record` builds a release, and stores its command's answers and its pickles beside this file.
"""

import sys

import command
import package
import programs
from release import Release

RELEASES: list[Release] = [Release("4fc895a"), Release("594d8ee")]
CHECKS = {"programs": programs.check, "command": command.check, "package": package.check}


def record(release: Release) -> None:
    release.unpack()
    release.records.mkdir(exist_ok=True)
    command.record(release)
    if release.has_python:
        package.record(release)


def check(parts: list[str]) -> None:
    for release in RELEASES:
        release.unpack()
    for part in parts:
        print(f"Checking the released {part}", flush=True)
        CHECKS[part](RELEASES)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["record", commit]:
            record(Release(commit))
        case parts if set(parts) <= CHECKS.keys():
            check(parts or list(CHECKS))
        case _:
            sys.exit(__doc__)
