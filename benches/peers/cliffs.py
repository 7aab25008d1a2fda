#!/usr/bin/env python3
"""Times the job that is the argument.

Prints the time. Exits with 3 if the package is not installed.
"""

import itertools
import random
import sys
import time

try:
    import lexgame
    from lexgame.codes import EvaluationCode
except ImportError:
    sys.exit(3)


def insertions() -> object:
    draw = random.Random(1)
    ideal = lexgame.PointIdeal([], "Q", "degrevlex", names="x,y,z")
    for _ in range(100):
        ideal.insert([draw.randrange(100) for _ in range(3)])
    return ideal.groebner_basis()


def reed_muller() -> object:
    cube = lexgame.PointIdeal(list(itertools.product([0, 1], repeat=14)), 2, "degrevlex")
    return EvaluationCode(cube, degree=1).generator().tolist()


start = time.perf_counter()
result = {"insertions": insertions, "reed-muller": reed_muller}[sys.argv[1]]()
print(time.perf_counter() - start)
