"""Single numbers, as callers hand them over."""

import numbers
import operator
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._fields import Spec, digits, element, is_integer
from ._kinds import is_a, is_from, refusal

Cell = str | Fraction
"""A number as the command reads it, or a multiple of 1, whose text depends on the field."""

FLOAT_BITS = 53
"""Past 2 to this power, one float stands for several integers."""


def is_scalar(item: Any) -> bool:
    """Whether it is one thing, and no sequence. It need not be a number."""
    if isinstance(item, tuple | list):
        return False
    if isinstance(item, numbers.Number | np.generic | str):
        return True
    if isinstance(item, np.ndarray):
        return item.ndim == 0
    if is_a(item, "sage.RingElement", "galois.Poly", "numpy.ABCPolyBase", "sympy.PolyElement"):
        return True
    if is_from(item, "flint"):
        return not is_a(item, "flint.flint_mat")
    return not (isinstance(item, Iterable) or hasattr(item, "__getitem__"))


def spell(cell: Any, carried: set[Spec]) -> Cell:
    """Reads a number, and adds its field to those that are carried."""
    if isinstance(cell, str):
        return cell
    if type(cell) is int:
        return digits(cell)
    if found := element(cell):
        carried.add(found[0])
        return digits(found[1])

    if isinstance(cell, np.ndarray) and cell.ndim == 0:
        if np.ma.is_masked(cell):
            raise ValueError("an entry is masked")
        return spell(cell[()], carried)
    if is_a(cell, "sympy.Rational", "sympy.PythonMPQ"):
        return fraction(cell)
    if isinstance(cell, np.bool_):
        return str(int(cell))
    if is_integer(cell):
        return digits(operator.index(cell))
    if isinstance(cell, Decimal):
        return str(cell)

    if not isinstance(cell, np.timedelta64):
        if isinstance(cell, numbers.Rational) or is_a(cell, "flint.fmpq"):
            return Spec(0).multiple_of_one(fraction(cell))
        if isinstance(cell, numbers.Real):
            return digits(_whole(cell))
    raise refusal("an int, a Fraction or an element of a field", cell)


def fraction(number: Any) -> Fraction:
    """A rational number of any library. Sage's have methods where the others have attributes."""
    parts = (number.numerator, number.denominator)
    top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
    return Fraction(top, bottom)


def float_bits(dtype: Any) -> int:
    return min(FLOAT_BITS, int(np.finfo(dtype).nmant) + 1)


def _whole(number: Any) -> int:
    if not np.isfinite(float(number)):
        raise ValueError(f"{number} is not a number of any field")
    if number != int(number):
        raise ValueError(
            f'the float {number} is not exact: write Fraction("{number}") or "{number}"'
        )
    bits = float_bits(number.dtype) if isinstance(number, np.floating) else FLOAT_BITS
    if abs(int(number)) > 1 << bits:
        raise ValueError(
            f"the float {number} is past 2^{bits}, so it may have been rounded: "
            "give an int, or an array with dtype=object"
        )
    return int(number)


def natural(number: Any, what: str, bits: int = 32) -> int:
    """Something that counts, and so is not read in the field."""
    if type(number) is not int and not is_integer(number):
        raise refusal(f"an int as {what}", number)
    if not 0 <= (value := operator.index(number)) < 1 << bits:
        raise ValueError(f"{what} is from 0 to 2^{bits} - 1, not {digits(value)}")
    return value


def optional(number: Any, what: str) -> int | None:
    return None if number is None else natural(number, what, 63)
