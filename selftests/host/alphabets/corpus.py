# SPDX-License-Identifier: GPL-2.0
"""Usage: corpus.py names|decompositions

Print what the tests take from outside the project, a line for each item.

names           LOCALE SCRIPT NAME...: glibc's day and month names, with tabs between
decompositions  each character that Unicode can decompose, and then its parts
"""

import re
import sys
import unicodedata
from pathlib import Path

LOCALES = Path("/usr/share/i18n/locales")
SCRIPTS = {"LATIN", "CYRILLIC", "GREEK"}
# Modifier letters and the superscript n belong to no script of their own.
ANY_SCRIPT = {"MODIFIER", "SUPERSCRIPT"}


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


if __name__ == "__main__":
    sys.stdout = open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)
    if sys.argv[1:] == ["names"]:
        print_names()
    elif sys.argv[1:] == ["decompositions"]:
        print_decompositions()
    else:
        sys.exit(__doc__)
    sys.stdout.flush()
