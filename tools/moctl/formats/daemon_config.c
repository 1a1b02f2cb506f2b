// SPDX-License-Identifier: GPL-2.0

#include "daemon_config.h"

#define LCDD_DRIVER		"MtxOrb"
#define LCDD_DEFAULT_DEVICE	"/dev/lcd"
#define LCDD_MAX_DRIVERS	8
#define LCD4LINUX_DRIVER	"MatrixOrbital"
#define LINE_SIZE		1024

/* Both formats come down to values that have a key, in sections that have a name. */
struct entry {
	char section[LINE_SIZE];
	char line[LINE_SIZE];
	unsigned int depth;	/* of lcd4linux's braces */
	const char *key;
	const char *value;
};

/* Reads a line into @entry, whose key stays NULL if the line has none. */
typedef void (*line_parser)(struct entry *entry);

static const char *unquoted(char *value)
{
	char *end;

	value = trim(value);
	if (*value != '"' && *value != '\'')
		return value;
	end = strchr(value + 1, *value);
	if (end)
		*end = '\0';
	return value + 1;
}

/* "[section]" or "key=value" */
static void parse_lcdd_line(struct entry *entry)
{
	char *rest = entry->line, *line = trim(strsep(&rest, "#;")), *key;

	if (*line == '[') {
		line[strcspn(line, "]")] = '\0';
		strcpy(entry->section, trim(line + 1));
		return;
	}
	key = strsep(&line, "=");
	if (line) {
		entry->key = trim(key);
		entry->value = unquoted(line);
	}
}

/* "Kind name {", "}" or "key value". Of the sections, only a display's gets its name. */
static void parse_lcd4linux_line(struct entry *entry)
{
	char *rest = entry->line, *line = trim(strsep(&rest, "#"));
	size_t length = strlen(line);
	bool opens = length && line[length - 1] == '{';
	const char *key;

	if (opens)
		line[length - 1] = '\0';
	key = next_word(&line) ?: "";

	if (opens) {
		if (!entry->depth++)
			strcpy(entry->section, strcasecmp(key, "Display") ? "{" : unquoted(line));
	} else if (*key == '}') {
		if (entry->depth && !--entry->depth)
			entry->section[0] = '\0';
	} else if (entry->depth <= 1) {
		entry->key = key;
		entry->value = unquoted(line);
	}
}

/* Copies the value number @index of @key to @value, which has room for LINE_SIZE. */
static bool look_up(FILE *config, line_parser parse, const char *section, const char *key,
		    unsigned int index, char *value)
{
	struct entry entry = { 0 };

	rewind(config);
	while (fgets(entry.line, sizeof(entry.line), config)) {
		entry.key = NULL;
		parse(&entry);
		if (!entry.key || strcasecmp(entry.key, key) || strcasecmp(entry.section, section))
			continue;
		if (!index--) {
			strcpy(value, entry.value);
			return true;
		}
	}
	return false;
}

/* A driver's section has the name of its module, unless its key File gives another. */
static bool lcdd_section_is_ours(FILE *config, const char *section)
{
	char file[LINE_SIZE];

	if (look_up(config, parse_lcdd_line, section, "File", 0, file))
		return !strcasecmp(last_part(file), LCDD_DRIVER ".so");
	return !strcasecmp(section, LCDD_DRIVER);
}

bool lcdd_drives(FILE *config, port_test is_port, const char *port)
{
	for (unsigned int i = 0; i < LCDD_MAX_DRIVERS; i++) {
		char section[LINE_SIZE], device[LINE_SIZE] = LCDD_DEFAULT_DEVICE;

		if (!look_up(config, parse_lcdd_line, "Server", "Driver", i, section))
			break;
		look_up(config, parse_lcdd_line, section, "Device", 0, device);
		if (lcdd_section_is_ours(config, section) && is_port(device, port))
			return true;
	}
	return false;
}

bool lcd4linux_drives(FILE *config, port_test is_port, const char *port)
{
	char section[LINE_SIZE], driver[LINE_SIZE], device[LINE_SIZE];

	if (!look_up(config, parse_lcd4linux_line, "", "Display", 0, section))
		return false;
	if (!look_up(config, parse_lcd4linux_line, section, "Driver", 0, driver))
		return false;
	if (!look_up(config, parse_lcd4linux_line, section, "Port", 0, device))
		return false;
	return !strcasecmp(driver, LCD4LINUX_DRIVER) && is_port(device, port);
}
