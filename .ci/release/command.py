"""Runs a release's command and today's on the same calls, and compares their JSON.

Today's result may have further keys. Every released key must keep its value, and a call that
the release refused must end with the same status.
"""

import json
import os
import random
import shlex
import subprocess
import sys
from pathlib import Path

LARGE_FIELDS: list[str] = [
    "goldilocks",
    "bn254",
    "bls12-381",
    *map(str, [2**64 - 59, 2**127 - 1, 2**255 - 19, 2**521 - 1]),
]
FIELDS: list[str] = ["Q", "32003", "mersenne31", "2^8", "2^16", "3^5", *LARGE_FIELDS]

CALLS: list[str] = [
    "escalier three-points.csv --corners --star-set",
    "escalier gao-rodrigues-stroomer.csv --each",
    "escalier box.csv --order degrevlex --field 101 --corners",
    "escalier box.csv --columns 3,1 --dedupe",
    "separators gao-rodrigues-stroomer.csv",
    "separators three-points.csv --each --field bn254",
    "separators box.csv --reduced --order deglex --field babybear",
    "matrices three-points.csv",
    "matrices gao-rodrigues-stroomer.csv --each --field 7",
    "matrices box.csv --only inverse,multiplication --field bls12-381",
    "basis aes-sbox.csv --field 2",
    "basis aes-sbox.csv --field 2 --order degrevlex --max-degree 2",
    "basis gao-rodrigues-stroomer.csv --each --order degrevlex",
    "basis gao-rodrigues-stroomer.csv --multiplicity --dedupe --columns 1,2,2 --field 101",
    "basis gao-rodrigues-stroomer.csv --projective --field 32003",
    "basis gao-rodrigues-stroomer.csv --projective --order degrevlex",
    "basis box.csv --order weights:3,0,5 --field koalabear",
    "basis box.csv --order degrevlex --field bn254",
    "basis box.csv --field 2^4 --modulus a^4+a^3+1",
    "interpolate line.csv --values 2 --order degrevlex --field 65537",
    "reduce three-points.csv '(x + 2*y)^5 - 1/3' 'y^2'",
    "reduce box.csv '(x1 + x3)^1000000' --field goldilocks",
    "code box.csv --degree 2 --field 2^4",
    "code plane.csv --terms 1,x1,x1*x2 --field 31",
    "basis three-points.csv --field 256",
    "basis three-points.csv --field 2",
    "basis missing.csv",
    *(f"basis plane.csv --field {field}" for field in FIELDS),
    *(
        f"interpolate line.csv --values 2 --field {field}"
        for field in ["32003", "2^16", "3^7", *LARGE_FIELDS]
    ),
]


def build(source: Path, target: Path) -> Path:
    environment = os.environ | {"CARGO_TARGET_DIR": str(target)}
    cargo = ["cargo", "build", "--quiet", "--locked", "--workspace", "--bin", "lexgame"]
    subprocess.run(cargo, cwd=source, env=environment, check=True)
    return target / "debug" / "lexgame"


def write_inputs(folder: Path) -> None:
    """Point sets that are large enough for the matrix kernels and the subproduct trees."""
    draw = random.Random(1)
    tables = {
        "plane.csv": draw.sample([(x, y) for x in range(26) for y in range(26)], 330),
        "box.csv": draw.sample(
            [(x, y, z) for x in range(5) for y in range(5) for z in range(5)], 60
        ),
        "line.csv": [
            (x, draw.randrange(2000), draw.randrange(2000)) for x in draw.sample(range(2000), 600)
        ],
    }
    for name, rows in tables.items():
        (folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def run(binary: Path, call: str, folder: Path) -> tuple[int, list[dict[str, object]]]:
    """The exit status, and the object on each line."""
    done = subprocess.run(
        [binary, *shlex.split(call), "--format", "json"], cwd=folder, capture_output=True
    )
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def difference(
    old: tuple[int, list[dict[str, object]]], new: tuple[int, list[dict[str, object]]]
) -> str | None:
    (old_status, old_lines), (new_status, new_lines) = old, new
    if old_status != new_status:
        return f"the status was {old_status}, and is {new_status}"
    if len(old_lines) != len(new_lines):
        return f"there were {len(old_lines)} results, and there are {len(new_lines)}"
    for was, now in zip(old_lines, new_lines, strict=False):
        # A lower bound may rise. The released one is then under another key.
        bounds = was.get("distance_bound"), now.get("distance_bound")
        if isinstance(bounds[0], int) and isinstance(bounds[1], int) and bounds[0] <= bounds[1]:
            now["distance_bound"] = now.get("footprint_bound")
    changed = {
        key
        for was, now in zip(old_lines, new_lines, strict=False)
        for key in was
        if key not in now or now[key] != was[key]
    }
    return f"these keys changed: {', '.join(sorted(changed))}" if changed else None


def check(release: Path, root: Path) -> None:
    old, new = build(release, release.parent / "target"), build(root, root / "target")
    folder = release / "crates/cli/samples"
    write_inputs(folder)

    failed = answered = 0
    for call in CALLS:
        released = run(old, call, folder)
        answered += released[0] == 0
        if fault := difference(released, run(new, call, folder)):
            print(f"lexgame {call}: {fault}")
            failed += 1
    print(f"The release answers {answered} of the calls, and refuses {len(CALLS) - answered}.")
    print(f"command: {len(CALLS) - failed} passed, {failed} failed")
    if failed:
        sys.exit(1)
