/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds the settings that rivals, which are the display's other users, have set.
 * A write to an attribute is seen even if it fails or changes nothing. A change
 * by another way, such as the GPIO chip or the LED, shows only in the value.
 *
 * A set of settings has a bit for each enum lenient_setting.
 */
#ifndef MOCTL_BRIDGE_RIVALS_H
#define MOCTL_BRIDGE_RIVALS_H

#include "standin.h"

struct rivals {
	const char *sysfs;		/* the display's directory, or NULL while there is none */
	int writes;			/* an inotify descriptor */
	int seen[LENIENT_SETTINGS];	/* the values last read, or UNSET */
};

void rivals_watch(struct rivals *rivals, const char *sysfs);
void rivals_stop(struct rivals *rivals);
/* Returns what has been set since the last call. Only the values of @to_read are compared. */
unsigned int rivals_find(struct rivals *rivals, unsigned int to_read);

#endif /* MOCTL_BRIDGE_RIVALS_H */
