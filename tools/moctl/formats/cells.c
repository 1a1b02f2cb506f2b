// SPDX-License-Identifier: GPL-2.0

#include "cells.h"
#include "unicode.h"

#define COMMAND_PREFIX	0xfe

static int rom_code(const char **text, uint32_t *cell)
{
	char digits[] = { (*text)[2], (*text)[3], 0 };
	unsigned int code = strtoul(digits, NULL, 16);

	if (code < ' ' || code == COMMAND_PREFIX)
		return fail("\\x%s would be a command; ROM codes are 20 to ff, except fe", digits);
	*cell = MOLCD_CELL_CODE | code;
	*text += 4;
	return 0;
}

/*
 * Takes one cell off @text, which a struct text has made valid. With @escapes,
 * \0 to \7 are glyphs, \xHH is a ROM code and \\ a backslash; any other
 * backslash is itself.
 */
static int cell_next(const char **text, bool escapes, uint32_t *cell)
{
	const char *at = *text;

	if (escapes && at[0] == '\\') {
		if (at[1] == 'x' && isxdigit((unsigned char)at[2]) &&
		    isxdigit((unsigned char)at[3]))
			return rom_code(text, cell);
		if (at[1] == '\\' || (at[1] >= '0' && at[1] < '0' + MOLCD_GLYPHS)) {
			*cell = at[1] == '\\' ? '\\' : MOLCD_CELL_CODE | (at[1] - '0');
			*text += 2;
			return 0;
		}
	}
	*text += utf8_decode(at, UTF8_MAX, cell) ?: 1;
	return 0;
}

/* In text to be printed, \n is a line end too. A row of a profile has none, and keeps it. */
int cell_next_printed(const char **text, bool escapes, uint32_t *cell)
{
	if (!escapes || strncmp(*text, "\\n", 2))
		return cell_next(text, escapes, cell);
	*cell = '\n';
	*text += 2;
	return 0;
}

int row_parse(struct row *row, const char *text, unsigned int line)
{
	uint32_t cell;
	size_t x = 0;

	row->length = 0;
	row->line = line;
	for (uint32_t previous = 0; *text; previous = cell) {
		if (cell_next(&text, true, &cell))
			return -1;
		if (cell == '\t')
			cell = ' ';
		if (unicode_is_control(cell))
			return fail("remove the control character 0x%02x; glyphs are \\0 to \\7",
				    cell);
		if (unicode_is_zero_width(cell) || unicode_continues_emoji(previous, cell))
			continue;
		if (x < MOLCD_MAX_COLS)
			row->cells[x] = cell;
		else if (cell != ' ')
			return fail("no display has rows of over %u characters; shorten this one",
				    MOLCD_MAX_COLS);
		x++;
		if (cell != ' ')
			row->length = x;
	}
	return 0;
}

/* Prints what row_parse() reads back, also from between double quotes. */
void row_print(const struct row *row)
{
	for (unsigned int x = 0; x < row->length; x++) {
		uint32_t cell = row->cells[x], code = cell & ~MOLCD_CELL_CODE;
		char bytes[UTF8_MAX];

		if (cell & MOLCD_CELL_CODE)
			printf(code < MOLCD_GLYPHS ? "\\%u" : "\\x%02x", code);
		else if (cell == '\\')
			fputs("\\\\", stdout);
		else
			fwrite(bytes, utf8_encode(bytes, cell), 1, stdout);
	}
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
