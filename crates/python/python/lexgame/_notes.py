"""What the command prints as a note is a warning here."""

import sys
import warnings
from pathlib import Path
from types import FrameType

_PACKAGE = Path(__file__).parent


class Note(UserWarning):
    """A fact about a result, which leaves its mathematics as it is."""


def tell(*notes: str | None) -> None:
    """Warns at the line that has called into the package."""
    for note in filter(None, notes):
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and Path(frame.f_code.co_filename).parent == _PACKAGE:
            frame, level = frame.f_back, level + 1
        warnings.warn(note, Note, stacklevel=level)
