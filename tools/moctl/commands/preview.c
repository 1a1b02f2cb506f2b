// SPDX-License-Identifier: GPL-2.0
/* preview: runs a command with a display that exists only in this program. */

#include <signal.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "command.h"
#include "preview/keyboard.h"
#include "preview/player.h"
#include "preview/view.h"

#define DEFAULT_MODEL	"lk204-7t-1u"
/* How long a command that is asked to stop may take, before it is killed. */
#define GRACE_MS	2000
/* As with env and timeout, this is a status that commands seldom have. */
#define EXIT_SCENARIO	125

struct preview {
	struct simulation simulation;
	struct node node;
	struct pad pad;
	struct keyboard keyboard;
	struct player player;
	bool has_scenario;
	bool live;
	int signals;
	pid_t child;		/* 0 once it has ended */
	pid_t group;		/* of the command, unless it shares ours for the terminal's sake */
	uint64_t deadline;
	bool stopped;		/* by a signal, by --for or by the end of the scenario */
	int status;
};

static int set_option(struct preview *preview, const char *name, const char *value)
{
	return value && simulation_set(&preview->simulation, name, value) ? -1 : 0;
}

static void export_display(const struct preview *preview)
{
	const struct molcd_info *info = &preview->simulation.info;
	char size[NAME_SIZE];

	snprintf(size, sizeof(size), "%ux%u", info->cols, info->rows);
	setenv("LCD", preview->node.path, true);
	setenv("LCD_SIZE", size, true);
	setenv("MOCTL_DEVICE", preview->node.path, true);
}

static int start_command(struct preview *preview, const struct call *call)
{
	bool own_group = !isatty(STDIN_FILENO) || preview->has_scenario;

	export_display(preview);
	call->args[call->count] = NULL;
	preview->child = fork();
	if (preview->child < 0)
		return fail("cannot start %s: %s", call->args[0], strerror(errno));
	/* Both do this, since either may run first. */
	if (own_group) {
		setpgid(preview->child, preview->child);
		preview->group = preview->child;
	}
	if (!preview->child)
		become_command(call->args);
	return 0;
}

static void reap(struct preview *preview)
{
	int status;

	if (!has_ended(preview->child, &status))
		return;
	preview->child = 0;
	/* A scenario may go on for so long that another group gets an empty one's number. */
	if (preview->group && kill(-preview->group, 0))
		preview->group = 0;
	preview->player.command_status = status;
	if (!preview->stopped)
		preview->status = status;
}

static void take_signals(struct preview *preview)
{
	struct signalfd_siginfo info;

	while (read(preview->signals, &info, sizeof(info)) == sizeof(info)) {
		/* The terminal has sent its Ctrl-C to the command too, and that decides. */
		bool typed = info.ssi_signo == SIGINT && info.ssi_code == SI_KERNEL;

		if (info.ssi_signo == SIGCHLD) {
			reap(preview);
		} else if (!typed || preview->group || preview->has_scenario) {
			preview->stopped = true;
			preview->status = EXIT_SIGNALLED + info.ssi_signo;
		}
	}
}

/* A scenario goes on after its command has ended. */
static bool goes_on(struct preview *preview)
{
	if (preview->stopped)
		return false;
	return preview->has_scenario ? preview->player.state == PLAYING : preview->child;
}

/* The node wants a look every few milliseconds, which is often enough for the rest too. */
static int serve_display(struct preview *preview)
{
	struct pollfd fds[1 + NODE_FDS] = { { .fd = preview->signals, .events = POLLIN } };
	int count = 1 + node_poll_fds(&preview->node, fds + 1);

	poll(fds, count, ms_until(preview->node.next_look));
	simulation_follow_clock(&preview->simulation);
	return node_serve(&preview->node);
}

