"""What callers hand over, as the native module takes it."""

import array
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._fields import Spec, foreign
from ._numbers import is_scalar, natural, spell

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
    texts = [spell(cell, carried) for cell in cells]
    return Data(_native.Array.of_text(shape, texts), carried, is_flat=is_flat)


def term(exponents: Any, variables: int | None = None) -> Term:
    """Exponents, or the orders of a derivative. In one variable a bare number will do."""
    listed = [exponents] if is_scalar(exponents) else list(exponents)
    if variables is not None and len(listed) != variables:
        raise ValueError(f"expected {variables} exponents, but found {len(listed)}")
    return tuple(natural(exponent, "an exponent") for exponent in listed)
