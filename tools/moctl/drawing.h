/* SPDX-License-Identifier: GPL-2.0 */
/* Glyphs drawn as text: seven or eight rows such as .###. or 0x0e */
#ifndef MOCTL_DRAWING_H
#define MOCTL_DRAWING_H

#include <linux/matrix_orbital.h>

#include "textfile.h"

#define GLYPH_COLS	5

struct drawing {
	uint8_t rows[MOLCD_GLYPH_ROWS];
	unsigned int count;
};

int drawing_add_line(struct drawing *drawing, char *line);
int drawing_finish(const struct drawing *drawing);
int drawing_parse(struct drawing *drawing, struct text *text);
void drawing_print(const uint8_t *rows, char separator);

#endif /* MOCTL_DRAWING_H */
