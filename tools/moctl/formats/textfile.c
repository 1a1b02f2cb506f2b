// SPDX-License-Identifier: GPL-2.0

#include "textfile.h"
#include "unicode.h"

#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a
#define NO_BREAK_SPACE	0xa0

struct encoding {
	const char *name;
	size_t unit;		/* bytes */
	bool big_endian;
};

static const struct encoding utf8 = { "UTF-8", 1, false };
static const struct encoding latin1 = { "Latin-1", 1, false };
/* UTF-32 comes first, as its little-endian mark begins like UTF-16's. */
static const struct encoding wide[] = {
	{ "UTF-32", 4, false }, { "UTF-32", 4, true },
	{ "UTF-16", 2, false }, { "UTF-16", 2, true },
};

static uint32_t unit_at(const struct encoding *encoding, const char *bytes)
{
	size_t last = encoding->unit - 1;
	uint32_t unit = 0;

	for (size_t i = 0; i <= last; i++)
		unit = unit << 8 | (uint8_t)bytes[encoding->big_endian ? i : last - i];
	return unit;
}

/* Without a mark, a wide encoding shows by the zero bytes of its ASCII. */
static const struct encoding *detect_wide(const char *bytes, size_t size)
{
	const struct encoding *encoding, *best = NULL;
	size_t best_score = 0;

	for (encoding = wide; encoding < wide + ARRAY_SIZE(wide); encoding++) {
		size_t score = 0;

		if (size >= encoding->unit && unit_at(encoding, bytes) == BYTE_ORDER_MARK)
			return encoding;
		for (size_t i = 0; i + encoding->unit <= size; i += encoding->unit) {
			uint32_t unit = unit_at(encoding, bytes + i);

			score += unit && unit < 0x80 ? encoding->unit : 0;
		}
		if (score > size / 4 && score > best_score) {
			best = encoding;
			best_score = score;
		}
	}
	return best;
}

/* Latin-1 is assumed only if nothing in the file is valid UTF-8 beyond ASCII. */
static const struct encoding *detect(const char *bytes, size_t size)
{
	const struct encoding *encoding = detect_wide(bytes, size);
	bool invalid = false;
	uint32_t c;

	if (encoding)
		return encoding;
	for (size_t i = 0; i < size; i++) {
		size_t length = utf8_decode(bytes + i, size - i, &c);

		if (length > 1)
			return &utf8;
		invalid |= !length;
	}
	return invalid ? &latin1 : &utf8;
}

/* Returns the length of the character at @bytes, or 0 if there is no valid one. */
static size_t decode(const struct encoding *encoding, const char *bytes, size_t size, uint32_t *c)
{
	if (encoding == &utf8)
		return utf8_decode(bytes, size, c);
	if (size < encoding->unit)
		return 0;

	*c = encoding == &latin1 ? unicode_from_cp1252(*bytes) : unit_at(encoding, bytes);
	if (encoding->unit == 2 && size >= 4 && *c >> 10 == 0xd800 >> 10) {
		uint32_t low = unit_at(encoding, bytes + 2);

		*c = 0x10000 + ((*c & 0x3ff) << 10 | (low & 0x3ff));
		return low >> 10 == 0xdc00 >> 10 ? 4 : 0;
	}
	return unicode_is_valid(*c) ? encoding->unit : 0;
}

/* @end is where the text has got to; returns where it gets to with @c. */
static char *append(char *end, uint32_t previous, uint32_t c)
{
	uint32_t letter = unicode_compose(previous, c);

	if (letter)
		return end - 1 + utf8_encode(end - 1, letter);
	if (c == BYTE_ORDER_MARK || (c == '\n' && previous == '\r'))
		return end;
	/* Text pasted from a web page has these where it seems to have plain ones. */
	if (c == NO_BREAK_SPACE)
		c = ' ';
	return end + utf8_encode(end, c == '\r' ? '\n' : c);
}

static int reject(struct text *text, char *end)
{
	unsigned int line = 1;

	while (end > text->data)
		line += *--end == '\n';
	text_free(text);
	return fail_in(text->name, line);
}

int text_decode(struct text *text, const char *name, const void *bytes, size_t size)
{
	const struct encoding *encoding = detect(bytes, size);
	uint32_t c, previous = 0;
	size_t length;
	char *end;

	/* At worst, one byte of Windows-1252 becomes three. */
	end = allocate(3 * size + 1);
	*text = (struct text){ .name = name, .data = end, .latin1 = encoding == &latin1 };

	for (size_t i = 0; i < size; i += length, previous = c) {
		length = decode(encoding, (const char *)bytes + i, size - i, &c);
		if (!length) {
			fail("this is not valid %s like the rest; save the file as UTF-8",
			     encoding->name);
			return reject(text, end);
		}
		if (!c) {
			fail("a NUL byte: this is not text; save the file as plain UTF-8 text");
			return reject(text, end);
		}
		end = append(end, previous, c);
	}

	while (end > text->data && (end[-1] == '\n' || end[-1] == DOS_END_OF_FILE))
		end--;
	*end = '\0';
	text->rest = *text->data ? text->data : NULL;
	return 0;
}

static int read_stream(struct text *text, const char *name, FILE *file)
{
	char *bytes = allocate(TEXT_MAX_SIZE + 1);
	size_t size = fread(bytes, 1, TEXT_MAX_SIZE + 1, file);
	int ret;

	if (ferror(file))
		ret = fail("cannot read %s: %s", name, strerror(errno));
	else if (size > TEXT_MAX_SIZE)
		ret = fail("%s is larger than 1 MiB; is it the right file?", name);
	else
		ret = text_decode(text, name, bytes, size);
	free(bytes);

	if (!ret && text->latin1)
		note("%s is not UTF-8; reading it as Latin-1 (Windows-1252)", name);
	return ret;
}

/* The path "-" is the standard input. */
int text_read(struct text *text, const char *path)
{
	FILE *file;
	int ret;

	if (!strcmp(path, "-"))
		return read_stream(text, "standard input", stdin);

	file = fopen(path, "re");
	if (!file)
		return fail("cannot open %s: %s", path, strerror(errno));
	ret = read_stream(text, path, file);
	fclose(file);
	return ret;
}

/* Text from the command line gets the same treatment as a file. */
int text_join(struct text *text, char **words, int count, char separator)
{
	char *joined, *end;
	size_t size = 1;
	int ret;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;
	joined = allocate(size);
	end = joined;
	for (int i = 0; i < count; i++) {
		if (i)
			*end++ = separator;
		end = stpcpy(end, words[i]);
	}
	ret = text_decode(text, "text", joined, end - joined);
	free(joined);
	return ret;
}

/* Returns the next line, which the caller may cut up, or NULL after the last. */
char *text_line(struct text *text)
{
	text->line += !!text->rest;
	return strsep(&text->rest, "\n");
}

void text_free(struct text *text)
{
	free(text->data);
	text->data = NULL;
	text->rest = NULL;
}
