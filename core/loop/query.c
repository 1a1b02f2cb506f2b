// SPDX-License-Identifier: GPL-2.0
/*
 * A query asks the display until its reply can be believed.
 *
 * A reply is bare bytes, which noise or a late reply can imitate. So it counts
 * only if it has the right length and comes twice in a row, and once more for
 * each earlier reply that is overdue.
 */

#include <linux/string.h>

#include "loop.h"

#define MO_MAX_ASKS		8
#define MO_MAX_SILENCES		3

static int mo_ask_once(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	int err;

	if (mo_loop_is_closing(loop))
		return -ENODEV;
	err = mo_loop_catch_up(loop);
	if (err)
		return err;
	return mo_loop_handle_error(loop, mo_port_ask(loop->port, command, reply));
}

static int mo_ask_until_agreed(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	unsigned int overdue = mo_receiver_overdue_replies(&loop->port->receiver);
	unsigned int length = mo_command_reply_length(command);
	unsigned int silences = 0, alike = 0, asks;
	u8 previous[MOLCD_DATA_SIZE];

	/* Bytes that someone else left in an I2C display would shift every reply alike. */
	mo_port_expect_stale_bytes(loop->port);

	for (asks = 0; asks < MO_MAX_ASKS + overdue && silences < MO_MAX_SILENCES; asks++) {
		int err = mo_ask_once(loop, command, reply);

		if (err == -ETIMEDOUT || err == -EBADMSG) {
			silences += err == -ETIMEDOUT;
			alike = 0;
			continue;
		}
		if (err)
			return err;

		if (alike && memcmp(previous, reply, length)) {
			/* The end of a reply that came late would shift them too. */
			mo_port_expect_stale_bytes(loop->port);
			alike = 0;
		}
		if (++alike == 2 + overdue)
			return 0;
		memcpy(previous, reply, length);
	}
	return -ETIMEDOUT;
}

/* Keys are letters like any reply, so the display is told to buffer them during a query. */
static int mo_buffer_keys(struct mo_loop *loop)
{
	int err = mo_loop_send(loop, MO_CMD_BUFFER_KEYS);

	if (err)
		return err;
	return mo_sleep_ms(MO_QUIET_MS);
}

/* Polls the buffered keys out. They arrive as any key does, and need no telling apart. */
static int mo_unbuffer_keys(struct mo_loop *loop)
{
	struct mo_port *port = loop->port;
	unsigned int i;
	int err;

	err = mo_port_write_rest(port);
	if (err) {
		mo_loop_need_setup(loop, MO_HAS(SEND_KEYS));
		return err;
	}

	loop->setup &= ~MO_HAS(SEND_KEYS);
	mo_port_new_packet(port);
	for (i = 0; i < MO_KEY_BUFFER; i++)
		mo_port_add(port, MO_CMD_POLL_KEY, NULL);
	mo_port_add(port, MO_CMD_SEND_KEYS, NULL);
	return mo_port_write(port);
}

static int mo_ask(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	int err;

	if (command != MO_CMD_POLL_KEY)
		return mo_ask_until_agreed(loop, command, reply);

	/* A poll takes its key out of the display, so it cannot be repeated. */
	err = mo_ask_once(loop, command, reply);
	return err == -EBADMSG ? -ETIMEDOUT : err;
}

/* Returns -ETIMEDOUT if no reply could be believed. After any error, @reply is undefined. */
int mo_loop_query(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	int err, keys_err;

	err = mo_loop_check(loop, command);
	if (err)
		return err;
	if (mo_port_is_i2c(loop->port) || !mo_port_has(loop->port, MO_CMD_BUFFER_KEYS))
		return mo_ask(loop, command, reply);

	err = mo_buffer_keys(loop);
	if (!err)
		err = mo_ask(loop, command, reply);
	keys_err = mo_loop_handle_error(loop, mo_unbuffer_keys(loop));
	return keys_err ?: err;
}

/* Returns the firmware version. A display that has told it once is not asked again. */
int mo_loop_query_firmware(struct mo_loop *loop)
{
	u8 version;
	int err;

	lockdep_assert_held(&loop->port->lock);

	if (loop->firmware)
		return loop->firmware;

	err = mo_loop_query(loop, MO_CMD_GET_VERSION, &version);
	if (!err || err == -ETIMEDOUT)
		loop->firmware_asked = true;
	if (err)
		return err;
	/* A line that is not connected picks up these two values. */
	if (!version || version == U8_MAX)
		return -ETIMEDOUT;

	loop->firmware = version;
	mo_loop_need_setup(loop, MO_HAS(FLOW_CONTROL_ON));
	return version;
}

/* Sets loop->firmware if the display answers. One that has stayed silent is not asked again. */
void mo_loop_learn_firmware(struct mo_loop *loop)
{
	lockdep_assert_held(&loop->port->lock);

	if (!loop->firmware_asked)
		mo_loop_query_firmware(loop);
}
