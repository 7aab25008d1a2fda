"""Ideals against their definitions."""

import itertools
import json
import random
from fractions import Fraction

import numpy as np
import pytest

import lexgame
from lexgame import PointIdeal, Polynomial, ProjectiveIdeal

FIELDS = ["Q", 2, 2**31 - 1, 2**32 - 5, 2**64 - 59, "bn254", "2^521-1", "2^8", "3^2", "2^128"]
ORDERS = ["lex", "degrevlex", (2, 1, 3)]
THREE = [(1, 0), (0, 1), (0, 2)]


def some_points(field, count=7):
    grid = list(itertools.product(range(2 if field == 2 else 4), repeat=3))
    return random.Random(1).sample(grid, count)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("field", FIELDS)
def test_one_by_one_is_all_at_once(field, order):
    points = some_points(field)
    whole, growing = PointIdeal(points, field, order), PointIdeal([], field, order, "x1 x2 x3")
    assert [growing.insert(point) for point in points] == whole.escalier == growing.escalier
    assert growing.groebner_basis() == whole.groebner_basis()
    assert list(whole) == points and points[3] in whole and len(whole) == 7

    for g in whole.groebner_basis() + whole.janet_basis() + whole.border_basis():
        assert not g(points).any() and whole.contains(g) and whole.reduce(str(g)) == 0
    assert [g.lead for g in whole.groebner_basis()] == whole.corners
    assert [g.lead for g in whole.janet_basis()] == whole.star_set

    values = [1, 0, 0, 1, 1, 0, 1]
    f = whole.interpolate(values)
    assert f(points).tolist() == values == whole.interpolate_at(values, points).tolist()
    assert set(f.terms()) <= set(whole.escalier)
    for separators in (whole.separators(), whole.reduced_separators()):
        assert np.array_equal([q(points) for q in separators], np.eye(7))


def test_matrices_fit_together():
    ideal = PointIdeal(THREE, names="x, y")
    b, c = ideal.evaluation_matrix(), ideal.inverse_matrix()
    assert np.array_equal(b @ c, np.eye(3)) and type(c[0, 0]) is Fraction
    assert np.array_equal(ideal.multiplication_matrix("y") @ b, b * ideal.points[:, 1])
    assert np.array_equal(ideal.separators_at(THREE), np.eye(3))

    ideal.track()
    ideal.insert((5, 5))
    assert np.array_equal(
        ideal.multiplication_matrix(0), PointIdeal(list(ideal)).multiplication_matrix(0)
    )


@pytest.mark.parametrize(
    "field, dtype", [(7, np.int64), (2**64 - 59, np.uint64), ("2^64", np.uint64), ("bn254", object)]
)
def test_the_field_decides_the_type_of_an_array(field, dtype):
    assert PointIdeal(THREE, field).inverse_matrix().dtype == dtype


def test_no_points_and_one_point():
    ideal = PointIdeal(names="x")
    assert (ideal.escalier, ideal.groebner_basis(), ideal.interpolate([])) == ([], [1], 0)
    assert ideal.evaluation_matrix().shape == (0, 0) and list(ideal) == []
    assert ideal.insert(3) == (0,) and str(ideal.groebner_basis()) == "[x - 3]"


def test_multiplicities_are_derivatives():
    fat = PointIdeal([(0, 0)], order="deglex")
    assert fat.insert((1, 2), multiplicity=2) == (1, 0)
    rows = [(0, 0), (1, 2), (1, 2), (1, 2)]
    by_orders = PointIdeal(rows, order="deglex", orders=[(0, 0), (0, 0), (1, 0), (0, 1)])
    assert (fat.conditions, fat.escalier) == (by_orders.conditions, by_orders.escalier)
    assert fat.groebner_basis() == by_orders.groebner_basis()

    triple = PointIdeal([1], multiplicities=3)
    assert str(triple.interpolate([1, 2, 1], derivatives="hasse")) == "x1^2"
    with pytest.raises(ValueError, match='derivatives="plain"'):
        triple.interpolate([1, 2, 1])
    with pytest.raises(ValueError, match="factorial"):
        PointIdeal([1], 2, multiplicities=3).interpolate([1, 0, 1], derivatives="plain")


