#!/usr/bin/env python3
"""Builds the Rust in each crate's README as a user would: with that crate and `ark-bn254` alone.

The doctests run the same examples, but they also see all that the crate itself depends on.
"""

import re
import shutil
import subprocess
from pathlib import Path

import tomllib

ROOT: Path = Path(__file__).resolve().parents[1]
USERS: Path = ROOT / "target" / "readmes"
FIELD: str = '{ version = "0.6", default-features = false, features = ["scalar_field"] }'


def program(example: str) -> str:
    """As rustdoc reads it: hidden lines count, and the last of them gives the result its type."""
    lines = re.sub(r"^# ", "", example, flags=re.MULTILINE)
    return f"pub fn example() -> Result<(), impl Sized> {{\n{lines}}}\n"


def write_user(crate: Path) -> str | None:
    """Returns the name of the package, unless the README has no Rust."""
    examples = re.findall(r"```rust\n(.*?)```", (crate / "README.md").read_text(), re.DOTALL)
    if not examples:
        return None
    used = tomllib.loads((crate / "Cargo.toml").read_text())["package"]["name"]
    name = f"user-of-{used}"

    (USERS / name / "src").mkdir(parents=True)
    (USERS / name / "Cargo.toml").write_text(
        f'[package]\nname = "{name}"\nedition = "2024"\n\n'
        f"[dependencies]\n{used} = {{ path = '{crate}' }}\nark-bn254 = {FIELD}\n"
    )
    complete = [text if "# Ok" in text else f"{text}Ok::<(), ()>(())\n" for text in examples]
    modules = [f"pub mod example_{i} {{\n{program(text)}}}\n" for i, text in enumerate(complete)]
    (USERS / name / "src/lib.rs").write_text("".join(modules))
    return name


def main() -> None:
    shutil.rmtree(USERS, ignore_errors=True)
    users = [name for crate in sorted(ROOT.glob("crates/*")) if (name := write_user(crate))]
    workspace = f'[workspace]\nmembers = {users}\nresolver = "3"\n'
    (USERS / "Cargo.toml").write_text(f"{workspace}\n[profile.dev]\ndebug = false\n")
    shutil.copy(ROOT / "Cargo.lock", USERS)

    # One at a time, so that none gains a feature from another.
    cargo = ["cargo", "check", "--quiet", "--target-dir", str(ROOT / "target" / "users")]
    for name in users:
        subprocess.run([*cargo, "--package", name], cwd=USERS, check=True)
    print(f"readmes: {len(users)} passed, 0 failed")


if __name__ == "__main__":
    main()
