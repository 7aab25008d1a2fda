"""Pickles and copies."""

import copy
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from lexgame import PointIdeal, ProjectiveIdeal, boolean
from lexgame.codes import EvaluationCode, ReedSolomon


def ideals():
    """What each `version-*.pickle` holds. No sample is ever written again."""
    fat = PointIdeal(
        [(1, 2), (3, 200)], "2^8", "weights:1,2", "s t", modulus=0x11D, multiplicities=[2, 1]
    )
    fat.extend([(1, 2)], orders=[(2, 0)])
    fat.insert((9, 9))
    tracked = PointIdeal([(1, 0), (0, 1), (0, 30000)], 32003, max_memory=10**9)
    tracked.track()
    return [
        tracked,
        fat,
        PointIdeal([(Fraction(-1, 3), 2), (10**30, 0)], order="degrevlex"),
        PointIdeal([-1, 5], "bn254"),
        PointIdeal(field=7, names="x"),
        ProjectiveIdeal([(2, 4, 1), (0, 3, 1)], 7, "deglex", multiplicities=[1, 2]),
    ]


def summary(ideal):
    ring = type(ideal), ideal.field, ideal.modulus, ideal.order, ideal.names
    return ring, list(ideal), getattr(ideal, "conditions", None), ideal.groebner_basis()


def stored(name):
    return pickle.loads((Path(__file__).parent / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("version", [1, 2])
def test_each_version_opens(version):
    assert list(map(summary, stored(f"version-{version}"))) == list(map(summary, ideals()))


@pytest.mark.parametrize("version, word", [(1, [3, 5, 7]), (2, [5, 6, 7])])
def test_a_stored_code_keeps_the_basis_that_it_had(version, word):
    """Both are `EvaluationCode(PointIdeal([1, 2, 3], 11), polynomials=["x1 + 1", "2 - x1"])`."""
    code = stored(f"code-{version}")
    assert code.encode([2, 1]).tolist() == word
    assert pickle.loads(pickle.dumps(code)).encode([2, 1]).tolist() == word


def test_a_new_code_on_an_old_ideal_is_on_its_polynomials():
    code = EvaluationCode(stored("version-1")[0], polynomials=["x1 + 1", "2"])
    assert code.encode([1, 1]).tolist() == [4, 3, 3]


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_clone_is_equal_and_apart(clone):
    for ideal in ideals():
        before, other = summary(ideal), clone(ideal)
        assert summary(other) == before
        other.insert([6] * len(ideal.names))
        assert summary(ideal) == before and len(other) == len(ideal) + 1


def test_results_can_be_sent():
    ideal = ideals()[0]
    results = [
        ideal.groebner_basis(),
        ideals()[1].groebner_basis(),
        ideal.separators(),
        boolean.immunity("0110"),
    ]
    assert pickle.loads(pickle.dumps(results)) == results
    for code in (EvaluationCode(ideal, polynomials=["1", "x1"]), ReedSolomon([1, "1/2", -4], 2)):
        assert list(pickle.loads(pickle.dumps(code)).encode([1, 2])) == list(code.encode([1, 2]))
    assert pickle.loads(pickle.dumps(ideal.bar_code())).terms == ideal.bar_code().terms


def test_a_later_or_damaged_state_is_refused():
    version, header, body, checksum = ideals()[0].__getstate__()
    blank = PointIdeal.__new__(PointIdeal)
    with pytest.raises(ValueError, match="version 3"):
        blank.__setstate__((3, "anything"))
    for state in [
        (version, header, body[:-1] + b"\0", checksum),
        (version, header.replace("32003", "32009"), body, checksum),
        (version, header, body),
        None,
    ]:
        with pytest.raises(ValueError, match="damaged"):
            blank.__setstate__(state)


def test_what_could_not_be_read_back_is_not_stored():
    with pytest.raises(ValueError, match="digits"):
        pickle.dumps(PointIdeal([3]).reduce("x1^300000"))
