// SPDX-License-Identifier: GPL-2.0
/* For tests: QEMU makes no framing errors, so loading this gives an open tty an 'A' with one. */
#include <linux/major.h>
#include <linux/module.h>
#include <linux/serial_core.h>
#include <linux/serial_reg.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

static unsigned int major;
module_param(major, uint, 0444);
MODULE_PARM_DESC(major, "Of a 16550 (4), or of a USB serial port");

static unsigned int minor;
module_param(minor, uint, 0444);
MODULE_PARM_DESC(minor, "Of that tty");

/* The driver of the 16550 sees only the status bits that the line settings ask for. */
static void receive_on_16550(struct uart_state *state)
{
	struct uart_port *uart = state->uart_port;
	unsigned int status = (UART_LSR_DR | UART_LSR_FE) & uart->read_status_mask;

	uart_insert_char(uart, status, UART_LSR_OE, 'A',
			 status & UART_LSR_FE ? TTY_FRAME : TTY_NORMAL);
}

static int __init framing_error_init(void)
{
	struct tty_struct *tty = tty_kopen_shared(MKDEV(major, minor));

	if (IS_ERR_OR_NULL(tty))
		return -ENODEV;

	if (major == TTY_MAJOR)
		receive_on_16550(tty->driver_data);
	else
		tty_insert_flip_char(tty->port, 'A', TTY_FRAME);
	tty_flip_buffer_push(tty->port);
	tty_kref_put(tty);
	return 0;
}
module_init(framing_error_init);

static void __exit framing_error_exit(void)
{
}
module_exit(framing_error_exit);

MODULE_DESCRIPTION("Gives a tty a byte with a framing error, for tests");
MODULE_LICENSE("GPL");
