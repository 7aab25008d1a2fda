"""Evaluation codes, Reed–Solomon codes, shards and BCH codes, and their decoding.

A word is a list, bytes, or a dict. A symbol that is None, masked or missing is an erasure.
`erasures` lists further places, or is a mask of True and False.

The keys of a dict are places, from 0, or points. Where they could be either, and the two differ,
`by="point"` or `by="place"` says which.
"""

import functools
import operator
from collections.abc import Iterable, Mapping
from types import EllipsisType
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _fields, _native, _notes, _numbers, _reading, _words
from ._bch import BCH
from ._ideal import PointIdeal
from ._kinds import refusal
from ._native import Array as _NativeArray
from ._native import Code as _NativeCode
from ._native import Decoder as _NativeDecoder
from ._polynomial import Polynomial
from ._reading import Term
from ._ring import Ring
from ._shards import Recovered, Shards
from ._words import By, Decoded

__all__ = ["BCH", "Decoded", "EvaluationCode", "Recovered", "ReedSolomon", "Shards"]

# Pickles name a class by this, so the files of the package are free to move.
for _public in (BCH, Decoded, Recovered, Shards):
    _public.__module__ = __name__

_Self = TypeVar("_Self", bound="_Code")


class _Code:
    """What both kinds of code do."""

    _ring: Ring
    _native: Any
    _shape: tuple[int, int]
    _dual_of: Any = None

    @property
    def length(self) -> int:
        """The number of symbols in a word."""
        return self._shape[0]

    @property
    def dimension(self) -> int:
        """The number of symbols in a message."""
        return self._shape[1]

    def _places(self, by: By) -> _words.Places:
        return _words.Places(self._ring, self.length, None, by)

    def _decoded(self, found: tuple[_NativeArray, list[int], bool]) -> Decoded:
        decoded = Decoded(self._ring.scalars(found[0]), found[1])
        decoded.checked = found[2]
        return decoded

    def generator(self) -> NDArray[Any]:
        """The generator matrix."""
        return self._ring.matrix(self._native.coder().generator())

    def parity_check(self) -> NDArray[Any]:
        """A parity-check matrix."""
        return self._ring.matrix(self._native.coder().parity_check())

    def recover(self, word: Any, *, erasures: Iterable[int] = (), by: By = None) -> NDArray[Any]:
        """The message of the one codeword that agrees with a word outside its erasures."""
        symbols, places = self._places(by).word(word, erasures)
        return self._ring.matrix(self._native.coder().recover(symbols, places)).reshape(-1)

    def contains(self, word: Any) -> bool:
        """Whether a word is a codeword."""
        return bool(self._native.coder().contains(_words.row(self._ring, word)))

    def __contains__(self, word: Any) -> bool:
        return self.contains(word)

    def systematic(self) -> tuple[NDArray[Any], list[int]]:
        """The generator that is the identity at the first information set, and that set."""
        places, generator = self._native.coder().systematic()
        return self._ring.matrix(generator), places

    def dual(self: _Self) -> _Self:
        """The code of the words that are orthogonal to these."""
        code = type(self).__new__(type(self))
        code.__dict__.update(self.__dict__, _native=self._native.dual(), _dual_of=self)
        code._shape = self.length, self.length - self.dimension
        return code

    def encode_many(self, messages: Any) -> NDArray[Any]:
        """An array with the codeword of each row. Bytes give `uint8`, if the field fits that."""
        rows = _words.Rows(_words.Places(self._ring, self.dimension, None, None), messages)
        if any(rows.missing):
            raise ValueError("a message has no erasures")
        return rows.alike(self._native.coder().encode_many(rows.array))

    def decode_many(
        self, words: Any, *, erasures: Any = (), by: By = None
    ) -> tuple[NDArray[Any], NDArray[Any]]:
        """The message of each row within half the distance, and the number of its errors.

        A word with no message has zeros and −1. `erasures` is for all the words, or has a row for
        each. Bytes give `uint8`, if the field fits that.

        >>> code = ReedSolomon(range(5), dimension=2, field=7)
        >>> messages, errors = code.decode_many([[1, 2, 3, 0, 5], [1, 0, 0, 1, 5]])
        >>> messages.tolist(), errors.tolist()
        ([[1, 1], [0, 0]], [1, -1])
        """
        rows = _words.Rows(self._places(by), words)
        messages, errors = self._native.coder().decode_many(rows.array, rows.erasures(erasures))
        return rows.alike(messages), np.frombuffer(errors, np.int64)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} [{self.length}, {self.dimension}] over {self._ring.spec}>"


