"""Runs each command of the release's manual on today's binary. It must print what is shown."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import release


def sessions(page: Path) -> list[tuple[str, str]]:
    """The commands of a page, each with its output."""
    blocks = "".join(re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL))
    return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.MULTILINE)


def difference(command: str, shown: str, folder: str, binary: Path) -> str | None:
    environment = os.environ | {"PATH": f"{binary.parent}:{os.environ['PATH']}"}
    done = subprocess.run(
        ["sh", "-c", command], cwd=folder, env=environment, capture_output=True, text=True
    )
    if done.returncode:
        return f"status {done.returncode}: {done.stderr}"
    return None if done.stdout == shown else f"it prints\n{done.stdout}"


def first_command() -> tuple[str, str]:
    """That of the README, which shows it as a call of Cargo."""
    readme = (release.SOURCE / "README.md").read_text()
    [(arguments, shown)] = re.findall(
        r"cargo run --release -- (.*?)\n```\s*```text\n(.*?)```", readme, re.DOTALL
    )
    return f"lexgame {arguments}", shown


def check() -> None:
    binary = release.todays_command()
    command, shown = first_command()
    faults = {command: difference(command, shown, str(release.SOURCE), binary)}

    for page in [*release.manual(), release.SOURCE / "crates/cli/README.md"]:
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(release.SOURCE / "crates/cli/samples", folder, dirs_exist_ok=True)
            for command, shown in sessions(page):
                faults[f"{page.name}: {command}"] = difference(command, shown, folder, binary)
    release.judge("sessions", faults)
