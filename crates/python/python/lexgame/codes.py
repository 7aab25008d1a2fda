"""Evaluation codes and Reed–Solomon decoding.

A word is a list, or a dict from place to symbol. A symbol that is None, masked or missing is an
erasure. `erasures` lists further places, or is a mask of True and False.
"""

import functools
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _fields, _native, _numbers, _reading, _sequences
from ._ideal import PointIdeal
from ._kinds import refusal
from ._reading import Term
from ._ring import Ring, Scalar

__all__ = ["Decoded", "EvaluationCode", "ReedSolomon"]


def _word(ring: Ring, word: Any, erasures: Any, length: int) -> tuple[_native.Array, list[int]]:
    """The symbols, with 0 for one that is None or masked, and the places of all the erasures."""
    places = _places(erasures, length)
    if isinstance(word, Mapping):
        word = _sequences.by_index(word, length)
    if not isinstance(word, np.ndarray) or word.dtype == object or np.ma.is_masked(word):
        word = list(word if isinstance(word, str) else _sequences.listed(word))
        for place, symbol in enumerate(word):
            if symbol is None or symbol is np.ma.masked:
                places.add(place)
                word[place] = 0
    return ring.row(word), sorted(places)


def _places(erasures: Any, length: int) -> set[int]:
    """Those that are listed, or that a mask marks."""
    listed = _sequences.items(erasures)
    if any(map(_sequences.is_truth, listed)):
        if len(listed) != length or not all(map(_sequences.is_truth, listed)):
            raise ValueError(f"a mask of erasures is True or False at each of the {length} places")
        return {place for place, is_erased in enumerate(listed) if is_erased}

    places = {_numbers.natural(place, "an erasure") for place in listed}
    if len(listed) == length > len(places) and places <= {0, 1}:
        raise ValueError("these erasures could be places or a mask: a mask has True and False")
    return places


class EvaluationCode:
    """The values at the points of an ideal of some polynomials. Later points do not change it.

    Give `degree`, for the standard terms up to that (weighted) degree in the ideal's order, which
    cannot be lex. Or give `polynomials`, for their span.

    >>> from lexgame import PointIdeal
    >>> cube = PointIdeal([(i & 1, i >> 1 & 1, i >> 2) for i in range(8)], 2, "degrevlex")
    >>> code = EvaluationCode(cube, degree=1)
    >>> code.length, code.dimension, code.distance_bound()
    (8, 4, 4)
    """

    def __init__(
        self,
        ideal: PointIdeal,
        *,
        degree: int | None = None,
        polynomials: Iterable[Any] | None = None,
    ) -> None:
        if not isinstance(ideal, PointIdeal):
            raise TypeError(f"expected a PointIdeal, not {type(ideal).__name__}")
        if (degree is None) == (polynomials is None):
            raise ValueError("give either degree or polynomials")
        if isinstance(polynomials, str):
            polynomials = polynomials.split(",")
        self._ideal, self._ring = ideal.copy(), ideal._ring
        self._degree = _numbers.optional(degree, "degree")
        if isinstance(polynomials, Mapping):
            raise refusal("a list of polynomials", polynomials)
        self._polynomials = None if polynomials is None else list(polynomials)
        formulas = [self._ring.formula(f) for f in self._polynomials or ()]
        self._native = self._ideal._native.code(self._degree, formulas)

    @property
    def length(self) -> int:
        """The number of points."""
        return len(self._ideal)

    @property
    def dimension(self) -> int:
        """The number of symbols in a message."""
        return len(self.terms)

    @property
    def terms(self) -> list[Term]:
        """The leads of the polynomials whose values are the rows of the generator."""
        return self._native.terms()

    def footprint_bound(self) -> int:
        """The footprint bound on the minimum distance."""
        return self._native.footprint_bound()

    def distance_bound(self) -> int:
        """The order bound on it, or the footprint bound where that would take too long."""
        return self._native.order_bound() or self.footprint_bound()

    def generator(self) -> NDArray[Any]:
        """The generator matrix."""
        return self._ring.matrix(self._native.generator())

    def parity_check(self) -> NDArray[Any]:
        """A parity-check matrix."""
        return self._ring.matrix(self._native.parity_check())

    def encode(self, message: Any) -> NDArray[Any]:
        """The message times the generator."""
        return self._ring.matrix(self._native.encode(self._ring.row(message))).reshape(-1)

    def recover(self, word: Any, *, erasures: Iterable[int] = ()) -> NDArray[Any]:
        """The message of the one codeword that agrees with a word outside its erasures."""
        symbols, places = _word(self._ring, word, erasures, self.length)
        return self._ring.matrix(self._native.recover(symbols, places)).reshape(-1)

    def __repr__(self) -> str:
        return f"<EvaluationCode [{self.length}, {self.dimension}] over {self._ring.spec}>"

    def __reduce__(self) -> tuple[Any, ...]:
        keywords: dict[str, Any] = {"degree": self._degree, "polynomials": self._polynomials}
        return functools.partial(EvaluationCode, **keywords), (self._ideal,)


