#!/usr/bin/python3
"""Writes the guest's test pictures, seeded noise as PGM, into a directory."""

import random
import sys
from pathlib import Path

WIDTH = 128


def noise(height: int, levels: range) -> bytes:
    return bytes(random.Random(height).choices(levels, k=WIDTH * height))


def main() -> None:
    black_and_white = range(0, 256, 255)
    pictures = {
        "noise-32": noise(32, black_and_white),
        "noise-32-turned": noise(32, black_and_white)[::-1],
        "noise-64": noise(64, black_and_white),
        "grey-64": noise(64, range(0, 256, 17)),
    }
    for name, pixels in pictures.items():
        Path(sys.argv[1], name + ".pgm").write_bytes(b"P5\n%d %d\n255\n" % (WIDTH, len(pixels) // WIDTH) + pixels)


if __name__ == "__main__":
    main()
