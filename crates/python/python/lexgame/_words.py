"""Received words and their erasures, as callers hand them over."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _fields, _native, _numbers, _reading, _sequences
from ._ring import Ring, Scalar

By = Literal["point", "place"] | None


class _Pair(NamedTuple):
    coefficients: list[Scalar]
    """The message, as `encode` takes it."""
    errors: list[int]
    """The places where the word differs from its codeword."""


class Decoded(_Pair):
    """A message near a word, as the pair of its `coefficients` and its `errors`."""

    checked: bool | None = None
    """Whether the word had a symbol to spare. If not, it fits a message whatever its errors."""

    def __repr__(self) -> str:
        pair = super().__repr__()
        return f"{pair[:-1]}, checked=False)" if self.checked is False else pair


@dataclass
class Places:
    """The places of a code's words, and how a dict names them."""

    ring: Ring
    length: int
    points: Callable[[], list[tuple[Any, ...]]] | None
    """That of each place, if the code has points."""
    by: By

    def word(self, given: Any, erasures: Any) -> tuple[_native.Array, list[int]]:
        """The symbols, and the places of all the erasures."""
        symbols, missing = self.filled(given)
        return row(self.ring, symbols), sorted(places(erasures, self.length) | missing)

    def filled(self, given: Any) -> tuple[Any, set[int]]:
        """The word with 0 for each symbol that is None, masked or missing, and their places."""
        if _is_whole(given):
            return given, set()
        if isinstance(given, Mapping):
            given = _sequences.by_index(self._by_place(given), self.length)
        symbols = list(given if isinstance(given, str) else _sequences.listed(given))
        missing = {
            i for i, symbol in enumerate(symbols) if symbol is None or symbol is np.ma.masked
        }
        for place in missing:
            symbols[place] = 0
        return symbols, missing

    def _by_place(self, word: Mapping[Any, Any]) -> Mapping[Any, Any]:
        if self.by not in (None, "point", "place"):
            raise ValueError(f'by is "point" or "place", not {self.by!r}')
        keys = list(word)
        found = None if self.by == "place" else self._places_of_points(keys)
        if found is None:
            if self.by == "point":
                raise ValueError("the keys are not distinct points of the code")
            return word

        are_places = all(_fields.is_integer(key) and 0 <= key < self.length for key in keys)
        if self.by is None and are_places and found != keys:
            raise ValueError('the keys could be points or places: give by="point" or by="place"')
        return dict(zip(found, word.values(), strict=True))

    def _places_of_points(self, keys: list[Any]) -> list[int] | None:
        if self.points is None:
            return None
        try:
            given = canonical(self.ring, self.ring.points(keys))
        except ValueError:
            return None
        known = {point: place for place, point in enumerate(self.points())}
        found = [known[point] for point in given if point in known]
        return found if len(set(found)) == len(keys) else None


def canonical(ring: Ring, points: _native.Array) -> list[tuple[Any, ...]]:
    return list(
        map(tuple, ring.matrix(ring.space.canonical(points)).reshape(points.shape).tolist())
    )


def row(ring: Ring, symbols: Any) -> _native.Array:
    _check_bytes(ring, symbols)
    return ring.row(symbols)


def _check_bytes(ring: Ring, symbols: Any) -> None:
    """Bytes are data, so one that a smaller field would reduce would be lost."""
    if isinstance(symbols, bytes | bytearray):
        symbols = np.frombuffer(symbols, np.uint8)
    if isinstance(symbols, np.ndarray) and symbols.dtype == np.uint8 and 0 < ring.spec.size < 256:
        if np.asarray(symbols).max(initial=0) >= ring.spec.size:
            raise ValueError(f"a byte of {ring.spec.size} or more is no element of {ring.spec}")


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

    def __init__(self, of_code: Places, rows: Any) -> None:
        ring, length = of_code.ring, of_code.length
        self.missing: list[set[int]] = []
        if not _is_whole(rows) and not _sequences.is_frame(rows):
            rows = self._joined(_sequences.listed(rows), of_code)
        _check_bytes(ring, rows)

        data = _reading.read(rows, flat="row")
        if data.shape[0] * data.shape[1] == 0 and len(rows) == 0:
            data = _reading.read(np.zeros((0, length), np.int64), flat="row")
        if data.is_flat:
            raise ValueError("expected a row of symbols for each word or message")
        self._ring, self._length = ring, length
        self._are_bytes = isinstance(rows, np.ndarray) and rows.dtype == np.uint8
        self.array = ring.array(data)

    def _joined(self, rows: Any, of_code: Places) -> Any:
        length = of_code.length
        if rows and all(isinstance(row, bytes | bytearray) and len(row) == length for row in rows):
            return np.frombuffer(b"".join(rows), np.uint8).reshape(-1, length)
        for row in rows:
            _check_bytes(of_code.ring, row)
        filled = list(map(of_code.filled, rows))
        self.missing = [missing for _, missing in filled]
        return [symbols for symbols, _ in filled]

    def erasures(self, given: Any) -> list[list[int]]:
        """A list for each row, one for them all, or none, from places, a mask or rows of those."""
        count, listed = self.array.shape[0], _sequences.items(given)
        if not listed and not any(self.missing):
            return []
        if all(map(_numbers.is_scalar, listed)):
            if not any(self.missing):
                return [sorted(places(listed, self._length))]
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
