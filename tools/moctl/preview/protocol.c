// SPDX-License-Identifier: GPL-2.0
/* The asking side. The requests return 0 or a negative errno value, and leave no message. */

#include <linux/ioctl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "protocol.h"

/* Returns false if the socket's path would be too long. */
bool preview_address(const char *path, struct sockaddr_un *address)
{
	size_t room = sizeof(address->sun_path);

	address->sun_family = AF_UNIX;
	return (size_t)snprintf(address->sun_path, room, "%s" SOCKET_SUFFIX, path) < room;
}

/* Returns a connection, or -1 if there is no preview at @path. */
int preview_connect(const char *path)
{
	struct sockaddr_un address;
	int connection;

	if (!preview_address(path, &address))
		return -1;
	connection = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	if (connection >= 0 && connect(connection, (struct sockaddr *)&address, sizeof(address))) {
		close(connection);
		return -1;
	}
	return connection;
}

int preview_ask(int connection, struct message *message)
{
	if (send(connection, message, sizeof(*message), MSG_NOSIGNAL) < 0)
		return -ENODEV;
	if (recv(connection, message, sizeof(*message), 0) != sizeof(*message))
		return -ENODEV;
	return message->error;
}

int preview_ioctl(int connection, unsigned long request, void *arg)
{
	struct message message = { .kind = MESSAGE_IOCTL, .request = request };
	size_t size = _IOC_SIZE(request);
	int error;

	if (size > sizeof(message.arg))
		return -ENOTTY;
	if (_IOC_DIR(request) & _IOC_WRITE)
		memcpy(&message.arg, arg, size);
	error = preview_ask(connection, &message);
	if (!error && _IOC_DIR(request) & _IOC_READ)
		memcpy(arg, &message.arg, size);
	return error;
}

int preview_get(int connection, const char *name, char *value, size_t size)
{
	struct message message = { .kind = MESSAGE_GET };
	int error;

	snprintf(message.name, sizeof(message.name), "%s", name);
	error = preview_ask(connection, &message);
	snprintf(value, size, "%s", message.arg.value);
	return error;
}

int preview_set(int connection, const char *name, const char *value)
{
	struct message message = { .kind = MESSAGE_SET };

	snprintf(message.name, sizeof(message.name), "%s", name);
	snprintf(message.arg.value, sizeof(message.arg.value), "%s", value);
	return preview_ask(connection, &message);
}
