"""From equations to their points."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, overload

from . import _fields, _formulas, _native, _numbers, _reading, _sequences
from ._kinds import is_a
from ._polynomial import Polynomial
from ._ring import Ring, variable_names

Names = str | Iterable[str] | None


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
    projective: bool = False,
    limit: int | None = None,
    count: bool = False,
    modulus: str | int | None = None,
    max_memory: int | None = None,
) -> Any:
    """Every solution with coordinates in a finite field, as an increasing list of tuples.

    Args:
        equations: Text as the command reads it, or a list of texts, polynomials or SymPy equations.
        field, modulus, max_memory: As for `PointIdeal`. The default is the polynomials' own field.
        names: The variables. The default is those of the polynomials, and then the names in the
            texts, with x2 before x10.
        projective: The equations are homogeneous, and a point's first nonzero coordinate is 1.
        limit: Stop at so many. Then the solutions may have any dimension, in any field.
        count: Return just their number.

    >>> solve(["y^2 + y = x^3"], field="2^2")
    [(0, 0), (0, 1), (1, 2), (1, 3), (2, 2), (2, 3), (3, 2), (3, 3)]
    >>> solve("x^3*y + y^3*z + z^3*x", field="2^3", projective=True, count=True)
    24
    """
    items = [_one_side(item) for item in _listed(equations)]
    chosen = _fields.choose(field, modulus, {spec for item in items for spec in _carried(item)})
    spec = _fields.spec_of(chosen)

    texts = [_text(item, spec) for item in items]
    further = [item for item, text in zip(items, texts, strict=True) if text is None]
    text = ";\n".join(text for text in texts if text is not None)
    found = _variables(chosen, text, further) if names is None else names

    ring = Ring(chosen, variable_names(found or None, None), "lex", max_memory)
    wanted = bool(projective), bool(count), _numbers.optional(limit, "limit")
    points, total = ring.space.solve(text, list(map(ring.formula, further)), wanted)
    return int(Decimal(total)) if count else list(map(tuple, ring.matrix(points).tolist()))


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
        return _formulas.text(item, spec)
    return item if isinstance(item, str) else None


def _variables(field: _native.Field, text: str, polynomials: list[Any]) -> list[str]:
    names: list[str] = []
    for f in polynomials:
        if isinstance(f, Polynomial):
            names += f.names
        elif foreign := _formulas.recognise(f):
            names += foreign.names or ["x"]
    return list(dict.fromkeys(names + field.variables_of(text)))
