// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/json.h"

static const struct {
	uint32_t bit;
	const char *name;
} capabilities[] = {
	{ MOLCD_CAP_BRIGHTNESS, "brightness" },
	{ MOLCD_CAP_CONTRAST, "contrast" },
	{ MOLCD_CAP_REMEMBER, "remember" },
	{ MOLCD_CAP_DATA_LOCK, "data_lock" },
	{ MOLCD_CAP_BANKS, "banks" },
	{ MOLCD_CAP_STARTUP_SCREEN, "startup_screen" },
	{ MOLCD_CAP_STARTUP_GLYPHS, "startup_glyphs" },
	{ MOLCD_CAP_STARTUP_GPO, "startup_gpo" },
	{ MOLCD_CAP_CUSTOMER_DATA, "customer_data" },
	{ MOLCD_CAP_SERIAL_NUMBER, "serial_number" },
	{ MOLCD_CAP_BAUD, "baud" },
	{ MOLCD_CAP_CUSTOM_BAUD, "custom_baud" },
	{ MOLCD_CAP_ADDRESS, "address" },
	{ MOLCD_CAP_FLOW_CONTROL, "flow_control" },
	{ MOLCD_CAP_KEYPAD, "keypad" },
	{ MOLCD_CAP_RGB, "rgb" },
	{ MOLCD_CAP_LARGE_DIGITS, "large_digits" },
	{ MOLCD_CAP_SAVES_ALWAYS, "saves_always" },
};

/* The same fields, for people or as JSON. */
struct report {
	struct json *json;	/* NULL for people */
	char assumed[PROFILE_MAX_SETTINGS][NAME_SIZE];
	unsigned int assumed_count;
};

enum value_type { NUMBER, STRING };

static void field(struct report *report, const char *name, enum value_type type,
		  const char *value, bool known)
{
	if (!report->json)
		printf("%-19s %s%s\n", name, value ?: "no answer", known ? "" : " (assumed)");
	else if (type == NUMBER)
		json_number(report->json, name, strtoul(value, NULL, 0));
	else
		json_string(report->json, name, value);
	if (!known)
		snprintf(report->assumed[report->assumed_count++], NAME_SIZE, "%s", name);
}

static void number_field(struct report *report, const char *name, unsigned int number, bool known)
{
	char value[NAME_SIZE];

	snprintf(value, sizeof(value), "%u", number);
	field(report, name, NUMBER, value, known);
}

static void report_link(struct report *report, const struct display *display)
{
	const struct molcd_info *info = &display->info;
	char value[PATH_SIZE];

	if (!info->bus) {
		field(report, "bus", STRING, "preview", true);
		return;
	}
	field(report, "device", STRING, display->path, true);
	field(report, "bus", STRING, info->bus == MOLCD_BUS_I2C ? "i2c" :
	      info->bus == MOLCD_BUS_TTY ? "tty" : "serdev", true);
	sysfs_port(display->sysfs, value);
	field(report, "port", STRING, value, true);

	if (info->bus == MOLCD_BUS_I2C) {
		snprintf(value, sizeof(value), "0x%02x", info->address);
		field(report, "address", NUMBER, value, true);
	} else {
		number_field(report, "baud", info->baud, true);
	}
	snprintf(value, sizeof(value), "%u.%u", info->firmware >> 4, info->firmware & 0xf);
	if (info->known & MOLCD_KNOWN_FIRMWARE)
		field(report, "firmware_version", STRING, value, true);
	else if (info->firmware)	/* it was only declared */
		field(report, "firmware_version", STRING, value, false);
	else
		field(report, "firmware_version", STRING, NULL, true);
}

/* The link is as the last question left it, so a display that can tell is asked now. */
static int report_health(struct report *report, struct display *display)
{
	static const char * const names[] = {
		"link", "bus_errors", "bus_retries", "unanswered_queries",
	};
	char value[NAME_SIZE];

	if (!display_has(display, "link"))
		return 0;
	if (display->info.bus == MOLCD_BUS_I2C || display_has_answered(display))
		display_check(display);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (display_get(display, names[i], value, sizeof(value)))
			return -1;
		field(report, names[i], i ? NUMBER : STRING, value, true);
	}
	return 0;
}

static int report_settings(struct report *report, struct display *display)
{
	const struct molcd_info *info = &display->info;
	char value[NAME_SIZE];

	for (size_t i = 0; i < setting_type_count; i++) {
		const struct setting_type *type = &setting_types[i];

		if (!display_has(display, type->name))
			continue;
		if (display_get(display, type->name, value, sizeof(value)))
			return -1;
		field(report, type->name, setting_is_numeric(type) ? NUMBER : STRING, value,
		      !type->known || info->known & type->known);
	}
	for (unsigned int i = 0; i < info->gpos; i++) {
		snprintf(value, sizeof(value), "gpo%u", i + 1);
		number_field(report, value, info->gpo_state >> i & 1, info->gpo_known & BIT(i));
	}
	return 0;
}

static void print_capabilities(uint32_t caps)
{
	printf("%-19s", "capabilities");
	for (size_t i = 0; i < ARRAY_SIZE(capabilities); i++)
		if (caps & capabilities[i].bit)
			printf(" %s", capabilities[i].name);
	puts(caps ? "" : " none");
}

static void end_json(const struct report *report, uint32_t caps)
{
	struct json *json = report->json;

	json_array(json, "capabilities", JSON_ONE_LINE);
	for (size_t i = 0; i < ARRAY_SIZE(capabilities); i++)
		if (caps & capabilities[i].bit)
			json_string(json, NULL, capabilities[i].name);
	json_end(json);
	json_array(json, "assumed", JSON_ONE_LINE);
	for (unsigned int i = 0; i < report->assumed_count; i++)
		json_string(json, NULL, report->assumed[i]);
	json_end(json);
	json_end(json);
}

int status_print(struct display *display, bool json)
{
	struct report report = { .json = json ? &(struct json){ 0 } : NULL };

	if (json)
		json_object(report.json, NULL, JSON_LINES);
	report_link(&report, display);
	if (report_health(&report, display) || report_settings(&report, display))
		return -1;
	number_field(&report, "banks", display->info.banks, true);
	number_field(&report, "nv_writes", display->info.nv_writes, true);
	number_field(&report, "wear_budget", display->info.wear_budget, true);
	if (json)
		end_json(&report, display->info.caps);
	else
		print_capabilities(display->info.caps);
	return 0;
}

static int cmd_status(struct call *call)
{
	return status_print(call->display, option(call, "json"));
}

COMMAND(status) = {
	.summary = "show the model and settings, and which are only assumed",
	.usage = "[--json]",
	.details = "Settings cannot be read from a display, so each is assumed until it is set.",
	.options = { "json" },
	.access = READS,
	.run = cmd_status,
};
