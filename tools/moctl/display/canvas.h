/* SPDX-License-Identifier: GPL-2.0 */
/* Collects drawing for one write(), which the driver takes as a whole. */
#ifndef MOCTL_DISPLAY_CANVAS_H
#define MOCTL_DISPLAY_CANVAS_H

#include "display.h"

struct canvas {
	struct display *display;
	FILE *stream;
	char *bytes;
	size_t size;
	enum mo_encoding encoding;
};

int canvas_begin(struct canvas *canvas, struct display *display);
void canvas_move(struct canvas *canvas, unsigned int x, unsigned int y);
void canvas_save_cursor(struct canvas *canvas);
void canvas_restore_cursor(struct canvas *canvas);
void canvas_overlay(struct canvas *canvas, unsigned int flags);
void canvas_show_cursor(struct canvas *canvas, struct point at);
void canvas_reset_modes(struct canvas *canvas);
void canvas_erase_rest_of_row(struct canvas *canvas);
void canvas_cell(struct canvas *canvas, uint32_t cell);
int canvas_text(struct canvas *canvas, const char *text, enum escapes escapes);
void canvas_row(struct canvas *canvas, struct point at, const uint32_t *cells, unsigned int count);
void canvas_page(struct canvas *canvas, const struct page *page);
int canvas_write(struct canvas *canvas);
int canvas_send(struct canvas *canvas);
void canvas_discard(struct canvas *canvas);
int draw_glyph(struct display *display, unsigned int slot, const uint8_t *rows);

#endif /* MOCTL_DISPLAY_CANVAS_H */
