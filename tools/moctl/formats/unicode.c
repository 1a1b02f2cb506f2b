// SPDX-License-Identifier: GPL-2.0

#include <uchar.h>

#include "unicode.h"

bool unicode_is_valid(uint32_t c)
{
	return c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
}

bool unicode_is_control(uint32_t c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

/* A skin tone, or a symbol after a joiner, shares the cell of what came before. */
bool unicode_continues_emoji(uint32_t previous, uint32_t c)
{
	return (c >= 0x1f3fb && c <= 0x1f3ff) ||
	       (previous == 0x200d && c >= 0x2190 && c <= 0x1ffff);
}

bool unicode_is_flag_letter(uint32_t c)
{
	return c >= 0x1f1e6 && c <= 0x1f1ff;
}

/* Accents, joiners, variation selectors and the byte-order mark. */
bool unicode_is_zero_width(uint32_t c)
{
	return (c >= 0x300 && c <= 0x36f) || (c >= 0x200b && c <= 0x200f) || c == 0x2060 ||
	       (c >= 0xfe00 && c <= 0xfe0f) || c == 0xfeff;
}

/* Returns the Latin-1 letter that the two make, or 0. */
uint32_t unicode_compose(uint32_t base, uint32_t accent)
{
	static const struct {
		uint32_t accent;
		const char *bases;
		const char16_t *letters;
	} table[] = {
		{ 0x300, "AEIOUaeiou", u"ÀÈÌÒÙàèìòù" },
		{ 0x301, "AEIOUYaeiouy", u"ÁÉÍÓÚÝáéíóúý" },
		{ 0x302, "AEIOUaeiou", u"ÂÊÎÔÛâêîôû" },
		{ 0x303, "ANOano", u"ÃÑÕãñõ" },
		{ 0x308, "AEIOUaeiouy", u"ÄËÏÖÜäëïöüÿ" },
		{ 0x30a, "Aa", u"Åå" },
		{ 0x327, "Cc", u"Çç" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
		if (table[i].accent != accent)
			continue;
		for (size_t j = 0; table[i].bases[j]; j++)
			if ((uint32_t)table[i].bases[j] == base)
				return table[i].letters[j];
	}
	return 0;
}

/* Windows-1252 is Latin-1 with printable characters in place of the second control set. */
uint32_t unicode_from_cp1252(uint8_t byte)
{
	static const char16_t extra[] =
		u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

	return byte >= 0x80 && byte < 0xa0 ? extra[byte - 0x80] : byte;
}

/* Returns the length of the character at @text, or 0 if there is no valid one. */
size_t utf8_decode(const char *text, size_t size, uint32_t *c)
{
	static const uint32_t smallest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint8_t lead = *text;
	size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

	*c = lead;
	if (lead < 0x80)
		return 1;
	if (lead < 0xc0 || lead > 0xf4 || length > size)
		return 0;

	*c &= 0x7f >> length;
	for (size_t i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		*c = *c << 6 | (text[i] & 0x3f);
	}
	return *c >= smallest[length] && unicode_is_valid(*c) ? length : 0;
}
