"""Boolean functions and S-boxes, from a lookup table of 2ⁿ entries or a string of bits.

A table is a list, a grid that goes row after row, or a dict from index to entry. With `inputs`,
it is rows in any order, each so many columns of input and then the outputs. A grid that looks like
that needs `inputs`, or `plain=True`.

Bit i of an index is the variable x(i+1), and bit j of an entry is output j. A term is a *mask*,
whose bit i says that x(i+1) divides it.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _doubts, _fields, _native, _numbers, _sequences
from ._kinds import refusal

__all__ = ["Anf", "Immunity", "anf", "equations", "immunity"]


class Anf:
    """An algebraic normal form: the sum of the terms with some masks.

    >>> f = Anf([0b011, 0b100])
    >>> f, f.degree, f(0b111)
    (x1*x2 + x3, 2, 0)
    """

    def __init__(self, masks: Any = ()) -> None:
        self._native = masks if isinstance(masks, _native.Anf) else _native.Anf(_words(masks))

    @property
    def masks(self) -> NDArray[np.uint64]:
        """A new array of the terms, increasing."""
        return np.frombuffer(self._native.masks(), np.uint64)

    @property
    def degree(self) -> int:
        """The most variables in a term. That is 0 for both constants."""
        return self._native.degree()

    def __call__(self, point: int) -> int:
        """The value at the point whose coordinates are these bits."""
        return int(self._native.evaluate(_numbers.natural(point, "a point", 64)))

    def __len__(self) -> int:
        return self._native.count()

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Anf) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._native)

    def __repr__(self) -> str:
        return self._native.spell()

    def __reduce__(self) -> tuple[Any, ...]:
        return Anf, (self.masks.tolist(),)


class Immunity(NamedTuple):
    """The algebraic immunity of one output, with its witness."""

    degree: int
    annihilator: Anf
    """A polynomial of that degree, which is not 0."""
    vanishes_on: int
    """The annihilator is 0 wherever the output has this value."""


def anf(
    table: Any, *, inputs: int | None = None, plain: bool = False, max_memory: int | None = None
) -> list[Anf]:
    """The algebraic normal form of each output.

    >>> anf("00010111")
    [x2*x3 + x1*x3 + x1*x2]
    """
    return list(map(Anf, _function(table, inputs, plain, max_memory).anf()))


def immunity(
    table: Any, *, inputs: int | None = None, plain: bool = False, max_memory: int | None = None
) -> list[Immunity]:
    """For each output, the least degree of an annihilator of it or of its complement.

    >>> immunity([0, 1, 0, 1])
    [Immunity(degree=1, annihilator=x1 + 1, vanishes_on=1)]
    """
    witnesses = _function(table, inputs, plain, max_memory).annihilators()
    return [Immunity(g.degree(), Anf(g), int(value)) for g, value in witnesses]


def equations(
    table: Any,
    degree: int | None = None,
    *,
    inputs: int | None = None,
    plain: bool = False,
    max_memory: int | None = None,
) -> list[Anf]:
    """A basis of the relations up to a degree, by default the least that has any.

    With n inputs, output j is the variable x(n+j+1). The field equations are left out.

    >>> len(equations([12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]))
    21
    """
    found = _function(table, inputs, plain, max_memory).equations(
        _numbers.optional(degree, "degree")
    )
    return list(map(Anf, found))


def _function(
    table: Any, inputs: int | None, plain: bool, max_memory: int | None
) -> _native.Function:
    limit = _numbers.optional(max_memory, "max_memory")
    if isinstance(table, str):
        table = np.frombuffer("".join(table.split()).encode(), np.uint8) - ord("0")
        if np.any(table > 1):
            raise ValueError("a truth table as text has only the characters 0 and 1")
    elif isinstance(table, Mapping):
        table = _sequences.by_index(table, len(table))
    elif _sequences.is_unordered(table):
        raise refusal("a sequence, which has an order", table)

    is_frame_of_rows = inputs is not None and _sequences.is_frame(table)
    grid = _grid(table.to_numpy() if is_frame_of_rows else table)
    if inputs is not None:
        if grid is None:
            raise ValueError("with inputs, the table is rows of one length")
        rows = "".join(",".join(map(str, row)) + "\n" for row in grid.tolist())
        return _native.Function.of_rows(rows, _numbers.natural(inputs, "inputs"), limit)

    words = _words(table if grid is None else grid)
    if grid is not None and not plain:
        _doubts.check_grid(grid)
    if len(words) == 8 and any(np.frombuffer(words, np.uint64) > 1) and not plain:
        raise ValueError("one number is a function of no inputs: give its bits, or plain=True")
    return _native.Function(words, limit)


def _grid(table: Any) -> NDArray[np.uint64] | None:
    """The entries of a table that has rows."""
    if (rows := _sequences.matrix_rows(table)) is not None:
        table = np.array(rows, object)
    elif isinstance(table, list | tuple) and table and not _numbers.is_scalar(table[0]):
        table = np.array([list(_sequences.listed(row)) for row in table], object)
    if not isinstance(table, np.ndarray) or table.ndim != 2:
        return None
    return np.frombuffer(_words(table), np.uint64).reshape(table.shape)


def _words(numbers: Any) -> bytes:
    """An array of several dimensions, such as a grid of an S-box, goes row after row."""
    if isinstance(numbers, np.ndarray):
        if numbers.dtype.kind in "biu" and not np.ma.is_masked(numbers):
            if (least := np.asarray(numbers).min(initial=0)) < 0:
                raise ValueError(f"the entry {least} is negative")
            return np.asarray(numbers).astype(np.uint64, copy=False).tobytes()
        numbers = list(numbers.ravel())
    _sequences.check_index(numbers)
    return np.array(list(map(_entry, _sequences.items(numbers))), np.uint64).tobytes()


def _entry(number: Any) -> int:
    if type(number) is not int and (found := _fields.element(number)):
        number = found[1]
    return _numbers.natural(bool(number) if _sequences.is_truth(number) else number, "an entry", 64)
