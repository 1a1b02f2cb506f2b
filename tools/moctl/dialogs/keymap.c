// SPDX-License-Identifier: GPL-2.0

#include "display/display.h"
#include "keymap.h"

#define SEPARATORS	", \t\r\n"
#define ACTIONS		"up, down, left, right, enter, esc, menu, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9"

static int add_entry(struct keymap *keymap, char *entry)
{
	char *action = strchr(entry, '=');
	unsigned int index;
	int code;

	if (!action)
		return fail("an entry is KEY=ACTION, as in A=up; not '%.40s'", entry);
	*action++ = '\0';
	code = key_code(entry);
	if (code < 0)
		return fail("there is no key '%.40s'; `moctl keys` shows their names", entry);
	if (parse_choice("what follows =", action, ACTIONS, &index))
		return -1;
	if (keymap->actions[code])
		return fail("the key %s is given twice", entry);
	keymap->actions[code] = key_code(action);
	return 0;
}

static int add_entries(struct keymap *keymap, const char *entries)
{
	char *copy = strcpy(allocate(strlen(entries) + 1), entries), *rest = copy;
	int ret = 0;

	while (rest && !ret) {
		char *entry = strsep(&rest, SEPARATORS);

		ret = *entry ? add_entry(keymap, entry) : 0;
	}
	free(copy);
	return ret;
}

static bool has_action(const struct keymap *keymap, unsigned int action)
{
	for (unsigned int code = 0; code < KEY_CNT; code++)
		if (keymap->actions[code] == action)
			return true;
	return false;
}

/* Of the default, those entries stay whose key and action @changes does not mention. */
int keymap_parse(struct keymap *keymap, const char *changes)
{
	struct keymap defaults = { 0 };

	*keymap = defaults;
	if (add_entries(keymap, changes) || add_entries(&defaults, DEFAULT_KEYMAP))
		return fail("in the key map: %s", failure());
	for (unsigned int code = 0; code < KEY_CNT; code++)
		if (defaults.actions[code] && !keymap->actions[code] &&
		    !has_action(keymap, defaults.actions[code]))
			keymap->actions[code] = defaults.actions[code];
	return 0;
}

unsigned int keymap_action(const struct keymap *keymap, unsigned int code)
{
	return code < KEY_CNT && keymap->actions[code] ? keymap->actions[code] : code;
}

/* Returns -1 if @action is no digit. The codes run from 1 to 9 and then 0, as on a keyboard. */
int action_digit(unsigned int action)
{
	return action >= KEY_1 && action <= KEY_0 ? (int)(action - KEY_1 + 1) % 10 : -1;
}
