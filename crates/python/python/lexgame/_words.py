"""Received words and their erasures, as callers hand them over."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _numbers, _reading, _sequences
from ._ring import Ring


def word(ring: Ring, given: Any, erasures: Any, length: int) -> tuple[_native.Array, list[int]]:
    """The symbols, and the places of all the erasures."""
    symbols, missing = _filled(given, length)
    return ring.row(symbols), sorted(places(erasures, length) | missing)


def _filled(given: Any, length: int) -> tuple[Any, set[int]]:
    """The word with 0 for each symbol that is None, masked or missing, and the places of those."""
    if _is_whole(given):
        return given, set()
    if isinstance(given, Mapping):
        given = _sequences.by_index(given, length)
    symbols = list(given if isinstance(given, str) else _sequences.listed(given))
    missing = {i for i, symbol in enumerate(symbols) if symbol is None or symbol is np.ma.masked}
    for place in missing:
        symbols[place] = 0
    return symbols, missing


def _is_whole(given: Any) -> bool:
    if isinstance(given, np.ndarray):
        return given.dtype != object and not np.ma.is_masked(given)
    return isinstance(given, bytes | bytearray)


def places(erasures: Any, length: int) -> set[int]:
    """Those that are listed, or that a mask marks."""
    listed = _sequences.items(erasures)
    if any(map(_sequences.is_truth, listed)):
        if len(listed) != length or not all(map(_sequences.is_truth, listed)):
            raise ValueError(f"a mask of erasures is True or False at each of the {length} places")
        return {place for place, is_erased in enumerate(listed) if is_erased}

    named = {_numbers.natural(place, "an erasure") for place in listed}
    if len(listed) == length > len(named) and named <= {0, 1}:
        raise ValueError("these erasures could be places or a mask: a mask has True and False")
    return named


class Rows:
    """Many words or messages of one length, with the erasures that they show."""

    def __init__(self, ring: Ring, rows: Any, length: int) -> None:
        self.missing: list[set[int]] = []
        if not _is_whole(rows) and not _sequences.is_frame(rows):
            rows = self._joined(_sequences.listed(rows), length)

        data = _reading.read(rows, flat="row")
        if data.shape[0] * data.shape[1] == 0 and len(rows) == 0:
            data = _reading.read(np.zeros((0, length), np.int64), flat="row")
        if data.is_flat:
            raise ValueError("expected a row of symbols for each word or message")
        self._ring, self._length = ring, length
        self._are_bytes = isinstance(rows, np.ndarray) and rows.dtype == np.uint8
        self.array = ring.array(data)

    def _joined(self, rows: Any, length: int) -> Any:
        if rows and all(isinstance(row, bytes | bytearray) and len(row) == length for row in rows):
            return np.frombuffer(b"".join(rows), np.uint8).reshape(-1, length)
        filled = [_filled(row, length) for row in rows]
        self.missing = [missing for _, missing in filled]
        return [symbols for symbols, _ in filled]

    def erasures(self, given: Any) -> list[list[int]]:
        """A list for each row, or none. Places or a mask are for all the rows, or for each."""
        count, listed = self.array.shape[0], _sequences.items(given)
        if not listed and not any(self.missing):
            return []
        if all(map(_numbers.is_scalar, listed)):
            named = [places(listed, self._length)] * count
        elif len(listed) == count:
            named = [places(row, self._length) for row in listed]
        else:
            raise ValueError(f"there are {count} words, but erasures for {len(listed)}")
        missing = self.missing or [set()] * count
        return [sorted(a | b) for a, b in zip(named, missing, strict=True)]

    def alike(self, result: _native.Array) -> NDArray[Any]:
        """A result, in bytes if these rows are and the field's elements fit."""
        if self._are_bytes and 0 < self._ring.spec.size <= 256:
            if (octets := result.octets()) is not None:
                return np.frombuffer(octets, np.uint8).reshape(result.shape)
        return self._ring.matrix(result)
