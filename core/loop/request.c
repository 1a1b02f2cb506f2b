// SPDX-License-Identifier: GPL-2.0
/* The one way for a caller's command onto the bus, between two steps of the worker. */

#include "private.h"

/**
 * mo_loop_lock() - take the bus lock
 * @loop: the loop
 *
 * Return: 0 with the lock held; -EINTR if killed; or -ENODEV once the bus has gone.
 */
int mo_loop_lock(struct mo_loop *loop)
{
	if (mutex_lock_killable(&loop->lock))
		return -EINTR;
	if (!loop->detached)
		return 0;

	mutex_unlock(&loop->lock);
	return -ENODEV;
}

/**
 * mo_loop_unlock() - release the bus lock
 * @loop: the loop
 */
void mo_loop_unlock(struct mo_loop *loop)
{
	mutex_unlock(&loop->lock);
}

/* Returns the writes of non-volatile memory that @request makes. */
static unsigned int mo_cost(const struct mo_loop *loop, const struct mo_request *request)
{
	if (request->flags & MO_SEND_REMEMBERED)
		return mo_saves(loop, MO_CMD_REMEMBER) ? 3 : 1;
	return mo_saves(loop, request->command);
}

/*
 * Ends a flash or the dark of an idle display, and takes a raw command's result
 * off the glass: a lock would make each last. Returns whether there was one.
 */
static bool mo_end_brief_effects(struct mo_loop *loop)
{
	if (loop->raw_on_glass)
		mo_loop_restore(loop, MO_RESTORE_REDRAW, false);
	return mo_reset_light(loop) || loop->raw_on_glass;
}

static void mo_follow_lock(struct mo_loop *loop, u8 value)
{
	bool was_known = test_bit(MO_DATA_LOCK, &loop->wanted.known);
	bool was_locked = !was_known || loop->data_lock;

	loop->data_lock = value;
	mo_record_setting(loop, MO_DATA_LOCK, value);

	/* A lock that we did not know of may have dropped the set-up, and our queries. */
	if (!was_known) {
		loop->firmware_asked = false;
		mo_need_full_setup(loop);
		mo_need_setup(loop, MO_HAS(REMEMBER));
	}
	if (was_locked && !(value & MOLCD_LOCK_COMMANDS))
		mo_loop_restore(loop, MO_RESTORE_REFRESH, false);
}

static void mo_follow_raw(struct mo_loop *loop, const struct mo_request *request, int err)
{
	/* On a serial bus, a restore alone would not route the replies back to us. */
	if (request->command == MO_CMD_ROUTE_REPLIES)
		mo_need_setup(loop, MO_HAS(ROUTE_REPLIES));
	if (request->command == MO_CMD_DEBOUNCE)
		mo_record_debounce(loop, request->args[0]);

	if (err || !(request->flags & MO_SEND_KEEP)) {
		mo_loop_restore(loop, MO_RESTORE_REDRAW, false);
		return;
	}
	loop->raw_on_glass = true;
	loop->raw_serial = READ_ONCE(loop->wanted.frame.serial);
	loop->restoring = false;
}

/* Notes what a command does once it has begun to leave, even if the worker has to complete it. */
static void mo_follow_command(struct mo_loop *loop, const struct mo_request *request, int err)
{
	enum mo_command command = request->command;

	if (request->flags & MO_SEND_SETTING)
		mo_record_setting(loop, request->setting, request->value);
	else if (request->flags & MO_SEND_RAW)
		mo_follow_raw(loop, request, err);
	else if (mo_command_is_lock(command))
		mo_follow_lock(loop, request->args[2]);
	else if (command == MO_CMD_BAUD || command == MO_CMD_CUSTOM_BAUD)
		loop->next_baud = request->value;
	else if (command == MO_CMD_STARTUP_SCREEN && !loop->identity.size_known)
		mo_loop_restore(loop, MO_RESTORE_REDRAW, false);
}

static int mo_send(struct mo_loop *loop, struct mo_request *request)
{
	struct mo_packet packet = { };
	int err;

	mo_build_packet(loop, request, &packet);
	err = mo_port_write(loop->port, &packet, MO_DELIVER_NOW);
	request->sent = mo_port_status(loop->port).begun;
	if (request->sent)
		mo_follow_command(loop, request, err);
	err = mo_handle_result(loop, err);
	if (err || !loop->next_baud)
		return err;
	return mo_catch_up(loop, false);
}

