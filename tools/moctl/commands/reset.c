// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_reset(struct call *call)
{
	return display_ioctl(call->display, "reset", MOLCD_RESET, NULL);
}

COMMAND(reset) = {
	.summary = "restore a display that lost power or shows garbage",
	.access = WRITES,
	.run = cmd_reset,
};
