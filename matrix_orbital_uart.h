/* SPDX-License-Identifier: GPL-2.0 */
/* What both serial transports need to know about the tty under them. */
#ifndef _MATRIX_ORBITAL_UART_H
#define _MATRIX_ORBITAL_UART_H

#include <linux/math.h>
#include <linux/serial.h>
#include <linux/tty.h>

/* A UART checks for framing errors only with INPCK, and then drops such bytes with IGNPAR. */
#define MO_UART_INPUT_FLAGS	(IGNBRK | INPCK | IGNPAR)

/* A display takes a rate that is up to 3% off. */
static inline bool mo_uart_baud_near(unsigned int wanted, unsigned int actual)
{
	return abs((int)(actual - wanted)) <= wanted / 32;
}

/* Returns what a UART with an integer divisor makes of @baud, or @baud if that is near enough. */
static inline unsigned int mo_uart_divided_baud(unsigned int base, unsigned int baud)
{
	unsigned int actual = base / max(DIV_ROUND_CLOSEST(base, baud), 1U);

	return mo_uart_baud_near(baud, actual) ? baud : actual;
}

/*
 * Returns the rate that @tty really has. The driver of the 16550 family reports
 * the rate that was asked for, even if its divisor makes 57600 of 76800.
 */
static inline unsigned int mo_uart_baud(struct tty_struct *tty)
{
	unsigned int baud = tty_get_baud_rate(tty);
	struct serial_struct uart = { };

	if (!baud || !tty->ops->get_serial || tty->ops->get_serial(tty, &uart))
		return baud;
	if (uart.type < PORT_8250 || uart.type > PORT_16550A || uart.baud_base <= 0)
		return baud;
	/* The divisor is the user's own, as set by setserial. */
	if (uart.flags & ASYNC_SPD_MASK)
		return baud;
	return mo_uart_divided_baud(uart.baud_base, baud);
}

#endif /* _MATRIX_ORBITAL_UART_H */
