// SPDX-License-Identifier: GPL-2.0
/* The list of the commands, and what they share. */

#include <sys/stat.h>

#include "command.h"

struct command *commands;
const char * const common_options[] = { "device=DISPLAY", "help", "version", NULL };

void command_enter(struct command *command, const char *name)
{
	struct command **link = &commands;

	while (*link && strcmp((*link)->name, name) < 0)
		link = &(*link)->next;
	command->name = name;
	command->next = *link;
	*link = command;
}

const struct command *command_find(const char *name)
{
	const struct command *command = commands;

	while (command && strcmp(command->name, name))
		command = command->next;
	return command;
}

/* Returns the name of the option that @word, such as -d or --device, stands for; else "". */
const char *long_option(const char *word)
{
	static const char * const with_letter[] = { "device", "escapes", "file", "help" };

	for (size_t i = 0; i < ARRAY_SIZE(with_letter); i++)
		if (word[0] == '-' && word[1] == with_letter[i][0] && !word[2])
			return with_letter[i];
	return strncmp(word, "--", 2) ? "" : word + 2;
}

static const char *find_option(const char * const *options, const char *name)
{
	size_t length = strlen(name);

	while (*options && (strcspn(*options, "=") != length || strncmp(*options, name, length)))
		options++;
	return *options;
}

/* Returns the definition of an option that @command takes, or NULL. @command may be NULL. */
const char *command_option(const struct command *command, const char *name)
{
	return find_option(common_options, name) ?:
	       command ? find_option(command->options, name) : NULL;
}

/* Returns the value of an option, which is "" for a flag, or NULL if it was not given. */
const char *option(const struct call *call, const char *name)
{
	for (int i = 0; i < MAX_OPTIONS; i++)
		if (call->options[i].name && !strcmp(call->options[i].name, name))
			return call->options[i].value;
	return NULL;
}

int call_open(struct call *call, bool writable)
{
	return display_open(call->display, option(call, "device") ?: getenv("MOCTL_DEVICE"),
			    writable);
}

/* The text of --file, or else of the arguments from @first on. */
int call_text(const struct call *call, int first, char separator, enum text_use use,
	      struct text *text)
{
	if (!option(call, "file"))
		return text_join(text, call->args + first, call->count - first, separator, use);
	if (call->count > first)
		return fail("give either text or --file, not both");
	return text_read(text, option(call, "file"), use);
}

/* A text to show. With neither arguments nor --file it is what is piped in, if anything is. */
int call_message(const struct call *call, struct text *text)
{
	struct stat input;

	if (call->count || option(call, "file"))
		return call_text(call, 0, ' ', TEXT_SHOWN, text);
	if (fstat(STDIN_FILENO, &input) || S_ISCHR(input.st_mode))
		return BAD_USAGE;
	return text_read(text, "-", TEXT_SHOWN);
}

enum escapes call_escapes(const struct call *call)
{
	return option(call, "escapes") ? TEXT_ESCAPES : NO_ESCAPES;
}

int call_confirm(const struct call *call, const char *risk)
{
	return option(call, "yes") ? 0 : fail("%s; add --yes to go ahead", risk);
}
