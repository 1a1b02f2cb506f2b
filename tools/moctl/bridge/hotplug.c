// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base.h"
#include "hotplug.h"

#define KERNEL_EVENTS	BIT(0)
#define UDEV_EVENTS	BIT(1)
#define RETRY_MS	1000
/* For `moctl attach` to declare a new display's model and size, and apply its profile. */
#define SETTLE_MS	500

/* The kernel tells that a display has gone, and udev that its links and permissions are there. */
static int open_uevents(struct hotplug *hotplug)
{
	struct sockaddr_nl address = {
		.nl_family = AF_NETLINK,
		.nl_groups = KERNEL_EVENTS | UDEV_EVENTS,
	};

	hotplug->uevents = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
				  NETLINK_KOBJECT_UEVENT);
	if (hotplug->uevents < 0)
		return -1;
	return bind(hotplug->uevents, (struct sockaddr *)&address, sizeof(address));
}

/* An event is only a reason to look: nothing in it is believed. */
static bool has_news(const struct hotplug *hotplug)
{
	static const char display_path[] = "/misc/lcd";
	char event[4096];
	bool news = false;
	ssize_t length;

	while ((length = recv(hotplug->uevents, event, sizeof(event), 0)) > 0)
		if (memmem(event, length, display_path, strlen(display_path)))
			news = true;
	return news || errno == ENOBUFS;
}

static int open_display(struct hotplug *hotplug)
{
	struct display *display = hotplug->display;

	if (display_open(display, hotplug->device, true)) {
		display_close(display);
		return -1;
	}
	/* The default is "the only display", which may be another once this one is unplugged. */
	if (!hotplug->device || !*hotplug->device) {
		strcpy(hotplug->first_name, display->name);
		hotplug->device = hotplug->first_name;
	}
	if (display->info.bus)
		mirror_expect(hotplug->mirror, display);
	return 0;
}

static void close_display(struct hotplug *hotplug)
{
	keypad_close(&hotplug->keypad, hotplug->mirror->standin);
	mirror_stop(hotplug->mirror);
	display_close(hotplug->display);
	hotplug->keypad_refused = false;
}

static void open_keypad(struct hotplug *hotplug)
{
	bool refused = keypad_open(&hotplug->keypad, hotplug->display);

	if (refused && !hotplug->keypad_refused)
		note("%s", failure());
	if (refused)
		hotplug->deadline = deadline_after(RETRY_MS);
	hotplug->keypad_refused = refused;
}

static bool same_identity(const struct molcd_info *a, const struct molcd_info *b)
{
	return !strcmp(a->model, b->model) && a->cols == b->cols && a->rows == b->rows &&
	       a->caps == b->caps;
}

/* Returns false if the display has gone. */
static bool check_display(struct hotplug *hotplug)
{
	struct display *display = hotplug->display;
	struct molcd_info before = display->info;
	struct mirror *mirror = hotplug->mirror;

	if (display_refresh(display))
		return false;
	if (!mirror->display)
		note("drawing on /dev/%s", display->name);
	if (!mirror->display || mirror->failed || !same_identity(&before, &display->info))
		mirror_start(mirror, display);
	open_keypad(hotplug);
	return true;
}

static void look(struct hotplug *hotplug)
{
	hotplug->deadline = NEVER;
	if (hotplug->display->fd >= 0) {
		if (check_display(hotplug))
			return;
		note("/dev/%s has gone; waiting for it to return", hotplug->display->name);
		close_display(hotplug);
	}
	if (open_display(hotplug))
		hotplug->deadline = deadline_after(RETRY_MS);
	else
		hotplug->deadline = deadline_after(SETTLE_MS);
}

void hotplug_update(struct hotplug *hotplug)
{
	bool settling = hotplug->display->fd >= 0 && !hotplug->mirror->display;
	bool news = has_news(hotplug);

	if (news && settling)
		hotplug->deadline = deadline_after(SETTLE_MS);
	else if (news || now_ms() >= hotplug->deadline)
		look(hotplug);
}

void hotplug_plan_retry(struct hotplug *hotplug)
{
	if (hotplug->mirror->failed && hotplug->deadline == NEVER)
		hotplug->deadline = deadline_after(RETRY_MS);
}

int hotplug_start(struct hotplug *hotplug, bool may_wait)
{
	hotplug->keypad.fd = -1;
	hotplug->deadline = NEVER;
	if (open_uevents(hotplug))
		return fail("cannot watch for displays: %s", strerror(errno));

	if (!open_display(hotplug)) {
		if (!hotplug->display->info.bus)
			return fail("a preview has no bridge; `moemu --pty` gives a client a port");
		mirror_start(hotplug->mirror, hotplug->display);
		open_keypad(hotplug);
		return 0;
	}
	if (!may_wait)
		return -1;
	note("waiting for the display: %s", failure());
	hotplug->deadline = deadline_after(RETRY_MS);
	return 0;
}

void hotplug_stop(struct hotplug *hotplug)
{
	close_display(hotplug);
	if (hotplug->uevents >= 0)
		close(hotplug->uevents);
}
