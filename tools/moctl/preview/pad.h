/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A preview's keypad. As in the driver, a key goes to the overlay on top if that takes
 * the keys, and otherwise to the event device, which here is a FIFO of input events.
 */
#ifndef MOCTL_PREVIEW_PAD_H
#define MOCTL_PREVIEW_PAD_H

#include "formats/models.h"
#include "node.h"

/* More than the FIFO holds. */
#define PAD_MAX_KEYS	1024

enum queue_place {
	QUEUE_HERE,
	QUEUE_IN_FIFO,		/* all of its keys */
	QUEUE_AT_TAKER,		/* its first key */
};

struct pad {
	struct node *node;
	enum keypad_kind kind;
	char path[PATH_MAX];
	int fd;			/* of the FIFO; -1 if the model has no keypad */
	/* Keys that wait until some program has read them. */
	uint16_t queue[PAD_MAX_KEYS];
	unsigned int queued;
	enum queue_place place;
	int held;		/* the code of the key that is down, or 0 */
	uint64_t held_by;	/* the open file that got its press, or 0 for the FIFO */
	bool may_repeat;	/* the keys have gone there ever since */
};

int pad_scan_code(enum keypad_kind kind, int code);
int pad_parse_key(enum keypad_kind kind, const char **names);
int pad_create(struct pad *pad, struct node *node, const char *keys);
bool pad_is_wanted(const struct pad *pad);
void pad_tap(struct pad *pad, int code);
void pad_queue(struct pad *pad, int code, bool hold);
bool pad_repeat(struct pad *pad);
void pad_release(struct pad *pad);
void pad_serve(struct pad *pad);
void pad_destroy(struct pad *pad);

#endif /* MOCTL_PREVIEW_PAD_H */
