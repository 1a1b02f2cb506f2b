// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base.h"
#include "link.h"

#define LOCK_SUFFIX	".moctl-lock"

/* In a directory such as /tmp, anyone may have put a file or a hard link there. */
static bool is_own_file(int fd)
{
	struct stat file;

	if (fstat(fd, &file))
		return false;
	return S_ISREG(file.st_mode) && file.st_uid == geteuid() && file.st_nlink == 1;
}

static int take_lock(const struct link *link)
{
	if (!is_own_file(link->lock))
		return fail("%s is not this user's lock file; choose another path",
			    link->lock_path);
	if (flock(link->lock, LOCK_EX | LOCK_NB))
		return fail("another bridge is running at %s", link->path);
	return 0;
}

/* Such as /dev/serial, which udev makes only while there is a USB port. They are left in place. */
static int make_directories(char *path)
{
	/* Clients are other users. */
	mode_t mask = umask(0);
	int ret = 0;

	for (char *slash = strchr(path + 1, '/'); slash && !ret; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		if (mkdir(path, 0755) && errno != EEXIST)
			ret = fail("cannot create %s: %s", path, strerror(errno));
		*slash = '/';
	}
	umask(mask);
	return ret;
}

static int open_lock(struct link *link)
{
	size_t size = sizeof(link->lock_path);

	if ((size_t)snprintf(link->lock_path, size, "%s" LOCK_SUFFIX, link->path) >= size)
		return fail("the path is too long");
	if (link->path[strlen(link->path) - 1] == '/')
		return fail("%s names a directory; give the port's name too", link->path);
	if (make_directories(link->lock_path))
		return -1;
	link->lock = open(link->lock_path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
	if (link->lock < 0)
		return fail("cannot create %s: %s", link->lock_path, strerror(errno));
	if (take_lock(link)) {
		close(link->lock);
		return -1;
	}
	return 0;
}

static void unlink_if_own(const struct link *link)
{
	char recorded[PATH_MAX], target[PATH_MAX];
	ssize_t length = pread(link->lock, recorded, sizeof(recorded), 0);

	if (length <= 0 || readlink(link->path, target, sizeof(target)) != length)
		return;
	if (!memcmp(recorded, target, length))
		unlink(link->path);
}

int link_point(const struct link *link, const char *target)
{
	struct stat file;

	unlink_if_own(link);
	if (!lstat(link->path, &file))
		return fail("%s exists, and no bridge left it; choose another path, such as %s",
			    link->path, "/dev/ttyLCD");
	if (ftruncate(link->lock, 0) || pwrite(link->lock, target, strlen(target), 0) < 0)
		return fail("cannot write %s: %s", link->lock_path, strerror(errno));
	if (symlink(target, link->path))
		return fail("cannot create %s: %s", link->path, strerror(errno));
	return 0;
}

int link_create(struct link *link, const char *path, const char *target)
{
	link->path = path;
	if (open_lock(link))
		return -1;
	if (link_point(link, target)) {
		link_remove(link);
		return -1;
	}
	return 0;
}

void link_remove(struct link *link)
{
	unlink_if_own(link);
	unlink(link->lock_path);
	close(link->lock);
}
