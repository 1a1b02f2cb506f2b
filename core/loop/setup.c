// SPDX-License-Identifier: GPL-2.0
/* The set-up: commands that put a display into the modes that the driver relies on. */

#include "private.h"

/* Pause with room to spare for a UART's FIFO and a step, and go on when nearly empty. */
#define MO_FLOW_FULL		40
#define MO_FLOW_EMPTY		8

/* Asks for the modes that a display forgets with its power. None of these commands saves. */
void mo_need_volatile_setup(struct mo_loop *loop)
{
	u64 commands = 0;

	if (!mo_saves(loop, MO_CMD_REMEMBER))
		commands |= MO_HAS(REMEMBER);
	if (mo_is_i2c(loop) || !loop->firmware)
		commands |= MO_HAS(ROUTE_REPLIES);
	if (loop->firmware)
		commands |= MO_HAS(FLOW_CONTROL_ON);
	if (READ_ONCE(loop->wanted.has_debounce))
		commands |= MO_HAS(DEBOUNCE);
	if (mo_is_i2c(loop))
		commands |= MO_HAS(BUFFER_KEYS);
	else
		commands |= MO_HAS(SEND_KEYS) | MO_HAS(KEY_MODE);
	mo_need_setup(loop, commands);
}

/* Returns whether any of @commands was due. None is afterwards. */
bool mo_take_setup(struct mo_loop *loop, u64 commands)
{
	bool due;

	spin_lock_irq(&loop->wanted.lock);
	due = loop->wanted.setup & commands;
	loop->wanted.setup &= ~commands;
	spin_unlock_irq(&loop->wanted.lock);
	return due;
}

/* Asks for the whole set-up of a model that has just become known, in place of any other. */
void mo_need_full_setup(struct mo_loop *loop)
{
	mo_take_setup(loop, U64_MAX);
	mo_need_volatile_setup(loop);
	/* It is the same display whatever we call it, and saying this again may be a save. */
	if (!loop->remember_is_off)
		mo_need_setup(loop, MO_HAS(REMEMBER));
	/* Where auto scroll is saved, it is turned off here so that no update has to. */
	if (mo_saves(loop, MO_CMD_SCROLL_OFF))
		mo_need_setup(loop, MO_HAS(SCROLL_OFF));
	/* An I2C probe may have to send something to learn whether a display is there. */
	if (mo_is_i2c(loop) && !mo_has(loop, MO_CMD_ROUTE_REPLIES))
		mo_need_setup(loop, MO_HAS(WRAP_ON));
}

static int mo_write_setup_command(struct mo_loop *loop, enum mo_command command)
{
	struct mo_packet packet = { };
	u8 args[2] = { };

	/* The budget starts once Remember is off. Of the saves, only auto scroll is optional. */
	if (mo_saves(loop, command) && (command != MO_CMD_REMEMBER || loop->remember_is_off) &&
	    mo_wear_spend(loop, 1, command != MO_CMD_SCROLL_OFF))
		return 0;

	switch (command) {
	case MO_CMD_REMEMBER:
		loop->remember_is_off = true;
		break;
	case MO_CMD_ROUTE_REPLIES:
		args[0] = !mo_is_i2c(loop);
		break;
	case MO_CMD_FLOW_CONTROL_ON:
		args[0] = MO_FLOW_FULL;
		args[1] = MO_FLOW_EMPTY;
		break;
	case MO_CMD_DEBOUNCE:
		args[0] = mo_loop_option(loop, MO_DEBOUNCE);
		break;
	case MO_CMD_KEY_MODE:
		args[0] = !mo_loop_option(loop, MO_RESEND_KEYS);
		break;
	case MO_CMD_SIZE:
		args[0] = loop->identity.size.cols;
		args[1] = loop->identity.size.rows;
		break;
	default:
		break;
	}

	mo_add(loop, &packet, command, args);
	return mo_port_write(loop->port, &packet, MO_DELIVER_QUEUED);
}

/* The setting lock may or may not cover the keypad's modes, so those are worth a try. */
static bool mo_setup_is_locked(const struct mo_loop *loop, enum mo_command command)
{
	u8 lock = loop->data_lock;

	if (mo_command_flags(command) & MO_KEYPAD_MODE)
		lock &= ~MOLCD_LOCK_SETTINGS;
	return mo_command_locked(loop->identity.model, lock, command);
}

/* The order of enum mo_command puts "Remember off" before the commands that it would save. */
int mo_write_setup(struct mo_loop *loop)
{
	/* Each bit is taken under the lock below, and whoever sets one later wakes the worker. */
	u64 due = data_race(loop->wanted.setup);
	enum mo_command command;
	int err;

	for (command = 0; due; command++, due >>= 1) {
		if (!(due & 1) || mo_setup_is_locked(loop, command))
			continue;
		if (!mo_take_setup(loop, BIT_ULL(command)) || !mo_has(loop, command))
			continue;
		err = mo_write_setup_command(loop, command);
		if (err)
			return err;
	}
	return 0;
}
