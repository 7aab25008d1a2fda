"""Prints the seconds for a word of BCH(4200, 4096) with 8 errors: ours, and those of `bchlib`."""

import statistics
import timeit

import bchlib
import numpy as np

from lexgame.codes import BCH

WORDS = 2000


def main() -> None:
    rng, ours, theirs = np.random.default_rng(1), BCH(4200, 4096), bchlib.BCH(8, m=13)
    messages = rng.integers(0, 256, (WORDS, 512), np.uint8)
    bits = np.unpackbits(ours.encode_many(messages), axis=1)
    for word in bits:
        word[rng.choice(4200, 8, replace=False)] ^= 1
    words = [word.tobytes() for word in np.packbits(bits, axis=1)]

    def by_bchlib() -> list[bytearray]:
        found = []
        for word in words:
            data, checks = bytearray(word[:512]), bytearray(word[512:])
            theirs.decode(data, checks)
            theirs.correct(data, checks)
            found.append(data)
        return found

    assert ours.decode_many(words)[0].tobytes() == b"".join(by_bchlib()) == messages.tobytes()
    for job in [lambda: ours.decode_many(words), by_bchlib]:
        print(statistics.median(timeit.repeat(job, number=1, repeat=21)) / WORDS)


main()
