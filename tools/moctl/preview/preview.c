// SPDX-License-Identifier: GPL-2.0
/* preview: runs a command with a display that exists only in this program. */

#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"
#include "events.h"
#include "node.h"
#include "pad.h"
#include "view.h"

#define DEFAULT_MODEL	"lk204-7t-1u"
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNALLED	128
/* How long a command that is asked to stop may take, before it is killed. */
#define GRACE_MS	2000

struct preview {
	struct simulation *simulation;
	struct node node;
	struct pad pad;
	bool live;
	int signals;
	pid_t child;		/* 0 once it has ended */
	pid_t group;		/* of the command, unless it shares ours for the terminal's sake */
	uint64_t deadline;
	bool stopped;		/* by a signal or by --for */
	int status;
};

static int set_option(struct preview *preview, const char *name, const char *value)
{
	return value && simulation_set(preview->simulation, name, value) ? -1 : 0;
}

static void export_display(const struct preview *preview)
{
	const struct molcd_info *info = simulation_info(preview->simulation);
	char size[NAME_SIZE];

	snprintf(size, sizeof(size), "%ux%u", info->cols, info->rows);
	setenv("LCD", preview->node.path, true);
	setenv("LCD_SIZE", size, true);
	setenv("MOCTL_DEVICE", preview->node.path, true);
}

static void __attribute__((__noreturn__)) become(char **command, bool own_group)
{
	sigset_t none;

	if (own_group)
		setpgid(0, 0);
	signal(SIGPIPE, SIG_DFL);
	signal(SIGTTOU, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(command[0], command);
	note("cannot run %s: %s", command[0], strerror(errno));
	_exit(EXIT_NOT_FOUND);
}

static int start_command(struct preview *preview, const struct call *call)
{
	bool own_group = !isatty(STDIN_FILENO);

	export_display(preview);
	call->args[call->count] = NULL;
	preview->child = fork();
	if (preview->child < 0)
		return fail("cannot start %s: %s", call->args[0], strerror(errno));
	if (!preview->child)
		become(call->args, own_group);
	if (own_group) {
		setpgid(preview->child, preview->child);
		preview->group = preview->child;
	}
	return 0;
}

static void reap(struct preview *preview)
{
	int how;

	if (preview->child <= 0 || waitpid(preview->child, &how, WNOHANG) != preview->child)
		return;
	preview->child = 0;
	if (preview->stopped)
		return;
	preview->status = WIFEXITED(how) ? WEXITSTATUS(how) : EXIT_SIGNALLED + WTERMSIG(how);
}

static void take_signals(struct preview *preview)
{
	struct signalfd_siginfo info;

	while (read(preview->signals, &info, sizeof(info)) == sizeof(info)) {
		/* The terminal has sent its Ctrl-C to the command too, and that decides. */
		bool typed = info.ssi_signo == SIGINT && info.ssi_code == SI_KERNEL;

		if (info.ssi_signo == SIGCHLD) {
			reap(preview);
		} else if (!typed || preview->group) {
			preview->stopped = true;
			preview->status = EXIT_SIGNALLED + info.ssi_signo;
		}
	}
}

/* The node wants a look every few milliseconds, which is often enough for the rest too. */
static int serve(struct preview *preview)
{
	while (preview->child && !preview->stopped) {
		struct pollfd fds[1 + NODE_FDS] = { { .fd = preview->signals, .events = POLLIN } };
		int count = 1 + node_poll_fds(&preview->node, fds + 1);

		poll(fds, count, ms_until(preview->node.next_look));
		if (node_serve(&preview->node))
			return -1;
		pad_follow_readers(&preview->pad);
		pad_read_terminal(&preview->pad);
		if (preview->live)
			view_update(preview->simulation);
		take_signals(preview);
		if (!ms_until(preview->deadline))
			preview->stopped = true;
	}
	return node_look(&preview->node);
}

static void signal_command(const struct preview *preview, int number)
{
	if (preview->group)
		kill(-preview->group, number);
	else if (preview->child > 0)
		kill(preview->child, number);
}

static void wait_for_command(struct preview *preview)
{
	struct pollfd event = { .fd = preview->signals, .events = POLLIN };
	uint64_t deadline = deadline_after(GRACE_MS);

	preview->stopped = true;
	while (preview->child > 0 && poll(&event, 1, ms_until(deadline)) > 0)
		take_signals(preview);
	if (preview->child > 0) {
		signal_command(preview, SIGKILL);
		waitpid(preview->child, NULL, 0);
	}
}

/* The glass is shown before the command is stopped, which would end its overlays. */
static int run_command(struct preview *preview, const struct call *call)
{
	int ret;

	if (pad_create(&preview->pad, preview->node.path,
		       simulation_info(preview->simulation)->model, call->options[OPT_KEYS]))
		return -1;
	if (preview->live)
		view_begin(preview->simulation);

	ret = start_command(preview, call);
	if (!ret)
		ret = serve(preview);
	if (preview->live)
		view_end(preview->simulation);
	else if (!ret)
		view_print(preview->simulation, call->options[OPT_JSON]);
	fflush(stdout);
	signal_command(preview, SIGTERM);
	return ret;
}

static int run_preview(struct preview *preview, const struct call *call)
{
	unsigned int ms;
	int ret;

	if (set_option(preview, "size", call->options[OPT_SIZE]))
		return -1;
	if (set_option(preview, "rom", call->options[OPT_ROM]))
		return -1;
	if (parse_seconds("--for", call->options[OPT_FOR] ?: "0", &ms))
		return -1;
	preview->deadline = deadline_after(ms);

	signal(SIGPIPE, SIG_IGN);
	signal(SIGTTOU, SIG_IGN);
	signal(SIGCHLD, SIG_DFL);
	preview->signals = open_stop_signals(SIGCHLD);
	if (preview->signals < 0 || node_create(&preview->node, preview->simulation))
		return -1;
	ret = run_command(preview, call);
	pad_destroy(&preview->pad);
	node_destroy(&preview->node);
	wait_for_command(preview);
	return ret;
}

int cmd_preview(struct call *call)
{
	struct preview preview = { .live = isatty(STDOUT_FILENO) && !call->options[OPT_JSON] };
	int ret;

	preview.simulation = simulation_create(call->options[OPT_MODEL] ?: DEFAULT_MODEL);
	if (!preview.simulation)
		return -1;
	ret = run_preview(&preview, call);
	simulation_free(preview.simulation);
	call->status = preview.status;
	return ret;
}
