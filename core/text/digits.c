// SPDX-License-Identifier: GPL-2.0
/*
 * The pictures of the tall digits, in every size and style.
 *
 * Each array draws MO_DIGIT_SYMBOLS side by side, a string for each row of
 * cells, with a blank column after each symbol. digits.h explains the pieces.
 */

#include <linux/matrix_orbital.h>

#include "digits.h"

/* Seven segments, shared out so that all ten digits need only eight glyphs. */
static const char *const mo_medium[] = {
	"h e f n o l l f p p .   _     +",
	"o e l m e m o e o m . .     ,  ",
};

/* Six glyphs, which leaves two for a bar. */
static const char *const mo_medium_sparing[] = {
	"h e n n o l l h p p .   _     +",
	"o e l n e n p e p n . .     ,  ",
};

static const char *const mo_medium_plain[] = {
	"                               ",
	"0 1 2 3 4 5 6 7 8 9 : . -   , +",
};

/* Three glyphs. */
static const char *const mo_large[] = {
	"#^# v#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#            ",
	"# #  #  vv# vv# #v# #vv #vv   # #v# #v# .   _     +",
	"# #  #  #     #   #   # # #   # # #   # .          ",
	"^^^ ^^^ ^^^ ^^^   ^ ^^^ ^^^   ^ ^^^ ^^^   .     ,  ",
};

static const char *const mo_large_plain[] = {
	" _       _   _       _   _   _   _   _             ",
	"| |   |  _|  _| |_| |_  |_    | |_| |_| .   _     +",
	"|_|   | |_   _|   |  _| |_|   | |_|  _| . .     ,  ",
	"                                                   ",
};

/* Four glyphs. */
static const char *const mo_wide[] = {
	"#T# T#  ==# ==# #U# #== #== TT# #=# #=# .   _     +",
	"#U# U#U #UU UU#   # UU# #U#   # #U# UU# . .     ,  ",
};

/* Two glyphs. */
static const char *const mo_wide_sparing[] = {
	"|b|   | jj| jj| |_| |jj |jj bb| |j| |j| .   _     +",
	"|_|   | |__ __|   | __| |_|   | |_| __| . .     ,  ",
};

static const char *const mo_wide_plain[] = {
	"                                                   ",
	" 0   1   2   3   4   5   6   7   8   9  : . -   , +",
};

static const struct mo_digit_font {
	struct mo_size size;
	const char *const *pictures[MO_DIGIT_STYLES];
} mo_digit_fonts[] = {
	[MOLCD_DIGIT_MEDIUM] = { { 1, 2 }, { mo_medium, mo_medium_sparing, mo_medium_plain } },
	[MOLCD_DIGIT_LARGE] = { { 3, 4 }, { mo_large, mo_large, mo_large_plain } },
	[MOLCD_DIGIT_WIDE] = { { 3, 2 }, { mo_wide, mo_wide_sparing, mo_wide_plain } },
};

/* Returns the cells that @symbol takes in @size, which is a MOLCD_DIGIT_*. */
struct mo_size mo_digit_size(unsigned int size, unsigned int symbol)
{
	struct mo_size cells = mo_digit_fonts[size].size;

	if (symbol >= MO_DIGITS)
		cells.cols = 1;
	return cells;
}

char mo_digit_piece(unsigned int size, enum mo_digit_style style, unsigned int symbol,
		    unsigned int x, unsigned int y)
{
	const struct mo_digit_font *font = &mo_digit_fonts[size];
	unsigned int digits_before = symbol < MO_DIGITS ? symbol : MO_DIGITS;
	unsigned int signs_before = symbol - digits_before;
	unsigned int left = digits_before * (font->size.cols + 1) + signs_before * 2;

	return font->pictures[style][y][left + x];
}
