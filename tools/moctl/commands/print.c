// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"
#include "formats/layout.h"

#define ALIGNMENTS		"left, center, right"
#define DEFAULT_INTERVAL	"0.3"
#define LOCKED_RETRY_MS		250
#define INPUT_SIZE		4096

/* A part of one row, which a text replaces whole. */
struct field {
	struct display *display;
	struct point at;
	unsigned int width;	/* at most: it ends at the edge, wherever that is now */
	unsigned int alignment;
	bool escapes;
	bool clear;		/* the next frame clears the screen first */
	struct line line;
	unsigned int step_ms;	/* 0 unless it scrolls */
	size_t step;
	uint64_t next_step;
};

/* The standard input, of which a line may have come only in part. */
struct input {
	int fd;			/* -1 after its end */
	char bytes[INPUT_SIZE];
	size_t length;
	bool after_return;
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
	if (canvas_text(&canvas, text, option(call, "escapes"))) {
		canvas_discard(&canvas);
		return -1;
	}
	return canvas_send(&canvas);
}

/* Without --at, a field begins at the cursor. */
static int place_field(struct field *field, const char *place)
{
	struct molcd_screen screen;

	if (place)
		return parse_place(field->display, place, &field->at);
	if (field->clear)
		return 0;
	if (display_ioctl(field->display, "reading the screen", MOLCD_GET_SCREEN, &screen))
		return -1;
	field->at = (struct point){ screen.x, screen.y };
	return 0;
}

static int parse_field(struct field *field, const struct call *call)
{
	const char *width = option(call, "width"), *align = option(call, "align");
	const char *interval = option(call, "interval");

	*field = (struct field){
		.display = call->display,
		.escapes = option(call, "escapes"),
		.clear = option(call, "clear"),
		.next_step = NEVER,
	};
	if (place_field(field, option(call, "at")))
		return -1;
	field->width = MOLCD_MAX_COLS;
	if (width && parse_number("--width", width, 1, call->display->info.cols - field->at.x,
				  &field->width))
		return -1;
	if (align && !strcasecmp(align, "centre"))
		align = "center";
	if (parse_choice("--align", align ?: "left", ALIGNMENTS, &field->alignment))
		return -1;
	if (!option(call, "scroll"))
		return 0;
	if (parse_seconds("--interval", interval ?: DEFAULT_INTERVAL, &field->step_ms))
		return -1;
	return field->step_ms ? 0 : fail("--interval must be more than 0");
}

