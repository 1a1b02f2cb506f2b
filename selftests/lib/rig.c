// SPDX-License-Identifier: GPL-2.0
/* Time, diagnostics and files. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "internal.h"

#define POLL_US	10000

bool rig_kernel_is_before(int major, int minor)
{
	int its_major, its_minor;
	struct utsname system;

	if (uname(&system) || sscanf(system.release, "%d.%d", &its_major, &its_minor) != 2)
		return false;
	return its_major < major || (its_major == major && its_minor < minor);
}

bool rig_is_board(void)
{
	return getenv("RIG_BOARD");
}

bool rig_runs_full_counts(void)
{
	const char *shortened = getenv("RIG_SHORT");

	return rig_is_board() && !(shortened && !strcmp(shortened, "1"));
}

long long rig_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int rig_patience_ms(void)
{
	return rig_is_board() ? 60000 : 20000;
}

bool rig_keep_waiting(long long *deadline)
{
	if (!*deadline) {
		*deadline = rig_now_ms() + rig_patience_ms();
		return true;
	}
	if (rig_now_ms() > *deadline)
		return false;
	usleep(POLL_US);
	return true;
}

void rig_log(const char *format, ...)
{
	char text[TEXT_MAX], *rest = text;

	FORMAT_TEXT(text);
	while (rest)
		fprintf(stderr, "# %s\n", strsep(&rest, "\n"));
}

int rig_watch_kernel_log(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	return log < 0 || lseek(log, 0, SEEK_END) < 0 ? -errno : log;
}

int rig_count_logged(int log, const char *text)
{
	char line[TEXT_MAX];
	int count = 0;
	ssize_t len;

	while ((len = read(log, line, sizeof(line))) > 0)
		count += !!memmem(line, len, text, strlen(text));
	return errno == EAGAIN ? count : -errno;
}

void rig_chomp(char *text)
{
	size_t len = strlen(text);

	if (len && text[len - 1] == '\n')
		text[len - 1] = '\0';
}

long long rig_number(int error, const char *text)
{
	long long value;
	char *end;

	if (error)
		return error;
	value = strtoll(text, &end, 0);
	return end == text || *end ? -EBADMSG : value;
}

const char *rig_string(int error, char *text, size_t size)
{
	if (error)
		snprintf(text, size, "<%s>", strerrorname_np(-error));
	return text;
}

int rig_read(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), error;
	size_t len = 0;
	ssize_t got;

	text[0] = '\0';
	if (fd < 0)
		return -errno;
	while ((got = read(fd, text + len, size - 1 - len)) > 0)
		len += got;
	error = got < 0 ? -errno : 0;
	close(fd);
	text[len] = '\0';
	rig_chomp(text);
	return error;
}

int rig_write(const char *path, const char *format, ...)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;
	char text[TEXT_MAX];

	if (fd < 0)
		return -errno;
	FORMAT_TEXT(text);
	error = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return error;
}

int rig_find(char *path, size_t size, const char *format, ...)
{
	char pattern[PATH_MAX];
	glob_t found;

	FORMAT_TEXT(pattern);
	if (glob(pattern, 0, NULL, &found))
		return -ENOENT;
	if (path)
		snprintf(path, size, "%s", found.gl_pathv[0]);
	globfree(&found);
	return 0;
}

int rig_lock(const char *name)
{
	char path[64];
	int fd;

	snprintf(path, sizeof(path), RUN_DIR "/%s.lock", name);
	fd = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
	if (fd < 0) {
		rig_log("%s: %m; this runs only in the rig's guest", path);
		abort();
	}
	TEMP_FAILURE_RETRY(flock(fd, LOCK_EX));
	return fd;
}

void rig_unlock(int lock)
{
	/* Closing is not enough: a child forked meanwhile shares the lock. */
	flock(lock, LOCK_UN);
	close(lock);
}