class EvaluationCode(_Code):
    """The values at the points of an ideal of some polynomials. Later points do not change it.

    With `polynomials`, a message is their coefficients. One that depends on earlier ones is left
    out with a note, or with `as_given=True` is an error. Or give `degree`, for the standard terms
    up to that (weighted) degree in the ideal's order, which is lex only on a grid.

    >>> from lexgame import PointIdeal
    >>> cube = PointIdeal([(i & 1, i >> 1 & 1, i >> 2) for i in range(8)], 2, "degrevlex")
    >>> code = EvaluationCode(cube, degree=1)
    >>> code.length, code.dimension, code.distance_bound()
    (8, 4, 4)
    >>> code.decode([1, 0, 1, 0, 1, 0, 1, 1])
    [Decoded(coefficients=[1, 1, 0, 0], errors=[7])]
    """

    _native: _NativeCode

    def __init__(
        self,
        ideal: PointIdeal,
        *,
        degree: int | None | EllipsisType = ...,
        polynomials: Iterable[Any] | None = None,
        as_given: bool = False,
    ) -> None:
        if not isinstance(ideal, PointIdeal):
            raise TypeError(f"expected a PointIdeal, not {type(ideal).__name__}")
        # Pickles of version 1 make this call, with `degree=None`, and mean the reduced basis.
        self._is_reduced = degree is None and ideal._stored_version == 1 and not as_given
        degree = None if degree is ... else degree
        if (degree is None) == (polynomials is None):
            raise ValueError("give either degree or polynomials")
        if as_given and polynomials is None:
            raise ValueError("as_given is about polynomials, and does not go with degree")
        if isinstance(polynomials, str):
            polynomials = polynomials.split(",")
        self._ideal, self._ring = ideal.copy(), ideal._ring
        self._degree = _numbers.optional(degree, "degree")
        if isinstance(polynomials, Mapping):
            raise refusal("a list of polynomials", polynomials)
        self._polynomials = None if polynomials is None else list(polynomials)
        formulas = [self._ring.formula(f) for f in self._polynomials or ()]
        self._as_given = bool(as_given)
        self._native = self._ideal._native.code(self._degree, formulas, self._as_given)
        if self._is_reduced:
            self._native = self._native.reduced()
        self._shape = len(self._ideal), len(self.terms)
        _notes.tell(self._native.note())

    def reduced(self) -> "EvaluationCode":
        """The same code on the reduced echelon form of its normal forms, led by `terms`."""
        code = EvaluationCode.__new__(EvaluationCode)
        code.__dict__.update(self.__dict__, _native=self._native.reduced(), _is_reduced=True)
        if self._dual_of is not None:
            code._dual_of = code._degree = None
        return code

    def _places(self, by: By) -> _words.Places:
        return _words.Places(
            self._ring, self.length, functools.cache(lambda: list(self._ideal)), by
        )

    @property
    def terms(self) -> list[Term]:
        """The leads of the reduced normal forms of the code's polynomials."""
        return self._native.terms()

    def basis(self) -> list[Polynomial]:
        """The polynomials whose values are the rows of the generator."""
        return [Polynomial._of(self._ring, f) for f in self._native.basis()]

    def footprint_bound(self) -> int:
        """The footprint bound on the minimum distance."""
        return self._native.footprint_bound()

    def distance_bound(self) -> int:
        """The order bound on it, or the footprint bound where that would take too long."""
        if (bound := self._native.order_bound()) is None:
            _notes.tell("the order bound would take too long, so this is the footprint bound")
        return bound or self.footprint_bound()

    def encode(self, message: Any) -> NDArray[Any]:
        """The message times the generator."""
        found = self._native.coder().encode(_words.row(self._ring, message))
        return self._ring.matrix(found).reshape(-1)

    def decode(self, word: Any, *, erasures: Iterable[int] = (), by: By = None) -> list[Decoded]:
        """A list with the message within `unique_radius` of a word, if there is one."""
        found = self._native.decode(*self._places(by).word(word, erasures))
        return [] if found is None else [self._decoded(found)]

    def unique_radius(self, erasures: Iterable[int] = ()) -> int:
        """The most errors that `decode` corrects. An erasure costs at most half of one."""
        return self._native.unique_radius(sorted(_words.places(erasures, self.length)))

    def __reduce__(self) -> tuple[Any, ...]:
        if self._dual_of is not None:
            return operator.methodcaller("dual"), (self._dual_of,)
        keywords: dict[str, Any] = {"polynomials": self._polynomials, "as_given": self._as_given}
        if self._degree is not None:
            keywords = {"degree": self._degree}
        elif self._is_reduced:
            keywords = {"polynomials": self.basis(), "as_given": True}
        return functools.partial(EvaluationCode, **keywords), (self._ideal,)


