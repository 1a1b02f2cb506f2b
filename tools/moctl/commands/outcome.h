/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that set a display up print with --json, whether they succeed or fail. */
#ifndef MOCTL_COMMANDS_OUTCOME_H
#define MOCTL_COMMANDS_OUTCOME_H

#include "command.h"
#include "formats/json.h"

/*
 * Runs @work, which adds what it finds to @json; that is NULL without --json.
 * Whether its saves are confirmed is part of the outcome, so the command needs no may_save.
 */
int with_outcome(struct call *call, int (*work)(struct call *call, struct json *json));

#endif /* MOCTL_COMMANDS_OUTCOME_H */
