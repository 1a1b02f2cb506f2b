// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"
#include "events.h"
#include "models.h"
#include "preview/protocol.h"

#define MAX_WAITED	4

/* Without /dev/lcd, a sole display is meant; of several, none is guessed. */
static int default_path(char *path)
{
	const char *first;
	glob_t all;
	int ret = 0;

	sysfs_find_displays(&all);
	first = all.gl_pathc ? strrchr(all.gl_pathv[0], '/') + 1 : NULL;
	if (!first)
		ret = fail("no display found; for one on a serial or USB port, run %s",
			   "`moctl attach /dev/ttyUSB0` as root");
	else if (all.gl_pathc > 1 && strcmp(first, "lcd"))
		ret = fail("there are several displays; choose one from `moctl list` with -d");
	else
		snprintf(path, PATH_MAX, "/dev/%s", first);
	globfree(&all);
	errno = first ? EINVAL : ENODEV;
	return ret;
}

/* @device may be the name or path of the port that a display is on. */
static bool path_by_port(char *path, const char *device)
{
	char wanted[NAME_SIZE], port[NAME_SIZE];
	bool found = false;
	glob_t all;

	if (strchr(device, '/'))
		sysfs_link_name(device, wanted);
	else
		snprintf(wanted, sizeof(wanted), "%s", device);

	sysfs_find_displays(&all);
	for (size_t i = 0; i < all.gl_pathc && !found; i++) {
		sysfs_port(all.gl_pathv[i], port);
		found = !strcmp(port, wanted) && strcmp(port, "-");
		if (found)
			snprintf(path, PATH_MAX, "/dev%s", strrchr(all.gl_pathv[i], '/'));
	}
	globfree(&all);
	return found;
}

static int device_path(char *path, const char *device)
{
	if (!device || !*device)
		return default_path(path);
	if (path_by_port(path, device))
		return 0;
	if (!strcmp(device, "0") || !strcmp(device, "lcd0"))
		device = "lcd";
	snprintf(path, PATH_MAX, "%s%s",
		 strchr(device, '/') ? "" : isdigit((unsigned char)*device) ? "/dev/lcd" : "/dev/",
		 device);
	return 0;
}

static int open_preview(struct display *display, const char *path)
{
	struct message message = { .kind = MESSAGE_OPEN };

	display->control = preview_connect(path);
	if (display->control < 0)
		return fail("%s is not a display, nor the $LCD of a preview that still runs", path);
	display->kind = DISPLAY_PREVIEW;
	snprintf(display->path, sizeof(display->path), "%.*s", PATH_SIZE - 1, path);
	strcpy(display->name, "preview");
	display->fd = preview_connect(path);
	if (display->fd < 0 || preview_ask(display->fd, &message))
		return display_explain(display, path, ENODEV);
	return display_refresh(display);
}

