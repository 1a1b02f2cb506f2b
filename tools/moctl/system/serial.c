// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <linux/major.h>
#include <linux/tty.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <termios.h>

#include "system.h"

#define DISCIPLINE	"matrix_orbital"
#define MODULE		"matrix-orbital-tty"

static int reserve(int tty, const char *path, bool force)
{
	int discipline;

	if (ioctl(tty, TIOCGETD, &discipline))
		return fail_as(CAUSE_NO_PORT, "%s is not a serial port; give one such as %s", path,
			       "/dev/ttyUSB0");
	if (discipline != N_TTY || (flock(tty, LOCK_EX | LOCK_NB) && !force))
		return fail_as(CAUSE_BUSY,
			       "%s is attached or in use already; see `moctl list` and `fuser %s`",
			       path, path);
	return 0;
}

/* Returns the descriptor. With @force, another program's flock() does not count. */
int serial_open(const char *path, bool force)
{
	int tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (tty < 0 && errno == EACCES)
		return fail_as(CAUSE_PERMISSION, "may not open %s; use sudo", path);
	if (tty < 0)
		return fail_as(errno == EBUSY ? CAUSE_BUSY : CAUSE_NO_PORT,
			       "cannot open %s: %s; `ls /dev/serial/by-id` lists the USB ports",
			       path, strerror(errno));
	if (reserve(tty, path, force)) {
		close(tty);
		return -1;
	}
	return tty;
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

/* The number is a module parameter, so it is looked up and never assumed. */
static int registered_discipline(void)
{
	FILE *file = fopen("/proc/tty/ldiscs", "re");
	int number, found = -1;
	char name[32];

	if (!file)
		return -1;
	while (fscanf(file, "%31s %d", name, &number) == 2)
		if (!strcmp(name, DISCIPLINE))
			found = number;
	fclose(file);
	return found;
}

/* Returns the number of the driver's line discipline, whose module it loads if it can. */
int serial_find_discipline(void)
{
	static char * const modprobe[] = { "modprobe", MODULE, NULL };
	int number = registered_discipline();
	pid_t child;

	if (number < 0 && !posix_spawnp(&child, modprobe[0], NULL, NULL, modprobe, environ)) {
		waitpid(child, NULL, 0);
		number = registered_discipline();
	}
	if (number < 0)
		fail("the module %s cannot be loaded; install the driver for this kernel %s",
		     MODULE, "(see `dkms status`), and sign it if Secure Boot is on");
	return number;
}

/* Leaves a MOLCD_TTY_* for the line discipline, or _POSIX_VDISABLE. Sets errno, and no message. */
int serial_mark(int tty, unsigned char mark)
{
	struct termios mode;

	if (tcgetattr(tty, &mode))
		return -1;
	mode.c_cc[VEOL] = mark;
	return tcsetattr(tty, TCSANOW, &mode);
}
