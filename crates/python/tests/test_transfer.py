import pickle

import numpy as np
import pytest

from lexgame import PointIdeal

BABY_BEAR = 2013265921


@pytest.mark.parametrize(
    "field, word",
    [(BABY_BEAR, "u4"), (2**64 - 2**32 + 1, "u8"), ("2^16", "u2"), ("bn254", None), (None, None)],
)
@pytest.mark.parametrize("dtype", ["u1", "u2", "u4", "u8", "i8", ">u4", object])
def test_a_table_of_any_type_gives_what_interpolate_at_does(field, word, dtype):
    small, large = PointIdeal(range(6), field=field), PointIdeal(range(3, 12), field=field)
    table = (np.arange(18).reshape(6, 3) ** 3 % 200).astype(dtype)
    expected = small.interpolate_at(table.T.tolist(), at=range(3, 12)).T
    transfer = pickle.loads(pickle.dumps(small.transfer_to(large)))

    found = transfer(table)
    assert found.tolist() == expected.tolist() == transfer(np.asfortranarray(table)).tolist()
    assert found.dtype == (word if dtype == word else expected.dtype)
    assert transfer(table[:, 1]).tolist() == expected[:, 1].tolist()
    assert transfer(table[:, 1].tolist()).tolist() == expected[:, 1].tolist()


def test_numbers_beyond_the_prime_are_reduced():
    transfer = PointIdeal([1, 2], field=7).transfer_to(PointIdeal([3], field=7))
    assert transfer(np.array([8, 9], "u4")).tolist() == transfer(np.array([-6, 2])).tolist() == [3]


def test_a_transfer_keeps_its_points():
    small = PointIdeal([1, 2], field=7)
    transfer = small.transfer_to(small)
    small.insert(3)
    assert transfer([4, 5]).tolist() == [4, 5]


def test_what_does_not_fit_is_refused():
    line = PointIdeal([1, 2], field=7)
    for table in [np.zeros((3, 2), "u4"), [1, 2, 3]]:
        with pytest.raises(ValueError, match="a row for each of 2 points"):
            line.transfer_to(line)(table)
    with pytest.raises(ValueError, match="different fields"):
        line.transfer_to(PointIdeal([1], field=11))
    with pytest.raises(ValueError, match="1 and 2 variables"):
        line.transfer_to(PointIdeal([(1, 2)], field=7))
    with pytest.raises(ValueError, match="different orders"):
        PointIdeal(names="x, y").transfer_to(PointIdeal(names="y, x"))
