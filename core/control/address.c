// SPDX-License-Identifier: GPL-2.0
/*
 * Changes the I2C address. The display saves it at once, so an address that the
 * host cannot follow to would cut the display off until its override jumper is set.
 */

#include "control.h"

#define MO_FIRST_ADDRESS	0x08
#define MO_LAST_ADDRESS		0x77

/* With @follow, the host moves to the claimed address once the command has left. */
static int mo_send_address(struct mo_control *control, u8 address, bool follow)
{
	/* The display counts the read/write bit as part of its address. */
	u8 arg = address << 1;
	int err;

	err = mo_save_prepare(control);
	if (err)
		return err;

	mo_port_add(control->port, MO_CMD_ADDRESS, &arg);
	err = mo_loop_send_packet(control->loop, 1);
	control->loop->moving = follow && mo_port_packet_begun(control->port);
	return err;
}

static int mo_move_to_address(struct mo_control *control, u8 address)
{
	struct mo_bus *bus = control->port->bus;
	int err;

	err = bus->ops->claim_address(bus, address);
	if (err)
		return err;

	err = mo_send_address(control, address, true);
	if (!control->loop->moving)
		bus->ops->move(bus, false);
	if (err)
		return err;

	err = mo_loop_catch_up(control->loop);
	if (err)
		return err;
	/* A display that has stayed where it was is under a lock that we do not know of. */
	return bus->address == address ? 0 : -EPERM;
}

static int mo_set_address_locked(struct mo_control *control, u8 address)
{
	struct mo_port *port = control->port;
	int err;

	err = mo_loop_check(control->loop, MO_CMD_ADDRESS);
	if (err)
		return err;
	if (!mo_wear_budget(&control->loop->wear))
		return -EDQUOT;
	err = mo_loop_catch_up(control->loop);
	if (err)
		return err;

	/* Even the present address is worth saving, since it may be the override jumper's. */
	if (!mo_port_is_i2c(port) || address == port->bus->address)
		return mo_send_address(control, address, false);
	return mo_move_to_address(control, address);
}

int mo_set_address(struct mo_control *control, unsigned int address)
{
	int err;

	if (address < MO_FIRST_ADDRESS || address > MO_LAST_ADDRESS)
		return -EINVAL;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_set_address_locked(control, address);
	mo_port_unlock(control->port);
	return err;
}
