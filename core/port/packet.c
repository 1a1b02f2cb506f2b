// SPDX-License-Identifier: GPL-2.0
/* Builds the port's next packet, and notes how long the display will need to save it. */

#include <linux/string.h>

#include "port.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* The last packet must have been written in full. */
struct mo_packet *mo_port_new_packet(struct mo_port *port)
{
	struct mo_outgoing *out = &port->out;

	lockdep_assert_held(&port->lock);
	WARN_ON_ONCE(out->sent != out->packet.len);

	out->packet.len = 0;
	out->sent = 0;
	out->begun = false;
	out->slow_bytes = 0;
	out->saved_bytes = 0;
	return &out->packet;
}

void mo_port_add(struct mo_port *port, enum mo_command command, const u8 *args)
{
	unsigned int count = mo_command_arg_count(command, port->identity.size);
	struct mo_outgoing *out = &port->out;

	lockdep_assert_held(&port->lock);

	mo_packet_add(&out->packet, command, args, port->identity.size);
	/* A start-up screen is saved byte by byte, and any other command at its end. */
	if (command == MO_CMD_STARTUP_SCREEN)
		out->slow_bytes = count;
	else if (mo_port_saves(port, command))
		out->saved_bytes += max(count, 1U);
}

/* Turns the display's Remember on for @command alone, so that nothing else is ever saved. */
void mo_port_add_remembered(struct mo_port *port, enum mo_command command, const u8 *args)
{
	static const u8 on = 1, off;

	mo_port_add(port, MO_CMD_REMEMBER, &on);
	mo_port_add(port, command, args);
	mo_port_add(port, MO_CMD_REMEMBER, &off);
	port->out.saved_bytes += max(mo_command_arg_count(command, port->identity.size), 1U);
}

/* Blanks that @may_be_saved as part of a start-up screen are paced as that would be. */
void mo_port_add_blanks(struct mo_port *port, unsigned int count, bool may_be_saved)
{
	lockdep_assert_held(&port->lock);

	if (may_be_saved)
		port->out.slow_bytes += count;
	while (count--)
		mo_packet_add_text(&port->out.packet, ' ');
}

/* A filler is enough bytes to complete any command that noise has begun. */
unsigned int mo_port_filler_length(struct mo_port *port)
{
	lockdep_assert_held(&port->lock);

	/* Once customer data is all there, saving it takes as long again. */
	return max_t(unsigned int, mo_cells(port->identity.size), 2 * MOLCD_DATA_SIZE) + 1;
}

/* That command may save the filler, and only on I2C can a busy display hold the host off. */
void mo_port_add_filler(struct mo_port *port)
{
	mo_packet_add_text(&port->out.packet, MO_FILLER_LEAD);
	mo_port_add_blanks(port, mo_port_filler_length(port) - 1, !mo_port_is_i2c(port));
}

/* Gives one trace event for each command and for each run of text. */
void mo_port_trace_packet(struct mo_port *port)
{
	const struct mo_packet *packet = &port->out.packet;
	unsigned int at, length;

	lockdep_assert_held(&port->lock);

	if (!trace_matrix_orbital_command_enabled() && !trace_matrix_orbital_text_enabled())
		return;

	for (at = 0; at < packet->len; at += length) {
		const u8 *bytes = packet->data + at;
		const u8 *next = memchr(bytes, MO_PREFIX, packet->len - at);
		int command;

		if (next != bytes) {
			length = next ? next - bytes : packet->len - at;
			trace_matrix_orbital_text(port->index, bytes, length);
			continue;
		}
		command = mo_command_find(port->identity.model, bytes[1]);
		if (WARN_ON_ONCE(command < 0))
			return;
		length = 2 + mo_command_arg_count(command, port->identity.size);
		trace_matrix_orbital_command(port->index, bytes, length);
	}
}
