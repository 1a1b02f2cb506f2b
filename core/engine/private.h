/* SPDX-License-Identifier: GPL-2.0 */
/* The engine's state, which only its own files may touch. */
#ifndef _MATRIX_ORBITAL_ENGINE_PRIVATE_H
#define _MATRIX_ORBITAL_ENGINE_PRIVATE_H

#include "engine.h"
#include "text/stream.h"

/**
 * struct mo_writer - one open file's share of the screen
 * @stream: what its writes have left unfinished, and its overlay
 * @below: while it has an overlay, the writer of the next older one; or NULL
 */
struct mo_writer {
	struct mo_stream stream;
	struct mo_writer *below;
};

/**
 * struct mo_engine - the screen of one display
 * @screen: the screen that all writers share
 * @frame: the rendering of the screen or overlay on show
 * @model: the display's
 * @top: the writer of the newest overlay, or NULL
 * @closed: a writer that has closed, but whose overlay the display lock keeps on the glass
 * @rom: the character ROM that is fitted
 * @lock: the user's data lock
 */
struct mo_engine {
	struct mo_screen screen;
	struct mo_frame frame;
	const struct mo_model *model;
	struct mo_writer *top;
	struct mo_writer *closed;
	enum mo_rom rom;
	u8 lock;
};

/**
 * struct mo_draft - a change, which is taken whole or not at all
 * @writer: who makes it, or NULL
 * @stream: that writer's stream as it would be
 * @screen: the shared screen as it would be
 * @base: the shared screen as it was, if others may change it meanwhile
 * @rom: the character ROM as it would be
 * @frame: the rendering of all that
 * @request: the drawing ioctl that makes the change, or 0
 */
struct mo_draft {
	struct mo_writer *writer;
	struct mo_stream stream;
	struct mo_screen screen;
	struct mo_screen base;
	enum mo_rom rom;
	struct mo_frame frame;
	unsigned int request;
};

static inline bool mo_starts_overlay(const struct mo_draft *draft)
{
	return draft->writer && draft->stream.overlaid && !draft->writer->stream.overlaid;
}

/* engine.c */
const struct mo_stream *mo_stream_on_show(const struct mo_engine *engine,
					  const struct mo_draft *draft);
const struct mo_screen *mo_visible_screen(const struct mo_engine *engine);
void mo_engine_render(struct mo_engine *engine);
void mo_unstack_overlay(struct mo_engine *engine, const struct mo_writer *writer);
void mo_free_closed_writer(struct mo_engine *engine);

/* draft.c */
struct mo_draft *mo_draft_create(const struct mo_engine *engine, struct mo_writer *writer);
int mo_draft_take(struct mo_engine *engine, struct mo_draft *draft);

/* merge.c */
void mo_draft_mark_cells(struct mo_draft *draft);
void mo_draft_merge(struct mo_draft *draft, const struct mo_screen *now);

#endif /* _MATRIX_ORBITAL_ENGINE_PRIVATE_H */
