"""Sequences, as callers hand them over.

Iterating some things gives their keys, their entries in one run, or an order that means nothing.
Those are recognised here, and either read as their own library means them or refused.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._kinds import is_a, is_from, refusal
from ._numbers import is_scalar, natural

_LISTS = ("sympy.Tuple", "sympy.Point", "sympy.FiniteSet", "sympy.Range", "sympy.NDimArray")


def is_frame(data: Any) -> bool:
    return hasattr(data, "dtypes") and hasattr(data, "iloc") and data.ndim == 2


def is_unordered(data: Any) -> bool:
    return isinstance(data, set | frozenset) or is_a(data, "sympy.Set") and data.is_FiniteSet


def matrix_rows(data: Any) -> list[list[Any]] | None:
    """The rows of a matrix of SymPy, FLINT, mpmath or Sage, or None for anything else."""
    if is_a(data, "sympy.MatrixBase", "flint.flint_mat", "mpmath._matrix"):
        return list(data.tolist())
    return [list(row) for row in data.rows()] if is_a(data, "sage.Matrix") else None


def items(data: Any) -> list[Any]:
    """The items in any order. Those of a matrix are its rows."""
    if isinstance(data, list):
        return data
    if isinstance(data, tuple | range):
        return list(data)
    if (rows := matrix_rows(data)) is not None:
        return rows

    is_foreign = is_from(data, "sympy", "scipy") and not is_a(data, *_LISTS)
    if is_scalar(data) or isinstance(data, Mapping) or is_frame(data) or is_foreign:
        raise refusal("a list or an array", data)
    return list(data)


def listed(data: Any) -> Sequence[Any]:
    """The items of something that has an order. A matrix of one row or column is its entries."""
    if isinstance(data, tuple | list):
        return data
    check_index(data)
    if is_unordered(data) and len(data) > 1:
        raise refusal("a sequence, which has an order", data)
    if (rows := matrix_rows(data)) is None:
        return items(data)
    is_vector = len(rows) == 1 or all(len(row) == 1 for row in rows)
    return [entry for row in rows for entry in row] if is_vector else rows


def check_index(data: Any) -> None:
    """The index of a series could say which point each entry belongs to, and would be lost."""
    if is_a(data, "pandas.Series") and not np.array_equal(data.index, np.arange(len(data))):
        raise ValueError(
            "the series has an index of its own: put it in the order of the points, "
            "and give its to_numpy()"
        )


def labelled(row: Any) -> tuple[list[str], Sequence[Any]] | None:
    """The labels and the entries of a dict, a series or a named tuple, if those are names."""
    if isinstance(row, tuple | list):
        return (list(row._fields), row) if hasattr(row, "_fields") else None
    if isinstance(row, Mapping) and not is_scalar(row):
        labels, entries = list(row), list(row.values())
    elif is_a(row, "pandas.Series"):
        labels, entries = list(row.index), list(row.array)
    else:
        return None
    is_name = [isinstance(label, str) or is_symbol(label) for label in labels]
    return (list(map(str, labels)), entries) if labels and all(is_name) else None


def is_symbol(item: Any) -> bool:
    return is_a(item, "sympy.Symbol", "sage.RingElement") and str(item).isidentifier()


def places(labels: Sequence[Any], names: Sequence[str]) -> list[int] | None:
    """The place among the labels of each variable, or None if they are not the variables."""
    if len(labels) == len(names) and set(labels) == set(names):
        return [labels.index(name) for name in names]
    for label, name in zip(labels, names, strict=False):
        if label != name and label in names:
            raise ValueError(
                f"{label} is in the place of {name}: the labels {', '.join(map(str, labels))} "
                f"are not the variables {', '.join(names)}"
            )
    return None


def by_index(entries: Mapping[Any, Any], length: int) -> list[Any]:
    """The entries of a dict from index to entry. One that it lacks is None."""
    spread = [None] * length
    for key, entry in entries.items():
        if (index := natural(key, "an index")) >= length:
            raise ValueError(f"the index {index} is beyond the {length} entries")
        spread[index] = entry
    return spread


def is_truth(item: Any) -> bool:
    return isinstance(item, bool | np.bool_)
