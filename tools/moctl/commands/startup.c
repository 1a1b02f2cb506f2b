// SPDX-License-Identifier: GPL-2.0

#include "command.h"

static int startup_screen(struct call *call)
{
	struct page page;
	struct text text;
	int ret;

	if (call->count == 1 && !option(call, "file"))
		return BAD_USAGE;
	if (call_text(call, 1, '\n', TEXT_EXACT, &text))
		return -1;
	ret = page_parse(&page, &text) ?: page_check(&page, display_size(call->display), text.name);
	text_free(&text);
	return ret ?: store_screen(call->display, &page);
}

static int cmd_startup(struct call *call)
{
	struct setting setting;

	if (!strcmp(call->args[0], "screen"))
		return startup_screen(call);
	if (strcmp(call->args[0], "gpo") || call->count != 3 || option(call, "file"))
		return BAD_USAGE;
	return display_parse_gpo(call->display, call->args[1], call->args[2], &setting) ?:
	       store_setting(call->display, &setting);
}

COMMAND(startup) = {
	.summary = "save the screen or a GPO state for power-up",
	.usage = "screen ROW...\nscreen --file FILE\ngpo NUMBER on|off",
	.details = "In a row, \\0 to \\7 are the start-up glyphs and \\xHH is a ROM code.",
	.options = { "file=FILE" },
	.arguments = { "screen, gpo", "", "on, off" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.may_save = true,
	.run = cmd_startup,
};
