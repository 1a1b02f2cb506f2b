// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_serial(struct call *call)
{
	struct display *display = call->display;
	uint32_t number;

	if (call_open(call, call->count) ||
	    display_require(display, MOLCD_CAP_SERIAL_NUMBER, "serial number"))
		return -1;
	if (!call->count) {
		if (display_ioctl(display, "serial number", MOLCD_GET_SERIAL_NUMBER, &number))
			return -1;
		printf("0x%04x\n", number);
		return 0;
	}

	if (parse_number("the serial number", call->args[0], 0, UINT16_MAX, &number) ||
	    call_confirm(call, "a serial number can be set only once, and never changed"))
		return -1;
	return store_serial_number(display, number);
}

COMMAND(serial) = {
	.summary = "read the serial number, or set it once and for ever",
	.usage = "[--yes NUMBER]",
	.options = { "yes" },
	.max_args = 1,
	.may_save = true,
	.run = cmd_serial,
};
