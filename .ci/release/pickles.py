"""Pickles one of each kind of object, or checks that such files open whole.

usage: pickles.py write FILE
       pickles.py read FILE...

Each object is stored beside the answers that it gave, as plain values.
"""

import pickle
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

import lexgame
from lexgame import boolean
from lexgame.codes import EvaluationCode, ReedSolomon


def samples() -> list[Any]:
    plane = lexgame.PointIdeal([(x, y) for x in range(4) for y in range(3)], 7, "degrevlex", "u v")
    plane.track()
    fat = lexgame.PointIdeal([(1, 2), (3, 200)], "2^8", "weights:1,2", multiplicities=[2, 1])
    fat.extend([(1, 2)], orders=[(2, 0)])
    rational = lexgame.PointIdeal([(Fraction(-1, 3), 2), (10**30, 0), (0, 0)])
    large = lexgame.PointIdeal([-1, 5, 2**200], "bn254", max_memory=10**9)
    conic = lexgame.ProjectiveIdeal([(1, t, t * t) for t in range(5)], 101, "degrevlex")
    line = ReedSolomon(range(1, 8), dimension=3, field="2^4", modulus="a^4+a^3+1")
    square = lexgame.PointIdeal([(6, 11, 0, 4), (13, 3, 15, 8), (10, 2, 1, 12)], 17)
    square.insert((5, 9, 14, 7))
    return [
        *(plane, fat, rational, large, conic, lexgame.PointIdeal(field=7, names="x")),
        *fat.groebner_basis(),
        *rational.separators(),
        large.interpolate([1, 2, 3]),
        plane.bar_code(),
        EvaluationCode(plane, degree=2),
        EvaluationCode(plane, polynomials=["u + 1", "u*v"]),
        EvaluationCode(plane, polynomials=["2*u + v", "u^5", "v + 3*u", "u*v + 1"]),
        EvaluationCode(plane, polynomials=["2*u + v", "u^5"], as_given=True),
        ReedSolomon([1, 2, 3, 4], dimension=2, field=7, multipliers=[3, 1, 4, 1]),
        ReedSolomon.cyclic(9, 5, field="2^8", modulus=0x11D, first_root=0, reverse=True),
        square,
        *rational.factored_basis(),
        *rational.fan(),
        line,
        *line.decode([1, None, 1, 1, 0, 1, 1]),
        *boolean.anf([12, 5, 6, 11, 9, 0, 10, 13]),
        *boolean.immunity("00010111"),
    ]


def answers(thing: Any) -> Any:
    if isinstance(thing, lexgame.PointIdeal | lexgame.ProjectiveIdeal):
        ring = thing.field, thing.modulus, thing.order, thing.names
        conditions = getattr(thing, "conditions", None)
        return ring, list(thing), conditions, [g.terms() for g in thing.groebner_basis()]
    if isinstance(thing, lexgame.Polynomial):
        return thing.terms(), thing.lead
    if isinstance(thing, lexgame.BarCode):
        return thing.terms, thing.draw()
    if isinstance(thing, EvaluationCode | ReedSolomon):
        return [int(symbol) for symbol in thing.encode(list(range(1, thing.dimension + 1)))]
    return repr(thing)


def main(mode: str, files: list[Path]) -> None:
    if mode == "write":
        files[0].write_bytes(pickle.dumps([(thing, answers(thing)) for thing in samples()]))
        return
    stored = [pair for file in files for pair in pickle.loads(file.read_bytes())]
    changed = [thing for thing, released in stored if answers(thing) != released]
    for thing in changed:
        print(f"{thing!r} does not answer as it did")
    print(f"pickles: {len(stored) - len(changed)} passed, {len(changed)} failed")
    sys.exit(1 if changed or not stored else 0)


if __name__ == "__main__":
    main(sys.argv[1], list(map(Path, sys.argv[2:])))
