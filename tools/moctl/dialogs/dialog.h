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
/* How a text moves that does not fit. */
#define DIALOG_MARQUEE(limit) \
	((struct marquee){ .step_ms = 300, .rest_ms = 1200, .max_rounds = (limit) })

enum outcome { STILL_OPEN, ANSWERED, DECLINED, TIMED_OUT };

struct dialog {
	/* The caller gives these. */
	struct display *display;
	struct keymap keymap;
	struct line prompt;		/* a title, a question or a message */
	unsigned int timeout_ms;	/* since the last key; 0 for none */
	bool urgent;

	enum outcome outcome;
	struct marquee marquee;		/* of the prompt */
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
	/* How often a prompt that does not fit moves through its row; 0 for no limit. */
	unsigned int marquee_rounds;
	bool needs_two_rows;
	bool works_without_keys;
};

int dialog_run(struct dialog *dialog, const struct dialog_kind *kind, void *state);
void dialog_draw_by(struct dialog *dialog, uint64_t deadline);
void dialog_end_by(struct dialog *dialog, unsigned int action);

/* In drawing.c. */
void dialog_draw_prompt(struct dialog *dialog, struct canvas *canvas, unsigned int rows);
void dialog_draw_value(struct dialog *dialog, struct canvas *canvas, const struct line *value,
		       size_t cursor);
void dialog_draw_ascii(struct dialog *dialog, struct canvas *canvas, const char *value,
		       size_t cursor);

#define ADDRESS_PARTS	4

struct range {
	int64_t min, max, step;
};

/* A time of 0 means never. */
struct pages {
	char * const *commands;
	size_t count;
	const char *menu;		/* the command for the menu key, or NULL */
	unsigned int interval_ms;	/* between two turns */
	unsigned int refresh_ms;	/* between two runs of a page's command */
	unsigned int limit_ms;		/* for one run */
};

/* The kinds, each in a file of its own. Unless they fail, they leave an outcome. */
int dialog_menu(struct dialog *dialog, char * const *items, size_t count, size_t *chosen);
int dialog_confirm(struct dialog *dialog);
int dialog_number(struct dialog *dialog, const struct range *range, int64_t *value);
int dialog_address(struct dialog *dialog, uint8_t parts[ADDRESS_PARTS]);
int dialog_text(struct dialog *dialog, const struct line *wheel, struct line *text);
int dialog_pages(struct dialog *dialog, const struct pages *pages);
int dialog_notice(struct dialog *dialog);

/* A notice that takes no keys, in notice.c. */
unsigned int notice_usual_ms(const struct dialog *dialog);
int notice_show(const struct dialog *dialog);

#endif /* MOCTL_DIALOGS_DIALOG_H */
