"""Reed–Solomon codes on shards of bytes."""

import functools
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _numbers, _sequences


class Recovered(list[bytes]):
    """The shards of data, as a list."""

    false_shards: list[int]
    """The numbers of the shards that were false, from 0."""
    checked: bool
    """Whether a shard was spare. If not, a false one goes unnoticed."""


class Shards:
    """Protects shards of data with shards of parity, so that any as many as the data restore them.

    A shard is bytes, or anything else with a buffer of bytes. Up to 256 shards the parity is that
    of Backblaze, klauspost and `reed-solomon-erasure`. Beyond, it is that of `reed-solomon-simd`,
    and a shard must have an even length.

    >>> shards = Shards(2, 3)
    >>> parity = shards.encode([b"esca", b"lier"])
    >>> found = shards.recover([None, b"li?r", *parity])
    >>> b"".join(found), found.false_shards
    (b'escalier', [1])
    """

    def __init__(self, data: int, parity: int, *, max_memory: int | None = None) -> None:
        self.data, self.parity = _numbers.natural(data, "data"), _numbers.natural(parity, "parity")
        self._max_memory = _numbers.optional(max_memory, "max_memory")
        self._native = _native.Shards(self.data, self.parity, self._max_memory)

    def encode(self, data: Iterable[Any]) -> list[bytes]:
        """The shards of parity, from those of data."""
        return self._native.encode([_view(shard) for shard in _listed(data)])

    def recover(self, shards: Iterable[Any] | Mapping[int, Any]) -> Recovered:
        """The data, from all the shards with None for a lost one, or from a dict by their numbers.

        Spare shards are checked, and up to half as many false ones are named and left out.
        """
        if isinstance(shards, Mapping):
            shards = _sequences.by_index(shards, self.data + self.parity)
        given = _listed(shards)
        views = [None if shard is None else _view(shard) for shard in given]
        made = dict(self._native.recover(views))

        found = Recovered(made[i] if i in made else _bytes(given[i]) for i in range(self.data))
        found.false_shards = [i for i in made if given[i] is not None]
        found.checked = sum(shard is not None for shard in given) > self.data
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(Shards, max_memory=self._max_memory), (self.data, self.parity)

    def __repr__(self) -> str:
        return f"Shards({self.data}, {self.parity})"


def _listed(shards: Any) -> list[Any]:
    if isinstance(shards, bytes | bytearray | memoryview | str | Mapping | set):
        raise TypeError(f"expected a list of shards, not one {type(shards).__name__}")
    return list(shards)


def _view(shard: Any) -> NDArray[np.uint8]:
    """An array of wider numbers is refused, as its bytes are seldom what is meant."""
    view = memoryview(shard)
    if view.itemsize != 1 or view.ndim != 1:
        raise TypeError("a shard is one row of bytes")
    return np.frombuffer(view if view.contiguous else view.tobytes(), np.uint8)


def _bytes(shard: Any) -> bytes:
    return shard if type(shard) is bytes else memoryview(shard).tobytes()