class Decoded(NamedTuple):
    """A message near a word."""

    coefficients: list[Scalar]
    """The constant first."""
    errors: list[int]
    """The places where the word differs from its codeword."""


class ReedSolomon:
    """The values at distinct points of the polynomials with so many coefficients.

    The keywords are those of `PointIdeal`.

    >>> code = ReedSolomon(range(1, 8), dimension=3, field=101)
    >>> code.encode([42, 0, 1]).tolist()
    [43, 46, 51, 58, 67, 78, 91]
    >>> code.decode([43, None, 51, 58, 0, 78, 91])
    [Decoded(coefficients=[42, 0, 1], errors=[4])]
    """

    def __init__(
        self,
        points: Any,
        dimension: int,
        field: Any = None,
        *,
        modulus: str | int | None = None,
        max_memory: int | None = None,
    ) -> None:
        data = _reading.read(points, flat="column")
        if data.shape[1] != 1:
            raise ValueError("the points of a Reed–Solomon code are single numbers")
        self._ring = Ring(_fields.choose(field, modulus, data.carried), ["x"], "lex", max_memory)
        self._points, self._dimension = (
            self._ring.array(data),
            _numbers.natural(dimension, "dimension"),
        )
        self._native = self._ring.space.reed_solomon(self._points, self._dimension)

    @property
    def length(self) -> int:
        """The number of points."""
        return self._points.shape[0]

    @property
    def dimension(self) -> int:
        """The number of coefficients of a message."""
        return self._dimension

    def unique_radius(self, erasures: int = 0) -> int:
        """The most errors, beside so many erasures, within which no two messages lie."""
        return self._native.radii(_numbers.natural(erasures, "erasures"))[0]

    def list_radius(self, erasures: int = 0) -> int:
        """The most errors that `decode` takes beside so many erasures."""
        return self._native.radii(_numbers.natural(erasures, "erasures"))[1]

    def encode(self, message: Any) -> NDArray[Any]:
        """The codeword of some coefficients, the constant first."""
        return self._ring.matrix(self._native.encode(self._ring.row(message))).reshape(-1)

    def decode(
        self, word: Any, errors: int | Literal["max"] | None = None, *, erasures: Iterable[int] = ()
    ) -> list[Decoded]:
        """All the messages within so many errors, by default half the distance, nearest first."""
        array, places = _word(self._ring, word, erasures, self.length)
        if errors is None or errors == "max":
            errors = self._native.radii(len(places))[errors == "max"]
        found = self._native.decode(array, places, _numbers.natural(errors, "errors"))
        return [Decoded(self._ring.scalars(message), wrong) for message, wrong in found]

    def __repr__(self) -> str:
        return f"<ReedSolomon [{self.length}, {self.dimension}] over {self._ring.spec}>"

    def __reduce__(self) -> tuple[Any, ...]:
        field, entries = self._ring.field, self._points.entries()
        points = (
            entries if isinstance(entries, list) else np.frombuffer(entries, np.uint64).tolist()
        )
        make = functools.partial(
            ReedSolomon, modulus=field.modulus, max_memory=self._ring.max_memory
        )
        return make, (points, self._dimension, field.name)
