// SPDX-License-Identifier: GPL-2.0
/* moctl: the command line. */

#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"

#define EXIT_USAGE	2
#define COMMON_OPTIONS	(OPT(DEVICE) | OPT(HELP) | OPT(VERSION))
#define LONG_OPTION	0x100	/* plus its id */

static const struct {
	const char *name;
	bool has_value;
} options[OPTION_COUNT] = {
	[OPT_ALIGN] = { "align", true },
	[OPT_AT] = { "at", true },
	[OPT_BANK] = { "bank", true },
	[OPT_BAUD] = { "baud", true },
	[OPT_BRIDGES] = { "bridges", false },
	[OPT_CELLS] = { "cells", true },
	[OPT_CHECK] = { "check", false },
	[OPT_CLEAR] = { "clear", false },
	[OPT_CONFIG] = { "config", true },
	[OPT_COUNT] = { "count", true },
	[OPT_DAEMON] = { "daemon", false },
	[OPT_DEVICE] = { "device", true },
	[OPT_DIRECTION] = { "direction", true },
	[OPT_ESCAPES] = { "escapes", false },
	[OPT_FILE] = { "file", true },
	[OPT_FOR] = { "for", true },
	[OPT_FORCE] = { "force", false },
	[OPT_FRAME] = { "frame", false },
	[OPT_GROUP] = { "group", true },
	[OPT_HELP] = { "help", false },
	[OPT_HEX] = { "hex", false },
	[OPT_INTERVAL] = { "interval", true },
	[OPT_JSON] = { "json", false },
	[OPT_KEEP] = { "keep", false },
	[OPT_KEYS] = { "keys", true },
	[OPT_LARGE] = { "large", false },
	[OPT_MODEL] = { "model", true },
	[OPT_PROFILE] = { "profile", true },
	[OPT_ROM] = { "rom", true },
	[OPT_SAVE] = { "save", false },
	[OPT_SCROLL] = { "scroll", false },
	[OPT_SIZE] = { "size", true },
	[OPT_STARTUP] = { "startup", false },
	[OPT_UDEV] = { "udev", false },
	[OPT_UNASKED] = { "unasked", false },
	[OPT_VERSION] = { "version", false },
	[OPT_WAIT] = { "wait", false },
	[OPT_WIDE] = { "wide", false },
	[OPT_WIDTH] = { "width", true },
	[OPT_YES] = { "yes", false },
};

int call_open(struct call *call, bool writable)
{
	return display_open(call->display, call->options[OPT_DEVICE] ?: getenv("MOCTL_DEVICE"),
			    writable);
}

/* The text of --file, or else of the arguments from @first on. */
int call_text(const struct call *call, int first, char separator, struct text *text)
{
	if (!call->options[OPT_FILE])
		return text_join(text, call->args + first, call->count - first, separator);
	if (call->count > first)
		return fail("give either text or --file, not both");
	return text_read(text, call->options[OPT_FILE]);
}

static void print_help(FILE *stream)
{
	fputs("Usage: moctl [-d DISPLAY] COMMAND [ARGUMENT...]\n"
	      "Control Matrix Orbital character displays.\n\nCommands:\n", stream);
	for (size_t i = 0; i < command_count; i++)
		fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
	fputs("\nOptions:\n"
	      "  -d, --device DISPLAY  its path, name, number or port; else $MOCTL_DEVICE,\n"
	      "                        else /dev/lcd\n"
	      "  -h, --help            this text or, with a command, that command's\n"
	      "      --version\n", stream);
}

static void print_usage(FILE *stream, const struct command *command)
{
	const char *form = command->usage, *lead = "Usage:";

	do {
		int length = strcspn(form, "\n");

		fprintf(stream, "%6s moctl %s%s%.*s\n", lead, command->name, length ? " " : "",
			length, form);
		lead = "";
		form += length;
	} while (*form++);
}

static void print_command_help(const struct command *command)
{
	printf("moctl %s: %s\n\n", command->name, command->summary);
	print_usage(stdout, command);
	if (command->details)
		printf("\n%s\n", command->details);
}

