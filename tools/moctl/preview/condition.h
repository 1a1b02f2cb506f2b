/* SPDX-License-Identifier: GPL-2.0 */
/* What a scenario waits for, or expects. */
#ifndef MOCTL_PREVIEW_CONDITION_H
#define MOCTL_PREVIEW_CONDITION_H

#include <regex.h>

#include "simulation.h"

/* In place of an exit status. */
#define STILL_RUNNING	(-1)

enum condition_kind {
	CONDITION_TEXT,
	CONDITION_ROW,
	CONDITION_MATCH,
	CONDITION_CURSOR,
	CONDITION_EXIT,
	CONDITION_STATUS,
	CONDITION_SETTING,
};

struct condition {
	enum condition_kind kind;
	bool negated;
	const char *text;
	struct point place;	/* of a row, or of the cursor */
	unsigned int status;
	regex_t *pattern;
	struct setting setting;
};

int condition_parse(struct condition *condition, char *words, const struct simulation *simulation);
bool condition_holds(const struct condition *condition, const struct simulation *simulation,
		     int command_status);
void condition_explain(const struct condition *condition, const struct simulation *simulation);
void condition_free(struct condition *condition);

#endif /* MOCTL_PREVIEW_CONDITION_H */
