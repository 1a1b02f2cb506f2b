/* SPDX-License-Identifier: GPL-2.0 */
/* Text as cells: Unicode characters, or MOLCD_CELL_CODE and a glyph or ROM code. */
#ifndef MOCTL_FORMATS_CELLS_H
#define MOCTL_FORMATS_CELLS_H

#include "layout.h"
#include "values.h"

/* A flag is the longest that a cell gets as text: two characters. */
#define ROW_TEXT_SIZE	(MOLCD_MAX_COLS * 2 * MO_UTF8_MAX + 1)

struct row {
	uint32_t cells[MOLCD_MAX_COLS];
	unsigned int length;	/* without trailing spaces */
	unsigned int line;	/* where it was written; 0 if it was not */
};

struct page {
	struct row rows[MOLCD_MAX_ROWS];
};

int row_parse(struct row *row, const char *text, unsigned int line);
void row_format(char *text, const struct row *row);
int page_parse(struct page *page, struct text *text);
void page_from_screen(struct page *page, const struct molcd_screen *screen);
int page_check(const struct page *page, struct size size, const char *name);
bool page_is_given(const struct page *page);

#endif /* MOCTL_FORMATS_CELLS_H */
