"""Our fields, and those of other libraries. None of those is imported here."""

import functools
import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native


@dataclass(frozen=True)
class Spec:
    """What makes two fields the same, element for element."""

    characteristic: int
    modulus: tuple[int, ...] = ()
    """The constant first. A prime field has none."""

    @property
    def size(self) -> int:
        """The number of elements, or 0 for Q."""
        return int(self.characteristic ** max(1, len(self.modulus) - 1))

    def check_holds(self, others: Iterable["Spec"]) -> None:
        for other in others:
            if other not in (self, Spec(self.characteristic)):
                raise ValueError(f"an element of {other} is not one of {self}")

    def native(self) -> _native.Field:
        if not self.modulus:
            return _parse(str(self.characteristic or "Q"), None)
        digits = from_digits(self.modulus, self.characteristic)
        return _parse(f"{self.characteristic}^{len(self.modulus) - 1}", str(digits))

    def __str__(self) -> str:
        if not self.modulus:
            return f"GF({self.characteristic})" if self.characteristic else "Q"
        powers = (f"{c}*a^{e}".removeprefix("1*") for e, c in enumerate(self.modulus) if c)
        return f"GF({self.size}) with modulus {' + '.join(reversed(list(powers)))}"


def from_digits(digits: Iterable[Any], base: int) -> int:
    return sum(int(digit) * base**place for place, digit in enumerate(digits))


def _with_modulus(characteristic: Any, coefficients: Iterable[Any]) -> Spec:
    modulus = tuple(map(int, coefficients))
    return Spec(int(characteristic), modulus if len(modulus) > 2 else ())


def spec_of(field: _native.Field) -> Spec:
    return _with_modulus(field.prime or 0, field.coefficients)


def foreign(field: Any) -> Spec | None:
    """What a `galois` or Sage field is, or None for anything else."""
    if isinstance(field, type):
        return _of_galois(field) if hasattr(field, "irreducible_poly") else None
    return _of_sage(field) if hasattr(field, "is_field") and hasattr(field, "category") else None


@functools.lru_cache(maxsize=64)
def _of_galois(field: Any) -> Spec:
    return _with_modulus(field.characteristic, field.irreducible_poly.coeffs.tolist()[::-1])


@functools.lru_cache(maxsize=64)
def _of_sage(field: Any) -> Spec:
    if str(field) == "Rational Field":
        return Spec(0)
    if not (field.is_field() and field.is_finite()):
        raise ValueError(f"{field} is neither Q nor a finite field")
    p = field.characteristic()
    return Spec(int(p)) if field.order() == p else _with_modulus(p, field.modulus().list())


@functools.lru_cache(maxsize=64)
def _parse(text: str, modulus: str | None) -> _native.Field:
    return _native.Field(text, modulus)


def choose(field: Any, modulus: Any, carried: set[Spec]) -> _native.Field:
    """The field that is named, or else the one that some elements carry, or else Q."""
    spec = max(carried, key=lambda s: s.size, default=Spec(0)) if field is None else foreign(field)
    if spec is not None:
        if modulus is not None:
            raise ValueError('modulus goes with a field that is given as text, such as "2^8"')
        return spec.native()

    if not isinstance(field, str) and not hasattr(field, "__index__"):
        raise TypeError(f"field is text, an int, or a galois or Sage field, not {field!r}")
    text = field if isinstance(field, str) else _spell(operator.index(field))
    if modulus is None or isinstance(modulus, str):
        return _parse(text, modulus)
    return _parse(text, _spell(operator.index(modulus)))


def _spell(number: int) -> str:
    return str(number) if number.bit_length() < 4096 else hex(number)
