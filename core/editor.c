// SPDX-License-Identifier: GPL-2.0
/* Changes to the screen, each made on a draft and then taken whole or not at all. */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "display.h"

/* Rounded down: with the timer's own rounding, a bare clear waits at most 20 ms. */
#define MO_HOLD_JIFFIES		(15 * HZ / 1000)
#define MO_CHUNK		256
#define MO_WRITE_ATTEMPTS	16

/* Releases edit_lock if it fails. */
static int mo_edit_allocate(struct mo_display *display)
{
	display->editor.draft = kmalloc(sizeof(*display->editor.draft), GFP_KERNEL);
	if (display->editor.draft)
		return 0;

	mutex_unlock(&display->edit_lock);
	return -ENOMEM;
}

int mo_edit_lock(struct mo_display *display)
{
	if (mutex_lock_killable(&display->edit_lock))
		return -EINTR;
	if (!READ_ONCE(display->closing))
		return mo_edit_allocate(display);

	mutex_unlock(&display->edit_lock);
	return -ENODEV;
}

void mo_edit_unlock(struct mo_display *display)
{
	kfree(display->editor.draft);
	display->editor.draft = NULL;
	mutex_unlock(&display->edit_lock);
}

static struct mo_screen *mo_edit_draft(struct mo_display *display)
{
	struct mo_editor *editor = &display->editor;

	lockdep_assert_held(&display->edit_lock);

	editor->draft->screen = editor->screen;
	editor->draft->rom = editor->rom;
	editor->draft->frame = display->request.frame;
	editor->draft->draws_shape = false;
	return &editor->draft->screen;
}

static bool mo_glyphs_differ(const struct mo_screen *a, const struct mo_screen *b)
{
	return b->user_slots & ~a->user_slots || a->bank_loads != b->bank_loads ||
	       memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs));
}

static bool mo_text_differs(struct mo_display *display)
{
	const struct mo_screen *screen = &display->editor.screen;
	const struct mo_frame *frame = &display->request.frame;
	const struct mo_draft *draft = display->editor.draft;

	return screen->touched != draft->screen.touched ||
	       memcmp(screen->cells, draft->screen.cells, sizeof(screen->cells)) ||
	       memcmp(frame->codes, draft->frame.codes, sizeof(frame->codes));
}

static bool mo_lock_forbids_draft(struct mo_display *display, const struct mo_effects *effects)
{
	const struct mo_screen *after = &display->editor.draft->screen;
	const struct mo_screen *before = &display->editor.screen;
	u8 lock = mo_setting_get(display, MO_DATA_LOCK);

	if (!lock)
		return false;

	return (lock & MOLCD_LOCK_DISPLAY && mo_text_differs(display)) ||
	       (mo_glyphs_differ(before, after) &&
		mo_settings_lock_forbids(display, MO_CMD_GLYPH)) ||
	       ((before->underline != after->underline || before->blink != after->blink) &&
		mo_settings_lock_forbids(display, MO_CMD_UNDERLINE_ON)) ||
	       ((effects->flash || effects->backlight != MO_BACKLIGHT_KEEP) &&
		mo_settings_lock_forbids(display, MO_CMD_BACKLIGHT_ON)) ||
	       (effects->reset && mo_data_lock_bars_reset(display));
}

/*
 * A shell sends a form feed and its rows in separate writes. So while a cleared
 * screen has been filled only up to the start of a row, the rest is left on the
 * glass for a moment, in case it comes back unchanged.
 */
static void mo_edit_hold(struct mo_display *display, bool cleared)
{
	const struct mo_screen *screen = &display->editor.screen;
	struct mo_request *request = &display->request;
	unsigned int cells = mo_cells(screen->size);
	unsigned int from = min_t(u32, screen->y, screen->size.rows) * screen->size.cols;
	bool holding = request->hold != MO_DEFER_NONE;

	if ((!cleared && !holding) || screen->x || from == cells ||
	    memchr_inv(request->frame.codes + from, ' ', cells - from)) {
		request->hold = MO_DEFER_NONE;
		return;
	}
	if (!holding)
		request->hold_until = jiffies + MO_HOLD_JIFFIES;
	request->hold = from;
}

static int mo_edit_commit(struct mo_display *display, const struct mo_effects *effects)
{
	bool may_define = !mo_settings_lock_forbids(display, MO_CMD_GLYPH);
	struct mo_editor *editor = &display->editor;
	struct mo_frame *frame = &editor->draft->frame;

	mo_frame_render(frame, &editor->draft->screen, editor->draft->rom, may_define);
	if (mo_lock_forbids_draft(display, effects))
		return -EPERM;
	if (editor->draft->draws_shape &&
	    frame->missing_shapes > display->request.frame.missing_shapes)
		return may_define ? -ENOSPC : -EPERM;

	spin_lock_irq(&display->lock);
	if (display->closing) {
		spin_unlock_irq(&display->lock);
		return -ENODEV;
	}
	editor->screen = editor->draft->screen;
	editor->rom = editor->draft->rom;
	display->request.frame = *frame;
	display->stats.frames++;
	mo_edit_hold(display, effects->cleared);
	if (effects->reset)
		display->request.restore = MO_RESTORE_RESET;
	mo_link_kick(display);
	spin_unlock_irq(&display->lock);

	mo_settings_post_effects(display, effects);
	return 0;
}

