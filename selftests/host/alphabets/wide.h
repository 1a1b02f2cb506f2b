/* SPDX-License-Identifier: GPL-2.0 */
/* The desk of the text suite, in whole characters. */
#ifndef ALPHABETS_WIDE_H
#define ALPHABETS_WIDE_H

#include <wchar.h>
#include <wctype.h>

#include "../text/desk.h"

#define LINE_MAX_CHARS	1024

/* A display whose ROM is not declared is the Japanese one, which is the commonest. */
static inline void start_display(struct desk *desk, struct mo_size size, enum mo_rom rom)
{
	desk_start(desk, size, rom == MO_ROM_UNKNOWN ? MO_ROM_A00 : rom, rom != MO_ROM_UNKNOWN);
}

/* Reads a line without its end. */
static inline bool read_line(FILE *file, wchar_t *line)
{
	if (!fgetws(line, LINE_MAX_CHARS, file))
		return false;
	line[wcscspn(line, L"\n")] = L'\0';
	return true;
}

/* One write from the top left, and a flush. */
static inline void show_text(struct desk *desk, const wchar_t *text)
{
	char bytes[MO_UTF8_MAX * LINE_MAX_CHARS] = "\f";

	wcstombs(bytes + 1, text, sizeof(bytes) - 2);
	desk_print(desk, bytes);
}

#endif
