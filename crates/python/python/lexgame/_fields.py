"""Our fields, and those of other libraries. None of those is imported here."""

import functools
import gc
import numbers
import operator
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from . import _native, _notes
from ._kinds import is_a, refusal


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
        modulus = from_digits(self.modulus, self.characteristic)
        return _parse(f"{self.characteristic}^{len(self.modulus) - 1}", str(modulus))

    def multiple_of_one(self, number: Fraction) -> str:
        """The text of a rational multiple of 1. In GF(pᵏ) its digits are another element."""
        top, bottom, p = number.numerator, number.denominator, self.characteristic
        if not self.modulus:
            return digits(top) if bottom == 1 else f"{digits(top)}/{digits(bottom)}"
        if bottom % p == 0:
            raise ValueError(f"the denominator of {number} is 0 in {self}")
        return str(top * pow(bottom, -1, p) % p)

    def __str__(self) -> str:
        if not self.modulus:
            return f"GF({self.characteristic})" if self.characteristic else "Q"
        powers = ["", "*a", *(f"*a^{e}" for e in range(2, len(self.modulus)))]
        summands = [f"{c}{power}" for c, power in zip(self.modulus, powers, strict=True) if c]
        modulus = " + ".join(summand.removeprefix("1*") for summand in reversed(summands))
        return f"GF({self.size}) with modulus {modulus}"


def from_digits(digits: Iterable[Any], base: int) -> int:
    return sum(int(digit) * base**place for place, digit in enumerate(digits))


def _with_modulus(characteristic: Any, coefficients: Iterable[Any]) -> Spec:
    modulus = tuple(map(int, coefficients))
    return Spec(int(characteristic), modulus if len(modulus) > 2 else ())


def spec_of(field: _native.Field) -> Spec:
    return _with_modulus(field.prime or 0, field.coefficients)


def foreign(field: Any) -> Spec | None:
    """What a field of `galois`, Sage, FLINT or SymPy is, or None for anything else."""
    if isinstance(field, type):
        return _of_galois(field) if is_a(field, "galois.FieldArrayMeta") else None
    if is_a(field, "flint.fmpz_mod_ctx"):
        return Spec(int(field.modulus()))
    if is_a(field, "flint.fq_default_ctx"):
        return _with_modulus(field.prime(), field.modulus().coeffs())
    if is_a(field, "sympy.FiniteField", "sympy.RationalField"):
        return Spec(int(field.characteristic()))
    return _of_sage(field) if is_a(field, "sage.Parent") and hasattr(field, "is_field") else None


def element(cell: Any) -> tuple[Spec, int] | None:
    """The finite field of another library's element, and the number that its digits make."""
    if spec := foreign(type(cell)):
        return spec, int(cell)
    if is_a(cell, "flint.nmod"):
        return Spec(cell.modulus()), int(cell)
    if is_a(cell, "flint.fmpz_mod"):
        return Spec(int(0 * cell - 1) + 1), int(cell)
    if is_a(cell, "sympy.ModularInteger"):
        return Spec(int(cell.mod)), int(cell)

    if is_a(cell, "flint.fq_default"):
        # It has no method that returns its field, but it holds on to that.
        spec = next(filter(None, map(foreign, gc.get_referents(cell))), None)
        return (spec, from_digits(cell.to_list(), spec.characteristic)) if spec else None
    if is_a(cell, "sage.FiniteRingElement") and (spec := foreign(cell.parent())):
        coefficients = cell.polynomial().list() if spec.modulus else [cell]
        return spec, from_digits(coefficients, spec.characteristic)
    return None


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
    chosen = named(field, modulus, carried)
    _notes.tell(chosen.note())
    return chosen


def named(field: Any, modulus: Any, carried: set[Spec]) -> _native.Field:
    """The same, with no note on its modulus."""
    spec = max(carried, key=lambda s: s.size, default=Spec(0)) if field is None else foreign(field)
    if spec is not None:
        if modulus is not None:
            raise ValueError('modulus goes with a field that is given as text, such as "2^8"')
        return spec.native()

    if isinstance(field, str):
        text = field
    elif is_integer(field):
        text = digits(operator.index(field))
    else:
        raise refusal("text, an int, or a field of galois, Sage, FLINT or SymPy", field)

    if modulus is None or isinstance(modulus, str):
        return _parse(text, modulus)
    if is_a(modulus, "galois.Poly"):
        if _parse(text, None).prime != str(modulus.field.order):
            raise ValueError(f"a modulus over {modulus.field.name} is not one for the field {text}")
    elif not is_integer(modulus):
        raise refusal("text, an int or a polynomial of galois as the modulus", modulus)
    return _parse(text, digits(operator.index(modulus)))


def is_integer(number: Any) -> bool:
    """Polynomials and other things have an `__index__` too."""
    if is_a(number, "numpy.ndarray"):
        return bool(number.ndim == 0 and number.dtype.kind in "iu" and not np.ma.is_masked(number))
    is_integral = isinstance(number, numbers.Integral) and not isinstance(number, np.timedelta64)
    return is_integral or is_a(number, "flint.fmpz")


def digits(number: int) -> str:
    """Python limits long decimals, so those are hexadecimal."""
    return str(number) if number.bit_length() <= 4096 else hex(number)
