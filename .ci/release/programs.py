"""Builds and runs each release's examples, READMEs and guide against today's crates.

They run on today's facade. The examples also run on the release's own facade, which reaches each of
today's crates by its own path, and every name that a crate exported is imported both ways.
"""

import re
import shutil
import subprocess
from pathlib import Path

import tomllib
from release import ROOT, WORK, Release

EXPORT: re.Pattern[str] = re.compile(
    r"^(#\[doc\(hidden\)\]\n)?pub (?:use \w+::\{?([^;}]+)\}?;|(?:fn|struct|enum|trait) (\w+))",
    re.MULTILINE,
)
THIRD_PARTY: str = """
ark-bn254 = { version = "0.6", default-features = false, features = ["scalar_field"] }
ark-ff = "0.6"
ark-poly = "0.6"
ark-std = "0.6"
nalgebra = { version = "0.35", default-features = false, features = ["alloc"] }
"""
# The libraries that the facade leaves out.
FRONT_ENDS: list[str] = ["formats", "draw", "dynamic"]
USERS: Path = WORK / "users"


def facade_parts(source: Path) -> list[str]:
    """The folders of the crates that a release's facade is made of."""
    facade = (source / "crates/lexgame/src/lib.rs").read_text()
    return re.findall(r"pub use lexgame_(\w+) as", facade)


def libraries(source: Path) -> list[str]:
    others = [name for name in FRONT_ENDS if (source / "crates" / name).is_dir()]
    return facade_parts(source) + others


def dependency(source: Path, folder: str) -> str:
    """A manifest line for today's crate, with every feature that the released one had."""
    manifest = tomllib.loads((source / "crates" / folder / "Cargo.toml").read_text())
    name, features = manifest["package"]["name"], list(manifest.get("features", []))
    return f"{name} = {{ path = '{ROOT / 'crates' / folder}', features = {features} }}\n"


def exports(file: Path, path: str) -> list[str]:
    """The public paths in a module, and in those inside it."""
    text = file.read_text()
    lists = [used or defined for hidden, used, defined in EXPORT.findall(text) if not hidden]
    names = [name.split()[-1] for names in lists for name in names.split(",") if name.strip()]
    assert names, f"{file} exports nothing"

    paths = [f"{path}::{name}" for name in names]
    for module in re.findall(r"^(?<!hidden\)\]\n)pub mod (\w+);", text, re.MULTILINE):
        single = file.parent / f"{module}.rs"
        inner = single if single.exists() else file.parent / module / "mod.rs"
        paths += exports(inner, f"{path}::{module}")
    return paths


def imports(source: Path) -> str:
    """An import for each released path."""
    paths: list[str] = []
    for name in libraries(source):
        own = exports(source / f"crates/{name}/src/lib.rs", name)
        paths += [f"lexgame_{path}" for path in own]
        if name in facade_parts(source):
            paths += [f"lexgame::{path}" for path in own]

    prelude = (source / "crates/lexgame/src/lib.rs").read_text().split("pub mod prelude")[1]
    paths += [f"lexgame::prelude::{name}" for name in re.findall(r"\w+(?=[,;}])", prelude)]
    return "".join(f"use {path} as _;\n" for path in paths)


def doctests(source: Path) -> str:
    pages = [source / "README.md", source / "docs/guide.md"]
    pages += [source / f"crates/{name}/README.md" for name in ["lexgame", *libraries(source)]]
    return "".join(
        f'#[doc = include_str!(r"{page}")]\npub mod page_{i} {{}}\n' for i, page in enumerate(pages)
    )


def examples(source: Path) -> str:
    """A module for each, with a test that runs its `main`. They share one copy of each engine."""
    files = sorted((source / "crates/lexgame/examples").glob("*.rs"))
    return "".join(f'#[cfg(test)]\n#[path = r"{file}"]\nmod {file.stem};\n' for file in files)


def write_package(name: str, dependencies: str, source: str) -> str:
    folder = USERS / name
    (folder / "src").mkdir(parents=True)
    (folder / "src/lib.rs").write_text(f"#![allow(unused_imports)]\n{source}")
    header = f'[package]\nname = "{name}"\nedition = "2024"\n'
    (folder / "Cargo.toml").write_text(f"{header}\n[dependencies]{THIRD_PARTY}{dependencies}")
    return name


def write_user(release: Release) -> str:
    """The package with all of a release's programs, on today's facade."""
    source = release.source
    crates = "".join(dependency(source, name) for name in ["lexgame", *libraries(source)])
    programs = imports(source) + doctests(source) + examples(source)
    return write_package(f"user-{release.commit}", crates, programs)


def write_user_of_own_paths(release: Release) -> str:
    """The package with its examples, on its own facade."""
    source = release.source
    crates = "".join(dependency(source, name) for name in facade_parts(source))
    released = (source / "crates/lexgame/src/lib.rs").read_text().split("\n", 1)[1]
    facade = write_package(f"facade-{release.commit}", crates, released)

    renamed = f"lexgame = {{ path = '../{facade}', package = '{facade}' }}\n"
    return write_package(f"own-paths-{release.commit}", renamed, examples(source))


def check(releases: list[Release]) -> None:
    shutil.rmtree(USERS, ignore_errors=True)
    members = [write(r) for r in releases for write in (write_user, write_user_of_own_paths)]
    workspace = f'[workspace]\nmembers = {members}\nresolver = "3"\n'
    (USERS / "Cargo.toml").write_text(f"{workspace}\n[profile.dev]\ndebug = false\n")
    shutil.copy(ROOT / "Cargo.lock", USERS)

    cargo = ["cargo", "test", "--quiet", "--workspace", "--target-dir", str(WORK / "users-target")]
    subprocess.run(cargo, cwd=USERS, check=True)
