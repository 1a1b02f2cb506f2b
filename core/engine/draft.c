// SPDX-License-Identifier: GPL-2.0
/* Every change that may be refused is made on a draft, which is then taken whole or not at all. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

/* Returns a draft that changes nothing yet, or NULL. The caller frees it. */
struct mo_draft *mo_draft_create(const struct mo_engine *engine, struct mo_writer *writer)
{
	struct mo_draft *draft = kzalloc(sizeof(*draft), GFP_KERNEL_ACCOUNT);

	if (!draft)
		return NULL;

	draft->writer = writer;
	if (writer)
		draft->stream = writer->stream;
	draft->screen = engine->screen;
	draft->rom = engine->rom;
	return draft;
}

static bool mo_is_locked(const struct mo_engine *engine, enum mo_command command)
{
	return mo_command_locked(engine->model, engine->lock, command);
}

static bool mo_glyphs_differ(const struct mo_screen *a, const struct mo_screen *b)
{
	return b->user_slots & ~a->user_slots || a->bank_loads != b->bank_loads ||
	       memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs));
}

static bool mo_text_differs(const struct mo_engine *engine, const struct mo_draft *draft)
{
	return engine->screen.touched != draft->screen.touched ||
	       memcmp(engine->screen.cells, draft->screen.cells, sizeof(draft->screen.cells)) ||
	       memcmp(engine->frame.codes, draft->frame.codes, sizeof(draft->frame.codes));
}

static bool mo_lock_forbids(const struct mo_engine *engine, const struct mo_draft *draft)
{
	const struct mo_screen *before = &engine->screen, *after = &draft->screen;
	const struct mo_effects *effects = &draft->stream.effects;

	if (!engine->lock)
		return false;
	if (engine->lock & MOLCD_LOCK_DISPLAY && mo_text_differs(engine, draft))
		return true;
	if (mo_glyphs_differ(before, after) && mo_is_locked(engine, MO_CMD_GLYPH))
		return true;
	if ((before->underline != after->underline || before->blink != after->blink) &&
	    mo_is_locked(engine, MO_CMD_UNDERLINE_ON))
		return true;
	if ((effects->flash || effects->backlight != MO_BACKLIGHT_KEEP) &&
	    mo_is_locked(engine, MO_CMD_BACKLIGHT_ON))
		return true;
	/* A reset lifts the lock while it works, unless that would wear the display. */
	return effects->reset && engine->lock & ~MOLCD_LOCK_ADDRESS &&
	       mo_command_saves(engine->model, MO_CMD_LOCK);
}

/* Unlike the escapes, the ioctls refuse a shape that finds no slot, or that takes the digits'. */
static bool mo_lacks_slots(const struct mo_frame *before, const struct mo_draft *draft)
{
	if (draft->request == MOLCD_DRAW_BAR && draft->frame.digit_style > before->digit_style)
		return true;
	return (draft->request == MOLCD_DRAW_BAR || draft->request == MOLCD_DRAW_DIGIT) &&
	       draft->frame.missing_shapes > before->missing_shapes;
}

static void mo_take_stream(struct mo_engine *engine, const struct mo_draft *draft)
{
	struct mo_writer *writer = draft->writer;

	if (mo_starts_overlay(draft)) {
		writer->below = engine->top;
		engine->top = writer;
	} else if (!draft->stream.overlaid) {
		mo_unstack_overlay(engine, writer);
	}
	writer->stream = draft->stream;
}

/* Returns -EPERM if the data lock forbids the change, and -ENOSPC if glyph slots are short. */
int mo_draft_take(struct mo_engine *engine, struct mo_draft *draft)
{
	const struct mo_stream *on_show = mo_stream_on_show(engine, draft);
	bool may_define = !mo_is_locked(engine, MO_CMD_GLYPH);

	draft->frame = engine->frame;
	mo_frame_render(&draft->frame, on_show ? &on_show->overlay : &draft->screen, draft->rom,
			may_define);
	if (mo_lock_forbids(engine, draft))
		return -EPERM;
	if (mo_lacks_slots(&engine->frame, draft))
		return may_define ? -ENOSPC : -EPERM;

	engine->screen = draft->screen;
	engine->frame = draft->frame;
	engine->rom = draft->rom;
	if (draft->writer)
		mo_take_stream(engine, draft);
	return 0;
}
