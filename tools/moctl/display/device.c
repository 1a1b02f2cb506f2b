// SPDX-License-Identifier: GPL-2.0
/* The real display: the driver's device node and its attributes in sysfs. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>

#include "backend.h"

static bool device_has(const struct display *display, const char *attribute)
{
	int fd = sysfs_open(display->sysfs, attribute, O_PATH);

	return fd >= 0 && !close(fd);
}

static int device_open(struct display *display, const char *path, const struct stat *status,
		       bool writable)
{
	/* Look before opening: merely opening a serial port resets some devices. */
	snprintf(display->sysfs, sizeof(display->sysfs), "/sys/dev/char/%u:%u",
		 major(status->st_rdev), minor(status->st_rdev));
	if (!S_ISCHR(status->st_mode) || !device_has(display, OWN_ATTRIBUTE)) {
		errno = ENODEV;
		if (S_ISREG(status->st_mode))
			return fail("%s is a plain file, not a display; `moctl list` shows those",
				    path);
		return fail("%s is not a display; `moctl list` shows those, and %s", path,
			    "`moctl attach` makes one of a serial port");
	}
	sysfs_link_name(display->sysfs, display->name);
	snprintf(display->path, sizeof(display->path), "/dev/%s", display->name);

	/* Only a dialog reads, for its keys. Leave to write is enough for all other drawing. */
	display->fd = open(path, (writable ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);
	if (display->fd < 0 && errno == EACCES && writable)
		display->fd = open(path, O_WRONLY | O_CLOEXEC);
	if (display->fd < 0 && errno == EACCES)
		return fail_as(CAUSE_PERMISSION,
			       "may not open %s; join the group lcd and log in again, or use sudo",
			       path);
	return display->fd < 0 ? display_explain(display, path, errno) : 0;
}

static int device_may_set(struct display *display, const struct setting *setting)
{
	int fd = sysfs_open(display->sysfs, setting->name, O_WRONLY);

	if (fd < 0)
		return display_explain(display, setting->name, errno);
	close(fd);
	return setting->type->privileged ? display_require_admin(setting->name) : 0;
}

static int device_may_save(struct display *display, unsigned int writes)
{
	if (display_require_admin("saving"))
		return -1;
	if (writes > display->info.wear_budget)
		return fail_as(CAUSE_WEAR_LIMIT,
			       "the wear guard allows only %u more writes for now, %s",
			       display->info.wear_budget,
			       "and one more each hour; try again later");
	return 0;
}

static int device_ioctl(struct display *display, unsigned long request, void *arg)
{
	return ioctl(display->fd, request, arg) ? -errno : 0;
}

static int device_write(struct display *display, const char *bytes, size_t size)
{
	for (ssize_t count; size; bytes += count, size -= count) {
		count = write(display->fd, bytes, size);
		if (count < 0)
			return -errno;
	}
	return 0;
}

static int device_drain(struct display *display)
{
	return fsync(display->fd) ? -errno : 0;
}

static int device_read_key(struct display *display, struct molcd_key *key)
{
	return read(display->fd, key, sizeof(*key)) < 0 ? -errno : 0;
}

static int device_get(struct display *display, const char *attribute, char *value, size_t size)
{
	return -sysfs_read(display->sysfs, attribute, value, size);
}

static int device_set(struct display *display, const char *attribute, const char *value)
{
	return -sysfs_write(display->sysfs, attribute, value);
}

static bool device_find_keypad(const struct display *display, char *path)
{
	glob_t found;

	snprintf(path, PATH_MAX, "%s/input*/event*", display->sysfs);
	if (glob(path, 0, NULL, &found))
		return false;
	snprintf(path, PATH_MAX, "/dev/input/%s", last_part(found.gl_pathv[0]));
	globfree(&found);
	return true;
}

const struct display_backend device_backend = {
	.open = device_open,
	.may_set = device_may_set,
	.may_save = device_may_save,
	.ioctl = device_ioctl,
	.write = device_write,
	.drain = device_drain,
	.read_key = device_read_key,
	.get = device_get,
	.set = device_set,
	.has = device_has,
	.find_keypad = device_find_keypad,
	.unknown_request =
		"the driver does not know this request; install matching driver and tools",
	.takes_model = true,
};
