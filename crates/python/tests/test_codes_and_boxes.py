"""The modules codes and boolean."""

import itertools

import numpy as np
import pytest

from lexgame import PointIdeal, boolean
from lexgame.codes import EvaluationCode, ReedSolomon


def test_a_code_is_checked_by_its_parity_check():
    plane = PointIdeal(itertools.product(range(5), repeat=2), 5, "deglex", "x y")
    code = EvaluationCode(plane, degree=2)
    assert (code.length, code.dimension, code.distance_bound()) == (25, 6, 15)
    assert not (code.generator() @ code.parity_check().T % 5).any()
    word = code.encode([1, 2, 3, 4, 0, 1]).tolist()
    assert code.recover([None] * 14 + word[14:]).tolist() == [1, 2, 3, 4, 0, 1]
    assert EvaluationCode(plane, polynomials=["1", "x^5", "x"]).dimension == 2


def test_a_list_has_every_near_message():
    code = ReedSolomon(range(1, 16), 2, 17)
    word = [*code.encode([1, 2])[:7], *code.encode([3, 5])[7:]]
    assert [m.coefficients for m in code.decode(word, 8)] == [[3, 5], [1, 2]]
    assert code.unique_radius() == 6 and len(code.decode(word, "max")) >= 2
    with pytest.raises(ValueError, match="out of reach"):
        code.decode(word, 14)


def test_a_normal_form_takes_the_values():
    table = np.random.default_rng(1).integers(8, size=(16, 8), dtype=np.uint8)
    forms = boolean.anf(table)
    assert [sum(f(x) << j for j, f in enumerate(forms)) for x in range(128)] == list(table.flat)
    assert all(
        f(x | int(y) << 7) == 0 for f in boolean.equations(table) for x, y in enumerate(table.flat)
    )


def test_majority_has_the_highest_immunity():
    table = [x.bit_count() > 4 for x in range(512)]
    [(degree, g, side)] = boolean.immunity(table)
    assert degree == g.degree == 5 and not any(g(x) for x in range(512) if table[x] == side)


@pytest.mark.parametrize("table", [[0, 1, 1], [0, -1], np.array([0, -1]), "012", "", [2**64, 0]])
def test_a_bad_table_is_refused(table):
    with pytest.raises(ValueError):
        boolean.anf(table)


def test_a_list_says_its_cost():
    code = ReedSolomon(range(255), 64, "2^8")
    assert 0 == code.list_cost(95) < code.list_cost(110) < code.list_cost(124)
    with pytest.raises(ValueError):
        code.list_cost(200)
