// SPDX-License-Identifier: GPL-2.0
/* A question, with No and Yes below it. */

#include "dialog.h"

static void draw_question(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct size size = display_size(dialog->display);
	bool *yes = state;
	const uint32_t answers[] = {
		*yes ? ' ' : POINTER, 'N', 'o', ' ',
		*yes ? POINTER : ' ', 'Y', 'e', 's',
	};

	dialog_draw_prompt(dialog, canvas, size.rows - 1);
	canvas_row(canvas, (struct point){ 0, size.rows - 1 }, answers,
		   min_t(unsigned int, ARRAY_SIZE(answers), size.cols));
}

static void press_in_question(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	bool *yes = state;

	switch (action) {
	case KEY_UP:
	case KEY_DOWN:
		if (!repeat)
			*yes = !*yes;
		break;
	case KEY_LEFT:
	case KEY_RIGHT:
		*yes = action == KEY_RIGHT;
		break;
	case KEY_ENTER:
		dialog->outcome = *yes ? ANSWERED : DECLINED;
		break;
	case KEY_ESC:
		dialog->outcome = DECLINED;
		break;
	}
}

/* Only Yes counts as ANSWERED. */
int dialog_confirm(struct dialog *dialog)
{
	static const struct dialog_kind kind = {
		.draw = draw_question, .press = press_in_question, .needs_two_rows = true,
	};
	bool yes = false;

	return dialog_run(dialog, &kind, &yes);
}
