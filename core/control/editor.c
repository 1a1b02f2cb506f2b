// SPDX-License-Identifier: GPL-2.0
/* Changes to the screen, each made on a draft and then taken whole or not at all. */

#include <linux/err.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "control.h"

/* Returns -EINTR if killed, and -ENODEV once the display is being removed. */
int mo_screen_lock(struct mo_control *control)
{
	if (mutex_lock_killable(&control->screen_lock))
		return -EINTR;
	if (!mo_loop_is_closing(control->loop))
		return 0;

	mutex_unlock(&control->screen_lock);
	return -ENODEV;
}

/* Drops the draft, if there is one. */
void mo_screen_unlock(struct mo_control *control)
{
	kfree(control->draft);
	control->draft = NULL;
	mutex_unlock(&control->screen_lock);
}

/* Returns a draft that equals the present screen, or NULL. */
static struct mo_draft *mo_new_draft(struct mo_control *control, gfp_t flags)
{
	struct mo_draft *draft = kzalloc(sizeof(*draft), flags);

	lockdep_assert_held(&control->screen_lock);

	if (!draft)
		return NULL;
	draft->screen = control->screen;
	draft->rom = control->rom;
	draft->frame = control->loop->wanted.frame;
	control->draft = draft;
	return draft;
}

/* Returns the newest overlay, or else @shared. */
static const struct mo_screen *mo_top_screen(struct mo_control *control,
					     const struct mo_screen *shared)
{
	struct mo_writer *writer;

	lockdep_assert_held(&control->screen_lock);

	/* An overlay that the draft ends is still in the list. */
	list_for_each_entry(writer, &control->overlays, overlay_node)
		if (mo_stream_overlay(&writer->stream))
			return mo_stream_overlay(&writer->stream);
	return shared;
}

const struct mo_screen *mo_visible_screen(struct mo_control *control)
{
	return mo_top_screen(control, &control->screen);
}

static bool mo_starts_overlay(struct mo_writer *writer)
{
	return writer && mo_stream_overlay(&writer->stream) && list_empty(&writer->overlay_node);
}

/* Returns the screen that would be visible if the draft were taken. */
static const struct mo_screen *mo_draft_visible_screen(struct mo_control *control)
{
	struct mo_draft *draft = control->draft;

	if (mo_starts_overlay(draft->writer))
		return mo_stream_overlay(&draft->writer->stream);
	return mo_top_screen(control, &draft->screen);
}

static void mo_take_draft(struct mo_control *control)
{
	struct mo_writer *writer = control->draft->writer;

	control->screen = control->draft->screen;
	control->rom = control->draft->rom;
	if (mo_starts_overlay(writer))
		list_add(&writer->overlay_node, &control->overlays);
	else if (writer && !mo_stream_overlay(&writer->stream))
		list_del_init(&writer->overlay_node);
}

static bool mo_glyphs_differ(const struct mo_screen *a, const struct mo_screen *b)
{
	return b->user_slots & ~a->user_slots || a->bank_loads != b->bank_loads ||
	       memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs));
}

static bool mo_text_differs(struct mo_control *control)
{
	const struct mo_frame *frame = &control->loop->wanted.frame;
	const struct mo_screen *screen = &control->screen;
	const struct mo_draft *draft = control->draft;

	return screen->touched != draft->screen.touched ||
	       memcmp(screen->cells, draft->screen.cells, sizeof(screen->cells)) ||
	       memcmp(frame->codes, draft->frame.codes, sizeof(frame->codes));
}

static bool mo_lock_forbids_draft(struct mo_control *control, const struct mo_effects *effects)
{
	const struct mo_screen *after = &control->draft->screen;
	const struct mo_screen *before = &control->screen;
	struct mo_loop *loop = control->loop;
	u8 lock = mo_loop_setting(loop, MO_DATA_LOCK);

	if (!lock)
		return false;
	if (lock & MOLCD_LOCK_DISPLAY && mo_text_differs(control))
		return true;
	if (mo_glyphs_differ(before, after) && mo_loop_lock_forbids(loop, MO_CMD_GLYPH))
		return true;
	if ((before->underline != after->underline || before->blink != after->blink) &&
	    mo_loop_lock_forbids(loop, MO_CMD_UNDERLINE_ON))
		return true;
	if ((effects->flash || effects->backlight != MO_BACKLIGHT_KEEP) &&
	    mo_loop_lock_forbids(loop, MO_CMD_BACKLIGHT_ON))
		return true;
	return effects->reset && mo_loop_lock_forbids_reset(loop);
}

static bool mo_draft_lacks_slots(struct mo_control *control)
{
	const struct mo_frame *before = &control->loop->wanted.frame;
	const struct mo_draft *draft = control->draft;

	if (draft->draws_shape && draft->frame.missing_shapes > before->missing_shapes)
		return true;
	return draft->draws_bar && draft->frame.digit_style > before->digit_style;
}

