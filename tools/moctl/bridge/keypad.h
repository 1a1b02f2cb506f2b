/* SPDX-License-Identifier: GPL-2.0 */
/* The real display's keys, passed on to the stand-in. */
#ifndef MOCTL_BRIDGE_KEYPAD_H
#define MOCTL_BRIDGE_KEYPAD_H

#include "display/display.h"
#include "standin.h"

struct keypad {
	int fd;		/* -1 while closed */
	int scan_code;	/* of the key event to come, or UNSET */
	bool tapping;	/* between the two scan codes of a key that is no letter */
};

/* Leaves it closed, and succeeds, if the display has no keypad or its node is yet to come. */
int keypad_open(struct keypad *keypad, const struct display *display);
void keypad_close(struct keypad *keypad, struct lenient *standin);
void keypad_read(struct keypad *keypad, struct lenient *standin);

#endif /* MOCTL_BRIDGE_KEYPAD_H */
