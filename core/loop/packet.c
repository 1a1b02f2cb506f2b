// SPDX-License-Identifier: GPL-2.0
/* Puts a request's command into a packet, with all that must go before and after it. */

#include "private.h"

/* Returns the command that loads the glyphs for @command, or MO_NO_COMMAND. */
static enum mo_command mo_glyph_loader(enum mo_command command)
{
	switch (command) {
	case MO_CMD_HBAR:
	case MO_CMD_INIT_HBAR:
		return MO_CMD_INIT_HBAR;
	case MO_CMD_VBAR:
	case MO_CMD_INIT_NARROW_VBAR:
	case MO_CMD_INIT_WIDE_VBAR:
		return MO_CMD_INIT_WIDE_VBAR;
	case MO_CMD_MEDIUM_DIGIT:
	case MO_CMD_INIT_MEDIUM_DIGITS:
		return MO_CMD_INIT_MEDIUM_DIGITS;
	case MO_CMD_LARGE_DIGIT:
	case MO_CMD_INIT_LARGE_DIGITS:
		return MO_CMD_INIT_LARGE_DIGITS;
	default:
		return MO_NO_COMMAND;
	}
}

/* A bar or digit needs its glyphs, which are loaded unless an earlier raw command left them. */
static void mo_add_glyph_loader(struct mo_loop *loop, struct mo_packet *packet,
				enum mo_command command)
{
	bool draws = mo_command_arg_count(command, loop->identity.size);
	enum mo_command loader = mo_glyph_loader(command);

	if (!loop->raw_on_glass)
		loop->raw_glyphs = MO_NO_COMMAND;
	/* A bank may hold the user's own glyphs for any bar or digit. */
	if (command == MO_CMD_LOAD_BANK)
		loop->raw_glyphs = command;
	if (loader == MO_NO_COMMAND || (draws && loop->raw_glyphs == MO_CMD_LOAD_BANK))
		return;

	if (draws && loop->raw_glyphs != loader)
		mo_add(loop, packet, loader, NULL);
	loop->raw_glyphs = loader;
}

static void mo_add_command(struct mo_loop *loop, struct mo_packet *packet,
			   const struct mo_request *request)
{
	static const u8 on = 1, off;

	if (request->flags & MO_SEND_REMEMBERED)
		mo_add(loop, packet, MO_CMD_REMEMBER, &on);
	mo_add(loop, packet, request->command, request->args);
	if (request->flags & MO_SEND_REMEMBERED)
		mo_add(loop, packet, MO_CMD_REMEMBER, &off);
}

static void mo_add_setting(struct mo_loop *loop, struct mo_packet *packet,
			   const struct mo_request *request)
{
	struct mo_change change = mo_loop_change_for(loop, request->setting, request->value);

	/* The command that saves a GPO's start-up state does not switch the GPO. */
	if (request->command == MO_CMD_STARTUP_GPO)
		mo_add(loop, packet, change.live, change.args);
	mo_add_command(loop, packet, request);
	mo_add_corrections(loop, packet, request->setting, &change);
}

void mo_build_packet(struct mo_loop *loop, const struct mo_request *request,
		     struct mo_packet *packet)
{
	unsigned int cells;

	if (request->flags & MO_SEND_SETTING) {
		mo_add_setting(loop, packet, request);
		return;
	}

	if (request->flags & MO_SEND_RAW)
		mo_add_glyph_loader(loop, packet, request->command);
	if (mo_command_is_lock(request->command))
		mo_prepare_for_lock(loop, packet, request->args[2]);
	mo_add_command(loop, packet, request);

	/*
	 * A display that is larger than we assume would save whatever follows as the
	 * rest of its start-up screen. So blanks follow, which a smaller one prints.
	 */
	if (request->command == MO_CMD_STARTUP_SCREEN && !loop->identity.size_known)
		for (cells = mo_cells(loop->identity.size); cells < MOLCD_MAX_CELLS; cells++)
			mo_packet_add_text(packet, ' ');
}
