"""The forms that numbers come in."""

from collections import namedtuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from lexgame import PointIdeal, Polynomial, boolean
from lexgame.codes import EvaluationCode, ReedSolomon

BIG = 2**127 - 1


@pytest.mark.parametrize(
    "kind", [f"{end}{t}{size}" for end in "<>" for t in "iu" for size in "1248"]
)
def test_any_integer_type_and_layout(kind):
    limits = np.iinfo(kind)
    grid = np.array([[limits.min, 9, 1], [limits.max, 9, 2], [7, 9, 3], [8, 9, limits.max]], kind)
    unaligned = np.frombuffer(b"." + grid.tobytes(), kind, offset=1).reshape(4, 3)
    for view in (grid, np.asfortranarray(grid), grid[::-2, ::2], grid.T, unaligned):
        for field in (BIG, 32003):
            expected = [tuple(a % field for a in row) for row in view.tolist()]
            assert list(PointIdeal(view, field)) == expected


def test_floats_must_be_integers():
    assert list(PointIdeal(np.array([1.0, -2.0, 2.0**53]))) == [(1,), (-2,), (2**53,)]
    rounded = pd.DataFrame({"x": np.array([2**24 + 3], np.float32), "y": [1]})
    for points in ([1e23], np.array([2**63 + 1, -1]), np.array([2**24 + 3], np.float32), rounded):
        with pytest.raises(ValueError, match="may have been rounded"):
            PointIdeal(points)
    for points in ([0.1], np.array([0.1]), np.array([0.1], np.float32), pd.Series([0.1])):
        with pytest.raises(ValueError, match=r'Fraction\("0.1'):
            PointIdeal(points)
    with pytest.raises(ValueError):
        PointIdeal(np.array([np.inf, np.nan]))


def test_exact_numbers_of_any_size():
    huge = Fraction(10**5000 + 1, 3)
    ideal = PointIdeal(iter([Fraction(1, 3), "0.25", Decimal("1.5"), True, np.int8(-3), huge]))
    assert ideal.points[:, 0].tolist() == [Fraction(1, 3), 0.25, 1.5, 1, -3, huge]
    assert list(PointIdeal([(2**63, -1)], BIG)) == [(2**63, BIG - 1)]
    assert list(PointIdeal(["a^2 + 1"], "2^8")) == [(5,)]


def test_a_frame_names_the_variables_and_loses_no_digits():
    frame = pd.DataFrame({"t": [2**62 + 1, 2], "u": [1.0, 3.0], "v": pd.array([4, 5], "Int64")})
    ideal = PointIdeal(frame)
    ideal.extend(pd.DataFrame({"v": [9], "t": [7], "u": [8]}))
    assert ideal.names == ("t", "u", "v")
    assert list(ideal) == [(2**62 + 1, 1, 4), (2, 3, 5), (7, 8, 9)]
    assert ideal.interpolate(pd.Series([5, 6, 7]))(frame[["v", "u", "t"]]).tolist() == [5, 6]


@pytest.mark.parametrize(
    "error, points",
    [
        (TypeError, "123"),
        (TypeError, 5),
        (TypeError, [{1, 2}]),
        (TypeError, np.array([1j])),
        (TypeError, pd.DataFrame({"x": pd.array([1, None], "Int64")})),
        (ValueError, np.zeros((2, 2, 2), int)),
        (ValueError, np.ma.masked_equal([1, 2], 2)),
        (ValueError, list(np.ma.masked_equal([1, 2], 2))),
        (ValueError, list(np.ma.masked_equal([[1, 2]], 2))),
        (ValueError, [{"x": 1}, {"y": 1}]),
        (TypeError, {1: 2}),
        (TypeError, [np.timedelta64(3)]),
        (TypeError, np.polynomial.Polynomial([1, 2])),
        (TypeError, [type("Counter", (), {"__index__": lambda self: 1})()]),
    ],
)
def test_what_is_no_table_of_numbers_is_refused(error, points):
    with pytest.raises(error):
        PointIdeal(points)


