// SPDX-License-Identifier: GPL-2.0

#include "command.h"

#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

static int cmd_address(struct call *call)
{
	struct display *display = call->display;
	uint32_t address;

	if (call_open(call, call->count))
		return -1;
	if (!call->count) {
		if (display->info.bus != MOLCD_BUS_I2C)
			return fail("this display is not on I2C, so its address is not known");
		printf("0x%02x\n", display->info.address);
		return 0;
	}

	if (parse_number("the address", call->args[0], FIRST_ADDRESS, LAST_ADDRESS, &address))
		return fail("%s; halve an 8-bit address from the manual", failure());
	if (display_require(display, MOLCD_CAP_ADDRESS, "I2C address"))
		return -1;
	if (call_confirm(call, "the display keeps the new address, and then answers at no other"))
		return fail("0x%02x is 0x%02x in the manual's 8-bit form; %s", address,
			    address << 1, failure());
	if (display_ioctl(display, "address", MOLCD_SET_ADDRESS, &address)) {
		if (errno == EBUSY)
			fail("another device on the bus has 0x%02x; choose another", address);
		return -1;
	}
	note("from now on give 0x%02x in the device tree or to new_device", address);
	return 0;
}

COMMAND(address) = {
	.summary = "show or change the display's I2C address",
	.usage = "[--yes ADDRESS]",
	.details = "ADDRESS is in 7-bit form: the manuals' 0x50 is 0x28.",
	.options = { "yes" },
	.max_args = 1,
	.may_save = true,
	.run = cmd_address,
};
