"""From the values at one set of points to those at another."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _reading, _sequences
from ._points import Points


class Transfer:
    """Takes values at the points of one ideal to those of their interpolants at another's.

    `PointIdeal.transfer_to` makes one. It keeps the points that the two ideals had then.
    """

    def __init__(self, source: Points, target: Points) -> None:
        if not isinstance(target, Points):
            raise TypeError("a transfer goes to another PointIdeal")
        if source._ring.spec != target._ring.spec:
            raise ValueError("the two ideals have different fields")
        own, others = source._ring.names, target._ring.names
        if own != others and set(own) == set(others):
            raise ValueError("the two ideals have their variables in different orders")
        self._source, self._target = source.copy(), target.copy()
        self._native = self._source._native.transfer_to(self._target._native)

    def __call__(self, table: Any) -> NDArray[Any]:
        """Takes a row for each point and a column for each vector, or one flat vector.

        A contiguous array of the field's own words is read where it lies, and the result has its
        type: uint32 for a prime below 2³², uint64 for one below 2⁶⁴, uint16 for GF(pᵏ) up to 2¹⁶.
        """
        if (found := self._of_words(table)) is not None:
            return found
        _sequences.check_index(table)
        ring, data = self._source._ring, _reading.read(table, flat="column")
        found = ring.matrix(self._native.apply(ring.array(data)))
        return found.reshape(-1) if data.is_flat else found

    def _of_words(self, table: Any) -> NDArray[Any] | None:
        """The result of a plain array of integers, if they are all elements as they stand."""
        size, ring = self._native.word_size, self._source._ring
        if not size or type(table) is not np.ndarray or table.dtype.kind not in "iu":
            return None
        word = np.dtype(f"u{size}")
        if table.ndim not in (1, 2) or table.size == 0:
            return None
        if table.dtype != word and not 0 <= int(table.min()) <= int(table.max()) < ring.spec.size:
            return None

        words = np.require(table, word, ["C", "A"]).reshape(len(table), -1)
        if (found := self._native.apply_to_words(words)) is None:
            return None
        shaped = found.reshape(-1) if table.ndim == 1 else found
        return shaped if table.dtype == word else shaped.astype(ring.dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        return Transfer, (self._source, self._target)

    def __repr__(self) -> str:
        return f"<Transfer from {len(self._source)} points to {len(self._target)}>"
