"""Tables of numbers, as the native module takes them."""

import array
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native, _sequences
from ._fields import Spec, foreign
from ._numbers import Cell, float_bits, is_scalar, natural, spell

Term = tuple[int, ...]


@dataclass
class Data:
    """A matrix of numbers, with the fields that they carry and the names of its columns."""

    shape: tuple[int, int]
    entries: _native.Array | list[Cell]
    carried: set[Spec] = field(default_factory=set)
    names: list[str] | None = None
    is_flat: bool = False
    """It came as one list of numbers."""
    is_text: bool = False
    """Its first number came as text."""

    def over(self, spec: Spec) -> _native.Array:
        spec.check_holds(self.carried)
        if not isinstance(self.entries, list):
            return self.entries
        texts = [c if isinstance(c, str) else spec.multiple_of_one(c) for c in self.entries]
        return _native.Array.of_text(self.shape, texts)


def read(data: Any, *, flat: str, names: Sequence[str] | None = None) -> Data:
    """Reads rows of numbers. One flat list is a "row" or a "column", as `flat` says.

    Where the columns are variables with these `names`, any labels put them in that order.
    """
    if isinstance(data, bytes | bytearray):
        data = np.frombuffer(data, np.uint8)
    if not isinstance(data, tuple | list):
        if flat == "row":
            _sequences.check_index(data)
        if _sequences.is_frame(data):
            return _read_frame(data, names)
        if isinstance(data := _as_array(data), np.ndarray):
            return _read_array(data, flat)

    items = _sequences.listed(data) if flat == "row" else _sequences.items(data)
    if not items or is_scalar(items[0]):
        shape = (1, len(items)) if flat == "row" else (len(items), 1)
        return _read_cells(items, shape, is_flat=True)
    return _read_rows(items, names)


def in_order(point: Any, names: Sequence[str]) -> Any:
    """The coordinates of a point that has labels, in the order of the variables."""
    if (found := _sequences.labelled(point)) is None:
        return point
    labels, entries = found
    if (places := _sequences.places(labels, names)) is not None:
        return [entries[place] for place in places]
    if isinstance(point, Mapping):
        raise ValueError(f"the keys {', '.join(labels)} are not the variables {', '.join(names)}")
    return entries


def _as_array(data: Any) -> Any:
    """A series or a tensor as NumPy's array, and anything else as it is."""
    if hasattr(data, "to_numpy") and hasattr(data, "dtype"):
        return data.to_numpy() if isinstance(data.dtype, np.dtype) else data.tolist()
    is_tensor = hasattr(data, "__dlpack__") and not isinstance(data, np.ndarray)
    return np.asarray(data) if is_tensor else data


def _read_rows(items: Sequence[Any], names: Sequence[str] | None) -> Data:
    keys = None
    rows = items
    if not set(map(type, items)) <= {tuple, list}:
        if names is None and (first := _sequences.labelled(items[0])):
            names = first[0]
            keys = first[0] if isinstance(items[0], Mapping) else None
        rows = [in_order(item, names or ()) for item in items]
        for row in rows:
            _sequences.check_index(row)
        rows = [_sequences.listed(_as_array(row)) for row in rows]

    for place, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(f"row {place} has {len(row)} entries, but row 0 has {len(rows[0])}")
    data = _read_cells([cell for row in rows for cell in row], (len(rows), len(rows[0])))
    data.names = keys
    return data


def _read_frame(frame: Any, names: Sequence[str] | None) -> Data:
    if names and (places := _sequences.places(list(frame.columns), names)) is not None:
        frame = frame.iloc[:, places]

    # One array of several types would round large integers to floats.
    dtypes = set(frame.dtypes)
    if len(dtypes) == 1 and all(isinstance(dtype, np.dtype) for dtype in dtypes):
        data = _read_array(frame.to_numpy(), "row")
    else:
        columns = [list(column.array) for _, column in frame.items()]
        data = _read_cells(
            [cell for row in zip(*columns, strict=True) for cell in row], frame.shape
        )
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

    if plain.dtype.kind == "f":
        is_exact = (np.floor(plain) == plain) & (abs(plain) <= 2.0 ** float_bits(plain.dtype))
        plain = plain.astype(np.int64) if np.all(is_exact) else plain
    if plain.dtype.kind in "biu":
        kind = f"{'int' if plain.dtype.kind == 'i' else 'uint'}{max(32, 8 * plain.itemsize)}"
        kind = "uint8" if plain.dtype == np.uint8 else kind
        words = plain.astype(kind, copy=False).tobytes()
        result = Data(shape, _native.Array.of_words(shape, words, kind), is_flat=is_flat)
    elif plain.dtype.kind in "fOUT":
        result = _read_cells(list(plain.flat), shape, is_flat)
    else:
        raise TypeError(f"an array of {plain.dtype} does not hold exact numbers")
    result.carried.update([spec] if spec else [])
    return result


def _read_cells(cells: Sequence[Any], shape: tuple[int, int], is_flat: bool = False) -> Data:
    if set(map(type, cells)) <= {int}:
        try:
            words = array.array("q", cells).tobytes()
            return Data(shape, _native.Array.of_words(shape, words, "int64"), is_flat=is_flat)
        except OverflowError:
            pass
    carried: set[Spec] = set()
    is_text = isinstance(cells[0], str)
    return Data(shape, [spell(cell, carried) for cell in cells], carried, None, is_flat, is_text)


def read_coordinates(arrays: Sequence[Any]) -> tuple[Data, tuple[int, ...]]:
    """The points that have an array or a number for each coordinate, and their common shape."""
    arrays = [np.array(a, object) if is_scalar(a) else np.asanyarray(_as_array(a)) for a in arrays]
    shape = np.broadcast_shapes(*(a.shape for a in arrays))

    # Indexing keeps the field or the mask of an array, and broadcasting does not.
    def spread(a: Any) -> Any:
        return a.reshape(-1)[np.broadcast_to(np.arange(a.size).reshape(a.shape), shape).ravel()]

    columns = list(map(spread, arrays))
    if all(type(c) is np.ndarray and c.dtype == columns[0].dtype for c in columns):
        return _read_array(np.stack(columns, axis=1), "row"), shape
    cells = [cell for point in zip(*columns, strict=True) for cell in point]
    return _read_cells(cells, (len(columns[0]), len(columns))), shape


def term(exponents: Any, variables: int | None = None) -> Term:
    """Exponents, or the orders of a derivative. In one variable a bare number will do."""
    listed = [exponents] if is_scalar(exponents) else _sequences.listed(exponents)
    if variables is not None and len(listed) != variables:
        raise ValueError(f"expected {variables} exponents, but found {len(listed)}")
    return tuple(natural(exponent, "an exponent") for exponent in listed)


def are_plain_terms(items: list[Any], variables: int) -> bool:
    """Whether they are distinct tuples of exponents as they stand, as those of an escalier are."""
    if set(map(type, items)) != {tuple} or set(map(len, items)) != {variables}:
        return False
    exponents = list(itertools.chain.from_iterable(items))
    are_naturals = (
        set(map(type, exponents)) == {int} and 0 <= min(exponents) <= max(exponents) < 2**32
    )
    return are_naturals and len(set(items)) == len(items)
