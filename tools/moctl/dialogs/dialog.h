/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A dialog is an overlay that takes the keys. The driver gives it keys only while
 * it is on show, and takes it away when this program ends, however that happens.
 */
#ifndef MOCTL_DIALOGS_DIALOG_H
#define MOCTL_DIALOGS_DIALOG_H

#include "display/canvas.h"
#include "formats/marquee.h"
#include "keymap.h"

/* Points at what Enter would choose. Every ROM has it, so it needs no glyph. */
#define POINTER		'>'
#define DIALOG_FILES	2
/* How the text of a dialog moves, if it does not fit. */
#define DIALOG_MARQUEE	((struct marquee){ .step_ms = 300, .rest_ms = 1200 })

enum outcome { STILL_OPEN, ANSWERED, DECLINED, TIMED_OUT };

struct dialog {
	/* The caller gives these. */
	struct display *display;
	struct keymap keymap;
	struct line prompt;		/* a title, a question or a message */
	unsigned int timeout_ms;	/* since the last key; 0 for none */
	bool urgent;

	enum outcome outcome;
	uint64_t due;			/* of the next frame, or NEVER */
	/* serve() sets what it waits for. */
	struct pollfd files[DIALOG_FILES];
	uint64_t serve_by;
};

/* Each function gets the @state that dialog_run() was given. */
struct dialog_kind {
	/* Draws a whole frame, on a blank overlay. */
	void (*draw)(struct dialog *dialog, void *state, struct canvas *canvas);
	/* Acts on a key, and may set the outcome. Of the held keys, only arrows repeat. */
	void (*press)(struct dialog *dialog, void *state, unsigned int action, bool repeat);
	/* Does any other work, before each frame and each wait. May be NULL. */
	int (*serve)(struct dialog *dialog, void *state);
	bool needs_two_rows;
	bool works_without_keys;
};

int dialog_run(struct dialog *dialog, const struct dialog_kind *kind, void *state);
void dialog_draw_by(struct dialog *dialog, uint64_t deadline);
void dialog_draw_prompt(struct dialog *dialog, struct canvas *canvas, struct marquee *marquee,
			unsigned int rows);

/* The kinds, each in a file of its own. Unless they fail, they leave an outcome. */
int dialog_menu(struct dialog *dialog, char * const *items, size_t count, size_t *chosen);
int dialog_confirm(struct dialog *dialog);

#endif /* MOCTL_DIALOGS_DIALOG_H */
