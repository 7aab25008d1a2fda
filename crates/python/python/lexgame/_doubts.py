"""Data that more likely means something else, which the command refuses too."""

from typing import Any

import numpy as np

from . import _native
from ._reading import Data

# So many cells or rows are enough to judge by.
_SAMPLE = 1 << 12


def check_points(data: Data) -> None:
    height, width = data.shape
    if data.is_text and isinstance(data.entries, list):
        cells = list(map(str, data.entries[: max(_SAMPLE // width, 5) * width]))
    elif isinstance(data.entries, list) or not 0 < height * width <= _SAMPLE or width < 4:
        return
    else:
        entries = data.entries.entries()
        words = entries if isinstance(entries, list) else np.frombuffer(entries, np.uint64).tolist()
        cells = list(map(str, words))

    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    _native.check_points(rows, len(rows) == height and data.names is None, data.is_text)


def check_grid(grid: Any) -> None:
    """Takes the rows of a lookup table, as an array."""
    if grid.shape[1] <= 128:
        _native.check_entries([list(map(str, row)) for row in grid[:_SAMPLE].tolist()], len(grid))
