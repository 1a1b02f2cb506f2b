/* SPDX-License-Identifier: GPL-2.0 */
/* Text measured in cells, as the driver will show it. */
#ifndef MOCTL_FORMATS_LAYOUT_H
#define MOCTL_FORMATS_LAYOUT_H

#include "base.h"

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct line {
	uint32_t *cells;	/* as in cells.h, or '\n' */
	size_t length;
};

int line_parse(struct line *line, const char *text, bool escapes);
void line_free(struct line *line);
struct line line_take_row(struct line *rest, unsigned int width);
void line_align(const struct line *line, enum alignment alignment, uint32_t *field,
		unsigned int width);
void line_rotate(const struct line *line, size_t step, uint32_t *field, unsigned int width);

#endif /* MOCTL_FORMATS_LAYOUT_H */
