"""What callers hand over, as the native module takes it."""

import array
import numbers
import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np

from . import _native
from ._fields import Spec, foreign, from_digits

Term = tuple[int, ...]


@dataclass
class Data:
    """A matrix of numbers, with the fields that they carry and the names of its columns."""

    array: _native.Array
    carried: set[Spec] = field(default_factory=set)
    names: list[str] | None = None
    is_flat: bool = False
    """It came as one list of numbers."""


def read(data: Any, *, flat: str) -> Data:
    """Reads rows of numbers. One flat list is a "row" or a "column", as `flat` says."""
    if is_frame(data):
        return _read_frame(data)
    if hasattr(data, "to_numpy") and hasattr(data, "dtype"):
        data = data.to_numpy() if isinstance(data.dtype, np.dtype) else data.tolist()
    if isinstance(data, np.ndarray):
        return _read_array(data, flat)
    if is_scalar(data) or isinstance(data, Mapping):
        raise TypeError(f"expected a list or an array, not {type(data).__name__}")

    items = list(data)
    if not items or is_scalar(items[0]):
        shape = (1, len(items)) if flat == "row" else (len(items), 1)
        return _read_cells(items, shape, is_flat=True)
    rows = [_listed(item) for item in items]
    for place, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(f"row {place} has {len(row)} entries, but row 0 has {len(rows[0])}")
    return _read_cells([cell for row in rows for cell in row], (len(rows), len(rows[0])))


def is_frame(data: Any) -> bool:
    return hasattr(data, "dtypes") and hasattr(data, "iloc") and data.ndim == 2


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


def _listed(row: Any) -> Any:
    if isinstance(row, tuple | list):
        return row
    if is_scalar(row) or isinstance(row, set | frozenset | Mapping):
        raise TypeError(f"expected a sequence of numbers, not {row!r}")
    return list(row)


def _read_frame(frame: Any) -> Data:
    # One array of several types would round large integers to floats.
    dtypes = set(frame.dtypes)
    is_uniform = len(dtypes) == 1 and all(isinstance(dtype, np.dtype) for dtype in dtypes)
    data = _read_array((frame if is_uniform else frame.astype(object)).to_numpy(), "row")
    if all(isinstance(name, str) for name in frame.columns):
        data.names = list(frame.columns)
    return data


def _read_array(data: Any, flat: str) -> Data:
    if data.ndim not in (1, 2):
        raise ValueError(f"expected an array of 1 or 2 dimensions, not {data.ndim}")
    if np.ma.is_masked(data):
        raise ValueError("the array has masked entries")
    spec, plain, is_flat = foreign(type(data)), np.asarray(data), data.ndim == 1
    shape = ((1, len(data)) if flat == "row" else (len(data), 1)) if is_flat else data.shape

    if plain.dtype.kind == "f" and np.all(
        (np.floor(plain) == plain) & (abs(plain) < np.float64(2**63))
    ):
        plain = plain.astype(np.int64)
    if plain.dtype.kind in "biu":
        kind = f"{'int' if plain.dtype.kind == 'i' else 'uint'}{max(32, 8 * plain.itemsize)}"
        words = plain.astype(kind, copy=False).tobytes()
        result = Data(_native.Array.of_words(shape, words, kind), is_flat=is_flat)
    elif plain.dtype.kind in "fOUT":
        result = _read_cells(list(plain.flat), shape, is_flat)
    else:
        raise TypeError(f"an array of {plain.dtype} does not hold exact numbers")
    result.carried.update([spec] if spec else [])
    return result


def _read_cells(cells: list[Any], shape: tuple[int, int], is_flat: bool = False) -> Data:
    if set(map(type, cells)) <= {int}:
        try:
            words = array.array("q", cells).tobytes()
            return Data(_native.Array.of_words(shape, words, "int64"), is_flat=is_flat)
        except OverflowError:
            pass
    carried: set[Spec] = set()
    texts = [_spell(cell, carried) for cell in cells]
    return Data(_native.Array.of_text(shape, texts), carried, is_flat=is_flat)


def _spell(cell: Any, carried: set[Spec]) -> str:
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


def term(exponents: Any, variables: int | None = None) -> Term:
    """Exponents, or the orders of a derivative. In one variable a bare number will do."""
    listed = [exponents] if is_scalar(exponents) else list(exponents)
    if variables is not None and len(listed) != variables:
        raise ValueError(f"expected {variables} exponents, but found {len(listed)}")
    return tuple(natural(exponent, "an exponent") for exponent in listed)
