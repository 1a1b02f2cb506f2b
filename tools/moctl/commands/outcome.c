// SPDX-License-Identifier: GPL-2.0

#include "outcome.h"

static bool is_open(const struct display *display)
{
	return display->fd >= 0 && display->info.model[0];
}

static int run(struct call *call, int (*work)(struct call *, struct json *), struct json *json)
{
	if (work(call, json))
		return -1;
	return is_open(call->display) ? display_confirm_saves(call->display) : 0;
}

static void add_effects(struct json *json, struct display *display)
{
	char link[NAME_SIZE];

	json_number(json, "nv_writes", display->info.nv_writes - display->earlier_saves);
	if (!display_get(display, "link", link, sizeof(link)))
		json_string(json, "link", link);
}

int with_outcome(struct call *call, int (*work)(struct call *call, struct json *json))
{
	struct display *display = call->display;
	struct json json = { 0 };
	int ret;

	if (!option(call, "json"))
		return run(call, work, NULL);

	/* Otherwise a note or a question could land in the middle of the line. */
	setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
	json_object(&json, NULL, JSON_ONE_LINE);
	ret = run(call, work, &json);
	if (is_open(display)) {
		json_string(&json, "device", display->path);
		json_string(&json, "model", display->info.model);
		if (!ret)
			add_effects(&json, display);
	}
	json_boolean(&json, "ok", !ret);
	if (ret) {
		json_string(&json, "cause", failure_cause() ?: CAUSE_OTHER);
		json_string(&json, "message", failure());
	}
	json_end(&json);
	return ret;
}
