// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>

#include "formats/usb_ids.h"
#include "system.h"

static int compare_names(const void *a, const void *b)
{
	const char *left = *(char * const *)a, *right = *(char * const *)b;

	return (int)(strlen(left) - strlen(right)) ?: strcmp(left, right);
}

/* Gives the displays' sysfs directories, in order. */
void sysfs_find_displays(glob_t *directories)
{
	memset(directories, 0, sizeof(*directories));
	if (glob("/sys/class/misc/lcd*/" OWN_ATTRIBUTE, GLOB_NOSORT, NULL, directories))
		return;
	for (size_t i = 0; i < directories->gl_pathc; i++)
		*strrchr(directories->gl_pathv[i], '/') = '\0';
	qsort(directories->gl_pathv, directories->gl_pathc, sizeof(char *), compare_names);
}

int sysfs_open(const char *directory, const char *attribute, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, attribute);
	return open(path, flags | O_CLOEXEC);
}

/* Returns 0 or an errno value, and leaves no message. The final newline is dropped. */
int sysfs_read(const char *directory, const char *attribute, char *value, size_t size)
{
	int fd = sysfs_open(directory, attribute, O_RDONLY), error;
	ssize_t length;

	*value = '\0';
	if (fd < 0)
		return errno;
	length = read(fd, value, size - 1);
	error = length < 0 ? errno : 0;
	close(fd);
	if (length > 0)
		value[length - (value[length - 1] == '\n')] = '\0';
	return error;
}

/* Returns 0 or an errno value, and leaves no message. */
int sysfs_write(const char *directory, const char *attribute, const char *value)
{
	int fd = sysfs_open(directory, attribute, O_WRONLY), error;

	if (fd < 0)
		return errno;
	error = write(fd, value, strlen(value)) < 0 ? errno : 0;
	close(fd);
	return error;
}

/* Gives the last part of a link's target, or "-". @name has room for NAME_SIZE. */
void sysfs_link_name(const char *path, char *name)
{
	char target[PATH_MAX];

	snprintf(name, NAME_SIZE, "%s", realpath(path, target) ? strrchr(target, '/') + 1 : "-");
}

/* The tty, serdev or I2C device that a display hangs on; a pty has none. */
void sysfs_port(const char *directory, char *port)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/device", directory);
	sysfs_link_name(path, port);
}

/* Returns the id of the USB device that the device at @path hangs on, or 0. */
uint32_t sysfs_usb_id(const char *path)
{
	char directory[PATH_MAX], vendor[8], product[8];

	if (!realpath(path, directory))
		return 0;
	for (; *directory; *strrchr(directory, '/') = '\0')
		if (!sysfs_read(directory, "idVendor", vendor, sizeof(vendor)) &&
		    !sysfs_read(directory, "idProduct", product, sizeof(product)))
			return USB_ID(strtoul(vendor, NULL, 16), strtoul(product, NULL, 16));
	return 0;
}
