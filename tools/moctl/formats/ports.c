// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "codepage.h"
#include "ports.h"
#include "settings.h"

enum { PORT_MODEL, PORT_SIZE, PORT_BAUD, PORT_FIRMWARE, PORT_PROFILE, PORT_BRIDGE, PORT_ENCODING };

int ports_check_firmware(const char *version)
{
	if (mo_firmware_parse(version) < 0)
		return fail("a firmware version is written like 5.0, not '%.40s'", version);
	return 0;
}

/* The path becomes part of a systemd unit's name, and of a link that udev makes. */
static int parse_bridge(struct port_rule *rule, const char *path)
{
	size_t length = strlen(path);

	if (*path != '/' || path[length - 1] == '/' || strstr(path, "//") || strstr(path, "/."))
		return fail("give the bridge's whole path, such as bridge=/dev/ttyLCD");
	for (const char *at = path; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr("/._-", *at))
			return fail("the bridge's path may have only letters, digits and / . _ -");
	if (length >= sizeof(rule->bridge))
		return fail("the bridge's path is too long");
	strcpy(rule->bridge, path);
	return 0;
}

static int parse_encoding(struct port_rule *rule, const char *name)
{
	const struct codepage *page;

	snprintf(rule->encoding, sizeof(rule->encoding), "%s", name);
	return codepage_find(name, &page);
}

static int parse_option(struct port_rule *rule, char *value)
{
	static const char choices[] = "model, size, baud, firmware, profile, bridge, encoding";
	static const char * const names[] = {
		"model", "size", "baud", "firmware", "profile", "bridge", "encoding"
	};
	size_t used = strlen(rule->options), room = sizeof(rule->options) - used;
	const char *key = strsep(&value, "=");
	struct setting setting;
	unsigned int option, baud;

	if (parse_choice("an option", key, choices, &option))
		return -1;
	if (!value || !*value)
		return fail("write %s=VALUE, without spaces", names[option]);
	if (option == PORT_BRIDGE)
		return parse_bridge(rule, value);
	if (option == PORT_ENCODING)
		return parse_encoding(rule, value);
	if (option == PORT_FIRMWARE && ports_check_firmware(value))
		return -1;
	if (option == PORT_BAUD && parse_number("baud", value, MIN_BAUD, MAX_BAUD, &baud))
		return -1;
	if (option == PORT_PROFILE && *value != '/')
		return fail("give the profile's whole path, from /");
	if (option == PORT_MODEL || option == PORT_SIZE) {
		if (setting_parse(&setting, key, value))
			return -1;
		value = strcpy(option == PORT_MODEL ? rule->model : rule->size, setting.text);
	}
	if (option == PORT_PROFILE)
		snprintf(rule->profile, sizeof(rule->profile), "%s", value);

	if ((size_t)snprintf(rule->options + used, room, "%s--%s=%s", used ? " " : "",
			     names[option], value) >= room)
		return fail("the options are too long; shorten the profile's path");
	return 0;
}

static int parse_rule(struct port_rule *rule, char *line)
{
	char *word = next_word(&line);
	unsigned int action;

	/* Such a line would never match, and nobody would see why. */
	for (const char *at = rule->pattern; *at; at++)
		if (iscntrl((unsigned char)*at) || *at == '"' || *at == '\'')
			return fail("write the port without quotes or control characters");
	if (parse_choice("the word after the port", word ?: "", "ignore, attach", &action))
		return -1;
	rule->attach = action;
	for (word = next_word(&line); word && *word != '#'; word = next_word(&line)) {
		if (!rule->attach)
			return fail("ignore takes no options");
		if (parse_option(rule, word))
			return -1;
	}
	if (rule->encoding[0] && !rule->bridge[0])
		return fail("encoding= is that of a bridge's client, and needs bridge= beside it");
	return 0;
}

/* Returns false for a line without a rule. */
static bool read_rule(struct port_rule *rule, char *line, unsigned int number)
{
	*rule = (struct port_rule){ .line = number, .pattern = next_word(&line) };
	if (!rule->pattern || *rule->pattern == '#')
		return false;
	rule->faulty = parse_rule(rule, line);
	return true;
}

/* Returns false after the last rule. */
bool ports_next(struct port_rule *rule, struct text *text)
{
	for (char *line = text_line(text); line; line = text_line(text))
		if (read_rule(rule, line, text->line))
			return true;
	return false;
}

static bool matches(const char *pattern, char **names, int count)
{
	for (int i = 0; i < count; i++)
		if (!fnmatch(pattern, names[i], FNM_CASEFOLD) ||
		    !fnmatch(pattern, last_part(names[i]), FNM_CASEFOLD))
			return true;
	return false;
}

/* A faulty line may be an "ignore" gone wrong, so any of its words may be meant as the port. */
static bool mentions(char *line, char **names, int count)
{
	line[strcspn(line, "#")] = '\0';
	while (line) {
		const char *word = strsep(&line, " \t\"'=,;");

		if (*word && matches(word, names, count))
			return true;
	}
	return false;
}

/* Finds the first rule for any of a port's @names. The faults of other ports' rules do no harm. */
bool ports_match(struct port_rule *rule, struct text *text, char **names, int count)
{
	for (char *line = text_line(text); line; line = text_line(text)) {
		char copy[2 * OPTIONS_SIZE];

		snprintf(copy, sizeof(copy), "%s", line);
		if (!read_rule(rule, line, text->line))
			continue;
		if (matches(rule->pattern, names, count))
			return true;
		if (rule->faulty && mentions(copy, names, count))
			return true;
	}
	return false;
}
