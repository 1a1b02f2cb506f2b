// SPDX-License-Identifier: GPL-2.0

#include "command.h"

#define EXIT_CANNOT_ASK	3
#define EXIT_FAILING	4

static int cmd_check(struct call *call)
{
	enum health health = HEALTH_FAILING;

	if (!call_open(call, false))
		health = display_check(call->display);
	else if (errno != ENOENT && errno != ENODEV)
		return -1;

	if (health == HEALTH_WELL) {
		puts("well");
		return 0;
	}
	printf("%s: %s\n", health == HEALTH_FAILING ? "failing" : "cannot be asked", failure());
	call->status = health == HEALTH_FAILING ? EXIT_FAILING : EXIT_CANNOT_ASK;
	return 0;
}

COMMAND(check) = {
	.summary = "ask the display whether it is well, for a watchdog",
	.details =
	"Nothing is changed. The exit status is 0 if the display answers, 3 if it cannot\n"
	"be asked, and 4 if it is failing, has gone or cannot be found.",
	.run = cmd_check,
};
