// SPDX-License-Identifier: GPL-2.0

#include "asking.h"

static int cmd_confirm(struct call *call)
{
	struct dialog dialog;
	int ret;

	if (ask_begin(call, &dialog, call->args, call->count))
		return -1;
	ret = dialog_confirm(&dialog);
	ask_end(call, &dialog);
	return ret;
}

COMMAND(confirm) = {
	.summary = "ask a question on the display, to be answered with No or Yes",
	.usage = "[--timeout SECONDS] [--keymap MAP] TEXT...",
	.details =
	"It starts on No. The arrow keys choose, enter answers, and esc means No.\n"
	"The exit status is 0 for Yes, 1 for No, 2 for an error, and 3 if no key came for\n"
	"SECONDS.\n" KEYMAP_HELP,
	.options = { "keymap=", "timeout=" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.asks = true,
	.run = cmd_confirm,
};
