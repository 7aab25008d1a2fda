"""Words as they are sent, against `galois` and `reedsolo`, and the decoding of any code."""

import pickle
import random

import galois
import numpy as np
import pytest
import reedsolo

from lexgame import PointIdeal
from lexgame.codes import EvaluationCode, ReedSolomon


def damage(word, places):
    return bytes(
        symbol ^ (1 + place % 255) * (place in places) for place, symbol in enumerate(word)
    )


@pytest.mark.parametrize(
    ("modulus", "root", "first_root", "length", "dimension"),
    [(0x11D, 2, 0, 26, 19), (0x12D, 2, 1, 24, 12), (0x187, 173, 112, 255, 223)],
)
def test_reedsolo_and_we_decode_each_other(modulus, root, first_root, length, dimension):
    checks, draw = length - dimension, random.Random(1)
    theirs = reedsolo.RSCodec(checks, fcr=first_root, prim=modulus, generator=root)
    ours = ReedSolomon.cyclic(
        length, dimension, "2^8", modulus=modulus, root=root, first_root=first_root
    )
    message = draw.randbytes(dimension)
    assert ours.encode(message) == theirs.encode(message)

    for erasures in (0, 3, checks):
        places = draw.sample(range(length), erasures + (checks - erasures) // 2)
        word, erased = damage(ours.encode(message), places), places[:erasures]
        assert theirs.decode(word, erase_pos=erased)[0] == message
        assert ours.decode(word, erasures=erased) == [(list(message), sorted(places[erasures:]))]
    assert pickle.loads(pickle.dumps(ours)).encode(message) == ours.encode(message)


@pytest.mark.parametrize(("order", "shortened"), [(16, 0), (27, 5), (31, 2)])
def test_galois_has_our_defaults(order, shortened):
    field = galois.GF(order, compile="python-calculate")
    theirs = galois.ReedSolomon(order - 1, order - 7, field=field)
    ours = ReedSolomon.cyclic(theirs.n - shortened, theirs.k - shortened, field)
    message = field.Random(ours.dimension, seed=1)
    word = theirs.encode(message)
    assert ours.encode(message).tolist() == word.tolist()

    word[[0, 4, 9]] += field(1)
    assert ours.decode(word) == [(message.tolist(), [0, 4, 9])]
    backwards = ReedSolomon.cyclic(ours.length, ours.dimension, field, reverse=True)
    assert backwards.decode(word[::-1])[0].coefficients == message.tolist()[::-1]


def test_bytes_reach_the_last_element_of_a_field_and_no_further():
    code = ReedSolomon.cyclic(20, 9, "3^5")
    messages = np.array([[242, 13, *range(7)]], np.uint8)
    words = code.encode_many(messages)
    assert words.tolist() == [list(code.encode(messages[0].tolist()))]
    assert code.decode_many(words)[0].tolist() == messages.tolist()

    messages[0, 8] = 243
    with pytest.raises(ValueError, match="243"):
        code.encode_many(messages)


def test_many_words_come_back_as_they_came():
    code, draw = ReedSolomon.cyclic(40, 30, "2^8"), np.random.default_rng(1)
    messages = draw.integers(256, size=(300, 30), dtype=np.uint8)
    words = code.encode_many(messages)
    words[::2, :5] ^= 7
    words[7] = draw.integers(256, size=40)
    expected = [-1 if i == 7 else 5 * (1 - i % 2) for i in range(300)]
    messages[7] = 0

    for given, dtype in [
        (words, np.uint8),
        (list(map(bytes, words)), np.uint8),
        (words.tolist(), np.int64),
    ]:
        found, errors = code.decode_many(given)
        assert (found.dtype, found.tolist(), errors.tolist()) == (
            dtype,
            messages.tolist(),
            expected,
        )

    mask = np.zeros(words.shape, bool)
    mask[:, :5], mask[3] = True, True
    expected = [-1 if i in (3, 7) else 0 for i in range(300)]
    assert code.decode_many(words, erasures=mask)[1].tolist() == expected
    assert code.decode_many(np.ma.array(words, mask=mask))[1].tolist() == expected
    assert code.decode_many(words[:3], erasures=range(5))[1].tolist() == [0, 0, 0]
    assert code.decode_many([])[0].shape == (0, 30)
    for bad in (words[0], words[:, 1:], [bytes(40), bytes(39)]):
        with pytest.raises((ValueError, TypeError)):
            code.decode_many(bad)


def test_multipliers_allow_the_point_0():
    code = ReedSolomon(range(6), 2, 7, multipliers=[1, 2, 3, 4, 5, 6])
    assert code.encode([1, 1]).tolist() == [1, 4, 2, 2, 4, 1]
    assert pickle.loads(pickle.dumps(code)).decode([0, 4, 2, 2, 0, 1]) == [([1, 1], [0, 4])]
    with pytest.raises(ValueError, match="multiplier 1 is 0"):
        ReedSolomon([1, 2], 1, 7, multipliers=[1, 7])


def test_messages_stay_on_the_given_basis():
    basis = PointIdeal([-1, -2, -3], 101).reduced_separators()
    parties = PointIdeal(range(1, 8), 101)
    code = pickle.loads(pickle.dumps(EvaluationCode(parties, polynomials=basis, as_given=True)))
    shares = code.encode([11, 22, 33]).tolist()
    assert (
        code.basis() == basis and shares in code and code.recover(shares).tolist() == [11, 22, 33]
    )

    shares[1], shares[5] = None, 0
    assert (code.unique_radius([1]), code.decode(shares)) == (1, [([11, 22, 33], [5])])
    assert code.decode_many([shares, [0, 1, 0, 1, 0, 1, 5]])[1].tolist() == [1, -1]
    generator, places = code.systematic()
    assert (generator[:, places].tolist(), places) == (np.eye(3).tolist(), [0, 1, 2])
    with pytest.raises(ValueError, match="depends"):
        EvaluationCode(parties, polynomials=["x1", "2*x1"], as_given=True)


def test_a_long_code_with_few_rows_needs_little_memory():
    cube = PointIdeal(
        np.arange(1 << 12)[:, None] >> np.arange(12) & 1, 2, "degrevlex", max_memory=1 << 23
    )
    code = EvaluationCode(cube, degree=1)
    word = code.encode([1] * 13)
    word[:1023] ^= 1
    assert code.decode(word) == [([1] * 13, list(range(1023)))]
    with pytest.raises(MemoryError):
        code.parity_check()