/* If there is no such display, errno is ENOENT or ENODEV. */
int display_open(struct display *display, const char *device, bool writable)
{
	char path[PATH_MAX];
	struct stat status;

	display->fd = -1;
	if (device_path(path, device))
		return -1;
	if (stat(path, &status))
		return fail("%s: %s; `moctl list` shows the displays", path, strerror(errno));

	if (S_ISFIFO(status.st_mode))
		return open_preview(display, path);

	/* Look before opening: merely opening a serial port resets some devices. */
	snprintf(display->sysfs, sizeof(display->sysfs), "/sys/dev/char/%u:%u",
		 major(status.st_rdev), minor(status.st_rdev));
	if (!S_ISCHR(status.st_mode) || !display_has(display, OWN_ATTRIBUTE)) {
		errno = ENODEV;
		if (S_ISREG(status.st_mode))
			return fail("%s is a plain file, not a display; `moctl list` shows those",
				    path);
		return fail("%s is not a display; `moctl list` shows those, and %s", path,
			    "`moctl attach` makes one of a serial port");
	}
	sysfs_link_name(display->sysfs, display->name);
	snprintf(display->path, sizeof(display->path), "/dev/%s", display->name);

	display->fd = open(path, (writable ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
	if (display->fd < 0 && errno == EACCES)
		return fail("may not open %s; join the group lcd and log in again, or use sudo",
			    path);
	if (display->fd < 0)
		return display_explain(display, path, errno);
	if (display_refresh(display))
		return -1;
	display->earlier_saves = display->info.nv_writes;
	return 0;
}

void display_close(struct display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	if (display->kind == DISPLAY_PREVIEW)
		close(display->control);
	display->kind = DISPLAY_REAL;
	display->fd = -1;
}

int display_refresh(struct display *display)
{
	return display_ioctl(display, "reading the state", MOLCD_GET_INFO, &display->info);
}

struct size display_size(const struct display *display)
{
	return (struct size){ display->info.cols, display->info.rows };
}

bool display_has(const struct display *display, const char *attribute)
{
	int fd;

	if (display->kind != DISPLAY_REAL)
		return model_has_setting(&display->info, attribute);
	fd = sysfs_open(display->sysfs, attribute, O_PATH);
	return fd >= 0 && !close(fd);
}

int display_get(struct display *display, const char *attribute, char *value, size_t size)
{
	int error;

	if (display->kind == DISPLAY_PREVIEW)
		error = -preview_get(display->control, attribute, value, size);
	else
		error = sysfs_read(display->sysfs, attribute, value, size);
	if (error == ENOENT)
		return display_lacks(display, attribute);
	return error ? display_explain(display, attribute, error) : 0;
}

/* Says, without sending anything, whether the display has @setting and lets us set it. */
int display_can_set(struct display *display, const struct setting *setting)
{
	int fd;

	if (!display_has(display, setting->name))
		return display_lacks(display, setting->name);
	if (display->kind != DISPLAY_REAL)
		return 0;
	fd = sysfs_open(display->sysfs, setting->name, O_WRONLY);
	if (fd < 0)
		return display_explain(display, setting->name, errno);
	close(fd);
	return setting->type->privileged ? display_require_admin(setting->name) : 0;
}

int display_set(struct display *display, const struct setting *setting)
{
	int error;

	if (display->kind == DISPLAY_PREVIEW)
		error = -preview_set(display->control, setting->name, setting->text);
	else
		error = sysfs_write(display->sysfs, setting->name, setting->text);

	if (error == ENOENT)
		return display_lacks(display, setting->name);
	if (error == EINVAL && setting->type->kind == SETTING_MODEL)
		return fail("the driver has no model '%s' for this kind of port; %s", setting->text,
			    "`moctl models` lists the names");
	if (error)
		return display_explain(display, setting->name, error);
	return display_refresh(display);
}

int display_set_text(struct display *display, const char *name, const char *value)
{
	struct setting setting;

	return setting_parse(&setting, name, value) ?: display_set(display, &setting);
}

int display_ioctl(struct display *display, const char *what, unsigned long request, void *arg)
{
	int error;

	if (display->kind == DISPLAY_PREVIEW)
		error = -preview_ioctl(display->control, request, arg);
	else
		error = ioctl(display->fd, request, arg) ? errno : 0;
	return error ? display_explain(display, what, error) : 0;
}

/* The driver takes a write whole, as one frame. */
int display_write(struct display *display, const char *bytes, size_t size)
{
	while (size) {
		ssize_t count;

		if (display->kind == DISPLAY_PREVIEW)
			count = send(display->fd, bytes, min_t(size_t, size, PACKET_SIZE),
				     MSG_NOSIGNAL);
		else
			count = write(display->fd, bytes, size);
		if (count < 0)
			return display_explain(display, "drawing", errno);
		bytes += count;
		size -= count;
	}
	return 0;
}

/* Waits for what was drawn to leave, so that the exit status tells the truth. */
int display_drain(struct display *display)
{
	struct message message = { .kind = MESSAGE_SYNC };
	int error;

	if (display->kind == DISPLAY_PREVIEW)
		error = -preview_ask(display->control, &message);
	else
		error = fsync(display->fd) ? errno : 0;
	return error ? display_explain(display, "drawing", error) : 0;
}

/*
 * Every command that stays waits here, and so fails as soon as the display goes.
 * Otherwise it returns at the @deadline, at a signal, or when one of @files is ready.
 */
int display_wait(struct display *display, struct pollfd *files, size_t count, uint64_t deadline)
{
	struct pollfd all[MAX_WAITED + 1] = { { .fd = display->fd } };

	assert(count <= MAX_WAITED);
	for (size_t i = 0; i < count; i++)
		all[i + 1] = (struct pollfd){ .fd = files[i].fd, .events = files[i].events };
	if (poll(all, count + 1, ms_until(deadline)) < 0 && errno != EINTR)
		return fail("cannot wait: %s", strerror(errno));
	for (size_t i = 0; i < count; i++)
		files[i].revents = all[i + 1].revents;
	return all[0].revents ? display_explain(display, display->path, ENODEV) : 0;
}
