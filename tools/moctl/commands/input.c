// SPDX-License-Identifier: GPL-2.0

#include "asking.h"

#define MAX_MAGNITUDE	UINT32_MAX
#define MAX_LENGTH	255
#define USUAL_WHEEL	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.-9876543210"

/* It often comes from a file, which may be missing or have spaces around its value. */
static const char *default_or(const struct call *call, const char *fallback)
{
	char *given = (char *)option(call, "default");

	return given && *trim(given) ? trim(given) : fallback;
}

static int parse_integer(const char *what, const char *text, int64_t min, int64_t max,
			 int64_t *value)
{
	unsigned int magnitude;
	int ret = parse_number(what, text + (*text == '-' || *text == '+'), 0, MAX_MAGNITUDE,
			       &magnitude);

	*value = *text == '-' ? -(int64_t)magnitude : magnitude;
	if (ret || *value < min || *value > max)
		return fail("%s must be a whole number from %lld to %lld, not '%.40s'", what,
			    (long long)min, (long long)max, text);
	return 0;
}

static int ask_for_number(const struct call *call, struct dialog *dialog)
{
	const char *start = default_or(call, NULL);
	const int64_t most = MAX_MAGNITUDE;
	struct range range;
	int64_t value;

	if (parse_integer("--min", option(call, "min") ?: "0", -most, most, &range.min) ||
	    parse_integer("--max", option(call, "max") ?: "100", range.min, most, &range.max) ||
	    parse_integer("--step", option(call, "step") ?: "1", 1, most, &range.step))
		return -1;
	value = clamp(0, range.min, range.max);
	if (start && parse_integer("--default", start, range.min, range.max, &value))
		return -1;
	if (dialog_number(dialog, &range, &value))
		return -1;
	if (dialog->outcome == ANSWERED)
		printf("%lld\n", (long long)value);
	return 0;
}

/* Unlike inet_pton(), this takes the leading zeros that the display shows. */
static int parse_address(const char *text, uint8_t *parts)
{
	const char *at = text;

	for (int i = 0; i < ADDRESS_PARTS; i++) {
		size_t digits = strspn(at, "0123456789");

		if (!digits || digits > 3 || atoi(at) > UINT8_MAX ||
		    at[digits] != (i + 1 < ADDRESS_PARTS ? '.' : '\0'))
			return fail("--default must be an address such as 10.0.0.1, not '%.40s'",
				    text);
		parts[i] = atoi(at);
		at += digits + 1;
	}
	return 0;
}

static int ask_for_address(const struct call *call, struct dialog *dialog)
{
	uint8_t parts[ADDRESS_PARTS];

	if (parse_address(default_or(call, "0.0.0.0"), parts) || dialog_address(dialog, parts))
		return -1;
	if (dialog->outcome == ANSWERED)
		printf("%u.%u.%u.%u\n", parts[0], parts[1], parts[2], parts[3]);
	return 0;
}

/* @line has room for @most characters, each of which must take one cell. */
static int parse_characters(const char *what, const char *given, size_t most, struct line *line)
{
	struct text text;
	int ret = 0;
	uint32_t c;

	if (text_decode(&text, what, given, strlen(given), TEXT_EXACT))
		return -1;
	for (const char *at = text.data; *at && !ret;) {
		at += utf8_take(at, &c);
		if (is_control(c) || mo_charset_is_zero_width(c))
			ret = fail("%s has the character U+%04X, which cannot be edited", what, c);
		else if (line->length == most)
			ret = fail("%s is longer than %zu characters", what, most);
		else
			line->cells[line->length++] = c;
	}
	text_free(&text);
	return ret;
}

/* The editor adds the space by itself, and would never get past a character that came twice. */
static int parse_wheel(const char *given, struct line *wheel)
{
	struct line all = *wheel;

	if (parse_characters("--chars", given, MAX_LENGTH, &all))
		return -1;
	for (size_t i = 0; i < all.length; i++)
		if (all.cells[i] != ' ' && line_find(wheel, all.cells[i]) == wheel->length)
			wheel->cells[wheel->length++] = all.cells[i];
	return wheel->length ? 0 : fail("--chars needs a character besides the space");
}

static int ask_for_text(const struct call *call, struct dialog *dialog)
{
	uint32_t wheel_cells[MAX_LENGTH], text_cells[MAX_LENGTH];
	struct line wheel = { .cells = wheel_cells }, text = { .cells = text_cells };
	unsigned int length;

	if (parse_number("--length", option(call, "length") ?: "64", 1, MAX_LENGTH, &length) ||
	    parse_wheel(option(call, "chars") ?: USUAL_WHEEL, &wheel) ||
	    parse_characters("--default", default_or(call, ""), length, &text))
		return -1;
	while (text.length < length)
		text.cells[text.length++] = ' ';
	if (dialog_text(dialog, &wheel, &text))
		return -1;
	if (dialog->outcome != ANSWERED)
		return 0;

	line_trim(&text);
	for (size_t i = 0; i < text.length; i++)
		utf8_print(stdout, text.cells[i]);
	putchar('\n');
	return 0;
}

static int cmd_input(struct call *call)
{
	bool number = option(call, "min") || option(call, "max") || option(call, "step");
	bool text = option(call, "text") || option(call, "chars") || option(call, "length");
	bool address = option(call, "address");
	struct dialog dialog;
	int ret;

	if (number + text + address > 1)
		return BAD_USAGE;
	if (ask_begin(call, &dialog, call->args, call->count))
		return -1;
	if (address)
		ret = ask_for_address(call, &dialog);
	else if (text)
		ret = ask_for_text(call, &dialog);
	else
		ret = ask_for_number(call, &dialog);
	ask_end(call, &dialog);
	return ret;
}

COMMAND(input) = {
	.summary = "let the keypad edit a number, an IPv4 address or a text, and print it",
	.usage = "[--min N] [--max N] [--step N] [--default N] [--timeout SECONDS] TEXT...\n"
		 "--address [--default ADDRESS] [--timeout SECONDS] TEXT...\n"
		 "--text [--length N] [--chars CHARACTERS] [--default TEXT] TEXT...",
	.details =
	"TEXT says what is asked for. Up and down change what is at the cursor, left and\n"
	"right move that, enter accepts and esc cancels. In a text, menu deletes. A number\n"
	"is from 0 to 100 unless you say otherwise. The exit status is 0 for a value, 1 if\n"
	"cancelled, 2 for an error, and 3 if no key came for SECONDS.\n" KEYMAP_HELP,
	.options = { "address", "chars=", "default=", "keymap=", "length=", "max=", "min=", "step=",
		     "text", "timeout=" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.asks = true,
	.run = cmd_input,
};
