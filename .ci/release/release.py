"""A release, as the history has it."""

import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parents[2]
WORK: Path = ROOT / "target" / "releases"


@dataclass(frozen=True)
class Release:
    commit: str

    @property
    def source(self) -> Path:
        return WORK / self.commit / "source"

    @property
    def records(self) -> Path:
        """The folder of what the release's own code has written."""
        return Path(__file__).parent / self.commit

    @property
    def has_python(self) -> bool:
        return (self.source / "crates/python").is_dir()

    def unpack(self) -> None:
        """The files keep their dates, so Cargo builds them only once."""
        shutil.rmtree(self.source, ignore_errors=True)
        self.source.mkdir(parents=True)
        archive = subprocess.check_output(["git", "archive", self.commit], cwd=ROOT)
        subprocess.run(["tar", "-x"], cwd=self.source, input=archive, check=True)

    def build(self, *arguments: str) -> Path:
        """Builds some of the release, and returns the folder of the products."""
        target = WORK / self.commit / "target"
        cargo = ["cargo", "build", "--quiet", "--locked", "--target-dir", str(target)]
        subprocess.run([*cargo, *arguments], cwd=self.source, check=True)
        return target / "debug"
