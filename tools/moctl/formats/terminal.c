// SPDX-License-Identifier: GPL-2.0

#include "terminal.h"

#define OWN_TERM		"matrix-orbital"
#define SYSTEM_TERMINFO		"/etc/terminfo:/lib/terminfo:/usr/share/terminfo"
/* Every system has this entry, and the translation makes it true. */
#define FALLBACK_TERM		"linux"

static bool has_own_entry(const char *directory, const char *below)
{
	char path[PATH_MAX];

	if (!directory)
		return false;
	snprintf(path, sizeof(path), "%s%s/%c/%s", directory, below, OWN_TERM[0], OWN_TERM);
	return !access(path, R_OK);
}

/* Returns the value for TERM. It looks for the display's entry where ncurses does. */
const char *terminal_type(void)
{
	char list[PATH_MAX], *rest = list;

	if (has_own_entry(getenv("TERMINFO"), "") || has_own_entry(getenv("HOME"), "/.terminfo"))
		return OWN_TERM;

	snprintf(list, sizeof(list), SYSTEM_TERMINFO ":%s", getenv("TERMINFO_DIRS") ?: "");
	while (rest)
		if (has_own_entry(strsep(&rest, ":"), ""))
			return OWN_TERM;
	return FALLBACK_TERM;
}

static bool just_sent(const struct translator *translator, const char *bytes)
{
	size_t length = strlen(bytes);

	return !memcmp(translator->recent + sizeof(translator->recent) - length, bytes, length);
}

/* Returns what has the effect on the display that @byte has on a terminal; NULL if it does. */
static const char *translate_byte(struct translator *translator, unsigned char byte)
{
	memmove(translator->recent, translator->recent + 1, sizeof(translator->recent) - 1);
	translator->recent[sizeof(translator->recent) - 1] = byte;

	if (just_sent(translator, "\033[L"))
		return "1L";
	/* The display would also home the cursor. The start has gone out, so it erases a row. */
	if (just_sent(translator, "\033[2J"))
		return "K\033[1J\033[J";
	if (just_sent(translator, "\033c"))
		return "c" TERMINAL_MODES;
	if (just_sent(translator, "\033[!p"))
		return "p" TERMINAL_MODES;

	switch (byte) {
	case '\a':
		/* It may be the end of a window title. */
		return "\033\\";
	case '\b':
		return "\033[D";
	case '\t':
		return "\033[I";
	case '\n':
	case '\v':
	case '\f':
		return "\033D";
	case '\r':
	case '\016':
	case '\017':
	case '\033':
		return NULL;
	default:
		return byte < ' ' || byte == 0x7f ? "" : NULL;
	}
}

/* @out must hold LONGEST_TRANSLATION bytes for each of @count. Returns the end of the result. */
char *terminal_translate(struct translator *translator, const char *bytes, size_t count, char *out)
{
	for (size_t i = 0; i < count; i++) {
		const char *instead = translate_byte(translator, bytes[i]);

		if (instead)
			out = mempcpy(out, instead, strlen(instead));
		else
			*out++ = bytes[i];
	}
	return out;
}
