"""The homogeneous ideal of projective points."""

from collections.abc import Iterable
from typing import Any

from . import _numbers
from ._points import Points
from ._polynomial import Polynomial


class ProjectiveIdeal(Points):
    """The forms that vanish on some projective points. The keywords are those of `PointIdeal`.

    A point is kept with its first nonzero coordinate as 1.

    >>> ideal = ProjectiveIdeal([(1, 0, 0), (0, 2, 0), (0, 0, 3)], order="degrevlex", names="x y z")
    >>> ideal.groebner_basis(), ideal.hilbert_function()
    ([x*y, x*z, y*z], [1, 3])
    """

    _is_projective = True

    def __init__(
        self,
        points: Any = (),
        field: Any = None,
        order: str | Iterable[int] = "lex",
        names: str | Iterable[str] | None = None,
        *,
        modulus: str | int | None = None,
        multiplicities: int | Iterable[int] | None = None,
        dedupe: bool = False,
        plain: bool = False,
        max_memory: int | None = None,
    ) -> None:
        array = self._start(
            points, names, plain, field=field, modulus=modulus, order=order, max_memory=max_memory
        )
        self._add(array, multiplicities, None, dedupe)

    def insert(self, point: Any, multiplicity: int = 1) -> None:
        """Adds a point."""
        self._native.insert(
            self._ring.point(point), _numbers.natural(multiplicity, "a multiplicity")
        )

    def remove(self, point: Any) -> None:
        """Takes a point out. One that is not there is a ValueError."""
        self._native.remove(self._ring.point(point))

    def extend(
        self,
        points: Any,
        *,
        multiplicities: int | Iterable[int] | None = None,
        dedupe: bool = False,
    ) -> None:
        """Adds many points, or none if one is refused."""
        self._add(self._ring.points(points), multiplicities, None, dedupe)

    def groebner_basis(self, max_degree: int | None = None) -> list[Polynomial]:
        """The reduced homogeneous basis, by increasing lead."""
        degree = _numbers.optional(max_degree, "max_degree")
        return self._polynomials(self._native.basis("corners", degree)[0])

    def minimal_generators(self) -> list[Polynomial]:
        """The fewest elements of that basis that generate the ideal.

        >>> cubic = ProjectiveIdeal([(1, t, t**3) for t in range(7)], 101, "degrevlex")
        >>> [g.degree for g in cubic.minimal_generators()]
        [3, 3, 3]
        """
        return self._polynomials(self._native.minimal_generators())

    def hilbert_function(self, max_degree: int | None = None) -> list[int]:
        """Its values from degree 0 until they reach the number of conditions, where they stay."""
        return self._native.basis("corners", _numbers.optional(max_degree, "max_degree"))[1] or []

    def contains(self, f: Any) -> bool:
        """Whether a polynomial is in the ideal, as it is if each of its homogeneous parts is.

        It is given as for `PointIdeal.reduce`.

        >>> ideal = ProjectiveIdeal([(1, 1)], names="x y")
        >>> ideal.contains("x^2 - x*y + x - y"), ideal.contains("x^2 - y")
        (True, False)
        """
        return self._native.contains(self._ring.formula(f))

    def export(self, format: str, result: str = "basis") -> str:
        """What the command writes: the "basis", or its "minimal" generators.

        The formats are "text", "json", "singular", "macaulay2", "sage", "latex" and "csv".
        """
        return self._export(result, format)
