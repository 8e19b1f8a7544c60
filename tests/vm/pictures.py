#!/usr/bin/python3
"""Writes the guest's test pictures, seeded noise, into a directory."""

import random
import struct
import sys
import zlib
from pathlib import Path

WIDTH = 128


def noise(height: int, levels: range) -> bytes:
    return bytes(random.Random(height).choices(levels, k=WIDTH * height))


def png(pixels: bytes) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    rows = [b"\0" + pixels[start:][:WIDTH] for start in range(0, len(pixels), WIDTH)]
    header = b"IHDR" + struct.pack(">IIBBBBB", WIDTH, len(rows), 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(b"IDAT" + zlib.compress(b"".join(rows))) + chunk(b"IEND")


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
    Path(sys.argv[1], "logo.png").write_bytes(png(pictures["noise-32"]))


if __name__ == "__main__":
    main()
