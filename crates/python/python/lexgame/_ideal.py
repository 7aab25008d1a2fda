"""The ideal of affine points."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native, _numbers, _reading, _sequences
from ._bar_code import BarCode
from ._points import Points
from ._polynomial import Polynomial, Separator
from ._reading import Term
from ._shape import Cone, FactoredElement, Fan
from ._transfer import Transfer

Kind = Literal["plain", "hasse"] | None


class PointIdeal(Points):
    """The polynomials that vanish on some points, kept current as they come and go.

    `len`, `in` and iteration are about the points. A call that fails leaves the ideal as it was.

    Args:
        points: Rows of numbers, an array or a pandas frame. A flat list is points on a line.
        field: A prime, text such as "2^8" or "bn254", or another library's field. The default is
            the field that the points carry, or else Q.
        order: "lex", "deglex", "degrevlex", or a weight for each variable. The first is the least.
        names: The variables. The default is the columns of a frame, or else x1, x2, ….
        modulus: That of a GF(pᵏ) which is given as text: a polynomial, its digits or "conway".
        multiplicities, orders, dedupe: As for `extend`.
        plain: Each row is a point, even if they look like an S-box or like strings of bits.
        max_memory: The bytes past which a job is a MemoryError. The default is what is free.

    >>> ideal = PointIdeal([(1, 0), (0, 1), (0, 2)], field=32003, names="x, y")
    >>> ideal
    <PointIdeal of 3 points in x, y over GF(32003), lex>
    >>> (0, 2) in ideal, ideal.escalier
    (True, [(0, 0), (1, 0), (0, 1)])
    """

    # The number of removals, and the terms then. Until the next one, only new terms are fetched.
    _known: tuple[int, list[Term]] = (0, [])

    def __init__(
        self,
        points: Any = (),
        field: Any = None,
        order: str | Iterable[int] = "lex",
        names: str | Iterable[str] | None = None,
        *,
        modulus: str | int | None = None,
        multiplicities: int | Iterable[int] | None = None,
        orders: Iterable[Any] | None = None,
        dedupe: bool = False,
        plain: bool = False,
        max_memory: int | None = None,
    ) -> None:
        array = self._start(
            points, names, plain, field=field, modulus=modulus, order=order, max_memory=max_memory
        )
        self._add(array, multiplicities, orders, dedupe)

    def insert(self, point: Any, multiplicity: int = 1) -> Term:
        """Adds a point and returns the term that it adds, or with a multiplicity the first of them.

        In lex with simple points that takes O(n) time. In another order over a finite field it
        starts to `track` after a few points.

        >>> PointIdeal([(0, 0), (1, 1)], order="deglex").insert((2, 4))
        (0, 1)
        """
        count = _numbers.natural(multiplicity, "a multiplicity")
        return self._native.insert(self._ring.point(point), count) or ()

    def remove(self, point: Any) -> Term:
        """Takes a point out, with its derivatives, and returns the term that leaves the escalier.

        Every result is then that of a new ideal of the other points. In lex with simple points it
        takes O(n) time. A point that is not there is a ValueError.

        >>> ideal = PointIdeal([(1, 0), (0, 1), (0, 2)])
        >>> ideal.remove((1, 0)), ideal.escalier
        ((1, 0), [(0, 0), (0, 1)])
        """
        return self._native.remove(self._ring.point(point)) or ()

    def extend(
        self,
        points: Any,
        *,
        multiplicities: int | Iterable[int] | None = None,
        orders: Iterable[Any] | None = None,
        dedupe: bool = False,
    ) -> None:
        """Adds many points at once, or none if one is refused.

        Args:
            multiplicities: One for all the points, or one for each.
            orders: For each row, the orders of one derivative at its point. A point may then come
                again, but the orders that divide a row's own must come before it.
            dedupe: Skip the points that repeat.

        >>> ideal = PointIdeal(names="x")
        >>> ideal.extend([1, 1, 2], orders=[0, 1, 0])
        >>> ideal.groebner_basis()
        [x^3 - 4*x^2 + 5*x - 2]
        """
        self._add(self._ring.points(points), multiplicities, orders, dedupe)

    def track(self) -> None:
        """From now on `insert` updates the basis and the multiplication matrices too.

        That costs O(N·border) a point, and repays itself if they are wanted after most points.
        """
        self._native.track()

    @property
    def escalier(self) -> list[Term]:
        """The exponents of the standard terms. Term i belongs to point i, or to condition i."""
        native = self._native.copy()
        removals, known = self._known
        if removals != native.removals():
            known = []
        if new := native.escalier(len(known)):
            known = known + new if known else new
        self._known = native.removals(), known
        return known.copy()

    def exponents(self) -> NDArray[np.uint32]:
        """The escalier as an array with a term in each row, which costs less than many tuples.

        >>> PointIdeal([(1, 0), (0, 1), (0, 2)]).exponents().tolist()
        [[0, 0], [1, 0], [0, 1]]
        """
        return np.frombuffer(self._native.exponents(), np.uint32).reshape(-1, len(self.names))

    @property
    def conditions(self) -> list[tuple[int, Term]]:
        """For each value that `interpolate` takes, its point's index and its derivative's orders.

        >>> PointIdeal([(5, 5)], multiplicities=2).conditions
        [(0, (0, 0)), (0, (1, 0)), (0, (0, 1))]
        """
        native = self._native.copy()
        values = range(native.count()), [(0,) * len(self.names)] * native.count()
        return list(zip(*(native.derivatives() or values), strict=True))

    @property
    def corners(self) -> list[Term]:
        """The least terms outside the escalier, increasing: the leads of the basis."""
        return _native.BarCode(self._ring.space, self.escalier).corners()

    @property
    def star_set(self) -> list[Term]:
        """The star set of the escalier, increasing: the leads of the Janet basis."""
        return _native.BarCode(self._ring.space, self.escalier).star_set()

    def bar_code(self) -> BarCode:
        """The Bar Code of the escalier."""
        return BarCode(self.escalier, names=self.names)

    def draw(self, figure: str = "barcode", format: str = "text") -> str:
        """The lex "barcode", "trie" or "staircase", or the "fan", as "text", "svg" or "tikz"."""
        if figure == "fan":
            if len(self.names) != 2:
                raise ValueError(f"the picture of a fan has 2 variables, not {len(self.names)}")
            return self._native.fan(None).draw(format)
        points = [list(map(str, point)) for point in self]
        return _native.draw_points(list(self.names), points, figure, format)

    def interpolate(self, values: Any, *, derivatives: Kind = None) -> Polynomial:
        """The one polynomial on the escalier that takes a value at each of the `conditions`.

        If some derivative has an order above 1, say whether they are "plain" or "hasse".

        >>> PointIdeal([(1, 0), (0, 1), (0, 2)], names="x, y").interpolate([3, 3, 5])
        2*y + 2*x + 1
        >>> PointIdeal([1], multiplicities=4).interpolate([1, 3, 6, 6], derivatives="plain")
        x1^3
        """
        return self._polynomials(self._native.interpolate(self._ring.row(values), derivatives))[0]

    def interpolate_many(self, rows: Any, *, derivatives: Kind = None) -> list[Polynomial]:
        """The interpolant of each row of values, far faster than one by one."""
        values = self._ring.array(_reading.read(rows, flat="column"))
        return self._polynomials(self._native.interpolate(values, derivatives))

    def interpolate_at(self, values: Any, at: Any, *, derivatives: Kind = None) -> NDArray[Any]:
        """The interpolant's values at other points. For rows of values it has a row each.

        >>> PointIdeal([1, 2, 3], field=101).interpolate_at([43, 46, 51], at=[0]).tolist()
        [42]
        """
        ring, data = self._ring, _reading.read(values, flat="row")
        found = ring.matrix(
            self._native.interpolate_at(ring.array(data), derivatives, ring.points(at))
        )
        return found.reshape(-1) if data.is_flat else found

    def transfer_to(self, other: "PointIdeal") -> Transfer:
        """The map from a table of values here to those of their interpolants at other points.

        >>> small, large = PointIdeal([1, 2, 3], field=101), PointIdeal([0, 4], field=101)
        >>> small.transfer_to(large)([[1, 8], [4, 9], [9, 10]]).tolist()
        [[0, 7], [16, 11]]
        """
        return Transfer(self, other)

    def fit(self, terms: Any, values: Any, *, derivatives: Kind = None) -> Polynomial:
        """The one polynomial on these terms, and no others, that takes the values.

        A term is text, a tuple of exponents or a polynomial. If there is no such polynomial, or
        there are many, the ValueError says which.

        >>> PointIdeal([(1, 1), (2, 3), (4, 1)], names="x, y").fit(["1", "x*y"], [3, 13, 9])
        2*x*y + 1
        """
        listed: list[Any] = list(
            terms.split(",") if isinstance(terms, str) else _sequences.listed(terms)
        )
        if _reading.are_plain_terms(listed, len(self.names)):
            f = self._native.fit_terms(listed, self._ring.row(values), derivatives)
            return Polynomial._of(self._ring, f)

        formulas = [
            self._ring.formula({tuple(term): 1} if isinstance(term, tuple | list) else term)
            for term in listed
        ]
        f = self._native.fit(formulas, self._ring.row(values), derivatives)
        return Polynomial._of(self._ring, f)

    def divide(self, f: Any) -> tuple[list[Polynomial], Polynomial]:
        """The quotient by each element of `groebner_basis`, and the remainder, which is `reduce`'s.

        Each term goes to the first element whose lead divides it.

        >>> PointIdeal([1, 2], names="x").divide("x^3")
        ([x + 3], 7*x - 6)
        """
        *quotients, remainder = self._polynomials(self._native.divide(self._ring.formula(f)))
        return quotients, remainder

    def reduce(self, f: Any) -> Polynomial:
        """The normal form of text, a dict of terms, or a polynomial of ours or another library's.

        >>> PointIdeal([(1, 0), (0, 1), (0, 2)], field=101, names="x, y").reduce("y^2")
        3*y + 2*x - 2
        """
        return Polynomial._of(self._ring, self._native.reduce(self._ring.formula(f)))

    def contains(self, f: Any) -> bool:
        """Whether a polynomial is in the ideal. It is given as for `reduce`."""
        return self._native.contains(self._ring.formula(f))

    def groebner_basis(self, max_degree: int | None = None) -> list[Polynomial]:
        """The reduced Gröbner basis, by increasing lead. A bound needs an order other than lex."""
        return self._basis("corners", max_degree)

    def janet_basis(self, max_degree: int | None = None) -> list[Polynomial]:
        """The basis with an element for each term of the star set."""
        return self._basis("star_set", max_degree)

    def border_basis(self, max_degree: int | None = None) -> list[Polynomial]:
        """The basis with an element for each term of the border."""
        return self._basis("border", max_degree)

    def factored_basis(self) -> list[FactoredElement]:
        """For each corner of lex, a product of factors that are linear in their leading variables.

        >>> PointIdeal([(1, 0), (0, 1), (0, 2)], names="x, y").factored_basis()[2]
        FactoredElement(lead=(0, 2), factors=[y + x - 1, y - 2])
        """
        leads, factors = self._native.factored_basis()
        return list(map(FactoredElement, leads, map(self._polynomials, factors)))

    def fan(self, limit: int | None = None) -> Fan:
        """Every escalier that some term order gives. It stops at `limit` cones, or at 10,000.

        >>> [cone.escalier for cone in PointIdeal([(0, 0), (1, 1)]).fan()]
        [[(0, 0), (1, 0)], [(0, 0), (0, 1)]]
        """
        found = self._native.fan(_numbers.optional(limit, "limit"))
        fan = Fan(Cone(tuple(w), escalier, corners) for w, escalier, corners in found.cones())
        fan.complete = found.is_complete()
        return fan

    def _basis(self, leads: str, max_degree: int | None) -> list[Polynomial]:
        degree = _numbers.optional(max_degree, "max_degree")
        return self._polynomials(self._native.basis(leads, degree)[0])

    def export(self, format: str, result: str = "basis") -> str:
        """What the command writes: a result in some format.

        The results are "basis", "factored", "escalier", reduced "separators", "matrices" and "fan".
        The formats are "text", "json", "singular", "macaulay2", "sage", "latex" and "csv".
        """
        return self._export(result, format)

    def separators(self) -> list[Separator]:
        """For each point, a product of linear factors that is 1 there and 0 at the others."""
        return [Separator._of(self._ring, q) for q in self._native.separators(False)]

    def reduced_separators(self) -> list[Polynomial]:
        """For each condition, the polynomial on the escalier with 1 there and 0 elsewhere."""
        return self._polynomials(self._native.separators(True))

    def separators_at(self, at: Any) -> NDArray[Any]:
        """For each other point, the reduced separators' values there: Lagrange's weights."""
        return self._ring.matrix(self._native.separators_at(self._ring.points(at)))

    def evaluation_matrix(self) -> NDArray[Any]:
        """The matrix B, whose row l has the values of term l. Any derivatives are Hasse's."""
        return self._ring.matrix(self._native.evaluation_matrix())

    def inverse_matrix(self) -> NDArray[Any]:
        """The matrix C = B⁻¹, whose row j is the reduced separator of point j."""
        return self._ring.matrix(self._native.inverse_matrix())

    def multiplication_matrix(self, variable: int | str) -> NDArray[Any]:
        """The matrix whose row l is the normal form of a variable times term l.

        >>> PointIdeal([2, 3], field=7, names="x").multiplication_matrix("x").tolist()
        [[0, 1], [1, 5]]
        """
        if not isinstance(variable, str):
            index = _numbers.natural(variable, "the index of a variable")
        elif variable in self.names:
            index = self.names.index(variable)
        else:
            raise ValueError(f"there is no variable {variable}, only {', '.join(self.names)}")
        return self._ring.matrix(self._native.multiplication_matrix(index))
