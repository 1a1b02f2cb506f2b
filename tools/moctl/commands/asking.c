// SPDX-License-Identifier: GPL-2.0

#include "asking.h"

int call_keymap(const struct call *call, struct keymap *keymap)
{
	return keymap_parse(keymap, option(call, "keymap") ?: getenv("MOCTL_KEYMAP") ?: "");
}

/* Sets @dialog up as the options say. Unless this fails, ask_end() must follow. */
int ask_begin(struct call *call, struct dialog *dialog, char **prompt, int words)
{
	struct text text;
	int ret;

	*dialog = (struct dialog){ .display = call->display };
	if (call_keymap(call, &dialog->keymap) ||
	    parse_seconds("--timeout", option(call, "timeout") ?: "0", &dialog->timeout_ms) ||
	    text_join(&text, prompt, words, ' ', TEXT_SHOWN))
		return -1;
	ret = line_parse(&dialog->prompt, text.data, NO_ESCAPES, call->display->info.cols);
	text_free(&text);
	if (!ret)
		line_trim(&dialog->prompt);
	return ret;
}

void ask_end(struct call *call, struct dialog *dialog)
{
	free(dialog->prompt.cells);
	if (dialog->outcome == DECLINED)
		call->status = EXIT_DECLINED;
	else if (dialog->outcome == TIMED_OUT)
		call->status = EXIT_TIMED_OUT;
}
