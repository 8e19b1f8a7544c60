#!/usr/bin/env python3
"""Turns a drawn font into OpenType bitmap files, the only kind of bitmap font that Pango draws.

usage: make-otb.py SOURCE PROPORTIONAL.otb MONOSPACE.otb

fonttosfnt would do, but its advances and line heights are a pixel out, and differ from release to release.
"""
import struct
import sys
import unicodedata
from pathlib import Path

Glyph = list[str]  # rows of '.' and '#'
Font = dict[int, Glyph]

HEIGHT = 8
ASCENT = 7
DESCENT = HEIGHT - ASCENT
CELL = 5  # the width of a monospaced glyph
UNIT = 128  # font units to a pixel
ACCENTED = [*range(0xC0, 0x21C), *range(0x386, 0x3CF), *range(0x400, 0x460)]


def code_points(name: str) -> list[int]:
    if name.startswith("U+"):
        return [int(part[2:], 16) for part in name.split(",")]
    return [ord(character) for character in name]


def parse(source: str) -> Font:
    lines = [line.split() for line in source.splitlines() if line.strip() and not line.startswith(";")]
    font: Font = {}
    for start in range(0, len(lines), HEIGHT + 1):
        names, *rows = lines[start:start + HEIGHT + 1]
        if len(rows) != HEIGHT or any(len(row) != len(names) for row in rows):
            sys.exit(f"the block that begins with {names[0]} needs {HEIGHT} rows of {len(names)} glyphs")
        for index, name in enumerate(names):
            glyph = [row[index] for row in rows]
            if len({len(row) for row in glyph}) != 1 or any(code in font for code in code_points(name)):
                sys.exit(f"{name} is ragged, or drawn twice")
            font.update(dict.fromkeys(code_points(name), glyph))
    return font


