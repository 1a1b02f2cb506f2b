// SPDX-License-Identifier: GPL-2.0
/* complete: what the commands' definitions say may come next on a command line. */

#include "command.h"
#include "formats/models.h"

static void offer_values(const struct setting_type *type)
{
	for (unsigned int i = 0; type->kind == SETTING_MODEL && mo_model_at(i); i++)
		puts(mo_model_at(i)->name);
	for (unsigned int i = 0; type->kind == SETTING_SIZE && mo_model_at(i); i++)
		printf("%ux%u\n", mo_model_at(i)->size.cols, mo_model_at(i)->size.rows);
	for (unsigned int i = 0; setting_choice(type, i); i++)
		puts(setting_choice(type, i));
	if (type->kind == SETTING_BOOLEAN)
		puts("on\noff");
	if (type->kind == SETTING_LOCK) {
		print_lock(MO_LOCK_BITS, '\n');
		puts("\nnone");
	}
}

static void offer_word(const char *word)
{
	struct setting setting;

	if (!strcmp(word, "SETTING")) {
		for (size_t i = 0; i < setting_type_count; i++)
			puts(setting_types[i].name);
		for (int gpo = 1; gpo <= MO_MAX_GPOS; gpo++)
			printf("gpo%d\n", gpo);
	} else if (isupper((unsigned char)*word) && !setting_find(&setting, word)) {
		offer_values(setting.type);
	} else {
		puts(word);
	}
}

static void offer(const char *list)
{
	char word[NAME_SIZE];
	int length;

	for (; sscanf(list, " %31[^,]%n", word, &length) == 1; list += length + !!list[length])
		offer_word(word);
}

static void offer_options(const char * const *options)
{
	for (; *options; options++)
		printf("--%.*s\n", (int)strcspn(*options, "="), *options);
}

/* Returns the values of the option @word, or NULL if it takes none. */
static const char *values_of(const struct command *command, const char *word)
{
	const char *definition = command_option(command, long_option(word));

	return definition && strchr(definition, '=') ? strchr(definition, '=') + 1 : NULL;
}

static int cmd_complete(struct call *call)
{
	const char *last = call->args[call->count - 1], *previous = "", *values = NULL;
	const struct command *command = NULL;
	struct setting setting;
	size_t argument = 0;

	for (char **word = call->args; word < call->args + call->count - 1; previous = *word++) {
		if (values || **word == '-')
			values = values ? NULL : values_of(command, *word);
		else if (!command)
			command = command_find(*word);
		else if (command->arguments[argument + 1])
			argument++;
	}

	if (values) {
		offer(values);
	} else if (*last == '-') {
		offer_options(common_options);
		if (command)
			offer_options(command->options);
	} else if (!command) {
		for (command = commands; command; command = command->next)
			puts(command->name);
	} else if (command == command_find("set") && !setting_find(&setting, previous)) {
		offer_values(setting.type);
	} else {
		offer(command->arguments[argument] ?: "");
	}
	return 0;
}

COMMAND(complete) = {
	.summary = "list what the last word of a command line may be, for a shell's completion",
	.usage = "-- WORD...",
	.details = "FILE, TTY, GROUP, PROGRAM and DISPLAY stand for what the shell can list.",
	.min_args = 1, .max_args = ANY,
	.run = cmd_complete,
};
