"""Binary BCH codes."""

import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _numbers
from ._words import Decoded


class BCH:
    """The binary narrow-sense BCH code of a length and a dimension, which may be shortened.

    A word is its message and then its checks, as in `galois`, whose default modulus it has. It is a
    list or an array of 0 and 1, or `bytes` with the bits packed, the highest first. A result is of
    the same kind. Many words are a list of those, or an array whose rows are bits or packed bytes.

    >>> code = BCH(15, 7)
    >>> word = code.encode([1, 0, 1, 1, 0, 0, 1])
    >>> word[[2, 9]] ^= 1
    >>> code.decode(word)
    [Decoded(coefficients=[1, 0, 1, 1, 0, 0, 1], errors=[2, 9])]
    """

    def __init__(
        self,
        length: int,
        dimension: int,
        *,
        modulus: str | int | None = None,
        max_memory: int | None = None,
    ) -> None:
        self.length = _numbers.natural(length, "length")
        self.dimension = _numbers.natural(dimension, "dimension")
        self._max_memory = _numbers.optional(max_memory, "max_memory")
        text = None if modulus is None else str(modulus)
        self._native = _native.Bch((self.length, self.dimension), text, self._max_memory)

    @property
    def modulus(self) -> int:
        """That of the field of its roots, with its coefficients as bits."""
        return self._native.modulus

    def unique_radius(self) -> int:
        """The most errors that it corrects."""
        return self._native.radius

    def encode(self, message: Any) -> Any:
        """The codeword of a message."""
        if isinstance(message, bytes | bytearray):
            return self.encode_many([message]).tobytes()
        return _unpacked(self._native.encode_many(_packed([message], self.dimension)), self.length)[
            0
        ]

    def decode(self, word: Any) -> list[Decoded]:
        """A list with the message within the radius of a word, if there is one."""
        is_packed = isinstance(word, bytes | bytearray)
        found = self._native.decode(bytes(word if is_packed else _packed([word], self.length)))
        if found is None:
            return []
        message: Any = found[0]
        if not is_packed:
            message = _unpacked(np.frombuffer(message, np.uint8), self.dimension)[0].tolist()
        decoded = Decoded(message, found[1])
        decoded.checked = True
        return [decoded]

    def encode_many(self, messages: Any) -> NDArray[np.uint8]:
        """An array with the codeword of each row."""
        rows, are_packed = _rows(messages, self.dimension)
        return _alike(self._native.encode_many(rows), self.length, are_packed)

    def decode_many(self, words: Any) -> tuple[NDArray[np.uint8], NDArray[np.int64]]:
        """The message of each row, and the number of its errors. With none it has zeros and −1."""
        rows, are_packed = _rows(words, self.length)
        messages, errors = self._native.decode_many(rows)
        return _alike(messages, self.dimension, are_packed), errors

    def __reduce__(self) -> tuple[Any, ...]:
        make = functools.partial(BCH, modulus=self.modulus, max_memory=self._max_memory)
        return make, (self.length, self.dimension)

    def __repr__(self) -> str:
        return f"BCH({self.length}, {self.dimension}, modulus={self.modulus:#x})"


def _rows(rows: Any, bits: int) -> tuple[NDArray[np.uint8], bool]:
    """The packed rows, and whether they came so. An array of `uint8` tells by its width."""
    width = -(-bits // 8)
    if not isinstance(rows, np.ndarray):
        rows = list(rows)
        if rows and all(isinstance(row, bytes | bytearray) for row in rows):
            if wrong := [len(row) for row in rows if len(row) != width]:
                raise ValueError(f"{bits} bits take {width} bytes, not {wrong[0]}")
            return np.frombuffer(b"".join(rows), np.uint8).reshape(-1, width), True
    elif rows.dtype == np.uint8 and rows.shape[1:] == (width,) != (bits,):
        return np.ascontiguousarray(rows), True
    return _packed(rows, bits), False


def _packed(rows: Any, bits: int) -> NDArray[np.uint8]:
    if np.ma.is_masked(rows) or any(map(np.ma.is_masked, rows if type(rows) is list else ())):
        raise ValueError("a word of a BCH code has no erasures")
    array = np.asarray(rows) if len(rows) else np.zeros((0, bits), np.uint8)
    if array.shape[1:] != (bits,):
        raise ValueError(f"expected {bits} bits in a row, but found the shape {array.shape[1:]}")
    if array.dtype.kind not in "biuf" or not ((array == 0) | (array == 1)).all():
        raise ValueError("a bit is 0 or 1: packed bits are `bytes`")
    return np.ascontiguousarray(np.packbits(array.astype(np.uint8, copy=False), axis=1))


def _unpacked(packed: NDArray[np.uint8], bits: int) -> NDArray[np.uint8]:
    return np.unpackbits(packed.reshape(-1, -(-bits // 8)), axis=1, count=bits)


def _alike(packed: NDArray[np.uint8], bits: int, are_packed: bool) -> NDArray[np.uint8]:
    return packed.reshape(-1, -(-bits // 8)) if are_packed else _unpacked(packed, bits)
