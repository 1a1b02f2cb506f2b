// SPDX-License-Identifier: GPL-2.0
/* A preview as a display: messages stand in for ioctls and sysfs. */

#include <linux/ioctl.h>
#include <sys/socket.h>

#include "backend.h"
#include "protocol.h"

/* Returns false if the socket's path would be too long. */
bool preview_address(const char *path, struct sockaddr_un *address)
{
	size_t room = sizeof(address->sun_path);

	address->sun_family = AF_UNIX;
	return (size_t)snprintf(address->sun_path, room, "%s" SOCKET_SUFFIX, path) < room;
}

/* Returns a connection, or -1 if there is no preview at @path. */
static int preview_connect(const char *path)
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

static int ask(int connection, struct message *message)
{
	if (send(connection, message, sizeof(*message), MSG_NOSIGNAL) < 0 ||
	    recv(connection, message, sizeof(*message), 0) != sizeof(*message))
		return -ENODEV;
	return message->error;
}

static int preview_open(struct display *display, const char *path, const struct stat *status,
			bool writable)
{
	struct message message = { .kind = MESSAGE_OPEN };

	snprintf(display->path, sizeof(display->path), "%.*s", PATH_SIZE - 1, path);
	strcpy(display->name, "preview");
	display->control = preview_connect(path);
	display->fd = preview_connect(path);
	if (display->control >= 0 && display->fd >= 0 && !ask(display->fd, &message))
		return 0;
	errno = ENODEV;
	return fail("%s is not a display, nor the $LCD of a preview that still runs", path);
}

static int preview_may_save(struct display *display, unsigned int writes)
{
	return display_explain(display, "saving", ENOTTY);
}

static int preview_ioctl(struct display *display, unsigned long request, void *arg)
{
	struct message message = { .kind = MESSAGE_IOCTL, .request = request };
	size_t size = _IOC_SIZE(request);
	int error;

	if (size > sizeof(message.arg))
		return -ENOTTY;
	if (_IOC_DIR(request) & _IOC_WRITE)
		memcpy(&message.arg, arg, size);
	error = ask(display->control, &message);
	if (!error && _IOC_DIR(request) & _IOC_READ)
		memcpy(arg, &message.arg, size);
	return error;
}

static int preview_write(struct display *display, const char *bytes, size_t size)
{
	for (ssize_t count; size; bytes += count, size -= count) {
		count = send(display->fd, bytes, min_t(size_t, size, PACKET_SIZE), MSG_NOSIGNAL);
		if (count < 0)
			return -errno;
	}
	return 0;
}

static int preview_drain(struct display *display)
{
	return ask(display->control, &(struct message){ .kind = MESSAGE_SYNC });
}

static int preview_read_key(struct display *display, struct molcd_key *key)
{
	ssize_t length = recv(display->fd, key, sizeof(*key), MSG_DONTWAIT);

	if (length == sizeof(*key))
		return 0;
	return length < 0 && errno == EAGAIN ? -EAGAIN : -ENODEV;
}

static int preview_get(struct display *display, const char *attribute, char *value, size_t size)
{
	struct message message = { .kind = MESSAGE_GET };
	int error;

	snprintf(message.name, sizeof(message.name), "%s", attribute);
	error = ask(display->control, &message);
	snprintf(value, size, "%s", message.arg.value);
	return error;
}

static int preview_set(struct display *display, const char *attribute, const char *value)
{
	struct message message = { .kind = MESSAGE_SET };

	snprintf(message.name, sizeof(message.name), "%s", attribute);
	snprintf(message.arg.value, sizeof(message.arg.value), "%s", value);
	return ask(display->control, &message);
}

static bool preview_find_keypad(const struct display *display, char *path)
{
	snprintf(path, PATH_MAX, "%s" KEYPAD_SUFFIX, display->path);
	return !access(path, F_OK);
}

const struct display_backend preview_backend = {
	.open = preview_open,
	.may_save = preview_may_save,
	.ioctl = preview_ioctl,
	.write = preview_write,
	.drain = preview_drain,
	.read_key = preview_read_key,
	.get = preview_get,
	.set = preview_set,
	.has = model_has,
	.find_keypad = preview_find_keypad,
	.unknown_request = "a preview only draws; this needs a real display",
};
