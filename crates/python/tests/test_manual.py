"""The examples of the docstrings and of the manual."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lexgame

ROOT = Path(__file__).parents[3]


def test_docstrings():
    names = ["lexgame", *(f"lexgame.{m.name}" for m in pkgutil.iter_modules(lexgame.__path__))]
    finder, runner, public = doctest.DocTestFinder(), doctest.DocTestRunner(), vars(lexgame)
    tests = [
        t for name in names for t in finder.find(importlib.import_module(name), extraglobs=public)
    ]
    for kind in (value for value in public.values() if isinstance(value, type)):
        tests += finder.find(kind, module=False, extraglobs=public)
    for test in tests:
        runner.run(test)
    assert runner.failures == 0 and runner.tries > 40


@pytest.mark.parametrize("page", ["README.md", "crates/python/README.md", "docs/python.md"])
def test_sessions(page):
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(sessions, {}, page, page, 0)
    )
    assert result.failed == 0 and result.attempted > 0


@pytest.mark.parametrize("number", [0, 1])
def test_the_programs(tmp_path, number):
    page = (ROOT / "docs/python.md").read_text("utf-8")
    program, output = re.findall(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.S)[number]
    (tmp_path / "program.py").write_text(program, "utf-8")
    assert subprocess.check_output([sys.executable, tmp_path / "program.py"], text=True) == output


def test_only_numpy_is_imported():
    code = "import sys, lexgame; print({'sympy', 'galois', 'pandas', 'sage'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
