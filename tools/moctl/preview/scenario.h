/* SPDX-License-Identifier: GPL-2.0 */
/* A scenario's file: the keys, waits and snapshots with which a preview tests a panel. */
#ifndef MOCTL_PREVIEW_SCENARIO_H
#define MOCTL_PREVIEW_SCENARIO_H

#include "condition.h"
#include "formats/textfile.h"

/* In the order of STEP_NAMES. */
enum step_kind {
	STEP_KEY,
	STEP_KEY_NOW,
	STEP_HOLD,
	STEP_REPEAT,
	STEP_RELEASE,
	STEP_WAIT,
	STEP_EXPECT,
	STEP_SLEEP,
	STEP_TIMEOUT,
	STEP_SNAPSHOT,
	STEP_RUN,
};

#define STEP_NAMES \
	"key, key-now, hold, repeat, release, wait, expect, sleep, timeout, snapshot, run"

struct step {
	struct step *next;
	enum step_kind kind;
	unsigned int line;
	char quote[64];		/* the line's start, for messages */
	char *argument;		/* keys, a file's name or a command */
	unsigned int number;	/* of repeats, or of milliseconds */
	struct condition condition;
	pid_t shell;		/* that runs the command, once it has been started */
};

struct scenario {
	struct text text;	/* which the steps point into */
	struct step *steps;
};

int scenario_read(struct scenario *scenario, const char *path, const struct simulation *simulation);
void scenario_free(struct scenario *scenario);

#endif /* MOCTL_PREVIEW_SCENARIO_H */
