"""From equations to their points."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, NamedTuple, overload

from . import _fields, _formulas, _native, _notes, _numbers, _reading, _sequences
from ._kinds import is_a
from ._polynomial import Polynomial
from ._ring import Ring, variable_names

Names = str | Iterable[str] | None


class Incomplete(RuntimeError):
    """The search has given up before its limit, and there may be more solutions."""

    def __init__(self, message: str, points: list[tuple[int, ...]]) -> None:
        super().__init__(message)
        self.points = points
        """The solutions so far."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Incomplete, (str(self), self.points)


class Analysis(NamedTuple):
    """What a Gröbner basis says about some equations, over the closure of their field."""

    basis: list[Polynomial]
    """The reduced basis, from the least lead up."""
    dimension: int
    """The dimension of the solutions, or -1 if there are none."""
    degree: int | None
    """Their number with multiplicities, if that is finite."""
    solving_degree: int
    """The highest degree of a step that F4 took in degrevlex."""


@overload
def solve(
    equations: Any, field: Any = None, names: Names = None, *, count: Literal[True], **others: Any
) -> int: ...
@overload
def solve(
    equations: Any, field: Any = None, names: Names = None, **others: Any
) -> list[tuple[int, ...]]: ...
def solve(  # type: ignore[misc]
    equations: Any,
    field: Any = None,
    names: Names = None,
    *,
    variables: Names = None,
    integers: Literal["digits", "multiples"] | None = None,
    projective: bool = False,
    limit: int | None = None,
    count: bool = False,
    modulus: str | int | None = None,
    max_memory: int | None = None,
) -> Any:
    """Every solution with coordinates in a finite field, as an increasing list of tuples.

    Args:
        equations: Text as the command reads it, or a list of texts, polynomials or SymPy equations.
            Each text is read on its own.
        field, modulus, max_memory: As for `PointIdeal`. The default is the polynomials' own field,
            or the one that a text declares.
        names, variables: Either gives the variables. The default is those that a text declares, or
            else those of the polynomials and then the names in the texts, with x2 before x10.
        integers: What an integer of p or more in a text is in GF(pᵏ), unless its ring says so.
        projective: The equations are homogeneous, and a point's first nonzero coordinate is 1.
        limit: Stop at so many. Then the solutions may have any dimension, in any field. If
            the search gives up before that, `Incomplete` has the points so far.
        count: Return just their number.

    >>> solve(["y^2 + y = x^3"], field="2^2")
    [(0, 0), (0, 1), (1, 2), (1, 3), (2, 2), (2, 3), (3, 2), (3, 3)]
    >>> solve("x^3*y + y^3*z + z^3*x", field="2^3", projective=True, count=True)
    24
    """
    wanted = bool(projective), bool(count), _numbers.optional(limit, "limit")
    given = _given(names, variables)
    system, further = _read(equations, (field, modulus), given, integers, wanted)

    ring = Ring(system.field, system.variables, "lex", max_memory)
    array, total, shortfall = system.solve(ring.space, list(map(ring.formula, further)))
    points = list(map(tuple, ring.matrix(array).tolist()))
    if shortfall:
        raise Incomplete(shortfall, points)
    return int(Decimal(total)) if count else points


def analyse(
    equations: Any,
    field: Any = None,
    names: Names = None,
    *,
    variables: Names = None,
    order: str | Iterable[int] = "degrevlex",
    integers: Literal["digits", "multiples"] | None = None,
    modulus: str | int | None = None,
    max_memory: int | None = None,
) -> Analysis:
    """The reduced basis of some equations, with the dimension and the degrees. It finds no roots.

    The arguments are those of `solve`, and an order as for `PointIdeal`.

    >>> found = analyse("x^2 + y^2 - 25, x*y - 12", field=101)
    >>> found.basis, found.dimension, found.degree
    ([x*y - 12, y^2 + x^2 - 25, x^3 + 12*y - 25*x], 0, 4)
    """
    system, further = _read(equations, (field, modulus), _given(names, variables), integers, None)
    ring = Ring(system.field, system.variables, order, max_memory)
    formulas = list(map(ring.formula, further))
    natives, dimension, degree, solving_degree = system.analyse(ring.space, formulas)
    basis = [Polynomial._of(ring, f) for f in natives]
    return Analysis(basis, dimension, int(Decimal(degree)) if degree else None, solving_degree)


def _given(names: Names, variables: Names) -> list[str]:
    if names is not None and variables is not None:
        raise ValueError("give only one of names and variables")
    return variable_names((variables if names is None else names) or [], None)


def _read(
    equations: Any,
    over: tuple[Any, str | int | None],
    given: list[str],
    integers: str | None,
    wanted: tuple[bool, bool, int | None] | None,
) -> tuple[_native.System, list[Any]]:
    """The system of the texts, and the equations that are no text."""
    field, modulus = over
    items = [_one_side(item) for item in _listed(equations)]
    carried = {spec for item in items for spec in _carried(item)}

    # A text may declare what the call leaves open.
    choice: tuple[str | None, str | None]
    spec, choice = _fields.Spec(0), (None, None if modulus is None else str(modulus))
    if field is not None or carried:
        chosen = _fields.named(field, modulus, carried)
        has_modulus = modulus is not None or not isinstance(field, str)
        spec = _fields.spec_of(chosen)
        choice = chosen.name, chosen.modulus if has_modulus else None

    texts = [_text(item, spec) for item in items]
    further = [item for item, text in zip(items, texts, strict=True) if text is None]
    known = given, _variables(further)
    system = _native.System([t for t in texts if t is not None], choice, known, integers, wanted)
    has_sympy = any(text and text is not item for item, text in zip(items, texts, strict=True))
    if has_sympy and system.field.modulus and not spec.size:
        raise ValueError("the integers of SymPy are multiples of 1, so over GF(pᵏ) give field=")
    _notes.tell(system.field.note())
    return system, further


def _listed(equations: Any) -> list[Any]:
    if is_a(equations, "sage.Ideal_generic"):
        return list(equations.gens())
    is_one = isinstance(equations, Mapping) or _numbers.is_scalar(equations)
    return [equations] if is_one else _sequences.items(equations)


def _one_side(item: Any) -> Any:
    if isinstance(item, bool):
        raise TypeError("an equation is True or False: write it as text, or with sympy.Eq")
    return item.lhs - item.rhs if is_a(item, "sympy.Equality") else item


def _carried(item: Any) -> set[_fields.Spec]:
    if isinstance(item, Polynomial):
        return {item._ring.spec}
    if foreign := _formulas.recognise(item):
        return {foreign.spec} if foreign.spec else set()
    return _reading.read(list(item.values()), flat="row").carried if type(item) is dict else set()


def _text(item: Any, spec: _fields.Spec) -> str | None:
    """An expression of SymPy has no order of its variables, and so is taken as text."""
    if is_a(item, "sympy.Expr") and not is_a(item, "sympy.Poly"):
        return f"[{_formulas.text(item, spec)}]"
    return item if isinstance(item, str) else None


def _variables(polynomials: list[Any]) -> list[str]:
    names: list[str] = []
    for f in polynomials:
        if isinstance(f, Polynomial):
            names += f.names
        elif foreign := _formulas.recognise(f):
            names += foreign.names or ["x"]
    return list(dict.fromkeys(names))
