"""Shamir's secret sharing, which names the parties whose shares are false.

>>> shares = deal(b"secret", threshold=3, parties=5)
>>> found = recover(shares | {2: b"forged"}, threshold=3)
>>> found.secret, found.false_parties
(b'secret', [2])
>>> recover(deal(42, 2, 3, field="bn254"), 2, field="bn254").secret
42
"""

import dataclasses
import operator
from collections.abc import Iterable, Mapping
from typing import Any

from . import _fields, _native, _numbers

__all__ = ["Recovered", "deal", "recover"]


@dataclasses.dataclass(frozen=True)
class Recovered:
    """What some shares give. Its `repr` does not show the secret."""

    secret: Any = dataclasses.field(repr=False)
    false_parties: list[int]
    """The parties whose shares are false, increasing."""
    checked: bool
    """Whether a share was spare. If not, a false one gives a wrong secret, unnoticed."""


def deal(
    secret: Any, threshold: int, parties: int, *, field: Any = None, max_memory: int | None = None
) -> dict[int, Any]:
    """A share for each party from 1 on, so many of which recover the secret.

    The secret and the shares are bytes, or with a field they are ints below its size. The
    randomness is the system's.
    """
    shape = _numbers.natural(threshold, "threshold"), _numbers.natural(parties, "parties")
    limit = _numbers.optional(max_memory, "max_memory")
    if field is None:
        return dict(enumerate(_native.deal_bytes(_bytes(secret), shape, limit), 1))
    shares = _native.deal_number(_fields.choose(field, None, set()), _number(secret), shape, limit)
    return dict(enumerate(map(int, shares), 1))


def recover(
    shares: Mapping[int, Any] | Iterable[tuple[int, Any]],
    threshold: int,
    *,
    field: Any = None,
    max_memory: int | None = None,
) -> Recovered:
    """The secret of some shares, by party. Up to half as many as are spare may be false."""
    pairs = list(shares.items() if isinstance(shares, Mapping) else shares)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise TypeError("the shares are a dict by party, or pairs of a party and its share")
    parties, values = [_party(pair[0]) for pair in pairs], [pair[1] for pair in pairs]
    needed = _numbers.natural(threshold, "threshold")
    limit = _numbers.optional(max_memory, "max_memory")

    if field is None:
        as_bytes = list(zip(parties, map(_bytes, values), strict=True))
        return Recovered(*_native.recover_bytes(as_bytes, needed, limit))
    numbers = list(zip(parties, map(_number, values), strict=True))
    native = _fields.choose(field, None, set())
    secret, false_parties, checked = _native.recover_number(native, numbers, needed, limit)
    return Recovered(int(secret), false_parties, checked)


# These name only types and limits, as a value in the wrong place may be a secret.


def _bytes(value: Any) -> bytes:
    if not isinstance(value, bytes | bytearray | memoryview):
        kind = type(value).__name__
        raise TypeError(f"expected bytes, not {kind}: encode a text, and give an int its field")
    return bytes(value)


def _number(value: Any) -> str:
    if not _fields.is_integer(value):
        raise TypeError(f"with a field, a secret or a share is an int, not {type(value).__name__}")
    return hex(operator.index(value))


def _party(party: Any) -> int:
    if not _fields.is_integer(party):
        raise TypeError(f"a party is an int, not {type(party).__name__}")
    if not 0 <= party < 1 << 32:
        raise ValueError("a party is from 1 to 2^32 - 1")
    return operator.index(party)
