// SPDX-License-Identifier: GPL-2.0
/* The command that runs under the display. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "program.h"

static pid_t child;
static int master = -1, slave = -1, input = -1;
static struct termios user_mode;
static char typed[512];
static size_t typed_len;

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &user_mode);
}

/* The slave stays open here, so that the master never reports a hang-up. */
static void make_terminal(void)
{
	struct termios raw;

	master = or_give_up(pty_open_master());
	slave = or_give_up(pty_open_slave(master));
	view_size_below(master);
	if (tcgetattr(STDIN_FILENO, &user_mode))
		return;

	input = STDIN_FILENO;
	tcsetattr(slave, TCSANOW, &user_mode);
	raw = user_mode;
	cfmakeraw(&raw);
	tcsetattr(input, TCSANOW, &raw);
	atexit(restore_terminal);
}

static void __attribute__((__noreturn__)) become(char **command)
{
	if (slave >= 0) {
		setsid();
		ioctl(slave, TIOCSCTTY, 0);
		/* Input that is not a terminal goes to the command as it is. */
		for (int fd = input < 0; fd <= STDERR_FILENO; fd++)
			dup2(slave, fd);
	}
	become_command(command);
}

void child_start(char **command, bool on_pty)
{
	if (on_pty)
		make_terminal();
	child = fork();
	if (child < 0)
		die("cannot start %s: %m", command[0]);
	if (!child)
		become(command);
}

void child_poll_fds(struct pollfd *fds)
{
	fds[0] = (struct pollfd){ typed_len ? -1 : input, POLLIN, 0 };
	fds[1] = (struct pollfd){ master, POLLIN | (typed_len ? POLLOUT : 0), 0 };
}

static bool show_output(void)
{
	char bytes[4096];
	ssize_t len = read(master, bytes, sizeof(bytes));

	if (len > 0)
		view_pass_through(bytes, len);
	return len > 0;
}

void child_serve(const struct pollfd *fds)
{
	ssize_t len;

	if (fds[0].revents) {
		len = read(input, typed, sizeof(typed));
		if (len > 0)
			typed_len = len;
		else if (!len || errno != EAGAIN)
			input = -1;
	}
	len = typed_len ? write(master, typed, typed_len) : 0;
	if (len > 0) {
		typed_len -= len;
		memmove(typed, typed + len, typed_len);
	}
	if (fds[1].revents & POLLIN)
		show_output();
}

void child_signal(int signal)
{
	if (child > 0)
		kill(child, signal);
}

void child_resize(void)
{
	if (master >= 0)
		view_size_below(master);
}

bool child_ended(int *status)
{
	if (!has_ended(child, status))
		return false;
	child = 0;

	/* Bounded, since something that it started may still be writing. */
	for (int reads = 0; master >= 0 && reads < 64; reads++)
		if (!show_output())
			break;
	return true;
}
