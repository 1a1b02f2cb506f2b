// SPDX-License-Identifier: GPL-2.0
/* moctl run: the display as the terminal of a program. */

#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <termios.h>

#include "command.h"
#include "formats/terminal.h"

#define SHOW_CURSOR		"\033[?25h"
#define HIDE_CURSOR		"\033[?25l"

/* Output that comes within a few moments is drawn as one frame. */
#define FRAME_GAP_MS		5
#define FRAME_READS		16
#define READ_SIZE		4096

struct session {
	struct display *display;
	int master;
	int slave;
	int signals;
	/* Standard input, or -1 once there is nothing to pass on. */
	int input;
	bool has_keyboard;
	struct termios keyboard;
	pid_t child;
	int stop_signal;
	struct translator translator;
};

static int draw_string(struct session *session, const char *text)
{
	return display_write(session->display, text, strlen(text));
}

static int pass_output(struct session *session)
{
	static char frame[FRAME_READS * READ_SIZE * LONGEST_TRANSLATION];
	struct pollfd output = { session->master, POLLIN, 0 };
	char *end = frame;

	for (int reads = 0; reads < FRAME_READS && poll(&output, 1, FRAME_GAP_MS) > 0; reads++) {
		char bytes[READ_SIZE];
		ssize_t count = read(session->master, bytes, sizeof(bytes));

		if (count > 0)
			end = terminal_translate(&session->translator, bytes, count, end);
	}
	return display_write(session->display, frame, end - frame);
}

/* A byte at a time, because poll() promises room for no more than that. */
static void pass_input(struct session *session)
{
	struct termios modes;
	char bytes[2];
	size_t count = 1;

	if (read(session->input, bytes, 1) != 1) {
		session->input = -1;
		if (tcgetattr(session->slave, &modes) || !(modes.c_lflag & ICANON))
			return;
		/* The first may only end an unfinished line. */
		count = sizeof(bytes);
		memset(bytes, modes.c_cc[VEOF], count);
	}
	if (write(session->master, bytes, count) < 0)
		session->input = -1;
}

/* Returns whether the program has ended, and then sets @status as a shell would. */
static bool pass_signal(struct session *session, int *status)
{
	struct signalfd_siginfo info;

	if (read(session->signals, &info, sizeof(info)) != sizeof(info))
		return false;
	if (info.ssi_signo != SIGCHLD) {
		session->stop_signal = info.ssi_signo;
		/* Early on, the program has no process group yet. */
		if (kill(-session->child, info.ssi_signo))
			kill(session->child, info.ssi_signo);
	}
	return has_ended(session->child, status);
}

static int relay(struct session *session, int *status)
{
	enum { PROGRAM, INPUT, SIGNALS };
	bool input_waits = false;

	for (;;) {
		struct pollfd files[] = {
			[PROGRAM] = { session->master, POLLIN | (input_waits ? POLLOUT : 0), 0 },
			[INPUT] = { input_waits ? -1 : session->input, POLLIN, 0 },
			[SIGNALS] = { session->signals, POLLIN, 0 },
		};
		int gone = display_wait(session->display, files, ARRAY_SIZE(files), NEVER);

		if (files[SIGNALS].revents && pass_signal(session, status))
			return pass_output(session);
		if (gone)
			return -1;
		if (files[PROGRAM].revents & POLLIN && pass_output(session))
			return -1;
		if (files[INPUT].revents)
			input_waits = true;
		if (files[PROGRAM].revents & POLLOUT) {
			pass_input(session);
			input_waits = false;
		}
	}
}

/* The slave stays open here too, so that the master never reads as hung up. */
static int open_pty(struct session *session)
{
	struct size size = display_size(session->display);
	struct winsize window = { .ws_row = size.rows, .ws_col = size.cols };
	struct termios modes;

	session->master = pty_open_master();
	session->slave = session->master < 0 ? -1 : pty_open_slave(session->master);
	if (session->slave < 0)
		return -1;

	tcgetattr(session->slave, &modes);
	modes.c_iflag |= IUTF8;
	if (!session->has_keyboard)
		modes.c_lflag &= ~ECHO;
	if (tcsetattr(session->slave, TCSANOW, &modes) ||
	    ioctl(session->slave, TIOCSWINSZ, &window))
		return fail("cannot set a pty up: %s", strerror(errno));
	return 0;
}

static void set_number(const char *name, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);
	setenv(name, text, 1);
}

/* Standard error stays the caller's: a message there can be read, and dialog answers on it. */
static void become_program(struct session *session, char **argv)
{
	struct size size = display_size(session->display);

	setenv("TERM", terminal_type(), 1);
	set_number("LINES", size.rows);
	set_number("COLUMNS", size.cols);
	if (setsid() >= 0 && !ioctl(session->slave, TIOCSCTTY, 0) &&
	    dup2(session->slave, STDIN_FILENO) >= 0 && dup2(session->slave, STDOUT_FILENO) >= 0)
		become_command(argv);
	note("cannot give %s its terminal: %s", argv[0], strerror(errno));
	_exit(EXIT_FAILURE);
}

/* A job in the background must leave its terminal alone, or it would be stopped. */
static void find_input(struct session *session)
{
	session->input = STDIN_FILENO;
	if (tcgetattr(STDIN_FILENO, &session->keyboard))
		return;
	session->has_keyboard = tcgetpgrp(STDIN_FILENO) == getpgrp();
	if (!session->has_keyboard)
		session->input = -1;
}

/* Keys go to the program as they are typed. Control-C still comes here, as a signal. */
static void take_keyboard(const struct session *session)
{
	struct termios modes = session->keyboard;

	modes.c_iflag &= ~ICRNL;
	modes.c_lflag &= ~(ICANON | ECHO);
	modes.c_cc[VQUIT] = _POSIX_VDISABLE;
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

static int cmd_run(struct call *call)
{
	struct session session = { .display = call->display };
	int ret;

	find_input(&session);
	session.signals = open_stop_signals(SIGCHLD);
	if (session.signals < 0 || open_pty(&session))
		return -1;
	if (draw_string(&session, "\f" TERMINAL_MODES))
		return -1;
	/* The display has no reverse video, so only the cursor shows what a key would choose. */
	if (session.has_keyboard && draw_string(&session, SHOW_CURSOR))
		return -1;

	call->args[call->count] = NULL;
	session.child = fork();
	if (session.child < 0)
		return fail("cannot start %s: %s", call->args[0], strerror(errno));
	if (!session.child)
		become_program(&session, call->args);

	if (session.has_keyboard)
		take_keyboard(&session);
	ret = relay(&session, &call->status);
	if (session.has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &session.keyboard);

	/* This hangs up on whatever still runs on the pty. */
	close(session.master);
	if (!ret)
		ret = draw_string(&session, HIDE_CURSOR);
	if (!ret)
		ret = display_drain(call->display);
	/* Whoever asked for the stop may have taken the display away too, which is no error. */
	if (ret && session.stop_signal) {
		call->status = EXIT_SIGNALLED + session.stop_signal;
		return 0;
	}
	return ret;
}

COMMAND(run) = {
	.summary = "run a terminal program, such as watch or top, on the display",
	.usage = "-- COMMAND...",
	.details =
	"COMMAND gets a terminal of the display's size, and what you type. Its standard\n"
	"error stays yours, and its exit status becomes moctl's.",
	.arguments = { "PROGRAM", "FILE" },
	.min_args = 1, .max_args = ANY,
	.access = WRITES,
	.run = cmd_run,
};
