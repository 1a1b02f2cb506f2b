// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static void print_gpo(const struct molcd_info *info, unsigned int gpo)
{
	printf("%s%s\n", info->gpo_state & BIT(gpo - 1) ? "on" : "off",
	       info->gpo_known & BIT(gpo - 1) ? "" : " (assumed)");
}

static int cmd_gpo(struct call *call)
{
	const struct molcd_info *info = &call->display->info;
	struct setting setting;

	if (display_parse_gpo(call->display, call->count ? call->args[0] : "1",
			      call->count == 2 ? call->args[1] : "off", &setting))
		return -1;
	if (call->count == 2)
		return display_set(call->display, &setting);
	if (call->count == 1) {
		print_gpo(info, setting.gpo);
		return 0;
	}
	for (unsigned int gpo = 1; gpo <= info->gpos; gpo++) {
		printf("gpo%u ", gpo);
		print_gpo(info, gpo);
	}
	return 0;
}

COMMAND(gpo) = {
	.summary = "show or switch general purpose outputs",
	.usage = "[NUMBER [on|off]]",
	.details = "Outputs count from 1; on means that the load is powered.",
	.arguments = { "", "on, off" },
	.max_args = 2,
	.access = READS,
	.may_save = true,
	.run = cmd_gpo,
};
