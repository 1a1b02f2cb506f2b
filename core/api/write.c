// SPDX-License-Identifier: GPL-2.0
/* Feeds one write() into a draft of the screen, so that it counts whole or not at all. */

#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "display.h"

#define MO_CHUNK		256
#define MO_WRITE_ATTEMPTS	16
/* A write holds up all other writers until it ends. */
#define MO_MAX_WRITE		SZ_16M
/* This much is taken in a moment, so a program never sees EINTR for a screen of text. */
#define MO_SHORT_WRITE		SZ_64K

/* A signal, or the freezer, interrupts a write once it has @done more than a short one. */
static int mo_check_signals(size_t done)
{
	if (fatal_signal_pending(current))
		return -EINTR;
	if (done > MO_SHORT_WRITE && signal_pending(current))
		return -ERESTARTSYS;
	return 0;
}

/* Returns -EAGAIN if a page of the buffer is not in memory. */
static int mo_feed(struct mo_file *lcd, struct mo_screen *screen, struct iov_iter *from)
{
	size_t count = iov_iter_count(from);
	u8 chunk[MO_CHUNK];

	while (iov_iter_count(from)) {
		size_t length = min(iov_iter_count(from), sizeof(chunk));
		int err = mo_check_signals(count - iov_iter_count(from));
		bool copied;

		if (err)
			return err;
		if (mo_loop_is_closing(&lcd->display->loop))
			return -ENODEV;

		pagefault_disable();
		copied = copy_from_iter_full(chunk, length, from);
		pagefault_enable();
		if (!copied)
			return -EAGAIN;

		mo_stream_feed(&lcd->writer.stream, screen, chunk, length);
		if (iov_iter_count(from))
			cond_resched();
	}
	return 0;
}

static int mo_try_write(struct mo_file *lcd, struct iov_iter *from)
{
	struct mo_control *control = &lcd->display->control;
	struct mo_draft *draft = mo_edit_begin(control);
	struct mo_stream *stream = &lcd->writer.stream;
	int err;

	if (IS_ERR(draft))
		return PTR_ERR(draft);

	draft->writer = &lcd->writer;
	draft->stream = *stream;
	mo_stream_begin(stream, &draft->screen);
	err = mo_feed(lcd, &draft->screen, from);
	if (!err) {
		mo_stream_end(stream, &draft->screen);
		err = mo_edit_commit(control, &stream->effects);
	}
	if (err)
		*stream = draft->stream;
	mo_screen_unlock(control);
	return err;
}

/* Brings the rest of the buffer into memory. */
static int mo_fault_in(struct iov_iter *from)
{
	size_t count = iov_iter_count(from);

	while (iov_iter_count(from)) {
		size_t length = min_t(size_t, iov_iter_count(from), SZ_1M);
		size_t missing = fault_in_iov_iter_readable(from, length);
		int err = mo_check_signals(count - iov_iter_count(from));

		if (err)
			return err;
		if (missing)
			return -EFAULT;
		iov_iter_advance(from, length);
		cond_resched();
	}
	return 0;
}

/* A page fault can take for ever, so it is served without the screen lock, and we start over. */
int mo_file_write(struct mo_file *lcd, struct iov_iter *from)
{
	size_t count = iov_iter_count(from);
	unsigned int attempt;
	int err;

	if (count > MO_MAX_WRITE)
		return -EMSGSIZE;

	for (attempt = 0; attempt < MO_WRITE_ATTEMPTS; attempt++) {
		err = mo_try_write(lcd, from);
		if (err != -EAGAIN)
			return err;
		err = mo_fault_in(from);
		if (err)
			return err;
		iov_iter_revert(from, count);
	}
	/* The buffer does not stay in memory as a whole. */
	return -ENOMEM;
}
