// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/stat.h>

#include "formats/daemon_config.h"
#include "formats/ports.h"
#include "system.h"

#define LOCK_PREFIX	"LCK.."

static int in_use(const char *port, pid_t user, const char *how, const char *lock)
{
	char directory[NAME_SIZE], name[NAME_SIZE];

	snprintf(directory, sizeof(directory), "/proc/%d", user);
	if (sysfs_read(directory, "comm", name, sizeof(name)))
		strcpy(name, "a program");
	return fail_as(CAUSE_BUSY, "%s is attached or in use already: %s (process %d) %s%s; %s",
		       port, name, user, how, lock, "stop that, or add --force");
}

/* The link's text comes first, since stat() can hang on a file of a dead network mount. */
static bool is_descriptor_of(const char *link, const char *port)
{
	char start[sizeof("/dev/")] = "";

	if (readlink(link, start, sizeof(start) - 1) < 0 || strcmp(start, "/dev/"))
		return false;
	return serial_is_same(link, port);
}

static int check_descriptors(const char *port)
{
	glob_t links = { 0 };
	int ret = 0;

	glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && !ret; i++) {
		pid_t user = atoi(links.gl_pathv[i] + strlen("/proc/"));

		if (user != getpid() && is_descriptor_of(links.gl_pathv[i], port))
			ret = in_use(port, user, "has it open", "");
	}
	globfree(&links);
	return ret;
}

/* A lock is named after the port's last part, or its path below /dev with _ for each /. */
static bool lock_is_for(const char *lock, const char *port)
{
	const char *name = strrchr(lock, '/') + 1 + strlen(LOCK_PREFIX);
	char path[PATH_MAX];

	if (realpath(port, path) && !strcmp(name, strrchr(path, '/') + 1))
		return true;

	snprintf(path, sizeof(path), "/dev/%s", name);
	while (!serial_is_same(path, port)) {
		char *separator = strchr(path, '_');

		if (!separator)
			return false;
		*separator = '/';
	}
	return true;
}

/* Returns 0 if the lock is stale. Anyone may have put anything there, such as a FIFO. */
static pid_t lock_owner(const char *lock)
{
	int fd = open(lock, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
	char text[NAME_SIZE] = "";
	ssize_t length;
	pid_t owner;

	if (fd < 0)
		return 0;
	length = read(fd, text, sizeof(text) - 1);
	close(fd);

	owner = strtol(text, NULL, 10);
	/* Old UUCP programs write the number in binary. */
	if (length == sizeof(owner) && strspn(text, " 0123456789\n") < sizeof(owner))
		memcpy(&owner, text, sizeof(owner));
	if (owner <= 0 || owner == getpid())
		return 0;
	return !kill(owner, 0) || errno == EPERM ? owner : 0;
}

static int check_locks(const char *port)
{
	glob_t locks = { 0 };
	int ret = 0;

	glob("/run/lock/" LOCK_PREFIX "*", 0, NULL, &locks);
	glob("/var/lock/" LOCK_PREFIX "*", GLOB_APPEND, NULL, &locks);
	for (size_t i = 0; i < locks.gl_pathc && !ret; i++) {
		const char *lock = locks.gl_pathv[i];
		pid_t owner = lock_is_for(lock, port) ? lock_owner(lock) : 0;

		if (owner)
			ret = in_use(port, owner, "has locked it in ", lock);
	}
	globfree(&locks);
	return ret;
}

/* Only root sees the open files of other users. */
int port_check_unused(const char *port)
{
	/* Who has /dev/null open is beside the point; serial_open() will refuse it. */
	if (serial_is_other_device(port))
		return 0;
	if (check_descriptors(port))
		return -1;
	return check_locks(port);
}

static const struct daemon {
	const char *program;
	const char *config;
	bool (*drives)(FILE *config, port_test is_port, const char *port);
} daemons[] = {
	{ "LCDd", "/etc/LCDd.conf", lcdd_drives },
	{ "LCDd", "/etc/lcdproc/LCDd.conf", lcdd_drives },
	{ "LCDd", "/usr/local/etc/LCDd.conf", lcdd_drives },
	{ "lcd4linux", "/etc/lcd4linux.conf", lcd4linux_drives },
	{ "lcd4linux", "/usr/local/etc/lcd4linux.conf", lcd4linux_drives },
};

static bool is_installed(const char *program)
{
	static const char * const directories[] = {
		"/usr/sbin", "/usr/bin", "/usr/local/sbin", "/usr/local/bin", "/sbin", "/bin",
	};
	char path[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(directories); i++) {
		snprintf(path, sizeof(path), "%s/%s", directories[i], program);
		if (!access(path, F_OK))
			return true;
	}
	return false;
}

static bool is_set_up_for(const struct daemon *daemon, const char *port)
{
	FILE *config = is_installed(daemon->program) ? fopen(daemon->config, "re") : NULL;
	bool drives;

	if (!config)
		return false;
	drives = daemon->drives(config, serial_is_same, port);
	fclose(config);
	return drives;
}

static int claimed(const struct daemon *daemon, const char *port)
{
	fail("%s is left alone: %s is set up for it in %s", port, daemon->program, daemon->config);
	return fail("%s. To attach it all the same, add the line \"%s attach\" to %s; %s",
		    failure(), last_part(port), PORTS_CONF, "to use both, see `moctl help bridge`");
}

/* At boot, a program that is set up for the port has yet to open it. */
int port_check_unclaimed(const char *port)
{
	for (size_t i = 0; i < ARRAY_SIZE(daemons); i++)
		if (is_set_up_for(&daemons[i], port))
			return claimed(&daemons[i], port);
	return 0;
}
