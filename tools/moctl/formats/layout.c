// SPDX-License-Identifier: GPL-2.0

#include "layout.h"

#include "text/stream.h"

/* Blank cells between the end of a scrolling text and its next start. */
#define MARQUEE_GAP	3
#define WINDOW		((unsigned int)MOLCD_MAX_COLS)
/* The empty part of a bar is no space at which to break or trim a row. */
#define BAR_BLANK	(MO_CELL_SHAPE | ' ')

/*
 * The driver's own code reads the text, onto a screen of one row. A line may be
 * longer than any screen, so that row is a window which moves along the line.
 */
struct reader {
	struct mo_screen screen;
	struct mo_stream stream;
	struct line *line;
	size_t room;		/* for cells */
	size_t start;		/* of the cells since the last line end */
	size_t offset;		/* of the window */
	unsigned int width;	/* of the place where the text will stand */
};

static int rom_code(const char **text, uint32_t *cell)
{
	char digits[] = { (*text)[2], (*text)[3], 0 };
	unsigned int code = strtoul(digits, NULL, 16);

	if (code < ' ' || code == MO_PREFIX)
		return fail("\\x%s would be a command; ROM codes are 20 to ff, except fe", digits);
	*cell = MOLCD_CELL_CODE | code;
	*text += 4;
	return 0;
}

/*
 * Takes one character off @text, which a struct text has made valid. As escapes,
 * \0 to \7 are glyphs, \xHH is a ROM code and \\ a backslash; any other
 * backslash is itself.
 */
int cell_next(const char **text, enum escapes escapes, uint32_t *cell)
{
	const char *at = *text;

	if (escapes && at[0] == '\\') {
		if (at[1] == 'x' && isxdigit((unsigned char)at[2]) &&
		    isxdigit((unsigned char)at[3]))
			return rom_code(text, cell);
		if (at[1] == 'n' && escapes == TEXT_ESCAPES) {
			*cell = '\n';
			*text += 2;
			return 0;
		}
		if (at[1] == '\\' || (at[1] >= '0' && at[1] < '0' + MOLCD_GLYPHS)) {
			*cell = at[1] == '\\' ? '\\' : MOLCD_CELL_CODE | (at[1] - '0');
			*text += 2;
			return 0;
		}
	}
	*text += utf8_take(at, cell);
	return 0;
}

static struct mo_screen *window_of(struct reader *reader)
{
	return mo_stream_overlay(&reader->stream) ?: &reader->screen;
}

static unsigned int cells_in_use(const struct mo_screen *window)
{
	unsigned int count = WINDOW;

	while (count && window->cells[0][count - 1] == ' ')
		count--;
	return count;
}

/* Copies the window to the line, and then shows the cells from @offset on in it. */
static void move_window(struct reader *reader, size_t offset, unsigned int cursor)
{
	struct mo_screen *window = window_of(reader);
	struct line *line = reader->line;

	if (reader->room <= reader->offset + WINDOW) {
		reader->room = 2 * (reader->offset + WINDOW);
		line->cells = reallocate(line->cells, reader->room * sizeof(*line->cells));
	}
	memcpy(line->cells + reader->offset, window->cells[0], sizeof(window->cells[0]));
	if (line->length <= reader->offset + WINDOW)
		line->length = reader->offset + clamp(window->x, cells_in_use(window), WINDOW);

	reader->offset = offset;
	window->x = cursor;
	for (size_t x = 0; x < WINDOW; x++)
		window->cells[0][x] = offset + x < line->length ? line->cells[offset + x] : ' ';
}

/* A bar that gives no length reaches to the edge of the text's place, not of the window. */
static void make_room_for_bar(struct reader *reader)
{
	unsigned int cursor = window_of(reader)->x;
	size_t column = reader->offset - reader->start + cursor;
	u64 *cells = &reader->stream.escape.params[2];

	if (!*cells)
		*cells = reader->width - (column < reader->width ? column : 0);
	if (cursor + *cells > WINDOW)
		move_window(reader, reader->offset + cursor, 0);
}

static void read_byte(struct reader *reader, u8 byte)
{
	const struct mo_escape *escape = &reader->stream.escape;
	bool may_erase = escape->state != MO_ESCAPE_NONE || byte == '\f';
	bool ends_bar = escape->state == MO_ESCAPE_CONTROL && escape->marker == '<' && byte == 'b';
	struct mo_screen *window = window_of(reader);
	bool had_text = may_erase && cells_in_use(window);
	unsigned int from;

	if (ends_bar)
		make_room_for_bar(reader);
	from = window->x;
	mo_stream_feed(&reader->stream, &reader->screen, &byte, 1);
	window = window_of(reader);
	for (unsigned int x = from; ends_bar && x < window->x; x++)
		if (window->cells[0][x] == ' ')
			window->cells[0][x] = BAR_BLANK;

	/* What erases the window, or returns to its start, is meant for the whole line. */
	if (had_text && !cells_in_use(window)) {
		reader->line->length = reader->start;
		reader->offset = reader->start;
	}
	if (window->x >= WINDOW)
		move_window(reader, reader->offset + WINDOW / 2, WINDOW / 2);
	else if (!window->x && from && reader->offset > reader->start && byte == '\b')
		move_window(reader, reader->offset - 1, 1);
	else if (!window->x && from)
		move_window(reader, reader->start, 0);
}

static void end_line(struct reader *reader)
{
	struct line *line = reader->line;

	/* The start of a sequence ends any tall digits, and the line end then ends that. */
	read_byte(reader, MO_ESC);
	move_window(reader, reader->offset, 0);
	mo_stream_feed(&reader->stream, &reader->screen, (const u8 *)"\n", 1);
	mo_screen_clear(window_of(reader));
	line->cells[line->length++] = '\n';
	reader->start = line->length;
	reader->offset = line->length;
}

/* Reads @text as /dev/lcd does, but keeps it from leaving its line. */
int line_parse(struct line *line, const char *text, enum escapes escapes, unsigned int width)
{
	struct reader reader = { .line = line, .width = width };

	*line = (struct line){ 0 };
	mo_screen_init(&reader.screen, (struct mo_size){ WINDOW, 1 });
	mo_stream_begin(&reader.stream, &reader.screen);
	while (*text) {
		u8 bytes[NAME_SIZE];
		unsigned int count;
		uint32_t c;

		if (cell_next(&text, escapes, &c)) {
			free(line->cells);
			return -1;
		}
		if (c == '\n') {
			end_line(&reader);
			continue;
		}
		if (c & MOLCD_CELL_CODE)
			count = sprintf((char *)bytes, "\033[<%uc", (u8)c);
		else
			count = mo_utf8_encode(c, bytes);
		for (unsigned int i = 0; i < count; i++)
			read_byte(&reader, bytes[i]);
	}
	end_line(&reader);
	line->length--;
	return 0;
}

/* Returns the place of the first such @cell, or else the line's length. */
size_t line_find(const struct line *line, uint32_t cell)
{
	size_t place = 0;

	while (place < line->length && line->cells[place] != cell)
		place++;
	return place;
}

/* Drops the spaces and line ends at its end. */
void line_trim(struct line *line)
{
	while (line->length &&
	       (line->cells[line->length - 1] == ' ' || line->cells[line->length - 1] == '\n'))
		line->length--;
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
	line_trim(&row);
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