static int option_id(int letter)
{
	switch (letter) {
	case 'd':
		return OPT_DEVICE;
	case 'e':
		return OPT_ESCAPES;
	case 'f':
		return OPT_FILE;
	case 'h':
		return OPT_HELP;
	default:
		return letter - LONG_OPTION;
	}
}

/* Options may stand anywhere; call->args gets the other words. */
static int parse_options(struct call *call, int argc, char **argv)
{
	struct option long_options[OPTION_COUNT + 1] = { 0 };
	bool literal = false;

	for (int i = 0; i < OPTION_COUNT; i++) {
		long_options[i].name = options[i].name;
		long_options[i].has_arg = options[i].has_value ? required_argument : no_argument;
		long_options[i].val = LONG_OPTION + i;
	}
	call->args = argv + 1;
	while (optind < argc) {
		char *word = argv[optind];
		int letter;

		/* A negative number, such as a temperature, is no option. */
		if (literal || word[0] != '-' || !word[1] || (word[1] >= '0' && word[1] <= '9')) {
			call->args[call->count++] = argv[optind++];
			continue;
		}
		letter = getopt_long(argc, argv, "+:d:ef:h", long_options, NULL);
		if (letter == ':')
			return fail("%s needs a value", word);
		if (letter == '?')
			return fail("unknown option '%s'; text that begins with - goes after --",
				    word);
		if (letter == -1)
			literal = true;
		else
			call->options[option_id(letter)] = optarg ?: "";
	}
	return 0;
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < command_count; i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	return NULL;
}

static int run(const struct command *command, struct call *call)
{
	int ret;

	for (int i = 0; i < OPTION_COUNT; i++) {
		if (call->options[i] && !((command->options | COMMON_OPTIONS) & BIT_ULL(i))) {
			note("%s has no option --%s", command->name, options[i].name);
			return BAD_USAGE;
		}
	}
	if (call->count < command->min_args || call->count > command->max_args)
		return BAD_USAGE;
	if (command->access != OPENS_ITSELF && call_open(call, command->access == WRITES))
		return -1;
	ret = command->run(call);
	if (ret || !command->may_save || call->display->fd < 0)
		return ret;
	return display_confirm_saves(call->display);
}

static int dispatch(struct call *call)
{
	const struct command *command;
	int ret;

	if (call->options[OPT_VERSION]) {
		puts("moctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (call->count && !strcmp(call->args[0], "help")) {
		call->options[OPT_HELP] = "";
		call->args++;
		call->count--;
	}
	if (!call->count) {
		print_help(call->options[OPT_HELP] ? stdout : stderr);
		return call->options[OPT_HELP] ? EXIT_SUCCESS : EXIT_USAGE;
	}
	command = find_command(call->args[0]);
	if (!command) {
		note("there is no command '%s'; `moctl --help` lists them", call->args[0]);
		return EXIT_USAGE;
	}
	if (call->options[OPT_HELP]) {
		print_command_help(command);
		return EXIT_SUCCESS;
	}

	call->args++;
	call->count--;
	ret = run(command, call);
	if (ret == BAD_USAGE) {
		print_usage(stderr, command);
		return EXIT_USAGE;
	}
	if (ret)
		note("%s", failure());
	return ret ? EXIT_FAILURE : call->status;
}

/* Otherwise the next file to be opened, such as the display, would take a closed one's place. */
static int fill_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) != fd)
			return fail("cannot open /dev/null: %s", strerror(errno));
	return 0;
}

int main(int argc, char **argv)
{
	struct display display = { .fd = -1 };
	struct call call = { .display = &display };
	int status;

	if (fill_standard_files()) {
		note("%s", failure());
		return EXIT_FAILURE;
	}
	if (parse_options(&call, argc, argv)) {
		note("%s", failure());
		return EXIT_USAGE;
	}
	status = dispatch(&call);
	display_close(&display);
	if (flush_output()) {
		note("%s", failure());
		return EXIT_FAILURE;
	}
	return status;
}
