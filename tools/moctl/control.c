// SPDX-License-Identifier: GPL-2.0
/* get, set, gpo, save, lock and startup. */

#include <stdio.h>
#include <string.h>

#include "commands.h"

#define MAX_ASSIGNMENTS	32

int cmd_get(struct call *call)
{
	struct setting setting;
	char value[NAME_SIZE];
	bool numeric = false;

	if (!setting_find(&setting, call->args[0]))
		numeric = setting_is_numeric(setting.type);
	else if (strcmp(setting.name, "firmware_version"))
		return -1;
	if (display_get(call->display, setting.name, value, sizeof(value)))
		return -1;
	if (call->options[OPT_JSON])
		printf(numeric ? "{ \"%s\": %s }\n" : "{ \"%s\": \"%s\" }\n", setting.name, value);
	else
		puts(value);
	return 0;
}

int cmd_set(struct call *call)
{
	struct setting settings[MAX_ASSIGNMENTS];
	size_t count = 0;
	bool declares = false;

	for (int i = 0; i < call->count; i++, count++) {
		char *value = call->args[i];
		const char *name = strsep(&value, "=");

		if (count == MAX_ASSIGNMENTS || (!value && ++i == call->count))
			return BAD_USAGE;
		if (setting_parse(&settings[count], name, value ?: call->args[i]))
			return -1;
		/* What follows a new model can be checked only once that is set. */
		if (!declares && display_can_set(call->display, &settings[count]))
			return -1;
		declares |= settings[count].type->kind == SETTING_MODEL;
	}
	for (size_t i = 0; i < count; i++)
		if (display_set(call->display, &settings[i]))
			return -1;
	return 0;
}

static int parse_gpo(const struct display *display, const char *number, const char *state,
		     struct setting *setting)
{
	char name[NAME_SIZE];
	unsigned int gpo;

	if (!display->info.gpos)
		return display_lacks(display, "GPO");
	if (parse_number("the GPO", number, 1, display->info.gpos, &gpo))
		return -1;
	snprintf(name, sizeof(name), "gpo%u", gpo);
	return setting_parse(setting, name, state);
}

static void print_gpo(const struct molcd_info *info, unsigned int gpo)
{
	printf("%s%s\n", info->gpo_state & BIT(gpo - 1) ? "on" : "off",
	       info->gpo_known & BIT(gpo - 1) ? "" : " (assumed)");
}

int cmd_gpo(struct call *call)
{
	const struct molcd_info *info = &call->display->info;
	struct setting setting;

	if (parse_gpo(call->display, call->count ? call->args[0] : "1",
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

int cmd_save(struct call *call)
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

int cmd_lock(struct call *call)
{
	struct display *display = call->display;
	struct setting setting;
	struct text names;
	int ret;

	if (!call->count && call->options[OPT_SAVE])
		return BAD_USAGE;
	if (call_open(call, call->count) ||
	    display_require(display, MOLCD_CAP_DATA_LOCK, "data_lock"))
		return -1;
	if (!call->count) {
		print_lock(display->info.data_lock);
		puts(display->info.known & MOLCD_KNOWN_DATA_LOCK ? "" : " (assumed)");
		return 0;
	}

	if (text_join(&names, call->args, call->count, ','))
		return -1;
	ret = setting_parse(&setting, "data_lock", names.data);
	text_free(&names);
	if (ret || display_require_admin("the data lock"))
		return -1;
	if (!call->options[OPT_SAVE])
		return display_set(display, &setting);
	/* A lock that is in force may forbid saving, but never unlocking. */
	if (display->info.data_lock && display_set_text(display, "data_lock", "none"))
		return -1;
	return store_setting(display, &setting);
}

static int startup_screen(struct call *call)
{
	struct page page;
	struct text text;
	int ret;

	if (call->count == 1 && !call->options[OPT_FILE])
		return BAD_USAGE;
	if (call_text(call, 1, '\n', &text))
		return -1;
	ret = page_parse(&page, &text) ?: page_check(&page, display_size(call->display), text.name);
	text_free(&text);
	return ret ?: store_screen(call->display, &page);
}

int cmd_startup(struct call *call)
{
	struct setting setting;

	if (!strcmp(call->args[0], "screen"))
		return startup_screen(call);
	if (strcmp(call->args[0], "gpo") || call->count != 3 || call->options[OPT_FILE])
		return BAD_USAGE;
	return parse_gpo(call->display, call->args[1], call->args[2], &setting) ?:
	       store_setting(call->display, &setting);
}
