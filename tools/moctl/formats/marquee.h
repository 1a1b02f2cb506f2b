/* SPDX-License-Identifier: GPL-2.0 */
/* A line that moves through a field which is too narrow for it. */
#ifndef MOCTL_FORMATS_MARQUEE_H
#define MOCTL_FORMATS_MARQUEE_H

#include "layout.h"

/* Without a rest, the line goes round and round. With one, it jumps back from its end. */
struct marquee {
	unsigned int step_ms;
	unsigned int rest_ms;	/* at the line's start, and at its end */
	unsigned int max_rounds;	/* after which it stays at its start; 0 for no limit */
	unsigned int rounds;
	size_t offset;		/* of the field, in the line */
	uint64_t due;		/* of the next move; 0 before the first frame */
};

void marquee_restart(struct marquee *marquee);
uint64_t marquee_fill(struct marquee *marquee, const struct line *line, uint32_t *field,
		      unsigned int width);

#endif /* MOCTL_FORMATS_MARQUEE_H */
