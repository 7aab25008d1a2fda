#!/usr/bin/env python3
"""Times FLINT's roots of the polynomial on standard input, modulo the prime that is the argument.

Prints the time, and the roots in increasing order. Exits with 3 if python-flint is not installed.
"""

import sys
import time

try:
    import flint
except ImportError:
    sys.exit(3)

f = flint.fmpz_mod_poly_ctx(int(sys.argv[1]))([int(line) for line in sys.stdin])
start = time.perf_counter()
roots = f.roots(multiplicities=False)
print(time.perf_counter() - start, *sorted(map(int, roots)), sep="\n")
