/* SPDX-License-Identifier: GPL-2.0 */
/* Follows the real display as it comes, changes and goes, and gives it to the mirror. */
#ifndef MOCTL_BRIDGE_HOTPLUG_H
#define MOCTL_BRIDGE_HOTPLUG_H

#include "keypad.h"
#include "mirror.h"

struct hotplug {
	struct mirror *mirror;
	struct display *display;	/* open while it is present */
	const char *device;		/* as for display_open() */
	char first_name[NAME_SIZE];
	struct keypad keypad;
	bool keypad_refused;		/* at the last try, which has been reported */
	int uevents;
	uint64_t deadline;		/* for hotplug_update(), or NEVER */
};

/* Fails if there is no display, unless it @may_wait for one. */
int hotplug_start(struct hotplug *hotplug, bool may_wait);
void hotplug_stop(struct hotplug *hotplug);
/* To be called when uevents is readable, and at the deadline. */
void hotplug_update(struct hotplug *hotplug);
/* To be called after the mirror has been used, since that may have failed. */
void hotplug_plan_retry(struct hotplug *hotplug);

#endif /* MOCTL_BRIDGE_HOTPLUG_H */
