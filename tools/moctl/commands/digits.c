// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"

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

static int cmd_digits(struct call *call)
{
	const struct digit_font *font = &medium;
	struct display *display = call->display;
	struct canvas canvas;
	struct point at;

	if (option(call, "large") && option(call, "wide"))
		return BAD_USAGE;
	if (option(call, "large"))
		font = &large;
	if (option(call, "wide"))
		font = &wide;
	if (parse_point(call->args[0], call->args[1], display_size(display), &at))
		return -1;
	if (check_digits(display, font, at, call->args[2]) || canvas_begin(&canvas, display))
		return -1;

	if (option(call, "clear"))
		canvas_cell(&canvas, '\f');
	canvas_save_cursor(&canvas);
	canvas_move(&canvas, at.x, at.y);
	fprintf(canvas.stream, "\033[<%ud%s\033[<d", font->style, call->args[2]);
	canvas_restore_cursor(&canvas);
	return canvas_send(&canvas);
}

COMMAND(digits) = {
	.summary = "draw tall digits",
	.usage = "[--clear] [--wide | --large] X Y DIGITS",
	.details =
	"A digit takes 1x2 cells, 3x2 if wide and 3x4 if large; X,Y is the top left.\n"
	"DIGITS may also hold spaces, colons, points and minus signs.",
	.options = { "clear", "large", "wide" },
	.min_args = 3, .max_args = 3,
	.access = WRITES,
	.run = cmd_digits,
};
