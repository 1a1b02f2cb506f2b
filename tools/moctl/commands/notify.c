// SPDX-License-Identifier: GPL-2.0
/* notify: a message in an overlay, which the driver takes away when this program ends. */

#include "command.h"
#include "display/canvas.h"

#define PAGE_MS		3000

/* Blank rows at the end do not count. */
static unsigned int count_rows(struct line rest, unsigned int cols)
{
	unsigned int rows = 0;

	for (unsigned int row = 1; rest.length; row++)
		if (line_take_row(&rest, cols).length)
			rows = row;
	return rows;
}

/* Takes one screenful off @rest, and shows it from row @top on, in a new overlay. */
static int show_page(struct display *display, struct line *rest, unsigned int top)
{
	struct size size = display_size(display);
	uint32_t cells[MOLCD_MAX_COLS];
	struct canvas canvas;

	if (canvas_begin(&canvas, display))
		return -1;
	canvas_overlay(&canvas, 0);
	for (unsigned int y = top; y < size.rows; y++) {
		struct line row = line_take_row(rest, size.cols);

		line_align(&row, ALIGN_CENTER, cells, size.cols);
		canvas_row(&canvas, (struct point){ 0, y }, cells, size.cols);
	}
	return canvas_send(&canvas);
}

/* The pages share the time. One whose turn is over before the wire is free is left out. */
static int show_message(struct display *display, const struct line *message, const char *seconds)
{
	struct size size = display_size(display);
	unsigned int rows = count_rows(*message, size.cols);
	unsigned int pages = max(DIV_ROUND_UP(rows, size.rows), 1U), missed = 0;
	unsigned int total_ms = pages * PAGE_MS;
	uint64_t start = now_ms();
	struct line rest = *message;

	if (seconds && parse_seconds("--for", seconds, &total_ms))
		return -1;
	for (uint64_t page = 0; !total_ms || page < pages; page++) {
		uint64_t end = total_ms ? start + (page + 1) * total_ms / pages :
					  deadline_after(pages > 1 ? PAGE_MS : 0);

		if (page % pages == 0)
			rest = *message;
		if (page && !ms_until(end)) {
			for (unsigned int y = 0; y < size.rows; y++)
				line_take_row(&rest, size.cols);
			missed++;
		} else if (show_page(display, &rest, pages > 1 ? 0 : (size.rows - rows) / 2)) {
			/* A message that is on show outlasts a lock. */
			if (!page || errno != EPERM)
				return -1;
		}
		do {
			if (display_wait(display, NULL, 0, end))
				return -1;
		} while (ms_until(end));
	}
	if (missed)
		note("--for left no time for %u of the %u pages", missed, pages);
	return 0;
}

/* Puts the bar of --bar, if there is one, in a row of its own below @text. */
static int read_message(const struct call *call, const char *text, struct line *message)
{
	const char *reading = option(call, "bar");
	char *whole = allocate(strlen(text) + NAME_SIZE), *end = stpcpy(whole, text);
	double share;
	int ret = reading ? parse_reading(reading, 100, &share) : 0;

	if (reading && !ret)
		sprintf(end, "\n\033[<%.3f;1b", share);
	if (!ret)
		ret = line_parse(message, whole, call_escapes(call), call->display->info.cols);
	free(whole);
	return ret;
}

static int cmd_notify(struct call *call)
{
	struct line message;
	struct text text;
	int ret = call_message(call, &text);

	if (ret)
		return ret;
	ret = read_message(call, text.data, &message);
	text_free(&text);
	if (ret)
		return ret;
	ret = show_message(call->display, &message, option(call, "for"));
	free(message.cells);
	return ret;
}

COMMAND(notify) = {
	.summary = "show a message over the screen for a while",
	.usage = "[--for SECONDS] [--bar PERCENT] [--escapes] TEXT... | --file FILE",
	.details =
	"Other programs go on drawing underneath. A long message is shown page by page.\n"
	"It stays for 3 seconds a page, or SECONDS in all; 0 means until stopped.",
	.options = { "bar=", "escapes", "file=FILE", "for=" },
	.max_args = ANY,
	.access = WRITES,
	.run = cmd_notify,
};
