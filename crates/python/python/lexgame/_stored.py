"""The stored form of an ideal, which is the state in its pickle.

It is a tuple that starts with the version. It goes on with a header in JSON, the
coordinates as bytes, and the CRC-32 of both. The coordinates go point after point, as the header's
`encoding` says: little-endian unsigned integers such as `<u2`, or `text`, decimals between commas.

Versions 1 and 2 differ in the code round an ideal: in 1, `polynomials` are replaced by their
reduced normal forms.
"""

import json
import zlib
from typing import Any

import numpy as np

from . import _native

VERSION = 2
# The most characters in a number that can be read back.
LONGEST = 100_000


def check_digits(digits: int) -> None:
    if digits > LONGEST:
        raise ValueError(f"a number of about {LONGEST} digits or more cannot be stored")


def dump(header: dict[str, Any], points: _native.Array) -> tuple[int, str, bytes, int]:
    entries = points.entries()
    if isinstance(entries, list):
        check_digits(max(map(len, entries), default=0))
        encoding, body = "text", ",".join(entries).encode()
    else:
        words = np.frombuffer(entries, np.uint64)
        encoding = f"<u{np.min_scalar_type(words.max(initial=0)).itemsize}"
        body = words.astype(encoding).tobytes()
    text = json.dumps({**header, "encoding": encoding})
    return VERSION, text, body, _checksum(text, body)


def load(state: Any) -> tuple[dict[str, Any], Any]:
    """Returns the header, and an array of the points."""
    match state:
        case (int(version), *_) if version > VERSION:
            raise ValueError(
                f"the ideal is stored in version {version}, and this lexgame reads up to "
                f"version {VERSION}: upgrade it"
            )
        case (1 | 2, str(text), bytes(body), int(checksum)) if checksum == _checksum(text, body):
            header = json.loads(text)
            is_text = header["encoding"] == "text"
            cells = (
                np.array(body.decode().split(","), object)
                if is_text
                else np.frombuffer(body, header["encoding"])
            )
            return header, cells.reshape(-1, len(header["names"]))
    raise ValueError("the stored ideal is damaged")


def _checksum(text: str, body: bytes) -> int:
    return zlib.crc32(body, zlib.crc32(text.encode(errors="replace")))
