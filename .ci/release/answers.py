"""Holds the JSON of today's command against the recorded answers of the release.

Today's result may have further keys. Every released key must keep its value, and a call that
the release refused must end with the same status.
"""

import hashlib
import json
import random
import shlex
import subprocess
from pathlib import Path
from typing import Any

import release

RECORDS: Path = Path(__file__).parent / "answers.jsonl"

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
    "escalier hermite.csv --columns 1,2,3,4 --derivatives hasse --order deglex --field 7",
    "interpolate hermite.csv --derivatives plain",
    "interpolate hermite.csv --derivatives hasse --at 2,3 --field bn254",
    "interpolate hermite.csv --derivatives plain --field 2",
    "separators hermite.csv --columns 1,2,3,4 --derivatives plain --reduced --at 1,1",
    "matrices hermite.csv --columns 1,2,3,4 --derivatives plain --order degrevlex --field 101",
    "separators box.csv --at 7,8,9 --field 2^100",
    "separators gao-rodrigues-stroomer.csv --reduced --each --order deglex --field 11",
    "escalier box.csv --each --order degrevlex --field 3^2",
    "basis box.csv --star-set --order degrevlex --field 101",
    "basis box.csv --border --order deglex --max-degree 3 --field 101",
    "decode word.csv --dimension 3",
    "decode word.csv --dimension 2 --errors max --field 101",
    "decode word.csv --degree 2 --field 101",
    "decode word.csv --terms x1^2+1,x1,1 --as-given --field 101",
    "decode word.csv --terms x1^2+1,x1,1 --field 101",
    "fan gao-rodrigues-stroomer.csv",
    "basis box.csv --factored --field 101",
    "reduce box.csv 'x1^7*x2' --quotients --field 101",
    "solve curve.txt --field 2^4",
    "boolean anf aes.c",
    "boolean equations aes.c",
]

# The exit status, the number of results, and a digest for each key.
Answer = dict[str, Any]


def write_inputs(folder: Path) -> None:
    """Point sets that are large enough for the matrix kernels and the subproduct trees."""
    draw = random.Random(1)
    tables: dict[str, list[Any]] = {
        "plane.csv": draw.sample([(x, y) for x in range(26) for y in range(26)], 330),
        "box.csv": draw.sample(
            [(x, y, z) for x in range(5) for y in range(5) for z in range(5)], 60
        ),
        "line.csv": [
            (x, draw.randrange(2000), draw.randrange(2000)) for x in draw.sample(range(2000), 600)
        ],
        "hermite.csv": [
            (0, 1, 0, 0, 4),
            (0, 1, 1, 0, 5),
            (1, 1, 0, 0, 6),
            (0, 1, 2, 0, 1),
            (0, 1, 0, 1, 3),
        ],
        "word.csv": list(enumerate([42, 43, "?", 51, 58, 0, 78, 91])),
    }
    for name, rows in tables.items():
        (folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    (folder / "curve.txt").write_text("y^4 + y = x^5\n")


def answer(binary: Path, call: str, folder: Path) -> Answer:
    done = subprocess.run(
        [binary, *shlex.split(call), "--format", "json"], cwd=folder, capture_output=True
    )
    results = [json.loads(line) for line in done.stdout.splitlines()]

    # Under `--each` a key has a value on each line.
    keys = {key: [result.get(key) for result in results] for line in results for key in line}
    digests = {key: digest(values) for key, values in keys.items()}
    return {"status": done.returncode, "results": len(results), "keys": digests}


def digest(values: list[Any]) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:12]


def difference(old: Answer, new: Answer) -> str | None:
    for part in ("status", "results"):
        if old[part] != new[part]:
            return f"its {part}: {old[part]} then, and {new[part]} now"
    changed = [key for key, was in old["keys"].items() if new["keys"].get(key) != was]
    return f"these keys changed: {', '.join(changed)}" if changed else None


def samples() -> Path:
    folder = release.SOURCE / "crates/cli/samples"
    write_inputs(folder)
    return folder


def record() -> None:
    binary, folder = release.build("--package", "lexgame-cli") / "lexgame", samples()
    lines = [json.dumps({"call": call, **answer(binary, call, folder)}) + "\n" for call in CALLS]
    RECORDS.write_text("".join(lines))


def check() -> None:
    binary, folder = release.todays_command(), samples()
    recorded = map(json.loads, RECORDS.read_text().splitlines())
    faults = {old["call"]: difference(old, answer(binary, old["call"], folder)) for old in recorded}
    release.judge("answers", faults)
