// SPDX-License-Identifier: GPL-2.0
/* The file operations of /dev/lcd. */

#include <linux/compat.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "display.h"

/* Runs under the misc core's mutex, which keeps the display from going meanwhile. */
static int mo_open(struct inode *inode, struct file *file)
{
	struct mo_display *display = container_of(file->private_data, struct mo_display, misc);
	struct mo_file *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL_ACCOUNT);

	if (!lcd)
		return -ENOMEM;
	lcd->writer = mo_writer_create();
	if (!lcd->writer) {
		kfree(lcd);
		return -ENOMEM;
	}

	kref_get(&display->kref);
	lcd->display = display;
	file->private_data = lcd;
	return stream_open(inode, file);
}

static int mo_release(struct inode *inode, struct file *file)
{
	struct mo_file *lcd = file->private_data;

	mo_close_writer(&lcd->display->control, lcd->writer);
	mo_keypad_follow(lcd->display);
	mo_display_put(lcd->display);
	kfree(lcd);
	return 0;
}

/* With .write in place of this, a writev() would come piece by piece. */
static ssize_t mo_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct mo_file *lcd = iocb->ki_filp->private_data;
	struct mo_display *display = lcd->display;
	size_t count = iov_iter_count(from);
	int err;

	if (!count)
		return mo_control_is_closing(&display->control) ? -ENODEV : 0;

	/* Text cannot be laid out before the size is known. */
	err = mo_display_wait_identified(display);
	if (err)
		return err;
	err = mo_file_write(lcd, from);
	mo_led_follow(display);
	mo_keypad_follow(display);
	if (!err && (iocb->ki_flags & IOCB_DSYNC))
		err = mo_loop_flush(display->loop);
	return err ?: count;
}

static bool mo_has_news(struct mo_file *lcd)
{
	struct mo_control *control = &lcd->display->control;

	return mo_control_is_closing(control) || mo_next_key(control, lcd->writer, NULL);
}

/* Gives one key. */
static ssize_t mo_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct mo_file *lcd = iocb->ki_filp->private_data;
	struct mo_display *display = lcd->display;
	struct molcd_key key;

	if (!mo_writer_wants_keys(lcd->writer) || iov_iter_count(to) < sizeof(key))
		return -EINVAL;

	while (!mo_next_key(&display->control, lcd->writer, &key)) {
		if (mo_control_is_closing(&display->control))
			return -ENODEV;
		if (iocb->ki_filp->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(display->wait, mo_has_news(lcd)))
			return -ERESTARTSYS;
	}
	return copy_to_iter(&key, sizeof(key), to) == sizeof(key) ? sizeof(key) : -EFAULT;
}

static int mo_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct mo_file *lcd = file->private_data;

	return mo_loop_flush(lcd->display->loop);
}

/* A write never waits for room. */
static __poll_t mo_poll(struct file *file, poll_table *wait)
{
	struct mo_file *lcd = file->private_data;
	struct mo_control *control = &lcd->display->control;

	poll_wait(file, &lcd->display->wait, wait);
	if (mo_control_is_closing(control))
		return EPOLLHUP | EPOLLERR;
	if (mo_next_key(control, lcd->writer, NULL))
		return EPOLLIN | EPOLLRDNORM | EPOLLOUT | EPOLLWRNORM;
	return EPOLLOUT | EPOLLWRNORM;
}

const struct file_operations mo_fops = {
	.owner = THIS_MODULE,
	.open = mo_open,
	.release = mo_release,
	.read_iter = mo_read_iter,
	.write_iter = mo_write_iter,
	.splice_write = iter_file_splice_write,
	.poll = mo_poll,
	.fsync = mo_fsync,
	.unlocked_ioctl = mo_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
