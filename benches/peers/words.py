#!/usr/bin/env python3
"""Times `decode_many` on the words of RS(255, 223) on standard input.

Prints the median time for a word, and the number of errors of each. Exits with 3 if the package is
not installed.
"""

import statistics
import sys
import timeit

try:
    import numpy as np

    from lexgame.codes import ReedSolomon
except ImportError:
    sys.exit(3)

words = np.frombuffer(sys.stdin.buffer.read(), np.uint8).reshape(-1, 255)
code = ReedSolomon.cyclic(255, 223, "2^8", modulus=0x11D, first_root=0)
times = timeit.repeat(lambda: code.decode_many(words), number=1, repeat=21)
print(statistics.median(times) / len(words), *code.decode_many(words)[1], sep="\n")
