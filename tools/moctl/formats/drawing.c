// SPDX-License-Identifier: GPL-2.0

#include <wchar.h>

#include "drawing.h"

#define LIT		L"#Xx*@1█"
#define DARK		L"._-0·"
#define SEPARATORS	" \t\v\f,{}"
#define OPENING		"[(\"'"
#define CLOSING		"])\"';"
#define WORD_SIZE	64
#define PIXELS		1	/* in place of a number's base */

/* Returns the number of pixels in @word, or 0 if it has anything else. */
static size_t parse_pixels(const char *word, uint8_t *row)
{
	size_t count = 0, length;
	uint32_t c;

	for (*row = 0; *word; word += length, count++) {
		length = utf8_take(word, &c);
		if (!wcschr(LIT DARK, c))
			return 0;
		*row = *row << 1 | !!wcschr(LIT, c);
	}
	return count;
}

/* Reads .#.#., 10, 0x0a, 0b01010 or Arduino's B01010. Returns the base, or 0 for no row. */
static int parse_row(const char *word, uint8_t *row)
{
	unsigned long number;
	int base = 10;

	if (parse_pixels(word, row) == GLYPH_COLS)
		return PIXELS;
	if (!strncasecmp(word, "0x", 2))
		base = 16;
	else if (!strncasecmp(word, "0b", 2) || *word == 'B')
		base = 2;
	else if (*word == '0' && word[1])
		return 0;	/* 010 may be meant as binary, octal, decimal or hex */
	if (base != 10)
		word += *word == 'B' ? 1 : 2;

	if (!*word || word[strspn(word, base == 16 ? "0123456789abcdefABCDEF" :
					base == 10 ? "0123456789" : "01")])
		return 0;
	number = strtoul(word, NULL, base);
	*row = number;
	return number < BIT(GLYPH_COLS) ? base : 0;
}

/* XBM has the leftmost pixel in the lowest bit, and every other form in the highest. */
static int order_hex_row(const struct drawing *drawing, uint8_t *row)
{
	uint8_t mirrored = 0;

	for (int x = 0; x < GLYPH_COLS; x++)
		mirrored = mirrored << 1 | (*row >> x & 1);
	if (drawing->xbm_width && drawing->xbm_bits)
		*row = mirrored;
	else if ((drawing->xbm_width || drawing->xbm_bits) && *row != mirrored)
		return fail("this may be XBM, whose rows run the other way; %s, or neither if not",
			    "give both '#define NAME_width 5' and NAME_bits[] if it is");
	if (drawing->xbm_bits && drawing->xbm_width > 8)
		return fail("this XBM image is %lu pixels wide; crop it to %u by %u",
			    drawing->xbm_width, GLYPH_COLS, MOLCD_GLYPH_ROWS);
	return 0;
}

static int add_row(struct drawing *drawing, uint8_t row, int base)
{
	if (base == 16 && order_hex_row(drawing, &row))
		return -1;
	drawing->has_pixels |= base == PIXELS;
	drawing->has_decimals |= base == 10;
	/* Among rows such as 01010, a 10 has probably lost its zeros. */
	if (drawing->has_pixels && drawing->has_decimals)
		return fail("a glyph's row is %u pixels, or else all rows are numbers; %s",
			    GLYPH_COLS, "write 00010 for pixels, or 0x0a for ten");
	/* A spreadsheet's empty cell would move the later rows up. */
	if (base == 10 && drawing->commas > !!drawing->count)
		return fail("a number is missing before a comma; an empty row is 0");
	drawing->commas = 0;
	if (drawing->count == MOLCD_GLYPH_ROWS)
		return fail("a glyph has only %u rows; give one glyph, and each row as one word",
			    MOLCD_GLYPH_ROWS);
	drawing->rows[drawing->count++] = row;
	return 0;
}

/* Returns the "=" or the bracket that ends a name, as in "rows: [" or "bytes([", or NULL. */
static const char *end_of_name(const char *at)
{
	char previous = 0;

	for (; *at && !strchr("#;/", *at); at++) {
		if (strchr("={", *at) || (strchr("[(", *at) && previous && strchr(":(,", previous)))
			return at;
		if (!isblank((unsigned char)*at))
			previous = *at;
	}
	return NULL;
}

