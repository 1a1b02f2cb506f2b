// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target: the text reader, and every parser that it feeds. */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ports.h"
#include "profile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_text(const char *text)
{
	size_t size = strlen(text), length;
	uint32_t c;

	for (size_t i = 0; i < size; i += length) {
		length = utf8_take(text + i, &c);
		assert(c <= 0x10ffff && c != '\r');
	}
}

static char *printed(const struct profile *profile)
{
	FILE *real = stdout;
	size_t size;
	char *text;

	stdout = open_memstream(&text, &size);
	profile_print(profile);
	fclose(stdout);
	stdout = real;
	return text;
}

/* What `apply --check` prints must be a profile that means the same. */
static void check_round_trip(const struct profile *profile)
{
	static struct profile again;
	char *first = printed(profile), *second;
	struct text text;

	assert(!text_decode(&text, "printed", first, strlen(first), TEXT_EXACT));
	assert(!profile_parse(&again, &text));
	text_free(&text);
	second = printed(&again);
	assert(!strcmp(first, second));
	free(first);
	free(second);
}

static int parse_profile(struct text *text)
{
	static struct profile profile;

	if (profile_parse(&profile, text))
		return -1;
	check_round_trip(&profile);
	return 0;
}

static int parse_drawing(struct text *text)
{
	struct drawing drawing;

	if (drawing_parse(&drawing, text))
		return -1;
	for (unsigned int y = 0; y < MOLCD_GLYPH_ROWS; y++)
		assert(drawing.rows[y] < BIT(GLYPH_COLS));
	return 0;
}

static int parse_page(struct text *text)
{
	struct page page;

	return page_parse(&page, text) ?: page_check(&page, (struct size){ 20, 2 }, text->name);
}

static int parse_message(struct text *text)
{
	struct line message, rest;

	if (line_parse(&message, text->data, TEXT_ESCAPES, 16))
		return fail_in(text->name, 0);
	for (rest = message; rest.length;)
		assert(line_take_row(&rest, 16).length <= 16);
	free(message.cells);
	return 0;
}

static int parse_ports(struct text *text)
{
	struct port_rule rule;

	/* No names are matched: wildcards are the C library's. */
	while (ports_next(&rule, text))
		if (rule.faulty)
			return fail_in(text->name, rule.line);
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static int (* const parsers[])(struct text *) = {
		parse_profile, parse_drawing, parse_page, parse_ports, parse_message,
	};

	for (size_t i = 0; i < ARRAY_SIZE(parsers); i++) {
		struct text text;
		int ret;

		fail("no message");
		ret = text_decode(&text, "input", data, size,
				  parsers[i] == parse_message ? TEXT_SHOWN : TEXT_EXACT);
		if (!ret) {
			check_text(text.data);
			ret = parsers[i](&text);
			text_free(&text);
		}
		assert(!ret || !strncmp(failure(), "input:", strlen("input:")));
	}
	return 0;
}