/* See @blank_from of mo_loop_set_frame(). */
static unsigned int mo_blank_from(const struct mo_screen *screen, const struct mo_frame *frame)
{
	unsigned int from = min_t(u32, screen->y, screen->size.rows) * screen->size.cols;
	unsigned int cells = mo_cells(screen->size);

	if (screen->x || from == cells || memchr_inv(frame->codes + from, ' ', cells - from))
		return MO_DEFER_NONE;
	return from;
}

/* Takes the draft, together with the @effects of the write that made it. */
int mo_edit_commit(struct mo_control *control, const struct mo_effects *effects)
{
	const struct mo_screen *visible = mo_draft_visible_screen(control);
	struct mo_draft *draft = control->draft;
	struct mo_loop *loop = control->loop;
	bool may_define = !mo_loop_lock_forbids(loop, MO_CMD_GLYPH);
	int err;

	lockdep_assert_held(&control->screen_lock);

	mo_frame_render(&draft->frame, visible, draft->rom, may_define);
	if (mo_lock_forbids_draft(control, effects))
		return -EPERM;
	if (mo_draft_lacks_slots(control))
		return may_define ? -ENOSPC : -EPERM;

	err = mo_loop_set_frame(loop, &draft->frame, mo_blank_from(visible, &draft->frame),
				effects->cleared,
				effects->reset ? MO_RESTORE_RESET : MO_RESTORE_NONE);
	if (err)
		return err;
	mo_take_draft(control);

	if (effects->flash)
		mo_loop_set_flash(loop, true);
	if (effects->backlight != MO_BACKLIGHT_KEEP)
		mo_setting_queue(control, MO_BACKLIGHT, effects->backlight == MO_BACKLIGHT_ON,
				 false);
	return 0;
}

static int mo_commit_without_effects(struct mo_control *control)
{
	static const struct mo_effects none;

	control->draft->screen.changes++;
	return mo_edit_commit(control, &none);
}

/* Returns a draft that equals the present screen, or an ERR_PTR(). */
struct mo_draft *mo_edit_begin(struct mo_control *control)
{
	int err = mo_screen_lock(control);

	if (err)
		return ERR_PTR(err);
	if (mo_new_draft(control, GFP_KERNEL))
		return control->draft;

	mo_screen_unlock(control);
	return ERR_PTR(-ENOMEM);
}

/* Takes the draft, unless the caller has met the error @err. Returns the first error. */
int mo_edit_end(struct mo_control *control, int err)
{
	if (!err)
		err = mo_commit_without_effects(control);
	mo_screen_unlock(control);
	return err;
}

/* Shows what the writer has left unfinished, and ends its overlay. */
void mo_edit_close_writer(struct mo_control *control, struct mo_writer *writer)
{
	struct mo_draft *draft;

	if (!mo_stream_needs_close(&writer->stream))
		return;

	/* The writer is about to be freed, so neither a signal nor an error may keep it listed. */
	mutex_lock(&control->screen_lock);
	list_del_init(&writer->overlay_node);
	draft = mo_new_draft(control, GFP_KERNEL | __GFP_NOFAIL);
	mo_stream_begin(&writer->stream, &draft->screen);
	mo_stream_close(&writer->stream, &draft->screen);
	mo_edit_end(control, 0);
}

static void mo_announce_in_draft(struct mo_control *control, const char *text, bool until_written)
{
	struct mo_draft *draft = control->draft;

	mo_stream_begin(&draft->stream, &draft->screen);
	mo_stream_feed(&draft->stream, &draft->screen, text, strlen(text));
	mo_stream_close(&draft->stream, &draft->screen);
	draft->screen.boot_message = until_written;
	mo_edit_commit(control, &draft->stream.effects);
}

/*
 * Shows a message of the driver's own. A greeting stays @until_written, and
 * comes before any writer. A farewell must not wait for a writer.
 */
void mo_edit_announce(struct mo_control *control, const char *text, bool until_written)
{
	if (until_written)
		mutex_lock(&control->screen_lock);
	else if (!mutex_trylock(&control->screen_lock))
		return;

	if (mo_new_draft(control, GFP_KERNEL))
		mo_announce_in_draft(control, text, until_written);
	mo_screen_unlock(control);
}

/* Gives the screens the display's new size, and drops a glyph bank that the model lacks. */
void mo_edit_follow_identity(struct mo_control *control)
{
	const struct mo_identity *identity = &control->port->identity;
	struct mo_screen *screen = &control->draft->screen;
	struct mo_writer *writer;

	list_for_each_entry(writer, &control->overlays, overlay_node)
		mo_screen_resize(mo_stream_overlay(&writer->stream), identity->size);
	mo_screen_resize(screen, identity->size);
	if (screen->bank >= identity->model->family->banks)
		screen->bank_slots = 0;
	mo_commit_without_effects(control);
}

/* Characters that had to do without a glyph get one once the data lock allows it. */
void mo_edit_follow_data_lock(struct mo_control *control)
{
	mo_frame_drop_spare_glyphs(&control->draft->frame);
	mo_commit_without_effects(control);
}
