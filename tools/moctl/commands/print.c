// SPDX-License-Identifier: GPL-2.0

#include <sys/ioctl.h>

#include "command.h"
#include "display/canvas.h"
#include "formats/marquee.h"

#define ALIGNMENTS		"left, center, right"
#define DEFAULT_INTERVAL	"0.3"

/* A part of one row, which a text replaces whole. One that stays is a marquee. */
struct field {
	struct follower follower;
	struct point at;
	unsigned int width;	/* at most: it ends at the edge, wherever that is now */
	unsigned int alignment;
	enum escapes escapes;
	bool clear;		/* the next frame clears the screen first */
	struct line line;
	struct marquee marquee;
};

static int parse_place(const struct display *display, const char *place, struct point *at)
{
	char x[8], y[8], extra;

	if (sscanf(place, "%7[^,],%7s%c", x, y, &extra) != 2)
		return fail("--at takes a column and a row, as in 3,1; not '%.40s'", place);
	return parse_point(x, y, display_size(display), at);
}

static int print_text(struct call *call, const char *text)
{
	const char *place = option(call, "at");
	struct canvas canvas;
	struct point at;

	if (option(call, "check")) {
		puts(text);
		return 0;
	}
	if (call_open(call, true))
		return -1;
	if (place && parse_place(call->display, place, &at))
		return -1;
	if (canvas_begin(&canvas, call->display))
		return -1;
	if (option(call, "clear"))
		canvas_cell(&canvas, '\f');
	if (place)
		canvas_move(&canvas, at.x, at.y);
	if (canvas_text(&canvas, text, call_escapes(call))) {
		canvas_discard(&canvas);
		return -1;
	}
	return canvas_send(&canvas);
}

/* Without --at, a field begins at the cursor. */
static int place_field(struct field *field, struct display *display, const char *place)
{
	struct molcd_screen screen;

	if (place)
		return parse_place(display, place, &field->at);
	if (field->clear)
		return 0;
	if (display_ioctl(display, "reading the screen", MOLCD_GET_SCREEN, &screen))
		return -1;
	field->at = (struct point){ screen.x, screen.y };
	return 0;
}

static int parse_field(struct field *field, const struct call *call)
{
	const char *width = option(call, "width"), *align = option(call, "align");
	struct marquee *marquee = &field->marquee;

	if (place_field(field, call->display, option(call, "at")))
		return -1;
	if (width && parse_number("--width", width, 1, call->display->info.cols - field->at.x,
				  &field->width))
		return -1;
	if (align && !strcasecmp(align, "centre"))
		align = "center";
	if (parse_choice("--align", align ?: "left", ALIGNMENTS, &field->alignment))
		return -1;
	if (!option(call, "scroll"))
		return 0;
	field->follower.stays = true;
	if (parse_seconds("--interval", option(call, "interval") ?: DEFAULT_INTERVAL,
			  &marquee->step_ms) ||
	    parse_seconds("--rest", option(call, "rest") ?: "0", &marquee->rest_ms))
		return -1;
	return marquee->step_ms ? 0 : fail("--interval must be more than 0");
}

static unsigned int width_now(const struct field *field)
{
	struct size size = display_size(field->follower.display);

	if (field->at.x >= size.cols || field->at.y >= size.rows)
		return 0;
	return min(field->width, size.cols - field->at.x);
}

/* One write, which leaves the cursor where other writers have it. */
static int draw_field(struct follower *follower)
{
	struct field *field = container_of(follower, struct field, follower);
	unsigned int width = width_now(field);
	uint32_t cells[MOLCD_MAX_COLS];
	struct canvas canvas;

	if (follower->stays && field->line.length > width)
		follower->due = marquee_fill(&field->marquee, &field->line, cells, width);
	else
		line_align(&field->line, field->alignment, cells, width);

	if (canvas_begin(&canvas, follower->display))
		return -1;
	if (field->clear)
		canvas_cell(&canvas, '\f');
	canvas_save_cursor(&canvas);
	canvas_row(&canvas, field->at, cells, width);
	canvas_restore_cursor(&canvas);
	if (canvas_write(&canvas))
		return -1;
	field->clear = false;
	return 0;
}

