// SPDX-License-Identifier: GPL-2.0

#include "asking.h"

/* Each item as it is printed, and as it is shown, which is valid UTF-8. */
struct items {
	char **given;
	char **shown;
	size_t count;
};

static int add_item(struct items *items, char *given)
{
	struct text shown;

	if (text_decode(&shown, "item", given, strlen(given), TEXT_FED))
		return -1;
	items->given[items->count] = given;
	items->shown[items->count++] = shown.data;
	return 0;
}

/* The items are the arguments, or else those lines of @input that are not blank. */
static int collect_items(const struct call *call, struct text *input, struct items *items)
{
	size_t room = call->count + 1;

	for (const char *at = input->data; at && *at; at++)
		room += *at == '\n';
	items->given = allocate(room * sizeof(*items->given));
	items->shown = allocate(room * sizeof(*items->shown));

	for (int i = 0; i < call->count; i++)
		if (add_item(items, call->args[i]))
			return -1;
	for (char *line = text_line(input); line; line = text_line(input))
		if (line[strspn(line, " \t")] && add_item(items, line))
			return -1;
	return items->count ? 0 : fail("the standard input has no items");
}

static void free_items(struct items *items)
{
	for (size_t i = 0; i < items->count; i++)
		free(items->shown[i]);
	free(items->shown);
	free(items->given);
}

/* Returns what is printed if @item is chosen. @number has room for NAME_SIZE. */
static const char *answer_for(const struct call *call, const struct items *items, size_t item,
			      char *number)
{
	snprintf(number, NAME_SIZE, "%zu", item + 1);
	return option(call, "index") ? number : items->given[item];
}

/* A default is often an earlier answer. If the list has lost it since, the menu is still of use. */
static size_t find_default(const struct call *call, const struct items *items)
{
	const char *wanted = option(call, "default");
	char number[NAME_SIZE];

	if (!wanted || !*wanted)
		return 0;
	for (size_t item = 0; item < items->count; item++)
		if (!strcmp(wanted, answer_for(call, items, item, number)))
			return item;
	fail("the default '%.40s' is not in the menu, which starts at its first item", wanted);
	note("%s", failure());
	return 0;
}

static int choose(struct call *call, const struct items *items)
{
	char *title = (char *)option(call, "title"), number[NAME_SIZE];
	size_t chosen = find_default(call, items);
	struct dialog dialog;
	int ret;

	if (ask_begin(call, &dialog, &title, !!title))
		return -1;
	ret = dialog_menu(&dialog, items->shown, items->count, &chosen);
	if (dialog.outcome == ANSWERED)
		puts(answer_for(call, items, chosen, number));
	ask_end(call, &dialog);
	return ret;
}

static int cmd_menu(struct call *call)
{
	struct items items = { 0 };
	struct text input = { 0 };
	int ret;

	if (!call->count && isatty(STDIN_FILENO))
		return BAD_USAGE;
	if (!call->count && text_read(&input, "-", TEXT_PASSED_ON))
		return -1;
	ret = collect_items(call, &input, &items) ?: choose(call, &items);
	free_items(&items);
	text_free(&input);
	return ret;
}

COMMAND(menu) = {
	.summary = "let the keypad choose an item from a list, and print it",
	.usage = "[--title TEXT] [--default ITEM] [--index] [--timeout SECONDS] [ITEM...]",
	.details =
	"Without ITEM, each line of the standard input is one. Up and down move by an item,\n"
	"left and right by a screenful, enter chooses and esc cancels. With --index, the\n"
	"answer and the default are an item's number, from 1. The exit status is 0 for a\n"
	"choice, 1 if cancelled, 2 for an error, and 3 if no key came for SECONDS.\n" KEYMAP_HELP,
	.options = { "default=", "index", "keymap=", "timeout=", "title=" },
	.max_args = ANY,
	.access = WRITES,
	.asks = true,
	.run = cmd_menu,
};
