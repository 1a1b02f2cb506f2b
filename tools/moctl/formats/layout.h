/* SPDX-License-Identifier: GPL-2.0 */
/* Text measured in cells, as the driver will show it. */
#ifndef MOCTL_FORMATS_LAYOUT_H
#define MOCTL_FORMATS_LAYOUT_H

#include "textfile.h"

/* Whether a backslash begins an escape. In a row of a profile, \n is none. */
enum escapes { NO_ESCAPES, TEXT_ESCAPES, ROW_ESCAPES };
enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct line {
	uint32_t *cells;	/* as on the driver's screen, or '\n'; to be freed */
	size_t length;
};

int cell_next(const char **text, enum escapes escapes, uint32_t *cell);
int line_parse(struct line *line, const char *text, enum escapes escapes, unsigned int width);
size_t line_find(const struct line *line, uint32_t cell);
void line_trim(struct line *line);
struct line line_take_row(struct line *rest, unsigned int width);
void line_align(const struct line *line, enum alignment alignment, uint32_t *field,
		unsigned int width);
void line_rotate(const struct line *line, size_t step, uint32_t *field, unsigned int width);

#endif /* MOCTL_FORMATS_LAYOUT_H */
