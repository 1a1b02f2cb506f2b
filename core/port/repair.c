// SPDX-License-Identifier: GPL-2.0
/*
 * On I2C, older firmware acknowledges a byte that it has no room for, and
 * refuses the next. Going on from there would make an argument an opcode. So a
 * filler ends the broken command, and the packet is sent again from its start.
 */

#include "private.h"

/* A bus that still gives NAKs at this pace is noisy, and repairs would never end. */
#define MO_MAX_REPAIRS		3
#define MO_REMEMBER_OFF_BYTES	0xfe9300
#define MO_THREE_BYTES		0xffffff
/* Keeps &mo_repair.recent from being 0 when the bytes themselves are. */
#define MO_SOME_TAKEN		BIT(31)

void mo_repair_note_taken(struct mo_port *port, u8 byte)
{
	port->repair.recent = port->repair.recent << 8 | byte | MO_SOME_TAKEN;
}

/* To be called when the bus has taken nothing. Returns whether a repair has begun. */
bool mo_repair_begin(struct mo_port *port)
{
	struct mo_repair *repair = &port->repair;
	u32 recent = repair->recent;

	/* Only the first of several NAKs in a row follows a lost byte. */
	repair->recent = 0;
	if (!recent || repair->attempts == MO_MAX_REPAIRS || port->bus->type != MOLCD_BUS_I2C ||
	    !(port->identity->model->family->quirks & MO_NAK_FOLLOWS_LOSS))
		return false;

	repair->attempts++;
	repair->damage.garbled = true;
	repair->damage.remember |= (recent & MO_THREE_BYTES) == MO_REMEMBER_OFF_BYTES;
	/* The filler may complete a save, which is then sent again. */
	if (port->out.sent)
		repair->damage.saves += port->out.saves;
	repair->filler_left = mo_filler_length(port->identity->size);
	port->out.sent = 0;
	return true;
}

/**
 * mo_port_take_damage() - learn what repairs have left in doubt since the last call
 * @port: the port
 * @settled: the glass is right unless there is damage, so the bus may run at full speed again
 *
 * Return: the damage.
 */
struct mo_damage mo_port_take_damage(struct mo_port *port, bool settled)
{
	struct mo_damage damage = port->repair.damage;

	port->repair.damage = (struct mo_damage){ };
	if (settled && !damage.garbled)
		port->repair.attempts = 0;
	return damage;
}
