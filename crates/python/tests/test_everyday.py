"""Points that leave, given terms, division, and the arithmetic of polynomials."""

import pickle
import random
from fractions import Fraction

import galois
import numpy as np
import pytest
import sympy

from lexgame import PointIdeal, Polynomial, ProjectiveIdeal


@pytest.mark.parametrize("field", [2, 101, "2^8", "bn254", "Q"])
@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_results_are_those_of_the_points_that_remain(field, order):
    draw, held = random.Random(1), []
    ideal = PointIdeal(field=field, order=order, names="x y z")
    for step in range(40):
        point = tuple(draw.randrange(2) for _ in range(3))
        if point in held:
            before = set(ideal.escalier)
            held.remove(point)
            assert {ideal.remove(point)} == before - set(ideal.escalier)
        else:
            held.append(point)
            ideal.insert(point)
        if step == 25:
            ideal.track()
        fresh = PointIdeal(held, field=field, order=order, names="x y z")
        assert (list(ideal), ideal.escalier) == (held, fresh.escalier)
        assert ideal.groebner_basis() == fresh.groebner_basis()
    assert pickle.loads(pickle.dumps(ideal)).escalier == ideal.escalier


def test_a_point_that_is_not_there_changes_nothing():
    ideal = PointIdeal([(1, 0), (0, 1)])
    copy = ideal.copy()
    for point in [(5, 5), (1,), (1, 0, 0)]:
        with pytest.raises(ValueError):
            ideal.remove(point)
    ideal.remove((1, 0))
    assert (list(ideal), len(copy), copy.escalier) == ([(0, 1)], 2, [(0, 0), (1, 0)])

    line = ProjectiveIdeal([(1, 2), (0, 1)])
    line.remove((0, 5))
    assert list(line) == [(1, 2)]


def test_a_fit_undoes_sharing_on_a_box():
    draw, p = random.Random(2), 2**61 - 1
    box = [(i, j) for i in range(4) for j in range(4)]
    f = Polynomial({term: draw.randrange(p) for term in box}, field=p)
    points = [(draw.randrange(p), draw.randrange(p)) for _ in range(17)]
    assert PointIdeal(points, p).fit(box, f(points)) == f
    with pytest.raises(ValueError, match="15"):
        PointIdeal(points[:15], p).fit(box, f(points[:15]))
    with pytest.raises(ValueError, match="no polynomial"):
        PointIdeal(points, p).fit(box[1:], f(points))


@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_the_quotients_give_the_polynomial_back(order):
    ideal = PointIdeal([(1, 0), (0, 1), (0, 2), (3, 3)], 101, order, "x y")
    f = Polynomial("(x + 2*y + 3)^5", field=101, names="x y")
    quotients, remainder = ideal.divide(f)
    parts = zip(quotients, ideal.groebner_basis(), strict=True)
    assert sum(q * g for q, g in parts) + remainder == f and remainder == ideal.reduce(f)


def test_arithmetic_agrees_with_sympy():
    f, g = Polynomial("x^2 - y/2", names="x y"), Polynomial("z + x", names="z x")
    ours = (f * g - 3 * f + Fraction(1, 3)) ** 2 - (-g) + (1 - f) * np.int64(2)
    a, b = f.to_sympy(), g.to_sympy()
    theirs = (a * b - 3 * a + sympy.Rational(1, 3)) ** 2 + b + (1 - a) * 2
    assert sympy.expand(ours.to_sympy() - theirs) == 0 and ours.names == ("x", "y", "z")
    assert (f - f) ** 0 == 1


def test_scalars_mean_what_they_mean_elsewhere():
    field = galois.GF(4)
    x = Polynomial("x", field=field, names="x")
    assert (x * field(2) + 1) ** 2 == Polynomial("3*x^2 + 1", field=field, names="x")
    assert x * sympy.Integer(2) == 0


def test_what_has_no_product_is_refused():
    f = Polynomial("x + 1", field=7, names="x")
    for other in ["x", [1], None]:
        with pytest.raises(TypeError):
            f + other
    for bad in [lambda: f + Polynomial("x", field=11, names="x"), lambda: f**-1, lambda: f * 0.5]:
        with pytest.raises(ValueError):
            bad()
    with pytest.raises(ValueError, match="too large"):
        Polynomial("x", field=7, names="x") ** 2**40
    with pytest.raises(ValueError, match="too large"):
        Polynomial("3", names="x") ** 2**40
    line = PointIdeal([1, 2], "bn254", max_memory=10**6).interpolate([3, 5])
    with pytest.raises(MemoryError):
        line ** (10**6)
