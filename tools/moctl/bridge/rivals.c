// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "rivals.h"
#include "system/system.h"

static unsigned int settings_of(const struct inotify_event *event)
{
	if (event->mask & IN_Q_OVERFLOW)
		return ALL_SETTINGS;
	for (int setting = 0; event->len && setting < LENIENT_SETTINGS; setting++)
		if (!strcmp(event->name, standin_attributes[setting]))
			return BIT(setting);
	return 0;
}

static unsigned int find_writes(const struct rivals *rivals)
{
	char events[4096] __attribute__((__aligned__(__alignof__(struct inotify_event))));
	const struct inotify_event *event;
	unsigned int found = 0;
	ssize_t length;

	while ((length = read(rivals->writes, events, sizeof(events))) > 0) {
		for (char *at = events; at < events + length; at += sizeof(*event) + event->len) {
			event = (const struct inotify_event *)at;
			found |= settings_of(event);
		}
	}
	return found;
}

/* An attribute that comes or goes with the model has not been set by anyone. */
static bool has_changed(struct rivals *rivals, enum lenient_setting setting)
{
	int before = rivals->seen[setting];
	char text[NAME_SIZE];

	if (sysfs_read(rivals->sysfs, standin_attributes[setting], text, sizeof(text)))
		return false;
	rivals->seen[setting] = atoi(text);
	return before != UNSET && before != rivals->seen[setting];
}

unsigned int rivals_find(struct rivals *rivals, unsigned int to_read)
{
	unsigned int found;

	if (!rivals->sysfs)
		return 0;
	found = find_writes(rivals);
	for (int setting = 0; setting < LENIENT_SETTINGS; setting++)
		if (to_read & BIT(setting) && has_changed(rivals, setting))
			found |= BIT(setting);
	return found;
}

void rivals_watch(struct rivals *rivals, const char *sysfs)
{
	rivals->sysfs = sysfs;
	rivals->writes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (rivals->writes < 0 ||
	    inotify_add_watch(rivals->writes, sysfs, IN_MODIFY | IN_CLOSE_WRITE) < 0)
		note("other programs' settings may go unnoticed: inotify: %s", strerror(errno));

	for (int setting = 0; setting < LENIENT_SETTINGS; setting++) {
		rivals->seen[setting] = UNSET;
		has_changed(rivals, setting);
	}
}

void rivals_stop(struct rivals *rivals)
{
	if (rivals->sysfs && rivals->writes >= 0)
		close(rivals->writes);
	rivals->sysfs = NULL;
}
