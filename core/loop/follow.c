// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the host follow a display to its new baud rate or I2C address. This is
 * pending work, so that it also happens if the command was completed late.
 */

#include "loop.h"

/* Sends a harmless command. If nothing takes it, the other address is the next to try. */
static int mo_try_address(struct mo_loop *loop)
{
	struct mo_port *port = loop->port;
	struct mo_bus *bus = port->bus;
	u8 tried = bus->address;
	int err;

	mo_port_new_packet(port);
	mo_port_add(port, MO_CMD_WRAP_ON, NULL);
	err = mo_loop_handle_error(loop, mo_port_send(port));

	if (mo_port_packet_begun(port)) {
		loop->other_address = 0;
	} else if (err == -EIO && !bus->ops->claim_address(bus, loop->other_address)) {
		bus->ops->move(bus, true);
		loop->other_address = tried;
	}
	return err;
}

static int mo_follow_address(struct mo_loop *loop)
{
	struct mo_bus *bus = loop->port->bus;
	int err;

	if (loop->moving) {
		loop->other_address = bus->address;
		bus->ops->move(bus, true);
		loop->moving = false;
	}
	if (!loop->other_address)
		return 0;

	err = mo_try_address(loop);
	/* Under a data lock that we do not know of, the display has stayed where it was. */
	if (err == -EIO && loop->other_address)
		err = mo_try_address(loop);
	return err;
}

int mo_loop_follow_display(struct mo_loop *loop)
{
	int err;

	lockdep_assert_held(&loop->port->lock);

	err = mo_follow_address(loop);
	if (err || !loop->next_baud)
		return err;

	err = mo_port_set_baud(loop->port, loop->next_baud);
	if (err)
		return err;
	loop->next_baud = 0;
	return 0;
}
