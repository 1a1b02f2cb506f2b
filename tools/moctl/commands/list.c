// SPDX-License-Identifier: GPL-2.0

#include "command.h"

/* From sysfs alone, so that it works for those who may not open the devices. */
static bool list_display(const char *directory, bool json, bool first)
{
	char model[NAME_SIZE], size[NAME_SIZE], port[NAME_SIZE];
	const char *name = last_part(directory);

	/* One that has just been unplugged is no error. */
	if (sysfs_read(directory, "model", model, sizeof(model)) ||
	    sysfs_read(directory, "size", size, sizeof(size)))
		return false;
	sysfs_port(directory, port);
	if (!json) {
		printf("/dev/%-6s %-18s %-5s %s\n", name, model, size, port);
		return true;
	}
	printf("%s\n  { \"device\": \"/dev/%s\", ", first ? "" : ",", name);
	printf("\"model\": \"%s\", \"size\": \"%s\", \"port\": \"%s\" }", model, size, port);
	return true;
}

static int cmd_list(struct call *call)
{
	bool json = option(call, "json");
	unsigned int listed = 0;
	glob_t all;

	nodes_explain_first();
	sysfs_find_displays(&all);
	if (json)
		putchar('[');
	for (size_t i = 0; i < all.gl_pathc; i++)
		listed += list_display(all.gl_pathv[i], json, !listed);
	if (json)
		puts(listed ? "\n]" : "]");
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