def widen(glyph: Glyph, width: int) -> Glyph:
    return [("." * ((width - len(row)) // 2) + row).ljust(width, ".") for row in glyph]


def shorten(glyph: Glyph) -> Glyph:
    """Lowers a tall letter by one row, to make room for an accent. A repeated row is the least missed."""
    spare = next((row for row in range(ASCENT - 2, 1, -1) if glyph[row] == glyph[row - 1]), ASCENT - 2)
    return [glyph[0], *glyph[:spare], *glyph[spare + 1:]]


def add_accent(letter: Glyph, accent: Glyph) -> Glyph:
    if "#" in accent[0] and "#" in letter[1]:
        letter = shorten(letter)
    width = max(len(letter[0]), len(accent[0]))
    if (width - len(accent[0])) % 2 == 1 and len(accent[0]) == 4:
        accent = [row[:2] + row[1:] for row in accent]
    return ["".join(min(pair) for pair in zip(*rows)) for rows in zip(widen(letter, width), widen(accent, width))]


def with_accented_letters(drawn: Font) -> Font:
    font = {code: glyph for code, glyph in drawn.items() if not unicodedata.combining(chr(code))}
    for code in ACCENTED:
        parts = [ord(part) for part in unicodedata.normalize("NFD", chr(code))]
        if code in font or len(parts) != 2 or any(part not in drawn for part in parts):
            continue
        letter, accent = drawn[parts[0]], drawn[parts[1]]
        if letter == drawn[ord("i")] and "#" in accent[0]:
            letter = ["." if index < 2 or index == ASCENT else "#" for index in range(HEIGHT)]
            accent = [row[0] + row[2:] if len(row) == 4 else row for row in accent]
        font[code] = add_accent(letter, accent)
    return font


def bitmap_tables(glyphs: list[Glyph]) -> dict[str, bytes]:
    """One strike, with each glyph as small metrics and byte-aligned rows."""
    images = []
    for glyph in glyphs:
        width = len(glyph[0])
        rows = bytes(int(row.ljust(8, ".").replace(".", "0").replace("#", "1"), 2) for row in glyph)
        images.append(struct.pack(">BBbbB", HEIGHT, width, 0, ASCENT, width + 1) + rows)
    offsets = [index * len(images[0]) for index in range(len(images) + 1)]
    index = struct.pack(f">HHI HHI {len(offsets)}I", 0, len(glyphs) - 1, 8, 1, 1, 4, *offsets)
    line = struct.pack(">bbB9b", ASCENT, -DESCENT, CELL + 1, 1, 0, 0, 0, 1, ASCENT, -DESCENT, 0, 0)
    strike = struct.pack(">4I", 56, len(index), 1, 0) + line + line
    strike += struct.pack(">HH4B", 0, len(glyphs) - 1, HEIGHT, HEIGHT, 1, 1)
    version = struct.pack(">I", 0x20000)
    return {"EBDT": version + b"".join(images), "EBLC": version + struct.pack(">I", 1) + strike + index}


def character_map(codes: list[int]) -> bytes:
    groups = b"".join(struct.pack(">3I", code, code, index + 1) for index, code in enumerate(codes))
    return struct.pack(">4HI HH3I", 0, 1, 3, 10, 12, 12, 0, 16 + len(groups), 0, len(codes)) + groups


def name_table(family: str) -> bytes:
    names = {1: family, 2: "Regular", 4: family, 6: family.replace(" ", "")}
    records = strings = b""
    for number, name in names.items():
        encoded = name.encode("utf-16-be")
        records += struct.pack(">6H", 3, 1, 0x409, number, len(encoded), len(strings))
        strings += encoded
    return struct.pack(">3H", 0, len(names), 6 + len(records)) + records + strings


def metric_tables(glyphs: list[Glyph]) -> dict[str, bytes]:
    advances = [(len(glyph[0]) + 1) * UNIT for glyph in glyphs]
    top, bottom, widest = ASCENT * UNIT, -DESCENT * UNIT, max(advances)
    return {
        "head": struct.pack(">4I2H16x4h2H3h", 0x10000, 0x10000, 0, 0x5F0F3CF5, 1, HEIGHT * UNIT,
                            0, bottom, widest, top, 0, HEIGHT, 2, 0, 0),
        "hhea": struct.pack(">I3hH6h10xH", 0x10000, top, bottom, 0, widest, 0, 0, widest, 1, 0, 0, len(glyphs)),
        "hmtx": b"".join(struct.pack(">Hh", advance, 0) for advance in advances),
        "maxp": struct.pack(">IH26x", 0x10000, len(glyphs)),
        "post": struct.pack(">2I2hI16x", 0x30000, 0, bottom, UNIT, len(set(advances)) == 1),
    }


def make_otb(font: Font, family: str) -> bytes:
    codes = sorted(font)
    glyphs = [font[code] for code in [0xFFFD, *codes]]
    tables = {**bitmap_tables(glyphs), **metric_tables(glyphs), "cmap": character_map(codes),
              "name": name_table(family)}
    power = len(tables).bit_length() - 1
    directory = struct.pack(">I4H", 0x10000, len(tables), 16 << power, power, 16 * len(tables) - (16 << power))
    body = b""
    for tag, table in sorted(tables.items()):
        padded = table + bytes(-len(table) % 4)
        checksum = sum(struct.unpack(f">{len(padded) // 4}I", padded)) & 0xFFFFFFFF
        directory += struct.pack(">4s3I", tag.encode(), checksum, 12 + 16 * len(tables) + len(body), len(table))
        body += padded
    return directory + body


def main() -> None:
    source, proportional, monospace = map(Path, sys.argv[1:])
    font = with_accented_letters(parse(source.read_text(encoding="utf-8")))
    proportional.write_bytes(make_otb(font, "Oled Small"))
    cells = {code: widen(glyph, CELL) for code, glyph in font.items()}
    monospace.write_bytes(make_otb(cells, "Oled Small Mono"))


if __name__ == "__main__":
    main()
