// SPDX-License-Identifier: GPL-2.0
/* moemu: one emulated display, its link to the host, and those who watch it. */
#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "program.h"

enum { SIGNAL_FD, LINK_FD, FIRST_CHILD_FD, FIRST_CONTROL_FD = FIRST_CHILD_FD + CHILD_FDS };

bool quitting;

static struct options options;
static int command_status = -1;

static void log_violation(const char *message)
{
	note("%s: violation: %s", display.model->name, message);
}

static void take_signal(int fd)
{
	struct signalfd_siginfo info;

	if (read(fd, &info, sizeof(info)) != sizeof(info))
		return;
	if (info.ssi_signo == SIGWINCH) {
		view_resize();
		child_resize();
	} else if (info.ssi_signo == SIGCHLD) {
		quitting |= child_ended(&command_status);
	} else if (options.command) {
		child_signal(info.ssi_signo);
	} else {
		quitting = true;
	}
}

static void go_realtime(void)
{
	struct sched_param lowest = { .sched_priority = 1 };

	if (sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &lowest))
		die("--realtime: %m");
}

/* Whole milliseconds, which also bounds the rate of wake-ups under a flood. */
static int poll_timeout(void)
{
	uint64_t waiter = control_deadline(), now = now_ns(), first = waiter;
	uint64_t others[] = {
		moemu_deadline(&display, waiter != MOEMU_NEVER || options.view),
		link_deadline(),
		view_deadline(),
	};

	for (size_t i = 0; i < sizeof(others) / sizeof(*others); i++)
		if (others[i] < first)
			first = others[i];
	if (first == MOEMU_NEVER)
		return -1;
	return first <= now ? 0 : (first - now + MOEMU_MS - 1) / MOEMU_MS;
}

static void serve(int signals, int link)
{
	struct pollfd fds[FIRST_CONTROL_FD + CONTROL_FDS] = {
		[SIGNAL_FD] = { signals, POLLIN, 0 },
		[LINK_FD] = { link, POLLIN, 0 },
	};

	while (!quitting) {
		int count = FIRST_CONTROL_FD + control_poll_fds(&fds[FIRST_CONTROL_FD]);

		child_poll_fds(&fds[FIRST_CHILD_FD]);
		if (poll(fds, count, poll_timeout()) < 0 && errno != EINTR)
			die("poll: %m");
		link_serve();
		control_serve(&fds[FIRST_CONTROL_FD]);
		child_serve(&fds[FIRST_CHILD_FD]);
		if (fds[SIGNAL_FD].revents)
			take_signal(signals);
		view_serve(false);
	}
}

/* What the host has sent belongs in the last picture and in the verdict. */
static void finish(void)
{
	for (int rounds = 0; rounds < 256; rounds++) {
		link_serve();
		if (moemu_idle(&display))
			break;
		moemu_settle(&display);
	}
	view_serve(true);
	if (options.picture)
		print_picture(stdout);
	child_signal(SIGHUP);
}

int main(int argc, char **argv)
{
	int signals, link;
	bool shown;

	or_give_up(fill_standard_files());
	if (argc > 1 && !strcmp(argv[1], "ctl"))
		return ctl_main(argc - 2, argv + 2);

	parse_options(argc, argv, &options);
	shown = options.view || options.command;
	options.view = shown && isatty(STDOUT_FILENO);
	options.picture = !options.view && (options.picture || shown);

	display.on_byte = trace_byte;
	display.on_violation = options.view ? NULL : log_violation;
	moemu_advance(&display, now_ns());
	moemu_power_cycle(&display);
	display.count[MOEMU_POWER_CYCLES] = 0;

	signal(SIGPIPE, SIG_IGN);
	signals = or_give_up(open_signals((int[]){ SIGCHLD, SIGWINCH, 0 }));
	link = link_open(options.link, options.link_path);
	if (options.control_path)
		control_open(options.control_path);
	if (options.daemon)
		or_give_up(go_to_background());
	if (options.realtime)
		go_realtime();
	if (options.view)
		view_open();
	if (options.command)
		child_start(options.command, options.view);

	serve(signals, link);
	finish();
	return command_status >= 0 ? command_status : display.violations != 0;
}
