"""Our results against those of galois, SymPy, FLINT and Sage."""

import itertools
import random

import flint
import galois
import numpy as np
import pytest
import sympy

from lexgame import PointIdeal, Polynomial, ProjectiveIdeal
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


def test_an_integer_of_sympy_is_a_multiple_of_one():
    x, a = sympy.symbols("x a")
    ideal = PointIdeal(range(4), "2^2", names="x")
    assert str(ideal.reduce(sympy.expand((x + 1) ** 2))) == "x^2 + 1"
    assert ideal.reduce(x / a - 3) == ideal.reduce("3*x + 1")
    assert ideal.reduce((x + 1) ** 10**9) == ideal.reduce("x + 1")
    assert list(PointIdeal([sympy.Integer(5), sympy.Rational(-1, 2)], "3^2")) == [(2,), (1,)]

    nine = PointIdeal(range(9), "3^2", names="x")
    f = nine.interpolate([4, 7, 0, 8, 8, 1, 3, 2, 5])
    assert nine.reduce(f.to_sympy()) == nine.reduce(sympy.expand(4 * f.to_sympy())) == f
    assert Polynomial(0.1 * x - sympy.Rational(1, 3)) == Polynomial("x/10 - 1/3", names="x")
    for bad in (x / 3.0, 1e23 * x, sympy.sqrt(x), sympy.pi * x):
        with pytest.raises(ValueError):
            Polynomial(bad, names="x pi")


def test_a_polynomial_over_another_field_is_refused():
    x = sympy.Symbol("x")
    for f in (
        sympy.Poly(x + 6, x, modulus=7),
        sympy.ring("x", sympy.GF(7))[1] + 6,
        galois.Poly([1, 6], field=galois_field(7)),
        flint.nmod_poly([6, 1], 7),
        flint.fmpz_mod_poly_ctx(7)([6, 1]),
        flint.fq_default_poly_ctx(7)([6, 1]),
        flint.nmod_mpoly_ctx.get(["x"], modulus=7).gen(0) + 6,
    ):
        assert Polynomial(f, names="x") == Polynomial("x - 1", field=7, names="x")
        assert PointIdeal([1], "7^2", names="x").contains(f)
        for field in (11, "Q"):
            with pytest.raises(ValueError, match=r"over GF\(7\)"):
                PointIdeal([1], field, names="x").reduce(f)


def test_a_polynomial_is_no_number_and_no_list():
    for f in (galois.Poly([1, 0], field=galois_field(7)), flint.nmod_poly([0, 1], 7)):
        with pytest.raises(ValueError, match="which of x1, x2"):
            PointIdeal([(1, 2)], 7).contains(f)
        assert not PointIdeal([(1, 0)], 7).contains(Polynomial(f, names="x1"))
        for keywords in ({"points": f}, {"points": [f]}, {"points": [1], "multiplicities": f}):
            with pytest.raises(TypeError, match=type(f).__name__):
                PointIdeal(**keywords)


def test_a_matrix_has_a_point_in_each_row():
    rows = [[1, 2], [3, 4]]
    modular = flint.fmpz_mod_mat(rows, flint.fmpz_mod_ctx(7))
    for matrix in (sympy.Matrix(rows), flint.fmpz_mat(rows), flint.fmpq_mat(rows), modular):
        ideal = PointIdeal(matrix)
        assert list(ideal) == [(1, 2), (3, 4)]
        assert sympy.Matrix([3, 4]) in ideal and sympy.Point(1, 2) in ideal
    assert PointIdeal(flint.nmod_mat(rows, 5)).field == "5"


@pytest.mark.parametrize("p, degree", [(7, 1), (2**127 - 1, 1), (3, 4), (2, 40)])
def test_flint_finds_the_same_values(p, degree):
    field = flint.fq_default_ctx(p, degree)
    root = field.gen() if degree > 1 else field(3)
    theirs, nodes = flint.fq_default_poly_ctx(field)([1, root, 2]), [root**e for e in range(4)]
    ideal = PointIdeal(nodes)
    assert ideal.interpolate([theirs(a) for a in nodes]) == ideal.reduce(theirs) != 0
    assert PointIdeal(ideal.points, field).groebner_basis() == ideal.groebner_basis()


def test_a_modulus_is_shown_as_it_is_written():
    assert "GF(27) with modulus a^3 + 2*a + 1," in repr(PointIdeal([1], "3^3"))


def test_residues_of_flint_carry_their_field():
    for two in (flint.nmod(2, 7), flint.fmpz_mod_ctx(7)(2), sympy.GF(7)(2)):
        assert repr(PointIdeal([two]).groebner_basis()) == "[x1 - 2]"
        with pytest.raises(ValueError, match="GF.7"):
            PointIdeal([two], 11)
    assert PointIdeal([1], "2^2").reduce(flint.fmpz_poly([2, 1])) == 1


@pytest.mark.parametrize("field", ["2^8", "3^2", 31])
def test_galois_gets_the_same_polynomial(field):
    f = Polynomial("5*y^3 + 7", field=field, names="x y")
    assert (f.degree, f.field, f.to_galois()(6)) == (3, str(field), f(0, 6))
    assert Polynomial(f.to_galois(), names="y").modulus == f.modulus
    zero = Polynomial("0", field=field, names="x")
    assert zero.degree == -1 and zero.to_galois() == 0
    with pytest.raises(ValueError, match="one variable"):
        Polynomial("x*y", field=field, names="x y").to_galois()


def test_projective_membership_is_that_of_sympy():
    x, y, z = sympy.symbols("x y z")
    ideal = ProjectiveIdeal([(1, 1, 2), (0, 1, 0)], names="x y z", multiplicities=[1, 2])
    theirs = sympy.groebner([g.to_sympy() for g in ideal.groebner_basis()], x, y, z)
    line = 2 * x - z
    trials = [line, line**2, x * line + line**3, x**2 - x**3, x * line + 1, x * (x - y), 0 * x]
    answers = [ideal.contains(f) for f in trials]
    assert answers == [theirs.contains(f.expand()) for f in trials] and sum(answers) == 3


def test_sage_means_a_multiple_of_one_by_an_integer_coefficient():
    import passagemath_singular as sage

    x = sage.ZZ["x"].gen()
    assert str(PointIdeal(range(4), "2^2", names="x").reduce((x + 1) ** 2)) == "x^2 + 1"
    assert list(PointIdeal(sage.matrix(sage.GF(5), [[1, 2], [3, 4]]))) == [(1, 2), (3, 4)]
    assert len(PointIdeal(sage.GF(9, "z"))) == 9
    with pytest.raises(TypeError):
        PointIdeal(x + 1)
