// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int cmd_save(struct call *call)
{
	struct display *display = call->display;
	struct setting setting;
	char value[NAME_SIZE];

	if (setting_find(&setting, call->args[0]) || store_check_setting(display, &setting))
		return -1;
	if (call->count == 1) {
		if (setting.gpo ? !(display->info.gpo_known & BIT(setting.gpo - 1)) :
				  !(display->info.known & setting.type->known))
			return fail("the present %s is not known; give the value to save",
				    setting.name);
		if (display_get(display, setting.name, value, sizeof(value)))
			return -1;
	}
	return setting_parse(&setting, call->args[0], call->count == 1 ? value : call->args[1]) ?:
	       store_setting(display, &setting);
}

COMMAND(save) = {
	.summary = "set a setting and keep it across power cycles",
	.usage = "brightness|contrast [VALUE]",
	.details = "Without VALUE, the value last set is saved.",
	.arguments = { "brightness, contrast", "" },
	.min_args = 1, .max_args = 2,
	.access = WRITES,
	.may_save = true,
	.run = cmd_save,
};
