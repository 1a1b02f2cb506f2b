// SPDX-License-Identifier: GPL-2.0
/* How characters are related, whatever the ROM or the font. */

#include <linux/kernel.h>

#include "letters.h"
#include "tables.h"

#define MO_HIRAGANA_TO_KATAKANA	0x60
#define MO_GREEK_SIGMA		0x03a3

/* Returns the character that can be shown in place of @c, or 0. */
u32 mo_letter_alias(u32 c)
{
	const struct mo_alias *alias;

	switch (c) {
	case 0x2000 ... 0x200a:
	case 0x3000:
		return ' ';
	case 0x2010 ... 0x2015:
		return '-';
	case 0x3041 ... 0x3096:
	case 0x309d ... 0x309e:
		return c + MO_HIRAGANA_TO_KATAKANA;
	case 0xff01 ... 0xff5e:	/* full-width ASCII */
		return c - 0xff01 + '!';
	default:
		alias = mo_table_find(&mo_aliases, c);
		return alias ? alias->other : 0;
	}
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

/* Returns @c without its last accent, or 0 if it has none. */
u32 mo_letter_base(u32 c)
{
	const struct mo_accented *accented = mo_table_find(&mo_accented, c);

	return accented ? accented->base : 0;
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
	unsigned int i;

	for (i = 0; i < mo_accented.count; i++)
		if (accented[i].base == base && accented[i].accent == accent)
			return accented[i].c;
	return 0;
}

/* Returns @base with the combining @mark, or @base alone if the font lacks that. */
u32 mo_letter_compose(u32 base, u32 mark)
{
	enum mo_accent accent = mo_accent_of_mark(mark);
	const struct mo_accented *accented;
	u32 c;

	if (accent == MO_ACCENT_COUNT)
		return base;

	c = mo_add_accent(base, accent);
	if (c)
		return c;

	/* Keyboards also put a mark below, or a horn, after the one above. */
	accented = mo_table_find(&mo_accented, base);
	if (!accented || mo_accents[accent].place == MO_ABOVE)
		return base;

	c = mo_add_accent(accented->base, accent);
	if (!c)
		return base;
	return mo_add_accent(c, accented->accent) ?: base;
}
