// SPDX-License-Identifier: GPL-2.0
/* match: checks ports.conf, and tells udev what to do with a port. */

#include <fnmatch.h>

#include "command.h"
#include "formats/models.h"
#include "formats/ports.h"
#include "formats/usb_ids.h"

/* Both the port of a display on I2C and its link end with its address, such as 1-0028. */
static bool names_i2c(const char *name)
{
	return !fnmatch("*-00[0-7][0-9a-f]", name, FNM_CASEFOLD) || strcasestr(name, "i2c");
}

static int check_model_on(const char *port, const char *model)
{
	struct molcd_info info;

	return names_i2c(port) ? model_describe(model, &info) : model_check_serial(model);
}

static int check_model(const struct port_rule *rule, const char *port)
{
	return rule->model[0] ? check_model_on(port, rule->model) : 0;
}

static int check_profile(const struct port_rule *rule, const char *port)
{
	struct profile profile;
	const char *model;

	if (!rule->profile[0])
		return 0;
	if (profile_read(&profile, rule->profile))
		return -1;

	model = profile_value(&profile, "model");
	if (model && check_model_on(port, model))
		return fail_in(rule->profile, 0);
	return profile_check_model(&profile, rule->model[0] ? rule->model : NULL,
				   rule->size[0] ? rule->size : NULL, false);
}

static int check_every_line(struct text *text)
{
	unsigned int faults = 0;
	struct port_rule rule;

	while (ports_next(&rule, text)) {
		if (rule.faulty || check_model(&rule, rule.pattern) ||
		    check_profile(&rule, rule.pattern)) {
			note("%s:%u: %s", text->name, rule.line, failure());
			faults++;
		}
	}
	if (faults)
		return fail("%s has %u faulty line%s", text->name, faults, faults > 1 ? "s" : "");
	return 0;
}

static bool has_known_usb_id(const struct call *call)
{
	for (int i = 0; i < call->count; i++)
		if (usb_id_is_character_display(usb_id_parse(call->args[i])))
			return true;
	return false;
}

static void print_verdict(bool attach, const char *options)
{
	printf("MOLCD_ATTACH=%d\nMOLCD_OPTIONS=%s\n", attach, options);
}

/* udev drops what a program prints if it fails, so the unit is started to report the failure. */
static int refuse(const struct call *call)
{
	if (!option(call, "udev"))
		return -1;
	print_verdict(true, "");
	printf("MOLCD_ERROR=%s\n", failure());
	return 0;
}

static int look_up(const struct call *call, struct text *text)
{
	struct port_rule rule;

	if (!ports_match(&rule, text, call->args, call->count)) {
		if (has_known_usb_id(call))
			print_verdict(true, "--unasked");
		return 0;
	}
	if (rule.faulty || check_model(&rule, call->args[0])) {
		fail_in(text->name, rule.line);
		return refuse(call);
	}
	/* attach reports a bad profile and goes on, and udev runs before all disks are mounted. */
	if (!option(call, "udev") && check_profile(&rule, call->args[0]))
		note("%s:%u: %s", text->name, rule.line, failure());
	print_verdict(rule.attach, rule.options);
	if (rule.bridge[0])
		printf("MOLCD_BRIDGE=%s\n", rule.bridge);
	return 0;
}

static int list_bridges(struct text *text)
{
	struct port_rule rule;

	while (ports_next(&rule, text))
		if (!rule.faulty && rule.bridge[0])
			puts(rule.bridge);
	return 0;
}

static int print_bridge_options(struct text *text, const char *path)
{
	struct port_rule rule;

	while (ports_next(&rule, text)) {
		if (rule.faulty || strcmp(rule.bridge, path))
			continue;
		if (rule.encoding[0])
			printf("--encoding=%s\n", rule.encoding);
		break;
	}
	return 0;
}

static int read_config(struct text *text, const char *path)
{
	if (!path && access(PORTS_CONF, F_OK) && errno == ENOENT)
		return text_decode(text, PORTS_CONF, "", 0, TEXT_EXACT);
	return text_read(text, path ?: PORTS_CONF, TEXT_EXACT);
}

static int cmd_match(struct call *call)
{
	struct text text;
	int ret;

	if (read_config(&text, option(call, "config"))) {
		if (option(call, "udev") && !has_known_usb_id(call))
			return 0;
		return refuse(call);
	}
	if (option(call, "bridges") && call->count == 1 && *call->args[0] == '/')
		ret = print_bridge_options(&text, call->args[0]);
	else if (option(call, "bridges"))
		ret = call->count ? BAD_USAGE : list_bridges(&text);
	else if (call->count)
		ret = look_up(call, &text);
	else
		ret = check_every_line(&text);
	text_free(&text);
	return ret;
}

COMMAND(match) = {
	.summary = "check ports.conf, or look a port up in it",
	.usage = "[--config FILE]\n[--config FILE] [--udev] NAME...\n"
		 "[--config FILE] --bridges [PATH]",
	.details =
	"Without NAMEs, every line is checked, with its model and profile.\n"
	"NAMEs are one port's device, links and USB id. --bridges lists the bridges' paths,\n"
	"or prints the options of the one at PATH.",
	.options = { "bridges", "config=FILE", "udev" },
	.max_args = ANY,
	.run = cmd_match,
};
