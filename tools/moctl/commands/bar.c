// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"

#include "text/shapes.h"

/* In the order of MOLCD_BAR_*. */
#define DIRECTIONS	"right, left, up, up-narrow"

struct bar {
	struct follower follower;
	struct molcd_bar shape;		/* with 0 cells, it reaches to the edge */
	double max;			/* the reading that fills it; 0 if readings are pixels */
	double share;
};

/* Whether any cell shows a glyph that the driver chose, and so could give up. */
static bool driver_has_slots(struct display *display)
{
	struct molcd_screen screen;

	if (display_ioctl(display, "reading the screen", MOLCD_GET_SCREEN, &screen))
		return false;
	for (unsigned int i = 0; i < screen.cols * screen.rows; i++)
		if (screen.codes[i] < MOLCD_GLYPHS && !(screen.cells[i] & MOLCD_CELL_CODE))
			return true;
	return false;
}

/* Returns the cells that the bar has on the screen as that is now. */
static unsigned int cells_now(const struct bar *bar)
{
	const struct molcd_info *info = &bar->follower.display->info;
	struct mo_screen screen = { .size = { info->cols, info->rows } };

	if (bar->shape.x >= info->cols || bar->shape.y >= info->rows)
		return 0;
	return min_t(unsigned int, mo_shape_bar_room(&screen, &bar->shape),
		     bar->shape.cells ?: MOLCD_MAX_COLS);
}

static unsigned int pixels_now(const struct bar *bar)
{
	return cells_now(bar) * mo_shape_bar_pixels_per_cell(&bar->shape);
}

static int take_reading(struct follower *follower, const char *text)
{
	struct bar *bar = container_of(follower, struct bar, follower);
	double share;

	if (parse_reading(text, bar->max ?: pixels_now(bar) ?: 1, &share))
		return -1;
	bar->share = share;
	follower->due = 0;
	return 0;
}

/*
 * The ioctl tells when glyph slots are short. The escape then makes room, as by
 * drawing a clock more simply. Slots that the user holds only the user can free.
 */
static int draw_bar(struct follower *follower)
{
	struct bar *bar = container_of(follower, struct bar, follower);
	struct display *display = follower->display;
	struct molcd_bar shape = bar->shape;
	struct canvas canvas;

	shape.cells = cells_now(bar);
	shape.pixels = bar->share * pixels_now(bar) + 0.5;
	if (!shape.cells || !display_ioctl(display, "bars", MOLCD_DRAW_BAR, &shape))
		return 0;
	if (errno != ENOSPC || !driver_has_slots(display) || canvas_begin(&canvas, display))
		return -1;

	canvas_save_cursor(&canvas);
	canvas_move(&canvas, shape.x, shape.y);
	fprintf(canvas.stream, "\033[<%u;%u;%u;%ub", shape.pixels, pixels_now(bar), shape.cells,
		shape.direction);
	canvas_restore_cursor(&canvas);
	return canvas_write(&canvas);
}

static int cmd_bar(struct call *call)
{
	const char *length = option(call, "cells"), *max = option(call, "max");
	bool reads_lines = call->count == 2 || !strcmp(call->args[2], "-");
	struct bar bar = { .follower = { take_reading, draw_bar, call->display, .due = NEVER } };
	unsigned int direction, cells = 0, full = 0;
	struct point at;

	if (parse_point(call->args[0], call->args[1], display_size(call->display), &at) ||
	    parse_choice("--direction", option(call, "direction") ?: "right", DIRECTIONS,
			 &direction))
		return -1;
	bar.shape = (struct molcd_bar){ .x = at.x, .y = at.y, .direction = direction };
	if (length && parse_number("--cells", length, 1, cells_now(&bar), &cells))
		return -1;
	if (max && parse_number("--max", max, 1, UINT_MAX, &full))
		return -1;
	bar.shape.cells = cells;
	bar.max = full;

	if (!reads_lines && take_reading(&bar.follower, call->args[2]))
		return -1;
	return follow(&bar.follower, reads_lines);
}

COMMAND(bar) = {
	.summary = "draw a bar graph, or keep one up to date",
	.usage = "[--direction right|left|up|up-narrow] [--cells N] [--max N] X Y [READING]",
	.details =
	"The bar grows from cell X,Y in a field of N cells, or up to the edge. READING is\n"
	"a percentage such as 12.5%, or a number: out of --max, or else of pixels.\n"
	"Without READING, each line of the standard input is one.",
	.options = { "cells=", "direction=" DIRECTIONS, "max=" },
	.min_args = 2, .max_args = 3,
	.access = WRITES,
	.run = cmd_bar,
};
