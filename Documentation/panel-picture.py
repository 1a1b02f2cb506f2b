#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: panel-picture.py SCENARIO COMMAND... >ANIMATION.png

Play a scenario in a preview, and make an animated PNG with a frame for each snapshot.
The keypad beside the glass marks the key that led to the frame. `make animation` runs this.
"""
import json
import re
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any, Iterator

# The glass gives the pixels of its glyphs. Those of other characters are in a display's ROM.
FONT_FILE = Path(__file__).parent / "../selftests/host/alphabets/ascii.h"
FONT = {char[-1]: [int(digit, 32) for digit in rows]
        for char, rows in re.findall(r'"(\\.|[^"\s])([0-9a-v]+)",', FONT_FILE.read_text())}
FONT[" "] = []

# The column, the row and the sign of each key, which is five dots square.
KEYS = {
    "menu": (0, 0, [31, 0, 31, 0, 31]), "up": (1, 0, [0, 4, 14, 31, 0]),
    "left": (0, 1, [2, 6, 14, 6, 2]), "enter": (1, 1, [0, 14, 14, 14, 0]),
    "right": (2, 1, [8, 12, 14, 12, 8]),
    "esc": (0, 2, [17, 10, 4, 10, 17]), "down": (1, 2, [0, 31, 14, 4, 0]),
}
PALETTE = [(24, 26, 28), (156, 200, 58), (146, 189, 54), (22, 40, 20), (70, 74, 80), (255, 200, 60)]
BEZEL, GLASS, CLEAR_DOT, DARK_DOT, KEY, PRESSED_KEY = range(len(PALETTE))
DOT, MARGIN, BORDER, KEY_SIZE, KEY_PITCH, SIGN_DOT = 5, 24, 12, 44, 52, 4  # in pixels
FRAME_MS = 1200

Glass = dict[str, Any]
Picture = list[bytearray]


def play(scenario: str, command: list[str]) -> Iterator[Glass]:
    preview = subprocess.run(["moctl", "preview", "--json", "--scenario", scenario, "--", *command],
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8")
    if preview.returncode:
        sys.exit(preview.returncode)
    # The command's own output lies between the snapshots.
    return map(json.loads, re.findall(r"^\{$.*?^\}$", preview.stdout, re.MULTILINE | re.DOTALL))


def last_keys(scenario: str) -> Iterator[str]:
    """For each snapshot, the last key that was pressed since the one before, if any."""
    key = ""
    for step in map(str.split, Path(scenario).read_text().splitlines()):
        if step[:1] == ["key"]:
            key = step[-1]
        elif step == ["snapshot"]:
            yield key
            key = ""


def fill(picture: Picture, left: int, top: int, width: int, height: int, colour: int) -> None:
    for line in picture[top:top + height]:
        line[left:left + width] = [colour] * width


def draw_cell(picture: Picture, left: int, top: int, rows: list[int]) -> None:
    for y, bits in enumerate((rows + [0] * 8)[:8]):
        for x in range(5):
            colour = DARK_DOT if bits & 0x10 >> x else CLEAR_DOT
            fill(picture, left + x * DOT, top + y * DOT, DOT - 1, DOT - 1, colour)


def draw_key(picture: Picture, left: int, top: int, sign: list[int], pressed: bool) -> None:
    inset = (KEY_SIZE - 5 * SIGN_DOT) // 2
    fill(picture, left, top, KEY_SIZE, KEY_SIZE, PRESSED_KEY if pressed else KEY)
    for y, bits in enumerate(sign):
        for x in range(5):
            if bits & 0x10 >> x:
                fill(picture, left + inset + x * SIGN_DOT, top + inset + y * SIGN_DOT,
                     SIGN_DOT, SIGN_DOT, BEZEL)


def pixel_rows(glass: Glass, col: int, row: int) -> list[int]:
    code, cursor = glass["codes"][row][col], glass["cursor"]
    rows = glass["glyphs"][code] if code < len(glass["glyphs"]) else FONT.get(chr(code))
    if rows is None:
        sys.exit(f"add {chr(code)!r} to {FONT_FILE.resolve()}")
    if (cursor["x"], cursor["y"]) == (col, row) and (cursor["underline"] or cursor["blink"]):
        return (rows + [0] * 7)[:7] + [31]
    return rows


def draw(glass: Glass, pressed: str) -> Picture:
    width = (glass["cols"] * 6 - 1) * DOT + 2 * MARGIN
    height = (glass["rows"] * 9 - 1) * DOT + 2 * MARGIN
    picture = [bytearray([BEZEL] * (width + 3 * KEY_PITCH + BORDER)) for _ in range(height)]

    fill(picture, BORDER, BORDER, width - 2 * BORDER, height - 2 * BORDER, GLASS)
    for row in range(glass["rows"]):
        for col in range(glass["cols"]):
            draw_cell(picture, MARGIN + col * 6 * DOT, MARGIN + row * 9 * DOT,
                      pixel_rows(glass, col, row))
    top = (height - 2 * KEY_PITCH - KEY_SIZE) // 2
    for name, (col, row, sign) in KEYS.items():
        draw_key(picture, width + col * KEY_PITCH, top + row * KEY_PITCH, sign, name == pressed)
    return picture


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def animated_png(pictures: list[Picture]) -> Iterator[bytes]:
    """A viewer that knows only still pictures shows the first."""
    size = struct.pack(">II", len(pictures[0][0]), len(pictures[0]))
    timing = struct.pack(">IIHHBB", 0, 0, FRAME_MS, 1000, 0, 0)
    numbers = (struct.pack(">I", number) for number in range(2 * len(pictures)))

    yield b"\x89PNG\r\n\x1a\n"
    yield chunk(b"IHDR", size + bytes([8, 3, 0, 0, 0]))
    yield chunk(b"acTL", struct.pack(">II", len(pictures), 0))
    yield chunk(b"PLTE", bytes(part for colour in PALETTE for part in colour))
    for picture in pictures:
        pixels = zlib.compress(b"".join(b"\0" + line for line in picture), 9)
        yield chunk(b"fcTL", next(numbers) + size + timing)
        if picture is pictures[0]:
            yield chunk(b"IDAT", pixels)
        else:
            yield chunk(b"fdAT", next(numbers) + pixels)
    yield chunk(b"IEND", b"")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    frames = zip(play(sys.argv[1], sys.argv[2:]), last_keys(sys.argv[1]))
    sys.stdout.buffer.writelines(animated_png([draw(glass, key) for glass, key in frames]))


main()
