#!/usr/bin/env python3
"""Interpolates, or decodes by Gao's method, with the FLINT 3 library inside `python-flint`.

usage: flint.py PRIME [DIMENSION] < points

Each line of the input is `node,value`. Prints the seconds that FLINT took, and then the
coefficients. Exits with 3 if the package is not installed.
"""

import ctypes
import importlib.metadata
import sys
import time

# More than any of FLINT's structs takes.
STRUCT_BYTES: int = 1024


def load() -> ctypes.CDLL:
    try:
        files = importlib.metadata.files("python-flint") or []
    except importlib.metadata.PackageNotFoundError:
        sys.exit(3)
    return ctypes.CDLL(
        next(str(file.locate()) for file in files if file.name.startswith("libflint"))
    )


def decode(
    flint: ctypes.CDLL, prime: int, dimension: int, word: tuple[bytes, bytes]
) -> tuple[float, list[int]]:
    """The half gcd of the vanishing polynomial and the interpolant locates the errors."""
    polynomials = [ctypes.create_string_buffer(STRUCT_BYTES) for _ in range(12)]
    for polynomial in polynomials:
        flint.nmod_poly_init(polynomial, ctypes.c_ulong(prime))
    vanishing, received, a, b, product, message, locator, *others = polynomials
    count, shift = ctypes.c_long(len(word[0]) // 8), ctypes.c_long(dimension)

    start = time.perf_counter()
    flint.nmod_poly_product_roots_nmod_vec(vanishing, word[0], count)
    flint.nmod_poly_interpolate_nmod_vec_fast(received, *word, count)
    flint.nmod_poly_shift_right(a, vanishing, shift)
    flint.nmod_poly_shift_right(b, received, shift)
    flint.nmod_poly_hgcd(locator, *others, a, b)
    flint.nmod_poly_mulmod(product, locator, received, vanishing)
    flint.nmod_poly_div(message, product, locator)
    seconds = time.perf_counter() - start

    flint.nmod_poly_get_coeff_ui.restype = ctypes.c_ulong
    return seconds, [
        flint.nmod_poly_get_coeff_ui(message, ctypes.c_long(e)) for e in range(dimension)
    ]


def main(prime: int, dimension: int | None = None) -> None:
    flint, size = load(), 8 * -(-prime.bit_length() // 64)
    columns = zip(*(map(int, line.split(",")) for line in sys.stdin), strict=True)
    nodes, values = (b"".join(n.to_bytes(size, "little") for n in column) for column in columns)
    if dimension is not None:
        seconds, message = min(decode(flint, prime, dimension, (nodes, values)) for _ in range(3))
        print(seconds, *message, sep="\n")
        return

    count = ctypes.c_long(len(nodes) // size)
    context, result = (
        ctypes.create_string_buffer(STRUCT_BYTES),
        ctypes.create_string_buffer(len(nodes)),
    )

    if size == 8:
        flint.nmod_poly_init(context, ctypes.c_ulong(prime))
        start = time.perf_counter()
        flint.nmod_poly_interpolate_nmod_vec_fast(context, nodes, values, count)
        seconds = time.perf_counter() - start
        coefficients, _, length = (ctypes.c_ulong * 3).from_buffer(context)
        ctypes.memmove(result, coefficients, size * length)
    else:
        modulus = ctypes.c_long(0)
        flint.fmpz_set_str(ctypes.byref(modulus), str(prime).encode(), 10)
        flint.gr_ctx_init_mpn_mod(context, ctypes.byref(modulus))
        start = time.perf_counter()
        if flint._gr_poly_interpolate_fast(result, nodes, values, count, context) != 0:
            sys.exit("FLINT could not interpolate")
        seconds = time.perf_counter() - start

    print(seconds)
    limbs = result.raw
    for first in range(0, len(limbs), size):
        print(int.from_bytes(limbs[first : first + size], "little"))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
