"""The algebra of a finite set of points: interpolation, Gröbner bases, codes and S-boxes.

>>> import lexgame
>>> ideal = lexgame.PointIdeal([(1, 0), (0, 1)], field=32003, names=["x", "y"])
>>> ideal.insert((0, 2))
(0, 1)
>>> ideal.groebner_basis()
[x^2 - x, x*y, y^2 - 3*y - 2*x + 2]
"""

from . import _native, boolean, codes, sharing
from ._bar_code import BarCode
from ._ideal import PointIdeal
from ._notes import Note
from ._polynomial import Polynomial, Separator
from ._projective import ProjectiveIdeal
from ._shape import Cone, FactoredElement, Fan
from ._solve import Analysis, Incomplete, analyse, solve
from ._transfer import Transfer

__all__ = [
    "Analysis",
    "BarCode",
    "Cone",
    "FactoredElement",
    "Fan",
    "Incomplete",
    "Note",
    "PointIdeal",
    "Polynomial",
    "ProjectiveIdeal",
    "Separator",
    "Transfer",
    "analyse",
    "boolean",
    "codes",
    "sharing",
    "solve",
]
__version__: str = _native.VERSION

# Pickles name a class by this, so the files of the package are free to move.
for _public in (
    Analysis,
    BarCode,
    Cone,
    FactoredElement,
    Fan,
    Incomplete,
    Note,
    PointIdeal,
    Polynomial,
    ProjectiveIdeal,
    Separator,
    Transfer,
):
    _public.__module__ = __name__
