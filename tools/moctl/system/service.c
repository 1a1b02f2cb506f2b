// SPDX-License-Identifier: GPL-2.0

#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "system.h"

/* Lets systemd start the units that wait for this one, as sd_notify(3) describes. */
void service_report_ready(void)
{
	static const char message[] = "READY=1";
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET");
	size_t length = path ? strlen(path) : 0;
	int fd;

	if (!length || length > sizeof(address.sun_path))
		return;
	memcpy(address.sun_path, path, length);
	/* This stands for the zero byte that begins an abstract address. */
	if (*path == '@')
		address.sun_path[0] = '\0';

	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0 || sendto(fd, message, strlen(message), 0, (struct sockaddr *)&address,
			     offsetof(struct sockaddr_un, sun_path) + length) < 0)
		note("cannot tell the service manager that this is ready: %s", strerror(errno));
	if (fd >= 0)
		close(fd);
}
