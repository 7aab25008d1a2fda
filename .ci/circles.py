#!/usr/bin/env python3
"""Fails if two source files of a crate use each other, directly or through others.

A file uses another if it names one of that file's items by a path. A re-export is followed to the
file that defines the item, and is no use in itself. Tests are left out.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# The names from the root of a crate down to a module or an item.
Names = tuple[str, ...]

CRATES: Path = Path(__file__).resolve().parents[1] / "crates"
USE: re.Pattern[str] = re.compile(r"^\s*(pub(?:\(\w+\))? )?use ([^;]+);", re.MULTILINE)


def code(file: Path) -> str:
    without_tests = re.split(
        r"^#\[(?:test\]|cfg\(test\)\]\nmod \w+ \{)", file.read_text(), flags=re.M
    )
    return re.sub(r"//.*", "", without_tests[0])


def expand(tree: str) -> list[Names]:
    """The paths in a tree such as `a::{b, c::{d, e}}`."""
    tree = re.sub(r" as \w+|\s", "", tree)
    group = re.compile(r"([\w:]*)\{([^{}]*)\}")
    while group.search(tree):
        tree = group.sub(lambda m: ",".join(m[1] + leaf for leaf in m[2].split(",") if leaf), tree)
    return [tuple(path.removesuffix("::self").split("::")) for path in tree.split(",") if path]


class Crate:
    def __init__(self, source: Path) -> None:
        self.files: dict[Names, Path] = {}
        for file in source.rglob("*.rs"):
            names = file.relative_to(source).with_suffix("").parts
            if names[-1] != "tests":
                self.files[names[:-1] if names[-1] in ("lib", "main", "mod") else names] = file

    def absolute(self, module: Names, path: Names) -> Names | None:
        """The path from the root, or None if it leads out of the crate."""
        if path[0] == "crate":
            return path[1:]
        if path[0] == "super":
            return self.absolute(module[:-1], path[1:]) or module[:-1] + path[1:]
        return module + path if (*module, path[0]) in self.files else None

    def imports(self, module: Names) -> Iterator[tuple[bool, Names]]:
        """Each path that a module imports from its crate, after whether it exports it."""
        for public, tree in USE.findall(code(self.files[module])):
            for path in expand(tree):
                if found := self.absolute(module, path):
                    yield bool(public), found

    def home(self, path: Names) -> Names:
        """The module that defines an item."""
        depth = max(n for n in range(len(path) + 1) if path[:n] in self.files)
        module, rest = path[:depth], path[depth:]
        for _, source in self.imports(module) if rest else ():
            if source[-1] == rest[0] and source[:depth] == module and source != path:
                return self.home(source)
        return module

    def uses(self, module: Names) -> set[Names]:
        body = re.sub(r"\bmod \w+;", "", USE.sub("", code(self.files[module])))
        words = set(re.findall(r"\w+", body))
        paths = [path for public, path in self.imports(module) if not public or path[-1] in words]
        for inline in re.findall(r"(?<![\w:])\w+(?:::\w+)+", body):
            if found := self.absolute(module, tuple(inline.split("::"))):
                paths.append(found)
        return {self.home(path) for path in paths} - {module}

    def circle(self) -> list[Path]:
        try:
            graphlib.TopologicalSorter({m: self.uses(m) for m in self.files}).prepare()
        except graphlib.CycleError as error:
            return [self.files[module].relative_to(CRATES) for module in reversed(error.args[1])]
        return []


def main() -> None:
    circles = [circle for source in CRATES.glob("*/src") if (circle := Crate(source).circle())]
    for circle in circles:
        print(" uses ".join(map(str, circle)), file=sys.stderr)
    sys.exit(1 if circles else 0)


if __name__ == "__main__":
    main()
