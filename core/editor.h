/* SPDX-License-Identifier: GPL-2.0 */
/* Changes to the screen, each made on a draft and then taken whole or not at all. */
#ifndef _MATRIX_ORBITAL_EDITOR_H
#define _MATRIX_ORBITAL_EDITOR_H

#include "text/frame.h"
#include "text/stream.h"

struct iov_iter;
struct mo_display;

/**
 * struct mo_draft - a change that is being made
 * @screen: the wanted screen as it would be
 * @rom: likewise the character ROM
 * @frame: their rendering
 * @draws_shape: it must be refused if a bar or digit finds no glyph slot
 * @stream: a writer's stream as it was before the write; or the driver's own
 */
struct mo_draft {
	struct mo_screen screen;
	enum mo_rom rom;
	struct mo_frame frame;
	bool draws_shape;
	struct mo_stream stream;
};

/**
 * struct mo_editor - under edit_lock
 * @screen: the wanted screen
 * @rom: the character ROM fitted
 * @draft: exists from mo_edit_lock() to mo_edit_unlock(), so that a display at
 *	rest fits in 4 KiB
 */
struct mo_editor {
	struct mo_screen screen;
	enum mo_rom rom;
	struct mo_draft *draft;
};

int mo_edit_lock(struct mo_display *display);
void mo_edit_unlock(struct mo_display *display);

/* These two take and release edit_lock. */
struct mo_screen *mo_edit_begin(struct mo_display *display);
int mo_edit_end(struct mo_display *display, int err);

int mo_edit_write(struct mo_display *display, struct mo_stream *stream, struct iov_iter *from);
void mo_edit_close(struct mo_display *display, struct mo_stream *stream);
void mo_edit_announce(struct mo_display *display, const char *text, bool until_written);

/* These need mo_edit_lock(). */
void mo_edit_resize(struct mo_display *display);
void mo_edit_lock_changed(struct mo_display *display);

#endif /* _MATRIX_ORBITAL_EDITOR_H */
