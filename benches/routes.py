#!/usr/bin/env python3
"""Times each call of the Python package beside other routes to the same answer.

Each route starts from the points, so its planning counts. Arguments pick the rows that have them.
"""

import itertools
import math
import random
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

import lexgame
from lexgame import PointIdeal, Polynomial
from lexgame.codes import EvaluationCode, ReedSolomon

Point = tuple[int, ...]
Route = Callable[[], Any]
# The name of the obvious call, that call, and the other routes.
Row = tuple[str, Route, list[Route]]

BABY_BEAR = 15 * 2**27 + 1
# A call may take so many times as long as the best route, and so many seconds more.
FACTOR, SLACK = 2, 0.003
PATIENCE = 3.0


@dataclass
class Scene:
    name: str
    field: int | str
    order: str
    points: list[Point]
    others: list[Point]

    def ideal(self, points: list[Point] | None = None) -> PointIdeal:
        rows = self.points if points is None else points
        return PointIdeal(rows, self.field, self.order, plain=True)

    def draw(self, count: int) -> list[int]:
        """Elements that any of the fields has."""
        rng = random.Random(count)
        return [rng.randrange(2 if self.field == 2 else 251) for _ in range(count)]


def scenes() -> Iterator[Scene]:
    rng = random.Random(1)

    def scattered(count: int, sides: list[int]) -> list[Point]:
        cells = rng.sample(range(math.prod(sides)), count)
        strides = [math.prod(sides[:i]) for i in range(len(sides))]
        return [tuple(c // t % s for t, s in zip(strides, sides, strict=True)) for c in cells]

    def grid(*sides: int) -> list[Point]:
        return list(itertools.product(*map(range, sides)))

    def coset(size: int, shift: int) -> list[Point]:
        root = pow(31, (BABY_BEAR - 1) // size, BABY_BEAR)
        return [(shift * pow(root, i, BABY_BEAR) % BABY_BEAR,) for i in range(size)]

    yield Scene("roots of unity 4096", BABY_BEAR, "lex", coset(4096, 1), coset(8192, 31))
    yield Scene("line 1500", "bn254", "lex", scattered(1500, [2**60]), scattered(1500, [2**60]))
    yield Scene("integers 3000", 65537, "lex", grid(6001)[1:3001], grid(6001)[3001:])
    yield Scene("square 48", 65537, "degrevlex", grid(48, 48), grid(96, 96))
    yield Scene("cube 11", 2, "degrevlex", grid(*[2] * 11), scattered(500, [2] * 11))
    for order in ("lex", "degrevlex"):
        for name, field, count, sides in [
            ("plane", 32003, 24, [7, 7]),
            ("plane", 32003, 2000, [63, 63]),
            ("space", 2**31 - 1, 700, [10**6] * 3),
            ("bits", 2, 1000, [2] * 20),
            ("plane", "2^8", 900, [256, 256]),
        ]:
            both = scattered(count, sides), scattered(count, sides)
            yield Scene(f"{name} {count}", field, order, *both)


def changes(scene: Scene) -> Iterator[Row]:
    ideal, points = scene.ideal, scene.points

    def leads(changed: PointIdeal) -> list[Any]:
        return [g.lead for g in changed.groebner_basis()]

    def after(start: list[Point], method: str, point: Point) -> list[Any]:
        changed = ideal(start)
        getattr(changed, method)(point)
        return leads(changed)

    def anew(before: list[Point], now: list[Point]) -> list[Any]:
        ideal(before).exponents()
        return leads(ideal(now))

    yield "remove", lambda: after(points, "remove", points[0]), [lambda: anew(points, points[1:])]
    yield (
        "insert",
        lambda: after(points[:-1], "insert", points[-1]),
        [lambda: anew(points[:-1], points)],
    )
    yield "corners", lambda: ideal().corners, [lambda: leads(ideal())]
    if scene.order != "lex":
        low = [lambda: [lead for lead in leads(ideal()) if sum(lead) <= 4]]
        yield "max_degree", lambda: [g.lead for g in ideal().groebner_basis(4)], low


def reductions(scene: Scene) -> Iterator[Row]:
    ideal, kept, size = scene.ideal, scene.ideal(), len(scene.points)
    names, columns = kept.names, list(kept.points.T)
    f = kept.interpolate(scene.draw(size))
    for kind, g in [
        ("standard", f),
        (
            "long",
            f * Polynomial(f"({names[0]} + 1)^9 + {names[-1]}^40", field=scene.field, names=names),
        ),
        (
            "short",
            Polynomial(f"{names[-1]}^{3 * size} + {names[0]}", field=scene.field, names=names),
        ),
    ]:
        by_values = [lambda g=g: ideal().interpolate(g(*columns))]
        by_division = (
            [] if kind == "short" and len(names) > 1 else [lambda g=g: ideal().divide(g)[1]]
        )
        yield f"reduce, {kind}", lambda g=g: ideal().reduce(g), by_values + by_division
        is_zero = [lambda g=g: ideal().reduce(g) == 0, lambda g=g: not g(*columns).any()]
        yield f"contains, {kind}", lambda g=g: ideal().contains(g), is_zero


def interpolations(scene: Scene) -> Iterator[Row]:
    ideal, size, kept = scene.ideal, len(scene.points), scene.ideal()
    values, terms = scene.draw(size), kept.escalier
    for width, count in [(1, 1), (1, None), (16, None)]:
        at, rows = scene.others[:count], np.reshape(scene.draw(width * size), (width, size))
        columns = list(np.array(at, dtype=np.uint64).T)
        routes: list[Route] = [
            lambda at=at, rows=rows: ideal().interpolate_at(rows, at),
            lambda at=at, rows=rows: ideal().transfer_to(ideal(at))(rows.T).T,
            lambda at=columns, rows=rows: [f(*at) for f in ideal().interpolate_many(rows)],
        ]
        for name, route in zip(["interpolate_at", "transfer_to"], routes, strict=False):
            yield f"{name}, {width} to {len(at)}", route, [r for r in routes if r is not route]

    yield "fit", lambda: ideal().fit(terms, values), [lambda: ideal().interpolate(values)]
    if all(point[0] for point in scene.points) and isinstance(scene.field, int):
        shifted, p = [(t[0] + 1, *t[1:]) for t in terms], scene.field
        scaled = [v * pow(x, -1, p) % p for v, (x, *_) in zip(values, scene.points, strict=True)]
        x1 = Polynomial("x1", field=p, names=kept.names)
        route = [lambda: x1 * ideal().interpolate(scaled)]
        yield "fit, shifted", lambda: ideal().fit(shifted, values), route

    if scene.field != "bn254":
        units, few = np.identity(size, np.uint8), scene.others[:8]
        by_units = [lambda: ideal().interpolate_at(units, few).T]
        yield "separators_at", lambda: ideal().separators_at(few), by_units
        last = [lambda: ideal().interpolate_many(units)[-1]]
        yield "reduced_separators", lambda: ideal().reduced_separators()[-1], last


def codes(scene: Scene) -> Iterator[Row]:
    ideal, size, kept = scene.ideal, len(scene.points), scene.ideal()
    is_line = len(kept.names) == 1
    if scene.order == "lex" and not is_line:
        return
    degree = sorted(map(sum, kept.escalier))[size // 8]

    def code() -> EvaluationCode:
        return EvaluationCode(ideal(), degree=degree)

    def line() -> ReedSolomon:
        return ReedSolomon([x for (x,) in scene.points], degree + 1, scene.field)

    terms = code().terms
    message = scene.draw(len(terms))
    word, columns = code().encode(message).tolist(), list(kept.points.T)
    f = Polynomial(dict(zip(terms, message, strict=True)), field=scene.field, names=kept.names)
    lost = random.Random(1).sample(range(size), code().footprint_bound() // 2)

    def values() -> Any:
        ideal().exponents()
        return f(*columns)

    makers: list[Any] = [code, line] if is_line else [code]
    for make in makers:
        name = type(make()).__name__
        yield f"{name}.encode", lambda m=make: m().encode(message), [values]
        is_low = [lambda: ideal().interpolate(word).degree <= degree]
        yield f"{name}.contains", lambda m=make: m().contains(word), is_low
        recovers = [lambda m=m: m().recover(word, erasures=lost) for m in makers]
        decodes = [lambda m=m: m().decode(word, erasures=lost)[0].coefficients for m in makers]
        yield f"{name}.recover", recovers[makers.index(make)], decodes
        yield f"{name}.decode", decodes[makers.index(make)], decodes + recovers

    if size > 60:
        basis = kept.interpolate_many(np.reshape(scene.draw(60 * size), (60, size)))
        yield (
            "as_given",
            lambda: EvaluationCode(ideal(), polynomials=basis, as_given=True).generator(),
            [lambda: [g(*columns) for g in ideal().escalier and basis]],
        )


def equations(scene: Scene) -> Iterator[Row]:
    basis, lex = scene.ideal().groebner_basis(), PointIdeal(scene.points, scene.field, plain=True)
    if scene.order != "lex" and len(basis) < 400:
        lex_basis = lex.groebner_basis()

        def by_lex() -> list[Point]:
            scene.ideal().multiplication_matrix(0)
            return lexgame.solve(lex_basis)

        yield "solve", lambda: lexgame.solve(basis), [by_lex]


def tables() -> Iterator[Row]:
    rng = random.Random(1)
    bits, cube = [rng.randrange(2) for _ in range(1 << 14)], range(1 << 14)
    points = [[i >> j & 1 for j in range(14)] for i in cube]
    by_ideal = [lambda: PointIdeal(points, 2, plain=True).interpolate(bits).degree]
    yield "boolean.anf", lambda: lexgame.boolean.anf(bits)[0].degree, by_ideal
    yield "interpolate, cube 14", by_ideal[0], [lambda: lexgame.boolean.anf(bits)[0].degree]

    pair = [[0] * 300, [1] * 300]
    weights = [[1 + (i != j) for j in range(300)] for i in range(300)]
    each = [lambda: len({tuple(PointIdeal(pair, 7, w, plain=True).corners) for w in weights})]
    yield "fan, 2 points in 300", lambda: len(PointIdeal(pair, 7, plain=True).fan()), each

    shares = lexgame.sharing.deal(42, threshold=2000, parties=2000, field="bn254")
    route = [
        lambda: PointIdeal(list(shares), "bn254").interpolate_at(list(shares.values()), [0])[0]
    ]
    yield (
        "sharing.recover",
        lambda: lexgame.sharing.recover(shares, 2000, field="bn254").secret,
        route,
    )


def seconds(route: Route) -> tuple[float, Any]:
    """The least time of a few runs, and the answer. There is none if it runs out of patience."""
    best, spent, answer = PATIENCE, 0.0, None
    for _ in range(3):
        signal.setitimer(signal.ITIMER_REAL, PATIENCE)
        start = time.perf_counter()
        try:
            answer = route()
        except (KeyboardInterrupt, MemoryError):
            return PATIENCE, None
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
        elapsed = time.perf_counter() - start
        best, spent = min(best, elapsed), spent + elapsed
        if spent > 0.05:
            break
    return best, answer if isinstance(answer, Polynomial) else np.array(answer, object).tolist()


def compare(place: str, rows: Iterator[Row]) -> Iterator[bool]:
    """Prints the rows whose call is too slow, and tells for each row whether it is."""
    for name, call, routes in rows:
        if not all(word in f"{name} {place}" for word in sys.argv[1:]):
            continue
        (ours, answer), others = seconds(call), [seconds(r) for r in routes if r is not call]
        assert all(None in (answer, other) or answer == other for _, other in others), (name, place)
        best = min(taken for taken, _ in others)
        if is_slow := ours > FACTOR * best + SLACK:
            times = f"{1e3 * ours:.1f} ms | {1e3 * best:.1f} ms | {ours / best:.1f}"
            print(f"| {name} | {place} | {times} |", flush=True)
        yield is_slow


def main() -> None:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    warnings.simplefilter("ignore", lexgame.Note)
    print("| Call | Points | Time | The best other route | Times as long |\n" + "|---" * 5 + "|")
    verdicts = list(compare("", tables()))
    for scene in scenes():
        place = f"{scene.name} over {scene.field}, {scene.order}"
        for rows in (changes, reductions, interpolations, codes, equations):
            verdicts += compare(place, rows(scene))
    print(f"\n{sum(verdicts)} of {len(verdicts)} calls take over {FACTOR} times as long.")


if __name__ == "__main__":
    main()
