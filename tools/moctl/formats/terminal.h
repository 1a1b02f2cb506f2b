/* SPDX-License-Identifier: GPL-2.0 */
/* Makes up for the ways in which the display's language differs from a terminal's. */
#ifndef MOCTL_FORMATS_TERMINAL_H
#define MOCTL_FORMATS_TERMINAL_H

#include "base.h"

/* Wrap and scroll whatever the display's settings, and take 0x0e and 0x0f as shifts. */
#define TERMINAL_MODES		"\033[?7h\033)B"
#define LONGEST_TRANSLATION	sizeof("c" TERMINAL_MODES)

struct translator {
	/* The last bytes, with the newest at the end. */
	char recent[4];
};

const char *terminal_type(void);
char *terminal_translate(struct translator *translator, const char *bytes, size_t count, char *out);

#endif /* MOCTL_FORMATS_TERMINAL_H */
