// SPDX-License-Identifier: GPL-2.0

#include "marquee.h"

void marquee_restart(struct marquee *marquee)
{
	marquee->rounds = 0;
	marquee->offset = 0;
	marquee->due = 0;
}

/* @last is the offset at which the line's end is in the field. */
static void move(struct marquee *marquee, size_t last)
{
	if (marquee->rest_ms && marquee->offset >= last) {
		marquee->offset = 0;
		marquee->rounds++;
	} else {
		marquee->offset++;
	}
}

static uint64_t next_move(const struct marquee *marquee, size_t last)
{
	if (marquee->max_rounds && marquee->rounds == marquee->max_rounds)
		return NEVER;
	if (marquee->rest_ms && (!marquee->offset || marquee->offset >= last))
		return deadline_after(marquee->rest_ms);
	return deadline_after(marquee->step_ms);
}

/* Fills @field as it should be now. Returns when that will change, or NEVER. */
uint64_t marquee_fill(struct marquee *marquee, const struct line *line, uint32_t *field,
		      unsigned int width)
{
	if (line->length <= width) {
		line_align(line, ALIGN_LEFT, field, width);
		return NEVER;
	}
	if (!ms_until(marquee->due)) {
		if (marquee->due)
			move(marquee, line->length - width);
		marquee->due = next_move(marquee, line->length - width);
	}
	line_rotate(line, marquee->offset, field, width);
	return marquee->due;
}
