// SPDX-License-Identifier: GPL-2.0
/* An editor for a whole number. */

#include "dialog.h"

struct editor {
	struct range range;
	int64_t value;		/* may be out of range while it is being typed */
	int64_t stride;		/* what up adds: the step, times a power of ten */
	bool typing;		/* the last key was a digit */
};

static int columns_for(int64_t value)
{
	return snprintf(NULL, 0, "%lld", (long long)value);
}

static int width_of(const struct range *range)
{
	return max(columns_for(range->min), columns_for(range->max));
}

static void draw_number(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct editor *editor = state;
	int width = width_of(&editor->range);
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%*lld", width, (long long)editor->value);
	dialog_draw_ascii(dialog, canvas, text, max(width - columns_for(editor->stride), 0));
}

/* Takes as many whole steps of the stride as the range allows. */
static void add_stride(struct editor *editor, int sign)
{
	const struct range *range = &editor->range;
	int64_t room = sign > 0 ? range->max - editor->value : editor->value - range->min;

	editor->value += sign * min(editor->stride, room - room % range->step);
}

/* A digit that would make the number too large begins a new one. */
static void type_digit(struct editor *editor, int digit)
{
	int64_t longer = editor->value * 10 + digit;

	editor->value = editor->typing && longer <= editor->range.max ? longer : digit;
	editor->stride = editor->range.step;
	editor->typing = true;
}

static void press_in_number(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	struct editor *editor = state;
	const struct range *range = &editor->range;
	int64_t shown = editor->value;

	if (action_digit(action) >= 0) {
		type_digit(editor, action_digit(action));
		return;
	}
	editor->typing = false;
	editor->value = clamp(editor->value, range->min, range->max);

	if (action == KEY_UP || action == KEY_DOWN)
		add_stride(editor, action == KEY_UP ? 1 : -1);
	else if (action == KEY_LEFT && editor->stride * 10 <= range->max - range->min)
		editor->stride *= 10;
	else if (action == KEY_RIGHT && editor->stride > range->step)
		editor->stride /= 10;
	/* Only a number that was on show can be the answer. */
	else if (action != KEY_ENTER || editor->value == shown)
		dialog_end_by(dialog, action);
}

/* @value must be in @range. */
int dialog_number(struct dialog *dialog, const struct range *range, int64_t *value)
{
	static const struct dialog_kind kind = {
		.draw = draw_number, .press = press_in_number, .needs_two_rows = true,
	};
	struct editor editor = { .range = *range, .value = *value, .stride = range->step };
	int ret;

	if (width_of(range) > dialog->display->info.cols)
		return fail("the numbers need %d columns, and this display has %u", width_of(range),
			    dialog->display->info.cols);
	ret = dialog_run(dialog, &kind, &editor);
	*value = editor.value;
	return ret;
}
