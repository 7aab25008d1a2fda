"""Polynomials, and separators in factors."""

import functools
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, cast

from . import _fields, _formulas, _native, _numbers, _reading, _sequences, _stored
from ._reading import Term
from ._ring import Ring, Scalar, variable_names

P = TypeVar("P", bound="Polynomial")


class Polynomial:
    """A polynomial that cannot change. It has `+`, `-`, `*` and `**`, with others and with scalars.

    It is made from text, a dict of terms or another library's polynomial.
    The keywords are those of `PointIdeal`.

    >>> f = Polynomial("(x + 2*y)^2", field=7, names="x, y")
    >>> f
    -3*y^2 - 3*x*y + x^2
    >>> f((1, 1)), f.lead
    (2, (0, 2))
    >>> (f - 1) * (f + 1) == f**2 - 1
    True
    """

    _ring: Ring
    _native: _native.Polynomial

    def __init__(
        self,
        f: Any,
        *,
        field: Any = None,
        modulus: str | int | None = None,
        order: str | Iterable[int] = "lex",
        names: str | Iterable[str] | None = None,
    ) -> None:
        count, carried = None, set()
        if foreign := _formulas.recognise(f):
            count, carried = 1, {foreign.spec} if foreign.spec else set()
            names = (foreign.names or None) if names is None else names
        elif isinstance(f, Mapping):
            count = next((len(_reading.term(exponents)) for exponents in f), None)
            carried = _reading.read(list(f.values()), flat="row").carried
        chosen = _fields.choose(field, modulus, carried)
        self._ring = Ring(chosen, variable_names(names, count), order)
        self._native = self._ring.space.polynomial(self._ring.formula(f))

    @classmethod
    def _of(cls: type[P], ring: Ring, native: Any) -> P:
        f = cls.__new__(cls)
        f._ring, f._native = ring, native
        return f

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the variables."""
        return self._ring.names

    @property
    def field(self) -> str:
        """The field, as text that the constructor takes."""
        return self._ring.field.name

    @property
    def modulus(self) -> str | None:
        """The modulus of GF(pᵏ), or None for any other field."""
        return self._ring.field.modulus

    @property
    def degree(self) -> int:
        """The highest sum of the exponents of a term, whatever the order. That of 0 is −1.

        >>> Polynomial("y + x^2*y + x^5", names="x, y").degree
        5
        """
        return self._native.degree()

    @property
    def lead(self) -> Term | None:
        """The exponents of the greatest term, or None for 0."""
        return self._native.lead()

    def terms(self) -> dict[Term, Scalar]:
        """The nonzero coefficients by their exponents, from the least term up.

        >>> Polynomial("y - 1", field=7, names="x, y").terms()
        {(0, 0): 6, (0, 1): 1}
        """
        terms, coefficients = self._native.terms()
        return dict(zip(terms[::-1], self._ring.scalars(coefficients)[::-1], strict=True))

    def __call__(self, *point: Any) -> Any:
        """The value at a point, or an array of those at many.

        In one variable, a flat list or array is many points. With a NumPy array for each variable,
        the values have the shape of those.

        >>> import numpy as np
        >>> f = Polynomial("x*y", field=101, names="x, y")
        >>> f(2, 3), f((2, 3)), f([(2, 3), (4, 5)]).tolist()
        (6, 6, [6, 20])
        >>> f(np.array([2, 3]), np.array([4, 5])).tolist()
        [8, 15]
        """
        ring = self._ring
        if len(point) == len(ring.names) > 1 and not all(map(_numbers.is_scalar, point)):
            if not all(isinstance(argument, tuple) for argument in point):
                return self._on_coordinates(point)

        at = point[0] if len(point) == 1 else point
        if len(ring.names) > 1 or isinstance(at, Mapping):
            at = tuple(_reading.in_order(at, ring.names)) if _sequences.labelled(at) else at
        is_lone = _numbers.is_scalar(at) or isinstance(at, tuple) and len(at) == 1
        is_line = len(ring.names) == 1 and not is_lone
        flat = "column" if is_line or _sequences.is_unordered(at) else "row"
        data = _reading.read([at] if _numbers.is_scalar(at) else at, flat=flat, names=ring.names)
        values = self._native.values(ring.array(data))
        return ring.scalars(values)[0] if data.is_flat and not is_line else ring.matrix(values)[0]

    def _on_coordinates(self, arrays: tuple[Any, ...]) -> Any:
        if not all(_numbers.is_scalar(a) or hasattr(a, "dtype") for a in arrays):
            raise TypeError(
                "these could be points or coordinates: for points call f([P, Q]), "
                "and for coordinates f(np.array(X), np.array(Y))"
            )
        data, shape = _reading.read_coordinates(arrays)
        return self._ring.matrix(self._native.values(self._ring.array(data))).reshape(shape)

    def to_galois(self) -> Any:
        """A `galois.Poly` over the same field, with the same modulus. It has one variable."""
        import galois

        terms, spec = self.terms(), self._ring.spec
        used = {name for term in terms for name, e in zip(self.names, term, strict=True) if e}
        if len(used) > 1 or not spec.size:
            raise ValueError("galois has polynomials in one variable over a finite field only")

        modulus = _fields.from_digits(spec.modulus, spec.characteristic) or None
        field = galois.GF(spec.size, irreducible_poly=modulus)
        return galois.Poly.Degrees(list(map(sum, terms)), field(list(terms.values())), field=field)

    def to_sympy(self) -> Any:
        """A SymPy expression, with residues from 0 to p − 1.

        An element of GF(pᵏ) becomes a polynomial in `a`, or in `α` if that is a variable.

        >>> Polynomial("x^2 - 1/2", names="x").to_sympy()
        x**2 - 1/2
        """
        import sympy

        symbols = [sympy.Symbol(name) for name in self.names]
        generator = sympy.Symbol("α" if "a" in self.names else "a")
        summands = (
            sympy.Mul(self._in_generator(c, generator), *map(sympy.Pow, symbols, term))
            for term, c in self.terms().items()
        )
        return sympy.Add(*summands)

    def to_sage(self, ring: Any) -> Any:
        """An element of a Sage polynomial ring over the same field, with the same modulus.

        The variables go by name if the ring has all of ours, and otherwise by position.
        """
        base, names = ring.base_ring(), ring.variable_names()
        if _fields.foreign(base) != self._ring.spec:
            raise ValueError(f"the ring is over {_fields.foreign(base)}, not {self._ring.spec}")
        if not set(self.names) <= set(names):
            if len(names) != len(self.names):
                raise ValueError(f"the ring does not have the variables {', '.join(self.names)}")
            names = self.names

        places = [self.names.index(name) if name in self.names else None for name in names]
        is_univariate = not hasattr(ring, "term_order")
        terms: dict[Any, Any] = {}
        for term, c in self.terms().items():
            exponents = tuple(0 if place is None else term[place] for place in places)
            coefficient = base(self._in_generator(c.numerator, base.gen())) / base(c.denominator)
            terms[exponents[0] if is_univariate else exponents] = coefficient
        return ring(terms)

    def _in_generator(self, element: Scalar, generator: Any) -> Any:
        p, degree = self._ring.spec.characteristic, len(self._ring.spec.modulus) - 1
        return (
            sum(element // p**e % p * generator**e for e in range(degree))
            if degree > 0
            else element
        )

    def _in(self, ring: Ring) -> Any:
        if (ring.spec, ring.names) == (self._ring.spec, self.names):
            return self._native
        return ring.space.polynomial(ring.formula(self))

    def _combine(self, operator: str, other: Any, *, is_left: bool) -> Any:
        """The variables go by name, and the result has those of both operands."""
        ring = self._ring
        if isinstance(other, Polynomial):
            ring = ring.joined(other._ring)
            operand = other._in(ring)
        elif _numbers.is_scalar(other) and not isinstance(other, str):
            try:
                operand = ring.space.polynomial(ring.formula(other))
            except TypeError:
                return NotImplemented
        else:
            return NotImplemented

        own = self._in(ring)
        left, right = (own, operand) if is_left else (operand, own)
        return Polynomial._of(ring, ring.space.combine(left, operator, right))

    def __add__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("+", other, is_left=True))

    def __radd__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("+", other, is_left=False))

    def __sub__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("-", other, is_left=True))

    def __rsub__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("-", other, is_left=False))

    def __mul__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("*", other, is_left=True))

    def __rmul__(self, other: Any) -> "Polynomial":
        return cast(Polynomial, self._combine("*", other, is_left=False))

    def __neg__(self) -> "Polynomial":
        return 0 - self

    def __pos__(self: P) -> P:
        return self

    def __pow__(self, exponent: int) -> "Polynomial":
        power = self._native.power(_numbers.natural(exponent, "an exponent", 64))
        return Polynomial._of(self._ring, power)

    def _key(self) -> tuple[Any, ...]:
        return self._ring.spec, self.names, frozenset(self.terms().items())

    def __eq__(self, other: object) -> bool:
        """Compares the fields, the names and the terms. A constant equals its value."""
        if isinstance(other, Scalar):
            return self.terms() == ({(0,) * len(self.names): other} if other else {})
        return self._key() == other._key() if isinstance(other, Polynomial) else NotImplemented

    def __hash__(self) -> int:
        is_constant = not any(self.lead or ())
        return hash(sum(self.terms().values()) if is_constant else self._key())

    def __bool__(self) -> bool:
        return self.lead is not None

    def __repr__(self) -> str:
        return self._native.spell(False)

    def _repr_latex_(self) -> str:
        return f"${self._native.spell(True)}$"

    def __copy__(self: P) -> P:
        return self

    def __deepcopy__(self: P, memo: dict[int, Any]) -> P:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        terms = self.terms()
        bits = (c.numerator.bit_length() + c.denominator.bit_length() for c in terms.values())
        _stored.check_digits(max(bits, default=0) // 3)
        return functools.partial(Polynomial, **self._ring.keywords()), (terms,)


class Separator(Polynomial):
    """A separator in linear factors: `scale`·∏(x − root). A pickle has it multiplied out.

    >>> from lexgame import PointIdeal
    >>> q = PointIdeal([1, 2, 4], field=7).separators()[0]
    >>> q, q.scale, q.factors
    (-2*(x1 - 2)*(x1 + 3), 5, [(0, 2), (0, 4)])
    """

    def _parts(self) -> tuple[list[int], list[Scalar]]:
        parts = self._native.factors()
        if parts is None:
            raise TypeError("separators come from PointIdeal.separators")
        return parts[0], self._ring.scalars(parts[1])

    @property
    def scale(self) -> Scalar:
        """The constant factor."""
        return self._parts()[1][0]

    @property
    def factors(self) -> list[tuple[int, Scalar]]:
        """For each linear factor, the index of its variable and its root."""
        variables, scalars = self._parts()
        return list(zip(variables, scalars[1:], strict=True))
