// SPDX-License-Identifier: GPL-2.0
/* Sends one command that has a reply, and gets that reply. */

#include <linux/math64.h>

#include "port.h"
#include "trace.h"

static int mo_send_question(struct mo_port *port, enum mo_command command)
{
	mo_port_new_packet(port);
	mo_port_add(port, command, NULL);
	return mo_port_send(port);
}

/* A byte that follows the reply closely shows it to be noise, so wait for one. */
static int mo_await_serial(struct mo_port *port, unsigned int length)
{
	unsigned int line_ms = div_u64(length * mo_port_byte_ns(port), NSEC_PER_MSEC);
	int received = mo_receiver_wait_for_reply(&port->receiver, MO_REPLY_MS + line_ms);

	if (received <= 0)
		return received;
	return mo_sleep_ms(MO_QUIET_MS);
}

static int mo_ask_serial(struct mo_port *port, enum mo_command command, u8 *reply)
{
	unsigned int length = mo_command_reply_length(command);
	unsigned int received;
	int err;

	err = mo_port_drain(port);
	if (err)
		return err;
	err = mo_receiver_wait_for_room(&port->receiver);
	if (err)
		return err;

	mo_receiver_expect_reply(&port->receiver, length);
	err = mo_send_question(port, command);
	if (!err)
		err = mo_await_serial(port, length);
	received = mo_receiver_take_reply(&port->receiver, reply, mo_port_packet_begun(port));

	if (err)
		return err;
	if (!received)
		return -ETIMEDOUT;
	return received == length ? 0 : -EBADMSG;
}

static int mo_read_unread(struct mo_port *port, u8 *reply, unsigned int patience_ms)
{
	for (; port->unread; port->unread--) {
		int byte = mo_port_read(port, patience_ms);

		if (byte < 0)
			return byte;
		*reply++ = byte;
	}
	return 0;
}

/* A timeout is no error here: the display may have lost the bytes with its power. */
static int mo_discard_unread(struct mo_port *port)
{
	u8 stale[MOLCD_DATA_SIZE];
	int err = mo_read_unread(port, stale, MO_QUIET_MS);

	if (err != -ETIMEDOUT)
		return err;
	port->unread = 0;
	return 0;
}

/* A display with nothing to say reads as 0 or 0xff, which neither a version nor a type is. */
static int mo_await_i2c(struct mo_port *port, u8 *reply)
{
	ktime_t until = ktime_add_ms(ktime_get(), MO_REPLY_MS);

	while (*reply == 0 || *reply == U8_MAX) {
		int err;

		port->unread = 1;
		if (ktime_after(ktime_get(), until))
			return -ETIMEDOUT;
		err = mo_read_unread(port, reply, MO_REPLY_MS);
		if (err)
			return err;
	}
	return 0;
}

static int mo_ask_i2c(struct mo_port *port, enum mo_command command, u8 *reply)
{
	unsigned int length = mo_command_reply_length(command);
	int err;

	err = mo_discard_unread(port);
	if (err)
		return err;

	err = mo_send_question(port, command);
	if (mo_port_packet_begun(port))
		port->unread = length;
	if (err)
		return err;

	err = mo_read_unread(port, reply, MO_REPLY_MS);
	if (!err && (command == MO_CMD_GET_VERSION || command == MO_CMD_GET_TYPE))
		err = mo_await_i2c(port, reply);
	if (err)
		return err;

	trace_matrix_orbital_reply(port->index, reply, length);
	return 0;
}

/*
 * Returns -ETIMEDOUT if no reply came, and -EBADMSG if it had the wrong length.
 * The last packet must have been written in full.
 */
int mo_port_ask(struct mo_port *port, enum mo_command command, u8 *reply)
{
	lockdep_assert_held(&port->lock);

	if (READ_ONCE(port->receiver.closed))
		return -ENODEV;
	if (mo_port_is_i2c(port))
		return mo_ask_i2c(port, command, reply);
	return mo_ask_serial(port, command, reply);
}

/* Makes the next mo_port_ask() empty an I2C display's reply buffer first. */
void mo_port_expect_stale_bytes(struct mo_port *port)
{
	lockdep_assert_held(&port->lock);

	if (mo_port_is_i2c(port))
		port->unread = MOLCD_DATA_SIZE;
}
