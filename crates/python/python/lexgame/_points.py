"""What affine and projective ideals share: their points, and how those are stored."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, TypeVar

from numpy.typing import NDArray

from . import _doubts, _fields, _native, _notes, _numbers, _reading, _sequences, _stored
from ._polynomial import Polynomial
from ._ring import Ring, Scalar, variable_names

T = TypeVar("T", bound="Points")


class Points:
    """A growing collection of distinct points."""

    _is_projective: ClassVar[bool] = False
    _ring: Ring
    _native: _native.Ideal
    # That of the pickle that this ideal has come from.
    _stored_version: int | None = None

    def _start(
        self, points: Any, names: str | Iterable[str] | None, plain: bool, **ring: Any
    ) -> Any:
        """Makes the empty ideal that suits the points, and returns them as a native array."""
        if names is not None:
            names = variable_names(names, None)

        # Names that are not the columns of a frame rename those.
        is_renamed = _sequences.is_frame(points) and set(points.columns) != set(names or ())
        data = _reading.read(points, flat="column", names=None if is_renamed else names)
        if not plain:
            _doubts.check_points(data)
        count = None if data.is_flat and data.shape[0] == 0 else data.shape[1]
        field = _fields.choose(ring["field"], ring["modulus"], data.carried)
        names = variable_names(data.names if names is None else names, count)

        self._ring = Ring(field, names, ring["order"], ring["max_memory"])
        self._native = self._ring.space.ideal(self._is_projective)
        return self._ring.array(data)

    def _add(self, points: Any, multiplicities: Any, orders: Any, dedupe: bool) -> None:
        if (multiplicities is not None) + (orders is not None) + bool(dedupe) > 1:
            raise ValueError("give only one of multiplicities, orders and dedupe")
        if orders is not None:
            self._native.add_derivatives(
                points, [_reading.term(o, len(self.names)) for o in _sequences.listed(orders)]
            )
        elif multiplicities is not None:
            if _numbers.is_scalar(multiplicities):
                multiplicities = [multiplicities] * points.shape[0]
            counts = [
                _numbers.natural(m, "a multiplicity") for m in _sequences.listed(multiplicities)
            ]
            self._native.add_multiples(points, counts)
        else:
            expected = len(self) + points.shape[0]
            self._native.add_points(points, bool(dedupe))
            if dedupe and (skipped := expected - len(self)) > 0:
                _notes.tell(f"skipped {skipped} repeated point{'' if skipped == 1 else 's'}")

    def _export(self, result: str, format: str) -> str:
        text, notes = self._native.export(result, format)
        _notes.tell(*notes)
        return text

    def _polynomials(self, natives: Iterable[Any]) -> list[Polynomial]:
        return [Polynomial._of(self._ring, f) for f in natives]

    @property
    def field(self) -> str:
        """The field, as text that the constructor takes."""
        return self._ring.field.name

    @property
    def modulus(self) -> str | None:
        """The modulus of GF(pᵏ), or None for any other field."""
        return self._ring.field.modulus

    @property
    def order(self) -> str:
        """The term order."""
        return self._ring.space.order

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the variables, the least first."""
        return self._ring.names

    @property
    def points(self) -> NDArray[Any]:
        """A new array with a point in each row."""
        return self._ring.matrix(self._native.points())

    def copy(self: T) -> T:
        """An ideal that grows apart from this one. The two share memory until one does."""
        other = type(self).__new__(type(self))
        other.__dict__.update(self.__dict__)
        other._native, other._stored_version = self._native.copy(), None
        return other

    def __copy__(self: T) -> T:
        return self.copy()

    def __deepcopy__(self: T, memo: dict[int, Any]) -> T:
        return self.copy()

    def __len__(self) -> int:
        return self._native.count()

    def __iter__(self) -> Iterator[tuple[Scalar, ...]]:
        return map(tuple, self.points.tolist())

    def __contains__(self, point: Any) -> bool:
        return self._native.has(self._ring.point(point))

    def __repr__(self) -> str:
        count = f"{len(self)} point{'' if len(self) == 1 else 's'}"
        ring = f"{', '.join(self.names)} over {self._ring.spec}"
        return f"<{type(self).__name__} of {count} in {ring}, {self.order}>"

    def __getstate__(self) -> tuple[Any, ...]:
        native = self._native.copy()
        header = {**self._ring.keywords(), "max_memory": self._ring.max_memory}
        header["tracked"] = native.is_tracked()
        if self._is_projective:
            header["multiplicities"] = native.multiplicities()
        else:
            header["derivatives"] = native.derivatives()
        return _stored.dump(header, native.points())

    def __setstate__(self, state: Any) -> None:
        header, points = _stored.load(state)
        places, orders = header.get("derivatives") or (slice(None), None)
        ring = {key: header[key] for key in ("field", "modulus", "order", "max_memory")}
        array = self._start(points[places], header["names"], True, **ring)
        self._stored_version = state[0]
        self._add(array, header.get("multiplicities"), orders, False)
        if header["tracked"]:
            self._native.track()
