// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "drawing.h"
#include "unicode.h"

#define LIT	L"#Xx*@1█"
#define DARK	L"._-0·"

/* Returns the number of pixels in @word, or 0 if it has anything else. */
static size_t parse_pixels(const char *word, uint8_t *row)
{
	size_t count = 0, length;
	uint32_t c;

	for (*row = 0; *word; word += length, count++) {
		length = utf8_decode(word, UTF8_MAX, &c);
		if (!length || !wcschr(LIT DARK, c))
			return 0;
		*row = *row << 1 | !!wcschr(LIT, c);
	}
	return count;
}

/* Reads a row as glyph editors give it: 0x0a, 0b01010 or Arduino's B01010. */
static bool parse_row_number(const char *word, uint8_t *row)
{
	bool hex = !strncasecmp(word, "0x", 2);
	const char *digits = word + (*word == 'B' ? 1 : 2);
	unsigned long number;

	if (!hex && *word != 'B' && strncasecmp(word, "0b", 2))
		return false;
	if (!*digits || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "01")])
		return false;
	number = strtoul(digits, NULL, hex ? 16 : 2);
	*row = number;
	return number < BIT(GLYPH_COLS);
}

/* Blanks what C puts around the rows, as in "byte heart[8] = { 0x00, 0x0a }; // love". */
static void blank_c_syntax(char *line)
{
	size_t end = strcspn(line, "={#;/");
	char *at;

	/* A declaration ends at the first of "=" and "{". */
	if (line[end] == '=' || line[end] == '{')
		memset(line, ' ', end + 1);
	while ((at = strstr(line, "/*")) && strstr(at + 2, "*/"))
		memset(at, ' ', strstr(at + 2, "*/") + 2 - at);
	at = strstr(line, "//");
	if (at)
		*at = '\0';
	for (at = line; *at; at++)
		if (strchr("{,}", *at))
			*at = ' ';
}

/* Takes any number of rows. As # is also a pixel, a comment's must stand alone or before text. */
int drawing_add_line(struct drawing *drawing, char *line)
{
	blank_c_syntax(line);
	for (char *word = next_word(&line); word; word = next_word(&line)) {
		uint8_t row;
		size_t pixels = parse_pixels(word, &row);

		if (*word == ';' || (*word == '#' && pixels <= 1))
			break;
		if (pixels != GLYPH_COLS && !parse_row_number(word, &row))
			return fail("a glyph's row is %u pixels, %s; not '%.40s'", GLYPH_COLS,
				    "# lit and . dark, or a number up to 0x1f or 0b11111", word);
		if (drawing->count == MOLCD_GLYPH_ROWS)
			return fail("a glyph has only %u rows", MOLCD_GLYPH_ROWS);
		drawing->rows[drawing->count++] = row;
	}
	return 0;
}

/* The eighth row is the cursor's, and many glyphs leave it out. */
int drawing_finish(const struct drawing *drawing)
{
	if (drawing->count < MOLCD_GLYPH_ROWS - 1)
		return fail("a glyph has %u rows, or %u, and this has %u; an empty row is .....",
			    MOLCD_GLYPH_ROWS, MOLCD_GLYPH_ROWS - 1, drawing->count);
	return 0;
}

int drawing_parse(struct drawing *drawing, struct text *text)
{
	memset(drawing, 0, sizeof(*drawing));
	for (char *line = text_line(text); line; line = text_line(text))
		if (drawing_add_line(drawing, line))
			return fail_in(text->name, text->line);
	return drawing_finish(drawing) ? fail_in(text->name, 0) : 0;
}

void drawing_print(const uint8_t *rows, char separator)
{
	for (int y = 0; y < MOLCD_GLYPH_ROWS; y++) {
		for (int x = GLYPH_COLS - 1; x >= 0; x--)
			putchar(rows[y] & BIT(x) ? '#' : '.');
		putchar(y + 1 < MOLCD_GLYPH_ROWS ? separator : '\n');
	}
}
