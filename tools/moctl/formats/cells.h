/* SPDX-License-Identifier: GPL-2.0 */
/* Text as cells: Unicode characters, or MOLCD_CELL_CODE and a glyph or ROM code. */
#ifndef MOCTL_FORMATS_CELLS_H
#define MOCTL_FORMATS_CELLS_H

#include "layout.h"
#include "values.h"

struct row {
	uint32_t cells[MOLCD_MAX_COLS];
	unsigned int length;	/* without trailing spaces */
	unsigned int line;	/* where it was written; 0 if it was not */
};

struct page {
	struct row rows[MOLCD_MAX_ROWS];
};

int row_parse(struct row *row, const char *text, unsigned int line);
void row_print(const struct row *row);
int page_parse(struct page *page, struct text *text);
int page_check(const struct page *page, struct size size, const char *name);
bool page_is_given(const struct page *page);

#endif /* MOCTL_FORMATS_CELLS_H */
