// SPDX-License-Identifier: GPL-2.0
/* notify: a message in an overlay, which the driver takes away when this program ends. */

#include "asking.h"

/* Puts the bar of --bar, if there is one, in a row of its own below @text. */
static int read_message(const struct call *call, const char *text, struct line *message)
{
	const char *reading = option(call, "bar");
	char *whole = allocate(strlen(text) + NAME_SIZE), *end = stpcpy(whole, text);
	double share;
	int ret = reading ? parse_reading(reading, 100, &share) : 0;

	if (reading && !ret)
		sprintf(end, "\n\033[<%.3f;1b", share);
	if (!ret)
		ret = line_parse(message, whole, call_escapes(call), call->display->info.cols);
	free(whole);
	return ret;
}

static int show_message(const struct call *call, struct dialog *dialog)
{
	const char *seconds = option(call, "for");

	if (seconds && parse_seconds("--for", seconds, &dialog->timeout_ms))
		return -1;
	if (option(call, "until-key"))
		return dialog_notice(dialog);
	if (!seconds)
		dialog->timeout_ms = notice_usual_ms(dialog);
	return notice_show(dialog);
}

static int cmd_notify(struct call *call)
{
	struct dialog dialog = { .display = call->display, .urgent = option(call, "urgent") };
	struct text text;
	int ret = call_message(call, &text);

	if (ret)
		return ret;
	ret = read_message(call, text.data, &dialog.prompt);
	text_free(&text);
	if (ret)
		return ret;
	ret = show_message(call, &dialog);
	ask_end(call, &dialog);
	return ret;
}

COMMAND(notify) = {
	.summary = "show a message over the screen for a while",
	.usage = "[--for SECONDS] [--bar PERCENT] [--escapes] TEXT... | --file FILE\n"
		 "[--until-key] [--urgent] TEXT...",
	.details =
	"Other programs go on drawing underneath. A long message is shown page by page.\n"
	"It stays for 3 seconds a page, or SECONDS in all; 0 means until stopped.\n"
	"With --until-key it stays until any key is pressed, which no other program gets;\n"
	"if SECONDS pass first, the exit status is 3. With --urgent it stays above later\n"
	"messages and dialogs, unless those are urgent too.",
	.options = { "bar=", "escapes", "file=FILE", "for=", "until-key", "urgent" },
	.max_args = ANY,
	.access = WRITES,
	.run = cmd_notify,
};