/* One write, which leaves the cursor where other writers have it. */
static int draw_field(struct field *field)
{
	const struct molcd_info *info = &field->display->info;
	uint32_t cells[MOLCD_MAX_COLS];
	unsigned int width = 0;
	struct canvas canvas;

	if (display_refresh(field->display))
		return -1;
	if (field->at.x < info->cols && field->at.y < info->rows)
		width = min(field->width, info->cols - field->at.x);
	if (field->step_ms && field->line.length > width)
		line_rotate(&field->line, field->step++, cells, width);
	else
		line_align(&field->line, field->alignment, cells, width);
	field->next_step = deadline_after(field->step_ms);

	if (canvas_begin(&canvas, field->display))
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

static bool is_same_line(const struct line *a, const struct line *b)
{
	return a->cells && a->length == b->length &&
	       !memcmp(a->cells, b->cells, a->length * sizeof(*a->cells));
}

/* A marquee that is given its text again goes on from where it is. */
static int set_text(struct field *field, const char *text)
{
	struct line line;
	bool same;

	if (line_parse(&line, text, field->escapes))
		return -1;
	same = is_same_line(&field->line, &line);
	line_free(&field->line);
	field->line = line;
	if (!same || !field->step_ms) {
		field->step = 0;
		field->next_step = 0;
	}
	return 0;
}

/* One bad line does not end a feed that may run for months. */
static void take_line(struct field *field, struct input *input)
{
	size_t length = input->length;
	struct text text;

	/* A line that filled the buffer may have been cut inside a character. */
	if (length == sizeof(input->bytes)) {
		do
			length--;
		while (length && (input->bytes[length] & 0xc0) == 0x80);
	}
	input->length = 0;
	if (text_decode(&text, "standard input", input->bytes, length) ||
	    set_text(field, text.data))
		note("%s", failure());
	text_free(&text);
}

/* A carriage return ends a line too, as in the output of a progress meter. */
static void take_byte(struct field *field, struct input *input, char byte)
{
	bool ends_crlf = byte == '\n' && input->after_return;

	input->after_return = byte == '\r';
	if (ends_crlf)
		return;
	if (byte == '\n' || byte == '\r')
		take_line(field, input);
	else if (input->length < sizeof(input->bytes))
		input->bytes[input->length++] = byte;
}

/* Of the lines that have come at once, the last counts. A long line loses its end. */
static int read_input(struct field *field, struct input *input)
{
	char chunk[INPUT_SIZE];
	ssize_t count = read(input->fd, chunk, sizeof(chunk));

	if (count < 0)
		return errno == EAGAIN ? 0 : fail("cannot read the input: %s", strerror(errno));
	if (memchr(chunk, '\0', count))
		return fail("the input has a NUL byte; if it is UTF-16, convert it with iconv");
	for (ssize_t i = 0; i < count; i++)
		take_byte(field, input, chunk[i]);
	if (!count && input->length)
		take_line(field, input);
	if (!count)
		input->fd = -1;
	return 0;
}

static int run_field(struct field *field, bool follows_input)
{
	struct input input = { .fd = follows_input ? STDIN_FILENO : -1 };

	while (input.fd >= 0 || field->next_step != NEVER) {
		struct pollfd event = { .fd = input.fd, .events = POLLIN };

		if (display_wait(field->display, &event, 1, field->next_step))
			return -1;
		if (event.revents && read_input(field, &input))
			return -1;
		if (ms_until(field->next_step) || !draw_field(field))
			continue;
		/* A field that stays anyway waits for the end of a lock. */
		if (errno != EPERM || (input.fd < 0 && !field->step_ms))
			return -1;
		field->next_step = deadline_after(LOCKED_RETRY_MS);
	}
	return display_drain(field->display);
}

static bool reads_lines(const struct call *call)
{
	const char *file = option(call, "file");

	if (file)
		return !call->count && !strcmp(file, "-");
	return !call->count;
}

static int set_given_text(struct field *field, const struct call *call)
{
	struct text text;
	int ret;

	if (call_text(call, 0, ' ', &text))
		return -1;
	ret = set_text(field, text.data);
	text_free(&text);
	return ret;
}

static int print_field(struct call *call)
{
	struct field field;
	int ret;

	if (option(call, "check"))
		return BAD_USAGE;
	if (call_open(call, true) || parse_field(&field, call))
		return -1;
	if (!reads_lines(call) && set_given_text(&field, call))
		return -1;
	ret = run_field(&field, reads_lines(call));
	line_free(&field.line);
	return ret;
}

static int cmd_print(struct call *call)
{
	struct text text;
	int ret;

	if (option(call, "interval") && !option(call, "scroll"))
		return BAD_USAGE;
	if (option(call, "scroll") || option(call, "align") || option(call, "width"))
		return print_field(call);
	if (!call->count && !option(call, "file") && !option(call, "clear") && !option(call, "at"))
		return BAD_USAGE;
	if (call_text(call, 0, ' ', &text))
		return -1;
	ret = print_text(call, text.data);
	text_free(&text);
	return ret;
}

COMMAND(print) = {
	.summary = "write text, or keep a field or marquee up to date",
	.usage = "[--clear] [--at X,Y] [--escapes] TEXT... | --file FILE\n"
		 "[--at X,Y] [--width N] [--align left|center|right] [TEXT...]\n"
		 "[--at X,Y] [--width N] --scroll [--interval SECONDS] [TEXT...]\n"
		 "--check --file FILE",
	.details =
	"Text goes on from the cursor, and is cut at the edge unless wrap is on.\n"
	"Columns and rows count from 0. With --escapes, \\n is a line end, \\0 to \\7 are\n"
	"glyphs and \\xHH is a ROM code. --check prints the text as it was read.\n"
	"--width, --align or --scroll makes the text fill a field in one row, and leaves\n"
	"the cursor alone. Without TEXT, each line of the standard input replaces the last.\n"
	"--scroll runs until stopped, and moves a text that does not fit.",
	.options = { "align=" ALIGNMENTS, "at=", "check", "clear", "escapes", "file=FILE",
		     "interval=", "scroll", "width=" },
	.max_args = ANY,
	.run = cmd_print,
};
