// SPDX-License-Identifier: GPL-2.0
/* Writers, and their writes. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

/**
 * mo_writer_create() - make a writer, as for each open file
 *
 * Return: the writer, or NULL if memory is short.
 */
struct mo_writer *mo_writer_create(void)
{
	return kzalloc(sizeof(struct mo_writer), GFP_KERNEL_ACCOUNT);
}

/**
 * mo_writer_is_idle() - tell whether closing a writer would leave the engine untouched
 * @writer: the writer
 *
 * Return: true if it has no overlay and nothing unfinished. It may then be freed with kfree().
 */
bool mo_writer_is_idle(const struct mo_writer *writer)
{
	return !mo_stream_needs_close(&writer->stream);
}

/**
 * mo_writer_wants_keys() - tell whether a writer has an overlay that takes the keys
 * @writer: the writer
 *
 * Return: true if so, whether or not that overlay is on show.
 */
bool mo_writer_wants_keys(const struct mo_writer *writer)
{
	return writer->stream.overlaid && writer->stream.overlay_flags & MOLCD_OVERLAY_KEYS;
}

/**
 * mo_engine_key_taker() - tell whom a key that is pressed now is meant for
 * @engine: the engine
 *
 * Return: the writer whose overlay is on show and takes the keys; or NULL if
 * they are for the readers of the keypad.
 */
struct mo_writer *mo_engine_key_taker(const struct mo_engine *engine)
{
	const struct mo_stream *on_show = mo_stream_on_show(engine, NULL);
	struct mo_writer *writer = engine->top;

	while (writer && &writer->stream != on_show)
		writer = writer->below;
	return writer && writer != engine->closed && mo_writer_wants_keys(writer) ? writer : NULL;
}

/**
 * mo_engine_close() - show what a writer has left unfinished, end its overlay, and free it
 * @engine: the engine
 * @writer: the writer
 *
 * Under the display lock the glass cannot change. An overlay that is on show
 * then stays until the lock is lifted.
 */
void mo_engine_close(struct mo_engine *engine, struct mo_writer *writer)
{
	bool frozen = engine->lock & MOLCD_LOCK_DISPLAY;

	if (frozen && &writer->stream == mo_stream_on_show(engine, NULL)) {
		mo_free_closed_writer(engine);
		engine->closed = writer;
		return;
	}

	mo_unstack_overlay(engine, writer);
	if (!frozen && !mo_writer_is_idle(writer)) {
		mo_stream_begin(&writer->stream, &engine->screen);
		mo_stream_close(&writer->stream, &engine->screen);
		mo_engine_render(engine);
	}
	kfree(writer);
}

/**
 * mo_draft_begin() - begin a write that comes in pieces
 * @engine: the engine
 * @writer: who writes
 *
 * Return: a draft, which the caller frees with kfree(); or NULL if memory is short.
 */
struct mo_draft *mo_draft_begin(struct mo_engine *engine, struct mo_writer *writer)
{
	struct mo_draft *draft = mo_draft_create(engine, writer);

	if (!draft)
		return NULL;

	draft->base = engine->screen;
	mo_stream_begin(&draft->stream, &draft->screen);
	mo_draft_mark_cells(draft);
	return draft;
}

/**
 * mo_draft_feed() - add the next piece of a write to its draft
 * @draft: from mo_draft_begin()
 * @bytes: text and escapes
 * @count: their number
 *
 * This touches only the draft, so the engine may be used meanwhile.
 */
void mo_draft_feed(struct mo_draft *draft, const u8 *bytes, size_t count)
{
	mo_stream_feed(&draft->stream, &draft->screen, bytes, count);
}

/**
 * mo_draft_commit() - make a write count, whole
 * @engine: the engine
 * @draft: from mo_draft_begin(); it cannot be used again
 * @effects: set to what the write asks for beyond the screen
 *
 * The write counts as if it had come now, but had begun where the cursor was then.
 *
 * Return: 0, or -EPERM if the data lock forbids the change.
 */
int mo_draft_commit(struct mo_engine *engine, struct mo_draft *draft, struct mo_effects *effects)
{
	mo_draft_merge(draft, &engine->screen);
	mo_stream_end(&draft->stream, &draft->screen);
	draft->rom = engine->rom;
	*effects = draft->stream.effects;
	return mo_draft_take(engine, draft);
}

/**
 * mo_engine_write() - make a write that is all at hand
 * @engine: the engine
 * @writer: who writes
 * @bytes: text and escapes
 * @count: their number
 * @effects: set to what the write asks for beyond the screen
 *
 * Return: 0, -ENOMEM, or -EPERM if the data lock forbids the change.
 */
int mo_engine_write(struct mo_engine *engine, struct mo_writer *writer, const u8 *bytes,
		    size_t count, struct mo_effects *effects)
{
	struct mo_draft *draft = mo_draft_begin(engine, writer);
	int err;

	if (!draft)
		return -ENOMEM;

	mo_draft_feed(draft, bytes, count);
	err = mo_draft_commit(engine, draft, effects);
	kfree(draft);
	return err;
}

/**
 * mo_engine_announce() - write a message of the driver's own on the shared screen
 * @engine: the engine
 * @text: a string of text and escapes
 * @until_written: the next write or drawing clears the screen first
 * @effects: set to what the text asks for beyond the screen
 *
 * Return: as for mo_engine_write().
 */
int mo_engine_announce(struct mo_engine *engine, const char *text, bool until_written,
		       struct mo_effects *effects)
{
	int err = mo_engine_write(engine, NULL, text, strlen(text), effects);

	if (!err)
		engine->screen.boot_message = until_written;
	return err;
}
