// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the slave of a pty act as a serial port does, for the clients of the
 * bridge. The master's holder cannot do that: nothing makes a close or an open of
 * the slave wait for it, so the next client may come before it has had a turn.
 *
 * This is N_TTY with two differences. It would be a line discipline of its own,
 * but there is only one number for those outside the kernel's tree. It touches
 * nothing but the pty, and so needs no privilege.
 */

#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>
#include <linux/wait.h>

#include "ldisc.h"
#include "version.h"

/**
 * struct mo_pty - a slave that acts as a serial port
 * @ops: those that it has meanwhile
 * @n_tty: those of N_TTY
 * @registered: those that it came with, and goes with
 * @closing: is woken, among other times, at the last close
 */
struct mo_pty {
	struct tty_ldisc_ops ops;
	struct tty_ldisc_ops n_tty;
	struct tty_ldisc_ops *registered;
	struct wait_queue_entry closing;
};

/* The tty's disc_data is N_TTY's. */
static struct mo_pty *to_mo_pty(struct tty_struct *tty)
{
	return container_of(tty->ldisc->ops, struct mo_pty, ops);
}

/* A port forgets TIOCEXCL at its last close. A slave's state lasts as long as its master. */
static int mo_pty_woken(struct wait_queue_entry *entry, unsigned int mode, int flags, void *key)
{
	struct tty_struct *tty = entry->private;

	if (tty_io_error(tty))
		clear_bit(TTY_EXCLUSIVE, &tty->flags);
	return 0;
}

/*
 * A port has sent everything by the time that it is closed. On a pty, a flush drops
 * whatever has not yet been handed to the master, even if an earlier open wrote it.
 */
static int mo_pty_ioctl(MO_TTY_IOCTL_TARGET, unsigned int cmd, unsigned long arg)
{
	if (cmd == TCFLSH && arg == TCOFLUSH)
		return 0;
	if (cmd == TCFLSH && arg == TCIOFLUSH)
		arg = TCIFLUSH;
	return mo_tty_call_ioctl(to_mo_pty(tty)->n_tty.ioctl, tty, cmd, arg);
}

static void mo_pty_close(struct tty_struct *tty)
{
	struct mo_pty *pty = to_mo_pty(tty);

	remove_wait_queue(&tty->read_wait, &pty->closing);
	pty->n_tty.close(tty);
	tty->ldisc->ops = pty->registered;
	kfree(pty);
}

/* To be called from the line discipline's open(). None of its other operations is then used. */
int mo_pty_act_as_port(struct tty_struct *tty)
{
	struct mo_pty *pty;
	int err;

	if (tty->driver->type != TTY_DRIVER_TYPE_PTY || tty->driver->subtype != PTY_TYPE_SLAVE)
		return -EOPNOTSUPP;

	pty = kzalloc(sizeof(*pty), GFP_KERNEL_ACCOUNT);
	if (!pty)
		return -ENOMEM;
	n_tty_inherit_ops(&pty->n_tty);
	err = pty->n_tty.open(tty);
	if (err) {
		kfree(pty);
		return err;
	}

	pty->registered = tty->ldisc->ops;
	pty->ops = pty->n_tty;
	pty->ops.owner = pty->registered->owner;
	pty->ops.name = pty->registered->name;
	pty->ops.num = pty->registered->num;
	pty->ops.ioctl = mo_pty_ioctl;
	pty->ops.close = mo_pty_close;
	tty->ldisc->ops = &pty->ops;

	init_waitqueue_func_entry(&pty->closing, mo_pty_woken);
	pty->closing.private = tty;
	add_wait_queue(&tty->read_wait, &pty->closing);
	return 0;
}
