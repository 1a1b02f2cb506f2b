// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_baud(struct call *call)
{
	struct display *display = call->display;
	uint32_t baud;

	if (call_open(call, call->count))
		return -1;
	if (display->info.bus == MOLCD_BUS_I2C)
		return fail("this display is on I2C, which has no baud rate; see `moctl address`");
	if (!call->count) {
		printf("%u\n", display->info.baud);
		return 0;
	}

	if (parse_number("the baud rate", call->args[0], MIN_BAUD, MAX_BAUD, &baud) ||
	    display_require(display, MOLCD_CAP_BAUD, "baud rate command") ||
	    call_confirm(call, "the display keeps the new rate, and then understands no other"))
		return -1;
	if (display_ioctl(display, "baud rate", MOLCD_SET_BAUD, &baud)) {
		if (errno == EINVAL)
			fail("the driver is not sure that display and port can make %u baud; %s",
			     baud, "nothing was changed, so try a standard rate");
		return -1;
	}
	if (display->info.bus == MOLCD_BUS_TTY)
		note("from now on attach it with --baud %u, or baud=%u in ports.conf", baud, baud);
	else
		note("set current-speed to %u in the device tree before the next boot", baud);
	return 0;
}

COMMAND(baud) = {
	.summary = "show or change the display's baud rate",
	.usage = "[--yes RATE]",
	.options = { "yes" },
	.arguments = { USUAL_RATES },
	.max_args = 1,
	.may_save = true,
	.run = cmd_baud,
};
