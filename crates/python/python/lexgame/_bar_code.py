"""Bar Codes of sets of terms."""

import functools
from collections.abc import Iterable
from typing import Any

from . import _fields, _native, _reading
from ._reading import Term
from ._ring import Ring, variable_names


class BarCode:
    """The Bar Code of some terms, given by their exponents. A notebook shows it as a picture.

    >>> code = BarCode([(0, 0), (1, 0), (0, 1)], names="x, y")
    >>> code.lengths, code.corners
    ([[1, 1, 1], [2, 1]], [(2, 0), (1, 1), (0, 2)])
    """

    def __init__(self, terms: Iterable[Any], *, names: str | Iterable[str] | None = None) -> None:
        rows = [_reading.term(exponents) for exponents in terms]
        self._names = variable_names(names, len(rows[0]) if rows else None)
        ring = Ring(_fields.choose(None, None, set()), self._names, "lex")
        self._native = _native.BarCode(
            ring.space, [_reading.term(r, len(self._names)) for r in rows]
        )

    @property
    def terms(self) -> list[Term]:
        """The term of each column, increasing in lex."""
        return self._native.terms()

    @property
    def lengths(self) -> list[list[int]]:
        """For each variable, the lengths of the bars in its row."""
        return self._native.lengths()

    @property
    def corners(self) -> list[Term]:
        """The least terms outside. It is a ValueError if the terms are no order ideal."""
        return self._native.corners()

    @property
    def star_set(self) -> list[Term]:
        """The star set, on the same condition."""
        return self._native.star_set()

    def draw(self, figure: str = "barcode", format: str = "text") -> str:
        """The "barcode", the "trie" or the "staircase", as "text", "svg" or "tikz"."""
        return self._native.draw(figure, format)

    def __len__(self) -> int:
        return sum(self.lengths[0])

    def __str__(self) -> str:
        return self.draw()

    def __repr__(self) -> str:
        return f"<BarCode of {len(self)} terms in {', '.join(self._names)}>"

    def _repr_svg_(self) -> str | None:
        try:
            return self.draw(format="svg")
        except ValueError:
            # It is too large for a picture, so the notebook shows the text.
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(BarCode, names=self._names), (self.terms,)
