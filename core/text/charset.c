// SPDX-License-Identifier: GPL-2.0
/*
 * How a character can be shown. In order: from the ROM; as a twin that the ROM
 * has; as a glyph; as its capital; without its accents; as its nearest ASCII.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "charset.h"
#include "font.h"
#include "letters.h"
#include "model/protocol.h"
#include "screen.h"
#include "shapes.h"
#include "tables.h"

static int mo_rom_compare(const void *key, const void *entry)
{
	const struct mo_rom_run *run = entry;
	u32 c = *(const u32 *)key;

	if (c < run->c)
		return -1;
	return c >= run->c + run->count;
}

/* Returns 0 if @rom is not known to have @c. */
static u8 mo_rom_code(u32 c, enum mo_rom rom)
{
	const struct mo_table *table = &mo_roms[rom];
	const struct mo_rom_run *run;

	if (mo_charset_is_plain(c))
		return c;
	if (rom == MO_ROM_UNKNOWN)
		return 0;

	run = bsearch(&c, table->entries, table->count, table->size, mo_rom_compare);
	return run ? run->code + c - run->c : 0;
}

/* Returns the ROM code of @c or of an alias; or 0, with @c set to its last alias. */
static u8 mo_rom_or_alias_code(u32 *c, enum mo_rom rom)
{
	for (;;) {
		u8 code = mo_rom_code(*c, rom);
		u32 alias = code ? 0 : mo_letter_alias(*c);

		if (!alias)
			return code;
		*c = alias;
	}
}

/* Returns 0 unless @c is a small letter whose capital needs no glyph. */
static u8 mo_capital_code(u32 c, enum mo_rom rom)
{
	u32 capital = mo_letter_capital(c);

	return capital ? mo_rom_or_alias_code(&capital, rom) : 0;
}

/* The code and the need of a character that has to do without its glyph. */
static struct mo_look mo_look_without_glyph(u32 c, enum mo_rom rom)
{
	struct mo_look look = { .code = mo_capital_code(c, rom), .need = MO_NEED_CASE };

	while (!look.code) {
		enum mo_accent accent;
		u32 base = mo_letter_base(c, &accent);

		if (!base)
			return mo_font_nearest(c);

		c = base;
		look.need = MO_NEED_ACCENT;
		look.code = mo_rom_or_alias_code(&c, rom);
		if (!look.code)
			look.code = mo_capital_code(c, rom);
	}
	return look;
}

static struct mo_look mo_character_look(u32 c, enum mo_rom rom)
{
	struct mo_look look = { .code = mo_rom_or_alias_code(&c, rom) };

	if (look.code)
		return look;

	look = mo_look_without_glyph(c, rom);
	look.glyph = mo_font_glyph(c);
	/* The commonest ROM has an arrow and a yen sign there. */
	if (!mo_rom_code(look.code, rom) && (look.code == '~' || look.code == '\\'))
		look.code = look.code == '~' ? '-' : '/';
	return look;
}

/**
 * mo_charset_look() - find the best way to show a cell
 * @cell: of a screen
 * @rom: the display's
 *
 * Return: the way. Its code is never a command or a control character of the display.
 */
struct mo_look mo_charset_look(u32 cell, enum mo_rom rom)
{
	struct mo_look look;
	u64 shape;

	if (cell & MOLCD_CELL_CODE)
		return (struct mo_look){ .code = mo_text_code(cell & MO_CELL_CHAR) };

	look = mo_character_look(cell & MO_CELL_CHAR, rom);
	if (!(cell & MO_CELL_SHAPE))
		return look;

	shape = mo_shape_glyph(cell);
	if (shape)
		look.glyph = shape;
	look.need = MO_NEED_SHAPE;
	return look;
}

bool mo_charset_is_zero_width(u32 c)
{
	switch (c) {
	case 0x0080 ... 0x009f:		/* C1 controls */
	case 0x0300 ... 0x036f:		/* combining marks */
	case 0x0483 ... 0x0489:
	case 0x0591 ... 0x05bd:
	case 0x064b ... 0x065f:
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0x20d0 ... 0x20ff:
	case 0x3099 ... 0x309a:
	case 0xfe20 ... 0xfe2f:
	case 0x1160 ... 0x11ff:		/* the rest of a decomposed Hangul syllable */
	case 0x200b ... 0x200f:		/* joiners and direction marks */
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x206f:
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfeff:			/* byte-order mark */
	case 0x1f3fb ... 0x1f3ff:	/* skin tones */
	case 0xe0000 ... 0xe01ef:	/* tags, more variation selectors */
		return true;
	default:
		return false;
	}
}