def test_projective_points_are_classes():
    ideal = ProjectiveIdeal([(2, 4), (0, 3)], 7)
    assert list(ideal) == [(1, 2), (0, 1)] and (3, 6) in ideal
    with pytest.raises(ValueError, match="repeats"):
        ideal.insert((3, 6))
    ideal.insert((1, 0), multiplicity=2)
    assert ideal.hilbert_function() == [1, 2, 3, 4]
    assert json.loads(ideal.export("json"))["hilbert_function"] == [1, 2, 3, 4]


def test_exports_and_pictures_are_those_of_the_command():
    ideal = PointIdeal(THREE, names="x, y")
    assert ideal.export("text").splitlines()[1:] == list(map(str, ideal.groebner_basis()))
    assert ideal.export("singular", "matrices").startswith("ring R = 0, (y, x)")
    assert PointIdeal([1], multiplicities=2).export("text").endswith("x1^2 - 2*x1 + 1\n")
    assert ideal.interpolate([0, "1/2", 1])._repr_latex_() == r"$\frac{1}{2}\,y$"
    assert "<svg" in ideal.bar_code()._repr_svg_() and "P3" in ideal.draw("staircase")


@pytest.mark.parametrize(
    "error, call",
    [
        (ValueError, lambda i: i.insert((1, 7))),
        (ValueError, lambda i: i.insert((1, 2, 3))),
        (ValueError, lambda i: i.insert(())),
        (ValueError, lambda i: i.insert((1, Fraction(1, 7)))),
        (ValueError, lambda i: i.insert((5, 5), multiplicity=0)),
        (ValueError, lambda i: i.insert((5, 5), multiplicity=-1)),
        (MemoryError, lambda i: i.insert((5, 5), multiplicity=90_000)),
        (TypeError, lambda i: i.insert((5, None))),
        (TypeError, lambda i: i.insert([(5, 5), (6, 6)])),
        (ValueError, lambda i: i.extend([(5, 5), (6, 6), (5, 5)])),
        (ValueError, lambda i: i.extend([(5, 5), (6,)])),
        (ValueError, lambda i: i.extend([(5, 5), (1, 0)], multiplicities=2)),
        (ValueError, lambda i: i.extend([(5, 5), (5, 5)], orders=[(0, 0), (2, 0)])),
        (ValueError, lambda i: i.interpolate([1, 2])),
        (ValueError, lambda i: i.reduce("z +")),
        (ValueError, lambda i: i.reduce(Polynomial("x1", names="x1"))),
        (ValueError, lambda i: i.multiplication_matrix(2)),
        (ValueError, lambda i: i.groebner_basis(max_degree=1)),
        (ValueError, lambda i: i.export("pdf")),
        (ValueError, lambda i: PointIdeal(THREE, 6)),
        (ValueError, lambda i: PointIdeal(THREE, names="x, x")),
        (ValueError, lambda i: PointIdeal(THREE, order=[1])),
        (ValueError, lambda i: PointIdeal()),
        (TypeError, lambda i: PointIdeal(THREE, 7.0)),
        (ValueError, lambda i: lexgame.BarCode([(0, 0), (2, 0)]).corners),
    ],
)
def test_a_refused_call_changes_nothing(error, call):
    ideal = PointIdeal(THREE, 7)
    with pytest.raises(error):
        call(ideal)
    assert list(ideal) == THREE and ideal.insert((5, 5)) == (2, 0)


def test_the_memory_limit_is_kept():
    with pytest.raises(MemoryError, match="max_memory"):
        PointIdeal(range(2000), 32003, max_memory=10**6).inverse_matrix()
