// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <grp.h>
#include <linux/tty.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pty.h"
#include "system/system.h"

#define BAUD		19200
#define SERIAL_GROUP	"dialout"

/* Without a client the master stays hung up, so only changes may wake the bridge. */
static int watch(const struct pty *pty, int operation)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };

	return epoll_ctl(pty->events, operation, pty->master, &event);
}

static void discard_output(struct pty *pty)
{
	int slave = pty_peek_at_slave(pty->master);

	pty->has_output = false;
	if (slave < 0)
		return;
	tty_discard_input(slave);
	close(slave);
}

/* The master hangs up only while nobody has the slave open, and one client may follow another. */
static void watch_closes(struct pty *pty)
{
	struct epoll_event event = { .events = EPOLLIN };

	pty->closes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (pty->closes < 0 || inotify_add_watch(pty->closes, pty->name, IN_CLOSE_WRITE) < 0 ||
	    epoll_ctl(pty->events, EPOLL_CTL_ADD, pty->closes, &event))
		note("a client may leave unnoticed: inotify: %s", strerror(errno));
}

static int set_discipline(int slave)
{
	int discipline = serial_find_discipline(), plain = N_TTY;
	uint32_t index;

	if (discipline < 0)
		return -1;
	if (serial_mark(slave, MOLCD_TTY_ACT_AS_PORT) || ioctl(slave, TIOCSETD, &discipline))
		return fail("the driver refuses its line discipline: %s", strerror(errno));
	if (ioctl(slave, MOLCD_TTY_GET_INDEX, &index))
		return 0;

	/* It does not know the mark, and has taken the pty for a display's port. */
	ioctl(slave, TIOCSETD, &plain);
	return fail("the driver that is loaded is older than moctl");
}

/* Most clients do without this, so the bridge goes on if it fails. */
static void act_as_port(struct pty *pty)
{
	int slave = pty_peek_at_slave(pty->master);
	static bool reported;

	pty->acts_as_port = !set_discipline(slave);
	if (!pty->acts_as_port && !reported)
		note("a client that opens the port again at once may fail: %s", failure());
	reported |= !pty->acts_as_port;
	close(slave);
}

static int give_to_group(const struct pty *pty, const char *name)
{
	const struct group *group = getgrnam(name);

	if (!group)
		return fail("there is no group '%s'", name);
	if (chown(pty->name, -1, group->gr_gid) || chmod(pty->name, 0660))
		return fail("cannot give the pty to the group %s: %s", name, strerror(errno));
	return 0;
}

static int set_up(struct pty *pty, const char *group)
{
	pty->master = pty_open_port(BAUD);
	if (pty->master < 0)
		return -1;
	pty->events = epoll_create1(EPOLL_CLOEXEC);
	if (pty->events < 0 || watch(pty, EPOLL_CTL_ADD) ||
	    ptsname_r(pty->master, pty->name, sizeof(pty->name)))
		return fail("cannot set a pty up: %s", strerror(errno));
	act_as_port(pty);
	watch_closes(pty);
	if (group)
		return give_to_group(pty, group);
	/* Without that group, or the right to give files to it, the pty is this user's alone. */
	give_to_group(pty, SERIAL_GROUP);
	return 0;
}

int pty_create(struct pty *pty, const char *group)
{
	*pty = (struct pty){ .events = -1, .closes = -1 };
	if (set_up(pty, group)) {
		pty_destroy(pty);
		return -1;
	}
	return 0;
}

void pty_destroy(struct pty *pty)
{
	if (pty->closes >= 0)
		close(pty->closes);
	if (pty->events >= 0)
		close(pty->events);
	if (pty->master >= 0)
		close(pty->master);
}

size_t pty_read(struct pty *pty, uint8_t *bytes, size_t size, enum pty_gone *gone)
{
	struct epoll_event events[2];
	struct inotify_event closed;
	ssize_t count;

	epoll_wait(pty->events, events, ARRAY_SIZE(events), 0);
	if (read(pty->closes, &closed, sizeof(closed)) > 0)
		pty->closing = true;
	pty->was_used |= pty->closing;
	*gone = pty->closing ? PTY_SOMEONE : PTY_NOBODY;

	count = read(pty->master, bytes, size);
	if (count > 0) {
		/* This reports whatever is left: more bytes, or the client's close. */
		watch(pty, EPOLL_CTL_MOD);
		return count;
	}
	pty->closing = false;
	if (count == 0 || errno != EIO)
		return 0;

	/* The next client would take an old key for the reply to its query. */
	if (pty->has_output)
		discard_output(pty);
	*gone = PTY_EVERYONE;
	return 0;
}

bool pty_is_locked(struct pty *pty)
{
	struct pollfd state = { .fd = pty->master, .events = POLLIN };
	int slave;

	/* Looking is itself a close, which wakes the bridge. */
	if (pty->acts_as_port || !pty->was_used)
		return false;
	pty->was_used = false;
	slave = pty_peek_at_slave(pty->master);
	/* The lock may be that of a client which has come meanwhile. */
	if (slave < 0)
		return errno == EBUSY && poll(&state, 1, 0) > 0 && state.revents == POLLHUP;
	/* With CAP_SYS_ADMIN, the lock has not kept the bridge out. */
	ioctl(slave, TIOCNXCL);
	close(slave);
	return false;
}

void pty_write(struct pty *pty, const uint8_t *bytes, size_t count)
{
	struct pollfd hang_up = { .fd = pty->master };

	if (!count || poll(&hang_up, 1, 0) > 0)
		return;
	if (write(pty->master, bytes, count) > 0)
		pty->has_output = true;
}
