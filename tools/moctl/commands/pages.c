// SPDX-License-Identifier: GPL-2.0

#include "asking.h"

static void export_number(const char *name, unsigned int number)
{
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%u", number);
	setenv(name, text, true);
}

/* The commands lay their text out for this display, and the menu's dialogs open on it. */
static void export_display(const struct call *call)
{
	export_number("COLUMNS", call->display->info.cols);
	export_number("LINES", call->display->info.rows);
	setenv("MOCTL_DEVICE", call->display->path, true);
	if (option(call, "keymap"))
		setenv("MOCTL_KEYMAP", option(call, "keymap"), true);
}

static int cmd_pages(struct call *call)
{
	struct pages pages = { call->args, call->count, .menu = option(call, "menu") };
	struct dialog dialog = { .display = call->display };
	int stop_signal;

	if (call_keymap(call, &dialog.keymap) ||
	    parse_seconds("--interval", option(call, "interval") ?: "5", &pages.interval_ms) ||
	    parse_seconds("--refresh", option(call, "refresh") ?: "1", &pages.refresh_ms) ||
	    parse_seconds("--timeout", option(call, "timeout") ?: "5", &pages.limit_ms))
		return -1;
	export_display(call);
	stop_signal = dialog_pages(&dialog, &pages);
	if (stop_signal < 0)
		return -1;
	die_of(stop_signal);
}

COMMAND(pages) = {
	.summary = "show the output of several commands in turn",
	.usage = "[--interval SECONDS] [--refresh SECONDS] [--timeout SECONDS] COMMAND...\n"
		 "[--menu COMMAND] [--keymap MAP] COMMAND...",
	.details =
	"Each COMMAND is one argument, for the shell, and what it prints is a page. A page\n"
	"stays for --interval (5), and is renewed every --refresh (1). Its command is ended\n"
	"after --timeout (5). 0 means never. The arrow keys turn the pages, enter holds one\n"
	"or lets it go, esc returns to the first, and menu runs the command of --menu.\n"
	KEYMAP_HELP,
	.options = { "interval=", "keymap=", "menu=PROGRAM", "refresh=", "timeout=" },
	.arguments = { "PROGRAM" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.run = cmd_pages,
};
