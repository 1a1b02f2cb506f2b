// SPDX-License-Identifier: GPL-2.0
/* How characters are related, whatever the ROM or the font. */

#include <linux/kernel.h>

#include "letters.h"

#define MO_HIRAGANA_TO_KATAKANA	0x60
#define MO_GREEK_SIGMA		0x03a3

/* Returns the character that goes with @c, or 0. */
static u32 mo_pairs_find(const struct mo_pairs *pairs, u32 c)
{
	unsigned int i = 0;

	if (c > pairs->from[pairs->count - 1])
		return 0;
	while (pairs->from[i] < c)
		i++;
	return pairs->from[i] == c ? pairs->to[i] : 0;
}

/* Returns the character that can be shown in place of @c, or 0. */
u32 mo_letter_alias(u32 c)
{
	const struct mo_alias_range *range = mo_alias_ranges.entries;
	const struct mo_pairs *pairs = mo_aliases.entries;
	unsigned int i;
	u32 alias = 0;

	switch (c) {
	case 0x3041 ... 0x3096:
	case 0x309d ... 0x309e:
		return c + MO_HIRAGANA_TO_KATAKANA;
	case 0xff01 ... 0xff5e:	/* full-width ASCII */
		return c - 0xff01 + '!';
	}

	for (i = 0; i < mo_alias_ranges.count && range->first <= c; i++, range++)
		if (c <= range->last)
			return range->to[(c - range->first) % range->count];
	for (i = 0; i < mo_aliases.count && !alias; i++)
		alias = mo_pairs_find(&pairs[i], c);
	return alias;
}

/* An alias may have an alias. Returns the end of that chain, which may be @c. */
u32 mo_letter_last_alias(u32 c)
{
	u32 alias;

	while ((alias = mo_letter_alias(c)))
		c = alias;
	return c;
}

/* Returns the capital of a small Greek or Cyrillic letter, where that can help, or 0. */
u32 mo_letter_capital(u32 c)
{
	switch (c) {
	case 0x03c2:		/* the final sigma */
		return MO_GREEK_SIGMA;
	case 0x03b1 ... 0x03c1:
	case 0x03c3 ... 0x03c9:
	case 0x0430 ... 0x044f:
		return c - 0x20;
	case 0x04af:		/* the straight u */
	case 0x04e9:		/* the barred o */
		return c - 1;
	default:
		return 0;
	}
}

/* Returns @c without its last accent, and that in @accent; or 0 if it has none. */
u32 mo_letter_base(u32 c, enum mo_accent *accent)
{
	const struct mo_accented *accented = mo_accented.entries;
	unsigned int i;
	u32 base = 0;

	for (i = 0; i < mo_accented.count && !base; i++) {
		base = mo_pairs_find(&accented[i].letters, c);
		*accent = accented[i].accent;
	}
	return base;
}

/* Returns MO_ACCENT_COUNT if the font has no accent for the combining @mark. */
static enum mo_accent mo_accent_of_mark(u32 mark)
{
	enum mo_accent accent = 0;

	/* Some Vietnamese text has these copies of the grave and the acute. */
	if (mark == 0x0340 || mark == 0x0341)
		mark -= 0x40;

	while (accent < MO_ACCENT_COUNT && mo_accents[accent].mark != mark)
		accent++;
	return accent;
}

/* Returns 0 if there is no such letter. */
static u32 mo_add_accent(u32 base, enum mo_accent accent)
{
	const struct mo_accented *accented = mo_accented.entries;
	unsigned int i, j;

	for (i = 0; i < mo_accented.count; i++, accented++)
		for (j = 0; accented->accent == accent && j < accented->letters.count; j++)
			if (accented->letters.to[j] == base)
				return accented->letters.from[j];
	return 0;
}

/* Returns @base with the combining @mark, or @base alone if the font lacks that. */
u32 mo_letter_compose(u32 base, u32 mark)
{
	enum mo_accent accent = mo_accent_of_mark(mark), earlier;
	u32 c;

	if (accent == MO_ACCENT_COUNT)
		return base;

	c = mo_add_accent(base, accent);
	if (c)
		return c;

	/* Keyboards also put a mark below, or a horn, after the one above. */
	if (mo_accents[accent].place == MO_ABOVE)
		return base;

	c = mo_add_accent(mo_letter_base(base, &earlier), accent);
	return mo_add_accent(c, earlier) ?: base;
}
