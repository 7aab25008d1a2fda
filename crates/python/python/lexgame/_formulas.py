"""The polynomials of other libraries. Their integers are multiples of 1, as they are there."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._fields import Spec, digits, element, foreign
from ._kinds import is_a, refusal
from ._numbers import FLOAT_BITS, fraction

_FLINT_DENSE = [f"flint.{ring}_poly" for ring in ("nmod", "fmpz_mod", "fq_default", "fmpz", "fmpq")]

# A float that is printed with more digits is the result of rounding.
_TYPED_DIGITS = 12


@dataclass
class Foreign:
    """Terms with the library's own coefficients, or else an expression of SymPy."""

    body: Any
    names: list[str] | None
    """None for one variable that has no name."""
    spec: Spec | None
    """None if the coefficients are integers or fractions."""

    def terms(self, spec: Spec) -> dict[Any, str]:
        return {exponents: _coefficient(c, spec) for exponents, c in self.body.items()}

    def is_expression(self) -> bool:
        return not isinstance(self.body, Mapping)


def recognise(f: Any) -> Foreign | None:
    if is_a(f, "galois.Poly"):
        terms = dict(zip(f.nonzero_degrees, f.nonzero_coeffs, strict=True))
        return Foreign(terms, None, foreign(f.field))

    if is_a(f, *_FLINT_DENSE):
        one = element((0 * f + 1).coeffs()[0])
        return Foreign(dict(enumerate(f.coeffs())), None, one[0] if one else None)
    if is_a(f, "flint.flint_mpoly"):
        ring = f.context()
        spec = Spec(int(ring.modulus())) if hasattr(ring, "modulus") else None
        return Foreign(f.to_dict(), list(ring.names()), spec)

    if is_a(f, "sympy.Poly", "sympy.PolyElement"):
        domain, symbols = (
            (f.domain, f.gens) if hasattr(f, "gens") else (f.ring.domain, f.ring.symbols)
        )
        while domain.is_Composite:
            domain = domain.domain
        spec = foreign(domain) if domain.is_FiniteField else None
        return Foreign(f.as_expr(), list(map(str, symbols)), spec)
    if is_a(f, "sympy.Expr"):
        return Foreign(f, sorted(map(str, f.free_symbols)), None)

    if is_a(f, "sage.RingElement") and hasattr(f, "monomials") and hasattr(f, "dict"):
        base = f.parent().base_ring()
        spec = foreign(base) if base.characteristic() > 0 else None
        return Foreign(f.dict(), list(f.parent().variable_names()), spec)
    return None


def _coefficient(number: Any, spec: Spec) -> str:
    if found := element(number):
        return digits(found[1])
    if isinstance(number, int) or is_a(
        number, "flint.fmpz", "flint.fmpq", "sage.Integer", "sage.Rational"
    ):
        return spec.multiple_of_one(fraction(number))
    raise refusal("a rational coefficient, or one in a finite field", number)


def text(expression: Any, spec: Spec) -> str:
    """An expression of SymPy as the command reads it. Nothing is multiplied out."""
    if expression.is_Symbol:
        return str(expression)
    if expression.is_Rational:
        return spec.multiple_of_one(fraction(expression))
    if expression.is_Float:
        return spec.multiple_of_one(_typed(expression))
    if expression.is_Add:
        return " + ".join(_operand(part, spec, not part.is_Mul) for part in expression.args)
    if expression.is_Mul:
        return "*".join(_operand(part, spec, not part.is_Pow) for part in expression.args)
    if expression.is_Pow and expression.exp.is_Integer:
        power = f"{_operand(expression.base, spec, True)}^{abs(expression.exp)}"
        return power if expression.exp >= 0 else f"1/{power}"
    raise ValueError(f"{expression}, a {type(expression).__name__}, is no part of a polynomial")


def _operand(expression: Any, spec: Spec, may_need_brackets: bool) -> str:
    spelt = text(expression, spec)
    is_bare = expression.is_Symbol or spelt.isdigit() or not may_need_brackets
    return spelt if is_bare else f"({spelt})"


def _typed(number: Any) -> Fraction:
    """The decimal that a float was typed as."""
    typed = f"{float(number):.{_TYPED_DIGITS}g}"
    if float(typed) != float(number) or abs(number) > 1 << FLOAT_BITS:
        raise ValueError(f"the float {number} is not exact: write a Rational")
    return Fraction(typed)
