"""Single numbers, as callers hand them over."""

import numbers
import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from ._fields import Spec, foreign, from_digits


def is_scalar(item: Any) -> bool:
    if isinstance(item, tuple | list):
        return False
    if isinstance(item, numbers.Number | np.generic | str):
        return True
    if isinstance(item, np.ndarray):
        return item.ndim == 0
    # An element of a Sage field can be iterated, for its coefficients.
    is_element = hasattr(item, "parent") and hasattr(item.parent(), "is_field")
    return is_element or not (isinstance(item, Iterable) or hasattr(item, "__getitem__"))


def spell(cell: Any, carried: set[Spec]) -> str:
    """A number as the command reads it. Python limits long decimals, so those are hexadecimal."""
    if isinstance(cell, str):
        return cell
    if spec := foreign(type(cell)):
        carried.add(spec)
        return _digits(int(cell))
    if (
        hasattr(cell, "parent")
        and cell.parent().characteristic() > 0
        and (spec := foreign(cell.parent()))
    ):
        carried.add(spec)
        digits = cell.polynomial().list() if spec.modulus else [cell]
        return _digits(from_digits(digits, spec.characteristic))

    if isinstance(cell, np.ndarray | np.bool_):
        cell = cell.item()
    if hasattr(cell, "numerator") and hasattr(cell, "denominator"):
        parts = (cell.numerator, cell.denominator)
        top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
        return _digits(top) if bottom == 1 else f"{_digits(top)}/{_digits(bottom)}"
    if isinstance(cell, Decimal):
        return str(cell)
    if isinstance(cell, numbers.Real):
        return _digits(_whole(cell))
    if hasattr(cell, "__index__"):
        return _digits(operator.index(cell))
    raise TypeError(f"{cell!r} is no int, Fraction or element of a field")


def _digits(number: int) -> str:
    return str(number) if number.bit_length() <= 4096 else hex(number)


def _whole(number: Any) -> int:
    if not np.isfinite(float(number)):
        raise ValueError(f"{number} is not a number of any field")
    if number != int(number):
        raise ValueError(
            f'the float {number} is not exact: write Fraction("{number}") or "{number}"'
        )
    return int(number)


def natural(number: Any, what: str, bits: int = 32) -> int:
    """Something that counts, and so is not read in the field."""
    if not hasattr(number, "__index__"):
        raise TypeError(f"{what} is an int, not {number!r}")
    if not 0 <= (value := operator.index(number)) < 1 << bits:
        raise ValueError(f"{what} is from 0 to 2^{bits} - 1, not {_digits(value)}")
    return value


def optional(number: Any, what: str) -> int | None:
    return None if number is None else natural(number, what, 63)
