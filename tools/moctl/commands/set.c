// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/firmware.h"

#define MAX_ASSIGNMENTS	32

static bool is_firmware(const char *typed)
{
	char name[NAME_SIZE];

	return !name_normalise(name, typed) && !strcmp(name, FIRMWARE_ATTRIBUTE);
}

static int cmd_set(struct call *call)
{
	struct setting settings[MAX_ASSIGNMENTS];
	const char *firmware = NULL;
	size_t count = 0;
	bool declares = false;

	for (int i = 0; i < call->count; i++) {
		char *value = call->args[i];
		const char *name = strsep(&value, "=");

		if (count == MAX_ASSIGNMENTS || (!value && ++i == call->count))
			return BAD_USAGE;
		if (is_firmware(name)) {
			firmware = value ?: call->args[i];
			declares = true;
			continue;
		}
		if (setting_parse(&settings[count], name, value ?: call->args[i]))
			return -1;
		/* What follows a new model or version can be checked only once that is set. */
		if (!declares && display_can_set(call->display, &settings[count]))
			return -1;
		declares |= settings[count++].type->kind == SETTING_MODEL;
	}
	if (firmware && display_declare_firmware(call->display, firmware))
		return -1;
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
	"firmware_version         as in 5.0, or unknown: for a display that cannot tell it\n"
	"remember                 on, off: also save root's later changes\n"
	"data_lock                see `moctl lock --help`",
	.arguments = { "SETTING, firmware_version" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.may_save = true,
	.run = cmd_set,
};
