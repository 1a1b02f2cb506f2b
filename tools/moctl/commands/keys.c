// SPDX-License-Identifier: GPL-2.0

#include "command.h"

/* Prints @count keys, or any number if that is 0. */
static int print_keys(const struct call *call, int keypad, unsigned int count, uint64_t deadline)
{
	/* When nobody reads the output any more, the grab must end, and not at the next key. */
	struct pollfd events[] = { { .fd = keypad, .events = POLLIN }, { .fd = STDOUT_FILENO } };
	unsigned int printed = 0;
	char name[NAME_SIZE];

	while (!count || printed < count) {
		int ret = keys_read(keypad, name);

		if (ret < 0)
			return -1;
		if (ret == KEYS_REPEAT && option(call, "no-repeats"))
			continue;
		if (ret) {
			puts(name);
			if (flush_output())
				return -1;
			printed++;
		} else if (!ms_until(deadline)) {
			return count ? fail("too few keys were pressed in time") : 0;
		} else if (display_wait(call->display, events, ARRAY_SIZE(events), deadline)) {
			return -1;
		} else if (events[1].revents) {
			break;
		}
	}
	return 0;
}

static int cmd_keys(struct call *call)
{
	const char *limit = option(call, "count");
	unsigned int count = 0, ms;
	int keypad, ret;

	if (limit && parse_number("--count", limit, 1, INT_MAX, &count))
		return -1;
	if (parse_seconds("--for", option(call, "for") ?: "0", &ms))
		return -1;
	keypad = keys_open(call->display);
	if (keypad < 0)
		return -1;
	ret = print_keys(call, keypad, count, deadline_after(ms));
	close(keypad);
	return ret;
}

COMMAND(keys) = {
	.summary = "print the keys that are pressed, one a line",
	.usage = "[--count N] [--for SECONDS] [--no-repeats]",
	.details =
	"The names are up, down, left, right, enter, esc and menu, or A to Y on a matrix.\n"
	"The keypad is grabbed, so that its keys are not typed at the console.\n"
	"With --count and --for, it fails if fewer than N keys come in time.\n"
	"A key that is held is printed again and again, unless --no-repeats is given.",
	.options = { "count=", "for=", "no-repeats" },
	.access = READS,
	.run = cmd_keys,
};
