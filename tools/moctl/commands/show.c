// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/show.h"

static int cmd_show(struct call *call)
{
	struct molcd_screen screen;

	if (option(call, "json") && option(call, "frame"))
		return BAD_USAGE;
	if (display_ioctl(call->display, "reading the screen", MOLCD_GET_SCREEN, &screen))
		return -1;
	if (option(call, "json")) {
		show_json(&screen);
		return 0;
	}
	if (screen.flags & MOLCD_SCREEN_UNTOUCHED)
		note("nothing has been written yet, so the glass has its start-up screen");
	show_text(&screen, option(call, "frame"));
	return 0;
}

COMMAND(show) = {
	.summary = "print what is on the screen",
	.usage = "[--frame | --json]",
	.details = "Glyphs read as the circled numbers 0 to 7, and ROM codes as U+FFFD.",
	.options = { "frame", "json" },
	.access = READS,
	.run = cmd_show,
};
