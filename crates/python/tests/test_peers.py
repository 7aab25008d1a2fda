"""Our results against those of galois, SymPy and Sage."""

import itertools
import random

import galois
import numpy as np
import pytest
import sympy

from lexgame import PointIdeal
from lexgame.codes import ReedSolomon


def galois_field(size):
    return galois.GF(size, compile="python-calculate")


@pytest.mark.parametrize("size", [2**8, 3**3, 31, 2**32, 2**89 - 1])
def test_galois_finds_the_same_interpolant(size):
    field = galois_field(size)
    x, y = field(list(range(3, 12))), field.Random(9, seed=1)
    theirs = galois.lagrange_poly(x, y)
    for ideal in (PointIdeal(x), PointIdeal(list(x)), PointIdeal(x.tolist(), field)):
        f = ideal.interpolate(y)
        assert f == ideal.reduce(theirs) and f(field(20)) == int(theirs(20))


def test_an_element_of_another_field_is_refused():
    with pytest.raises(ValueError, match="modulus"):
        PointIdeal(galois_field(2**8)([1, 2]), "2^8")
    with pytest.raises(ValueError, match="GF.31"):
        PointIdeal([1, 2]).interpolate(galois_field(31)([1, 2]))


def test_a_codeword_of_galois_is_decoded():
    field = galois_field(2**4)
    theirs = galois.ReedSolomon(15, 7, field=field)
    codeword = theirs.encode(field.Random(7, seed=2))[::-1]
    ours = ReedSolomon(theirs.alpha ** np.arange(15), 7)
    word = codeword.copy()
    word[[1, 5, 6, 12]] += field(9)

    [message] = ours.decode(word)
    assert message.errors == [1, 5, 6, 12]
    assert ours.encode(message.coefficients).tolist() == codeword.tolist()
    assert ours.decode(word, erasures=[5, 6])[0].errors == [1, 12]


@pytest.mark.parametrize(
    "ours, theirs", [("lex", "lex"), ("deglex", "grlex"), ("degrevlex", "grevlex")]
)
def test_sympy_finds_the_same_basis(ours, theirs):
    x, y = sympy.symbols("x y")
    points = [(sympy.Rational(1, 2), 0), (0, 1), (0, -2), (3, 1)]
    products = map(sympy.prod, itertools.product(*[(x - a, y - b) for a, b in points]))
    expected = sympy.groebner(list(products), y, x, order=theirs, domain="QQ")

    ideal = PointIdeal(points, order=ours, names=[x, y])
    assert {g.to_sympy() for g in ideal.groebner_basis()} == set(expected.exprs)
    f = (x / 3 + y) ** 5
    assert ideal.reduce(f).to_sympy() == expected.reduce(f.expand())[1]


@pytest.mark.parametrize("size", [0, 32003, 2**8, 5**2, 2**20])
def test_sage_finds_the_same_basis(size):
    import passagemath_singular as sage

    field = sage.GF(size, "z") if size else sage.QQ
    ring, draw = sage.PolynomialRing(field, "y, x", order="degrevlex"), random.Random(3)
    (y, x), base = ring.gens(), field.gen() + 2
    points = list({(base ** draw.randrange(9), base ** draw.randrange(9)) for _ in range(8)})
    theirs = ring.ideal(1)
    for a, b in points:
        theirs = theirs.intersection(ring.ideal(x - a, y - b))

    for ideal in (
        PointIdeal(points, field, "degrevlex", "x y"),
        PointIdeal(points, None, "degrevlex", "x y"),
    ):
        assert {g.to_sage(ring) for g in ideal.groebner_basis()} == set(theirs.groebner_basis())
        f = (base * x + y) ** 6
        assert ideal.reduce(f).to_sage(ring) == theirs.reduce(f)

    line = PointIdeal(sage.vector([base, base**2]), field, names="t").groebner_basis()[0]
    assert line.to_sage(field["t"])(base) == 0
    with pytest.raises(ValueError):
        line.to_sage(sage.GF(3)["t"])
