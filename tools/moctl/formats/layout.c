// SPDX-License-Identifier: GPL-2.0

#include "cells.h"
#include "layout.h"
#include "text/stream.h"
#include "unicode.h"

#define ESC		0x1b
/* Blank cells between the end of a scrolling text and its next start. */
#define MARQUEE_GAP	3

/* The driver's own code decides which characters share a cell, on a screen of one row. */
struct ruler {
	struct mo_screen screen;
	struct mo_stream stream;
	struct line *line;
};

/* Moves the cells from the screen to the line, all but the last @keep. */
static void collect(struct ruler *ruler, unsigned int keep)
{
	uint32_t *row = ruler->screen.cells[0];

	while (ruler->screen.x > keep) {
		ruler->line->cells[ruler->line->length++] = row[0];
		memmove(row, row + 1, --ruler->screen.x * sizeof(*row));
	}
}

static void measure(struct ruler *ruler, uint32_t c)
{
	char bytes[UTF8_MAX];

	if (c == '\n' || c & MOLCD_CELL_CODE) {
		collect(ruler, 0);
		ruler->line->cells[ruler->line->length++] = c;
	} else if (c == '\t' || !unicode_is_control(c)) {
		mo_stream_feed(&ruler->stream, &ruler->screen, (u8 *)bytes, utf8_encode(bytes, c));
		/* An accent may yet join the last cell. */
		collect(ruler, 1);
	}
}

/* Skips what follows the ESC of a colour or of any other control sequence. */
static const char *skip_sequence(const char *text)
{
	if (*text != '[' && *text != '(')
		return text;
	text++;
	while (*text >= ' ' && *text < '@')
		text++;
	return *text >= '@' && *text <= '~' ? text + 1 : text;
}

/* Control characters are dropped, so that the text cannot leave its place. */
int line_parse(struct line *line, const char *text, bool escapes)
{
	struct ruler ruler = { .line = line };
	uint32_t c;

	/* No character takes more cells than bytes. */
	*line = (struct line){ .cells = allocate((strlen(text) + 1) * sizeof(*line->cells)) };
	mo_screen_init(&ruler.screen, (struct mo_size){ MOLCD_MAX_COLS, 1 });
	mo_stream_begin(&ruler.stream, &ruler.screen);
	while (*text) {
		if (cell_next_printed(&text, escapes, &c)) {
			line_free(line);
			return -1;
		}
		if (c == ESC)
			text = skip_sequence(text);
		else
			measure(&ruler, c);
	}
	collect(&ruler, 0);
	return 0;
}

void line_free(struct line *line)
{
	free(line->cells);
	*line = (struct line){ 0 };
}

/* Takes one row off @rest: up to a line end, or as many whole words as fit. */
struct line line_take_row(struct line *rest, unsigned int width)
{
	struct line row = { .cells = rest->cells };
	size_t end = 0, taken;

	while (end < rest->length && end < width && rest->cells[end] != '\n')
		end++;
	for (size_t at = end; end < rest->length && at > 0; at--) {
		if (rest->cells[at] == ' ' || rest->cells[at] == '\n') {
			end = at;
			break;
		}
	}

	row.length = end;
	while (row.length && row.cells[row.length - 1] == ' ')
		row.length--;
	taken = end;
	while (taken < rest->length && rest->cells[taken] == ' ')
		taken++;
	if (taken < rest->length && rest->cells[taken] == '\n')
		taken++;
	rest->cells += taken;
	rest->length -= taken;
	return row;
}

static uint32_t cell_at(const struct line *line, size_t index)
{
	return index < line->length && line->cells[index] != '\n' ? line->cells[index] : ' ';
}

/* Fills the @width cells of @field. A line that is too long loses its end. */
void line_align(const struct line *line, enum alignment alignment, uint32_t *field,
		unsigned int width)
{
	size_t spare = width > line->length ? width - line->length : 0, indent = 0;

	if (alignment == ALIGN_CENTER)
		indent = spare / 2;
	else if (alignment == ALIGN_RIGHT)
		indent = spare;
	for (size_t x = 0; x < width; x++)
		field[x] = x < indent ? ' ' : cell_at(line, x - indent);
}

/* Fills @field with a marquee that has moved @step cells to the left. */
void line_rotate(const struct line *line, size_t step, uint32_t *field, unsigned int width)
{
	for (size_t x = 0; x < width; x++)
		field[x] = cell_at(line, (step + x) % (line->length + MARQUEE_GAP));
}
