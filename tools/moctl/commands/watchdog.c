// SPDX-License-Identifier: GPL-2.0
/* watchdog: renews the display's own backlight timer, which runs on when the host is dead. */

#include <linux/capability.h>
#include <sys/syscall.h>

#include "command.h"

/* With 1, a display whose minutes tick freely could go dark between two renewals. */
#define TIMER_MINUTES	"2"
#define RENEW_MS	20000

/* Remember saves only the changes of the privileged. */
static int give_up_privileges(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { 0 };

	if (syscall(SYS_capset, &header, none))
		return fail("cannot give up privileges: %s", strerror(errno));
	return 0;
}

static int renew(struct display *display)
{
	const struct mo_model *model;

	if (display_refresh(display))
		return -1;
	model = mo_model_find(display->info.model);
	if (!model || !mo_model_timer_darkens(model))
		return fail("the model %s is not known to have a timer that darkens it safely",
			    display->info.model);
	return display_set_text(display, "backlight_timeout", TIMER_MINUTES);
}

/* A lock or a dead bus may pass, so only the first failure of a run is told. */
static int keep_renewing(struct display *display, int signals)
{
	struct pollfd stop = { .fd = signals, .events = POLLIN };
	bool failing = false;

	for (;;) {
		bool was_failing = failing;

		if (display_wait(display, &stop, 1, deadline_after(RENEW_MS)))
			return -1;
		if (stop.revents)
			return display_set_text(display, "backlight_timeout", "0");
		failing = renew(display);
		if (failing && !was_failing)
			note("%s", failure());
	}
}

static int cmd_watchdog(struct call *call)
{
	int signals = open_stop_signals(0), ret;

	if (signals < 0)
		return -1;
	ret = give_up_privileges() ?: renew(call->display);
	if (!ret && !option(call, "once"))
		ret = keep_renewing(call->display, signals);
	close(signals);
	return ret;
}

COMMAND(watchdog) = {
	.summary = "keep the backlight on for as long as this machine runs",
	.usage = "[--once]",
	.details =
	"It sets backlight_timeout to 2 minutes every 20 seconds, and to 0 when it is\n"
	"stopped. If the machine dies, the display then goes dark by itself. Nothing is\n"
	"saved. With --once it renews the time once, for a program with a loop of its own.",
	.options = { "once" },
	.access = READS,
	.run = cmd_watchdog,
};