/* Whether @text begins like YAML's "position: 0" or JSON's "width": 5. */
static bool is_key(const char *text)
{
	text += strspn(text, OPENING);
	if (!isalpha((unsigned char)*text))
		return false;
	while (isalnum((unsigned char)*text) || (*text && strchr("_-\"'", *text)))
		text++;
	return text[strspn(text, " ")] == ':';
}

/* Skips separators and the comments of C, which may go on from an earlier line. */
static const char *skip_to_word(struct drawing *drawing, const char *at)
{
	while (*at) {
		if (!strncmp(at, drawing->in_comment ? "*/" : "/*", 2)) {
			drawing->in_comment = !drawing->in_comment;
			at += 2;
		} else if (drawing->in_comment || strchr(SEPARATORS, *at)) {
			drawing->commas += *at == ',' && !drawing->in_comment;
			at++;
		} else {
			break;
		}
	}
	return at;
}

static bool ends_word(const char *at)
{
	return !*at || strchr(SEPARATORS, *at) || !strncmp(at, "/*", 2) || !strncmp(at, "//", 2);
}

/* Copies the word at @at, and returns what follows it. One too long for a row is cut with a "?". */
static const char *copy_word(char *word, const char *at)
{
	size_t length = 0;

	while (length < WORD_SIZE - 2 && !ends_word(at))
		word[length++] = *at++;
	strcpy(word + length, ends_word(at) ? "" : "?");
	return at;
}

static char *strip_brackets(char *word)
{
	char *end;

	word += strspn(word, OPENING);
	for (end = word + strlen(word); end > word && strchr(CLOSING, end[-1]); end--)
		end[-1] = '\0';
	return word;
}

/* Skips what begins a line: "byte heart[8] =", YAML's "---", or the "-" of an item in a list. */
static const char *skip_line_start(struct drawing *drawing, const char *line)
{
	const char *end = line + strcspn(line, "={#;/");

	if (!strncmp(line, "#define", strlen("#define")) && strstr(line, "_width"))
		drawing->xbm_width = strtoul(strstr(line, "_width") + strlen("_width"), NULL, 0);
	if (memmem(line, end - line, "_bits[]", strlen("_bits[]")))
		drawing->xbm_bits = true;
	if (*end == '=' || *end == '{')
		return end + 1;
	if (!drawing->count && !strcmp(line, "---"))
		return end;
	return strncmp(line, "- ", 2) ? line : line + 2;
}

/* Takes any number of rows. As # is also a pixel, a comment's must stand alone or before text. */
int drawing_add_line(struct drawing *drawing, const char *line)
{
	const char *at = skip_to_word(drawing, line);

	for (at = skip_line_start(drawing, at); *(at = skip_to_word(drawing, at));) {
		char buffer[WORD_SIZE], *word = buffer;
		const char *next = copy_word(word, at);
		uint8_t row;
		int base;

		if (!*word || *word == ';' || (*word == '#' && parse_pixels(word, &row) <= 1))
			break;
		word = strip_brackets(word);
		base = parse_row(word, &row);
		if (base) {
			if (add_row(drawing, row, base))
				return -1;
		} else if (*word) {
			next = end_of_name(at);
			if (!next && drawing->is_file && is_key(at))
				break;
			if (!next)
				return fail("a glyph's row is %u pixels, %s, %s; not '%.40s'",
					    GLYPH_COLS, "# lit and . dark",
					    "or a number up to 0x1f, 0b11111 or 31", word);
			next++;
		}
		at = next;
	}
	return 0;
}

/* The eighth row is the cursor's, and many glyphs leave it out. */
int drawing_finish(const struct drawing *drawing)
{
	if (drawing->in_comment)
		return fail("a comment is left open; end it with */");
	if (drawing->count < MOLCD_GLYPH_ROWS - 1)
		return fail("a glyph has %u rows, or %u, and this has %u; an empty row is .....",
			    MOLCD_GLYPH_ROWS, MOLCD_GLYPH_ROWS - 1, drawing->count);
	return 0;
}

int drawing_parse(struct drawing *drawing, struct text *text)
{
	*drawing = (struct drawing){ .is_file = true };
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
