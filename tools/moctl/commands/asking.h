/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that open a dialog share: their options and their exit statuses. */
#ifndef MOCTL_COMMANDS_ASKING_H
#define MOCTL_COMMANDS_ASKING_H

#include "command.h"
#include "dialogs/dialog.h"

#define EXIT_DECLINED	1
#define EXIT_TIMED_OUT	3
#define KEYMAP_HELP	\
	"On a matrix keypad, " DEFAULT_KEYMAP ".\n"	\
	"--keymap or $MOCTL_KEYMAP changes that, with a list of the same form."

int call_keymap(const struct call *call, struct keymap *keymap);
int ask_begin(struct call *call, struct dialog *dialog, char **prompt, int words);
void ask_end(struct call *call, struct dialog *dialog);

#endif /* MOCTL_COMMANDS_ASKING_H */
