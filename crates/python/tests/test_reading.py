"""The forms that numbers come in."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from lexgame import PointIdeal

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
    assert list(PointIdeal(np.array([1.0, -2.0, 2.0**70]))) == [(1,), (-2,), (2**70,)]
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
    ],
)
def test_what_is_no_table_of_numbers_is_refused(error, points):
    with pytest.raises(error):
        PointIdeal(points)
