/* SPDX-License-Identifier: GPL-2.0 */
/* The pictures of the tall digits, in every size and style. */
#ifndef _MATRIX_ORBITAL_DIGITS_H
#define _MATRIX_ORBITAL_DIGITS_H

#include <linux/types.h>

#include "model/protocol.h"

/* What can be drawn tall. A symbol is an index into this, so a digit is its own value. */
#define MO_DIGIT_SYMBOLS	"0123456789:.- ,+"
#define MO_DIGITS		10

/* From the best to the one that needs no glyph slot. All take the same cells. */
enum mo_digit_style {
	MO_DIGITS_FULL,
	MO_DIGITS_SPARING,
	MO_DIGITS_PLAIN,
	MO_DIGIT_STYLES
};

/*
 * A piece is one cell of a picture. It is a letter from 'a' to 'p', whose
 * distance from 'a' is a set of MO_EDGE_*; or a MO_PIECE_*; or else itself.
 */
#define MO_EDGE_TOP		0x1
#define MO_EDGE_LEFT		0x2
#define MO_EDGE_RIGHT		0x4
#define MO_EDGE_FLOOR		0x8

#define MO_PIECE_BLOCK		'#'
#define MO_PIECE_UPPER_HALF	'^'
#define MO_PIECE_LOWER_HALF	'v'
#define MO_PIECE_TOP_BEAM	'T'
#define MO_PIECE_FLOOR_BEAM	'U'
#define MO_PIECE_BOTH_BEAMS	'='

struct mo_size mo_digit_size(unsigned int size, unsigned int symbol);
char mo_digit_piece(unsigned int size, enum mo_digit_style style, unsigned int symbol,
		    unsigned int x, unsigned int y);

#endif /* _MATRIX_ORBITAL_DIGITS_H */
