// SPDX-License-Identifier: GPL-2.0
/* What a cell's code looks like: the nearest Unicode character, or a glyph's pixels. */
#include "../../lib/utf8.h"
#include "firmware.h"

#define UNKNOWN		0xfffd
#define CIRCLED_ONE	0x2460
#define KATAKANA	0xff61
#define GLYPH_CODES	(2 * MOEMU_GLYPHS)	/* 08-0F show the same eight again */

const char *const moemu_rom_names[MOEMU_ROMS] = { "a00", "a02", "st7066-0b" };

/* Sixteen codes a row, by their upper four bits; '?' where no character is near. */
static const uint16_t *const rom_rows[MOEMU_ROMS][16] = {
	[MOEMU_ROM_A00] = {
		[0x1] = u"                ",
		[0x5] = u"PQRSTUVWXYZ[¥]^_",
		[0x7] = u"pqrstuvwxyz{|}→←",
		[0x8] = u"                ",
		[0x9] = u"                ",
		[0xa] = u" ｡｢｣､·ｦｧｨｩｪｫｬｭｮｯ",
		[0xd] = u"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°",
		[0xe] = u"αäßεµσρg√?jˣ¢£ñö",
		[0xf] = u"pqθ∞ΩüΣπ?y千万円÷ █",
	},
	[MOEMU_ROM_A02] = {
		[0x1] = u"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
		[0x7] = u"pqrstuvwxyz{|}~⌂",
		[0x8] = u"БДЖЗИЙЛПУЦЧШЩЪЫЭ",
		[0x9] = u"α♪ΓπΣσ♬τ⍾ΘΩδ∞♥ε∩",
		[0xa] = u"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
		[0xb] = u"°±²³₧µ¶·ω¹º»¼½¾¿",
		[0xd] = u"ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß",
	},
	[MOEMU_ROM_ST7066_0B] = {
		[0x1] = u"±≡⎲⎳⎧⎩⎫⎭⎰⎱≈∫?~²³",
		[0x7] = u"pqrstuvwxyz{|}~⌂",
		[0x8] = u"ÇüéâäàåçêëèïîìÄÅ",
		[0x9] = u"ÉæÆôöòûùÿÖÜñÑªº¿",
		[0xa] = u"áíóú¢£¥₧ƒ¡ÃãÕõØø",
		[0xb] = u"˙¨°`´½¼×÷≤≥«»≠√¯",
		[0xc] = u"⌠⌡∞◸↵↑↓→←┌┐└┘·®©",
		[0xd] = u"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
		[0xe] = u"ßγδεζηθικλµνξπρσ",
		[0xf] = u"τυχψω▼▶◀?↤?⇥????",
	},
};

static unsigned int codepoint(enum moemu_rom rom, uint8_t code)
{
	const uint16_t *row = rom_rows[rom][code >> 4];

	if (code < GLYPH_CODES)
		return CIRCLED_ONE + code % MOEMU_GLYPHS;
	if (row)
		return row[code & 0xf] == '?' ? UNKNOWN : row[code & 0xf];
	return rom == MOEMU_ROM_A00 && code > 0xa0 ? KATAKANA + code - 0xa1 : code;
}

void moemu_print_utf8(unsigned int point, FILE *out)
{
	char bytes[UTF8_MAX];

	fwrite(bytes, 1, utf8_encode(bytes, point), out);
}

void moemu_print_code(const struct moemu *dev, uint8_t code, FILE *out)
{
	moemu_print_utf8(codepoint(dev->rom, code), out);
}

/* NULL for the characters whose pixels only the ROM knows. */
const uint8_t *moemu_shape(const struct moemu *dev, uint8_t code)
{
	static const uint8_t block[] = { 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f };
	static const uint8_t space[MOEMU_GLYPH_HEIGHT];

	if (code < GLYPH_CODES)
		return dev->glyph[code % MOEMU_GLYPHS];
	if (code == ' ')
		return space;
	return codepoint(dev->rom, code) == u'█' ? block : NULL;
}

/* A bit for each glyph that is in a cell. */
unsigned int moemu_glyphs_on_show(const struct moemu *dev)
{
	unsigned int mask = 0;

	for (unsigned int row = 0; row < dev->rows; row++)
		for (unsigned int col = 0; col < dev->cols; col++)
			if (dev->cells[row][col] < GLYPH_CODES)
				mask |= 1 << dev->cells[row][col] % MOEMU_GLYPHS;
	return mask;
}
