// SPDX-License-Identifier: GPL-2.0

#include "page.h"

#include "text/escapes.h"

void page_run_begin(struct page_run *run, const char *command, unsigned int limit_ms)
{
	*run = (struct page_run){
		.command = command, .output = -1, .deadline = deadline_after(limit_ms),
	};
}

static void close_output(struct page_run *run)
{
	if (run->output >= 0)
		close(run->output);
	run->output = -1;
}

void page_run_end(struct page_run *run, const struct job *job)
{
	job_stop(job);
	close_output(run);
	run->state = RUN_OVER;
	run->deadline = NEVER;
}

static void read_output(struct page_run *run)
{
	ssize_t count = read(run->output, run->bytes + run->length,
			     sizeof(run->bytes) - run->length);

	if (count > 0)
		run->length += count;
	else if (!count)
		close_output(run);
}

/*
 * Takes a run as far as it can go now. It starts only when the last run of the same
 * @job has gone, so that commands which cannot be killed do not pile up.
 */
void page_run_follow(struct page_run *run, struct job *job)
{
	bool over = false;

	if (run->state == RUN_WAITS && !job_runs(job)) {
		run->state = RUN_STARTED;
		if (job_start(job, run->command, &run->output)) {
			strcpy(run->trouble, "not run");
			over = true;
		}
	} else if (run->state == RUN_STARTED) {
		over = !job_runs(job);
		read_output(run);
		if (run->length == sizeof(run->bytes))
			over = true;
		else if (over && job->status)
			snprintf(run->trouble, sizeof(run->trouble), "exit %d", job->status);
	}
	if (!over && !ms_until(run->deadline)) {
		strcpy(run->trouble, "timeout");
		over = true;
	}
	if (over)
		page_run_end(run, job);
}

/* Cuts @text after @rows lines, and makes a colour of each sequence that is about overlays. */
static void confine(char *text, unsigned int rows)
{
	struct mo_escape escape = { 0 };

	for (; *text; text++) {
		if (*text == '\n' && !--rows)
			break;
		if (mo_escape_feed(&escape, *text, false) == MO_TOKEN_CONTROL &&
		    escape.marker == '<' && *text == 'o')
			*text = 'm';
	}
	*text = '\0';
}

static void draw_bytes(struct canvas *canvas, const char *bytes, size_t length, unsigned int rows)
{
	struct text text;

	/* Neither of these fails, for such a text. */
	text_decode(&text, "page", bytes, length, TEXT_FED);
	confine(text.data, rows);
	canvas_text(canvas, text.data, NO_ESCAPES);
	canvas_reset_modes(canvas);
	text_free(&text);
}

/* Without output, a page that is slow or has failed names its command. */
void page_run_draw(const struct page_run *run, struct canvas *canvas)
{
	struct size size = display_size(canvas->display);

	if (run->length) {
		draw_bytes(canvas, run->bytes, run->length, size.rows);
		if (*run->trouble)
			canvas_row(canvas, (struct point){ size.cols - 1, size.rows - 1 },
				   (uint32_t []){ '!' }, 1);
	} else if (run->state != RUN_OVER || *run->trouble) {
		draw_bytes(canvas, run->command, strlen(run->command), 1);
		canvas_move(canvas, 0, size.rows - 1);
		canvas_text(canvas, *run->trouble ? run->trouble : "...", NO_ESCAPES);
		canvas_erase_rest_of_row(canvas);
	}
}
