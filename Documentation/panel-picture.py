#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
r"""Turn the glass of a preview into a PNG. panel.png was made with:

    moctl preview --json --keys right,right -- sh -c \
        'examples/panel.py & until moctl show | grep -q 70%; do :; done' |
        Documentation/panel-picture.py > Documentation/panel.png

The glass gives the pixels of its glyphs. Those of the other characters are in a
display's ROM, so the ones that the panel needs are drawn here.
"""
import json
import struct
import sys
import zlib

LETTERS = {
    " ": "..... ..... ..... ..... ..... ..... .....",
    "%": "##..# ##..# ...#. ..#.. .#... #..## #..##",
    ",": "..... ..... ..... ..... ..#.. ..#.. .#...",
    ".": "..... ..... ..... ..... ..... .##.. .##..",
    "0": ".###. #...# #...# #.#.# #...# #...# .###.",
    "1": "..#.. .##.. #.#.. ..#.. ..#.. ..#.. #####",
    "2": ".###. #...# ....# ..##. .#... #.... #####",
    "7": "##### ....# ...#. ...#. ..#.. ..#.. ..#..",
    "C": ".#### #.... #.... #.... #.... #.... .####",
    "P": "####. #...# #...# #...# ####. #.... #....",
    "S": ".###. #...# #.... .###. ....# #...# .###.",
    "d": "....# ....# .#### #...# #...# #...# .####",
    "m": "..... ..... ####. #.#.# #.#.# #.#.# #.#.#",
    "o": "..... ..... .###. #...# #...# #...# .###.",
    "p": "..... ..... ####. #...# #...# ####. #.... #....",
    "r": "..... ..... #.### ##... #.... #.... #....",
    "u": "..... ..... #...# #...# #...# #...# .####",
}
PALETTE = [(24, 26, 28), (156, 200, 58), (146, 189, 54), (22, 40, 20)]
BEZEL, GLASS, CLEAR_DOT, DARK_DOT = range(4)
DOT, MARGIN, BORDER = 6, 26, 12  # in pixels of the picture


def pixel_rows(code: int, glyphs: list[list[int]]) -> list[int]:
    if code < len(glyphs):
        return glyphs[code]
    if chr(code) not in LETTERS:
        sys.exit(f"add {chr(code)!r} to LETTERS")
    rows = [int(row.replace("#", "1").replace(".", "0"), 2) for row in LETTERS[chr(code)].split()]
    return (rows + [0])[:8]


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def main() -> None:
    glass = json.load(sys.stdin)
    width = (glass["cols"] * 6 - 1) * DOT + 2 * MARGIN
    height = (glass["rows"] * 9 - 1) * DOT + 2 * MARGIN
    lines = [bytearray([BEZEL] * width) for _ in range(height)]
    for line in lines[BORDER:-BORDER]:
        line[BORDER:-BORDER] = [GLASS] * (width - 2 * BORDER)

    for row, codes in enumerate(glass["codes"]):
        for col, code in enumerate(codes):
            for y, bits in enumerate(pixel_rows(code, glass["glyphs"])):
                for x in range(5):
                    left, top = MARGIN + (col * 6 + x) * DOT, MARGIN + (row * 9 + y) * DOT
                    colour = DARK_DOT if bits & 0x10 >> x else CLEAR_DOT
                    for line in lines[top:top + DOT - 1]:
                        line[left:left + DOT - 1] = [colour] * (DOT - 1)

    sys.stdout.buffer.write(
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0))
        + chunk(b"PLTE", bytes(part for colour in PALETTE for part in colour))
        + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + line for line in lines), 9))
        + chunk(b"IEND", b""))


main()
