// SPDX-License-Identifier: GPL-2.0
/* Fatal errors, unix sockets and the files that they leave. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "program.h"

static const char *made[2];	/* the link and the control socket */

/* Ends the program with the message of the last failure. */
void give_up(void)
{
	note("%s", failure());
	exit(EXIT_TROUBLE);
}

int or_give_up(int result)
{
	if (result < 0)
		give_up();
	return result;
}

static void remove_made(void)
{
	for (int i = 0; i < 2 && made[i]; i++)
		unlink(made[i]);
}

void remove_at_exit(const char *path)
{
	if (!made[0])
		atexit(remove_made);
	made[!!made[0]] = path;
}

static struct sockaddr_un address_of(const char *path, const char *suffix)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	size_t size = sizeof(address.sun_path);

	if ((size_t)snprintf(address.sun_path, size, "%s%s", path, suffix) >= size)
		die("%s: too long a name for a socket", path);
	return address;
}

static int connect_as(const char *path, int type)
{
	struct sockaddr_un address = address_of(path, "");
	int fd = socket(AF_UNIX, type | SOCK_CLOEXEC, 0);

	if (fd >= 0 && connect(fd, (struct sockaddr *)&address, sizeof(address))) {
		int error = errno;

		close(fd);
		errno = error;
		return -1;
	}
	return fd;
}

int connect_to(const char *path)
{
	return connect_as(path, SOCK_STREAM);
}

/* A datagram tells a dead socket from a live one without disturbing its owner. */
static void refuse_if_taken(const char *path)
{
	struct stat file;

	if (lstat(path, &file))
		return;
	if (!S_ISSOCK(file.st_mode))
		die("%s: exists, and is not a socket", path);
	if (connect_as(path, SOCK_DGRAM) >= 0 || errno != ECONNREFUSED)
		die("%s: another program is using it", path);
}

/* The name appears only once the socket listens, so that clients can wait for it. */
int listen_on(const char *path)
{
	struct sockaddr_un address = address_of(path, "~");
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

	refuse_if_taken(path);
	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) ||
	    listen(fd, CLIENTS_MAX) || rename(address.sun_path, path))
		die("%s: %m", path);
	remove_at_exit(path);
	return fd;
}

/* Gives up on an error: its callers have nobody left to tell. */
void write_all(int fd, const void *bytes, size_t len)
{
	struct pollfd room = { .fd = fd, .events = POLLOUT };

	for (const char *rest = bytes; len;) {
		ssize_t done = write(fd, rest, len);

		if (done < 0 && (errno != EAGAIN || poll(&room, 1, -1) < 0))
			return;
		if (done > 0) {
			rest += done;
			len -= done;
		}
	}
}
