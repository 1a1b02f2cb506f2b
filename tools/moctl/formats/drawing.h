/* SPDX-License-Identifier: GPL-2.0 */
/* Glyphs drawn as text: seven or eight rows such as .###., 0x0e or 14, alone or in a list */
#ifndef MOCTL_FORMATS_DRAWING_H
#define MOCTL_FORMATS_DRAWING_H

#include "textfile.h"

#define GLYPH_COLS	5

struct drawing {
	uint8_t rows[MOLCD_GLYPH_ROWS];
	unsigned int count;
	unsigned int commas;	/* since the last row */
	bool is_file;		/* not part of a profile, where "name: value" is a mistake */
	bool in_comment;
	bool has_pixels;
	bool has_decimals;
	bool xbm_bits;		/* the array is named NAME_bits[] */
	unsigned long xbm_width; /* from "#define NAME_width 5", or 0 */
};

int drawing_add_line(struct drawing *drawing, const char *line);
int drawing_finish(const struct drawing *drawing);
int drawing_parse(struct drawing *drawing, struct text *text);
void drawing_print(const uint8_t *rows, char separator);

#endif /* MOCTL_FORMATS_DRAWING_H */