static int mo_edit_commit_plain(struct mo_display *display)
{
	static const struct mo_effects none;

	display->editor.draft->screen.previewed = NULL;
	return mo_edit_commit(display, &none);
}

/* Returns the draft, or an ERR_PTR(). */
struct mo_screen *mo_edit_begin(struct mo_display *display)
{
	int err = mo_edit_lock(display);

	return err ? ERR_PTR(err) : mo_edit_draft(display);
}

/* Takes the draft, unless there is an @err already. */
int mo_edit_end(struct mo_display *display, int err)
{
	err = err ?: mo_edit_commit_plain(display);
	mo_edit_unlock(display);
	return err;
}

/* Returns -EAGAIN if a page is not present. */
static int mo_edit_feed(struct mo_display *display, struct mo_stream *stream,
			struct iov_iter *from)
{
	u8 chunk[MO_CHUNK];

	while (iov_iter_count(from)) {
		size_t length = min(iov_iter_count(from), sizeof(chunk));
		bool copied;

		if (fatal_signal_pending(current))
			return -EINTR;
		if (READ_ONCE(display->closing))
			return -ENODEV;

		pagefault_disable();
		copied = copy_from_iter_full(chunk, length, from);
		pagefault_enable();
		if (!copied)
			return -EAGAIN;

		mo_stream_feed(stream, &display->editor.draft->screen, chunk, length);
		if (iov_iter_count(from))
			cond_resched();
	}
	return 0;
}

static int mo_edit_try_write(struct mo_display *display, struct mo_stream *stream,
			     struct iov_iter *from)
{
	struct mo_screen *draft = mo_edit_begin(display);
	int err;

	if (IS_ERR(draft))
		return PTR_ERR(draft);

	display->editor.draft->stream = *stream;
	mo_stream_begin(stream, draft);
	err = mo_edit_feed(display, stream, from);
	if (!err) {
		mo_stream_end(stream, draft);
		err = mo_edit_commit(display, &stream->effects);
	}
	if (err)
		*stream = display->editor.draft->stream;
	mo_edit_unlock(display);
	return err;
}

static int mo_edit_fault_in(struct iov_iter *from)
{
	while (iov_iter_count(from)) {
		size_t length = min_t(size_t, iov_iter_count(from), SZ_1M);
		size_t missing = fault_in_iov_iter_readable(from, length);

		if (fatal_signal_pending(current))
			return -EINTR;
		if (missing)
			return -EFAULT;
		iov_iter_advance(from, length);
		cond_resched();
	}
	return 0;
}

/* A page fault can take for ever, so none is served under edit_lock: the write starts over. */
int mo_edit_write(struct mo_display *display, struct mo_stream *stream, struct iov_iter *from)
{
	size_t count = iov_iter_count(from);
	unsigned int attempt;
	int err;

	for (attempt = 0; attempt < MO_WRITE_ATTEMPTS; attempt++) {
		err = mo_edit_try_write(display, stream, from);
		if (err != -EAGAIN)
			return err;
		err = mo_edit_fault_in(from);
		if (err)
			return err;
		iov_iter_revert(from, count);
	}
	/* The buffer does not stay in memory as a whole. */
	return -ENOMEM;
}

/* Bytes that began a character which never came are ROM codes after all. */
void mo_edit_close(struct mo_display *display, struct mo_stream *stream)
{
	struct mo_screen *draft;

	if (stream->utf8_len <= 1)
		return;
	draft = mo_edit_begin(display);
	if (IS_ERR(draft))
		return;

	mo_stream_begin(stream, draft);
	mo_stream_close(stream, draft);
	mo_edit_end(display, 0);
}

/*
 * Shows a message of the driver's own. A greeting, which stays @until_written,
 * comes before any writer; a farewell must not wait for one.
 */
void mo_edit_announce(struct mo_display *display, const char *text, bool until_written)
{
	struct mo_stream *stream;
	struct mo_screen *draft;

	if (until_written)
		mutex_lock(&display->edit_lock);
	else if (!mutex_trylock(&display->edit_lock))
		return;
	if (mo_edit_allocate(display))
		return;

	draft = mo_edit_draft(display);
	stream = &display->editor.draft->stream;
	memset(stream, 0, sizeof(*stream));
	mo_stream_begin(stream, draft);
	mo_stream_feed(stream, draft, text, strlen(text));
	mo_stream_close(stream, draft);
	draft->boot_message = until_written;
	mo_edit_commit(display, &stream->effects);
	mo_edit_unlock(display);
}

/* Follows display->identity, and drops what the model cannot hold. */
void mo_edit_resize(struct mo_display *display)
{
	struct mo_screen *draft = mo_edit_draft(display);

	mo_screen_resize(draft, display->identity.size);
	if (draft->bank >= display->identity.model->family->banks)
		draft->bank_slots = 0;
	mo_edit_commit_plain(display);
}

/* Characters that had to do without a glyph get one once the lock allows. */
void mo_edit_lock_changed(struct mo_display *display)
{
	mo_edit_draft(display);
	mo_frame_drop_spare_glyphs(&display->editor.draft->frame);
	mo_edit_commit_plain(display);
}