/* The host claims the new address first, and moves there once the command has left. */
static int mo_send_address(struct mo_loop *loop, struct mo_request *request)
{
	/* The display counts the read/write bit as part of its address. */
	u8 address = request->args[0] >> 1;
	struct mo_bus *bus = loop->bus;
	int err;

	/* Even the present address is worth saving, since it may be the override jumper's. */
	if (!mo_is_i2c(loop) || address == bus->address)
		return mo_send(loop, request);

	err = bus->ops->claim_address(bus, address);
	if (err)
		return err;
	err = mo_send(loop, request);
	loop->moving = request->sent;
	if (!request->sent)
		bus->ops->move(bus, false);
	if (err)
		return err;

	err = mo_catch_up(loop, false);
	if (err)
		return err;
	/* A display that has stayed where it was is under a lock that we do not know of. */
	return bus->address == address ? 0 : -EPERM;
}

static int mo_catch_up_and_send(struct mo_loop *loop, struct mo_request *request, bool saves)
{
	int err = mo_catch_up(loop, true);
	/* A setting is sent again after a reset's filler, so it need not wait for that. */
	bool passes = request->flags & MO_SEND_SETTING && !saves && loop->filler_can_wait;

	if (!err && loop->filler_left && !passes)
		err = mo_catch_up(loop, false);
	if (err)
		return err;
	if (request->command == MO_CMD_ADDRESS)
		return mo_send_address(loop, request);
	return mo_send(loop, request);
}

/**
 * mo_loop_submit() - send a command, and wait until it has left or been answered
 * @loop: the loop
 * @request: the command
 *
 * Whatever must come first is sent first, and the wear budget pays for a command
 * that saves. The loop follows a change of setting, data lock, baud rate or I2C
 * address. A command that has begun is completed, even after an error.
 *
 * Return:
 * * 0
 * * -EOPNOTSUPP, -EPERM - as from mo_loop_allows(); nothing was sent
 * * -EDQUOT - the wear budget is too small; nothing was sent
 * * -EAGAIN - a data lock must wait for a mo_loop_flush(); nothing was sent
 * * -EBUSY - the I2C address is taken
 * * -ETIMEDOUT - no reply could be believed
 * * -EIO, -EINTR, -ENODEV - the bus is stuck, the caller was killed, or the display has gone
 */
int mo_loop_submit(struct mo_loop *loop, struct mo_request *request)
{
	enum mo_command command = request->command;
	unsigned int writes;
	int err;

	lockdep_assert_held(&loop->lock);

	if (command == MO_NO_COMMAND)
		return mo_catch_up(loop, false);
	err = mo_loop_allows(loop, command);
	if (err)
		return err;
	if (mo_command_reply_length(command))
		return mo_query(loop, command, request->reply);
	if (mo_command_is_lock(command) && request->args[2] && mo_end_brief_effects(loop))
		return -EAGAIN;

	writes = mo_cost(loop, request);
	err = mo_wear_spend(loop, writes, request->flags & MO_SEND_OVERDRAWN);
	if (err)
		return err;
	err = mo_catch_up_and_send(loop, request, writes);
	if (!request->sent)
		mo_wear_spend(loop, -writes, true);
	return err;
}

/**
 * mo_loop_set_baud() - change the host's rate, and not the display's
 * @loop: a loop on a serial bus
 * @baud: the rate
 * @only_try: go back to the present rate at once
 *
 * Return: 0; -EINVAL if the rate was only tried, and the host is not known to
 * make it; or an error of the bus. A lasting change is then made by the worker.
 */
int mo_loop_set_baud(struct mo_loop *loop, unsigned int baud, bool only_try)
{
	unsigned int before;
	int ret;

	if (!only_try)
		loop->next_baud = baud;
	ret = mo_catch_up(loop, false);
	if (ret || !only_try)
		return ret;

	before = loop->bus->baud;
	ret = mo_port_set_baud(loop->port, baud);
	if (ret < 0)
		return mo_handle_result(loop, ret);
	loop->bus->ops->set_baud(loop->bus, before);
	return ret ? 0 : -EINVAL;
}
