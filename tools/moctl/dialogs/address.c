// SPDX-License-Identifier: GPL-2.0
/* An editor for an IPv4 address, digit by digit. */

#include "dialog.h"

#define PART_DIGITS	3
#define DIGITS		(ADDRESS_PARTS * PART_DIGITS)

struct editor {
	uint8_t *parts;
	unsigned int cursor;	/* counts digits, and not the dots */
};

static const unsigned int weights[PART_DIGITS] = { 100, 10, 1 };

static void draw_address(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct editor *editor = state;
	const uint8_t *parts = editor->parts;
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%03u.%03u.%03u.%03u", parts[0], parts[1], parts[2], parts[3]);
	dialog_draw_ascii(dialog, canvas, text, editor->cursor + editor->cursor / PART_DIGITS);
}

static void press_in_address(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	struct editor *editor = state;
	uint8_t *part = &editor->parts[editor->cursor / PART_DIGITS];
	unsigned int weight = weights[editor->cursor % PART_DIGITS];
	unsigned int digit = *part / weight % 10, others = *part - digit * weight;
	/* The digits to its left limit a digit. Those to its right give way. */
	unsigned int to_its_left = *part - *part % (10 * weight);
	unsigned int choices = min((UINT8_MAX - to_its_left) / weight + 1, 10U);

	if (action_digit(action) >= 0 && action_digit(action) < (int)choices) {
		digit = action_digit(action);
		action = KEY_RIGHT;
	}
	if (action == KEY_UP)
		digit = (digit + 1) % choices;
	else if (action == KEY_DOWN)
		digit = (digit + choices - 1) % choices;
	else if (action == KEY_RIGHT)
		editor->cursor = (editor->cursor + 1) % DIGITS;
	else if (action == KEY_LEFT)
		editor->cursor = (editor->cursor + DIGITS - 1) % DIGITS;
	*part = min_t(unsigned int, others + digit * weight, UINT8_MAX);
	dialog_end_by(dialog, action);
}

int dialog_address(struct dialog *dialog, uint8_t parts[ADDRESS_PARTS])
{
	static const struct dialog_kind kind = {
		.draw = draw_address, .press = press_in_address, .needs_two_rows = true,
	};

	return dialog_run(dialog, &kind, &(struct editor){ .parts = parts });
}
