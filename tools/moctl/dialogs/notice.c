// SPDX-License-Identifier: GPL-2.0
/* A message in the middle of the screen, shown page by page if it is long. */

#include "dialog.h"

#define PAGE_MS		3000

struct notice {
	unsigned int page;
	uint64_t turn_at;
};

/* Blank rows at the end do not count. */
static unsigned int count_rows(const struct dialog *dialog)
{
	struct line rest = dialog->prompt;
	unsigned int rows = 0;

	for (unsigned int row = 1; rest.length; row++)
		if (line_take_row(&rest, dialog->display->info.cols).length)
			rows = row;
	return rows;
}

static unsigned int count_pages(const struct dialog *dialog)
{
	return max(DIV_ROUND_UP(count_rows(dialog), dialog->display->info.rows), 1U);
}

static void draw_page(const struct dialog *dialog, struct canvas *canvas, unsigned int page)
{
	struct size size = display_size(dialog->display);
	unsigned int rows = count_rows(dialog);
	struct line rest = dialog->prompt;
	uint32_t cells[MOLCD_MAX_COLS];

	for (unsigned int y = 0; y < page * size.rows; y++)
		line_take_row(&rest, size.cols);
	for (unsigned int y = rows < size.rows ? (size.rows - rows) / 2 : 0; y < size.rows; y++) {
		struct line row = line_take_row(&rest, size.cols);

		line_align(&row, ALIGN_CENTER, cells, size.cols);
		canvas_row(canvas, (struct point){ 0, y }, cells, size.cols);
	}
}

static int send_page(const struct dialog *dialog, unsigned int page)
{
	struct canvas canvas;

	if (canvas_begin(&canvas, dialog->display))
		return -1;
	canvas_overlay(&canvas, dialog->urgent ? MOLCD_OVERLAY_URGENT : 0);
	draw_page(dialog, &canvas, page);
	return canvas_send(&canvas);
}

/* Returns the time that it takes to read the prompt as a notice. */
unsigned int notice_usual_ms(const struct dialog *dialog)
{
	return count_pages(dialog) * PAGE_MS;
}

/*
 * Shows the prompt until the timeout, and leaves the keys to others. The pages share
 * the time. One whose turn is over before the wire is free is left out.
 */
int notice_show(const struct dialog *dialog)
{
	unsigned int pages = count_pages(dialog), total_ms = dialog->timeout_ms, missed = 0;
	uint64_t start = now_ms();

	for (uint64_t page = 0; !total_ms || page < pages; page++) {
		uint64_t end = total_ms ? start + (page + 1) * total_ms / pages :
					  deadline_after(pages > 1 ? PAGE_MS : 0);

		if (page && !ms_until(end))
			missed++;
		/* A message that is on show outlasts a lock. */
		else if (send_page(dialog, page % pages) && (!page || errno != EPERM))
			return -1;
		do {
			if (display_wait(dialog->display, NULL, 0, end))
				return -1;
		} while (ms_until(end));
	}
	if (missed)
		note("--for left no time for %u of the %u pages", missed, pages);
	return 0;
}

static void draw_notice(struct dialog *dialog, void *state, struct canvas *canvas)
{
	unsigned int pages = count_pages(dialog);
	struct notice *notice = state;

	if (!ms_until(notice->turn_at)) {
		notice->page++;
		notice->turn_at = deadline_after(PAGE_MS);
	}
	draw_page(dialog, canvas, notice->page % pages);
	if (pages > 1)
		dialog_draw_by(dialog, notice->turn_at);
}

static void press_in_notice(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	if (!repeat)
		dialog->outcome = ANSWERED;
}

/* Shows the prompt until any key is pressed. */
int dialog_notice(struct dialog *dialog)
{
	static const struct dialog_kind kind = { .draw = draw_notice, .press = press_in_notice };

	return dialog_run(dialog, &kind, &(struct notice){ .turn_at = deadline_after(PAGE_MS) });
}
