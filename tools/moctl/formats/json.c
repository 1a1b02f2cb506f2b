// SPDX-License-Identifier: GPL-2.0

#include "json.h"
#include "textfile.h"

#define LAST_CHARACTER	0x10ffff

static void new_line(const struct json *json)
{
	printf("\n%*s", 2 * json->depth, "");
}

static void begin_value(struct json *json, const char *name)
{
	struct json_level *level;

	if (!json->depth)
		return;
	level = &json->open[json->depth - 1];
	if (level->has_values)
		putchar(',');
	if (level->layout == JSON_LINES)
		new_line(json);
	else if (level->has_values || level->is_object)
		putchar(' ');
	level->has_values = true;
	if (name)
		printf("\"%s\": ", name);
}

static void begin_level(struct json *json, const char *name, struct json_level level)
{
	assert(json->depth < JSON_MAX_DEPTH);
	begin_value(json, name);
	putchar(level.is_object ? '{' : '[');
	json->open[json->depth++] = level;
}

void json_object(struct json *json, const char *name, enum json_layout layout)
{
	begin_level(json, name, (struct json_level){ .layout = layout, .is_object = true });
}

void json_array(struct json *json, const char *name, enum json_layout layout)
{
	begin_level(json, name, (struct json_level){ .layout = layout });
}

/* Ends the object or array that was begun last. */
void json_end(struct json *json)
{
	const struct json_level *level = &json->open[--json->depth];

	if (level->has_values && level->layout == JSON_LINES)
		new_line(json);
	else if (level->has_values && level->is_object)
		putchar(' ');
	putchar(level->is_object ? '}' : ']');
	if (!json->depth)
		putchar('\n');
}

/* A @text of NULL gives null. Bytes that are not UTF-8, as in a file's name, give U+FFFD. */
void json_string(struct json *json, const char *name, const char *text)
{
	uint32_t c;

	begin_value(json, name);
	if (!text) {
		fputs("null", stdout);
		return;
	}
	putchar('"');
	while (*text) {
		text += utf8_take(text, &c);
		if (c == '"' || c == '\\')
			printf("\\%c", c);
		else if (is_control(c))
			printf("\\u%04x", c);
		else
			utf8_print(stdout, c > LAST_CHARACTER ? MO_REPLACEMENT : c);
	}
	putchar('"');
}

void json_number(struct json *json, const char *name, unsigned long number)
{
	begin_value(json, name);
	printf("%lu", number);
}

void json_boolean(struct json *json, const char *name, bool value)
{
	begin_value(json, name);
	fputs(value ? "true" : "false", stdout);
}
