import itertools

import galois
import pytest

from lexgame import sharing


def test_any_threshold_of_shares_give_the_secret():
    secret = bytes(range(256))
    shares = sharing.deal(secret, threshold=3, parties=5)
    assert list(shares) == [1, 2, 3, 4, 5] and shares != sharing.deal(secret, 3, 5)
    for pairs in itertools.combinations(shares.items(), 3):
        assert sharing.recover(pairs, 3) == sharing.Recovered(secret, [], checked=False)


def test_bytes_are_shared_over_the_field_of_aes():
    field = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    shares = {x: bytes([int(field(0x53) + field(0xCA) * field(x))]) for x in (7, 200)}
    assert sharing.recover(shares, 2).secret == b"S"


def test_false_parties_are_named_and_the_secret_is_not_shown():
    shares = sharing.deal(987654321, 3, 8, field=2**127 - 1)
    found = sharing.recover(shares | {8: 0, 2: 1}, 3, field=2**127 - 1)
    assert (found.secret, found.false_parties, found.checked) == (987654321, [2, 8], True)
    assert "987654321" not in repr(found)
    with pytest.raises(ValueError, match="agree on no secret"):
        sharing.recover(shares | {8: 0, 2: 1, 3: 5}, 3, field=2**127 - 1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sharing.deal(987654321, 2, 3), "give an int its field"),
        (lambda: sharing.deal("987654321", 2, 3), "encode a text"),
        (lambda: sharing.deal(987654321, 2, 3, field=101), "too large"),
        (lambda: sharing.deal(-987654321, 2, 3, field="bn254"), "not a natural number"),
        (lambda: sharing.deal(1, 2, 3, field="Q"), "finite"),
        (lambda: sharing.deal(b"a", 2, 256), "at most 255"),
        (lambda: sharing.recover({0: b"a", 1: b"b"}, 2), "party 0"),
        (lambda: sharing.recover([(1, b"a"), (1, b"a")], 2), "two shares"),
        (lambda: sharing.recover([b"ab", b"cd"], 2), "dict by party"),
        (lambda: sharing.recover({1: b"a", 2: b"bc", 3: b"d"}, 2), "party 2 has length 2"),
        (lambda: sharing.recover({1: b"a"}, 2), "2 shares are needed"),
    ],
)
def test_faults_are_named_without_their_values(call, words):
    with pytest.raises((TypeError, ValueError), match=words) as caught:
        call()
    assert "987654321" not in str(caught.value)
