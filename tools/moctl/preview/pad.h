/* SPDX-License-Identifier: GPL-2.0 */
/* A preview's keypad: a FIFO of input events, pressed from a list or from the terminal. */
#ifndef MOCTL_PREVIEW_PAD_H
#define MOCTL_PREVIEW_PAD_H

#include <termios.h>

#include "base.h"

struct pad {
	int fd;			/* -1 if the model has no keypad */
	bool has_arrows;	/* else it is a matrix, with the keys A to Y */
	bool has_terminal;	/* the standard input is a terminal */
	bool listening;		/* what is typed there presses keys */
	struct termios mode;	/* of the terminal, before that */
};

int pad_create(struct pad *pad, const char *display_path, const char *model, const char *keys);
void pad_follow_readers(struct pad *pad);
void pad_read_terminal(struct pad *pad);
void pad_destroy(struct pad *pad);

#endif /* MOCTL_PREVIEW_PAD_H */
