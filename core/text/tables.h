/* SPDX-License-Identifier: GPL-2.0 */
/* The data behind the character set and the font. */
#ifndef _MATRIX_ORBITAL_TABLES_H
#define _MATRIX_ORBITAL_TABLES_H

#include <linux/matrix_orbital.h>
#include <linux/types.h>

#include "look.h"

#define MO_BODY_ROWS		5
#define MO_ACCENT_ROWS		2
#define MO_PAIR_ROWS		3
#define MO_ACCENT_PAIRS		14

/**
 * struct mo_table - an array of any type
 * @entries: the first
 * @count: of entries
 * @size: of one
 */
struct mo_table {
	const void *entries;
	u16 count;
	u16 size;
};

#define MO_TABLE(name) \
	{ name##_entries, ARRAY_SIZE(name##_entries), sizeof(name##_entries[0]) }

/* @count characters from @c on have the ROM codes from @code on. */
struct mo_rom_run {
	u16 c;
	u8 code;
	u8 count;
};

/* Each of the @count characters of @from, which are sorted, goes with that of @to. */
struct mo_pairs {
	const __WCHAR_TYPE__ *from;
	const __WCHAR_TYPE__ *to;
	u8 count;
};

/* @first to @last are shown as the @count characters of @to, repeated as often as needed. */
struct mo_alias_range {
	u32 first;
	u32 last;
	const __WCHAR_TYPE__ *to;
	u8 count;
};

enum mo_accent {
	MO_GRAVE,
	MO_ACUTE,
	MO_CIRCUMFLEX,
	MO_TILDE,
	MO_MACRON,
	MO_BREVE,
	MO_DOT,
	MO_DIAERESIS,
	MO_HOOK,
	MO_RING,
	MO_DOUBLE_ACUTE,
	MO_CARON,
	MO_DOUBLE_GRAVE,
	MO_ARCH,
	MO_HORN,
	MO_DOT_BELOW,
	MO_COMMA,
	MO_CEDILLA,
	MO_OGONEK,
	MO_ROOF_BELOW,
	MO_LINE_BELOW,
	MO_VOICED,
	MO_SEMI_VOICED,
	MO_ACCENT_COUNT
};

/* Letters with @accent, and the same without it, which may still have another. */
struct mo_accented {
	struct mo_pairs letters;
	enum mo_accent accent;
};

/* A whole glyph, with its nearest ASCII and its enum mo_need. */
struct mo_drawing {
	u16 c;
	u8 nearest;
	u8 need;
	u8 rows[MOLCD_GLYPH_ROWS];
};

/* A letter that is short enough to leave room for accents. */
struct mo_body {
	u16 c;
	u8 rows[MO_BODY_ROWS];
};

enum mo_accent_place {
	MO_ABOVE,
	/* Below, where it touches the letter. */
	MO_ATTACHED,
	/* Below, where the letter moves up to stay clear of it if there is room. */
	MO_BELOW,
};

/* An accent's combining character, its enum mo_accent_place and its pixels. */
struct mo_accent_shape {
	u16 mark;
	u8 place;
	u8 rows[MO_ACCENT_ROWS];
};

/* Two accents above one letter, drawn together to fit. */
struct mo_accent_pair {
	u8 lower;
	u8 upper;
	u8 rows[MO_PAIR_ROWS];
};

extern const struct mo_table mo_roms[MO_ROM_COUNT];	/* struct mo_rom_run */
extern const struct mo_table mo_alias_ranges;		/* struct mo_alias_range */
extern const struct mo_table mo_aliases;		/* struct mo_pairs */
extern const struct mo_table mo_accented;		/* struct mo_accented */
extern const struct mo_table mo_drawings;		/* struct mo_drawing */
extern const struct mo_table mo_bodies;			/* struct mo_body */
extern const struct mo_accent_shape mo_accents[MO_ACCENT_COUNT];
extern const struct mo_accent_pair mo_accent_pairs[MO_ACCENT_PAIRS];

#endif /* _MATRIX_ORBITAL_TABLES_H */
