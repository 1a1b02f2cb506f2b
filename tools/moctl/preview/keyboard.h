/* SPDX-License-Identifier: GPL-2.0 */
/* The terminal's keyboard as a preview's keypad. */
#ifndef MOCTL_PREVIEW_KEYBOARD_H
#define MOCTL_PREVIEW_KEYBOARD_H

#include <termios.h>

#include "pad.h"

struct keyboard {
	bool listening;		/* what is typed presses keys */
	struct termios mode;	/* of the terminal, before that */
};

void keyboard_serve(struct keyboard *keyboard, struct pad *pad);
void keyboard_release(struct keyboard *keyboard);

#endif /* MOCTL_PREVIEW_KEYBOARD_H */