def test_labels_name_the_coordinates():
    f = Polynomial("10*x + y", names="x y")
    for point in (pd.Series({"y": 6, "x": 5}), {"y": 6, "x": 5}, namedtuple("P", "y x")(6, 5)):
        one, many = PointIdeal(names="x y"), PointIdeal([(0, 0), point], names="x y")
        one.insert(point)
        assert list(one) == list(many)[1:] == [(5, 6)] and point in one
        assert f(point) == 56 and f([point]).tolist() == [56]
    assert PointIdeal([{"u": 1, "v": 2}, {"v": 3, "u": 4}]).points.tolist() == [[1, 2], [4, 3]]
    assert f(pd.Series({"a": 1, "b": 2})) == 12
    with pytest.raises(ValueError, match="y is in the place of x"):
        f(pd.Series({"y": 1, "z": 2}))


def test_an_array_for_each_variable_gives_values_of_that_shape():
    f = Polynomial("10*x + y", field=101, names="x y")
    x, y = np.meshgrid([1, 2, 3], [4, 5])
    assert f(x, y).tolist() == (10 * x + y).tolist()
    assert f(np.array([1, 2]), pd.Series([3.0, 4.0])).tolist() == [13, 24]
    assert f(np.array([1, 2]), Fraction(6, 2)).tolist() == [13, 23]
    assert f((1, 2), (3, 4)).tolist() == [12, 34]
    with pytest.raises(TypeError, match=r"f\(\[P, Q\]\)"):
        f([1, 2], [3, 4])
    with pytest.raises(ValueError, match="masked"):
        f(np.ma.masked_equal([1, 2], 2), np.array([3, 4]))


def test_a_dict_goes_from_index_to_entry():
    assert str(boolean.anf({1: 0, 0: 1})) == "[x1 + 1]"
    assert boolean.anf(list(np.array([True, False]))) == boolean.anf([1, 0])
    with pytest.raises(ValueError, match="index 2"):
        boolean.anf({0: 1, 2: 0})


def test_erasures_in_every_form():
    line = ReedSolomon([1, 2, 3, 4], 2, 101)
    code = EvaluationCode(PointIdeal([1, 2, 3, 4], 101, "deglex"), degree=1)
    mask = [False, False, True, True]
    masked = np.ma.array([12, 19, 0, 0], mask=mask)
    for word, erasures in [
        ({1: 19, 0: 12}, ()),
        ([12, 19, 0, 0], mask),
        ([12, 19, 0, 0], np.array(mask)),
        ([12, 19, 0, 0], pd.Series(mask)),
        (masked, ()),
        (list(masked), ()),
    ]:
        assert line.decode(word, erasures=erasures) == [([5, 7], [])]
        assert code.recover(word, erasures=erasures).tolist() == [5, 7]
    for erasures in ([True], [0, 0, 1, 1]):
        with pytest.raises(ValueError, match="mask"):
            line.decode([12, 19, 0, 0], erasures=erasures)


@pytest.mark.parametrize(
    "call",
    [
        lambda: PointIdeal([1, 2]).interpolate({3, 4}),
        lambda: PointIdeal([1, 2], multiplicities={1: 2, 2: 2}),
        lambda: PointIdeal([1, 1], orders={0: 0, 1: 1}),
        lambda: PointIdeal([(1, 2)], order={1, 2}),
        lambda: PointIdeal([(1, 2)], names={"x", "y"}),
        lambda: ReedSolomon([1, 2], 1).decode({1, 2}),
        lambda: boolean.anf({0, 1}),
        lambda: boolean.anf(pd.DataFrame([[1, 1]])),
    ],
)
def test_keys_and_sets_are_no_sequences(call):
    with pytest.raises(TypeError, match="dict|set|DataFrame"):
        call()
