/* SPDX-License-Identifier: GPL-2.0 */
/* The desk of the text suite, in whole characters. */
#ifndef ALPHABETS_WIDE_H
#define ALPHABETS_WIDE_H

#include <locale.h>
#include <wchar.h>
#include <wctype.h>

#include "../text/desk.h"

#define LINE_MAX_CHARS	1024

static const char *const rom_names[] = { "unknown", "a00", "a02", "st7066-0b" };

static void __attribute__((constructor)) use_utf8(void)
{
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		abort();
}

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

/* The character that the emulator's own chart has for a cell of the glass. */
static inline wchar_t character_at(const struct desk *desk, unsigned int x, unsigned int y)
{
	static wchar_t charts[MOEMU_ROMS][U8_MAX + 1];
	u8 code = desk->dev.cells[y][x];
	wchar_t *c = &charts[desk->dev.rom][code];

	if (!*c) {
		char text[MO_UTF8_MAX + 1] = "";
		FILE *out = fmemopen(text, sizeof(text), "w");

		moemu_print_code(&desk->dev, code, out);
		fclose(out);
		if (mbtowc(c, text, sizeof(text)) < 1)
			abort();
	}
	return *c;
}

static inline u64 font_glyph(u32 c)
{
	return mo_charset_look(c, MO_ROM_UNKNOWN).glyph;
}

#endif
