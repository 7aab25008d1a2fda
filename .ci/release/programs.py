"""Builds and runs a release's examples, READMEs and guide against today's crates.

They run twice: on today's facade, and on the release's own facade, which reaches each of today's
crates by its own path. Every name that a crate exported is also imported both ways.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import tomllib

EXPORT: re.Pattern[str] = re.compile(
    r"^(#\[doc\(hidden\)\]\n)?pub use \w+::\{?([^;}]+)\}?;", re.MULTILINE
)
THIRD_PARTY: str = """
ark-bn254 = "0.6"
ark-ff = "0.6"
ark-std = "0.6"
nalgebra = { version = "0.35", default-features = false, features = ["alloc"] }
"""


def libraries(release: Path) -> list[str]:
    """The folders of the crates that the release's facade is made of."""
    return re.findall(
        r"pub use lexgame_(\w+) as", (release / "crates/lexgame/src/lib.rs").read_text()
    )


def dependency(release: Path, root: Path, folder: str) -> str:
    """A manifest line for today's crate, with every feature that the released one had."""
    manifest = tomllib.loads((release / "crates" / folder / "Cargo.toml").read_text())
    path = root / "crates" / folder
    name, features = manifest["package"]["name"], list(manifest["features"])
    return f"{name} = {{ path = '{path}', features = {features} }}\n"


def imports(release: Path) -> str:
    """A module for each released path, which imports all the names that were there."""
    paths: list[tuple[str, Path]] = [
        (name, release / f"crates/{name}/src/lib.rs") for name in libraries(release)
    ]
    paths.append(("poly::univariate", release / "crates/poly/src/univariate/mod.rs"))

    lines: list[str] = ["#![allow(unused_imports)]"]
    for path, file in paths:
        names = ", ".join(
            names.strip(" \n,") for hidden, names in EXPORT.findall(file.read_text()) if not hidden
        )
        assert names, f"{file} exports nothing"
        for prefix in ("lexgame_", "lexgame::"):
            lines.append(f"mod path_{len(lines)} {{ use {prefix}{path}::{{{names}}}; }}")

    prelude = (release / "crates/lexgame/src/lib.rs").read_text().split("pub mod prelude")[1]
    names = ", ".join(re.findall(r"\w+(?=[,;}])", prelude))
    lines.append(f"mod prelude {{ use lexgame::prelude::{{{names}}}; }}")
    return "\n".join(lines) + "\n"


def doctests(pages: list[Path]) -> str:
    return "".join(
        f'#[doc = include_str!(r"{page}")]\npub mod page_{i} {{}}\n' for i, page in enumerate(pages)
    )


def write_package(folder: Path, dependencies: str, source: str) -> None:
    (folder / "src").mkdir(parents=True)
    (folder / "src/lib.rs").write_text(source)
    header = f'[package]\nname = "{folder.name}"\nedition = "2024"\n'
    (folder / "Cargo.toml").write_text(f"{header}\n[dependencies]{THIRD_PARTY}{dependencies}")


def add_examples(folder: Path, release: Path) -> None:
    """Each example has a test that runs its `main`."""
    shutil.copytree(release / "crates/lexgame/examples", folder / "tests")


def check(release: Path, root: Path) -> None:
    users = release.parent / "users"
    shutil.rmtree(users, ignore_errors=True)
    own_paths = "".join(dependency(release, root, name) for name in libraries(release))
    manual = [
        release / "README.md",
        release / "docs/guide.md",
        release / "crates/lexgame/README.md",
    ]
    readmes = [release / f"crates/{name}/README.md" for name in libraries(release)]

    facade = (release / "crates/lexgame/src/lib.rs").read_text().split("\n", 1)[1]
    write_package(users / "released-facade", own_paths, facade)
    packages = {
        "by-facade": (
            dependency(release, root, "lexgame") + own_paths,
            imports(release) + doctests(manual + readmes),
        ),
        "by-own-paths": (
            "lexgame = { path = '../released-facade', package = 'released-facade' }\n",
            doctests(manual),
        ),
    }
    for name, (dependencies, source) in packages.items():
        write_package(users / name, dependencies, source)
        add_examples(users / name, release)

    workspace = (
        f'[workspace]\nmembers = {list(packages)}\nresolver = "3"\n\n[profile.dev]\ndebug = false\n'
    )
    (users / "Cargo.toml").write_text(workspace)
    shutil.copy(root / "Cargo.lock", users)
    environment = os.environ | {"CARGO_TARGET_DIR": str(release.parent / "users-target")}
    subprocess.run(
        ["cargo", "test", "--quiet", "--workspace"], cwd=users, env=environment, check=True
    )
