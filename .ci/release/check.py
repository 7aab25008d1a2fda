#!/usr/bin/env python3
"""Holds the working tree to its release: what follows that one's user docs must still work.

usage: check.py [programs] [sessions] [answers] [package]
       check.py record

`package` needs today's Python package in the environment, as `.ci/python` leaves it.
`record` builds the release, and stores its command's answers and its pickles beside this file.
"""

import sys
from collections.abc import Callable

import answers
import package
import programs
import release
import sessions

CHECKS: dict[str, Callable[[], None]] = {
    "programs": programs.check,
    "sessions": sessions.check,
    "answers": answers.check,
    "package": package.check,
}


def main(parts: list[str]) -> None:
    if parts != ["record"] and not set(parts) <= CHECKS.keys():
        sys.exit(__doc__)
    release.unpack()
    if parts == ["record"]:
        answers.record()
        package.record()
        return
    for part in parts or CHECKS:
        print(f"Checking the released {part}", flush=True)
        CHECKS[part]()


if __name__ == "__main__":
    main(sys.argv[1:])
