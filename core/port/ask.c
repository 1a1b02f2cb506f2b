// SPDX-License-Identifier: GPL-2.0
/* Sends one command that has a reply, and gets that reply. */

#include <linux/math64.h>

#include "private.h"
#include "trace.h"

static int mo_send_question(struct mo_port *port, enum mo_command command)
{
	struct mo_packet packet = { };

	mo_packet_add(&packet, command, NULL, port->identity->size);
	return mo_port_write(port, &packet, MO_DELIVER_NOW);
}

/* A byte that follows the reply closely shows it to be noise, so wait for one. */
static int mo_await_serial(struct mo_port *port, unsigned int length)
{
	unsigned int line_ms = div_u64(length * mo_port_byte_ns(port), NSEC_PER_MSEC);
	int received = mo_receiver_wait_for_reply(&port->receiver, MO_REPLY_MS + line_ms);

	if (received <= 0)
		return received;
	return mo_sleep_until(ktime_add_ms(ktime_get(), MO_QUIET_MS));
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
	received = mo_receiver_take_reply(&port->receiver, reply, port->status.begun);

	if (err)
		return err;
	if (!received)
		return -ETIMEDOUT;
	return received == length ? 0 : -EBADMSG;
}

/*
 * Returns one byte from an I2C display. One that has nothing to say may refuse
 * to be read, which gives -ETIMEDOUT and is no failure of the bus.
 */
static int mo_read_byte(struct mo_port *port, unsigned int patience_ms)
{
	struct mo_retry retry = { ktime_get() };
	int byte, err;

	while ((byte = port->bus->ops->read(port->bus)) == -EAGAIN) {
		port->status.retries++;
		err = mo_port_wait_to_retry(port, &retry, patience_ms);
		if (err)
			return err;
	}
	return byte < 0 ? mo_port_fail(port) : byte;
}

static int mo_read_unread(struct mo_port *port, u8 *reply, unsigned int patience_ms)
{
	for (; port->unread; port->unread--) {
		int byte = mo_read_byte(port, patience_ms);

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
	if (port->status.begun)
		port->unread = length;
	if (err)
		return err;

	err = mo_read_unread(port, reply, MO_REPLY_MS);
	if (!err && (command == MO_CMD_GET_VERSION || command == MO_CMD_GET_TYPE))
		err = mo_await_i2c(port, reply);
	if (err)
		return err;

	trace_matrix_orbital_reply(port->bus->index, reply, length);
	return 0;
}

/**
 * mo_port_ask() - send a command that has a reply, once
 * @port: the port; nothing may be left of its last packet
 * @command: has no arguments
 * @reply: gets as many bytes as the command's reply has
 * @afresh: first empty an I2C display's reply buffer, where old bytes would shift the reply
 *
 * Return: 0; -ETIMEDOUT if no reply came; -EBADMSG if it had the wrong length; or an error.
 */
int mo_port_ask(struct mo_port *port, enum mo_command command, u8 *reply, bool afresh)
{
	if (READ_ONCE(port->receiver.closed))
		return -ENODEV;
	if (port->bus->type != MOLCD_BUS_I2C)
		return mo_ask_serial(port, command, reply);

	if (afresh)
		port->unread = MOLCD_DATA_SIZE;
	return mo_ask_i2c(port, command, reply);
}

/**
 * mo_port_can_read() - read a byte from an I2C display, which sends it nothing
 * @port: the port
 *
 * Return: whether the read was acknowledged.
 */
bool mo_port_can_read(struct mo_port *port)
{
	return mo_read_byte(port, 0) >= 0;
}