/* A marquee that is given its text again goes on from where it is. */
static int set_text(struct follower *follower, const char *text)
{
	struct field *field = container_of(follower, struct field, follower);
	struct line line, old = field->line;

	if (line_parse(&line, text, field->escapes, width_now(field)))
		return -1;
	if (!old.cells || old.length != line.length ||
	    memcmp(old.cells, line.cells, line.length * sizeof(*line.cells)))
		marquee_restart(&field->marquee);
	follower->due = 0;
	field->line = line;
	free(old.cells);
	return 0;
}

static int print_field(struct call *call)
{
	bool reads_lines = !call->count && !strcmp(option(call, "file") ?: "-", "-");
	struct field field = {
		.follower = { set_text, draw_field, call->display, .due = NEVER },
		.width = MOLCD_MAX_COLS,
		.escapes = call_escapes(call),
		.clear = option(call, "clear"),
	};
	struct text text = { 0 };
	int ret;

	if (option(call, "check"))
		return BAD_USAGE;
	ret = call_open(call, true) ?: parse_field(&field, call);
	if (!ret && !reads_lines)
		ret = call_message(call, &text) ?: set_text(&field.follower, text.data);
	if (!ret)
		ret = follow(&field.follower, reads_lines);
	text_free(&text);
	free(field.line.cells);
	return ret;
}

/* This form may stand in a loop that reads the same input, so it must leave that alone. */
static int print_nothing(struct call *call)
{
	int waiting;

	if (lseek(STDIN_FILENO, 0, SEEK_CUR) < 0 && !isatty(STDIN_FILENO) &&
	    !ioctl(STDIN_FILENO, FIONREAD, &waiting) && waiting)
		note("the piped text was not read; with --at or --clear, add --file - for that");
	return print_text(call, "");
}

static int cmd_print(struct call *call)
{
	struct text text;
	int ret;

	if ((option(call, "interval") || option(call, "rest")) && !option(call, "scroll"))
		return BAD_USAGE;
	if (option(call, "scroll") || option(call, "align") || option(call, "width"))
		return print_field(call);
	if (!call->count && !option(call, "file") && (option(call, "clear") || option(call, "at")))
		return print_nothing(call);
	ret = call_message(call, &text);
	if (ret)
		return ret;
	ret = print_text(call, text.data);
	text_free(&text);
	return ret;
}

COMMAND(print) = {
	.summary = "write text, or keep a field or marquee up to date",
	.usage = "[--clear] [--at X,Y] [--escapes] TEXT... | --file FILE\n"
		 "[--at X,Y] [--width N] [--align left|center|right] [TEXT...]\n"
		 "[--at X,Y] [--width N] --scroll [--interval SECONDS] [--rest SECONDS] [TEXT...]\n"
		 "--check --file FILE",
	.details =
	"Text, given or piped in, goes on from the cursor. It is cut unless wrap is on.\n"
	"Columns and rows count from 0. With --escapes, \\n is a line end, \\0 to \\7 are\n"
	"glyphs and \\xHH is a ROM code. --check prints the text as it was read.\n"
	"--width, --align or --scroll makes the text fill a field in one row, and leaves\n"
	"the cursor alone. Without TEXT, each line of the standard input replaces the last.\n"
	"--scroll runs until stopped, and moves a text that does not fit round and round.\n"
	"With --rest, the text stops for so long at its start and at its end.",
	.options = { "align=" ALIGNMENTS, "at=", "check", "clear", "escapes", "file=FILE",
		     "interval=", "rest=", "scroll", "width=" },
	.max_args = ANY,
	.run = cmd_print,
};
