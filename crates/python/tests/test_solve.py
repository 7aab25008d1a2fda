"""From equations to their points, and back."""

import pickle

import galois
import pytest
import sympy

from lexgame import PointIdeal, Polynomial, analyse, solve


@pytest.mark.parametrize("field", [5, 2**31 - 1, "2^8", "2^64", "bn254"])
@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_solving_undoes_a_basis(field, order):
    points = [(0, 1), (0, 4), (2, 1), (3, 3), (4, 0)]
    ideal = PointIdeal(points, field, order, "b a2", multiplicities=[1, 2, 1, 1, 1])
    assert solve(ideal.groebner_basis()) == points
    assert solve(ideal.export("text"), field) == points


def test_a_curve_gives_its_ideal():
    curve = solve(["y^4 + y = x^5"], field="2^4")
    assert len(PointIdeal(curve, "2^4")) == 64 == solve("y^4 + y = x^5", "2^4", count=True)


def test_other_libraries_keep_their_meaning():
    x, y = sympy.symbols("x2 x10")
    assert solve([sympy.Eq(x**2, 4), y - x - 1], 7) == [(2, 3), (5, 6)]
    assert solve([x + 2], "2^2") == [(0,)] and solve(["x + 2"], "2^2", integers="digits") == [(2,)]
    assert solve(galois.Poly.Roots([3, 200], field=galois.GF(256))) == [(3,), (200,)]
    assert solve([Polynomial("z - 1", field=3, names="z"), "a^2 = z"]) == [(1, 1), (1, 2)]
    assert solve([], 2, "x y") == [(0, 0), (0, 1), (1, 0), (1, 1)]


def test_what_cannot_be_solved_says_why():
    assert len(solve("x*y = 1", "bn254", limit=3)) == 3
    for arguments, words in [
        (("x*y = 1", "bn254"), "dimension 1.*limit"),
        (("x - 1",), "finite field"),
        ((["x - 1", "y + * 2"], 7), "line 2, column 5"),
        ((["x - z"], 7, "x y"), "no variable"),
        (([], 7), "variables="),
    ]:
        with pytest.raises(ValueError, match=words):
            solve(*arguments)
    with pytest.raises(TypeError):
        solve([True], 7, "x")


def test_an_analysis_has_the_basis_of_sympy():
    x, y, z = sympy.symbols("x y z")
    for equations, dimension, degree in [
        ([x**2 + y * z - 1, y**2 - x * z, z**2 - x - 3], 0, 8),
        ([y - x**2, z - x**3 - y], 1, None),
        ([x * y - 1, x * z, z - 1], -1, 0),
        ([x**8 - x, y, z], 0, 8),
    ]:
        for order, theirs in [("degrevlex", "grevlex"), ("lex", "lex"), ("deglex", "grlex")]:
            found = analyse(equations, 7, order=order)
            expected = sympy.groebner(equations, z, y, x, modulus=7, order=theirs).exprs
            assert found.basis == [Polynomial(f, field=7, names="x y z") for f in expected[::-1]]
            assert (found.dimension, found.degree) == (dimension, degree)
    assert pickle.loads(pickle.dumps(found)) == found and found.solving_degree == 8
