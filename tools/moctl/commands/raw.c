// SPDX-License-Identifier: GPL-2.0

#include "command.h"

#define OPCODE_ADDRESS		0x33
#define OPCODE_SERIAL_NUMBER	0x34
#define OPCODE_BAUD		0x39
#define OPCODE_CUSTOM_BAUD	0xa4

static bool is_risky(const struct display *display, uint8_t opcode)
{
	return opcode == OPCODE_ADDRESS || opcode == OPCODE_BAUD || opcode == OPCODE_CUSTOM_BAUD ||
	       (opcode == OPCODE_SERIAL_NUMBER && display->info.caps & MOLCD_CAP_SERIAL_NUMBER);
}

static int cmd_raw(struct call *call)
{
	struct molcd_command command = { 0 };
	struct display *display = call->display;
	uint8_t bytes[2 + sizeof(command.args)];
	size_t count = 0, start;
	char what[NAME_SIZE], reply[3 * sizeof(command.reply)];

	for (int i = 0; i < call->count; i++)
		if (parse_hex(call->args[i], bytes, &count, sizeof(bytes)))
			return -1;
	start = count && bytes[0] == MO_PREFIX;
	if (count == start || count - start - 1 > sizeof(command.args))
		return BAD_USAGE;
	command.flags = option(call, "keep") ? MOLCD_COMMAND_KEEP : 0;
	command.opcode = bytes[start];
	command.length = count - start - 1;
	memcpy(command.args, bytes + start + 1, command.length);

	if (is_risky(display, command.opcode) &&
	    call_confirm(call, "this changes the baud rate, address or serial number for good"))
		return -1;
	snprintf(what, sizeof(what), "command %02x", command.opcode);
	if (display_ioctl(display, what, MOLCD_COMMAND, &command)) {
		if (errno == EINVAL)
			fail("%s does not take these %u bytes; see the manual of the %s", what,
			     command.length, display->info.model);
		return -1;
	}
	format_hex(reply, command.reply, command.reply_length);
	if (*reply)
		puts(reply);
	return 0;
}

COMMAND(raw) = {
	.summary = "send one command from the manual",
	.usage = "[--keep] [--yes] [fe] OPCODE [BYTE...]",
	.details =
	"Bytes are in hex, as is the reply. The driver then restores the display;\n"
	"--keep leaves the result on the glass until the next drawing.",
	.options = { "keep", "yes" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.may_save = true,
	.run = cmd_raw,
};
