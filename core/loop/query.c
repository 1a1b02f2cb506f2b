// SPDX-License-Identifier: GPL-2.0
/*
 * A query asks the display until its reply can be believed.
 *
 * A reply is bare bytes, which noise or a late reply can imitate. So it counts
 * only if it has the right length and comes twice in a row, and once more for
 * each earlier reply that is overdue.
 */

#include <linux/string.h>

#include "private.h"

#define MO_MAX_ASKS		8
#define MO_MAX_SILENCES		3

static int mo_ask_once(struct mo_loop *loop, enum mo_command command, u8 *reply, bool afresh)
{
	int err;

	if (READ_ONCE(loop->wanted.closing))
		return -ENODEV;
	err = mo_catch_up(loop, false);
	if (err)
		return err;
	return mo_handle_result(loop, mo_port_ask(loop->port, command, reply, afresh));
}

static int mo_ask_until_agreed(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	unsigned int overdue = mo_port_overdue_replies(loop->port);
	unsigned int length = mo_command_reply_length(command);
	unsigned int silences = 0, alike = 0, asks;
	u8 previous[MOLCD_DATA_SIZE];
	/* Bytes that someone else left in an I2C display would shift every reply alike. */
	bool afresh = true;

	for (asks = 0; asks < MO_MAX_ASKS + overdue && silences < MO_MAX_SILENCES; asks++) {
		int err = mo_ask_once(loop, command, reply, afresh);

		/* The end of a reply that came late would shift them too. */
		afresh = !err && alike && memcmp(previous, reply, length);
		if (err == -ETIMEDOUT || err == -EBADMSG) {
			silences += err == -ETIMEDOUT;
			alike = 0;
			continue;
		}
		if (err)
			return err;

		alike = afresh ? 1 : alike + 1;
		if (alike == 2 + overdue)
			return 0;
		memcpy(previous, reply, length);
	}
	return -ETIMEDOUT;
}

static int mo_ask(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	bool identifies = command == MO_CMD_GET_VERSION || command == MO_CMD_GET_TYPE;
	int err;

	/* A poll takes its key out of the display, so it cannot be repeated. */
	if (command == MO_CMD_POLL_KEY) {
		err = mo_ask_once(loop, command, reply, false);
		return err == -EBADMSG ? -ETIMEDOUT : err;
	}

	err = mo_ask_until_agreed(loop, command, reply);
	/* A line that is not connected picks up these two values. */
	if (!err && command == MO_CMD_GET_VERSION && (!*reply || *reply == U8_MAX))
		err = -ETIMEDOUT;
	/* On I2C, silence looks like saved bytes. */
	if (err == -ETIMEDOUT || (!err && (identifies || !mo_is_i2c(loop))))
		mo_note_answer(loop, !err);
	/* A display on a tty is asked this first, and one that answers is inside no command. */
	if (!err && command == MO_CMD_GET_TYPE && loop->bus->type == MOLCD_BUS_TTY)
		loop->synchronised = true;
	if (err == -ETIMEDOUT && identifies)
		loop->firmware_asked = true;
	return err;
}

/* Keys are letters like any reply, so the display is told to buffer them during a query. */
static int mo_buffer_keys(struct mo_loop *loop)
{
	struct mo_packet packet = { };
	int err;

	err = mo_catch_up(loop, false);
	if (err)
		return err;
	mo_add(loop, &packet, MO_CMD_BUFFER_KEYS, NULL);
	err = mo_handle_result(loop, mo_port_write(loop->port, &packet, MO_DELIVER_NOW));
	if (err)
		return err;
	return mo_sleep_until(ktime_add_ms(ktime_get(), MO_QUIET_MS));
}

/* Polls the buffered keys out. They arrive as any key does, and need no telling apart. */
static int mo_unbuffer_keys(struct mo_loop *loop)
{
	struct mo_packet packet = { };
	unsigned int i;
	int err;

	err = mo_port_write_rest(loop->port);
	if (err) {
		mo_need_setup(loop, MO_HAS(SEND_KEYS));
		return err;
	}

	mo_take_setup(loop, MO_HAS(SEND_KEYS));
	for (i = 0; i < MO_KEY_BUFFER; i++)
		mo_add(loop, &packet, MO_CMD_POLL_KEY, NULL);
	mo_add(loop, &packet, MO_CMD_SEND_KEYS, NULL);
	return mo_port_write(loop->port, &packet, MO_DELIVER_QUEUED);
}

/* Returns -ETIMEDOUT if no reply could be believed. After any error, @reply is undefined. */
int mo_query(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	int err, keys_err;

	if (mo_is_i2c(loop) || !mo_has(loop, MO_CMD_BUFFER_KEYS))
		return mo_ask(loop, command, reply);

	err = mo_buffer_keys(loop);
	if (!err)
		err = mo_ask(loop, command, reply);
	keys_err = mo_handle_result(loop, mo_unbuffer_keys(loop));
	return keys_err ?: err;
}

/**
 * mo_loop_firmware() - learn the display's version, which it is asked for at most once
 * @loop: the loop
 * @ask_again: unless it has told it, ask even a display that has stayed silent before
 *
 * Return: the version; or an error, as from mo_loop_submit().
 */
int mo_loop_firmware(struct mo_loop *loop, bool ask_again)
{
	u8 version;
	int err;

	lockdep_assert_held(&loop->lock);

	if (loop->firmware)
		return loop->firmware;
	err = mo_loop_allows(loop, MO_CMD_GET_VERSION);
	if (err)
		return err;
	if (loop->firmware_asked && !ask_again)
		return -ETIMEDOUT;

	err = mo_query(loop, MO_CMD_GET_VERSION, &version);
	if (err)
		return err;
	loop->firmware = version;
	mo_need_setup(loop, MO_HAS(FLOW_CONTROL_ON));
	return version;
}
