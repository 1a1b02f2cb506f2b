// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"

/* In the order of MOLCD_BAR_*. */
#define DIRECTIONS	"right, left, up, up-narrow"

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

/*
 * The ioctl tells when glyph slots are short. The escape then makes room, as by
 * drawing a clock more simply. Slots that the user holds only the user can free.
 */
static int draw_bar(struct display *display, struct molcd_bar *bar, unsigned int full)
{
	struct canvas canvas;

	if (!display_ioctl(display, "bars", MOLCD_DRAW_BAR, bar))
		return display_drain(display);
	if (errno != ENOSPC || !driver_has_slots(display) || canvas_begin(&canvas, display))
		return -1;

	canvas_save_cursor(&canvas);
	canvas_move(&canvas, bar->x, bar->y);
	fprintf(canvas.stream, "\033[<%u;%u;%u;%ub", bar->pixels, full, bar->cells, bar->direction);
	canvas_restore_cursor(&canvas);
	return canvas_send(&canvas);
}

static int cmd_bar(struct call *call)
{
	struct display *display = call->display;
	unsigned int direction, cells, per_cell, pixels;
	struct molcd_bar bar;
	struct point at;
	bool vertical;

	if (parse_point(call->args[0], call->args[1], display_size(display), &at) ||
	    parse_choice("--direction", option(call, "direction") ?: "right",
			 DIRECTIONS, &direction))
		return -1;

	vertical = direction == MOLCD_BAR_UP || direction == MOLCD_BAR_UP_NARROW;
	per_cell = vertical ? MOLCD_GLYPH_ROWS : GLYPH_COLS;
	cells = vertical ? at.y + 1 :
		direction == MOLCD_BAR_LEFT ? at.x + 1 : display->info.cols - at.x;
	if (option(call, "cells") &&
	    parse_number("--cells", option(call, "cells"), 1, cells, &cells))
		return -1;
	if (parse_level("the length in pixels", call->args[2], cells * per_cell, &pixels))
		return -1;

	bar = (struct molcd_bar){
		.x = at.x, .y = at.y, .direction = direction, .cells = cells, .pixels = pixels,
	};
	return draw_bar(display, &bar, cells * per_cell);
}

COMMAND(bar) = {
	.summary = "draw a bar graph",
	.usage = "[--direction right|left|up|up-narrow] [--cells N] X Y PIXELS|PERCENT%",
	.details = "The bar grows from cell X,Y in a field of N cells, or up to the edge.",
	.options = { "cells=", "direction=" DIRECTIONS },
	.min_args = 3, .max_args = 3,
	.access = WRITES,
	.run = cmd_bar,
};
