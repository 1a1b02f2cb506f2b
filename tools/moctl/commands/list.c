// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/json.h"

/* From sysfs alone, so that it works for those who may not open the devices. */
static bool list_display(const char *directory, struct json *json)
{
	char model[NAME_SIZE], size[NAME_SIZE], port[NAME_SIZE], device[PATH_SIZE];

	/* One that has just been unplugged is no error. */
	if (sysfs_read(directory, "model", model, sizeof(model)) ||
	    sysfs_read(directory, "size", size, sizeof(size)))
		return false;
	sysfs_port(directory, port);
	snprintf(device, sizeof(device), "/dev/%s", last_part(directory));
	if (!json) {
		printf("%-11s %-18s %-5s %s\n", device, model, size, port);
		return true;
	}
	json_object(json, NULL, JSON_ONE_LINE);
	json_string(json, "device", device);
	json_string(json, "model", model);
	json_string(json, "size", size);
	json_string(json, "port", port);
	json_end(json);
	return true;
}

static int cmd_list(struct call *call)
{
	struct json *json = option(call, "json") ? &(struct json){ 0 } : NULL;
	unsigned int listed = 0;
	glob_t all;

	nodes_explain_first();
	sysfs_find_displays(&all);
	if (json)
		json_array(json, NULL, JSON_LINES);
	for (size_t i = 0; i < all.gl_pathc; i++)
		listed += list_display(all.gl_pathv[i], json);
	if (json)
		json_end(json);
	else if (!listed)
		note("no display found; `moctl attach` makes one of a serial or USB port");
	globfree(&all);
	return 0;
}

COMMAND(list) = {
	.summary = "list the displays",
	.usage = "[--json]",
	.options = { "json" },
	.run = cmd_list,
};
