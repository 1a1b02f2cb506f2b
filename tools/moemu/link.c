// SPDX-License-Identifier: GPL-2.0
/*
 * The connection to the host. It is watched for edges, since a pty or a virtio
 * port with no far end reports its hang-up for as long as that lasts.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "i2c_link.h"
#include "program.h"

#define REOPEN_DELAY	(20 * MOEMU_MS)

static enum link_kind kind;
static const char *path;
static int edges, fd = -1, listener = -1;
static bool connected, stalled, inherited, is_tty;
static uint64_t reopen_at = MOEMU_NEVER;
static uint32_t tty_rate;

static void watch(int what)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };

	if (epoll_ctl(edges, EPOLL_CTL_ADD, what, &event))
		die("%s: cannot wait for it; is it a device? (%m)", path);
}

static uint32_t take_edges(void)
{
	struct epoll_event events[2] = { };

	epoll_wait(edges, events, 2, 0);
	return events[0].events | events[1].events;
}

static void disconnect(void)
{
	if (fd >= 0) {
		epoll_ctl(edges, EPOLL_CTL_DEL, fd, NULL);
		close(fd);
	}
	fd = -1;
	connected = false;
}

static void adopt(int new_fd)
{
	disconnect();
	fd = new_fd;
	connected = kind != LINK_PTY;
	is_tty = kind == LINK_DEVICE && isatty(fd);
	tty_rate = 0;
	reopen_at = MOEMU_NEVER;
	watch(fd);
}

static void follow_baud(void)
{
	if (!is_tty || tty_rate == display.setting[MOEMU_BAUD])
		return;
	tty_rate = display.setting[MOEMU_BAUD];
	tty_set_raw(fd, tty_rate);
}

static bool open_device(void)
{
	int new_fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (new_fd < 0) {
		reopen_at = now_ns() + REOPEN_DELAY;
		return false;
	}
	adopt(new_fd);
	follow_baud();
	return true;
}

static void inherit(const char *number)
{
	uint64_t given;

	if (!moemu_parse_number(number, INT_MAX, &given) ||
	    fcntl(given, F_SETFL, fcntl(given, F_GETFL) | O_NONBLOCK))
		die("%s: not an open file descriptor", path);
	inherited = true;
	adopt(given);
	follow_baud();
}

/* Returns the descriptor to poll. */
int link_open(enum link_kind wanted, const char *name)
{
	kind = wanted;
	path = name;
	edges = epoll_create1(EPOLL_CLOEXEC);

	if (kind == LINK_PTY) {
		adopt(pty_create(path));
		remove_at_exit(path);
	} else if (kind == LINK_SOCKET) {
		listener = listen_on(path);
		watch(listener);
	} else if (!strncmp(path, "fd:", 3)) {
		inherit(path + 3);
	} else if (!open_device()) {
		if (errno != ENOENT && errno != ENODEV && errno != ENXIO)
			die("%s: %m", path);
		note("waiting for %s", path);
	}
	return edges;
}

static void drop_connection(void)
{
	disconnect();
	if (kind != LINK_SOCKET && !inherited)
		reopen_at = now_ns() + REOPEN_DELAY;
}

/* A pty and a virtio port come back by themselves; the rest must be opened anew. */
static bool got_data(ssize_t len)
{
	bool was_connected = connected;

	connected = len > 0 || (len < 0 && errno == EAGAIN);
	/* Opening its port resets an Arduino. */
	if (connected && !was_connected && kind == LINK_PTY && display.sw[MOEMU_SKETCH])
		moemu_power_cycle(&display);
	if (!connected && kind != LINK_PTY && (len < 0 || is_tty || kind == LINK_SOCKET))
		drop_connection();
	return len > 0;
}

static void read_serial(void)
{
	uint8_t bytes[MOEMU_WIRE_SIZE];

	while (fd >= 0 && moemu_room(&display)) {
		ssize_t len = read(fd, bytes, moemu_room(&display));
		uint64_t now = now_ns();

		if (!got_data(len))
			return;
		if (kind == LINK_PTY)
			pty_receive(fd, bytes, len);
		else
			for (ssize_t i = 0; i < len; i++)
				moemu_receive(&display, bytes[i], now, 0);
	}
}

static void answer_i2c(void)
{
	struct moemu_i2c_verdict verdict;
	struct moemu_i2c_message msg;
	ssize_t len;

	while (got_data(len = read(fd, &msg, sizeof(msg)))) {
		if (len != sizeof(msg))
			die("%s: gave %zd bytes, which is not an I2C message", path, len);
		moemu_i2c(&display, &msg, &verdict);
		write_all(fd, &verdict, sizeof(verdict));
	}
}

static void read_link(void)
{
	if (stalled || fd < 0)
		return;
	if (kind == LINK_I2C)
		answer_i2c();
	else
		read_serial();
}

static void accept_hosts(void)
{
	int host;

	while ((host = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC)) >= 0) {
		read_link();
		adopt(host);
	}
}

void link_serve(void)
{
	uint8_t replies[MOEMU_REPLIES_SIZE];
	bool was_connected = connected;

	if (take_edges() & EPOLLHUP && kind == LINK_PTY) {
		pty_closed(fd);
		take_edges();	/* looking at the slave closed it once more */
	}
	if (listener >= 0)
		accept_hosts();
	if (reopen_at <= now_ns())
		open_device();

	moemu_advance(&display, now_ns());
	read_link();
	link_send(replies, moemu_transmit(&display, replies, sizeof(replies)));
	follow_baud();
	display.generation += connected != was_connected;
}

uint64_t link_deadline(void)
{
	return reopen_at;
}

bool link_connected(void)
{
	return connected;
}

void link_stall(bool stall)
{
	stalled = stall;
}

/* As on a wire, what the host does not take is lost. */
const char *link_send(const uint8_t *bytes, size_t len)
{
	if (kind == LINK_I2C)
		return "an I2C display speaks only when it is read";
	if (len && (!connected || write(fd, bytes, len) != (ssize_t)len))
		return "the host is not taking bytes";
	return NULL;
}

const char *link_hang_up(void)
{
	if (inherited)
		return "an inherited descriptor could not be opened again";
	if (kind == LINK_PTY)
		adopt(pty_create(path));
	else
		drop_connection();
	return NULL;
}
