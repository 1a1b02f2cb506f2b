/* SPDX-License-Identifier: GPL-2.0 */
/* What both serial transports need to know about the tty under them. */
#ifndef _MATRIX_ORBITAL_UART_H
#define _MATRIX_ORBITAL_UART_H

#include <linux/device.h>
#include <linux/math.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "matrix_orbital.h"

/* A UART checks for framing errors only with INPCK, and then drops such bytes with IGNPAR. */
#define MO_UART_INPUT_FLAGS	(IGNBRK | INPCK | IGNPAR)

/* A UART of which nothing is known is trusted with the rates that a PC's can make. */
#define MO_PC_BASE_BAUD		115200

/* Returns what a UART makes of @baud if it divides @base by a whole number. */
static inline unsigned int mo_uart_divided_baud(unsigned int base, unsigned int baud)
{
	return base / max(DIV_ROUND_CLOSEST(base, max(baud, 1U)), 1U);
}

/* Returns what the driver of @tty says of its UART; all zero if it says nothing. */
static inline struct serial_struct mo_uart_describe(struct tty_struct *tty)
{
	struct serial_struct uart = { };

	if (tty->ops->get_serial && tty->ops->get_serial(tty, &uart))
		memset(&uart, 0, sizeof(uart));
	return uart;
}

/*
 * Returns whether @tty, which has just been set to @baud, is known to make that
 * rate. Many drivers report the rate that was asked for, whatever became of it.
 * But any UART can divide its base rate by a whole number.
 */
static inline bool mo_uart_makes(struct tty_struct *tty, unsigned int baud)
{
	struct serial_struct uart = mo_uart_describe(tty);
	unsigned int base = uart.baud_base > 0 ? uart.baud_base : MO_PC_BASE_BAUD;

	if (!mo_baud_near(baud, tty_get_baud_rate(tty)))
		return false;
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return true;
	/* With setserial's flags, this one rate stands for another. */
	if (uart.flags & ASYNC_SPD_MASK && baud == 38400)
		return false;
	return mo_baud_near(baud, mo_uart_divided_baud(base, baud));
}

/* Returns the rate that @tty reports, unless its UART is one that is known to do no better. */
static inline unsigned int mo_uart_baud(struct tty_struct *tty)
{
	struct serial_struct uart = mo_uart_describe(tty);
	unsigned int baud = tty_get_baud_rate(tty);

	if (!baud || uart.type < PORT_8250 || uart.type > PORT_16550A || uart.baud_base <= 0 ||
	    uart.flags & ASYNC_SPD_MASK || mo_uart_makes(tty, baud))
		return baud;
	return mo_uart_divided_baud(uart.baud_base, baud);
}

/* The kernel's messages go down a console's line whatever else has the port. */
static inline void mo_uart_warn_if_console(struct tty_struct *tty, struct device *dev)
{
	if (tty->port && tty->port->console)
		dev_warn(dev, "%s is the kernel's console, so its log will garble the display; name another in console= or stdout-path\n",
			 tty->name);
}

#endif /* _MATRIX_ORBITAL_UART_H */