static int serve(struct preview *preview)
{
	while (goes_on(preview)) {
		if (serve_display(preview))
			return -1;
		pad_serve(&preview->pad);
		keyboard_serve(&preview->keyboard, &preview->pad);
		if (preview->has_scenario)
			player_advance(&preview->player);
		if (preview->live)
			view_update(&preview->simulation);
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

/* A panel that is told to stop may still draw, and would complain of a display that has gone. */
static void serve_until_closed(struct preview *preview)
{
	uint64_t deadline = deadline_after(GRACE_MS);

	preview->stopped = true;
	while ((preview->child || node_is_open(&preview->node)) && ms_until(deadline) &&
	       !serve_display(preview))
		take_signals(preview);
}

static void judge_scenario(struct preview *preview)
{
	struct player *player = &preview->player;

	if (player->state == PLAYING)
		player_interrupt(player);
	if (player->state == FAILED && (!preview->stopped || preview->status < EXIT_SIGNALLED))
		preview->status = EXIT_SCENARIO;
	else if (player->state == FINISHED && player->status_checked)
		preview->status = 0;
}

/* The glass is shown before the command is stopped, which would end its overlays. */
static int run_command(struct preview *preview, const struct call *call)
{
	int ret;

	if (pad_create(&preview->pad, &preview->node, option(call, "keys")))
		return -1;
	player_begin(&preview->player, &preview->pad, option(call, "json"));
	if (preview->live)
		view_begin(&preview->simulation);

	ret = start_command(preview, call);
	if (!ret)
		ret = serve(preview);
	if (!ret && preview->has_scenario)
		judge_scenario(preview);
	if (preview->live)
		view_end(&preview->simulation);
	else if (!ret)
		view_print(&preview->simulation, option(call, "json"));
	fflush(stdout);
	player_end(&preview->player);
	signal_command(preview, SIGTERM);
	if (!ret && preview->has_scenario)
		serve_until_closed(preview);
	return ret;
}

static int run_preview(struct preview *preview, const struct call *call)
{
	unsigned int ms;
	int ret;

	if (set_option(preview, "size", option(call, "size")))
		return -1;
	if (set_option(preview, "rom", option(call, "rom")))
		return -1;
	if (parse_seconds("--for", option(call, "for") ?: "0", &ms))
		return -1;
	preview->has_scenario = option(call, "scenario");
	if (preview->has_scenario &&
	    scenario_read(&preview->player.scenario, option(call, "scenario"),
			  &preview->simulation))
		return -1;
	preview->deadline = deadline_after(ms);

	signal(SIGPIPE, SIG_IGN);
	signal(SIGTTOU, SIG_IGN);
	preview->signals = open_stop_signals(SIGCHLD);
	if (preview->signals < 0 || node_create(&preview->node, &preview->simulation))
		return -1;
	ret = run_command(preview, call);
	keyboard_release(&preview->keyboard);
	pad_destroy(&preview->pad);
	node_destroy(&preview->node);
	wait_for_command(preview);
	return ret;
}

static int cmd_preview(struct call *call)
{
	struct preview preview = { .live = isatty(STDOUT_FILENO) && !option(call, "json") };
	int ret;

	if (simulation_create(&preview.simulation, option(call, "model") ?: DEFAULT_MODEL))
		return -1;
	ret = run_preview(&preview, call);
	scenario_free(&preview.player.scenario);
	mo_engine_destroy(preview.simulation.engine);
	call->status = preview.status;
	return ret;
}

COMMAND(preview) = {
	.summary = "run a command with a simulated display; needs no driver and no root",
	.usage = "[--model NAME] [--size COLSxROWS] [--rom NAME] -- COMMAND...\n"
		 "[--scenario FILE] [--keys KEY,...] [--for SECONDS] [--json] -- COMMAND...",
	.details =
	"COMMAND writes to the path in $LCD, and moctl draws there too. In a terminal the\n"
	"display is live; otherwise the final glass is printed. The model is lk204-7t-1u,\n"
	"a 20x4, unless given. --keys presses keys, and --for stops COMMAND.\n\n"
	"A scenario has one step a line. If one fails, the status is 125.\n"
	"  key KEY...      press each, when a program reads keys; key-now does not wait\n"
	"  hold KEY        keep it down, for `repeat COUNT`, until `release`\n"
	"  wait [not] CONDITION, expect [not] CONDITION\n"
	"                  text TEXT, row NUMBER TEXT, match REGEX, cursor X Y,\n"
	"                  exit [STATUS], or a setting and its value, as in `gpo1 on`\n"
	"  snapshot [FILE], run SHELL-COMMAND, sleep SECONDS, timeout SECONDS",
	.options = { "for=", "json", "keys=", "model=MODEL", "rom=ROM", "scenario=FILE",
		     "size=SIZE" },
	.arguments = { "PROGRAM", "FILE" },
	.min_args = 1, .max_args = ANY,
	.run = cmd_preview,
};
