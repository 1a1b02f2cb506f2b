// SPDX-License-Identifier: GPL-2.0
/* moctl: the command line. */

#include <getopt.h>

#include "commands/command.h"

#define EXIT_USAGE	2
#define LONG_OPTION	0x100	/* plus its index */

/* Options may stand before their command, so those of all commands are looked for. */
static struct option all_options[MAX_OPTIONS + 1];

static void print_help(FILE *stream)
{
	fputs("Usage: moctl [-d DISPLAY] COMMAND [ARGUMENT...]\n"
	      "Control Matrix Orbital character displays.\n\nCommands:\n", stream);
	for (const struct command *command = commands; command; command = command->next)
		fprintf(stream, "  %-9s %s\n", command->name, command->summary);
	fputs("\nOptions:\n"
	      "  -d, --device DISPLAY  its path, name, number or port; else $MOCTL_DEVICE,\n"
	      "                        else /dev/lcd\n"
	      "  -h, --help            this text or, with a command, that command's\n"
	      "      --version\n", stream);
}

static void print_usage(FILE *stream, const struct command *command)
{
	const char *form = command->usage ?: "", *lead = "Usage:";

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

/* Returns the place of the option @name, or the first free one. */
static int option_index(const char *name)
{
	int index = 0;

	while (all_options[index].name && strcmp(all_options[index].name, name))
		index++;
	assert(index < MAX_OPTIONS);
	return index;
}

static void add_options(const char * const *definitions)
{
	static char names[MAX_OPTIONS][NAME_SIZE];

	for (; *definitions; definitions++) {
		char name[NAME_SIZE];
		int index;

		snprintf(name, sizeof(name), "%.*s", (int)strcspn(*definitions, "="), *definitions);
		index = option_index(name);
		all_options[index] = (struct option){
			.name = strcpy(names[index], name),
			.has_arg = strchr(*definitions, '=') ? required_argument : no_argument,
			.val = LONG_OPTION + index,
		};
	}
}

/* Options may stand anywhere; call->args gets the other words. */
static int parse_options(struct call *call, int argc, char **argv)
{
	bool literal = false;

	add_options(common_options);
	for (const struct command *command = commands; command; command = command->next)
		add_options(command->options);
	call->args = argv + 1;
	while (optind < argc) {
		char *word = argv[optind];
		int letter, index;

		/* A negative number, such as a temperature, is no option. */
		if (literal || word[0] != '-' || !word[1] || (word[1] >= '0' && word[1] <= '9')) {
			call->args[call->count++] = argv[optind++];
			continue;
		}
		letter = getopt_long(argc, argv, "+:d:ef:h", all_options, NULL);
		if (letter == ':')
			return fail("%s needs a value", word);
		if (letter == '?')
			return fail("unknown option '%s'; text that begins with - goes after --",
				    word);
		literal = letter == -1;
		if (literal)
			continue;
		index = letter - LONG_OPTION;
		if (index < 0)
			index = option_index(long_option((char []){ '-', letter, '\0' }));
		call->options[index].name = all_options[index].name;
		call->options[index].value = optarg ?: "";
	}
	return 0;
}

static int run(const struct command *command, struct call *call)
{
	int ret;

	for (int i = 0; i < MAX_OPTIONS; i++) {
		if (call->options[i].name && !command_option(command, call->options[i].name)) {
			note("%s has no option --%s", command->name, call->options[i].name);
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

static int dispatch(struct call *call, int *error_status)
{
	bool help = option(call, "help");
	const struct command *command;
	int ret;

	if (option(call, "version")) {
		puts("moctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (call->count && !strcmp(call->args[0], "help")) {
		help = true;
		call->args++;
		call->count--;
	}
	if (!call->count) {
		print_help(help ? stdout : stderr);
		return help ? EXIT_SUCCESS : EXIT_USAGE;
	}
	command = command_find(call->args[0]);
	if (!command) {
		note("there is no command '%s'; `moctl --help` lists them", call->args[0]);
		return EXIT_USAGE;
	}
	if (help) {
		print_command_help(command);
		return EXIT_SUCCESS;
	}

	if (command->asks)
		*error_status = EXIT_USAGE;
	call->args++;
	call->count--;
	ret = run(command, call);
	if (ret == BAD_USAGE) {
		print_usage(stderr, command);
		return EXIT_USAGE;
	}
	if (ret)
		note("%s", failure());
	return ret ? *error_status : call->status;
}

int main(int argc, char **argv)
{
	struct display display = { .fd = -1 };
	struct call call = { .display = &display };
	int status, error_status = EXIT_FAILURE;

	if (fill_standard_files()) {
		note("%s", failure());
		return EXIT_FAILURE;
	}
	if (parse_options(&call, argc, argv)) {
		note("%s", failure());
		return EXIT_USAGE;
	}
	status = dispatch(&call, &error_status);
	display_close(&display);
	if (flush_output()) {
		note("%s", failure());
		return error_status;
	}
	return status;
}
