// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"

#include "text/drawing.h"

/* Returns the columns that the driver gives to @c after @previous, or 0 if @c cannot be tall. */
static unsigned int width_after(enum mo_number_size size, uint32_t previous, uint32_t c)
{
	struct mo_screen screen = { .size = { MOLCD_MAX_COLS, MOLCD_MAX_ROWS } };
	struct mo_number number = { 0 };
	unsigned int before;

	mo_number_begin(&number, size);
	mo_number_feed(&number, &screen, previous);
	mo_number_show(&number, &screen);
	before = screen.x;
	screen.x = 0;
	if (!mo_number_feed(&number, &screen, c))
		return 0;
	mo_number_show(&number, &screen);
	return screen.x - before;
}

/* The driver would draw as much as fits, and half a number is worse than none. */
static int check_digits(struct size glass, enum mo_number_size size, struct point at,
			const char *text)
{
	unsigned int font = size == MO_NUMBER_LARGE ? MOLCD_DIGIT_LARGE : MOLCD_DIGIT_WIDE;
	unsigned int width = 0, rows = mo_digit_size(font, 0).rows;
	uint32_t previous = ' ', c;
	const char *rest = text;

	do {
		rest += utf8_take(rest, &c);
		if (!width_after(size, previous, c))
			return fail("only digits and the signs '%s' can be drawn tall; not '%.40s'",
				    &MO_DIGIT_SYMBOLS[strlen("0123456789")], text);
		width += width_after(size, previous, c);
		previous = c;
	} while (*rest);

	if (at.x + width > glass.cols || at.y + rows > glass.rows)
		return fail("these digits take %ux%u cells, which at %u,%u do not fit on %ux%u",
			    width, rows, at.x, at.y, glass.cols, glass.rows);
	return 0;
}

static int cmd_digits(struct call *call)
{
	enum mo_number_size size = option(call, "large") ? MO_NUMBER_LARGE :
				   option(call, "wide") ? MO_NUMBER_WIDE : MO_NUMBER_MEDIUM;
	struct size glass = display_size(call->display);
	struct canvas canvas;
	struct point at;

	if (option(call, "large") && option(call, "wide"))
		return BAD_USAGE;
	if (parse_point(call->args[0], call->args[1], glass, &at) ||
	    check_digits(glass, size, at, call->args[2]) || canvas_begin(&canvas, call->display))
		return -1;

	if (option(call, "clear"))
		canvas_cell(&canvas, '\f');
	canvas_save_cursor(&canvas);
	canvas_move(&canvas, at.x, at.y);
	fprintf(canvas.stream, "\033[<%ud", size);
	canvas_text(&canvas, call->args[2], NO_ESCAPES);
	fputs("\033[<d", canvas.stream);
	canvas_restore_cursor(&canvas);
	return canvas_send(&canvas);
}

COMMAND(digits) = {
	.summary = "draw tall digits",
	.usage = "[--clear] [--wide | --large] X Y DIGITS",
	.details =
	"A digit takes 1x2 cells, 3x2 if wide and 3x4 if large; X,Y is the top left.\n"
	"DIGITS may also hold spaces and the signs of a number or a time.",
	.options = { "clear", "large", "wide" },
	.min_args = 3, .max_args = 3,
	.access = WRITES,
	.run = cmd_digits,
};
