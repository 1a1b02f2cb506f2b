// SPDX-License-Identifier: GPL-2.0
/* An editor for a short text, in which up and down turn a wheel of characters. */

#include "dialog.h"

struct editor {
	const struct line *wheel;
	struct line *text;	/* filled up with spaces */
	size_t cursor;
};

static void draw_text(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct editor *editor = state;

	dialog_draw_value(dialog, canvas, editor->text, editor->cursor);
}

/* Between the wheel's end and its start is a space. */
static uint32_t turn(const struct line *wheel, uint32_t c, bool up)
{
	size_t places = wheel->length + 1;
	size_t place = (line_find(wheel, c) + (up ? 1 : places - 1)) % places;

	return place < wheel->length ? wheel->cells[place] : ' ';
}

/* Deletes the character at the cursor; or, beyond the text's end, the one before it. */
static void delete(struct editor *editor, size_t end)
{
	struct line *text = editor->text;

	if (editor->cursor >= end && editor->cursor)
		editor->cursor--;
	for (size_t at = editor->cursor; at < text->length; at++)
		text->cells[at] = at + 1 < text->length ? text->cells[at + 1] : ' ';
}

static void press_in_text(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	struct editor *editor = state;
	uint32_t *cell = &editor->text->cells[editor->cursor];
	int digit = action_digit(action);
	struct line used = *editor->text;

	if (digit >= 0 && line_find(editor->wheel, '0' + digit) < editor->wheel->length) {
		*cell = '0' + digit;
		action = KEY_RIGHT;
	}
	line_trim(&used);

	if (action == KEY_UP || action == KEY_DOWN)
		*cell = turn(editor->wheel, *cell, action == KEY_UP);
	else if (action == KEY_LEFT && editor->cursor)
		editor->cursor--;
	/* One space may be left, for the next word, but the text never goes out of sight. */
	else if (action == KEY_RIGHT && editor->cursor < used.length + !!used.length)
		editor->cursor = min(editor->cursor + 1, editor->text->length - 1);
	else if (action == KEY_MENU)
		delete(editor, used.length);
	dialog_end_by(dialog, action);
}

/*
 * @wheel has no character twice, and no space. @text is filled up with spaces to
 * the length that it may reach, which is at least 1.
 */
int dialog_text(struct dialog *dialog, const struct line *wheel, struct line *text)
{
	static const struct dialog_kind kind = {
		.draw = draw_text, .press = press_in_text, .needs_two_rows = true,
	};

	return dialog_run(dialog, &kind, &(struct editor){ .wheel = wheel, .text = text });
}
