// SPDX-License-Identifier: GPL-2.0
/*
 * Matrix Orbital displays on any tty, as a line discipline. This is the way to
 * USB displays, since serdev cannot follow an unplug.
 */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/matrix_orbital.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>
#include <linux/uaccess.h>
#include <linux/usb.h>

#include "core/compat/ldisc.h"
#include "core/compat/version.h"
#include "matrix_orbital.h"
#include "matrix_orbital_uart.h"

/* Any more in the tty's queue means that the line is slower than its rate, or stuck. */
#define MO_MAX_QUEUED		64
#define MO_RECEIVE_ROOM		4096

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline (default 29)");

struct mo_tty {
	struct mo_bus bus;
	struct tty_struct *tty;
	struct mo_parent_watch watch;
	bool hung_up;
	bool refused_write;
};

static struct mo_tty *to_mo_tty(struct mo_bus *bus)
{
	return container_of(bus, struct mo_tty, bus);
}

/* A pty has no port to shut, and still takes bytes after its last close. */
static bool mo_tty_is_down(struct mo_tty *line)
{
	return READ_ONCE(line->hung_up) ||
	       (tty_io_error(line->tty) && line->tty->driver->type != TTY_DRIVER_TYPE_PTY);
}

static int mo_tty_write(struct mo_bus *bus, const u8 *bytes, size_t count)
{
	struct mo_tty *line = to_mo_tty(bus);
	struct tty_struct *tty = line->tty;

	if (mo_tty_is_down(line))
		return -ENODEV;
	if (tty_chars_in_buffer(tty) > MO_MAX_QUEUED)
		return 0;
	return tty->ops->write(tty, bytes, count);
}

static bool mo_tty_busy(struct mo_bus *bus)
{
	struct mo_tty *line = to_mo_tty(bus);

	return !mo_tty_is_down(line) && tty_chars_in_buffer(line->tty);
}

static void mo_tty_note_baud(struct mo_tty *line)
{
	WRITE_ONCE(line->bus.baud, mo_uart_baud(line->tty) ?: MO_DEFAULT_BAUD);
}

/* Sets 8N1 with no flow control, whatever the last user left; and @baud, unless 0. */
static bool mo_tty_set_baud(struct mo_bus *bus, unsigned int baud)
{
	struct mo_tty *line = to_mo_tty(bus);
	struct tty_struct *tty = line->tty;
	struct ktermios termios;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_iflag = MO_UART_INPUT_FLAGS;
	termios.c_cflag &= ~(CSIZE | CSTOPB | PARENB | CRTSCTS);
	termios.c_cflag |= CS8 | CREAD | CLOCAL;
	if (!baud && !tty_termios_baud_rate(&termios))
		baud = MO_DEFAULT_BAUD;
	if (baud)
		tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);
	mo_tty_note_baud(line);
	return mo_uart_makes(tty, baud);
}

/* Returns whether the tty has @mark, a MOLCD_TTY_*, which holds for one open(). */
static bool mo_tty_take_mark(struct tty_struct *tty, cc_t mark)
{
	bool marked;

	down_write(&tty->termios_rwsem);
	marked = EOL_CHAR(tty) == mark;
	if (marked)
		EOL_CHAR(tty) = 0;
	up_write(&tty->termios_rwsem);
	return marked;
}

static const struct mo_bus_ops mo_tty_bus_ops = {
	.write = mo_tty_write,
	.busy = mo_tty_busy,
	.set_baud = mo_tty_set_baud,
};

/* Goes by the name of the device type, so that this module does not need the USB core. */
static u32 mo_tty_usb_id(struct device *dev)
{
	const struct usb_device_descriptor *usb;

	while (dev && !(dev->type && dev->type->name && !strcmp(dev->type->name, "usb_device")))
		dev = dev->parent;
	if (!dev)
		return 0;

	usb = &to_usb_device(dev)->descriptor;
	return (u32)le16_to_cpu(usb->idVendor) << 16 | le16_to_cpu(usb->idProduct);
}

