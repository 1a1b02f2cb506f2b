// SPDX-License-Identifier: GPL-2.0
/* The engine's life, its pile of overlays, and the changes that cannot be refused. */

#include <linux/slab.h>

#include "private.h"

static bool mo_is_urgent(const struct mo_stream *stream)
{
	return stream->overlay_flags & MOLCD_OVERLAY_URGENT;
}

/*
 * Returns the stream of the newest urgent overlay, or else of the newest one, or
 * NULL. Unless @draft is NULL, the answer is as if that had been taken.
 */
const struct mo_stream *mo_stream_on_show(const struct mo_engine *engine,
					  const struct mo_draft *draft)
{
	const struct mo_stream *best = draft && mo_starts_overlay(draft) ? &draft->stream : NULL;
	const struct mo_writer *writer;

	for (writer = engine->top; writer; writer = writer->below) {
		const struct mo_stream *stream = &writer->stream;

		if (draft && draft->writer == writer)
			stream = &draft->stream;
		if (stream->overlaid && (!best || mo_is_urgent(stream) > mo_is_urgent(best)))
			best = stream;
	}
	return best;
}

const struct mo_screen *mo_visible_screen(const struct mo_engine *engine)
{
	const struct mo_stream *stream = mo_stream_on_show(engine, NULL);

	return stream ? &stream->overlay : &engine->screen;
}

void mo_engine_render(struct mo_engine *engine)
{
	mo_frame_render(&engine->frame, mo_visible_screen(engine), engine->rom,
			!mo_command_locked(engine->model, engine->lock, MO_CMD_GLYPH));
}

void mo_unstack_overlay(struct mo_engine *engine, const struct mo_writer *writer)
{
	struct mo_writer **link = &engine->top;

	while (*link && *link != writer)
		link = &(*link)->below;
	if (*link)
		*link = writer->below;
}

void mo_free_closed_writer(struct mo_engine *engine)
{
	mo_unstack_overlay(engine, engine->closed);
	kfree(engine->closed);
	engine->closed = NULL;
}

/**
 * mo_engine_create() - make the screen of a display that nothing has been written to
 * @identity: its model and size
 * @rom: its character ROM
 *
 * Return: the engine, or NULL if memory is short.
 */
struct mo_engine *mo_engine_create(const struct mo_identity *identity, enum mo_rom rom)
{
	struct mo_engine *engine = kzalloc(sizeof(*engine), GFP_KERNEL);

	if (!engine)
		return NULL;

	engine->model = identity->model;
	engine->rom = rom;
	mo_screen_init(&engine->screen, identity->size);
	mo_engine_render(engine);
	return engine;
}

/**
 * mo_engine_destroy() - free an engine whose writers have all been closed
 * @engine: the engine, or NULL
 */
void mo_engine_destroy(struct mo_engine *engine)
{
	if (engine)
		mo_free_closed_writer(engine);
	kfree(engine);
}

/**
 * mo_engine_set_identity() - follow a change of model or size
 * @engine: the engine
 * @identity: the new one
 *
 * Text that still fits is kept. A glyph bank that the model lacks is dropped.
 */
void mo_engine_set_identity(struct mo_engine *engine, const struct mo_identity *identity)
{
	struct mo_writer *writer;

	engine->model = identity->model;
	for (writer = engine->top; writer; writer = writer->below)
		mo_screen_resize(&writer->stream.overlay, identity->size);
	mo_screen_resize(&engine->screen, identity->size);
	if (engine->screen.bank >= identity->model->family->banks)
		engine->screen.bank_slots = 0;
	mo_engine_render(engine);
}

/**
 * mo_engine_set_lock() - follow a change of the data lock
 * @engine: the engine
 * @lock: MOLCD_LOCK_* bits
 *
 * From now on, changes that the display would ignore are refused. Characters
 * that had to do without a glyph get one if the new lock allows it.
 */
void mo_engine_set_lock(struct mo_engine *engine, u8 lock)
{
	engine->lock = lock;
	mo_frame_drop_spare_glyphs(&engine->frame);
	if (lock & MOLCD_LOCK_DISPLAY)
		return;

	mo_free_closed_writer(engine);
	mo_engine_render(engine);
}
