"""Builds and runs the Rust of the release's user docs against today's crates."""

import re
import shutil
import subprocess
from pathlib import Path

import release
import tomllib
from release import ROOT, SOURCE, WORK

USER: Path = WORK / "user"


def manifest(folder: Path) -> dict:
    return tomllib.loads((folder / "Cargo.toml").read_text())


def crates_to_pick() -> list[str]:
    """The facade, and the folders of the crates in the table "Which crate to pick"."""
    page = (SOURCE / "docs/architecture.md").read_text()
    table = page.split("## Which crate to pick")[1].split("\n## ")[0]
    uses = " ".join(re.findall(r"^\|.*\|(.*)\|$", table, re.MULTILINE))
    return sorted({"lexgame", *re.findall(r"`([a-z]+)`", uses)})


def own_dependency(folder: str) -> str:
    """A manifest line for today's crate, with every feature that the released one had."""
    released = manifest(SOURCE / "crates" / folder)
    name, features = released["package"]["name"], list(released.get("features", []))
    return f"{name} = {{ path = '{ROOT / 'crates' / folder}', features = {features} }}\n"


def other_dependencies() -> str:
    """Those that the examples have."""
    versions = manifest(SOURCE)["workspace"]["dependencies"]
    lines = ""
    for name, wanted in manifest(SOURCE / "crates/lexgame")["dev-dependencies"].items():
        if not name.startswith("lexgame"):
            listed = versions[name] if wanted.get("workspace") else wanted
            version = listed if isinstance(listed, str) else listed["version"]
            lines += f'{name} = "{version}"\n'
    return lines


def doctests(crates: list[str]) -> str:
    pages = [*release.manual(), *(SOURCE / f"crates/{name}/README.md" for name in crates)]
    blocks = [
        block
        for page in pages
        for block in re.findall(r"```rust\n.*?```", page.read_text(), re.DOTALL)
    ]
    return "".join(f'#[doc = r##"{b}"##]\npub mod program_{i} {{}}\n' for i, b in enumerate(blocks))


def examples() -> str:
    """A module for each, with a test that runs its `main`. They share one copy of each engine."""
    files = sorted((SOURCE / "crates/lexgame/examples").glob("*.rs"))
    return "".join(f'#[cfg(test)]\n#[path = r"{file}"]\nmod {file.stem};\n' for file in files)


def check() -> None:
    crates = crates_to_pick()
    dependencies = other_dependencies() + "".join(map(own_dependency, crates))

    shutil.rmtree(USER, ignore_errors=True)
    (USER / "src").mkdir(parents=True)
    (USER / "src/lib.rs").write_text(doctests(crates) + examples())
    (USER / "Cargo.toml").write_text(
        '[package]\nname = "user"\nedition = "2024"\n[workspace]\n'
        f"[profile.dev]\ndebug = false\n[dependencies]\n{dependencies}"
    )
    shutil.copy(ROOT / "Cargo.lock", USER)

    cargo = ["cargo", "test", "--quiet", "--target-dir", str(WORK / "user-target")]
    subprocess.run(cargo, cwd=USER, check=True)
