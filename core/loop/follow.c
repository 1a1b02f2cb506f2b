// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the host follow a display to its new baud rate or I2C address. This is
 * pending work, so that it also happens if the command was completed late.
 */

#include "private.h"

/* Sends a harmless command. If nothing takes it, the other address is the next to try. */
static int mo_try_address(struct mo_loop *loop)
{
	struct mo_bus *bus = loop->bus;
	struct mo_packet packet = { };
	u8 tried = bus->address;
	int err;

	mo_add(loop, &packet, MO_CMD_WRAP_ON, NULL);
	err = mo_handle_result(loop, mo_port_write(loop->port, &packet, MO_DELIVER_NOW));

	if (mo_port_status(loop->port).begun) {
		loop->other_address = 0;
	} else if (err == -EIO && !bus->ops->claim_address(bus, loop->other_address)) {
		bus->ops->move(bus, true);
		loop->other_address = tried;
	}
	return err;
}

static int mo_follow_address(struct mo_loop *loop)
{
	struct mo_bus *bus = loop->bus;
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

int mo_follow_display(struct mo_loop *loop)
{
	int ret = mo_follow_address(loop);

	if (ret || !loop->next_baud)
		return ret;

	ret = mo_port_set_baud(loop->port, loop->next_baud);
	if (ret < 0)
		return ret;
	loop->next_baud = 0;
	return 0;
}
