// SPDX-License-Identifier: GPL-2.0
/*
 * Gets the bytes of one write() from user space, so that it counts whole or not
 * at all. A page fault can take for ever, so no lock is held meanwhile.
 */

#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "display.h"

/* Other writers wait for a write of up to this many bytes, and so may any other task. */
#define MO_CHUNK		SZ_1K
#define MO_MAX_WRITE		SZ_16M
/* This much is taken in a moment, so a program never sees EINTR for a screen of text. */
#define MO_UNINTERRUPTED	SZ_64K

static int mo_feed(struct mo_control *control, struct mo_draft *draft, struct iov_iter *from,
		   u8 *chunk)
{
	size_t done, length;

	for (done = 0; iov_iter_count(from); done += length) {
		if (fatal_signal_pending(current))
			return -EINTR;
		/* The freezer counts as a signal. */
		if (done > MO_UNINTERRUPTED && signal_pending(current))
			return -ERESTARTSYS;
		if (mo_control_is_closing(control))
			return -ENODEV;

		length = min_t(size_t, iov_iter_count(from), MO_CHUNK);
		if (!copy_from_iter_full(chunk, length, from))
			return -EFAULT;
		mo_draft_feed(draft, chunk, length);
		cond_resched();
	}
	return 0;
}

static int mo_write_in_chunks(struct mo_file *lcd, struct iov_iter *from, u8 *chunk)
{
	struct mo_control *control = &lcd->display->control;
	struct mo_draft *draft = mo_write_begin(control, lcd->writer);
	int err;

	if (IS_ERR(draft))
		return PTR_ERR(draft);

	err = mo_feed(control, draft, from, chunk);
	if (!err)
		err = mo_write_commit(control, draft);
	kfree(draft);
	return err;
}

int mo_file_write(struct mo_file *lcd, struct iov_iter *from)
{
	size_t count = iov_iter_count(from);
	u8 *chunk;
	int err;

	if (count > MO_MAX_WRITE)
		return -EMSGSIZE;
	chunk = kmalloc(min_t(size_t, count, MO_CHUNK), GFP_KERNEL_ACCOUNT);
	if (!chunk)
		return -ENOMEM;

	if (count > MO_CHUNK)
		err = mo_write_in_chunks(lcd, from, chunk);
	else if (copy_from_iter_full(chunk, count, from))
		err = mo_write(&lcd->display->control, lcd->writer, chunk, count);
	else
		err = -EFAULT;
	kfree(chunk);
	return err;
}
