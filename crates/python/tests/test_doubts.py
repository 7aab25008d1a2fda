"""What the command refuses, Python refuses, and what it notes is a warning."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
import sympy

import lexgame
from lexgame import Note, PointIdeal, boolean, solve
from lexgame.codes import EvaluationCode, ReedSolomon

SBOX = [(6, 11, 0, 4), (13, 3, 15, 8), (10, 2, 1, 12), (5, 9, 14, 7)]
SHARES = {1: 43, 2: 46, 3: 51, 4: 58, 5: 67}


def test_the_keys_of_a_word_are_points_or_places():
    line = PointIdeal(range(1, 8), 101, "degrevlex")
    for code in (ReedSolomon(range(1, 8), 3, 101), EvaluationCode(line, degree=2)):
        for call in (code.decode, lambda word: code.decode_many([word])):  # noqa: B023
            with pytest.raises(ValueError, match='by="point" or by="place"'):
                call(SHARES)
        assert code.decode(SHARES, by="point")[0].coefficients == [42, 0, 1]
        assert code.decode(SHARES, by="place")[0].coefficients == [43, 99, 1]
        assert code.decode_many([SHARES], by="point")[0].tolist() == [[42, 0, 1]]
        assert code.decode({**SHARES, 7: 91})[0].coefficients == [42, 0, 1]
        assert code.decode({0: 43, 1: 46, 2: 51})[0].coefficients == [42, 0, 1]
        with pytest.raises(ValueError, match="not distinct points"):
            code.decode({0: 43, 1: 46, 2: 51}, by="point")
    assert ReedSolomon(range(7), 3, 101).decode(SHARES)[0].coefficients == [42, 0, 1]


def test_the_index_of_a_series_is_never_ignored():
    ideal, series = PointIdeal([1, 2, 3], 101), pd.Series({3: 51, 1: 43, 2: 46})
    for call in (
        lambda: ideal.interpolate_at(series, at=[0]),
        lambda: ideal.interpolate(series),
        lambda: ideal.interpolate_many([series]),
        lambda: ReedSolomon([1, 2, 3], 2, 101).decode(series),
        lambda: boolean.anf(pd.Series({1: 0, 0: 1})),
    ):
        with pytest.raises(ValueError, match="index"):
            call()
    assert ideal.interpolate_at(pd.Series([43, 46, 51]), at=[0]).tolist() == [42]


def test_no_byte_is_lost_in_a_smaller_field():
    code, data = ReedSolomon.cyclic(8, 4, field=251), bytes([255, 254, 1, 2])
    for call in (
        lambda: code.encode(data),
        lambda: code.encode_many([data]),
        lambda: code.encode_many(np.frombuffer(data, np.uint8).reshape(1, 4)),
        lambda: code.decode(2 * data),
        lambda: code.decode_many([2 * data]),
    ):
        with pytest.raises(ValueError, match="a byte of 251 or more"):
            call()
    assert code.encode(bytes([250, 0, 1, 2]))[:4] == bytes([250, 0, 1, 2])


def test_a_word_with_no_spare_symbol_is_unchecked():
    code = ReedSolomon(range(1, 6), 3, 101)
    [unchecked], [checked] = code.decode([43, 46, 99, None, None]), code.decode([43, 46, 51, 58, 0])
    assert (unchecked.checked, checked.checked) == (False, True)
    assert checked == ([42, 0, 1], [4]) and repr(unchecked).endswith("errors=[], checked=False)")
    assert pickle.loads(pickle.dumps(unchecked)).checked is False


def test_a_message_is_on_the_given_polynomials():
    with pytest.warns(Note, match="left out: number 3"):
        code = EvaluationCode(PointIdeal(range(1, 6), 101), polynomials=["2 - x1", "x1 - 1", "1"])
    assert code.decode([11, 22, 33, 0, 55])[0].coefficients == [11, 22]
    assert code.reduced().decode([11, 22, 33, 0, 55])[0].coefficients == [11, 0]


def test_each_text_is_read_on_its_own():
    assert solve(["x - 1 # first", "+y - 2"], field=7) == [(1, 2)]
    assert solve(["I = [x^2-1, y]", "x - 1"], field=7) == [(1, 0)]
    assert solve("R = ZZ/7[x]\nideal(x^2 - 4)") == [(2,), (5,)]
    assert solve("ring r = (9, a), (x), dp; ideal I = x - a2;", "3^2") == [(4,)]
    assert solve([sympy.Symbol("x") - 1, sympy.Integer(1)], 7) == []


def test_a_search_that_gives_up_says_so():
    with pytest.raises(lexgame.Incomplete, match="gave up") as caught:
        solve("x^2 + y^2", 2**61 - 1, limit=5)
    assert set(pickle.loads(pickle.dumps(caught.value)).points) <= {(0, 0)}


def test_each_reading_has_its_keyword():
    rows = [(k & 1, k >> 1 & 1, k >> 2, k.bit_count() > 1) for k in range(8)]
    for call, keyword, value in [
        (lambda **k: solve("x^2 + xy + y", 3, **k), "variables", "x y xy"),
        (lambda **k: solve("x - 5", "3^2", modulus="conway", **k), "integers", "digits"),
        (lambda **k: PointIdeal(SBOX, **k), "plain", True),
        (lambda **k: PointIdeal(np.array(SBOX), **k), "plain", True),
        (lambda **k: PointIdeal(["0110", "1011"], **k), "plain", True),
        (lambda **k: boolean.anf(rows, **k), "plain", True),
        (lambda **k: boolean.anf(np.array(rows), **k), "inputs", 3),
        (lambda **k: boolean.anf([0x17E8], **k), "plain", True),
    ]:
        with pytest.raises(ValueError, match=f"{keyword}="):
            call()
        assert len(call(**{keyword: value})) > 0
    assert boolean.anf(rows[::-1], inputs=3) == boolean.anf("00010111")
    assert boolean.anf(SBOX) == boolean.anf(np.ravel(SBOX))
    assert len(PointIdeal([100, 101, 110, 111])) == 4


def test_notes_are_warnings_at_the_line_of_the_call():
    for call, words in [
        (lambda: PointIdeal([1], "2^8"), 'modulus="conway"'),
        (lambda: solve("x - 1", "2^8"), 'modulus="conway"'),
        (lambda: PointIdeal([1, 1], dedupe=True), "skipped 1 repeated point"),
        (lambda: PointIdeal([1], "2^2").export("csv"), "with modulus"),
    ]:
        with pytest.warns(Note, match=words) as heard:
            call()
        assert heard[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        pickle.loads(pickle.dumps(PointIdeal([1], "2^8", modulus=0x11B))).groebner_basis()
