// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_lock(struct call *call)
{
	struct display *display = call->display;
	struct setting setting;
	struct text names;
	int ret;

	if (!call->count && option(call, "save"))
		return BAD_USAGE;
	if (call_open(call, call->count) ||
	    display_require(display, MOLCD_CAP_DATA_LOCK, "data_lock"))
		return -1;
	if (!call->count) {
		print_lock(display->info.data_lock, ',');
		puts(display->info.known & MOLCD_KNOWN_DATA_LOCK ? "" : " (assumed)");
		return 0;
	}

	if (text_join(&names, call->args, call->count, ',', TEXT_EXACT))
		return -1;
	ret = setting_parse(&setting, "data_lock", names.data);
	text_free(&names);
	if (ret || display_require_admin("the data lock"))
		return -1;
	if (!option(call, "save"))
		return display_set(display, &setting);
	/* A lock that is in force may forbid saving, but never unlocking. */
	if (display->info.data_lock && display_set_text(display, "data_lock", "none"))
		return -1;
	return store_setting(display, &setting);
}

COMMAND(lock) = {
	.summary = "show or set the data lock",
	.usage = "[--save] [none | address|settings|commands|display...]",
	.details = "The MOU and MOI keep a lock across power cycles even without --save.",
	.options = { "save" },
	.arguments = { "DATA_LOCK" },
	.max_args = ANY,
	.may_save = true,
	.run = cmd_lock,
};
