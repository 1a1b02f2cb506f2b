// SPDX-License-Identifier: GPL-2.0
/*
 * On I2C, older firmware acknowledges a byte that it has no room for, and
 * refuses the next. Going on from there would make an argument an opcode. So a
 * filler ends the broken command, and the packet is sent again from its start.
 */

#include "port.h"

/* A bus that still gives NAKs at this pace is noisy, and repairs would never end. */
#define MO_MAX_REPAIRS		3
#define MO_REMEMBER_OFF_BYTES	0xfe9300
#define MO_THREE_BYTES		0xffffff
/* Keeps &mo_repair.recent from being 0 when the bytes themselves are. */
#define MO_SOME_TAKEN		BIT(31)

void mo_repair_note_taken(struct mo_port *port, u8 byte)
{
	lockdep_assert_held(&port->lock);

	port->repair.recent = port->repair.recent << 8 | byte | MO_SOME_TAKEN;
}

/* To be called when the bus has taken nothing. Returns whether a repair has begun. */
bool mo_repair_begin(struct mo_port *port)
{
	struct mo_repair *repair = &port->repair;
	u32 recent = repair->recent;

	lockdep_assert_held(&port->lock);

	/* Only the first of several NAKs in a row follows a lost byte. */
	repair->recent = 0;
	if (!recent || repair->attempts == MO_MAX_REPAIRS)
		return false;
	if (!mo_port_is_i2c(port) || !(port->identity.model->family->quirks & MO_NAK_FOLLOWS_LOSS))
		return false;

	repair->attempts++;
	repair->garbled = true;
	repair->remember_in_doubt |= (recent & MO_THREE_BYTES) == MO_REMEMBER_OFF_BYTES;
	repair->filler_left = mo_port_filler_length(port);
	port->out.sent = 0;
	return true;
}

u8 mo_repair_filler_byte(struct mo_port *port)
{
	return port->repair.filler_left == mo_port_filler_length(port) ? MO_FILLER_LEAD : ' ';
}
