/* SPDX-License-Identifier: GPL-2.0 */
/* Which key does what in a dialog. An action is the code of a key of the seven, or of a digit. */
#ifndef MOCTL_DIALOGS_KEYMAP_H
#define MOCTL_DIALOGS_KEYMAP_H

#include <linux/input.h>

#include "base.h"

/* A cross around G, with its two upper corners. Every matrix of three by three has these. */
#define DEFAULT_KEYMAP	"B=up,L=down,F=left,H=right,G=enter,A=esc,C=menu"

/* For each key code, what the key does if that is not what its own name says. */
struct keymap {
	uint16_t actions[KEY_CNT];
};

int keymap_parse(struct keymap *keymap, const char *changes);
unsigned int keymap_action(const struct keymap *keymap, unsigned int code);
int action_digit(unsigned int action);

#endif /* MOCTL_DIALOGS_KEYMAP_H */
