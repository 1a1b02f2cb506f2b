// SPDX-License-Identifier: GPL-2.0

#include "command.h"

#define MAX_ASSIGNMENTS	32

static int cmd_set(struct call *call)
{
	struct setting settings[MAX_ASSIGNMENTS];
	size_t count = 0;
	bool declares = false;

	for (int i = 0; i < call->count; i++, count++) {
		char *value = call->args[i];
		const char *name = strsep(&value, "=");

		if (count == MAX_ASSIGNMENTS || (!value && ++i == call->count))
			return BAD_USAGE;
		if (setting_parse(&settings[count], name, value ?: call->args[i]))
			return -1;
		/* What follows a new model can be checked only once that is set. */
		if (!declares && display_can_set(call->display, &settings[count]))
			return -1;
		declares |= settings[count].type->kind == SETTING_MODEL;
	}
	for (size_t i = 0; i < count; i++)
		if (display_set(call->display, &settings[i]))
			return -1;
	return 0;
}

COMMAND(set) = {
	.summary = "change settings until the display loses power",
	.usage = "NAME VALUE...\nNAME=VALUE...",
	.details =
	"brightness, contrast     0-255, or 0%-100%\n"
	"brightness_reversed      on, off: for a VFD that dims as brightness rises\n"
	"backlight, wrap, scroll  on, off\n"
	"backlight_timeout        minutes, 0-90\n"
	"idle_timeout             seconds, 0-86400: dark until a key or a notice\n"
	"refresh_interval         seconds, 0-86400\n"
	"gpo1, gpo2, ...          on, off\n"
	"encoding                 utf-8, latin-1, windows-1252, raw\n"
	"rom                      unknown, a00, a02, st7066-0b\n"
	"model, size              as in mou-al202 and 20x2\n"
	"remember                 on, off: also save root's later changes\n"
	"data_lock                see `moctl lock --help`",
	.arguments = { "SETTING" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.may_save = true,
	.run = cmd_set,
};
