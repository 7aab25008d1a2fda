"""The parts of a factored basis and of a fan."""

from typing import NamedTuple

from ._polynomial import Polynomial
from ._reading import Term


class FactoredElement(NamedTuple):
    """An element of a minimal lex basis, as a product."""

    lead: Term
    """The corner that leads the product."""
    factors: list[Polynomial]
    """Each is a variable less a polynomial in those before it."""


class Cone(NamedTuple):
    """The term orders that give one escalier."""

    weights: tuple[int, ...]
    """Positive weights that give it, as the `order` of an ideal."""
    escalier: list[Term]
    """Increasing under those weights."""
    corners: list[Term]
    """Likewise."""


class Fan(list[Cone]):
    """A list of cones."""

    complete: bool = True
    """Whether they are all, and no limit has left any out."""
