// SPDX-License-Identifier: GPL-2.0
/* The guest's line to the monitor of its own QEMU. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

/* Skip events, and answers meant for a test that was killed. */
static int read_answer(int fd, const char *id, int flags)
{
	struct pollfd port = { .fd = fd, .events = POLLIN };
	char text[TEXT_MAX], *end;
	size_t len = 0;

	while (TEMP_FAILURE_RETRY(poll(&port, 1, rig_patience_ms())) == 1) {
		ssize_t got = read(fd, text + len, sizeof(text) - 1 - len);

		if (got <= 0)
			return -EIO;
		len += got;
		while ((end = memchr(text, '\n', len))) {
			*end++ = '\0';
			if (strstr(text, id) && strstr(text, "\"return\""))
				return 0;
			if (strstr(text, id)) {
				if (!(flags & QMP_QUIET))
					rig_log("QEMU: %s", text);
				return -EIO;
			}
			len -= end - text;
			memmove(text, end, len);
		}
	}
	return -ETIMEDOUT;
}

int qmp_run(int flags, const char *command, const char *arguments)
{
	static unsigned int serial;
	int lock = rig_lock("monitor"), fd, error;
	char id[32];

	fd = open("/dev/rig/qmp", O_RDWR | O_CLOEXEC);
	if (fd < 0) {
		error = -errno;
	} else {
		snprintf(id, sizeof(id), "\"%d.%u\"", getpid(), serial++);
		/* In one write, since a guest that stands still cannot ask to go on. */
		dprintf(fd, "%s{'execute': '%s', 'arguments': {%s}, 'id': %s}%s\n",
			flags & QMP_PAUSED ? "{'execute': 'stop'}" : "", command, arguments, id,
			flags & QMP_PAUSED ? "{'execute': 'cont'}" : "");
		error = read_answer(fd, id, flags);
		close(fd);
	}
	rig_unlock(lock);
	return error;
}
