"""The release, as the history has it, and the changes since then that the changelog excuses."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

COMMIT: str = "e5aaebf"
ROOT: Path = Path(__file__).resolve().parents[2]
WORK: Path = ROOT / "target" / "release-check"
SOURCE: Path = WORK / "source"
# The pages for those who work on the project promise nothing.
INTERNAL_PAGES: set[str] = {"architecture", "algorithms", "contributing"}


def unpack() -> None:
    """The files keep their dates, so Cargo builds them only once."""
    shutil.rmtree(SOURCE, ignore_errors=True)
    SOURCE.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
    subprocess.run(["tar", "-x"], cwd=SOURCE, input=archive, check=True)


def build(*arguments: str) -> Path:
    """Builds some of the release, and returns the folder of the products."""
    target = WORK / "target"
    cargo = ["cargo", "build", "--quiet", "--locked", "--target-dir", str(target)]
    subprocess.run([*cargo, *arguments], cwd=SOURCE, check=True)
    return target / "debug"


def todays_command() -> Path:
    # This is the build of the tests, with their features, so it may be there already.
    cargo = ["cargo", "test", "--quiet", "--locked", "--workspace", "--test", "command", "--no-run"]
    subprocess.run(cargo, cwd=ROOT, check=True)
    return ROOT / "target/debug/lexgame"


def manual() -> list[Path]:
    """The README and the pages for users."""
    pages = sorted((SOURCE / "docs").glob("*.md"))
    return [SOURCE / "README.md", *(page for page in pages if page.stem not in INTERNAL_PAGES)]


def judge(part: str, faults: dict[str, str | None]) -> None:
    """Takes each released call, with how it differs now if it does.

    An upgrade step excuses a call by the line `<!-- PART: some text of the call -->`. An excuse
    that no call needs is a fault too.
    """
    changelog = (ROOT / "docs/changelog.md").read_text()
    excuses: list[str] = re.findall(rf"^<!-- {part}: (.+) -->$", changelog, re.MULTILINE)
    changed = {call: fault for call, fault in faults.items() if fault}

    failures = [
        f"{call}: {fault}"
        for call, fault in changed.items()
        if not any(excuse in call for excuse in excuses)
    ]
    failures += [
        f"the changelog excuses `{excuse}`, which has not changed"
        for excuse in excuses
        if not any(excuse in call for call in changed)
    ]
    for failure in failures:
        print(failure)
    print(f"{part}: {len(faults) - len(changed)} passed, {len(failures)} failed")
    if failures or not faults:
        sys.exit(1)
