// SPDX-License-Identifier: GPL-2.0
/* print, clear, bar, digits and reset. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "commands.h"
#include "drawing.h"

struct point {
	unsigned int x;
	unsigned int y;
};

static int parse_point(const struct display *display, const char *x, const char *y,
		       struct point *point)
{
	return parse_number("the column", x, 0, display->info.cols - 1, &point->x) ?:
	       parse_number("the row", y, 0, display->info.rows - 1, &point->y);
}

static int move_to(struct canvas *canvas, const char *place)
{
	char x[8], y[8], extra;
	struct point at;

	if (sscanf(place, "%7[^,],%7s%c", x, y, &extra) != 2)
		return fail("--at takes a column and a row, as in 3,1; not '%.40s'", place);
	if (parse_point(canvas->display, x, y, &at))
		return -1;
	canvas_move(canvas, at.x, at.y);
	return 0;
}

static int print_text(struct call *call, const char *text)
{
	struct canvas canvas;

	if (call->options[OPT_CHECK]) {
		puts(text);
		return 0;
	}
	if (call_open(call, true) || canvas_begin(&canvas, call->display))
		return -1;
	if (call->options[OPT_CLEAR])
		canvas_cell(&canvas, '\f');
	if ((call->options[OPT_AT] && move_to(&canvas, call->options[OPT_AT])) ||
	    canvas_text(&canvas, text, call->options[OPT_ESCAPES])) {
		canvas_discard(&canvas);
		return -1;
	}
	return canvas_send(&canvas);
}

int cmd_print(struct call *call)
{
	struct text text;
	int ret;

	if (!call->count && !call->options[OPT_FILE] && !call->options[OPT_CLEAR] &&
	    !call->options[OPT_AT])
		return BAD_USAGE;
	if (call_text(call, 0, ' ', &text))
		return -1;
	ret = print_text(call, text.data);
	text_free(&text);
	return ret;
}

int cmd_clear(struct call *call)
{
	call->options[OPT_CLEAR] = "";
	return print_text(call, "");
}

int cmd_bar(struct call *call)
{
	struct display *display = call->display;
	unsigned int direction, cells, pixels;
	struct molcd_bar bar;
	struct point at;
	bool vertical;

	/* The names are in the order of MOLCD_BAR_*. */
	if (parse_point(display, call->args[0], call->args[1], &at) ||
	    parse_choice("--direction", call->options[OPT_DIRECTION] ?: "right",
			 "right, left, up, up-narrow", &direction))
		return -1;

	vertical = direction == MOLCD_BAR_UP || direction == MOLCD_BAR_UP_NARROW;
	cells = vertical ? at.y + 1 :
		direction == MOLCD_BAR_LEFT ? at.x + 1 : display->info.cols - at.x;
	if (call->options[OPT_CELLS] &&
	    parse_number("--cells", call->options[OPT_CELLS], 1, cells, &cells))
		return -1;
	if (parse_level("the length in pixels", call->args[2],
			cells * (vertical ? MOLCD_GLYPH_ROWS : GLYPH_COLS), &pixels))
		return -1;

	bar = (struct molcd_bar){
		.x = at.x, .y = at.y, .direction = direction, .cells = cells, .pixels = pixels,
	};
	return display_ioctl(display, "bars", MOLCD_DRAW_BAR, &bar) ?: display_drain(display);
}

struct digit_font {
	uint8_t id;
	struct size size;
	const char *colon, *point, *minus;	/* a character a row */
};

static const struct digit_font medium = { MOLCD_DIGIT_MEDIUM, { 1, 2 }, "..", " .", "_ " };
static const struct digit_font large = { MOLCD_DIGIT_LARGE, { 3, 4 }, " .. ", "   .", " _  " };

/* Large digits would touch, so a blank column parts two of them. */
static bool needs_gap(const struct digit_font *font, const char *text)
{
	return font == &large && isdigit((unsigned char)text[0]) && isdigit((unsigned char)text[1]);
}

static unsigned int advance(const struct digit_font *font, const char *text)
{
	return (isdigit((unsigned char)*text) ? font->size.cols : 1) + needs_gap(font, text);
}

static int check_digits(const struct display *display, const struct digit_font *font,
			struct point at, const char *text)
{
	unsigned int width = 0;

	if (!*text || text[strspn(text, "0123456789 :.-")])
		return fail("only digits, spaces and : . - can be drawn tall; not '%.40s'", text);
	for (; *text; text++)
		width += advance(font, text);
	if (at.x + width > display->info.cols || at.y + font->size.rows > display->info.rows)
		return fail("these digits take %ux%u cells, which at %u,%u do not fit on %ux%u",
			    width, font->size.rows, at.x, at.y, display->info.cols,
			    display->info.rows);
	return 0;
}

static void draw_sign(struct canvas *canvas, const struct digit_font *font, struct point at,
		      char sign)
{
	const char *column = sign == ':' ? font->colon : sign == '.' ? font->point :
			     sign == '-' ? font->minus : "    ";

	for (unsigned int y = 0; y < font->size.rows; y++) {
		canvas_move(canvas, at.x, at.y + y);
		canvas_cell(canvas, column[y]);
	}
}

int cmd_digits(struct call *call)
{
	const struct digit_font *font = call->options[OPT_LARGE] ? &large : &medium;
	struct display *display = call->display;
	struct canvas canvas;
	struct point at;

	if (parse_point(display, call->args[0], call->args[1], &at) ||
	    check_digits(display, font, at, call->args[2]) || canvas_begin(&canvas, display))
		return -1;

	/* Like the digits, the signs leave the cursor where it was. */
	fputs("\033[s", canvas.stream);
	for (const char *text = call->args[2]; *text; at.x += advance(font, text++)) {
		struct molcd_digit digit = {
			.x = at.x, .y = at.y, .size = font->id, .value = *text - '0',
		};
		struct point gap = { at.x + font->size.cols, at.y };

		if (!isdigit((unsigned char)*text)) {
			draw_sign(&canvas, font, at, *text);
		} else if (display_ioctl(display, "such digits", MOLCD_DRAW_DIGIT, &digit)) {
			canvas_discard(&canvas);
			return -1;
		}
		if (needs_gap(font, text))
			draw_sign(&canvas, font, gap, ' ');
	}
	fputs("\033[u", canvas.stream);
	return canvas_send(&canvas);
}

int cmd_reset(struct call *call)
{
	return display_ioctl(call->display, "reset", MOLCD_RESET, NULL);
}
