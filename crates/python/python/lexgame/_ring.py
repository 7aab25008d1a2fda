"""The field, the variables and the order that an object lives in."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _fields, _formulas, _native, _numbers, _reading, _sequences
from ._kinds import refusal
from ._reading import Data, Term

Scalar = int | Fraction
Formula = str | _native.Polynomial | tuple[list[Term], _native.Array]


class Ring:
    """Turns arguments into native arrays, and results into scalars and NumPy arrays."""

    def __init__(
        self, field: _native.Field, names: Iterable[str], order: Any, max_memory: Any = None
    ) -> None:
        self.field, self.spec, self.names = field, _fields.spec_of(field), tuple(names)
        if not isinstance(order, str):
            order = "weights:" + ",".join(
                str(_numbers.natural(w, "a weight")) for w in _sequences.listed(order)
            )
        self.max_memory = _numbers.optional(max_memory, "max_memory")
        self.space = _native.Space(field, list(self.names), order, self.max_memory)

    def keywords(self) -> dict[str, Any]:
        """What a constructor needs to make the same ring."""
        field, names = self.field, list(self.names)
        return {
            "field": field.name,
            "modulus": field.modulus,
            "order": self.space.order,
            "names": names,
        }

    def joined(self, other: "Ring") -> "Ring":
        """A ring with the variables of both. Unless it is one of the two, its order is lex."""
        if other.spec != self.spec:
            raise ValueError(f"the polynomials are over {self.spec} and over {other.spec}")
        further = tuple(name for name in other.names if name not in self.names)
        if not further:
            return self
        if set(self.names) <= set(other.names):
            return other
        return Ring(self.field, self.names + further, "lex", self.max_memory)

    def array(self, data: Data) -> _native.Array:
        return data.over(self.spec)

    def point(self, point: Any) -> _native.Array:
        if type(point) not in (tuple, list):
            point = [point] if _numbers.is_scalar(point) else _reading.in_order(point, self.names)
        data = _reading.read(point, flat="row")
        if not data.is_flat:
            raise TypeError("a point is one sequence of numbers")
        return self.array(data)

    def points(self, points: Any) -> _native.Array:
        """Labels go by their names, if those are ours."""
        return self.array(_reading.read(points, flat="column", names=self.names))

    def row(self, values: Any) -> _native.Array:
        data = _reading.read(values, flat="row")
        if not data.is_flat:
            raise ValueError("expected one list of numbers")
        return self.array(data)

    def formula(self, f: Any) -> Formula:
        """Text, a dict of terms, a constant, or a polynomial of ours or of another library."""
        if isinstance(f, str):
            return f
        if isinstance(ring := getattr(f, "_ring", None), Ring):
            if ring.spec != self.spec:
                raise ValueError(f"the polynomial is over {ring.spec}, not {self.spec}")
            if self.names[: len(ring.names)] == ring.names and isinstance(
                f._native, _native.Polynomial
            ):
                return f._native
            return self.formula(self._renamed(f.terms(), ring.names))
        if type(f) is not dict and (foreign := _formulas.recognise(f)):
            return self._foreign(foreign)
        if isinstance(f, Mapping):
            terms = [_reading.term(exponents, len(self.names)) for exponents in f]
            return terms, self.row(list(f.values()))
        if not _numbers.is_scalar(f):
            raise refusal("a polynomial", f)
        return self.formula({(0,) * len(self.names): f})

    def _foreign(self, f: _formulas.Foreign) -> Formula:
        if f.spec not in (None, self.spec, _fields.Spec(self.spec.characteristic)):
            raise ValueError(f"the polynomial is over {f.spec}, not {self.spec}")
        if f.is_expression():
            return _formulas.text(f.body, self.spec)
        if f.names is None and len(self.names) > 1:
            raise ValueError(
                f"the polynomial does not say which of {', '.join(self.names)} its variable is: "
                "give Polynomial(f, names=…) with that name"
            )
        return self.formula(self._renamed(f.terms(self.spec), f.names or self.names))

    def _renamed(self, terms: Mapping[Any, Any], names: Iterable[str]) -> dict[Term, Any]:
        renamed = {}
        for exponents, coefficient in terms.items():
            powers = dict(zip(names, _reading.term(exponents), strict=True))
            renamed[tuple(powers.pop(name, 0) for name in self.names)] = coefficient
            if unknown := [name for name, exponent in powers.items() if exponent]:
                raise ValueError(f"there is no variable {unknown[0]}, only {', '.join(self.names)}")
        return renamed

    def scalars(self, array: _native.Array) -> list[Scalar]:
        entries = array.entries()
        if isinstance(entries, list):
            return list(map(_integer if self.spec.size else _fraction, entries))
        words: list[Scalar] = np.frombuffer(entries, np.uint64).tolist()
        return words if self.spec.size else list(map(Fraction, words))

    @property
    def dtype(self) -> type:
        """The type of the entries of a result, which depends on the field alone."""
        if not 0 < self.spec.size <= 1 << 64:
            return object
        return np.int64 if self.spec.size <= 1 << 63 else np.uint64

    def matrix(self, array: _native.Array) -> NDArray[Any]:
        if (dtype := self.dtype) is object:
            return np.array(self.scalars(array), dtype=object).reshape(array.shape)
        if (octets := array.octets()) is not None:
            return np.frombuffer(octets, np.uint8).astype(dtype).reshape(array.shape)
        entries = array.entries()
        if isinstance(entries, list):
            return np.array(list(map(int, entries)), dtype).reshape(array.shape)
        return np.frombuffer(entries, dtype).reshape(array.shape)


def _integer(text: str) -> int:
    """`int` refuses a long decimal, and `Decimal` does not."""
    return int(text) if len(text) < 600 else int(Decimal(text))


def _fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(_integer(top), _integer(bottom or "1"))


def variable_names(names: str | Iterable[str] | None, count: int | None) -> list[str]:
    """The names that are given, or else x1, x2, …."""
    if isinstance(names, str):
        return names.replace(",", " ").split()
    if names is not None:
        listed = _sequences.listed(names) if _sequences.is_unordered(names) else names
        return [name if isinstance(name, str) else _symbol(name) for name in listed]
    if count is None:
        raise ValueError('nothing shows how many variables there are: give names, such as "x, y"')
    return [f"x{i + 1}" for i in range(count)]


def _symbol(name: Any) -> str:
    if not str(name).isidentifier():
        raise TypeError(f"the name of a variable is text or a symbol, not {name!r}")
    return str(name)
