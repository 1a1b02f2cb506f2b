// SPDX-License-Identifier: GPL-2.0
/* Reads each packet on its way out, for the time that its saves will take and for the trace. */

#include <linux/string.h>

#include "private.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Returns the length of the text at @bytes, of which @left are in the packet. */
static unsigned int mo_read_text(struct mo_port *port, const u8 *bytes, unsigned int left)
{
	const u8 *next = memchr(bytes, MO_PREFIX, left);
	unsigned int length = next ? next - bytes : left;

	trace_matrix_orbital_text(port->bus->index, bytes, length);
	return length;
}

/* Returns the length of the command at @bytes. @remembering follows the display's Remember. */
static unsigned int mo_read_command(struct mo_port *port, const u8 *bytes, unsigned int left,
				    bool *remembering)
{
	const struct mo_identity *identity = port->identity;
	int command = mo_command_find(identity->model, bytes[1]);
	struct mo_outgoing *out = &port->out;
	unsigned int args;

	if (WARN_ON_ONCE(command < 0))
		return left;
	args = mo_command_arg_count(command, identity->size);
	trace_matrix_orbital_command(port->bus->index, bytes, 2 + args);

	if (command == MO_CMD_FLOW_CONTROL_ON)
		WRITE_ONCE(port->receiver.flow_control, true);
	if (command == MO_CMD_REMEMBER)
		*remembering = bytes[2];
	if (!mo_command_saves(identity->model, command) &&
	    (!*remembering || command == MO_CMD_REMEMBER))
		return 2 + args;

	/* A start-up screen, with any blanks after it, is saved byte by byte; others at the end. */
	if (command == MO_CMD_STARTUP_SCREEN)
		out->slow_bytes = left - 2;
	else
		out->saved_bytes += max(args, 1U);
	out->saves++;
	return 2 + args;
}

/* Makes @packet the one that is going out. The last must have been written in full. */
void mo_port_load_packet(struct mo_port *port, const struct mo_packet *packet)
{
	bool remembering = false;
	unsigned int at = 0;

	WARN_ON_ONCE(port->out.sent != port->out.packet.len);
	memset(&port->out, 0, sizeof(port->out));
	port->out.packet = *packet;
	port->status.begun = false;

	while (at < packet->len) {
		const u8 *bytes = packet->data + at;

		if (*bytes == MO_PREFIX)
			at += mo_read_command(port, bytes, packet->len - at, &remembering);
		else
			at += mo_read_text(port, bytes, packet->len - at);
	}
}
