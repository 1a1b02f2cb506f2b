// SPDX-License-Identifier: GPL-2.0

#include "outcome.h"

static void print_gpo(const struct molcd_info *info, unsigned int gpo)
{
	printf("%s%s\n", info->gpo_state & BIT(gpo - 1) ? "on" : "off",
	       info->gpo_known & BIT(gpo - 1) ? "" : " (assumed)");
}

static void add_gpos(struct json *json, const struct molcd_info *info, unsigned int first,
		     unsigned int last)
{
	json_array(json, "gpos", JSON_ONE_LINE);
	for (unsigned int gpo = first; gpo <= last; gpo++) {
		json_object(json, NULL, JSON_ONE_LINE);
		json_number(json, "number", gpo);
		json_boolean(json, "on", info->gpo_state & BIT(gpo - 1));
		json_boolean(json, "assumed", !(info->gpo_known & BIT(gpo - 1)));
		json_end(json);
	}
	json_end(json);
}

static int show_or_switch(struct call *call, struct json *json)
{
	const struct molcd_info *info = &call->display->info;
	struct setting setting;

	if (call_open(call, false) ||
	    display_parse_gpo(call->display, call->count ? call->args[0] : "1",
			      call->count == 2 ? call->args[1] : "off", &setting))
		return -1;
	if (call->count == 2 && display_set(call->display, &setting))
		return -1;

	if (json) {
		add_gpos(json, info, setting.gpo, call->count ? setting.gpo : info->gpos);
	} else if (call->count == 1) {
		print_gpo(info, setting.gpo);
	} else if (!call->count) {
		for (unsigned int gpo = 1; gpo <= info->gpos; gpo++) {
			printf("gpo%u ", gpo);
			print_gpo(info, gpo);
		}
	}
	return 0;
}

static int cmd_gpo(struct call *call)
{
	return with_outcome(call, show_or_switch);
}

COMMAND(gpo) = {
	.summary = "show or switch general purpose outputs",
	.usage = "[--json] [NUMBER [on|off]]",
	.details = "Outputs count from 1; on means that the load is powered.",
	.options = { "json" },
	.arguments = { "", "on, off" },
	.max_args = 2,
	.run = cmd_gpo,
};
