// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static bool has_saved_items(const struct profile *profile)
{
	static const struct profile_section empty;

	return profile->customer_data_line || memcmp(&profile->saved, &empty, sizeof(empty));
}

static int cmd_apply(struct call *call)
{
	const char *model = option(call, "model"), *size = option(call, "size");
	bool save = option(call, "save");
	struct profile profile;

	if (!option(call, "check") && (model || size))
		return BAD_USAGE;
	if (profile_read(&profile, call->args[0]))
		return -1;
	if (option(call, "check")) {
		if (profile_check_model(&profile, model, size, true))
			return -1;
		profile_print(&profile);
		return 0;
	}
	if (call_open(call, true) || apply_profile(call->display, &profile, save))
		return -1;
	if (!save && has_saved_items(&profile))
		note("[saved] was left out; --save writes it to the display's memory");
	return 0;
}

COMMAND(apply) = {
	.summary = "set a display up from a profile",
	.usage = "[--save] FILE\n--check [--model NAME] [--size COLSxROWS] FILE",
	.details =
	"Only --save writes the profile's [saved] section to the display's memory.\n"
	"--check needs no display: it checks the profile against its model, or the one\n"
	"given, and prints it as it was understood.",
	.options = { "check", "model=MODEL", "save", "size=SIZE" },
	.arguments = { "FILE" },
	.min_args = 1, .max_args = 1,
	.may_save = true,
	.run = cmd_apply,
};
