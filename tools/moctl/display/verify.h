/* SPDX-License-Identifier: GPL-2.0 */
/* Compares a display with a profile. It sends questions, and nothing else. */
#ifndef MOCTL_DISPLAY_VERIFY_H
#define MOCTL_DISPLAY_VERIFY_H

#include "display.h"

/* Where the value that an item is compared with comes from. */
enum source {
	SOURCE_DISPLAY,		/* it has answered with the value just now */
	SOURCE_DRIVER,		/* it remembers the value, which the display may have lost */
	SOURCE_NONE,
	SOURCE_COUNT
};

struct finding {
	char name[sizeof("saved.") + NAME_SIZE];
	enum source source;
	char wanted[ROW_TEXT_SIZE];
	char found[ROW_TEXT_SIZE];	/* unless there is no source */
	bool differs;
};

/* Begins as zeros. The caller frees the items, also after a failure. */
struct findings {
	struct finding *items;
	size_t count;
};

/* A difference is a finding and no failure; another model is a failure. */
int verify_profile(struct display *display, const struct profile *profile, bool only_saved,
		   struct findings *findings);

#endif /* MOCTL_DISPLAY_VERIFY_H */