class ReedSolomon(_Code):
    """The values at distinct points of the polynomials with so many coefficients.

    With `multipliers`, each value is multiplied by that of its point. The other keywords are those
    of `PointIdeal`. For words as they are sent, see `cyclic`.

    >>> code = ReedSolomon(range(1, 8), dimension=3, field=101)
    >>> code.encode([42, 0, 1]).tolist()
    [43, 46, 51, 58, 67, 78, 91]
    >>> code.decode([43, None, 51, 58, 0, 78, 91])
    [Decoded(coefficients=[42, 0, 1], errors=[4])]
    """

    _native: _NativeDecoder
    # The keywords of `cyclic`, if that made the code.
    _cyclic: dict[str, Any] | None = None

    def __init__(
        self,
        points: Any,
        dimension: int,
        field: Any = None,
        *,
        multipliers: Any = None,
        modulus: str | int | None = None,
        max_memory: int | None = None,
    ) -> None:
        data = _reading.read(points, flat="column")
        if data.shape[1] != 1:
            raise ValueError("the points of a Reed–Solomon code are single numbers")
        self._ring = Ring(_fields.choose(field, modulus, data.carried), ["x"], "lex", max_memory)
        self._points = self._ring.array(data)
        self._multipliers = None if multipliers is None else self._ring.row(multipliers)
        self._shape = data.shape[0], _numbers.natural(dimension, "dimension")
        self._native = self._ring.space.reed_solomon(
            self._points, self.dimension, self._multipliers
        )

    @classmethod
    def cyclic(
        cls,
        length: int,
        dimension: int,
        field: Any = None,
        *,
        root: Any = None,
        first_root: int = 1,
        reverse: bool = False,
        modulus: str | int | None = None,
        max_memory: int | None = None,
    ) -> "ReedSolomon":
        """The code as QR symbols and DVB send it, maybe shortened: the message, then checks.

        A word has its highest coefficient first, or with `reverse` last. It vanishes at consecutive
        powers of `root`, by default the least primitive element, from the power `first_root` on.

        >>> qr = ReedSolomon.cyclic(9, 5, field="2^8", modulus=0x11D, first_root=0)
        >>> [found] = qr.decode(b"j" + qr.encode(b"hello")[1:])
        >>> bytes(found.coefficients), found.errors
        (b'hello', [0])
        """
        code, data = cls.__new__(cls), _reading.read([1 if root is None else root], flat="row")
        ring = Ring(_fields.choose(field, modulus, data.carried), ["x"], "lex", max_memory)
        text = None if root is None else str(_cells(ring.array(data))[0])
        first, reverse = _numbers.natural(first_root, "first_root", 64), bool(reverse)

        code._ring, code._cyclic = ring, {"root": text, "first_root": first, "reverse": reverse}
        code._shape = _numbers.natural(length, "length"), _numbers.natural(dimension, "dimension")
        code._native = ring.space.cyclic(code._shape, text, first, reverse)
        return code

    def unique_radius(self, erasures: int = 0) -> int:
        """The most errors, beside so many erasures, within which no two messages lie."""
        return self._native.radii(_numbers.natural(erasures, "erasures"))[0]

    def list_radius(self, erasures: int = 0) -> int:
        """The most errors that `decode` takes beside so many erasures."""
        return self._native.radii(_numbers.natural(erasures, "erasures"))[1]

    def list_cost(self, errors: int, erasures: int = 0) -> int:
        """About how many products in the field a list may take, or 0 within the unique radius."""
        erased = _numbers.natural(erasures, "erasures")
        return self._native.list_cost(erased, _numbers.natural(errors, "errors"))

    def encode(self, message: Any) -> Any:
        """The codeword of some coefficients, the constant first, as an array.

        That of a `cyclic` code has the message in it, and is bytes if that is and the field fits.
        """
        found = self._native.coder().encode(_words.row(self._ring, message))
        codeword = self._ring.matrix(found).reshape(-1)
        is_bytes = isinstance(message, bytes | bytearray) and 0 < self._ring.spec.size <= 256
        return codeword.astype(np.uint8).tobytes() if is_bytes and self._cyclic else codeword

    def decode(
        self,
        word: Any,
        errors: int | Literal["max"] | None = None,
        *,
        erasures: Iterable[int] = (),
        by: By = None,
    ) -> list[Decoded]:
        """All the messages within so many errors, by default half the distance, nearest first."""
        array, places = self._places(by).word(word, erasures)
        if errors is None or errors == "max":
            errors = self._native.radii(len(places))[errors == "max"]
        radius = _numbers.natural(errors, "errors")
        _notes.tell(self._native.note_on_cost(len(places), radius))
        return list(map(self._decoded, self._native.decode(array, places, radius)))

    def _places(self, by: By) -> _words.Places:
        points = functools.cache(lambda: _words.canonical(self._ring, self._points))
        return _words.Places(self._ring, self.length, None if self._cyclic else points, by)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._dual_of is not None:
            return operator.methodcaller("dual"), (self._dual_of,)
        field = self._ring.field
        keywords: dict[str, Any] = {"modulus": field.modulus, "max_memory": self._ring.max_memory}
        if self._cyclic:
            make = functools.partial(ReedSolomon.cyclic, **keywords, **self._cyclic)
            return make, (*self._shape, field.name)
        if self._multipliers is not None:
            keywords["multipliers"] = _cells(self._multipliers)
        arguments = _cells(self._points), self.dimension, field.name
        return functools.partial(ReedSolomon, **keywords), arguments


def _cells(array: _native.Array) -> Any:
    entries = array.entries()
    return entries if isinstance(entries, list) else np.frombuffer(entries, np.uint64).tolist()
