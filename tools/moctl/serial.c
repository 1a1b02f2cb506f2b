// SPDX-License-Identifier: GPL-2.0

#include <sys/ioctl.h>
/* These follow the C library's header, since musl's lacks TCSETS2. */
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <fcntl.h>
#include <linux/major.h>
#include <linux/tty.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "serial.h"
#include "sysfs.h"

/* On PowerPC the plain structure has the speed fields. */
#ifndef TCSETS2
#define termios2	termios
#define TCSETS2		TCSETS
#endif

static int reserve(int tty, const char *path, bool force)
{
	int discipline;

	if (ioctl(tty, TIOCGETD, &discipline))
		return fail("%s is not a serial port; give one such as /dev/ttyUSB0", path);
	if (discipline != N_TTY || (flock(tty, LOCK_EX | LOCK_NB) && !force))
		return fail("%s is attached or in use already; see `moctl list` and `fuser %s`",
			    path, path);
	return 0;
}

/* Returns the descriptor. With @force, another program's flock() does not count. */
int serial_open(const char *path, bool force)
{
	int tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (tty < 0 && errno == EACCES)
		return fail("may not open %s; use sudo", path);
	if (tty < 0)
		return fail("cannot open %s: %s; `ls /dev/serial/by-id` lists the USB ports", path,
			    strerror(errno));
	if (reserve(tty, path, force)) {
		close(tty);
		return -1;
	}
	return tty;
}

static tcflag_t speed_code(unsigned int baud)
{
	static const unsigned int codes[][2] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i][0] == baud)
			return codes[i][1];
	return BOTHER;
}

/* Makes the port raw as well, so that nothing is echoed to the display. Sets errno. */
int serial_set_speed(int tty, unsigned int baud)
{
	tcflag_t code = speed_code(baud);
	struct termios2 mode;

	if (ioctl(tty, TCGETS, &mode))
		return -1;
	mode.c_iflag = 0;
	mode.c_oflag = 0;
	mode.c_lflag = 0;
	mode.c_cflag = (mode.c_cflag & HUPCL) | CS8 | CREAD | CLOCAL | code;
	mode.c_cc[VMIN] = 1;
	mode.c_cc[VTIME] = 0;
	mode.c_ispeed = baud;
	mode.c_ospeed = baud;
	/* The plain requests use the start of the structure, and are all that qemu-user has. */
	return ioctl(tty, code == BOTHER ? TCSETS2 : TCSETS, &mode);
}

void serial_discard_input(int tty)
{
	ioctl(tty, TCFLSH, TCIFLUSH);
}

/* Whether sysfs says that @path is a device but no tty. It has nothing on a pty. */
bool serial_is_other_device(const char *path)
{
	char link[PATH_MAX], subsystem[NAME_SIZE];
	struct stat status;

	if (stat(path, &status))
		return false;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/subsystem", major(status.st_rdev),
		 minor(status.st_rdev));
	sysfs_link_name(link, subsystem);
	return strcmp(subsystem, "tty") && strcmp(subsystem, "-");
}

/* Follows links. The file system counts too, as each container numbers its own ptys. */
bool serial_is_same(const char *path, const char *other)
{
	struct stat a, b;

	if (stat(path, &a) || stat(other, &b) || !S_ISCHR(a.st_mode) || !S_ISCHR(b.st_mode))
		return false;
	if (major(a.st_rdev) == UNIX98_PTY_SLAVE_MAJOR && a.st_dev != b.st_dev)
		return false;
	return a.st_rdev == b.st_rdev;
}

/* Returns 0 for a port that is not on USB. */
uint32_t serial_usb_id(int tty)
{
	char path[PATH_MAX];
	struct stat status;

	if (fstat(tty, &status))
		return 0;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	return sysfs_usb_id(path);
}
