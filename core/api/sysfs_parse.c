// SPDX-License-Identifier: GPL-2.0
/* Reads the values that people echo to sysfs, in any case and with blanks around them. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "sysfs.h"

/* Returns @buf trimmed and in lower case, in @word. It is empty if @buf is too long. */
char *mo_parse_word(char word[MO_WORD_SIZE], const char *buf)
{
	char *c;

	if (strscpy(word, skip_spaces(buf), MO_WORD_SIZE) < 0)
		word[0] = '\0';
	for (c = word; *c; c++)
		*c = tolower(*c);
	return strim(word);
}

/* If @max is 1, words such as "on" count too. kstrtobool() would take "10" and "oops". */
int mo_parse_number(const char *buf, u32 max, u32 *value)
{
	static const char *const booleans[] = {
		"off", "on", "no", "yes", "n", "y", "false", "true",
	};
	char word[MO_WORD_SIZE];
	const char *text = mo_parse_word(word, buf);
	int index = max == 1 ? match_string(booleans, ARRAY_SIZE(booleans), text) : -EINVAL;

	if (index >= 0) {
		*value = index % 2;
		return 0;
	}
	/* Base 0 would refuse "090" as bad octal. */
	if (kstrtou32(text, str_has_prefix(text, "0x") ? 16 : 10, value) || *value > max)
		return -EINVAL;
	return 0;
}

/* Returns 0, 1 or -EINVAL. */
int mo_parse_bool(const char *buf)
{
	u32 value;

	return mo_parse_number(buf, 1, &value) ? -EINVAL : value;
}

/* Returns an index into @names, or -EINVAL. */
int mo_parse_name(const char *buf, const char *const *names, size_t count)
{
	char word[MO_WORD_SIZE];

	return match_string(names, count, mo_parse_word(word, buf));
}
