// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_clear(struct call *call)
{
	return display_write(call->display, "\f", 1) ?: display_drain(call->display);
}

COMMAND(clear) = {
	.summary = "blank the screen",
	.access = WRITES,
	.run = cmd_clear,
};
