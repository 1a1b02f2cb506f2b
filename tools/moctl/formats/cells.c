// SPDX-License-Identifier: GPL-2.0

#include "cells.h"

int row_parse(struct row *row, const char *text, unsigned int line)
{
	struct line read;
	uint32_t c;

	for (const char *at = text; *at;) {
		at += utf8_take(at, &c);
		if (is_control(c) && c != '\t')
			return fail("remove the control character 0x%02x; glyphs are \\0 to \\7",
				    c);
	}
	if (line_parse(&read, text, ROW_ESCAPES, MOLCD_MAX_COLS))
		return -1;
	line_trim(&read);
	*row = (struct row){ .length = min_t(size_t, read.length, MOLCD_MAX_COLS), .line = line };
	memcpy(row->cells, read.cells, row->length * sizeof(*row->cells));
	free(read.cells);
	if (read.length > MOLCD_MAX_COLS)
		return fail("no display has rows of over %u characters; shorten this one",
			    MOLCD_MAX_COLS);
	return 0;
}

/* Gives what row_parse() reads back, also from between quotes. @text has ROW_TEXT_SIZE. */
void row_format(char *text, const struct row *row)
{
	for (unsigned int x = 0; x < row->length; x++) {
		uint32_t cell = row->cells[x], code = cell & ~MOLCD_CELL_CODE;

		if (cell & MOLCD_CELL_CODE)
			text += sprintf(text, code < MOLCD_GLYPHS ? "\\%u" : "\\x%02x", code);
		else if (cell == '\\')
			text = stpcpy(text, "\\\\");
		else
			text += mo_utf8_encode(cell, (u8 *)text);
		if (mo_is_flag_letter(cell))
			text += mo_utf8_encode(cell, (u8 *)text);
	}
	*text = '\0';
}

/* A line is a row. */
int page_parse(struct page *page, struct text *text)
{
	memset(page, 0, sizeof(*page));
	for (char *line = text_line(text); line; line = text_line(text)) {
		int ret = 0;

		if (text->line <= MOLCD_MAX_ROWS)
			ret = row_parse(&page->rows[text->line - 1], line, text->line);
		else if (*trim(line))
			ret = fail("no display has over %u rows; remove lines", MOLCD_MAX_ROWS);
		if (ret)
			return fail_in(text->name, text->line);
	}
	return 0;
}

void page_from_screen(struct page *page, const struct molcd_screen *screen)
{
	memset(page, 0, sizeof(*page));
	for (unsigned int i = 0; i < screen->cols * screen->rows; i++) {
		struct row *row = &page->rows[i / screen->cols];

		row->cells[i % screen->cols] = screen->cells[i];
		if (screen->cells[i] != ' ')
			row->length = i % screen->cols + 1;
	}
}

int page_check(const struct page *page, struct size size, const char *name)
{
	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++) {
		const struct row *row = &page->rows[y];

		if (row->length && y >= size.rows)
			fail("this %ux%u display ends at row %u; remove this, or correct the size",
			     size.cols, size.rows, size.rows - 1);
		else if (row->length > size.cols)
			fail("%u characters do not fit in %u columns; %s", row->length, size.cols,
			     "shorten the row, or correct the size");
		else
			continue;
		return fail_in(name, row->line);
	}
	return 0;
}

bool page_is_given(const struct page *page)
{
	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++)
		if (page->rows[y].line)
			return true;
	return false;
}
