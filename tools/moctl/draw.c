// SPDX-License-Identifier: GPL-2.0
/* bar, digits and reset. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "commands.h"
#include "drawing.h"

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

int cmd_bar(struct call *call)
{
	struct display *display = call->display;
	unsigned int direction, cells, per_cell, pixels;
	struct molcd_bar bar;
	struct point at;
	bool vertical;

	/* The names are in the order of MOLCD_BAR_*. */
	if (parse_point(call->args[0], call->args[1], display_size(display), &at) ||
	    parse_choice("--direction", call->options[OPT_DIRECTION] ?: "right",
			 "right, left, up, up-narrow", &direction))
		return -1;

	vertical = direction == MOLCD_BAR_UP || direction == MOLCD_BAR_UP_NARROW;
	per_cell = vertical ? MOLCD_GLYPH_ROWS : GLYPH_COLS;
	cells = vertical ? at.y + 1 :
		direction == MOLCD_BAR_LEFT ? at.x + 1 : display->info.cols - at.x;
	if (call->options[OPT_CELLS] &&
	    parse_number("--cells", call->options[OPT_CELLS], 1, cells, &cells))
		return -1;
	if (parse_level("the length in pixels", call->args[2], cells * per_cell, &pixels))
		return -1;

	bar = (struct molcd_bar){
		.x = at.x, .y = at.y, .direction = direction, .cells = cells, .pixels = pixels,
	};
	return draw_bar(display, &bar, cells * per_cell);
}

struct digit_font {
	unsigned int style;	/* in the escape for tall digits */
	struct size size;
};

static const struct digit_font medium = { 1, { 1, 2 } };
static const struct digit_font large = { 2, { 3, 4 } };
static const struct digit_font wide = { 3, { 3, 2 } };

/* A sign takes one column, and a blank one parts two digits that would touch. */
static unsigned int digits_width(const struct digit_font *font, const char *text)
{
	unsigned int width = 0;

	for (; *text; text++) {
		if (!isdigit((unsigned char)*text))
			width++;
		else if (font != &medium && isdigit((unsigned char)text[1]))
			width += font->size.cols + 1;
		else
			width += font->size.cols;
	}
	return width;
}

/* The driver would draw as much as fits, and half a number is worse than none. */
static int check_digits(const struct display *display, const struct digit_font *font,
			struct point at, const char *text)
{
	unsigned int width = digits_width(font, text);

	if (!*text || text[strspn(text, "0123456789 :.-")])
		return fail("only digits, spaces and : . - can be drawn tall; not '%.40s'", text);
	if (at.x + width > display->info.cols || at.y + font->size.rows > display->info.rows)
		return fail("these digits take %ux%u cells, which at %u,%u do not fit on %ux%u",
			    width, font->size.rows, at.x, at.y, display->info.cols,
			    display->info.rows);
	return 0;
}

int cmd_digits(struct call *call)
{
	const struct digit_font *font = &medium;
	struct display *display = call->display;
	struct canvas canvas;
	struct point at;

	if (call->options[OPT_LARGE] && call->options[OPT_WIDE])
		return BAD_USAGE;
	if (call->options[OPT_LARGE])
		font = &large;
	if (call->options[OPT_WIDE])
		font = &wide;
	if (parse_point(call->args[0], call->args[1], display_size(display), &at))
		return -1;
	if (check_digits(display, font, at, call->args[2]) || canvas_begin(&canvas, display))
		return -1;

	if (call->options[OPT_CLEAR])
		canvas_cell(&canvas, '\f');
	canvas_save_cursor(&canvas);
	canvas_move(&canvas, at.x, at.y);
	fprintf(canvas.stream, "\033[<%ud%s\033[<d", font->style, call->args[2]);
	canvas_restore_cursor(&canvas);
	return canvas_send(&canvas);
}

int cmd_reset(struct call *call)
{
	return display_ioctl(call->display, "reset", MOLCD_RESET, NULL);
}
