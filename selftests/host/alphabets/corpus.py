# SPDX-License-Identifier: GPL-2.0
"""Usage: corpus.py names|decompositions|mappings

Print what the tests take from outside the project, a line for each item.

names           LOCALE SCRIPT NAME...: glibc's day and month names, with tabs between
decompositions  each character that Unicode can decompose, and then its parts
mappings        each character whose compatibility mapping is one other, and then that
"""

import re
import sys
import unicodedata
from pathlib import Path

LOCALES = Path("/usr/share/i18n/locales")
SCRIPTS = {"LATIN", "CYRILLIC", "GREEK"}
# Modifier letters and the superscript n belong to no script of their own.
ANY_SCRIPT = {"MODIFIER", "SUPERSCRIPT"}
# Raised Cyrillic letters, outlined letters and digits, and a raised S.
LATER = [range(0x1E030, 0x1E090), range(0x1CCD6, 0x1CCFA), range(0xA7F1, 0xA7F2)]


def names_of(source: str) -> list[str]:
    """Return the days and months, or nothing if the locale copies another's."""
    source = re.sub(r"(?m)^%.*\n", "", source).replace("/\n", "")
    lines = re.findall(r"(?m)^(?:day|mon)\s.*", source)
    names = re.findall(r'"(.*?)"', "".join(lines))
    names = [re.sub(r"<U(\w+)>", lambda code: chr(int(code[1], 16)), name) for name in names]
    return [unicodedata.normalize("NFC", name) for name in names]


def print_names() -> None:
    """Leave out locales that repeat another, and pure ASCII, which would flatter the result."""
    seen = set()
    for path in sorted(LOCALES.iterdir()):
        names = names_of(path.read_text(encoding="utf-8"))
        text = "\t".join(names)
        letters = [c for c in text if c.isalpha()]
        scripts = {unicodedata.name(c).split()[0] for c in letters} - ANY_SCRIPT
        if text.isascii() or text in seen or not scripts <= SCRIPTS:
            continue
        seen.add(text)
        script = min(scripts - {"LATIN"}, default="LATIN")
        print(path.name, script.capitalize(), text, sep="\t")


def print_decompositions() -> None:
    for c in map(chr, range(0x80, 0x3100)):
        parts = unicodedata.normalize("NFD", c)
        if len(parts) > 1:
            print(c + parts)


def print_mappings() -> None:
    """Later versions of Unicode than the tables' 14.0 add rare characters; leave those out."""
    for c in map(chr, range(0x80, 0x30000)):
        plain = unicodedata.normalize("NFKC", c)
        if len(plain) == 1 and plain != c and not any(ord(c) in block for block in LATER):
            print(c + plain)


if __name__ == "__main__":
    sys.stdout = open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)
    if sys.argv[1:] == ["names"]:
        print_names()
    elif sys.argv[1:] == ["decompositions"]:
        print_decompositions()
    elif sys.argv[1:] == ["mappings"]:
        print_mappings()
    else:
        sys.exit(__doc__)
    sys.stdout.flush()
