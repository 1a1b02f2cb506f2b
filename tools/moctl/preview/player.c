// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>

#include "player.h"
#include "view.h"

#define DEFAULT_TIMEOUT_MS	30000

/* A step gives one of these, or -1 if it has failed. */
enum { DONE, PENDING };

static void go_to(struct player *player, struct step *step)
{
	player->step = step;
	player->began = now_ms();
	player->keys = step ? step->argument : NULL;
	player->repeats = 0;
	player->state = step ? PLAYING : FINISHED;
}

void player_begin(struct player *player, struct pad *pad, bool json)
{
	player->pad = pad;
	player->simulation = pad->node->simulation;
	player->json = json;
	player->command_status = STILL_RUNNING;
	player->timeout_ms = DEFAULT_TIMEOUT_MS;
	go_to(player, player->scenario.steps);
}

static int press_keys(struct player *player)
{
	enum step_kind kind = player->step->kind;
	struct pad *pad = player->pad;

	while (!pad->queued) {
		int code = pad_parse_key(pad->kind, &player->keys);

		if (!code)
			return DONE;
		if (kind == STEP_KEY_NOW)
			pad_tap(pad, code);
		else
			pad_queue(pad, code, kind == STEP_HOLD);
		player->began = now_ms();
	}
	return PENDING;
}

static int repeat_key(struct player *player)
{
	for (; player->repeats < player->step->number; player->repeats++) {
		if (!pad_repeat(player->pad))
			return PENDING;
		player->began = now_ms();
	}
	return DONE;
}

static int check_condition(struct player *player)
{
	const struct condition *condition = &player->step->condition;
	bool wants_status = condition->kind == CONDITION_STATUS && !condition->negated;
	bool wants_exit = wants_status || condition->kind == CONDITION_EXIT;

	if (condition_holds(condition, player->simulation, player->command_status)) {
		player->status_checked |= wants_status;
		/* After an exit, the next step must see all that the command has written. */
		return wants_exit ? node_look(player->pad->node) : DONE;
	}
	if (player->step->kind == STEP_EXPECT)
		return fail("this is not so");
	if (wants_status && player->command_status != STILL_RUNNING)
		return fail("the status is another");
	return PENDING;
}

static int take_snapshot(const struct player *player, const char *path)
{
	int file, ret;

	if (!*path)
		return view_print_to(STDOUT_FILENO, player->simulation, player->json);
	file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
	if (file < 0)
		return fail("cannot make %s: %s", path, strerror(errno));
	ret = view_print_to(file, player->simulation, player->json);
	close(file);
	return ret;
}

static int start_shell(struct step *step)
{
	step->shell = fork();
	if (step->shell < 0)
		return fail("cannot start sh: %s", strerror(errno));
	/* Both do this, since either may run first. */
	setpgid(step->shell, step->shell);
	if (step->shell)
		return PENDING;
	if (!freopen("/dev/null", "r", stdin))
		_exit(EXIT_FAILURE);
	become_command((char *[]){ "sh", "-c", step->argument, NULL });
}

/* The shell is not reaped yet, so that no other group can get its number before the end. */
static int run_shell(struct player *player)
{
	struct step *step = player->step;
	siginfo_t end = { 0 };

	if (!step->shell)
		return start_shell(step);
	waitid(P_PID, step->shell, &end, WEXITED | WNOHANG | WNOWAIT);
	if (!end.si_pid)
		return PENDING;
	if (end.si_status)
		return fail("this ended with %s %d",
			    end.si_code == CLD_EXITED ? "status" : "signal", end.si_status);
	/* The next step must see all that it has written. */
	return node_look(player->pad->node);
}

static int play_step(struct player *player)
{
	struct step *step = player->step;

	switch (step->kind) {
	case STEP_KEY:
	case STEP_KEY_NOW:
	case STEP_HOLD:
		return press_keys(player);
	case STEP_REPEAT:
		return repeat_key(player);
	case STEP_RELEASE:
		pad_release(player->pad);
		break;
	case STEP_WAIT:
	case STEP_EXPECT:
		return check_condition(player);
	case STEP_SLEEP:
		return ms_until(player->began + step->number) ? PENDING : DONE;
	case STEP_TIMEOUT:
		player->timeout_ms = step->number;
		break;
	case STEP_SNAPSHOT:
		return take_snapshot(player, step->argument);
	case STEP_RUN:
		return run_shell(player);
	}
	return DONE;
}

static int check_timeout(const struct player *player)
{
	enum step_kind kind = player->step->kind;
	const char *what = "no program has read the key";

	if (kind == STEP_SLEEP || !player->timeout_ms ||
	    ms_until(player->began + player->timeout_ms))
		return PENDING;
	if (kind == STEP_WAIT)
		what = "this is still not so";
	else if (kind == STEP_RUN)
		what = "this still runs";
	return fail("%s after %g s", what, player->timeout_ms / 1000.0);
}

static void report_failure(struct player *player)
{
	const struct step *step = player->step;

	fail("%s: %s", step->quote, failure());
	condition_explain(&step->condition, player->simulation);
	if (player->command_status != STILL_RUNNING)
		fail("%s; the command has ended with status %d", failure(), player->command_status);
	fail_in(player->scenario.text.name, step->line);
	note("%s", failure());
	view_print_to(STDERR_FILENO, player->simulation, false);
	player->state = FAILED;
}

/* Plays steps until one has to wait. */
void player_advance(struct player *player)
{
	while (player->state == PLAYING) {
		int ret = play_step(player);

		if (ret == PENDING)
			ret = check_timeout(player);
		if (ret == PENDING)
			return;
		if (ret == DONE)
			go_to(player, player->step->next);
		else
			report_failure(player);
	}
}

void player_interrupt(struct player *player)
{
	fail("the preview was stopped here");
	report_failure(player);
}

/* Stops what the scenario has left running. */
void player_end(struct player *player)
{
	for (const struct step *step = player->scenario.steps; step; step = step->next)
		if (step->shell > 0)
			kill(-step->shell, SIGTERM);
}
