"""Telling the types of other libraries by their names, so that none has to be imported."""

import functools
from typing import Any


@functools.lru_cache(maxsize=256)
def _ancestors(kind: type) -> frozenset[str]:
    return frozenset(
        f"{base.__module__.partition('.')[0]}.{base.__name__}" for base in kind.__mro__
    )


def is_a(item: Any, *names: str) -> bool:
    """Whether its type or a base of that has one of these names, such as "sympy.Poly"."""
    return not _ancestors(item.__class__).isdisjoint(names)


def is_from(item: Any, *libraries: str) -> bool:
    return any(name.partition(".")[0] in libraries for name in _ancestors(item.__class__))


def refusal(expected: str, item: Any) -> TypeError:
    kind = type(item)
    library = kind.__module__.partition(".")[0]
    name = kind.__name__ if library == "builtins" else f"{library}.{kind.__name__}"
    return TypeError(f"expected {expected}, not {name}")
