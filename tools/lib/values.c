// SPDX-License-Identifier: GPL-2.0
/* Values as people type them. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LIST_SEPARATORS	", \t"
#define MAX_SECONDS	86400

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

/* A measurement, as a percentage or out of @full. Gives its share of that, from 0 to 1. */
int parse_reading(const char *text, double full, double *share)
{
	char copy[64], *end;
	bool fits = (size_t)snprintf(copy, sizeof(copy), "%s", text) < sizeof(copy);

	if (strchr(copy, ','))
		*strchr(copy, ',') = '.';
	*share = strtod(copy, &end);
	if (end != copy && !strcmp(trim(end), "%"))
		full = 100;
	else if (end == copy || *trim(end))
		fits = false;
	if (!fits || !isfinite(*share))
		return fail("a reading is a number, or a percentage from 0 to 100; not '%.40s'",
			    text);
	*share = *share < 0 ? 0 : *share > full ? 1 : *share / full;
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

		if (strlen(text) == length && !strncasecmp(choice, text, length))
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

/* @text has room for three characters for each byte, and for at least one. */
void format_hex(char *text, const uint8_t *bytes, size_t count)
{
	*text = '\0';
	for (size_t i = 0; i < count; i++)
		text += sprintf(text, "%s%02x", i ? " " : "", bytes[i]);
}
