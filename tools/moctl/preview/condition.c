// SPDX-License-Identifier: GPL-2.0

#include <locale.h>

#include "condition.h"
#include "formats/show.h"
#include "view.h"

#define MAX_STATUS	255

/* Quotes keep the spaces at a text's ends. Nothing between them is special. */
static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || text[0] != '"' || text[length - 1] != '"')
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

static int parse_pattern(struct condition *condition)
{
	regex_t *pattern = allocate(sizeof(*pattern));
	char why[128];
	int error;

	/* A dot is one cell, whatever the user's locale is. */
	setlocale(LC_CTYPE, "C.UTF-8");
	error = regcomp(pattern, condition->text, REG_EXTENDED | REG_NOSUB);
	if (!error) {
		condition->pattern = pattern;
		return 0;
	}
	regerror(error, pattern, why, sizeof(why));
	free(pattern);
	return fail("'%.40s' is not a regular expression: %s", condition->text, why);
}

static int parse_setting(struct condition *condition, const char *name, const char *value,
			 const struct simulation *simulation)
{
	if (setting_find(&condition->setting, name))
		return fail("a condition is text, row, match, cursor, exit or a setting; not '%s'",
			    name);
	if (!setting_exists(&condition->setting, simulation->identity.model))
		return fail("this model has no %s", condition->setting.name);
	return setting_parse(&condition->setting, name, value);
}

/* @words are cut up, and must outlast the condition. */
int condition_parse(struct condition *condition, char *words, const struct simulation *simulation)
{
	struct size size = { simulation->info.cols, simulation->info.rows };
	const char *name = next_word(&words) ?: "";

	condition->negated = !strcmp(name, "not");
	if (condition->negated)
		name = next_word(&words) ?: "";

	if (!strcmp(name, "text") || !strcmp(name, "match")) {
		condition->kind = strcmp(name, "text") ? CONDITION_MATCH : CONDITION_TEXT;
		condition->text = unquote(words);
		if (!*condition->text)
			return fail("%s needs something to look for", name);
		return condition->kind == CONDITION_MATCH ? parse_pattern(condition) : 0;
	}
	if (!strcmp(name, "row")) {
		const char *row = next_word(&words) ?: "";

		condition->kind = CONDITION_ROW;
		condition->text = unquote(words);
		return parse_number("the row", row, 0, size.rows - 1, &condition->place.y);
	}
	if (!strcmp(name, "cursor")) {
		const char *x = next_word(&words) ?: "";

		condition->kind = CONDITION_CURSOR;
		return parse_point(x, words, size, &condition->place);
	}
	if (!strcmp(name, "exit")) {
		condition->kind = *words ? CONDITION_STATUS : CONDITION_EXIT;
		return parse_number("the status", *words ? words : "0", 0, MAX_STATUS,
				    &condition->status);
	}
	condition->kind = CONDITION_SETTING;
	return parse_setting(condition, name, words, simulation);
}

static bool row_fits(const struct condition *condition, unsigned int y, const char *row)
{
	size_t length = strlen(condition->text);

	if (condition->kind == CONDITION_TEXT)
		return strstr(row, condition->text);
	if (condition->kind == CONDITION_MATCH)
		return !regexec(condition->pattern, row, 0, NULL, 0);
	return y == condition->place.y && !strncmp(row, condition->text, length) &&
	       !row[length + strspn(row + length, " ")];
}

static bool some_row_fits(const struct condition *condition, const struct molcd_screen *glass)
{
	char row[ROW_SIZE];

	for (unsigned int y = 0; y < glass->rows; y++)
		if (row_fits(condition, y, row_text(glass, y, row)))
			return true;
	return false;
}

/* @value has room for NAME_SIZE. The backlight counts as it is seen, and not as it was set. */
static const char *setting_now(const struct setting *setting, const struct simulation *simulation,
			       char *value)
{
	if (setting->type->id == MO_BACKLIGHT)
		return simulation_is_lit(simulation) ? "1" : "0";
	return simulation_get(simulation, setting->name, value) ? "" : value;
}

static bool shows_cursor(const struct molcd_screen *glass)
{
	return glass->flags & (MOLCD_SCREEN_UNDERLINE | MOLCD_SCREEN_BLINK);
}

static bool is_true(const struct condition *condition, const struct simulation *simulation,
		    int command_status)
{
	struct molcd_screen glass;
	char value[NAME_SIZE];

	view_glass(simulation, &glass);
	switch (condition->kind) {
	case CONDITION_CURSOR:
		return shows_cursor(&glass) && glass.x == condition->place.x &&
		       glass.y == condition->place.y;
	case CONDITION_EXIT:
		return command_status != STILL_RUNNING;
	case CONDITION_STATUS:
		return command_status == (int)condition->status;
	case CONDITION_SETTING:
		return !strcmp(setting_now(&condition->setting, simulation, value),
			       condition->setting.text);
	default:
		return some_row_fits(condition, &glass);
	}
}

bool condition_holds(const struct condition *condition, const struct simulation *simulation,
		     int command_status)
{
	return is_true(condition, simulation, command_status) != condition->negated;
}

/* Adds to failure() what a print of the glass does not show. */
void condition_explain(const struct condition *condition, const struct simulation *simulation)
{
	struct molcd_screen glass;
	char value[NAME_SIZE];

	view_glass(simulation, &glass);
	if (condition->kind == CONDITION_SETTING)
		fail("%s; it is %s", failure(),
		     setting_now(&condition->setting, simulation, value));
	else if (condition->kind == CONDITION_CURSOR && shows_cursor(&glass))
		fail("%s; it is at %u %u", failure(), glass.x, glass.y);
	else if (condition->kind == CONDITION_CURSOR)
		fail("%s; it is hidden", failure());
}

void condition_free(struct condition *condition)
{
	if (condition->pattern)
		regfree(condition->pattern);
	free(condition->pattern);
}
