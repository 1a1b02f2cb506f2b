/* SPDX-License-Identifier: GPL-2.0 */
/* What a command is, and the command line as it receives it. */
#ifndef MOCTL_COMMANDS_COMMAND_H
#define MOCTL_COMMANDS_COMMAND_H

#include "display/display.h"

/* Returned by a command whose arguments fit none of its forms. */
#define BAD_USAGE	(-2)
#define ANY		INT_MAX
#define MAX_OPTIONS	128
#define USUAL_RATES	"9600, 19200, 38400, 57600, 115200"

struct call {
	char **args;
	int count;
	struct {
		const char *name;
		const char *value;
	} options[MAX_OPTIONS];		/* those that were given, at any place */
	struct display *display;	/* open as the command's access says */
	int status;			/* to exit with, if the command succeeds */
};

/*
 * An option is "NAME", or "NAME=VALUES" if it takes a value. VALUES and the
 * arguments are for completion. Each is a list such as "on, off", in which a
 * word in capitals stands for a kind: FILE, TTY, GROUP, PROGRAM, DISPLAY, SETTING,
 * or the values of the setting of that name. The last argument repeats.
 */
struct command {
	const char *summary;
	const char *usage;		/* a line a form */
	const char *details;
	const char *options[16];
	const char *arguments[4];
	int min_args, max_args;
	enum { OPENS_ITSELF, READS, WRITES } access;
	bool may_save;			/* if it does, display_confirm_saves() follows */
	bool asks;			/* its exit status 1 is an answer, so an error gives 2 */
	int (*run)(struct call *call);
	const char *name;
	struct command *next;
};

/* Begins the definition of a command, and enters it in the list before main() runs. */
#define COMMAND(word)							\
	static struct command definition;				\
	static void __attribute__((__constructor__)) enter(void)	\
	{								\
		command_enter(&definition, #word);			\
	}								\
	static struct command definition

/* In the order of their names. */
extern struct command *commands;
/* Those that every command takes. */
extern const char * const common_options[];

void command_enter(struct command *command, const char *name);
const struct command *command_find(const char *name);
const char *command_option(const struct command *command, const char *name);
const char *long_option(const char *word);

const char *option(const struct call *call, const char *name);
int call_open(struct call *call, bool writable);
int call_text(const struct call *call, int first, char separator, enum text_use use,
	      struct text *text);
int call_message(const struct call *call, struct text *text);
enum escapes call_escapes(const struct call *call);
int call_confirm(const struct call *call, const char *risk);

/* What a command keeps up to date: a field or a bar. */
struct follower {
	/* Takes a line of the standard input. If that fails, the command goes on. */
	int (*take)(struct follower *follower, const char *line);
	int (*draw)(struct follower *follower);
	struct display *display;
	uint64_t due;		/* when to draw next, or NEVER; draw() may set it */
	bool stays;		/* until it is stopped, even with nothing more to draw */
};

/* In follow.c. */
int follow(struct follower *follower, bool reads_input);

/* In status.c, for selftest's report. */
int status_print(struct display *display, bool json);

#endif /* MOCTL_COMMANDS_COMMAND_H */