static int mo_tty_open(struct tty_struct *tty)
{
	struct mo_tty *line;
	int err;

	if (mo_tty_take_mark(tty, MOLCD_TTY_ACT_AS_PORT))
		return mo_pty_act_as_port(tty);
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* A pty's master has no line settings, and a console's write takes the console lock. */
	if (!tty->ops->write || tty->driver->type == TTY_DRIVER_TYPE_CONSOLE ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;
	line->tty = tty;
	line->bus.ops = &mo_tty_bus_ops;
	line->bus.dev = tty->dev;
	line->bus.type = MOLCD_BUS_TTY;
	line->bus.usb_id = mo_tty_usb_id(tty->dev);
	line->bus.model_follows = mo_tty_take_mark(tty, MOLCD_TTY_MODEL_FOLLOWS);
	mo_tty_set_baud(&line->bus, 0);
	/* To the last discipline, noise may have meant XOFF, or filled its buffer. */
	start_tty(tty);
	tty_unthrottle(tty);

	err = mo_attach(&line->bus, NULL);
	if (err) {
		kfree(line);
		return err;
	}
	mo_uart_warn_if_console(tty, line->bus.display_dev);
	mo_parent_watch_start(&line->watch, line->bus.display_dev);
	tty->disc_data = line;
	tty->receive_room = MO_RECEIVE_ROOM;
	return 0;
}

static void mo_tty_detach(struct mo_tty *line)
{
	mo_parent_watch_stop(&line->watch);
	mo_detach(&line->bus);
}

static void mo_tty_close(struct tty_struct *tty)
{
	struct mo_tty *line = tty->disc_data;

	mo_tty_detach(line);
	tty->disc_data = NULL;
	kfree(line);
}

static mo_tty_hangup_t mo_tty_hangup(struct tty_struct *tty)
{
	struct mo_tty *line = tty->disc_data;

	WRITE_ONCE(line->hung_up, true);

	/* Else the next open would attach a display, to a port that is shut or unplugged. */
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
	return (mo_tty_hangup_t)0;
}

/*
 * At the last close, this is the only call that comes before the port is shut.
 * After it, nothing can be sent, and an unplug no longer waits for us.
 */
static void mo_tty_flush_buffer(struct tty_struct *tty)
{
	struct mo_tty *line = tty->disc_data;

	if (tty->closing)
		mo_tty_detach(line);
}

static void mo_tty_receive(struct tty_struct *tty, const u8 *bytes, const mo_tty_flag_t *flags,
			   mo_tty_count_t count)
{
	struct mo_tty *line = tty->disc_data;
	size_t i;

	/* USB serial drivers mark a byte that has a framing error, and leave it to us. */
	for (i = 0; flags && i < count; i++)
		if (flags[i] == TTY_NORMAL)
			mo_receive(&line->bus, bytes + i, 1);
	if (!flags)
		mo_receive(&line->bus, bytes, count);
}

/* Others' bytes could land inside a command. The tty core lets one writer in at a time. */
static ssize_t mo_tty_refuse_write(struct tty_struct *tty, struct file *file, const u8 *bytes,
				   size_t count)
{
	struct mo_tty *line = tty->disc_data;

	if (!line->refused_write)
		pr_warn("matrix_orbital: %s: %s cannot write to this port; the driver has it. Use \"moctl bridge\", or bridge= in ports.conf\n",
			tty_name(tty), current->comm);
	line->refused_write = true;
	return -EIO;
}

static void mo_tty_set_termios(struct tty_struct *tty, mo_old_termios_t *old)
{
	mo_tty_note_baud(tty->disc_data);
}

static int mo_tty_ioctl(MO_TTY_IOCTL_TARGET, unsigned int cmd, unsigned long arg)
{
	struct mo_tty *line = tty->disc_data;

	if (cmd == MOLCD_TTY_GET_INDEX)
		return put_user(line->bus.index, (u32 __user *)arg);
	/* A flush could cut a command short, and a flow character could land inside one. */
	if (cmd == TCFLSH || (cmd == TCXONC && (arg == TCIOFF || arg == TCION)))
		return 0;
	return mo_tty_ioctl_helper(tty, cmd, arg);
}

/* Lets the holder of the tty wait for an unplug, which the tty core then reports. */
static __poll_t mo_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static struct tty_ldisc_ops mo_ldisc = {
	.owner = THIS_MODULE,
	.name = "matrix_orbital",
	.open = mo_tty_open,
	.close = mo_tty_close,
	.hangup = mo_tty_hangup,
	.flush_buffer = mo_tty_flush_buffer,
	.write = mo_tty_refuse_write,
	.receive_buf = mo_tty_receive,
	.set_termios = mo_tty_set_termios,
	.ioctl = mo_tty_ioctl,
	.poll = mo_tty_poll,
};

static int __init mo_tty_init(void)
{
	int err = mo_ldisc_check_number(ldisc);

	if (err == -EBUSY)
		pr_err("matrix_orbital: line discipline %d is taken; choose another with ldisc=\n",
		       ldisc);
	if (err)
		return err;

	mo_ldisc.num = ldisc;
	return tty_register_ldisc(&mo_ldisc);
}
module_init(mo_tty_init);

static void __exit mo_tty_exit(void)
{
	if (mo_ldisc_check_number(ldisc) != -EBUSY)
		tty_unregister_ldisc(&mo_ldisc);
	mo_parent_watch_exit();
}
module_exit(mo_tty_exit);

MODULE_ALIAS_LDISC(N_DEVELOPMENT);
MODULE_DESCRIPTION("Line discipline for Matrix Orbital character displays");
MODULE_LICENSE("GPL");
