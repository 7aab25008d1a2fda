#!/usr/bin/env python3
"""Times the escalier of the points on standard input, from NumPy to a list or an array.

Prints the time, and the sum of the exponents. Exits with 3 if the package is not installed.
"""

import sys
import time

try:
    import numpy as np

    import lexgame
except ImportError:
    sys.exit(3)

prime, variables = map(int, sys.argv[1:3])
points = np.frombuffer(sys.stdin.buffer.read(), np.uint32).reshape(-1, variables)
start = time.perf_counter()
ideal = lexgame.PointIdeal(points, prime)
escalier = ideal.escalier if sys.argv[3] == "list" else ideal.exponents()
print(time.perf_counter() - start, np.sum(escalier, dtype=np.int64), sep="\n")
