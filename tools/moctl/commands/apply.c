// SPDX-License-Identifier: GPL-2.0

#include "display/verify.h"
#include "outcome.h"

static const struct {
	const char *heading;
	const char *json_name;
} sources[SOURCE_COUNT] = {
	[SOURCE_DISPLAY] = { "Read back from the display:", "read_back" },
	[SOURCE_DRIVER] = { "Only remembered by the driver:", "remembered" },
	[SOURCE_NONE] = { "Cannot be read back, and not compared:", "unreadable" },
};

static void print_findings(const struct findings *findings, enum source source)
{
	unsigned int printed = 0;

	for (size_t i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->items[i];

		if (finding->source != source)
			continue;
		if (!printed++)
			puts(sources[source].heading);
		if (source == SOURCE_NONE)
			printf("  %s\n", finding->name);
		else if (finding->differs)
			printf("  %-20s DIFFERS: \"%s\", not \"%s\"\n", finding->name,
			       finding->found, finding->wanted);
		else
			printf("  %-20s same: \"%s\"\n", finding->name, finding->found);
	}
}

static void add_findings(struct json *json, const struct findings *findings, enum source source)
{
	json_array(json, sources[source].json_name, JSON_ONE_LINE);
	for (size_t i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->items[i];

		if (finding->source != source)
			continue;
		json_object(json, NULL, JSON_ONE_LINE);
		json_string(json, "name", finding->name);
		json_string(json, "wanted", finding->wanted);
		if (source != SOURCE_NONE) {
			json_string(json, "found", finding->found);
			json_boolean(json, "same", !finding->differs);
		}
		json_end(json);
	}
	json_end(json);
}

static int report(const struct findings *findings, struct json *json)
{
	int ret = 0;

	for (enum source source = 0; source < SOURCE_COUNT; source++) {
		if (json)
			add_findings(json, findings, source);
		else
			print_findings(findings, source);
	}
	for (size_t i = 0; i < findings->count; i++) {
		const char *name = findings->items[i].name;

		if (!findings->items[i].differs)
			continue;
		if (ret)
			fail("%s, %s", failure(), name);
		else
			ret = fail_as(CAUSE_DIFFERS, "the display differs from the profile in %s",
				      name);
	}
	return ret;
}

static int verify(struct call *call, const struct profile *profile, struct json *json)
{
	struct findings findings = { 0 };
	int ret;

	ret = verify_profile(call->display, profile, option(call, "saved"), &findings) ?:
	      report(&findings, json);
	free(findings.items);
	return ret;
}

static int check(struct call *call, const struct profile *profile, struct json *json)
{
	if (profile_check_model(profile, option(call, "model"), option(call, "size"), true))
		return -1;
	if (!json)
		profile_print(profile);
	return 0;
}

static bool has_saved_items(const struct profile *profile)
{
	static const struct profile_section empty;

	return profile->customer_data_line || memcmp(&profile->saved, &empty, sizeof(empty));
}

static int apply(struct call *call, const struct profile *profile)
{
	bool save = option(call, "save");

	if (profile->serial == SERIAL_AS_NUMBER &&
	    call_confirm(call, "this model's serial number can be set only once, for ever"))
		return blame(CAUSE_BAD_VALUE);
	if (apply_profile(call->display, profile, save))
		return -1;
	if (!save && has_saved_items(profile))
		note("[saved] was left out; --save writes it to the display's memory");
	return 0;
}

/* Where the number goes depends on the model, so a wrong one is told first. */
static int add_serial(struct display *display, struct profile *profile, const char *serial)
{
	if (profile_check_same_model(profile, display) ||
	    display_require(display, MOLCD_CAP_CUSTOMER_DATA | MOLCD_CAP_SERIAL_NUMBER,
			    "customer data or serial number"))
		return -1;
	return profile_set_serial(profile, serial, display->info.caps) ? blame(CAUSE_BAD_VALUE) : 0;
}

static int use_profile(struct call *call, struct json *json)
{
	const char *serial = option(call, "serial");
	struct profile profile;

	if (json && serial)
		json_string(json, "serial", serial);
	if (profile_read(&profile, call->args[0]))
		return blame(CAUSE_BAD_PROFILE);
	if (option(call, "check"))
		return check(call, &profile, json);

	if (call_open(call, !option(call, "verify")))
		return -1;
	if (serial && add_serial(call->display, &profile, serial))
		return -1;
	return option(call, "verify") ? verify(call, &profile, json) : apply(call, &profile);
}

static bool has_one_form(const struct call *call)
{
	if (option(call, "saved") && !option(call, "verify"))
		return false;
	if (option(call, "yes") && !(option(call, "save") && option(call, "serial")))
		return false;
	if (option(call, "check"))
		return !option(call, "verify") && !option(call, "serial");
	if (option(call, "model") || option(call, "size"))
		return false;
	if (option(call, "verify"))
		return !option(call, "save");
	return option(call, "save") || !option(call, "serial");
}

static int cmd_apply(struct call *call)
{
	return has_one_form(call) ? with_outcome(call, use_profile) : BAD_USAGE;
}

COMMAND(apply) = {
	.summary = "set a display up from a profile, or compare it with one",
	.usage =
	"[--json] [--save [--serial SERIAL [--yes]]] FILE\n"
	"--verify [--json] [--saved] [--serial SERIAL] FILE\n"
	"--check [--json] [--model NAME] [--size COLSxROWS] FILE",
	.details =
	"Only --save writes the profile's [saved] section to the display's memory.\n"
	"--serial takes the place of the profile's customer data. A model that has a\n"
	"serial number instead takes it only once, and needs --yes.\n"
	"--verify writes nothing, fails on a difference, and lists what cannot be read\n"
	"back. With --saved it compares only the model and [saved].\n"
	"--check needs no display: it checks the profile against its model, or the one\n"
	"given, and prints it as it was understood.",
	.options = { "check", "json", "model=MODEL", "save", "saved", "serial=", "size=SIZE",
		     "verify", "yes" },
	.arguments = { "FILE" },
	.min_args = 1, .max_args = 1,
	.run = cmd_apply,
};
