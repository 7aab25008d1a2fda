import pickle

import bchlib
import galois
import numpy as np
import pytest

from lexgame import PointIdeal
from lexgame.codes import BCH, EvaluationCode, ReedSolomon, Shards

RNG = np.random.default_rng(1)


@pytest.mark.parametrize("data, parity", [(10, 4), (300, 40)])
def test_shards_come_back(data, parity):
    shards = pickle.loads(pickle.dumps(Shards(data, parity)))
    table = RNG.integers(0, 256, (data, 70), np.uint8)
    rows = [row.tobytes() for row in table]
    given = rows + shards.encode(table)
    assert given[data:] == shards.encode(map(bytearray, rows)) == shards.encode(table.copy("F"))

    given[0], given[3], given[data] = None, bytes(70), None
    found = shards.recover(given)
    assert (found, found.false_shards, found.checked) == (rows, [3], True)
    assert not shards.recover(dict(enumerate(rows))).checked


def test_unfit_shards_are_refused():
    shards = Shards(2, 2)
    for call, message in [
        (lambda: shards.encode([b"ab", b"c"]), "shard 1 has 1 bytes"),
        (lambda: shards.recover([b"ab", None, None, None]), "1 shards are left"),
        (lambda: shards.recover([b"a", b"b", b"c", None]), "agree on no data"),
        (lambda: Shards(0, 2), "no code"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    for unfit in [b"ab", np.zeros((2, 4), int), ["ab", "cd"]]:
        with pytest.raises(TypeError):
            shards.encode(unfit)


@pytest.mark.parametrize("length, dimension, shorter", [(15, 7, 0), (31, 21, 4), (127, 64, 30)])
def test_bch_agrees_with_galois_both_ways(length, dimension, shorter):
    ours, theirs = BCH(length - shorter, dimension - shorter), galois.BCH(length, dimension)
    assert ours.unique_radius() == theirs.t
    messages = galois.GF2.Random((5, dimension - shorter), seed=1)
    words = pickle.loads(pickle.dumps(ours)).encode_many(messages)
    assert np.array_equal(words, theirs.encode(messages))

    for word in words:
        word[RNG.choice(len(word), theirs.t, replace=False)] ^= 1
    found, errors = ours.decode_many(words)
    assert np.array_equal(found, messages) and set(errors) == {theirs.t}
    assert np.array_equal(theirs.decode(galois.GF2(words)), messages)


def test_bch_has_the_default_moduli_of_galois():
    for m in range(3, 17):
        assert BCH(2**m - 1, 2**m - 1 - m).modulus == int(galois.matlab_primitive_poly(2, m))


def test_bch_decodes_what_bchlib_encodes():
    data, code = RNG.bytes(512), BCH(4200, 4096)
    word = bytearray(data + bchlib.BCH(8, m=13).encode(data))
    assert code.encode(data) == word
    word[7] ^= 0xF0
    word[520] ^= 0x0F
    assert code.decode(word) == [(data, [56, 57, 58, 59, 4164, 4165, 4166, 4167])]
    assert code.decode_many([word])[0].tobytes() == data


def test_what_is_no_bch_word_is_refused():
    with pytest.raises(ValueError, match=r"\(31, 16\) and \(31, 21\)"):
        BCH(31, 20)
    assert BCH(31, 21, modulus="x^5 + x^3 + 1").modulus == 0x29
    for word in [[2] + [0] * 14, [0] * 14, [None] + [0] * 14, b"abc"]:
        with pytest.raises(ValueError):
            BCH(15, 7).decode(word)


@pytest.mark.parametrize(
    "code",
    [
        ReedSolomon(range(1, 8), 3, 101),
        ReedSolomon.cyclic(7, 3, field="2^3"),
        EvaluationCode(PointIdeal([(x, y) for x in range(3) for y in range(3)], 101), degree=1),
    ],
)
def test_both_kinds_have_the_same_calls(code):
    word = code.encode([1, 2, 3]).tolist()
    assert word in code and not code.contains([word[0] ^ 1, *word[1:]])
    assert code.recover([None, *word[1:]]).tolist() == [1, 2, 3]
    generator, places = code.systematic()
    assert np.array_equal(generator[:, places], np.eye(3)) and generator[0] in code

    dual = pickle.loads(pickle.dumps(code.dual()))
    assert dual.dimension == code.length - 3
    assert np.array_equal(dual.generator(), code.parity_check())
    assert word in dual.dual()
