// SPDX-License-Identifier: GPL-2.0
/* The set-up: commands that put a display into the modes that the driver relies on. */

#include "loop.h"

/* Pause with room to spare for a UART's FIFO and a step, and go on when nearly empty. */
#define MO_FLOW_FULL		40
#define MO_FLOW_EMPTY		8

/* @commands are MO_HAS() bits. Those that the model lacks are left out when they are due. */
void mo_loop_need_setup(struct mo_loop *loop, u64 commands)
{
	lockdep_assert_held(&loop->port->lock);

	loop->setup |= commands;
}

/* Asks for the modes that a display forgets with its power. None of these commands saves. */
void mo_loop_need_volatile_setup(struct mo_loop *loop)
{
	struct mo_port *port = loop->port;
	u64 commands = 0;

	if (!mo_port_saves(port, MO_CMD_REMEMBER))
		commands |= MO_HAS(REMEMBER);
	if (mo_port_is_i2c(port) || !loop->firmware)
		commands |= MO_HAS(ROUTE_REPLIES);
	if (loop->firmware)
		commands |= MO_HAS(FLOW_CONTROL_ON);
	if (loop->debounce >= 0)
		commands |= MO_HAS(DEBOUNCE);
	if (mo_port_is_i2c(port))
		commands |= MO_HAS(BUFFER_KEYS);
	else
		commands |= MO_HAS(SEND_KEYS) | MO_HAS(KEY_MODE);
	mo_loop_need_setup(loop, commands);
}

/* Asks for the whole set-up of a model that has just become known. */
void mo_loop_need_full_setup(struct mo_loop *loop)
{
	struct mo_port *port = loop->port;

	loop->setup = MO_HAS(REMEMBER);
	mo_loop_need_volatile_setup(loop);
	/* Where auto scroll is saved, it is turned off here so that no update has to. */
	if (mo_port_saves(port, MO_CMD_SCROLL_OFF))
		mo_loop_need_setup(loop, MO_HAS(SCROLL_OFF));
	/* An I2C probe may have to send something to learn whether a display is there. */
	if (mo_port_is_i2c(port) && !mo_port_has(port, MO_CMD_ROUTE_REPLIES))
		mo_loop_need_setup(loop, MO_HAS(WRAP_ON));
}

static int mo_write_setup_command(struct mo_loop *loop, enum mo_command command)
{
	struct mo_port *port = loop->port;
	u8 args[2] = { };

	switch (command) {
	case MO_CMD_ROUTE_REPLIES:
		args[0] = !mo_port_is_i2c(port);
		break;
	case MO_CMD_FLOW_CONTROL_ON:
		args[0] = MO_FLOW_FULL;
		args[1] = MO_FLOW_EMPTY;
		mo_receiver_obey_flow_control(&port->receiver);
		break;
	case MO_CMD_DEBOUNCE:
		args[0] = loop->debounce;
		break;
	case MO_CMD_KEY_MODE:
		args[0] = 1;
		break;
	case MO_CMD_SIZE:
		args[0] = port->identity.size.cols;
		args[1] = port->identity.size.rows;
		/* The budget allowed this write when the size was declared. */
		mo_wear_overdraw(&loop->wear);
		break;
	case MO_CMD_SCROLL_OFF:
		if (mo_wear_spend(&loop->wear, 1))
			return 0;
		break;
	default:
		break;
	}

	mo_port_new_packet(port);
	mo_port_add(port, command, args);
	return mo_port_write(port);
}

/* The order of enum mo_command puts "Remember off" before the commands that it would save. */
int mo_loop_write_setup(struct mo_loop *loop)
{
	const struct mo_model *model = loop->port->identity.model;
	enum mo_command command;
	int err;

	lockdep_assert_held(&loop->port->lock);

	for (command = 0; command < MO_CMD_COUNT && loop->setup >> command; command++) {
		if (!(loop->setup & BIT_ULL(command)))
			continue;
		if (mo_command_locked(model, loop->data_lock, command))
			continue;
		loop->setup &= ~BIT_ULL(command);
		if (!mo_model_has(model, command))
			continue;
		err = mo_write_setup_command(loop, command);
		if (err)
			return err;
	}
	return 0;
}
