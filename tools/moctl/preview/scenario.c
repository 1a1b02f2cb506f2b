// SPDX-License-Identifier: GPL-2.0

#include "pad.h"
#include "scenario.h"

#define MAX_REPEATS	10000

static int check_keys(const struct step *step, const struct simulation *simulation)
{
	const char *names = step->argument;
	unsigned int count = 0;
	int code;

	while ((code = pad_parse_key(model_keypad(simulation->info.model), &names)) > 0)
		count++;
	if (code < 0)
		return -1;
	if (step->kind == STEP_HOLD && count > 1)
		return fail("only one key can be held");
	return count ? 0 : fail("name the key to press");
}

/* @holding says whether a key is down, before the step and after it. */
static int parse_step(struct step *step, char *line, bool *holding,
		      const struct simulation *simulation)
{
	unsigned int kind;
	const char *name;

	snprintf(step->quote, sizeof(step->quote), "%s", line);
	name = next_word(&line);
	if (parse_choice("a step", name, STEP_NAMES, &kind))
		return -1;
	step->kind = kind;
	step->argument = line;
	if ((kind == STEP_REPEAT || kind == STEP_RELEASE) && !*holding)
		return fail("no key is held; `hold KEY` comes first");

	switch (step->kind) {
	case STEP_KEY:
	case STEP_KEY_NOW:
	case STEP_HOLD:
		*holding = kind == STEP_HOLD;
		return check_keys(step, simulation);
	case STEP_REPEAT:
		return parse_number("the count of repeats", line, 1, MAX_REPEATS, &step->number);
	case STEP_RELEASE:
		*holding = false;
		return *line ? fail("release stands alone") : 0;
	case STEP_WAIT:
	case STEP_EXPECT:
		return condition_parse(&step->condition, line, simulation);
	case STEP_SLEEP:
	case STEP_TIMEOUT:
		return parse_seconds(name, line, &step->number);
	case STEP_RUN:
		return *line ? 0 : fail("run needs a command");
	case STEP_SNAPSHOT:
		break;
	}
	return 0;
}

/* The caller frees the scenario, also after a failure. */
int scenario_read(struct scenario *scenario, const char *path, const struct simulation *simulation)
{
	struct text *text = &scenario->text;
	struct step **last = &scenario->steps;
	bool holding = false;
	char *line;

	if (text_read(text, path, TEXT_EXACT))
		return -1;
	while ((line = text_line(text))) {
		line = trim(line);
		if (!*line || *line == '#')
			continue;
		*last = allocate(sizeof(**last));
		**last = (struct step){ .line = text->line };
		if (parse_step(*last, line, &holding, simulation))
			return fail_in(text->name, text->line);
		last = &(*last)->next;
	}
	/* An empty file would be a test that cannot fail. */
	return scenario->steps ? 0 : fail("%s has no steps", text->name);
}

void scenario_free(struct scenario *scenario)
{
	while (scenario->steps) {
		struct step *step = scenario->steps;

		scenario->steps = step->next;
		condition_free(&step->condition);
		free(step);
	}
	text_free(&scenario->text);
}
