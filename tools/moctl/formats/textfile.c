// SPDX-License-Identifier: GPL-2.0

#include "textfile.h"

#include "text/letters.h"

#define DOS_END_OF_FILE	0x1a
#define NO_BREAK_SPACE	0xa0
#define BROKEN		UINT32_MAX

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

bool is_control(uint32_t c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

/* Returns the length of the character at @bytes. If that is broken, @c is BROKEN. */
static size_t decode_utf8(const char *bytes, size_t size, uint32_t *c)
{
	struct mo_utf8 partial = { 0 };
	size_t length = 0;

	*c = bytes[0] & 0x80 ? BROKEN : (uint8_t)bytes[0];
	if (!mo_utf8_begins(*bytes))
		return 1;
	do {
		*c = mo_utf8_add(&partial, bytes[length++]) ?: BROKEN;
	} while (partial.len && length < size && mo_utf8_continues(&partial, bytes[length]));
	return length;
}

/* Gives the first character of a string, and returns its length. */
size_t utf8_take(const char *text, uint32_t *c)
{
	return decode_utf8(text, MO_UTF8_MAX, c);
}

void utf8_print(FILE *stream, uint32_t c)
{
	u8 bytes[MO_UTF8_MAX];

	fwrite(bytes, mo_utf8_encode(c, bytes), 1, stream);
}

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

		if (size >= encoding->unit && unit_at(encoding, bytes) == MO_BYTE_ORDER_MARK)
			return encoding;
		for (size_t i = 0; i + encoding->unit <= size; i += encoding->unit) {
			uint32_t unit = unit_at(encoding, bytes + i);

			score += unit && unit < 0x80 ? encoding->unit : 0;
		}
		if (score > size / 4 && score > encoding->unit && score > best_score) {
			best = encoding;
			best_score = score;
		}
	}
	return best;
}

/* Latin-1 is assumed only if nothing is UTF-8 beyond ASCII, whole or cut short at the end. */
static const struct encoding *detect_narrow(const char *bytes, size_t size)
{
	const struct encoding *encoding = &utf8;
	size_t length;
	uint32_t c;

	for (size_t i = 0; i < size; i += length) {
		length = decode_utf8(bytes + i, size - i, &c);
		if (length > 1 && (c != BROKEN || i + length == size))
			return &utf8;
		if (c == BROKEN)
			encoding = &latin1;
	}
	return encoding;
}

/* As decode_utf8(), for any encoding. */
static size_t decode(const struct encoding *encoding, const char *bytes, size_t size, uint32_t *c)
{
	if (encoding == &utf8)
		return decode_utf8(bytes, size, c);

	*c = size < encoding->unit ? BROKEN : unit_at(encoding, bytes);
	if (encoding == &latin1 && *c >= 0x80) {
		*c = mo_decode_byte(MO_ENCODING_WINDOWS_1252, *c);
		*c = *c & MOLCD_CELL_CODE ? '?' : *c;
	} else if (encoding->unit == 2 && size >= 4 && *c >> 10 == 0xd800 >> 10 &&
		   unit_at(encoding, bytes + 2) >> 10 == 0xdc00 >> 10) {
		*c = 0x10000 + ((*c & 0x3ff) << 10 | (unit_at(encoding, bytes + 2) & 0x3ff));
		return 4;
	} else if (*c > 0x10ffff || (*c >= 0xd800 && *c <= 0xdfff)) {
		*c = BROKEN;
	}
	return encoding->unit;
}

/* @end is where the text has got to; returns where it gets to with @c. */
static char *append(char *end, uint32_t previous, uint32_t c, bool tidy)
{
	bool is_accent = previous < 0x80 && isalpha(previous) && mo_charset_is_zero_width(c);

	if (tidy && is_accent && mo_letter_compose(previous, c) != previous)
		return end - 1 + mo_utf8_encode(mo_letter_compose(previous, c), (u8 *)end - 1);
	if (!c || c == MO_BYTE_ORDER_MARK || (c == '\n' && previous == '\r'))
		return end;
	/* Text pasted from a web page has these where it seems to have plain ones. */
	if (tidy && c == NO_BREAK_SPACE)
		c = ' ';
	return end + mo_utf8_encode(c == '\r' ? '\n' : c, (u8 *)end);
}

static int reject(struct text *text, char *end)
{
	unsigned int line = 1;

	while (end > text->data)
		line += *--end == '\n';
	text_free(text);
	return fail_in(text->name, line);
}

int text_decode(struct text *text, const char *name, const void *bytes, size_t size,
		enum text_use use)
{
	const struct encoding *encoding = use == TEXT_FED ? NULL : detect_wide(bytes, size);
	uint32_t c, previous = 0;
	size_t length;
	char *end;

	if (!encoding)
		encoding = detect_narrow(bytes, size);
	/* At worst, one byte becomes three. */
	end = allocate(3 * size + 1);
	*text = (struct text){ .name = name, .data = end, .latin1 = encoding == &latin1 };

	for (size_t i = 0; i < size; i += length, previous = c) {
		length = decode(encoding, (const char *)bytes + i, size - i, &c);
		if (c == BROKEN && use == TEXT_EXACT) {
			fail("this is not valid %s like the rest; save the file as UTF-8",
			     encoding->name);
			return reject(text, end);
		}
		if (!c && use == TEXT_EXACT) {
			fail("a NUL byte: this is not text; save the file as plain UTF-8 text");
			return reject(text, end);
		}
		end = append(end, previous, c == BROKEN ? MO_REPLACEMENT : c,
			     use != TEXT_PASSED_ON);
	}

	while (end > text->data && (end[-1] == '\n' || end[-1] == DOS_END_OF_FILE))
		end--;
	*end = '\0';
	text->rest = *text->data ? text->data : NULL;
	return 0;
}

static int read_stream(struct text *text, const char *name, FILE *file, enum text_use use)
{
	char *bytes = allocate(TEXT_MAX_SIZE + 1);
	size_t size = fread(bytes, 1, TEXT_MAX_SIZE + 1, file);
	int ret;

	if (ferror(file))
		ret = fail("cannot read %s: %s", name, strerror(errno));
	else if (size > TEXT_MAX_SIZE)
		ret = fail("%s is larger than 1 MiB; is it the right file?", name);
	else
		ret = text_decode(text, name, bytes, size, use);
	free(bytes);

	if (!ret && text->latin1)
		note("%s is not UTF-8; reading it as Latin-1 (Windows-1252)", name);
	return ret;
}

/* The path "-" is the standard input. */
int text_read(struct text *text, const char *path, enum text_use use)
{
	FILE *file;
	int ret;

	if (!strcmp(path, "-"))
		return read_stream(text, "standard input", stdin, use);

	file = fopen(path, "re");
	if (!file)
		return fail("cannot open %s: %s", path, strerror(errno));
	ret = read_stream(text, path, file, use);
	fclose(file);
	return ret;
}

/* Text from the command line gets the same treatment as a file. */
int text_join(struct text *text, char **words, int count, char separator, enum text_use use)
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
	ret = text_decode(text, "text", joined, end - joined, use);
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
