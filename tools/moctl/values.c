// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "values.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LIST_SEPARATORS	", \t"
#define MAX_SECONDS	86400

static const struct {
	const char *name;
	unsigned int bit;
} locks[] = {
	{ "address", MOLCD_LOCK_ADDRESS },
	{ "settings", MOLCD_LOCK_SETTINGS },
	{ "commands", MOLCD_LOCK_COMMANDS },
	{ "display", MOLCD_LOCK_DISPLAY },
	{ "none", 0 },
	{ "off", 0 },
};

static bool is_word(const char *text, size_t length, const char *word)
{
	return strlen(word) == length && !strncasecmp(text, word, length);
}

/* A leading zero does not mean octal. */
int parse_number(const char *what, const char *text, unsigned int min, unsigned int max,
		 unsigned int *value)
{
	bool hex = !strncasecmp(text, "0x", 2);
	const char *digits = hex ? text + 2 : text;
	unsigned long long number = strtoull(digits, NULL, hex ? 16 : 10);

	*value = number;
	if (!*digits || digits[strspn(digits, hex ? HEX_DIGITS : DIGITS)] ||
	    number < min || number > max)
		return fail("%s must be a whole number from %u to %u, not '%.40s'",
			    what, min, max, text);
	return 0;
}

/* Reads a number such as 12.5, and returns what follows it, or NULL if there is none. */
static const char *parse_decimal(const char *text, double *number)
{
	size_t length = strspn(text, DIGITS ".");
	char *end;

	*number = strtod(text, &end);
	return length && end == text + length ? end + strspn(end, " ") : NULL;
}

/* A number from 0 to @full, or a percentage of that. */
int parse_level(const char *what, const char *text, unsigned int full, unsigned int *value)
{
	const char *rest;
	double percent;

	if (!strchr(text, '%'))
		return parse_number(what, text, 0, full, value);
	rest = parse_decimal(text, &percent);
	if (!rest || strcmp(rest, "%") || percent > 100)
		return fail("a percentage is from 0 to 100, as in 12.5%%; not '%.40s'", text);
	*value = percent * full / 100 + 0.5;
	return 0;
}

int parse_seconds(const char *what, const char *text, unsigned int *ms)
{
	double seconds;
	const char *rest = parse_decimal(text, &seconds);

	if (!rest || *rest || seconds > MAX_SECONDS)
		return fail("%s takes seconds, as in 2.5, up to %u; not '%.40s'", what, MAX_SECONDS,
			    text);
	*ms = seconds * 1000 + 0.5;
	/* 0 often means for ever, so a short time must not be rounded to it. */
	if (seconds > 0 && !*ms)
		*ms = 1;
	return 0;
}

/* @choices is a list such as "left, right". */
int parse_choice(const char *what, const char *text, const char *choices, unsigned int *index)
{
	const char *choice = choices;

	for (*index = 0; *choice; ++*index) {
		size_t length = strcspn(choice, LIST_SEPARATORS);

		if (is_word(choice, length, text))
			return 0;
		choice += length;
		choice += strspn(choice, LIST_SEPARATORS);
	}
	return fail("%s must be one of %s; not '%.40s'", what, choices, text);
}

int parse_boolean(const char *what, const char *text, unsigned int *value)
{
	if (parse_choice(what, text, "off, on, 0, 1, no, yes, false, true", value))
		return fail("%s must be on or off, not '%.40s'", what, text);
	*value %= 2;
	return 0;
}

int parse_size(const char *text, struct size *size)
{
	char cols[3], rows[2], extra;

	if (sscanf(text, "%2[0-9] %*1[xX] %1[0-9]%c", cols, rows, &extra) != 2 ||
	    parse_number("", cols, 1, MOLCD_MAX_COLS, &size->cols) ||
	    parse_number("", rows, 1, MOLCD_MAX_ROWS, &size->rows))
		return fail("size must be columns and rows, as in 20x2, up to %ux%u; not '%.40s'",
			    MOLCD_MAX_COLS, MOLCD_MAX_ROWS, text);
	return 0;
}

int parse_point(const char *x, const char *y, struct size size, struct point *point)
{
	if (parse_number("the column", x, 0, size.cols - 1, &point->x))
		return -1;
	return parse_number("the row", y, 0, size.rows - 1, &point->y);
}

static bool parse_lock_names(const char *text, unsigned int *lock)
{
	*lock = 0;
	do {
		size_t length = strcspn(text, LIST_SEPARATORS), i = 0;

		while (!is_word(text, length, locks[i].name))
			if (++i == ARRAY_SIZE(locks))
				return false;
		*lock |= locks[i].bit;
		text += length;
		text += strspn(text, LIST_SEPARATORS);
	} while (*text);
	return true;
}

int parse_lock(const char *text, unsigned int *lock)
{
	unsigned int all = 0;

	for (size_t i = 0; i < ARRAY_SIZE(locks); i++)
		all |= locks[i].bit;
	if (parse_lock_names(text, lock) ||
	    (!parse_number("", text, 0, all, lock) && !(*lock & ~all)))
		return 0;
	return fail("a lock is none, or any of %s; not '%.40s'",
		    "address (0x08), settings (0x10), commands (0x40) and display (0x80)", text);
}

void print_lock(unsigned int lock)
{
	const char *separator = "";

	if (!lock)
		fputs("none", stdout);
	for (size_t i = 0; i < ARRAY_SIZE(locks); i++) {
		if (lock & locks[i].bit) {
			printf("%s%s", separator, locks[i].name);
			separator = ",";
		}
	}
}

/* Appends to the @count @bytes so far. Takes "fe58", "FE 58", "0xfe,0x58" and "fe:58". */
int parse_hex(const char *text, uint8_t *bytes, size_t *count, size_t max)
{
	const char *at = text;

	while (*(at += strspn(at, LIST_SEPARATORS ":"))) {
		size_t digits;

		at += strncasecmp(at, "0x", 2) ? 0 : 2;
		digits = strspn(at, HEX_DIGITS);
		if (!digits || (digits > 1 && digits % 2))
			return fail("'%.40s' is not bytes in hex, such as 4a 0f", text);
		for (const char *end = at + digits; at < end; at += digits > 1 ? 2 : 1) {
			char pair[] = { at[0], digits > 1 ? at[1] : 0, 0 };

			if (*count == max)
				return fail("too many bytes: %zu fit", max);
			bytes[(*count)++] = strtoul(pair, NULL, 16);
		}
	}
	return 0;
}

void print_hex(const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		printf("%02x%c", bytes[i], i + 1 < count ? ' ' : '\n');
}

/* Either form is padded with zeros. */
int parse_customer_data(const char *text, bool hex, struct molcd_customer_data *data)
{
	size_t count = 0;

	memset(data, 0, sizeof(*data));
	if (hex)
		return parse_hex(text, data->data, &count, sizeof(data->data));

	count = strlen(text);
	if (count > sizeof(data->data))
		return fail("customer data is at most %zu bytes, and this has %zu; shorten it",
			    sizeof(data->data), count);
	memcpy(data->data, text, count);
	return 0;
}
