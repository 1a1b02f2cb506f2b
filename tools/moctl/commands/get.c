// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/json.h"

static int cmd_get(struct call *call)
{
	struct json json = { 0 };
	struct setting setting;
	char value[NAME_SIZE];
	bool numeric = false;

	if (!setting_find(&setting, call->args[0]))
		numeric = setting_is_numeric(setting.type);
	else if (strcmp(setting.name, "firmware_version"))
		return -1;
	if (display_get(call->display, setting.name, value, sizeof(value)))
		return -1;
	if (!option(call, "json")) {
		puts(value);
		return 0;
	}
	json_object(&json, NULL, JSON_ONE_LINE);
	if (numeric)
		json_number(&json, setting.name, strtoul(value, NULL, 0));
	else
		json_string(&json, setting.name, value);
	json_end(&json);
	return 0;
}

COMMAND(get) = {
	.summary = "print a setting",
	.usage = "[--json] NAME",
	.details = "NAME is one that `moctl set --help` lists, or firmware_version.",
	.options = { "json" },
	.arguments = { "SETTING, firmware_version", "" },
	.min_args = 1, .max_args = 1,
	.access = READS,
	.run = cmd_get,
};
