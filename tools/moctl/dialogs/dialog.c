// SPDX-License-Identifier: GPL-2.0
/* The loop that every dialog shares: frames, keys and the timeout. */

#include "dialog.h"

struct run {
	struct dialog *dialog;
	const struct dialog_kind *kind;
	void *state;
	uint64_t deadline;
	bool begun;
	bool refused;		/* the last frame was, so the glass shows an older one */
};

void dialog_draw_by(struct dialog *dialog, uint64_t deadline)
{
	dialog->due = min(dialog->due, deadline);
}

/* What enter and esc usually do. */
void dialog_end_by(struct dialog *dialog, unsigned int action)
{
	if (action == KEY_ENTER)
		dialog->outcome = ANSWERED;
	else if (action == KEY_ESC)
		dialog->outcome = DECLINED;
}

static int draw_frame(struct run *run)
{
	struct dialog *dialog = run->dialog;
	struct canvas canvas;

	/* The size may have changed. */
	if (display_refresh(dialog->display))
		return -1;
	if (run->kind->needs_two_rows && dialog->display->info.rows < 2) {
		errno = EINVAL;
		return fail("a question and its answer need two rows, and this display has one");
	}
	if (canvas_begin(&canvas, dialog->display))
		return -1;
	dialog->due = NEVER;
	canvas_overlay(&canvas, MOLCD_OVERLAY_KEYS | (dialog->urgent ? MOLCD_OVERLAY_URGENT : 0));
	run->kind->draw(dialog, run->state, &canvas);
	return canvas_write(&canvas);
}

/* A dialog that is on show outlasts a lock. */
static int show(struct run *run)
{
	run->refused = draw_frame(run);
	if (run->refused && (errno != EPERM || !run->begun))
		return -1;
	if (run->refused)
		run->dialog->due = deadline_after(LOCKED_RETRY_MS);
	run->begun = true;
	return 0;
}

static bool is_arrow(unsigned int action)
{
	return action == KEY_UP || action == KEY_DOWN || action == KEY_LEFT || action == KEY_RIGHT;
}

/* One key at a time, so that each acts on a frame that has been drawn. */
static int take_key(struct run *run)
{
	struct dialog *dialog = run->dialog;
	struct molcd_key key;
	unsigned int action;
	bool repeat;
	int ret = display_read_key(dialog->display, &key);

	if (ret <= 0)
		return ret;
	run->deadline = deadline_after(dialog->timeout_ms);
	action = keymap_action(&dialog->keymap, key.code);
	repeat = key.flags & MOLCD_KEY_REPEAT;
	if (run->refused || (repeat && !is_arrow(action)))
		return 0;
	if (dialog->marquee.due == NEVER)
		marquee_restart(&dialog->marquee);
	run->kind->press(dialog, run->state, action, repeat);
	dialog->due = 0;
	return 0;
}

static int wait_for_news(struct run *run)
{
	struct dialog *dialog = run->dialog;
	struct pollfd files[1 + DIALOG_FILES] = { { .fd = dialog->display->fd, .events = POLLIN } };
	uint64_t next = min(dialog->due, dialog->serve_by);

	memcpy(files + 1, dialog->files, sizeof(dialog->files));
	if (display_wait(dialog->display, files, ARRAY_SIZE(files), min(next, run->deadline)))
		return -1;
	if (files[0].revents)
		return take_key(run);
	if (!ms_until(run->deadline))
		dialog->outcome = TIMED_OUT;
	return 0;
}

/* Returns when the dialog has an outcome. Its overlay stays until the display is closed. */
int dialog_run(struct dialog *dialog, const struct dialog_kind *kind, void *state)
{
	struct run run = { dialog, kind, state, .deadline = deadline_after(dialog->timeout_ms) };

	if (!kind->works_without_keys &&
	    display_require(dialog->display, MOLCD_CAP_KEYPAD, "keypad"))
		return -1;
	dialog->outcome = STILL_OPEN;
	dialog->marquee = DIALOG_MARQUEE(kind->marquee_rounds);
	dialog->due = 0;
	dialog->serve_by = NEVER;
	for (int i = 0; i < DIALOG_FILES; i++)
		dialog->files[i].fd = -1;

	while (dialog->outcome == STILL_OPEN) {
		if (kind->serve && kind->serve(dialog, state))
			return -1;
		if (!ms_until(dialog->due) && show(&run))
			return -1;
		if (dialog->outcome == STILL_OPEN && wait_for_news(&run))
			return -1;
	}
	return 0;
}
