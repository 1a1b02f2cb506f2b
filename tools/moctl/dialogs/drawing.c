// SPDX-License-Identifier: GPL-2.0
/* What several kinds of dialog draw alike. */

#include "dialog.h"

/* A value that is too wide moves by so many cells at once: a part of an address, with its dot. */
#define VALUE_JUMP	4

/* Breaks the prompt into the first @rows rows. All that is left for the last moves through it. */
void dialog_draw_prompt(struct dialog *dialog, struct canvas *canvas, unsigned int rows)
{
	unsigned int cols = dialog->display->info.cols;
	struct line rest = dialog->prompt;
	uint32_t cells[MOLCD_MAX_COLS];

	for (unsigned int y = 0; y < rows; y++) {
		struct line row = y + 1 < rows ? line_take_row(&rest, cols) : rest;

		dialog_draw_by(dialog, marquee_fill(&dialog->marquee, &row, cells, cols));
		canvas_row(canvas, (struct point){ 0, y }, cells, cols);
	}
}

/* Draws an editor: the prompt, and in the last row the part of @value that has the @cursor. */
void dialog_draw_value(struct dialog *dialog, struct canvas *canvas, const struct line *value,
		       size_t cursor)
{
	struct size size = display_size(dialog->display);
	uint32_t cells[MOLCD_MAX_COLS];
	struct line in_view;
	size_t hidden = 0;

	while (cursor - hidden >= size.cols)
		hidden = min(hidden + VALUE_JUMP, cursor);
	in_view = (struct line){ value->cells + hidden, value->length - hidden };
	line_align(&in_view, ALIGN_LEFT, cells, size.cols);

	dialog_draw_prompt(dialog, canvas, size.rows - 1);
	canvas_row(canvas, (struct point){ 0, size.rows - 1 }, cells, size.cols);
	canvas_show_cursor(canvas, (struct point){ cursor - hidden, size.rows - 1 });
}

/* The same for a @value that is shorter than NAME_SIZE. */
void dialog_draw_ascii(struct dialog *dialog, struct canvas *canvas, const char *value,
		       size_t cursor)
{
	uint32_t cells[NAME_SIZE];
	struct line line = { .cells = cells };

	while (*value)
		line.cells[line.length++] = *value++;
	dialog_draw_value(dialog, canvas, &line, cursor);
}
